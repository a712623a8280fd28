/* The answerer, as any SIP client sees it. */
#include <sys/socket.h>

#include "base/text.h"
#include "sip/focus.h"
#include "sip/peer.h"
#include "support/suite.h"

#define ASK(...) peer_ask(peer, (struct peer_request){.method = __VA_ARGS__})
#define SEND(...) peer_request(peer, (struct peer_request){.method = __VA_ARGS__})
#define OFFER SDP_SESSION SDP_CHANNEL
#define EIGHT_BYTES "00:01:02:03:04:05:aa:BB"
#define DIGEST EIGHT_BYTES ":" EIGHT_BYTES ":" EIGHT_BYTES ":" EIGHT_BYTES

enum { TRANSPORTS = 2 };

static struct test_focus *focus;
static struct peer *peer;

static void begin(int row) {
  focus = focus_start("sip:127.0.0.1:0");
  peer = peer_open(row % TRANSPORTS ? SOCK_STREAM : SOCK_DGRAM, focus->port);
}

static void establish(struct peer_request invite) {
  invite.method = "INVITE";
  assert_contains(peer_ask(peer, invite), "SIP/2.0 200");
  focus_await(focus, &focus->invites, 1);
  SEND("ACK");
}

static void finish(void) {
  if (peer->to)
    ASK("BYE");
  focus_stop(focus);
  peer_close(peer);
}

TEST(options_says_what_is_served, .rows = TRANSPORTS) {
  begin(_i);
  assert_contains(ASK("OPTIONS", .uri = "sip:127.0.0.1"), "SIP/2.0 200");
  ck_assert_str_eq(peer_header(peer, "Allow"), "INVITE, ACK, BYE, CANCEL, OPTIONS, UPDATE, REFER");
  ck_assert_str_eq(peer_header(peer, "Accept"), "application/sdp");
  ck_assert_str_eq(peer_header(peer, "Allow-Events"), "conference");
  finish();
}

TEST(the_factory_answers_with_the_conference_uri) {
  begin(0);
  establish((struct peer_request){
      .uri = "sip:127.0.0.1", .headers = "Subject: Ü 1%41;a@b/c?\r\n", .body = OFFER});
  ck_assert_int_eq(focus->last.purpose, CALL_FACTORY);
  ck_assert_str_eq(focus->last.federation, "Ü 1%41;a@b/c?");
  char *contact =
      format_text("<sip:%%C3%%9C%%201%%2541%%3Ba%%40b%%2Fc%%3F@127.0.0.1:%d>;isfocus", focus->port);
  ck_assert_str_eq(peer_header(peer, "Contact"), contact);
  assert_contains(peer->received, "c=IN IP4 127.0.0.1\r\nt=0 0\r\n"
                                  "m=application 4321 TCP/TLS/PLENUM *\r\na=setup:passive\r\n"
                                  "a=connection:new\r\na=plenum-version:1\r\n"
                                  "a=fingerprint:sha-256 E0:E1:E2:");
  assert_contains(peer->received, ":FE:FF\r\na=plenum-ticket:" FOCUS_TICKET "\r\n");
  free(contact);
  finish();
}

static const struct {
  const char *offer, *answer;
  bool sends, receives;
} directions[] = {
    {OFFER, "a=sendrecv", true, true},
    {OFFER "a=sendonly\r\n", "a=recvonly", true, false},
    {SDP_SESSION "a=recvonly\r\n" SDP_CHANNEL, "a=sendonly", false, true},
    {OFFER "a=inactive\r\n", "a=inactive", false, false},
    {SDP_CHANNEL, "a=sendrecv", true, true},
    {"m=application 9 tcp/tls/plenum *\na=setup:actpass\na=plenum-version:3 1 2", "a=sendrecv",
     true, true},
};

TEST(a_sub_conference_call_gives_its_names_and_direction, .rows = COUNT_OF(directions)) {
  begin(0);
  establish((struct peer_request){.uri = "sip:a%2520b@h;class=X.%c3%9c%3b%2f;ATTRIBUTE=a%20%25",
                                  .from = "Bare Words <sip:u@h>",
                                  .body = directions[_i].offer});
  assert_contains(peer->received, directions[_i].answer);
  ck_assert_int_eq(focus->last.purpose, CALL_JOIN);
  ck_assert_str_eq(focus->last.federation, "a%20b");
  ck_assert_str_eq(focus->last.class_name, "X.Ü;/");
  ck_assert_str_eq(focus->last.attribute_name, "a %");
  ck_assert_str_eq(focus->last.display_name, "Bare Words");
  ck_assert(focus->last.sends == directions[_i].sends);
  ck_assert(focus->last.receives == directions[_i].receives);
  ck_assert(!focus->last.fingerprint.present);
  finish();
}

