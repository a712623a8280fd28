/* How calls and their ends find their worker, and what it does with each. */
#include <errno.h>
#include <sys/socket.h>
#include <unistd.h>

#include "base/log.h"
#include "server/floor_call.h"
#include "server/floor_control.h"
#include "server/parts.h"
#include "wire/lists.h"

static const enum admission admissions[] = {
    [CALL_JOIN] = ADMIT_MEMBER,
    [CALL_JOIN_ON_CHANNEL] = ADMIT_JOINER,
    [CALL_FACTORY] = ADMIT_CHAIR,
    [CALL_CONTROL] = ADMIT_VISITOR,
};

/* A call on its way to a worker. It owns its text. */
struct arrival {
  struct incoming_call call;
  int local_socket; /* the channel of a caller in this process, or -1 */
};

struct call_end {
  call_id call;
  char *reason;
  bool is_lost;
};

static void write_welcome(struct session *session) {
  const struct server_settings *settings = &session->worker->server->settings;
  const struct focus_limits *limits = &settings->limits;
  struct welcome welcome = {settings->silence_seconds, limits->update_bytes, limits->fom.max_bytes,
                            *session->secret ? settings->grace_seconds : 0};
  struct buffer packed = {0};
  message_write(&session->channel.outbox,
                &(struct message){.type = MESSAGE_WELCOME,
                                  .text = *session->secret ? session->secret : NULL,
                                  .data = pack_welcome(&packed, &welcome)});
  buffer_free(&packed);
  size_t largest =
      limits->update_bytes > limits->fom.max_bytes ? limits->update_bytes : limits->fom.max_bytes;
  session->channel.max_frame = largest + FRAME_OVERHEAD_LIMIT;
  session->channel.silence = settings->silence_seconds * SECOND;
}

/* A source is HOST:PORT, unless the call is from this process. The caller frees the result. */
static char *host_of(const char *source) {
  const char *colon = strrchr(source, ':');
  return colon ? copy_bytes(source, (size_t)(colon - source)) : copy_text("localhost");
}

/* A BFCP participant always listens, since that is how it comes to know the floors. */
static enum role role_of(const struct incoming_call *call) {
  return (call->sends ? SPEAKER : ABSENT) |
         (call->receives || call->floor_control.present ? LISTENER : ABSENT);
}

static plenum_status open_session(struct worker *worker, const struct incoming_call *call,
                                  struct session **opened) {
  if (worker->is_closing)
    return failure(PLENUM_NOT_CONNECTED, "the server is shutting down");
  if (call->floor_control.present && !call->attribute_name)
    return failure(PLENUM_INVALID_ARGUMENT,
                   "BFCP is for an attribute conference: call sip:NAME@HOST;class=C;attribute=A");
  struct session *session = NEW(struct session);
  session->worker = worker;
  if (call->id && !call->floor_control.present)
    issue_tickets(session);
  write_welcome(session);
  char *host = host_of(call->source);
  focus_set_clock(worker->focus, clock_now());
  struct invitation invitation = {.admission = admissions[call->purpose],
                                  .federation = call->federation,
                                  .host = host,
                                  .identity = call->identity,
                                  .is_refusable = call->id != 0,
                                  .name = call->display_name,
                                  .class_name = call->class_name,
                                  .attribute_name = call->attribute_name,
                                  .role = role_of(call),
                                  .outbox = &session->channel.outbox,
                                  .owner = session,
                                  .describe_path = *session->secret ? session_describe_path : NULL};
  plenum_status status = focus_admit(worker->focus, &invitation, &session->guest);
  free(host);
  if (status != PLENUM_OK) {
    revoke_tickets(session, NULL);
    channel_free(&session->channel);
    free(session);
    return status;
  }
  chain_append(&worker->sessions, &session->link);
  *opened = session;
  return PLENUM_OK;
}

static void accept_for_channel(struct session *session, const struct incoming_call *call) {
  struct server *server = session->worker->server;
  session->fingerprint = call->fingerprint;
  struct call_answer answer = {.port = lobby_port(server->lobby, call->listener),
                               .version = PROTOCOL_VERSION,
                               .fingerprint = server->fingerprint};
  memcpy(answer.ticket, session->ticket, sizeof answer.ticket);
  memcpy(answer.secret, session->secret, sizeof answer.secret);
  answerer_accept(server_answerer(server), call->id, &answer);
}

