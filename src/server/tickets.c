/* How a stream finds its session: first by the ticket in the SDP answer, which is good once, and
 * after a cut by the secret in WELCOME, which SIP never carries. */
#include <stdio.h>

#include "base/text.h"
#include "server/parts.h"

enum { RANDOM_BYTES = 20 };

#define UNKNOWN_TICKET "the ticket is unknown, or has been used"
#define UNKNOWN_SECRET "the call has ended, or its grace period has"
#define WRONG_CERTIFICATE "the channel's certificate is not the one that the SDP offer named"

static void issue(struct session *session, char ticket[CALL_TICKET_CAPACITY]) {
  uint8_t bytes[1 + RANDOM_BYTES] = {session->worker->index};
  tls_random(bytes + 1, RANDOM_BYTES);
  struct buffer text = {0};
  text_put_hex(&text, (plenum_bytes){bytes, sizeof bytes});
  snprintf(ticket, CALL_TICKET_CAPACITY, "%s", buffer_text(&text));
  buffer_free(&text);
  name_map_put(&session->worker->sessions_by_ticket, ticket, session);
}

void issue_tickets(struct session *session) {
  issue(session, session->ticket);
  issue(session, session->secret);
}

void revoke_tickets(struct session *session, const char *reason) {
  struct worker *worker = session->worker;
  name_map_remove(&worker->sessions_by_ticket, session->ticket);
  name_map_remove(&worker->sessions_by_ticket, session->secret);
  if (!reason || !session->channel.grace)
    return;
  struct epitaph *epitaph = &worker->epitaphs[worker->epitaph_count++ % COUNT_OF(worker->epitaphs)];
  memcpy(epitaph->secret, session->secret, sizeof epitaph->secret);
  free(epitaph->reason);
  epitaph->reason = copy_text(reason);
}

void forget_epitaphs(struct worker *worker) {
  for (size_t i = 0; i < COUNT_OF(worker->epitaphs); i++)
    free(worker->epitaphs[i].reason);
}

/* The loss has been logged already, so this is not. */
static bool read_epitaph(const struct worker *worker, const struct ticket_holder *holder) {
  for (size_t i = 0; i < COUNT_OF(worker->epitaphs); i++) {
    const struct epitaph *epitaph = &worker->epitaphs[i];
    if (epitaph->reason && text_equal(epitaph->secret, holder->ticket)) {
      write_lone_frame(holder->stream,
                       &(struct message){.type = MESSAGE_GOODBYE, .text = epitaph->reason});
      stream_close(holder->stream);
      return true;
    }
  }
  return false;
}

static bool has_right_certificate(const struct session *session,
                                  const struct ticket_holder *holder) {
  return !session->fingerprint.present ||
         stream_peer_is(holder->stream, session->fingerprint.bytes);
}

static void admit(struct session *session, const struct ticket_holder *holder) {
  name_map_remove(&session->worker->sessions_by_ticket, session->ticket);
  if (has_right_certificate(session, holder)) {
    session_attach(session, holder->stream);
  } else {
    turn_away(holder->stream, holder->peer, WRONG_CERTIFICATE);
    session_end(session, WRONG_CERTIFICATE, true);
  }
}

/* Whoever is turned away here may not be the federate, so its session goes on. */
static void admit_again(struct session *session, const struct ticket_holder *holder) {
  if (!has_right_certificate(session, holder)) {
    turn_away(holder->stream, holder->peer, WRONG_CERTIFICATE);
  } else if (holder->attempt <= session->last_attempt) {
    turn_away(holder->stream, holder->peer, "a later attempt to resume has come first");
  } else if (channel_check_resumable(&session->channel, holder->bytes_read) != PLENUM_OK) {
    turn_away(holder->stream, holder->peer, plenum_last_error());
  } else {
    session->last_attempt = holder->attempt;
    session_reattach(session, holder);
  }
}

static const char *why_unknown(const struct ticket_holder *holder) {
  return holder->attempt ? UNKNOWN_SECRET : UNKNOWN_TICKET;
}

static void free_ticket_holder(struct ticket_holder *holder) {
  free(holder->ticket);
  free(holder);
}

static void on_ticket_holder(struct reactor *reactor, void *argument) {
  struct ticket_holder *holder = argument;
  struct session *session = name_map_get(&worker_of(reactor)->sessions_by_ticket, holder->ticket);
  bool is_secret = session && text_equal(holder->ticket, session->secret);
  if (session && !is_secret && !holder->attempt)
    admit(session, holder);
  else if (is_secret && holder->attempt && session->channel.grace)
    admit_again(session, holder);
  else if (!read_epitaph(worker_of(reactor), holder))
    turn_away(holder->stream, holder->peer, why_unknown(holder));
  free_ticket_holder(holder);
}

void post_ticket_holder(struct server *server, struct ticket_holder *holder) {
  struct buffer bytes = {0};
  if (text_parse_hex(holder->ticket, &bytes) && bytes.size &&
      bytes.data[0] < server->workers.count) {
    reactor_post(&server->workers.items[bytes.data[0]]->reactor, on_ticket_holder, holder);
  } else {
    turn_away(holder->stream, holder->peer, why_unknown(holder));
    free_ticket_holder(holder);
  }
  buffer_free(&bytes);
}