TEST(a_fingerprint_is_read_at_either_level, .rows = 2) {
  begin(0);
  establish((struct peer_request){
      .body = _i ? SDP_SESSION "a=fingerprint:SHA-256 " DIGEST "\r\n" SDP_CHANNEL
                 : OFFER "a=fingerprint:sha-1 00\r\na=fingerprint:sha-256 " DIGEST "\r\n"});
  ck_assert(focus->last.fingerprint.present);
  ck_assert_mem_eq(focus->last.fingerprint.bytes + 24, "\0\1\2\3\4\5\xaa\xbb", 8);
  finish();
}

TEST(other_streams_are_declined_in_their_order) {
  begin(0);
  establish((struct peer_request){.body = SDP_SESSION "m=audio 4000 RTP/AVP 8 0\r\n" SDP_STREAM
                                                      "a=plenum-version:2\r\n" SDP_CHANNEL
                                                      "m=image 5 udptl t38\r\n" SDP_CHANNEL});
  assert_contains(peer->received, "t=0 0\r\nm=audio 0 RTP/AVP 8\r\n"
                                  "m=application 0 TCP/TLS/PLENUM *\r\nm=application 4321 ");
  assert_contains(peer->received,
                  "a=sendrecv\r\nm=image 0 udptl t38\r\nm=application 0 TCP/TLS/PLENUM *\r\n");
  finish();
}

static const struct {
  struct peer_request request;
  const char *code, *says;
} refused[] = {
    {{"INVITE", .body = ""}, "488", "Warning: 399 plenum \"the message has no SDP\""},
    {{"INVITE", .body = "nonsense"}, "488", "no m=application stream"},
    {{"INVITE", .body = SDP_SESSION "m=audio 4000 RTP/AVP 0\r\n"}, "488", "no m=application"},
    {{"INVITE", .body = "m=application 0 TCP/TLS/PLENUM *\r\n"}, "488", "no m=application"},
    {{"INVITE", .body = SDP_STREAM}, "488", "a=plenum-version is missing"},
    {{"INVITE", .body = SDP_STREAM "a=plenum-version:2 11\r\n"}, "488", "is 2 11, and this side"},
    {{"INVITE", .body = SDP_STREAM "a=setup:passive\r\n"}, "488", "a=setup:active"},
    {{"INVITE", .body = OFFER "a=fingerprint:md5 00\r\n"}, "488", "must be sha-256"},
    {{"INVITE", .body = OFFER "a=fingerprint:sha-256 " EIGHT_BYTES}, "488", "must be sha-256"},
    {{"INVITE", .body = OFFER "a=fingerprint\r\n"}, "488", "must be sha-256"},
    {{"INVITE", .body = OFFER "m=image 9 udptl t38 /x\r\n"}, "488", "malformed m= line"},
    {{"INVITE", .body = OFFER "m=audio 9 RTP/AVP x\r\n"}, "488", "the SDP is malformed"},
    {{"INVITE", .uri = "sip:127.0.0.1", .body = OFFER}, "400", "give a Subject"},
    {{"INVITE", "sip:h", .headers = "Subject: \xff\r\n", OFFER}, "400", "Subject is not UTF-8"},
    {{"INVITE", "sip:h", .headers = "Subject:\r\n", OFFER}, "400", "Subject is empty"},
    {{"INVITE", .uri = "sip:%ff@h", .body = OFFER}, "400", "name is not UTF-8"},
    {{"INVITE", .uri = "sip:a%00b@h", .body = OFFER}, "400", "NUL"},
    {{"INVITE", .uri = "sip:a:b@h", .body = OFFER}, "400", "%3A"},
    {{"INVITE", .uri = "sip:a@h;attribute=b", .body = OFFER}, "400", "needs a ;class="},
    {{"INVITE", .uri = "sip:a@h;class=%c3", .body = OFFER}, "400", "name is not UTF-8"},
    {{"INVITE", .uri = "sip:a@h;class", .body = OFFER}, "400", "name is empty"},
    {{"INVITE", .uri = "sip:a@h;control;class=X", .body = OFFER}, "400", "joins nothing"},
    {{"INVITE", .from = "\"\xff\" <sip:u@h>", .body = OFFER}, "400", "From is not UTF-8"},
    {{"INVITE", .uri = "sips:a@h", .body = OFFER}, "416", "only over TLS"},
    {{"INVITE", .uri = "tel:+1234", .body = OFFER}, "416", "only sip: and sips:"},
    {{"INVITE", .headers = "Require: magic\r\n", OFFER}, "420", "Unsupported: magic"},
    {{"INVITE", .headers = "Content-Type: text/plain\r\n", "hi"}, "415", "Accept: application/sdp"},
    {{.method = "MESSAGE"}, "405", "Allow: INVITE"},
    {{.method = "DANCE"}, "501", "Allow: INVITE"},
    {{.method = "BYE"}, "481", ""},
    {{.method = "UPDATE"}, "481", ""},
    {{.method = "CANCEL"}, "481", ""},
};

