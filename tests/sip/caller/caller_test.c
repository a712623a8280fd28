/* The caller, against a server that the test plays by hand. */
#include <pthread.h>
#include <semaphore.h>
#include <sys/socket.h>

#include "base/text.h"
#include "sip/caller/caller.h"
#include "sip/peer.h"
#include "support/suite.h"

#define CONTACT "Contact: <sip:Exercise@127.0.0.1:1>;isfocus\r\n"
#define FOUR_BYTES "00:01:02:03"
#define HALF FOUR_BYTES ":" FOUR_BYTES ":" FOUR_BYTES ":" FOUR_BYTES
#define FINGERPRINT "a=fingerprint:sha-256 " HALF ":" HALF "\r\n"
#define ANSWER SDP_SESSION SDP_CHANNEL FINGERPRINT "a=plenum-ticket:t\r\n"

static struct peer *server;
static struct designator designator;
static struct caller *caller;
static struct outgoing_call *call;
static pthread_t player;

static void *run_script(void *script) {
  (*(void (**)(void))script)();
  return NULL;
}

/* Opens a caller while another thread plays the server. */
static plenum_status open_against(void (*script)(void), const char *before, const char *after) {
  static void (*current)(void);
  current = script;
  server = peer_open(SOCK_DGRAM, 0);
  char *text = format_text("%ssip:127.0.0.1:%d;transport=udp %s", before, server->port, after);
  assert_ok(designator_parse(text, &designator));
  assert_ok(designator_take_credentials(&designator, NULL, NULL));
  free(text);
  ck_assert_int_eq(pthread_create(&player, NULL, run_script, &current), 0);
  return caller_open(&designator, &caller);
}

static plenum_status invite(void) {
  struct call_answer answer;
  struct call_request request = {.purpose = CALL_JOIN_ON_CHANNEL, .federation = "a;b?"};
  return caller_invite(caller, &request, &answer, &call);
}

static void finish(void) {
  pthread_join(player, NULL);
  caller_close(caller);
  designator_free(&designator);
  peer_close(server);
}

static void answer_options(void) {
  peer_await(server, "OPTIONS");
  peer_respond(server, "200 OK", "", SDP_SESSION SDP_CHANNEL);
}

static void answer_bye(void) {
  peer_await(server, "BYE sip:Exercise@127.0.0.1:1 ");
  peer_respond(server, "200 OK", "", "");
}

static const char *const *reply;

static void play_stranger(void) {
  peer_await(server, "OPTIONS");
  peer_respond(server, reply[0], "", reply[1]);
}

static const char *const strangers[][3] = {
    {"200 OK", "", "is not a Plenum server"},
    {"200 OK", SDP_SESSION "m=audio 0 RTP/AVP 0\r\n", "does not speak TCP/TLS/PLENUM"},
    {"200 OK", SDP_STREAM "a=plenum-version:7\r\n", "no version in common"},
    {"404 Not Here", "", "may not be a Plenum server: 404 Not Here"},
};

TEST(a_sip_server_that_is_no_focus_is_told_apart, .rows = COUNT_OF(strangers)) {
  reply = strangers[_i];
  assert_fails(open_against(play_stranger, "", ""), PLENUM_CONNECTION_FAILED, reply[2]);
  assert_contains(plenum_last_error(), designator.uri);
  finish();
}

static void play_mute(void) {
  peer_await(server, "OPTIONS");
}

TEST(a_mute_server_fails_at_the_timeout) {
  assert_fails(open_against(play_mute, "", "timeout=0.1"), PLENUM_CONNECTION_FAILED,
               "no answer came within 0.1 s");
  finish();
}

static void play_proxy_with_losses(void) {
  peer_await(server, "OPTIONS sip:focus.invalid SIP/2.0");
  answer_options();
  assert_contains(peer_await(server, "INVITE sip:a%3Bb%3F@focus.invalid SIP/2.0"),
                  SDP_CHANNEL "a=plenum-join:channel\r\n");
  assert_contains(peer_header(server, "Contact"), "<sip:tower@127.0.0.1:");
  peer_respond(server, "200 OK", CONTACT "Record-Route: <sip:127.0.0.1:2;lr>\r\n", ANSWER);
  assert_contains(peer_await(server, "ACK sip:Exercise@127.0.0.1:1 "),
                  "Route: <sip:127.0.0.1:2;lr>");
  peer_send(server, server->sent);
  peer_await(server, "ACK");
}

