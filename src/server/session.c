/* A session's traffic: frames in to the focus, its outbox out, and slowing those who outrun others.
 */
#include "base/log.h"
#include "server/floor_call.h"
#include "server/parts.h"

/* Senders go on once this part of the backlog limit is free again. */
enum { RESUME_FRACTION = 16, READS_AFTER_BYE = 256, FLOOR_MESSAGES_PER_ROUND = 64 };

static size_t backlog_limit(const struct session *session) {
  return session->worker->server->settings.limits.backlog_bytes;
}

static bool is_parked(const struct session *session) {
  return session->parked_on != NULL;
}

static void update_watch(struct session *session) {
  bool has_unsent = session->channel.stream && channel_has_unsent(&session->channel);
  uint32_t events = (is_parked(session) ? 0U : EPOLLIN) | (has_unsent ? EPOLLOUT : 0U);
  reactor_watch(&session->worker->reactor, &session->watch, session->channel.cut ? 0 : events);
  if (session->udp.path)
    reactor_watch(&session->worker->reactor, &session->udp_watch, events & EPOLLIN);
}

static void leave_parking(struct session *session) {
  struct chain *chain =
      is_parked(session) ? &session->parked_on->parked : &session->worker->unparked;
  if (chain_has(chain, &session->parking_link))
    chain_remove(chain, &session->parking_link);
  session->parked_on = NULL;
}

static void park(struct session *session, struct session *congested) {
  leave_parking(session);
  session->parked_on = congested;
  chain_append(&congested->parked, &session->parking_link);
}

static void unpark_senders(struct session *session) {
  CHAIN_EACH (sender, &session->parked, struct session, parking_link) {
    leave_parking(sender);
    chain_append(&session->worker->unparked, &sender->parking_link);
  }
}

static bool end_unless_ok(struct session *session, plenum_status status) {
  if (status != PLENUM_OK)
    session_end(session, plenum_last_error(),
                !(session->floor_call && floor_call_is_over(session->floor_call)));
  return status == PLENUM_OK;
}

static plenum_status take_frames(struct session *session, bool may_park) {
  struct focus *focus = session->worker->focus;
  focus_set_clock(focus, clock_now());
  focus_next_congested(focus); /* what came before is not this session's doing */
  for (;;) {
    plenum_bytes frame;
    TRY(channel_next(&session->channel, &frame));
    if (!frame.size)
      return PLENUM_OK;
    if (focus_receive(session->guest, frame) != PLENUM_OK)
      return failure(PLENUM_NOT_CONNECTED, "the server refused a message (%s): %s",
                     message_name(frame_type(frame)), plenum_last_error());
    struct session *congested = focus_next_congested(focus);
    if (congested && may_park) {
      park(session, congested);
      return PLENUM_OK;
    }
  }
}

static plenum_status take_floor_messages(struct session *session) {
  struct focus *focus = session->worker->focus;
  focus_set_clock(focus, clock_now());
  focus_next_congested(focus);
  bool has_received = true;
  for (int i = 0; i < FLOOR_MESSAGES_PER_ROUND && has_received && !is_parked(session); i++) {
    TRY(floor_call_receive(session->floor_call, &has_received));
    struct session *congested = focus_next_congested(focus);
    if (congested)
      park(session, congested);
  }
  return PLENUM_OK;
}

bool session_take_frames(struct session *session) {
  leave_parking(session);
  if (!end_unless_ok(session, session->floor_call ? take_floor_messages(session)
                                                  : take_frames(session, true)))
    return false;
  /* Replies and acknowledgements leave with everyone else's, at the end of the round. */
  guest_mark_written(session->guest);
  return true;
}

bool session_drain(struct session *session) {
  uint64_t before = UINT64_MAX;
  for (int i = 0; i < READS_AFTER_BYE && before != channel_bytes_read(&session->channel); i++) {
    before = channel_bytes_read(&session->channel);
    channel_fill(&session->channel);
    if (take_frames(session, false) != PLENUM_OK) {
      session_end(session, plenum_last_error(), session->call != 0);
      return false;
    }
  }
  return true;
}

/* The last things that the federate sent may not have been acted on yet. */
static void drain_and_end(struct session *session) {
  char *reason = copy_text(plenum_last_error());
  if (session_drain(session))
    session_end(session, reason, true);
  free(reason);
}

/* The cut has brought in what the socket still held, which may be a GOODBYE. */
static bool notice_cut(struct session *session) {
  if (!session->channel.cut || session->is_known_to_be_cut)
    return true;
  session->is_known_to_be_cut = true;
  char *who = guest_describe(session->guest);
  log_line(guest_is_member(session->guest) ? LOG_LEVEL_INFO : LOG_LEVEL_DEBUG,
           "waiting for %s to resume: %s", who, session->channel.cut);
  free(who);
  return is_parked(session) || session_take_frames(session);
}

bool session_flush(struct session *session) {
  if (guest_fault(session->guest)) {
    session_end(session, guest_fault(session->guest), true);
    return false;
  }
  if (session->floor_call) {
    if (!end_unless_ok(session, floor_call_flush(session->floor_call)))
      return false;
  } else if (!session->channel.stream) {
    return true;
  } else if (channel_flush(&session->channel) != PLENUM_OK) {
    drain_and_end(session);
    return false;
  }
  size_t limit = backlog_limit(session);
  if (queue_waiting(&session->channel.outbox) <= limit - limit / RESUME_FRACTION)
    unpark_senders(session);
  update_watch(session);
  return notice_cut(session);
}

