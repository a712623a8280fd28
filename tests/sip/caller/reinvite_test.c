/* The caller's offers of UDP, against a server that the test plays by hand. */
#include <sys/socket.h>

#include "sip/caller/scene.h"
#include "sip/focus.h"
#include "sip/peer.h"

#define CONTACT "Contact: <sip:F@127.0.0.1:1>;isfocus\r\n"
#define CHANNEL(version)                                                                           \
  "v=0\r\no=- 7 " version                                                                          \
  " IN IP4 127.0.0.1\r\ns=-\r\nc=IN IP4 127.0.0.1\r\nt=0 0\r\n" SDP_CHANNEL                        \
  "a=fingerprint:sha-256 " SDP_DIGEST "\r\na=plenum-ticket:t\r\n"
#define WITH_UDP(ufrag) CHANNEL("2") SDP_UDP(ufrag, "passive")
#define REFRESH_SOON "Session-Expires: 1;refresher=uac\r\n"

static struct test_focus *record; /* it only counts what the caller reports */
static struct peer *server;
static struct designator designator;
static struct caller *caller;
static struct outgoing_call *call;
static const char *dialog;

static void *dial(void *unused) {
  struct call_request request = focus_request(record, "F");
  assert_ok(caller_open(&designator, &caller));
  assert_ok(caller_invite(caller, &request, &(struct call_answer){0}, &call));
  return unused;
}

static void *hang_up(void *unused) {
  caller_hang_up(call);
  return unused;
}

static const char *offer(void) {
  return text("%s", strstr(peer_await(server, "INVITE"), "v=0"));
}

static void respond(const char *status, const char *headers, const char *sdp) {
  peer_respond(server, status, text(CONTACT "%s", headers), sdp);
  peer_await(server, "ACK");
}

static void begin(const char *headers) {
  pthread_t thread;
  record = focus_start("sip:127.0.0.1:0");
  server = peer_open(SOCK_DGRAM, 0);
  assert_ok(designator_parse(text("sip:127.0.0.1:%d;transport=udp timeout=20", server->port),
                             &designator));
  ck_assert_int_eq(pthread_create(&thread, NULL, dial, NULL), 0);
  peer_await(server, "OPTIONS");
  peer_respond(server, "200 OK", "", CHANNEL("1"));
  assert_contains(offer(), "o=- 1 1 IN");
  respond("200 OK", headers, CHANNEL("1"));
  dialog = text("From: %s\r\n", peer_header(server, "To"));
  dialog = text("%sTo: %s\r\n", dialog, peer_header(server, "From"));
  dialog = text("%sCall-ID: %s\r\n", dialog, peer_header(server, "Call-ID"));
  pthread_join(thread, NULL);
}

static void finish(size_t outcomes) {
  pthread_t thread;
  ck_assert_int_eq(pthread_create(&thread, NULL, hang_up, NULL), 0);
  if (!record->hang_ups) {
    peer_await(server, "BYE");
    peer_respond(server, "200 OK", "", "");
  }
  pthread_join(thread, NULL);
  ck_assert_uint_eq(record->udp_outcomes, outcomes);
  caller_close(caller);
  designator_free(&designator);
  peer_close(server);
  focus_stop(record);
}

/* Sends a request of the server's own, and returns the response. The last request that the server
 * received can still be answered. */
static const char *ask(const char *method, const char *sdp) {
  char *unanswered = copy_text(server->received);
  unsigned number = ++server->sequence;
  peer_send(server,
            text("%s sip:127.0.0.1 SIP/2.0\r\nVia: SIP/2.0/UDP 127.0.0.1:%d;branch=z9hG4bK%u"
                 "\r\n%sCSeq: %u %s\r\n" CONTACT
                 "Content-Type: application/sdp\r\nContent-Length: %zu\r\n\r\n%s",
                 method, server->port, number, dialog, number, method, strlen(sdp), sdp));
  while (!strstr(peer_await(server, "SIP/2.0"), text("CSeq: %u %s", number, method)))
    continue;
  const char *response = text("%s", server->received);
  free(server->received);
  server->received = unanswered;
  return response;
}