TEST(all_goes_through_the_proxy_and_what_is_lost_is_repeated) {
  assert_ok(open_against(play_proxy_with_losses, "sip:focus.invalid user=tower proxy=", ""));
  assert_ok(invite());
  static void (*ending)(void) = answer_bye;
  pthread_join(player, NULL);
  ck_assert_int_eq(pthread_create(&player, NULL, run_script, &ending), 0);
  caller_hang_up(call);
  finish();
}

static void play_bad_answer(void) {
  answer_options();
  peer_await(server, "INVITE");
  peer_respond(server, "200 OK", CONTACT, reply[0]);
  peer_await(server, "ACK");
  answer_bye();
}

static const char *const bad_answers[][2] = {
    {"", "no SDP"},
    {SDP_SESSION SDP_CHANNEL "a=plenum-ticket:t\r\n", "no fingerprint"},
    {SDP_SESSION SDP_CHANNEL FINGERPRINT, "no usable ticket"},
    {SDP_SESSION SDP_CHANNEL FINGERPRINT "a=plenum-ticket:" HALF HALF HALF, "no usable ticket"},
    {SDP_CHANNEL FINGERPRINT "a=plenum-ticket:t\r\n", "no address"},
    {SDP_SESSION "m=application 65536 TCP/TLS/PLENUM *\r\na=plenum-version:1\r\n", "no port"},
};

TEST(an_answer_that_cannot_be_used_is_hung_up_on, .rows = COUNT_OF(bad_answers)) {
  reply = bad_answers[_i];
  assert_ok(open_against(play_bad_answer, "", ""));
  assert_fails(invite(), PLENUM_CONNECTION_FAILED, reply[1]);
  finish();
}

static void play_late_answer(void) {
  answer_options();
  char *request = copy_text(peer_await(server, "INVITE"));
  peer_respond(server, "180 Ringing", "", "");
  peer_await(server, "CANCEL");
  free(server->received);
  server->received = request;
  peer_respond(server, "200 OK", CONTACT, ANSWER);
  peer_await(server, "ACK");
  answer_bye();
}

TEST(an_answer_that_crosses_the_cancel_is_hung_up_on) {
  assert_ok(open_against(play_late_answer, "", "timeout=0.5"));
  assert_fails(invite(), PLENUM_CONNECTION_FAILED, "no answer came");
  finish();
}

#define TIMED(terms) CONTACT "Allow: INVITE, UPDATE\r\nSession-Expires: " terms "\r\n"

static sem_t hung_up;

static void on_hang_up(void *context) {
  (void)context;
  sem_post(&hung_up);
}

/* The script goes on until the call has ended by itself. */
static const char *ending_of(void (*script)(void), const char *settings) {
  sem_init(&hung_up, 0, 0);
  assert_ok(open_against(script, "", settings));
  struct call_request request = {CALL_JOIN_ON_CHANNEL, "F", .on_hang_up = on_hang_up};
  assert_ok(caller_invite(caller, &request, &(struct call_answer){0}, &call));
  sem_wait(&hung_up);
  const char *why = caller_why_ended(call);
  caller_hang_up(call);
  finish();
  return why;
}

static void answer_invite(const char *headers) {
  peer_await(server, "INVITE");
  peer_respond(server, "200 OK", headers, ANSWER);
  peer_await(server, "ACK");
}

static void play_refreshes(void) {
  answer_options();
  answer_invite(TIMED("2;refresher=uac"));
  assert_contains(peer_await(server, "UPDATE"), "Session-Expires: 2;refresher=uac");
  peer_respond(server, "500 Trouble", "", "");
  peer_await(server, "UPDATE");
  peer_respond(server, "422 Too Small", "Min-SE: 3\r\n", "");
  assert_contains(peer_await(server, "UPDATE"), "Min-SE: 3");
  peer_respond(server, "405 Not After All", "", "");
  assert_contains(peer_await(server, "INVITE sip:Exercise@127.0.0.1:1 "), SDP_CHANNEL);
  peer_respond(server, "200 OK", CONTACT "Session-Expires: 1;refresher=uac\r\n", ANSWER);
  peer_await(server, "ACK");
  peer_await(server, "BYE");
}

