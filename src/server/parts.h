/* The parts of a server, and which thread has which.
 *
 * The answerer's thread does SIP. The lobby's accepts channels and does their handshakes, so that a
 * crowd at the door delays no federation. Each worker has a focus and the sessions that call it; a
 * federation's name decides its worker. They share only the registry and the list of calls,
 * and post tasks to each other. */
#ifndef PLENUM_SERVER_PARTS_H
#define PLENUM_SERVER_PARTS_H

#include "base/name_map.h"
#include "channel/datagram/udp_carrier.h"
#include "channel/socket.h"
#include "server/reactor.h"
#include "server/registry.h"
#include "server/server.h"
#include "server/storage.h"
#include "sip/answerer/answerer.h"

struct server {
  struct server_settings settings; /* its numbers only */
  struct registry *registry;
  char *saves_folder;
  char *public_ip; /* public_address as a number, or NULL */
  SSL_CTX *tls;
  struct fingerprint fingerprint;
  ARRAY(struct worker *) workers;
  struct lobby *lobby;
  struct answerer *answerer;
  struct sip_service *roster_service;
  struct floor_control *floor_control;
  pthread_mutex_t start_lock; /* held while the answerer starts, since an INVITE may come at once */
  struct id_map workers_by_call;
  pthread_mutex_t calls_lock;
};

/* Why a session was lost, for its federate to learn if it comes back. */
struct epitaph {
  char secret[CALL_TICKET_CAPACITY];
  char *reason;
};

struct worker {
  struct reactor reactor;
  struct server *server;
  uint8_t index;
  struct focus *focus;
  struct chain sessions, unparked;
  struct chain roster_feeds;
  struct id_map sessions_by_call;
  struct name_map sessions_by_ticket;
  struct epitaph epitaphs[64]; /* the latest */
  size_t epitaph_count;
  bool is_closing;
};

/* One call: its SIP dialog, its channel and its guest. A BFCP participant's channel is only an
 * outbox, which its floor call empties. */
struct session {
  struct worker *worker;
  struct link link;
  struct guest *guest;
  call_id call; /* 0 for a caller in this process, and once the dialog has ended */
  char ticket[CALL_TICKET_CAPACITY], secret[CALL_TICKET_CAPACITY]; /* both may be empty */
  uint64_t last_attempt;                                           /* to resume */
  struct fingerprint fingerprint;
  uint64_t channel_deadline;
  struct channel channel;
  struct floor_call *floor_call; /* NULL unless it is a BFCP participant's */
  struct watch watch;
  bool is_known_to_be_cut;
  struct udp_carrier udp;
  struct watch udp_watch;

  /* A parked session is not read until the one that it has congested catches up. */
  struct session *parked_on;
  struct link parking_link; /* in that one's `parked`, and then in the worker's `unparked` */
  struct chain parked;
  uint64_t last_progress, sent_at_last_progress;
};

/* A channel that has shown a ticket, on its way from the lobby to a worker. */
struct ticket_holder {
  struct stream *stream;
  char *ticket;
  uint64_t attempt, bytes_read; /* of one that resumes; else 0 */
  char peer[PEER_NAME_CAPACITY];
};

static inline struct worker *worker_of(struct reactor *reactor) {
  return CONTAINER_OF(reactor, struct worker, reactor);
}

/* server.c */
struct answerer *server_answerer(struct server *server);

/* lobby.c. A lobby or worker that fails to start must still be freed. */
plenum_status lobby_start(struct server *server, const struct server_settings *settings,
                          struct lobby **lobby);
uint16_t lobby_port(const struct lobby *lobby, size_t listener);
void lobby_stop(struct lobby *lobby);
void lobby_free(struct lobby *lobby);
/* Logs the reason, tells the caller, and closes the stream. */
void turn_away(struct stream *stream, const char *peer, const char *reason);

/* worker.c */
plenum_status worker_start(struct server *server, uint8_t index, struct worker **worker);
/* Has it end its sessions, and refuse new calls. */
void worker_close(struct worker *worker);
void worker_free(struct worker *worker);

/* admission.c: any thread may call these. Each takes what it is given. */
struct worker *worker_for(const struct server *server, const char *federation);
void post_call(struct server *server, const struct incoming_call *call, int local_socket);
void post_call_end(struct server *server, call_id call, const char *reason, bool is_lost);
/* These return the worker that has the call, if any. */
struct worker *worker_with_call(struct server *server, call_id call);
struct worker *forget_call(struct server *server, call_id call);

/* tickets.c */
void issue_tickets(struct session *session);
/* `reason` may be NULL. */
void revoke_tickets(struct session *session, const char *reason);
void forget_epitaphs(struct worker *worker);
/* Any thread may call it. It takes the holder. */
void post_ticket_holder(struct server *server, struct ticket_holder *holder);

/* udp_answer.c. Any thread may post. */
void post_udp_offer(void *server, call_id call, const struct udp_terms *terms,
                    const char *local_address);
void session_tick_udp(struct session *session, uint64_t now);
void session_close_udp(struct session *session);
void session_describe_path(void *session, plenum_path *path);
/* Says nothing of one that has only had one stream. */
void session_log_path(struct session *session, const char *who);

/* session.c */
void session_attach(struct session *session, struct stream *stream);
/* Goes on with the holder's stream, whether or not the last one was known to be cut. */
void session_reattach(struct session *session, const struct ticket_holder *holder);
void session_attach_floor_call(struct session *session, struct floor_call *call, int line);
/* These return false if the session has ended and been freed. */
bool session_take_frames(struct session *session); /* acts on the frames that have been read */
bool session_drain(struct session *session);       /* reads and acts on all that has arrived */
bool session_flush(struct session *session);
void session_tick(struct session *session, uint64_t now);
/* Frees the session. The reason is told to the caller, and `is_fault` makes it a warning. */
void session_end(struct session *session, const char *reason, bool is_fault);

#endif