TEST(refreshes_from_either_side_keep_the_udp_stream_and_the_version) {
  begin("");
  focus_offer_udp(record, call, "first");
  const char *first = offer();
  assert_contains(first, "o=- 1 2 IN");
  assert_contains(first, "a=connection:existing\r\na=plenum-version:1\r\na=plenum-join:channel\r\n"
                         "m=application 5004 UDP/TLS/RTP/SAVPF 96\r\nc=IN IP6 ::1\r\n"
                         "a=rtpmap:96 plenum/90000\r\na=rtcp-mux\r\na=rtcp-rsize\r\n"
                         "a=setup:active\r\na=fingerprint:sha-256 AB:00");
  respond("200 OK", REFRESH_SOON, WITH_UDP("theirs"));
  ck_assert_str_eq(offer(), first);
  respond("200 OK", "Session-Expires: 1000\r\n", WITH_UDP("theirs"));
  assert_contains(ask("INVITE", WITH_UDP("theirs")), first);
  ck_assert_str_eq(record->udp_answer.ufrag, "theirs");
  finish(1);
}

static const char *const failures[][3] = {
    {"200 OK", CHANNEL("2") SDP_UDP_STREAM("0"), "declined the UDP stream"},
    {"200 OK", CHANNEL("1"), "declined the UDP stream"},
    {"200 OK", "", "has no SDP"},
    {"200 OK", CHANNEL("2") SDP_UDP("theirs", "active"), "needs a=setup:passive"},
    {"200 OK", WITH_UDP("x"), "needs an a=ice-ufrag"},
    {"488 Not Here", "", "was refused: 488 Not Here"},
};

TEST(an_offer_that_fails_says_why_and_is_not_repeated, .rows = COUNT_OF(failures)) {
  begin("");
  focus_offer_udp(record, call, "first");
  offer();
  respond(failures[_i][0], "", failures[_i][1]);
  focus_await(record, &record->udp_outcomes, 1);
  ck_assert(!record->udp_answer.present);
  assert_contains(record->udp_failure, failures[_i][2]);
  const char *response = ask("INVITE", "");
  assert_contains(response, "o=- 1 3 IN");
  assert_contains(response, SDP_UDP_STREAM("0"));
  finish(1);
}

TEST(offers_that_cross_both_get_491_and_ours_is_made_again) {
  begin("");
  focus_offer_udp(record, call, "first");
  const char *first = offer();
  assert_contains(ask("INVITE", CHANNEL("1")), "SIP/2.0 491");
  respond("503 Busy", "", "");
  ck_assert_str_eq(offer(), first);
  respond("491 Pending", "", "");
  ck_assert_str_eq(offer(), first);
  respond("200 OK", "", WITH_UDP("theirs"));
  focus_await(record, &record->udp_outcomes, 1);
  ck_assert_str_eq(record->udp_answer.ufrag, "theirs");
  finish(1);
}

TEST(an_offer_waits_its_turn_and_only_the_last_has_an_outcome) {
  begin("Session-Expires: 2;refresher=uac\r\n");
  assert_contains(offer(), "o=- 1 1 IN");
  peer_respond(server, "100 Trying", "", "");
  focus_offer_udp(record, call, "unsent");
  focus_offer_udp(record, call, "first");
  ask("OPTIONS", "");
  respond("200 OK", "Session-Expires: 1000\r\n", CHANNEL("1"));
  assert_contains(offer(), "a=ice-ufrag:first");
  focus_offer_udp(record, call, "second");
  ask("OPTIONS", "");
  respond("200 OK", "", WITH_UDP("forfirst"));
  assert_contains(offer(), "a=ice-ufrag:second");
  assert_contains(server->received, "o=- 1 3 IN");
  respond("200 OK", "", WITH_UDP("forsecond"));
  focus_await(record, &record->udp_outcomes, 1);
  ck_assert_str_eq(record->udp_answer.ufrag, "forsecond");
  finish(1);
}

TEST(an_offer_has_no_outcome_after_hanging_up) {
  begin("");
  focus_offer_udp(record, call, "first");
  offer();
  finish(0);
}

TEST(an_offer_fails_with_a_call_that_ends_or_has_ended) {
  begin("");
  focus_offer_udp(record, call, "first");
  offer();
  ask("BYE", "");
  focus_await(record, &record->hang_ups, 1);
  ck_assert_uint_eq(record->udp_outcomes, 1);
  focus_offer_udp(record, call, "second");
  focus_await(record, &record->udp_outcomes, 2);
  ck_assert_str_eq(record->udp_failure, "the server ended the call");
  finish(2);
}