TEST(a_refresh_is_tried_in_every_way_until_the_session_expires) {
  assert_contains(ending_of(play_refreshes, ""), "session expired");
}

static void play_forgetful(void) {
  answer_options();
  answer_invite(CONTACT);
  peer_await(server, "OPTIONS sip:Exercise@127.0.0.1:1 ");
  peer_respond(server, "481 Who?", "", "");
}

TEST(a_keep_alive_finds_that_the_call_is_forgotten) {
  assert_contains(ending_of(play_forgetful, "keepAlive=0.01"), "no longer knows the call");
}

static const char *refresh(const char *dialog, const char *method, int number, const char *sdp) {
  char *request = format_text(
      "%s sip:127.0.0.1 SIP/2.0\r\nVia: SIP/2.0/UDP 127.0.0.1:%d;branch=z9hG4bK%d\r\n%s"
      "CSeq: %d %s\r\nSupported: timer\r\n" TIMED(
          "1;refresher=uac") "Content-Type: application/sdp\r\nContent-Length: %zu\r\n\r\n%s",
      method, server->port, number, dialog, number, method, strlen(sdp), sdp);
  peer_send(server, request);
  free(request);
  return peer_await(server, "SIP/2.0");
}

static void play_refresher(void) {
  answer_options();
  answer_invite(TIMED("1000;refresher=uas"));
  struct buffer dialog = {0};
  buffer_print(&dialog, "From: %s\r\n", peer_header(server, "To"));
  buffer_print(&dialog, "To: %s\r\n", peer_header(server, "From"));
  buffer_print(&dialog, "Call-ID: %s\r\n", peer_header(server, "Call-ID"));
  assert_contains(refresh(buffer_text(&dialog), "UPDATE", 1, "v=0\r\no=- 1 2 IN IP4 h\r\n"), "488");
  assert_contains(refresh(buffer_text(&dialog), "INVITE", 2, ANSWER), SDP_CHANNEL);
  assert_contains(refresh(buffer_text(&dialog), "UPDATE", 3, ""), "Require: timer");
  ck_assert_str_eq(peer_header(server, "Session-Expires"), "1;refresher=uac");
  assert_contains(peer_receive(server), "BYE sip:");
  buffer_free(&dialog);
}

TEST(the_other_side_may_refresh_and_is_hung_up_on_when_it_stops) {
  assert_contains(ending_of(play_refresher, ""), "session expired");
}

#define CHALLENGE(nonce, more)                                                                     \
  "WWW-Authenticate: Digest realm=\"r\", nonce=\"" nonce "\"" more "\r\n"

static void play_challenger(void) {
  peer_await(server, "OPTIONS");
  peer_respond(server, "401 Who?",
               CHALLENGE("a", ", algorithm=SHA-512-256") CHALLENGE("b", "")
                   CHALLENGE("c", ", algorithm=SHA-256, qop=\"auth-int, auth\", opaque=\"o\\\"\""),
               "");
  assert_contains(peer_await(server, "OPTIONS"), "algorithm=SHA-256");
  assert_contains(server->received, "opaque=\"o\\\"\"");
  assert_contains(server->received, "nc=00000001");
  peer_respond(server, "401 Old", CHALLENGE("d", ", stale=TRUE, qop=auth"), "");
  answer_options();
  answer_invite(CONTACT);
  assert_contains(peer_await(server, "BYE"), "nc=00000003");
  peer_respond(server, "401 Again", CHALLENGE("e", ""), "");
  assert_contains(peer_await(server, "BYE"), "nonce=\"e\"");
  ck_assert_ptr_null(strstr(server->received, "qop"));
  peer_respond(server, "200 OK", "", "");
}

TEST(the_strongest_digest_is_used_and_renewed_when_stale_or_within_the_call) {
  setenv("PLENUM_PASSWORD", "p", 1);
  assert_ok(open_against(play_challenger, "", "user=u"));
  assert_ok(invite());
  caller_hang_up(call);
  finish();
}