static void on_ready(struct watch *watch, uint32_t events) {
  struct session *session = CONTAINER_OF(watch, struct session, watch);
  if (events & ~(uint32_t)EPOLLIN && !session_flush(session))
    return;
  if (events & ~(uint32_t)EPOLLOUT && !is_parked(session)) {
    channel_fill(&session->channel);
    session_take_frames(session);
  }
}

static void watch_stream(struct session *session) {
  session->last_progress = clock_now();
  session->watch =
      (struct watch){.ready = on_ready, .descriptor = stream_socket(session->channel.stream)};
  guest_mark_written(session->guest);
  on_ready(&session->watch, EPOLLIN);
}

void session_attach(struct session *session, struct stream *stream) {
  channel_attach(&session->channel, stream, clock_now());
  if (*session->secret)
    channel_allow_resuming(&session->channel,
                           session->worker->server->settings.grace_seconds * SECOND, false);
  watch_stream(session);
}

void session_reattach(struct session *session, const struct ticket_holder *holder) {
  struct channel *channel = &session->channel;
  char *who = guest_describe(session->guest);
  log_info("%s resumed from %s", who, holder->peer);
  free(who);
  reactor_watch(&session->worker->reactor, &session->watch, 0);
  channel_cut(channel, "it dialled again");
  session->is_known_to_be_cut = false;
  session->udp.is_forsaken = true; /* a federate that resumes closes its end, and offers another */
  write_lone_frame(holder->stream, &(struct message){.type = MESSAGE_RESUMED,
                                                     .count = channel_bytes_read(channel)});
  channel_resume(channel, holder->stream, holder->bytes_read, clock_now());
  watch_stream(session);
}

static void on_line_ready(struct watch *watch, uint32_t events) {
  (void)events;
  session_take_frames(CONTAINER_OF(watch, struct session, watch));
}

void session_attach_floor_call(struct session *session, struct floor_call *call, int line) {
  session->floor_call = call;
  session->watch = (struct watch){.ready = on_line_ready, .descriptor = line};
  update_watch(session);
}

static plenum_status check_progress(struct session *session, uint64_t now) {
  const struct channel *channel = &session->channel;
  uint64_t sent = channel_sent(channel)->consumed;
  if (sent != session->sent_at_last_progress || !session->parked.count || channel->cut) {
    session->sent_at_last_progress = sent;
    session->last_progress = now;
  }
  if (channel->silence && now > session->last_progress + channel->silence)
    return failure(
        PLENUM_LIMIT_EXCEEDED,
        "it fell behind: its backlog reached the limit of %zu bytes, and it took nothing for %ju s",
        backlog_limit(session), (uintmax_t)(channel->silence / SECOND));
  return PLENUM_OK;
}

static plenum_status check_floor_call(struct session *session, uint64_t now) {
  if (!floor_call_has_begun(session->floor_call) && now >= session->channel_deadline)
    return failure(PLENUM_NOT_CONNECTED, "its first BFCP message did not arrive within %zu s",
                   session->worker->server->settings.channel_seconds);
  return floor_call_tick(session->floor_call, now, !is_parked(session));
}

static plenum_status check_health(struct session *session, uint64_t now) {
  if (session->floor_call)
    return check_floor_call(session, now);
  if (!session->channel.stream && now >= session->channel_deadline)
    return failure(PLENUM_NOT_CONNECTED, "its channel did not arrive within %zu s",
                   session->worker->server->settings.channel_seconds);
  if (!session->channel.stream)
    return PLENUM_OK;
  session_tick_udp(session, now);
  TRY(check_progress(session, now));
  TRY(channel_tick(&session->channel, now, !is_parked(session)));
  if (queue_waiting(&session->channel.outbox) || session->channel.cut)
    guest_mark_written(session->guest);
  return PLENUM_OK;
}

void session_tick(struct session *session, uint64_t now) {
  plenum_status status = check_health(session, now);
  if (status != PLENUM_OK && session->channel.cut)
    drain_and_end(session);
  else
    end_unless_ok(session, status);
}

static void log_end(struct session *session, const char *reason, bool is_fault) {
  char *who = guest_describe(session->guest);
  bool is_member = guest_is_member(session->guest);
  session_log_path(session, who);
  if (is_fault && is_member)
    log_warning("lost %s: %s", who, reason);
  else
    log_line(is_fault || is_member ? LOG_LEVEL_INFO : LOG_LEVEL_DEBUG, "the call of %s ended: %s",
             who, reason);
  free(who);
}

void session_end(struct session *session, const char *reason, bool is_fault) {
  struct worker *worker = session->worker;
  char *fault = copy_text(reason); /* it may be the last error */
  log_end(session, fault, is_fault);
  reactor_watch(&worker->reactor, &session->watch, 0);
  if (session->channel.stream)
    channel_say_goodbye(&session->channel, fault);
  session_close_udp(session);
  if (session->floor_call)
    floor_call_close(session->floor_call);
  if (session->call) {
    id_map_remove(&worker->sessions_by_call, session->call);
    forget_call(worker->server, session->call);
    answerer_hang_up(server_answerer(worker->server), session->call);
  }
  revoke_tickets(session, is_fault ? fault : NULL);
  unpark_senders(session);
  leave_parking(session);
  if (is_fault)
    guest_report_lost(session->guest, fault);
  free(fault);
  focus_dismiss(session->guest);
  chain_remove(&worker->sessions, &session->link);
  channel_free(&session->channel);
  free(session);
}
