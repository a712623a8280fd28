/* What a channel gets wrong on its way in. Bystanders lose nothing by it. */
#include <openssl/ssl.h>
#include <sys/socket.h>

#include "channel/socket.h"
#include "channel/thread.h"
#include "client/line.h"
#include "sip/peer.h"
#include "sip/session.h"
#include "support/federation.h"
#include "support/federation/bystanders.h"

#define GARBAGE "GET / HTTP/1.1\r\nHost: 127.0.0.1\r\n\r\n"
#define UNKNOWN_TICKET "the ticket is unknown, or has been used"

static struct peer *caller;
static struct call_answer answer;

static uint64_t deadline(void) {
  return clock_after(clock_now(), PATIENCE);
}

static void close_peer(void *peer) {
  peer_close(peer);
}

/* Joins by INVITE, with these further lines in the offer, and leaves the channel to the test. */
static void invite(const char *offered) {
  start_bystanders();
  caller = peer_open(SOCK_STREAM, (int)strtol(strrchr(next_designator(), ':') + 1, NULL, 10));
  at_end(close_peer, caller);
  const char *response = peer_ask(
      caller, (struct peer_request){"INVITE", .from = "\"Guest\" <sip:peer@127.0.0.1>",
                                    .body = kept_text(SDP_SESSION SDP_CHANNEL "%s", offered)});
  assert_contains(response, "SIP/2.0 200");
  assert_ok(answer_read(strstr(response, "v=0"), &answer));
  peer_request(caller, (struct peer_request){.method = "ACK"});
}

static void expect_bye(void) {
  peer_await(caller, "BYE ");
  peer_respond(caller, "200 OK", "", "");
}

static int dial(void) {
  int socket = -1;
  assert_ok(socket_dial(answer.host, answer.port, deadline(), &socket));
  return socket;
}

static void await_input(struct stream *stream) {
  poll_until(&(struct pollfd){stream_socket(stream), POLLIN, 0}, 1, NEVER);
}

static plenum_status shake_hands(SSL_CTX *context, struct stream **stream) {
  assert_ok(stream_tls(dial(), context, stream));
  for (bool done = false;; await_input(*stream)) {
    TRY(stream_handshake(*stream, &done));
    if (done)
      return PLENUM_OK;
  }
}

static struct stream *dial_with_tls(void) {
  struct stream *stream = NULL;
  assert_ok(shake_hands(tls_client_context(), &stream));
  return stream;
}

static struct stream *say(struct stream *stream, plenum_bytes bytes) {
  assert_ok(stream_write(stream, bytes));
  assert_ok(stream_flush(stream));
  return stream;
}

static struct stream *say_message(struct stream *stream, enum message_type type, const char *text) {
  struct queue frames = {0};
  message_write(&frames, &(struct message){.type = type, .text = text});
  say(stream, queue_peek(&frames));
  queue_free(&frames);
  return stream;
}

static void free_channel(void *channel) {
  channel_free(channel);
  free(channel);
}

/* The name of the server's first message, or why the channel ended. The stream stays open. */
static const char *first_words(struct stream *stream) {
  struct channel *channel = NEW(struct channel);
  *channel = (struct channel){.max_frame = PAYLOAD_LIMIT, .stream = stream};
  at_end(free_channel, channel);
  for (plenum_bytes frame;; await_input(stream)) {
    channel_fill(channel);
    if (channel_next(channel, &frame) != PLENUM_OK)
      return kept_text("%s", plenum_last_error());
    if (frame.size)
      return message_name(frame_type(frame));
  }
}

static void expect_refusal(struct stream *stream, const char *reason) {
  assert_contains(first_words(stream), reason);
  assert_contains(await_log("warning: refused a channel from 127.0.0.1"), reason);
}

static void expect_ticket_to_work(void) {
  ck_assert_str_eq(first_words(say_message(dial_with_tls(), MESSAGE_HELLO, answer.ticket)),
                   "WELCOME");
}

static void expect_others_to_be_unharmed(void) {
  expect_ticket_to_work();
  stop_bystanders();
}

TEST(garbage_in_the_place_of_tls_is_refused) {
  invite("");
  struct stream *stream = say(stream_plain(dial()), TAG(GARBAGE));
  assert_contains(first_words(stream), "closed the connection");
  assert_contains(await_log("warning: refused a channel"), "TLS failed: http request");
  expect_others_to_be_unharmed();
}

TEST(garbage_in_the_place_of_a_tls_record_is_refused) {
  invite("");
  struct stream *stream = dial_with_tls();
  ck_assert_int_gt(send(stream_socket(stream), GARBAGE, sizeof GARBAGE, MSG_NOSIGNAL), 0);
  expect_refusal(stream, "TLS failed");
  expect_others_to_be_unharmed();
}

TEST(tls_1_2_is_refused) {
  invite("");
  SSL_CTX *old = SSL_CTX_new(TLS_client_method());
  SSL_CTX_set_max_proto_version(old, TLS1_2_VERSION);
  struct stream *stream = NULL;
  assert_fails(shake_hands(old, &stream), PLENUM_NOT_CONNECTED, "protocol version");
  assert_contains(await_log("warning: refused a channel"), "unsupported protocol");
  stream_close(stream);
  SSL_CTX_free(old);
  expect_others_to_be_unharmed();
}