TEST(what_cannot_be_served_is_refused_with_its_cause, .rows = COUNT_OF(refused)) {
  begin(0);
  const char *response = peer_ask(peer, refused[_i].request);
  ck_assert_msg(text_starts_with(response + strlen("SIP/2.0 "), refused[_i].code), "%s", response);
  assert_contains(response, refused[_i].says);
  ck_assert_uint_eq(focus->invites, 0);
  finish();
}

static const struct {
  plenum_status status;
  const char *line;
} refusals[] = {
    {PLENUM_FEDERATION_EXECUTION_DOES_NOT_EXIST, "SIP/2.0 404"},
    {PLENUM_NAME_NOT_FOUND, "SIP/2.0 404"},
    {PLENUM_FEDERATION_EXECUTION_ALREADY_EXISTS, "SIP/2.0 403"},
    {PLENUM_LIMIT_EXCEEDED, "SIP/2.0 486"},
    {PLENUM_RTI_INTERNAL_ERROR, "SIP/2.0 500"},
};

TEST(the_owners_refusal_has_a_code_and_an_escaped_warning, .rows = COUNT_OF(refusals)) {
  begin(0);
  focus->refusal = refusals[_i].status;
  focus->explanation = "\"ü\" \\\r\nVia: x";
  assert_contains(ASK("INVITE", .body = OFFER), refusals[_i].line);
  ck_assert_str_eq(peer_header(peer, "Warning"),
                   "399 plenum \"\\\"ü\\\" \\\\\\\\x0d\\\\x0aVia: x\"");
  finish();
}

TEST(cancel_ends_a_call_that_is_not_yet_answered, .rows = TRANSPORTS) {
  begin(_i);
  focus->holds_calls = true;
  SEND("INVITE", .body = OFFER);
  assert_contains(ASK("CANCEL"), "SIP/2.0 200");
  peer_await(peer, "SIP/2.0 487");
  SEND("ACK");
  focus_await(focus, &focus->ends, 1);
  struct call_answer answer = focus_answer();
  answerer_accept(focus->answerer, focus->last_ended, &answer);
  SEND("OPTIONS");
  assert_contains(peer_receive(peer), "CSeq: 2 OPTIONS");
  finish();
}

TEST(repeated_requests_get_the_same_answer_and_count_once) {
  begin(0);
  char *first = copy_text(ASK("INVITE", .body = OFFER));
  peer_send(peer, peer->sent);
  ck_assert_str_eq(peer_receive(peer), first);
  ck_assert_str_eq(peer_receive(peer), first); /* unasked, since no ACK came */
  SEND("ACK");
  assert_contains(ASK("BYE"), "SIP/2.0 200");
  peer_send(peer, peer->sent);
  assert_contains(peer_receive(peer), "SIP/2.0 200");
  assert_contains(ASK("BYE"), "SIP/2.0 481");
  ck_assert_uint_eq(focus->invites, 1);
  ck_assert_uint_eq(focus->ends, 1);
  free(first);
  finish();
}

TEST(a_call_outlives_new_offers_and_byes_from_outside, .rows = TRANSPORTS) {
  begin(_i);
  establish((struct peer_request){.body = OFFER});
  char *answer = copy_text(strstr(peer->received, "v=0"));
  assert_contains(ASK("INVITE", .body = OFFER), answer);
  SEND("ACK");
  assert_contains(ASK("INVITE"), answer);
  SEND("ACK");
  assert_contains(ASK("UPDATE", .body = OFFER), answer);
  assert_contains(ASK("UPDATE"), "SIP/2.0 200");
  assert_contains(ASK("UPDATE", .body = SDP_STREAM "a=connection:existing\r\na=plenum-version:1"),
                  "o=- 1 2 IN IP4");
  assert_contains(peer->received, "a=connection:existing");
  assert_contains(ASK("INVITE", .body = OFFER "a=sendonly\r\n"), "SIP/2.0 488");
  SEND("ACK");

  char *to = peer->to;
  peer->to = NULL;
  assert_contains(ASK("BYE"), "SIP/2.0 481");
  peer->to = "<sip:focus@127.0.0.1>;tag=guess";
  assert_contains(ASK("BYE"), "SIP/2.0 481");
  peer->to = to;
  ck_assert_uint_eq(focus->invites, 1);
  ck_assert_uint_eq(focus->ends, 0);
  assert_contains(ASK("BYE"), "SIP/2.0 200");
  free(answer);
  finish();
}

