/* Session timers and keep-alives at a real plenumd. */
#include "sip/site.h"

#define TIMER(value) "Supported: timer\r\nSession-Expires: " value "\r\n"
#define TAKES_UPDATE "Allow: INVITE, ACK, BYE, UPDATE\r\n"

static struct process *plenumd;
static struct peer *peer;

static void call(const char *configuration, const char *headers) {
  plenumd = site_start(configuration);
  peer = site_peer("127.0.0.1", SOCK_STREAM);
  const char *all = kept_text("Subject: F\r\n%s", headers);
  assert_code(peer_ask(peer, REQUEST("INVITE", "sip:h", .headers = all, .body = OFFER)), 200);
  peer_request(peer, REQUEST("ACK"));
}

TEST(the_interval_and_the_refresher_are_agreed_as_the_standard_says) {
  static const struct {
    const char *asked, *agreed;
    bool is_required;
  } cases[] = {
      {"", "1800;refresher=uas", false},
      {"Session-Expires: 600\r\n", "600;refresher=uas", false},
      {"Session-Expires: 1\r\n", "90;refresher=uas", false},
      {"Supported: timer\r\n", "1800;refresher=uac", true},
      {"Require: timer\r\nSession-Expires: 90\r\n", "90;refresher=uac", true},
      {TIMER("300;refresher=uas"), "300;refresher=uas", true},
      {TIMER("9999"), "1800;refresher=uac", true},
      {TIMER("9999") "Min-SE: 3600\r\n", "3600;refresher=uac", true},
      {TIMER("4294967295") "Min-SE: 4294967295\r\n", "604800;refresher=uac", true},
  };
  call(NULL, "");
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    assert_code(peer_ask(peer, REQUEST("UPDATE", .headers = cases[i].asked)), 200);
    ck_assert_str_eq(peer_header(peer, "Session-Expires"), cases[i].agreed);
    ck_assert((strstr(peer->received, "Require: timer") != NULL) == cases[i].is_required);
  }
  assert_code(peer_ask(peer, REQUEST("UPDATE", .headers = TIMER("89"))), 422);
  struct peer *other = site_peer("127.0.0.1", SOCK_STREAM);
  assert_code(peer_ask(other, REQUEST("INVITE", .headers = TIMER("89"), .body = OFFER)), 422);
  ck_assert_str_eq(peer_header(other, "Min-SE"), "90");
}

TEST(a_caller_that_stops_refreshing_gets_a_bye) {
  call("session_seconds = 1", TIMER("1"));
  assert_contains(peer_receive(peer), "BYE sip:");
  peer_respond(peer, "200 OK", "", "");
  assert_contains(process_await_log(plenumd, "its session expired"), "lost federate");
}

TEST(the_focus_refreshes_by_update_past_the_interval_until_the_call_is_unknown) {
  call("session_seconds = 1", TAKES_UPDATE);
  for (const char *const *status = WORDS("200 OK", "503 Later", "405 No", "481 Gone"); *status;
       status++) {
    assert_contains(peer_receive(peer), "UPDATE sip:");
    ck_assert_str_eq(peer_header(peer, "Session-Expires"), "1;refresher=uac");
    peer_respond(peer, *status, "", "");
  }
  assert_contains(peer_receive(peer), "BYE sip:");
  peer_respond(peer, "200 OK", "", "");
  process_await_log(plenumd, "no longer knows its call");
}

TEST(without_update_it_refreshes_by_an_invite_that_changes_nothing) {
  call("session_seconds = 1", "");
  const char *sdp = kept(copy_text(strstr(peer->received, "v=0")));
  assert_contains(peer_await(peer, "INVITE sip:"), sdp);
  peer_respond(peer, "200 OK", "", OFFER);
  assert_contains(peer_receive(peer), "ACK sip:");
  assert_contains(peer_receive(peer), "INVITE sip:");
  peer_respond(peer, "408 Timeout", "", "");
  peer_await(peer, "BYE sip:");
  peer_respond(peer, "200 OK", "", "");
  process_await_log(plenumd, "did not answer a refresh");
}

TEST(a_caller_whose_connection_is_gone_is_noticed) {
  call("session_seconds = 1", "");
  shutdown(peer->socket, SHUT_RDWR);
  process_await_log(plenumd, "its session expired");
}

TEST(a_quiet_federate_outlasts_a_dead_call_that_began_after_it) {
  plenumd = site_start("session_seconds = 2");
  plenum_rti *quiet = join("quiet");
  peer = site_peer("127.0.0.1", SOCK_STREAM);
  assert_code(peer_ask(peer, REQUEST("INVITE", .body = OFFER)), 200);
  peer_request(peer, REQUEST("ACK"));
  peer_await(peer, "BYE sip:");
  peer_respond(peer, "200 OK", "", "");
  round_trip(quiet);
  publish(quiet, "X", "a");
}

TEST(a_keep_alive_is_answered) {
  char pong[4] = "";
  call(NULL, "");
  assert_code(peer_ask(peer, REQUEST("OPTIONS")), 200);
  peer_send(peer, "\r\n\r\n");
  ck_assert_int_eq(recv(peer->socket, pong, sizeof pong - 1, 0), 2);
  ck_assert_str_eq(pong, "\r\n");
  assert_code(peer_ask(peer, REQUEST("BYE")), 200);
}