static plenum_status accept_for_floor_control(struct session *session,
                                              const struct incoming_call *call) {
  struct worker *worker = session->worker;
  struct invitation seat = {.class_name = call->class_name,
                            .attribute_name = call->attribute_name,
                            .role = role_of(call),
                            .outbox = &session->channel.outbox};
  struct floor_call *opened = NULL;
  int line[2];
  if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, line) != 0)
    return failure(PLENUM_LIMIT_EXCEEDED, "cannot take a BFCP participant: %s", strerror(errno));
  plenum_status status = floor_call_open(worker->focus, session->guest, &seat, line[0],
                                         session->channel.silence, &opened);
  if (status != PLENUM_OK) {
    close(line[1]);
    return status;
  }
  struct call_answer answer = {0};
  session_attach_floor_call(session, opened, line[0]);
  floor_call_list_floors(opened, &answer.floor_control);
  floor_control_accept(worker->server, call, &answer, line[1]);
  return PLENUM_OK;
}

static void answer_over_sip(struct worker *worker, const struct incoming_call *call) {
  struct server *server = worker->server;
  struct session *session = NULL;
  plenum_status status = open_session(worker, call, &session);
  if (status == PLENUM_OK && call->floor_control.present)
    status = accept_for_floor_control(session, call);
  else if (status == PLENUM_OK)
    accept_for_channel(session, call);
  if (status != PLENUM_OK) {
    log_info("refused a call from %s: %s", call->source, plenum_last_error());
    forget_call(server, call->id);
    answerer_refuse(server_answerer(server), call->id, status, plenum_last_error());
    if (session)
      session_end(session, plenum_last_error(), true);
    return;
  }
  session->call = call->id;
  session->channel_deadline = clock_now() + server->settings.channel_seconds * SECOND;
  id_map_put(&worker->sessions_by_call, call->id, session);
}

/* With no SIP to refuse it by, every local call is taken, and JOIN finds out if there is no
 * federation. */
static void answer_locally(struct worker *worker, const struct incoming_call *call, int socket) {
  struct session *session = NULL;
  if (open_session(worker, call, &session) == PLENUM_OK)
    session_attach(session, stream_plain(socket));
  else
    turn_away(stream_plain(socket), call->source, plenum_last_error());
}

static void on_arrival(struct reactor *reactor, void *argument) {
  struct arrival *arrival = argument;
  struct incoming_call *call = &arrival->call;
  if (arrival->local_socket >= 0)
    answer_locally(worker_of(reactor), call, arrival->local_socket);
  else
    answer_over_sip(worker_of(reactor), call);
  const char *texts[] = {call->federation,     call->display_name, call->class_name,
                         call->attribute_name, call->source,       call->identity};
  for (size_t i = 0; i < COUNT_OF(texts); i++)
    free((char *)texts[i]);
  free(arrival);
}

struct worker *worker_for(const struct server *server, const char *federation) {
  return server->workers.items[name_hash(federation ?: "") % server->workers.count];
}

void post_call(struct server *server, const struct incoming_call *call, int local_socket) {
  struct arrival *arrival = NEW(struct arrival);
  *arrival = (struct arrival){*call, local_socket};
  arrival->call.federation = copy_text(call->federation);
  arrival->call.display_name = copy_text(call->display_name);
  arrival->call.class_name = copy_text(call->class_name);
  arrival->call.attribute_name = copy_text(call->attribute_name);
  arrival->call.source = copy_text(call->source);
  arrival->call.identity = copy_text(call->identity);
  struct worker *worker = worker_for(server, call->federation);
  if (call->id) {
    pthread_mutex_lock(&server->calls_lock);
    id_map_put(&server->workers_by_call, call->id, worker);
    pthread_mutex_unlock(&server->calls_lock);
  }
  reactor_post(&worker->reactor, on_arrival, arrival);
}

struct worker *worker_with_call(struct server *server, call_id call) {
  pthread_mutex_lock(&server->calls_lock);
  struct worker *worker = id_map_get(&server->workers_by_call, call);
  pthread_mutex_unlock(&server->calls_lock);
  return worker;
}

struct worker *forget_call(struct server *server, call_id call) {
  pthread_mutex_lock(&server->calls_lock);
  struct worker *worker = id_map_remove(&server->workers_by_call, call);
  pthread_mutex_unlock(&server->calls_lock);
  return worker;
}

static void on_call_end(struct reactor *reactor, void *argument) {
  struct call_end *end = argument;
  struct session *session = id_map_remove(&worker_of(reactor)->sessions_by_call, end->call);
  if (session) {
    session->call = 0;
    /* A BYE can overtake what was sent on the channel before it. */
    if (!session->channel.stream || session_drain(session))
      session_end(session, end->reason, end->is_lost);
  }
  free(end->reason);
  free(end);
}

void post_call_end(struct server *server, call_id call, const char *reason, bool is_lost) {
  struct worker *worker = forget_call(server, call);
  if (!worker)
    return;
  struct call_end *end = NEW(struct call_end);
  *end = (struct call_end){call, copy_text(reason), is_lost};
  reactor_post(&worker->reactor, on_call_end, end);
}