TEST(anything_but_a_hello_with_a_ticket_is_refused) {
  static const char reason[] = "must start with HELLO and a ticket";
  invite("");
  expect_refusal(say(dial_with_tls(), (plenum_bytes){"\0\0\0\0", 4}), reason);
  expect_refusal(say(dial_with_tls(), (plenum_bytes){"\0\0\0\3\1\xff\xff", 7}), reason);
  expect_refusal(say_message(dial_with_tls(), MESSAGE_HELLO, NULL), reason);
  expect_refusal(say_message(dial_with_tls(), MESSAGE_JOIN, answer.ticket), reason);
  expect_others_to_be_unharmed();
}

TEST(a_first_message_over_the_limit_is_refused) {
  static const char reason[] = "must show its ticket within 4096 bytes";
  invite("");
  expect_refusal(say(dial_with_tls(), TAG(GARBAGE)), reason);
  expect_refusal(say_message(dial_with_tls(), MESSAGE_HELLO, kept_text("%04096d", 0)), reason);
  expect_others_to_be_unharmed();
}

TEST(a_wrong_ticket_is_refused) {
  invite("");
  const char *wrong[] = {"", "not hex", "ff", kept_text("%s00", answer.ticket),
                         kept_text("%.*s", (int)strlen(answer.ticket) - 2, answer.ticket)};
  for (size_t i = 0; i < COUNT_OF(wrong); i++)
    expect_refusal(say_message(dial_with_tls(), MESSAGE_HELLO, wrong[i]), UNKNOWN_TICKET);
  expect_others_to_be_unharmed();
}

TEST(a_ticket_is_good_once_and_its_second_use_does_not_harm_the_first) {
  invite("");
  expect_ticket_to_work();
  expect_refusal(say_message(dial_with_tls(), MESSAGE_HELLO, answer.ticket), UNKNOWN_TICKET);
  assert_ok(plenum_find_federate(any_member(), "Guest", &(plenum_federate){0}));
  stop_bystanders();
}

TEST(a_channel_or_a_ticket_that_does_not_come_in_time_is_given_up) {
  venue_settings()->channel_seconds = 1;
  invite("");
  expect_refusal(dial_with_tls(), "it showed no ticket in time");
  expect_bye();
  ck_assert_uint_eq(count_in_log("\"Guest\" of \"Exercise\": its channel did not arrive"), 1);
  expect_refusal(say_message(dial_with_tls(), MESSAGE_HELLO, answer.ticket), UNKNOWN_TICKET);
  stop_bystanders();
}

/* Gives a client's context that has a fresh certificate, and the line of SDP that names it. */
static const char *make_identity(SSL_CTX **client) {
  SSL_CTX *maker = NULL;
  uint8_t fingerprint[TLS_FINGERPRINT_SIZE];
  assert_ok(tls_server_context(&(struct tls_identity){0}, &maker, fingerprint));
  *client = SSL_CTX_new(TLS_client_method());
  ck_assert(SSL_CTX_use_certificate(*client, SSL_CTX_get0_certificate(maker)) &&
            SSL_CTX_use_PrivateKey(*client, SSL_CTX_get0_privatekey(maker)));
  tls_free_context(maker);
  struct buffer line = {0};
  for (size_t i = 0; i < sizeof fingerprint; i++)
    buffer_print(&line, "%s%02X", i ? ":" : "a=fingerprint:sha-256 ", fingerprint[i]);
  buffer_print(&line, "\r\n");
  return kept(buffer_take_text(&line));
}

enum { THE_OFFERED_ONE, ANOTHER, NONE, CERTIFICATES };

TEST(a_channel_is_held_to_the_fingerprint_in_its_offer, .rows = CERTIFICATES) {
  SSL_CTX *contexts[CERTIFICATES] = {[NONE] = tls_client_context()};
  make_identity(&contexts[ANOTHER]);
  invite(make_identity(&contexts[THE_OFFERED_ONE]));
  struct stream *stream = NULL;
  assert_ok(shake_hands(contexts[_i], &stream));
  say_message(stream, MESSAGE_HELLO, answer.ticket);
  if (_i == THE_OFFERED_ONE) {
    ck_assert_str_eq(first_words(stream), "WELCOME");
  } else {
    expect_refusal(stream, "not the one that the SDP offer named");
    expect_bye();
  }
  SSL_CTX_free(contexts[THE_OFFERED_ONE]);
  SSL_CTX_free(contexts[ANOTHER]);
  stop_bystanders();
}

TEST(a_federate_shows_no_ticket_to_a_server_with_another_certificate) {
  invite("");
  struct call_answer forged = answer;
  forged.fingerprint.bytes[0] ^= 1;
  assert_fails(dial_channel(&(struct exchange){0}, &forged, deadline(), &(struct stream *){NULL}),
               PLENUM_CONNECTION_FAILED, "not the one that the SDP answer named");
  expect_others_to_be_unharmed();
}