TEST(bye_waits_for_the_ack_and_carries_the_route_back_to_the_sender, .rows = TRANSPORTS) {
  begin(_i);
  ASK("INVITE", .headers = "Record-Route: <sip:127.0.0.1:1;lr>, <sip:127.0.0.1:2;lr>\r\n", OFFER);
  assert_contains(peer->received, "Record-Route: <sip:127.0.0.1:1;lr>");
  assert_contains(peer->received, "<sip:127.0.0.1:2;lr>");
  answerer_hang_up(focus->answerer, focus->last.id);
  assert_contains(peer_receive(peer), "SIP/2.0 200");
  SEND("ACK");
  peer_await(peer, "BYE sip:peer@127.0.0.1");
  assert_contains(peer_header(peer, "Route"), "<sip:127.0.0.1:1;lr>");
  peer_respond(peer, "200 OK", "", "");
  finish();
}

TEST(an_answer_to_a_closed_connection_disturbs_nobody) {
  begin(1);
  focus->holds_calls = true;
  SEND("INVITE", .body = OFFER);
  shutdown(peer->socket, SHUT_WR);
  ck_assert_ptr_null(peer_receive(peer));
  focus_await(focus, &focus->invites, 1);
  struct call_answer answer = focus_answer();
  answerer_accept(focus->answerer, focus->last.id, &answer);
  peer_close(peer);
  peer = peer_open(SOCK_STREAM, focus->port);
  assert_contains(ASK("OPTIONS"), "SIP/2.0 200");
  finish();
}

TEST(stopping_hangs_up_even_on_a_call_that_was_never_acknowledged) {
  begin(0);
  ASK("INVITE", .body = OFFER);
  focus_stop(focus);
  assert_contains(peer_await(peer, "BYE"), "Call-ID: call");
  peer_close(peer);
}

TEST(a_message_past_the_limit_is_refused, .rows = 2 * TRANSPORTS) {
  begin(_i);
  char *padding = format_text("X: %0*d\r\n", FOCUS_MESSAGE_BYTES, 0);
  bool in_body = _i >= TRANSPORTS;
  SEND("INVITE", .headers = in_body ? NULL : padding, .body = in_body ? padding : OFFER);
  const char *response = peer_receive(peer);
  if (response || !peer->is_stream || in_body)
    assert_contains(response, "SIP/2.0 413");
  ck_assert_uint_eq(focus->invites, 0);
  free(padding);
  finish();
}

TEST(an_ack_or_a_response_that_belongs_to_nothing_disturbs_nobody, .rows = TRANSPORTS) {
  begin(_i);
  for (int i = 0; i < 2; i++) {
    char *stray = format_text("%s\r\nVia: SIP/2.0/UDP 127.0.0.1:9;branch=z9hG4bKx\r\n"
                              "From: <sip:a@h>;tag=a\r\nTo: <sip:b@h>;tag=b\r\nCall-ID: c\r\n"
                              "CSeq: 1 %s\r\nContent-Length: 0\r\n\r\n",
                              i ? "ACK sip:b@h SIP/2.0" : "SIP/2.0 200 OK", i ? "ACK" : "INVITE");
    peer_send(peer, stray);
    free(stray);
  }
  SEND("OPTIONS");
  assert_contains(peer_receive(peer), "CSeq: 1 OPTIONS");
  finish();
}

TEST(garbage_disturbs_nobody, .rows = TRANSPORTS) {
  begin(0);
  establish((struct peer_request){.body = OFFER});
  struct peer *other = peer_open(_i ? SOCK_STREAM : SOCK_DGRAM, focus->port);
  peer_send(other, "GET / HTTP/1.1\r\n\xff\xfe\r\n\r\nINVITE sip:");
  peer_close(other);
  assert_contains(ASK("UPDATE"), "SIP/2.0 200");
  finish();
}

TEST(a_port_in_use_is_named, .rows = TRANSPORTS) {
  struct peer *squatter = peer_open(_i ? SOCK_STREAM : SOCK_DGRAM, 0);
  char *taken = format_text("sip:127.0.0.1:%d", squatter->port);
  struct answerer *answerer;
  assert_fails(
      answerer_start(&(struct answerer_settings){.uris = (const char *[]){"sip:[::1]:0", taken},
                                                 .uri_count = 2,
                                                 .max_message_bytes = FOCUS_MESSAGE_BYTES},
                     &(struct answerer_events){0}, &answerer),
      PLENUM_CONNECTION_FAILED, taken);
  assert_contains(plenum_last_error(), "already in use");
  free(taken);
  peer_close(squatter);
}

TEST(a_listening_uri_resolves_to_a_bare_address) {
  char *address;
  assert_ok(answerer_resolve("sip:[0::1]:5060;transport=udp", &address));
  ck_assert_str_eq(address, "::1");
  free(address);
  assert_fails(answerer_resolve("127.0.0.1:5060", &address), PLENUM_INVALID_ARGUMENT, "sip:HOST");
}
