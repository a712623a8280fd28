/* A real caller and a real answerer together. */
#include <arpa/inet.h>
#include <dirent.h>
#include <net/if.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/text.h"
#include "sip/focus.h"
#include "sip/peer.h"
#include "support/process.h"
#include "support/suite.h"

static struct test_focus *focus;
static struct designator designator;
static struct caller *caller;
static struct outgoing_call *call;
static struct call_answer answer;

static void connect_with(const char *listen, const char *settings) {
  focus = focus_start(listen);
  char *text = format_text("%s%s", focus->uri, settings);
  assert_ok(designator_parse(text, &designator));
  free(text);
  assert_ok(caller_open(&designator, &caller));
}

static plenum_status invite(const char *federation) {
  struct call_request request = focus_request(focus, federation);
  return caller_invite(caller, &request, &answer, &call);
}

static void finish(void) {
  caller_close(caller);
  designator_free(&designator);
  focus_stop(focus);
}

static const struct {
  const char *listen, *settings, *host;
} paths[] = {
    {"sip:127.0.0.1:0", "", "127.0.0.1"},
    {"sip:127.0.0.1:0", ";transport=tcp", "127.0.0.1"},
    {"sip:127.0.0.1:0", ";transport=udp", "127.0.0.1"},
    {"sip:[::1]:0", ";transport=tcp", "::1"},
    {"sip:[::1]:0", ";transport=udp", "::1"},
};

TEST(a_call_brings_the_answer_and_ends_with_bye, .rows = COUNT_OF(paths)) {
  connect_with(paths[_i].listen, paths[_i].settings);
  assert_ok(invite("Exercise"));
  struct call_answer expected = focus_answer();
  ck_assert_str_eq(answer.host, paths[_i].host);
  ck_assert_uint_eq(answer.port, expected.port);
  ck_assert_uint_eq(answer.version, 1);
  ck_assert_str_eq(answer.ticket, expected.ticket);
  ck_assert_mem_eq(&answer.fingerprint, &expected.fingerprint, sizeof answer.fingerprint);
  ck_assert_int_eq(focus->last.purpose, CALL_JOIN_ON_CHANNEL);
  ck_assert_str_eq(focus->last.display_name, "");
  assert_contains(focus->last.source, paths[_i].host);

  caller_hang_up(call);
  focus_await(focus, &focus->ends, 1);
  ck_assert_uint_eq(focus->last_ended, focus->last.id);
  ck_assert_uint_eq(focus->hang_ups, 0);
  finish();
}

TEST(the_caller_hears_when_the_focus_hangs_up, .rows = COUNT_OF(paths)) {
  connect_with(paths[_i].listen, paths[_i].settings);
  assert_ok(invite("Exercise"));
  answerer_hang_up(focus->answerer, focus->last.id);
  focus_await(focus, &focus->hang_ups, 1);
  caller_hang_up(call);
  answerer_stop(focus->answerer);
  ck_assert_uint_eq(focus->ends, 0);
  finish();
}

TEST(stopping_hangs_up_on_everyone, .rows = COUNT_OF(paths)) {
  connect_with(paths[_i].listen, paths[_i].settings);
  assert_ok(invite("One"));
  struct outgoing_call *first = call;
  assert_ok(invite("Two"));
  answerer_stop(focus->answerer);
  ck_assert_uint_eq(focus->hang_ups, 2);
  ck_assert_uint_eq(focus->ends, 0);
  answerer_hang_up(focus->answerer, focus->last.id);
  caller_hang_up(first);
  caller_hang_up(call);
  assert_fails(invite("Three"), PLENUM_CONNECTION_FAILED, focus->uri);
  finish();
}

static const char *const names[] = {
    "two words", "100%",      "%41",       "%2541",  "a@b", "a;class=b",   "why?a=b",
    "/",         "//a/b",     "\"q\" 'r'", "back\\", "a:b", "<a>, b#c&d+", "Übung 演習 🛩",
    " padded ",  "a;control",
};

