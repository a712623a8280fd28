/* The focus's side of a UDP path: answering a session's offer, and reading what then comes. */
#include "base/log.h"
#include "server/parts.h"
#include "wire/path_json.h"

/* An offer on its way to a worker. */
struct posted_offer {
  call_id call;
  struct udp_terms terms;
  char *local_address;
};

static bool is_best_effort(struct carrier *carrier, plenum_transport transport) {
  return guest_is_best_effort(CONTAINER_OF(carrier, struct session, udp.carrier)->guest, transport);
}

static void on_readable(struct watch *watch, uint32_t events) {
  (void)events;
  struct session *session = CONTAINER_OF(watch, struct session, udp_watch);
  channel_fill(&session->channel);
  session_take_frames(session);
}

static void use_path(struct session *session, struct udp_path *path) {
  reactor_watch(&session->worker->reactor, &session->udp_watch, 0);
  session->udp.carrier.is_best_effort = is_best_effort;
  udp_carrier_use(&session->udp, &session->channel, path);
  if (!path)
    return;
  session->udp_watch =
      (struct watch){.ready = on_readable, .descriptor = udp_path_descriptor(path)};
  guest_mark_written(session->guest); /* which has it watched */
}

void session_close_udp(struct session *session) {
  use_path(session, NULL);
}

static void log_no_udp(const struct session *session, enum log_level level, const char *reason) {
  char *who = guest_describe(session->guest);
  log_line(level, "no UDP for %s: %s", who, reason);
  free(who);
}

void session_tick_udp(struct session *session, uint64_t now) {
  if (!session->udp.path)
    return;
  udp_path_tick(session->udp.path, now);
  if (udp_path_state(session->udp.path) == UDP_FAILED) {
    log_no_udp(session, LOG_LEVEL_INFO, udp_path_failure(session->udp.path));
    session_close_udp(session);
  }
}

static void answer(struct session *session, const struct posted_offer *offer,
                   struct udp_terms *terms) {
  const struct server *server = session->worker->server;
  struct udp_path *path = NULL;
  bool is_behind_nat =
      server->public_ip && !strchr(server->public_ip, ':') == !strchr(offer->local_address, ':');
  if (udp_path_answer(&server->settings.udp, offer->local_address,
                      is_behind_nat ? server->public_ip : NULL, &offer->terms, terms,
                      &path) == PLENUM_OK) {
    use_path(session, path);
  } else {
    terms->present = false;
    log_no_udp(session, LOG_LEVEL_WARNING, plenum_last_error());
  }
}

static void on_offer(struct reactor *reactor, void *argument) {
  struct posted_offer *offer = argument;
  struct worker *worker = worker_of(reactor);
  struct session *session = id_map_get(&worker->sessions_by_call, offer->call);
  struct udp_terms terms = {0};
  if (session)
    session_close_udp(session);
  if (session && session->channel.stream && offer->terms.present &&
      worker->server->settings.offers_udp)
    answer(session, offer, &terms);
  if (offer->terms.present)
    answerer_answer_udp(server_answerer(worker->server), offer->call, &terms);
  free(offer->local_address);
  free(offer);
}

void post_udp_offer(void *server, call_id call, const struct udp_terms *terms,
                    const char *local_address) {
  struct worker *worker = worker_with_call(server, call);
  if (!worker)
    return;
  struct posted_offer *offer = NEW(struct posted_offer);
  *offer = (struct posted_offer){call, *terms, copy_text(local_address)};
  reactor_post(&worker->reactor, on_offer, offer);
}

void session_describe_path(void *session, plenum_path *path) {
  const struct session *described = session;
  udp_carrier_describe(&described->udp, &described->channel, path);
}

void session_log_path(struct session *session, const char *who) {
  plenum_path path;
  session_describe_path(session, &path);
  if (path.udp != PLENUM_UDP_UNUSED || path.resumptions)
    log_info("the path of %s: resumed %ju times; UDP %s, with %ju messages in and %ju out, and "
             "%ju packets lost in and %ju out",
             who, (uintmax_t)path.resumptions, udp_state_name(path.udp),
             (uintmax_t)path.messages_received, (uintmax_t)path.messages_sent,
             (uintmax_t)path.packets_lost_receiving, (uintmax_t)path.packets_lost_sending);
}