TEST(names_arrive_as_they_were_given, .rows = COUNT_OF(names)) {
  connect_with("sip:127.0.0.1:0", "");
  struct call_request request = focus_request(focus, names[_i]);
  request.display_name = names[_i];
  assert_ok(caller_invite(caller, &request, &answer, &call));
  ck_assert_str_eq(focus->last.federation, names[_i]);
  ck_assert_str_eq(focus->last.display_name, names[_i]);
  ck_assert_int_eq(focus->last.purpose, CALL_JOIN_ON_CHANNEL);
  ck_assert_ptr_null(focus->last.class_name);
  caller_hang_up(call);
  focus_await(focus, &focus->ends, 1);

  focus->refusal = PLENUM_FEDERATION_EXECUTION_DOES_NOT_EXIST;
  focus->explanation = names[_i];
  assert_status(invite(names[_i]), focus->refusal);
  ck_assert_str_eq(plenum_last_error(), names[_i]);
  finish();
}

TEST(line_breaks_in_names_cannot_add_headers) {
  connect_with("sip:127.0.0.1:0", "");
  struct call_request request = focus_request(focus, "a\r\nSubject: b");
  request.display_name = "c\"\r\nSubject: d";
  assert_ok(caller_invite(caller, &request, &answer, &call));
  ck_assert_str_eq(focus->last.federation, request.federation);
  ck_assert_str_eq(focus->last.display_name, "c\"\\x0d\\x0aSubject: d");
  caller_hang_up(call);
  finish();
}

TEST(a_control_call_may_name_a_federation, .rows = 2) {
  connect_with("sip:127.0.0.1:0", " user=töwer");
  struct call_request request = {.purpose = CALL_CONTROL, .federation = _i ? "Exercise" : NULL};
  assert_ok(caller_invite(caller, &request, &answer, &call));
  ck_assert_int_eq(focus->last.purpose, CALL_CONTROL);
  ck_assert_pstr_eq(focus->last.federation, request.federation);
  ck_assert_str_eq(focus->last.display_name, "töwer");
  caller_hang_up(call);
  finish();
}

TEST(a_refusal_keeps_its_status_and_words) {
  connect_with("sip:127.0.0.1:0", "");
  focus->explanation = "the reason";
  focus->refusal = PLENUM_LIMIT_EXCEEDED;
  assert_fails(invite("Exercise"), PLENUM_LIMIT_EXCEEDED, "the reason");
  focus->refusal = PLENUM_UNAUTHORIZED;
  assert_fails(invite("Exercise"), PLENUM_UNAUTHORIZED, "403 Forbidden: the reason");
  assert_contains(plenum_last_error(), focus->uri);
  finish();
}

TEST(a_call_that_is_not_answered_in_time_is_cancelled, .rows = 2) {
  connect_with("sip:127.0.0.1:0", _i ? ";transport=udp timeout=0.5" : " timeout=0.5");
  focus->holds_calls = true;
  assert_fails(invite("Exercise"), PLENUM_CONNECTION_FAILED, "within 0.5 s");
  focus_await(focus, &focus->ends, 1);
  finish();
}

TEST(a_server_that_has_only_udp_is_found) {
  focus = focus_start("sip:127.0.0.1:0;transport=udp");
  char *text = format_text("localhost:%d", focus->port);
  assert_ok(designator_parse(text, &designator));
  assert_ok(caller_open(&designator, &caller));
  assert_ok(invite("Exercise"));
  caller_hang_up(call);
  free(text);
  finish();
}

TEST(no_server_is_a_refusal_that_names_the_uri, .rows = COUNT_OF(paths)) {
  connect_with(paths[_i].listen, paths[_i].settings);
  answerer_stop(focus->answerer);
  struct caller *second;
  assert_fails(caller_open(&designator, &second), PLENUM_CONNECTION_FAILED, designator.uri);
  assert_contains(plenum_last_error(), "Connection refused");
  finish();
}

TEST(a_wildcard_listener_answers_with_the_address_that_was_called, .rows = COUNT_OF(paths),
     .skip_if = cannot_isolate) {
  ck_assert(isolate_network());
  bool is_ipv6 = strchr(paths[_i].host, ':');
  focus = focus_start(is_ipv6 ? "sip:[::]:0" : "sip:0.0.0.0:0");
  char *text =
      format_text("%s:%d%s", is_ipv6 ? "[::1]" : "127.0.0.1", focus->port, paths[_i].settings);
  assert_ok(designator_parse(text, &designator));
  assert_ok(caller_open(&designator, &caller));
  assert_ok(invite("Exercise"));
  ck_assert_str_eq(answer.host, paths[_i].host);
  caller_hang_up(call);
  free(text);
  finish();
}

/* Loopback then reaches all of that address's class A network, from that address. */
static struct sockaddr_in set_alias(const char *host) {
  struct ifreq alias = {.ifr_name = "lo:1"};
  struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr.s_addr = inet_addr(host)};
  memcpy(&alias.ifr_addr, &address, sizeof address);
  int control = socket(AF_INET, SOCK_DGRAM, 0);
  ck_assert_int_eq(ioctl(control, SIOCSIFADDR, &alias), 0);
  close(control);
  return address;
}

TEST(a_call_outlives_a_time_with_no_network_and_a_new_address_of_its_own, .rows = 2,
     .skip_if = cannot_isolate) {
  ck_assert(isolate_network());
  set_alias("10.0.0.1");
  connect_with("sip:10.9.9.9:0", _i ? ";transport=udp timeout=0.5" : " timeout=0.5");
  assert_ok(invite("One"));
  struct outgoing_call *first = call;
  assert_contains(focus->last.source, "10.0.0.1:");
  caller_take_secret(first, FOCUS_SECRET);
  set_alias("11.0.0.1");
  caller_follow(first);
  focus_offer_udp(focus, first, "lost");
  focus_await(focus, &focus->udp_outcomes, 1);
  assert_contains(focus->udp_failure, "Network is unreachable");

  set_alias("10.0.0.2");
  assert_ok(invite("Two"));
  assert_contains(focus->last.source, "10.0.0.2:");
  caller_hang_up(call);
  caller_hang_up(first);
  focus_await(focus, &focus->ends, 2);
  finish();
}

TEST(a_wildcard_listener_sends_its_bye_from_the_address_that_was_called, .rows = 2,
     .skip_if = cannot_isolate) {
  ck_assert(isolate_network());
  struct sockaddr_in address = set_alias("10.0.0.1");
  focus = focus_start("sip:0.0.0.0:0");
  struct peer *peer = peer_open(SOCK_DGRAM, focus->port);
  address.sin_port = htons((uint16_t)focus->port);
  if (_i) /* A connected socket hears no other address. */
    ck_assert_int_eq(connect(peer->socket, (struct sockaddr *)&address, sizeof address), 0);
  peer_ask(peer, (struct peer_request){"INVITE", .body = SDP_SESSION SDP_CHANNEL});
  peer_request(peer, (struct peer_request){.method = "ACK"});
  focus_await(focus, &focus->invites, 1);
  answerer_hang_up(focus->answerer, focus->last.id);
  peer_await(peer, "BYE ");
  peer_respond(peer, "200 OK", "", "");
  focus_stop(focus);
  peer_close(peer);
}

static size_t count_entries(const char *path) {
  size_t count = 0;
  DIR *folder = opendir(path);
  ck_assert_ptr_nonnull(folder);
  while (readdir(folder))
    count++;
  closedir(folder);
  return count;
}

static void *call_repeatedly(void *unused) {
  for (int i = 0; i < 25; i++) {
    struct caller *own;
    struct outgoing_call *own_call;
    struct call_answer own_answer;
    struct call_request request = focus_request(focus, "Exercise");
    assert_ok(caller_open(&designator, &own));
    assert_ok(caller_invite(own, &request, &own_answer, &own_call));
    caller_hang_up(own_call);
    caller_close(own);
  }
  return unused;
}

TEST(callers_on_many_threads_leave_no_descriptor_behind) {
  focus_stop(focus_start("sip:127.0.0.1:0")); /* sofia-sip keeps /dev/urandom open */
  size_t descriptors = count_entries("/proc/self/fd");
  focus = focus_start("sip:127.0.0.1:0");
  assert_ok(designator_parse(focus->uri, &designator));
  pthread_t threads[4];
  for (size_t i = 0; i < COUNT_OF(threads); i++)
    ck_assert_int_eq(pthread_create(&threads[i], NULL, call_repeatedly, NULL), 0);
  for (size_t i = 0; i < COUNT_OF(threads); i++)
    pthread_join(threads[i], NULL);
  focus_await(focus, &focus->ends, 100);
  finish();
  ck_assert_uint_eq(count_entries("/proc/self/fd"), descriptors);
}

TEST(the_programs_choice_for_sigpipe_is_kept) {
  struct sigaction action;
  signal(SIGPIPE, SIG_DFL);
  connect_with("sip:127.0.0.1:0", "");
  sigaction(SIGPIPE, NULL, &action);
  ck_assert(action.sa_handler == SIG_DFL);
  finish();
}
