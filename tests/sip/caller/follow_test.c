/* A real caller and a real answerer, while the network between them changes. */
#include <sys/socket.h>

#include "sip/caller/nat.h"
#include "sip/caller/scene.h"
#include "sip/focus.h"
#include "support/tinyproxy.h"

static struct test_focus *focus;
static struct nat *nat;
static struct kamailio *kamailio;
static struct designator designator;
static struct caller *caller;
static struct outgoing_call *call;

static struct outgoing_call *invite(void) {
  struct outgoing_call *made;
  struct call_request request = focus_request(focus, "F");
  assert_ok(caller_invite(caller, &request, &(struct call_answer){0}, &made));
  caller_take_secret(made, FOCUS_SECRET);
  return made;
}

static void call_by(const char *way) {
  assert_ok(designator_parse(way, &designator));
  assert_ok(designator_take_credentials(&designator, NULL, NULL));
  assert_ok(caller_open(&designator, &caller));
  call = invite();
  focus_await(focus, &focus->invites, 1);
}

static void call_through_nat(int transport, int port, const char *settings) {
  nat = nat_start(transport == OVER_UDP ? SOCK_DGRAM : SOCK_STREAM, port);
  call_by(text("sip:127.0.0.1:%d;transport=%s %s", nat_port(nat),
               transport == OVER_UDP ? "udp" : "tcp", settings));
  nat_await(nat, NAT_ACKS, 1);
}

static void begin(int transport, const char *settings) {
  focus = focus_start("sip:127.0.0.1:0");
  call_through_nat(transport, focus->port, settings);
}

static void finish(void) {
  caller_close(caller);
  designator_free(&designator);
  focus_stop(focus);
  if (nat)
    nat_stop(nat);
  if (kamailio)
    kamailio_stop(kamailio);
}

static void udp_is_agreed(const char *ufrag) {
  size_t before = focus->udp_outcomes;
  focus_offer_udp(focus, call, ufrag);
  focus_await(focus, &focus->udp_outcomes, before + 1);
  ck_assert_str_eq(focus->udp_failure, "");
  ck_assert_str_eq(focus->udp_answer.ufrag, text("R%s", ufrag));
}

static void the_focus_hangs_up(call_id id) {
  ck_assert_uint_eq(focus->hang_ups, 0);
  answerer_hang_up(focus->answerer, id);
  focus_await(focus, &focus->hang_ups, 1);
  ck_assert_str_eq(caller_why_ended(call), "the server ended the call");
  caller_hang_up(call);
}

TEST(each_end_gets_the_terms_that_the_other_gave, .rows = 2) {
  begin(_i, "");
  udp_is_agreed("first");
  struct udp_terms offer = udp_sample("first"), answer = udp_sample("Rfirst");
  ck_assert_mem_eq(focus->udp_offer.candidates, offer.candidates, sizeof offer.candidates);
  ck_assert_mem_eq(focus->udp_offer.fingerprint, offer.fingerprint, sizeof offer.fingerprint);
  ck_assert_mem_eq(focus->udp_answer.candidates, answer.candidates, sizeof answer.candidates);
  ck_assert_str_eq(focus->udp_answer.password, answer.password);
  ck_assert_str_eq(focus->udp_answer.host, "::1");
  ck_assert(focus->udp_answer.is_lite && !focus->udp_offer.is_lite);
  caller_hang_up(call);
  finish();
}

TEST(the_dialog_follows_to_a_new_address_with_its_udp_stream_and_so_do_new_calls, .rows = 2) {
  begin(_i, "");
  call_id first = focus->last.id;
  udp_is_agreed("first");
  nat_await(nat, NAT_ACKS, 2);
  nat_change(nat, "127.0.0.2");
  caller_follow(call);
  nat_await(nat, NAT_ACKS, 3);
  nat_await(nat, NAT_CLOSES, _i == OVER_TCP);
  caller_hang_up(invite());
  focus_await(focus, &focus->ends, 1);
  assert_contains(focus->last.source, "127.0.0.2");
  ck_assert_uint_eq(nat_await(nat, NAT_MAPPINGS, 0), 2);
  ck_assert_uint_eq(focus->udp_offers, 1);
  the_focus_hangs_up(first);
  finish();
}

TEST(a_bye_straight_after_a_change_gets_through, .rows = 2) {
  begin(_i, "");
  nat_change(nat, "127.0.0.2");
  caller_follow(call);
  caller_hang_up(call);
  focus_await(focus, &focus->ends, 1);
  finish();
}

TEST(a_call_straight_after_a_change_gets_through, .rows = 2) {
  begin(_i, "");
  nat_change(nat, "127.0.0.2");
  caller_follow(call);
  caller_hang_up(invite());
  caller_hang_up(call);
  focus_await(focus, &focus->ends, 2);
  finish();
}

TEST(a_change_that_no_call_was_there_to_notice_costs_one_try, .rows = 2) {
  begin(_i, "timeout=0.5");
  caller_hang_up(call);
  nat_change(nat, "127.0.0.2");
  struct call_request request = focus_request(focus, "F");
  assert_fails(caller_invite(caller, &request, &(struct call_answer){0}, &call),
               PLENUM_CONNECTION_FAILED, "no answer came");
  caller_hang_up(invite());
  finish();
}

TEST(a_dialog_moves_to_a_new_tunnel, .skip_if = tinyproxy_is_absent) {
  int port = unused_port();
  struct process *proxy = tinyproxy_start(port, "");
  focus = focus_start("sip:127.0.0.1:0");
  nat = nat_start(SOCK_STREAM, port);
  call_by(text("%s httpProxy=127.0.0.1:%d", focus->uri, nat_port(nat)));
  nat_await(nat, NAT_ACKS, 1);
  nat_change(nat, "127.0.0.1");
  caller_follow(call);
  nat_await(nat, NAT_ACKS, 2);
  nat_await(nat, NAT_CLOSES, 1);
  the_focus_hangs_up(focus->last.id);
  finish();
  process_free(proxy);
}

TEST(an_offer_on_a_dead_connection_is_not_waited_for_but_sent_again) {
  begin(OVER_TCP, "timeout=1000");
  focus->holds_udp_offers = true;
  focus_offer_udp(focus, call, "first");
  focus_await(focus, &focus->udp_offers, 1);
  nat_change(nat, "127.0.0.2");
  caller_follow(call);
  nat_await(nat, NAT_ACKS, 2); /* of the 500 that it gets while the owner is silent */
  struct udp_terms answer = udp_sample("late");
  answerer_answer_udp(focus->answerer, focus->last.id, &answer);
  focus_await(focus, &focus->udp_outcomes, 1);
  ck_assert_str_eq(focus->udp_answer.ufrag, "late");
  ck_assert_uint_eq(focus->udp_offers, 1);
  the_focus_hangs_up(focus->last.id);
  finish();
}

TEST(it_keeps_trying_and_an_offer_that_fails_meanwhile_does_no_harm, .rows = 2) {
  begin(_i, "timeout=0.5");
  nat_change(nat, NULL);
  caller_follow(call);
  focus_offer_udp(focus, call, "lost");
  focus_await(focus, &focus->udp_outcomes, 1);
  assert_contains(focus->udp_failure, "no answer within 0.5 s");
  nat_await(nat, NAT_MAPPINGS, 3);
  nat_change(nat, "127.0.0.3");
  nat_await(nat, NAT_ACKS, 2);
  udp_is_agreed("second");
  the_focus_hangs_up(focus->last.id);
  finish();
}

TEST(a_keep_alive_that_gets_no_answer_moves_the_dialog_too) {
  begin(OVER_TCP, "timeout=0.5 keepAlive=0.05");
  nat_change(nat, "127.0.0.2");
  nat_await(nat, NAT_ACKS, 2);
  the_focus_hangs_up(focus->last.id);
  finish();
}

TEST(without_the_secret_a_call_cannot_move_and_is_not_ended_by_trying) {
  begin(OVER_TCP, "");
  caller_take_secret(call, "another");
  nat_change(nat, "127.0.0.2");
  caller_follow(call);
  focus_offer_udp(focus, call, "first");
  focus_await(focus, &focus->udp_outcomes, 1);
  assert_contains(focus->udp_failure, "403 Forbidden: the call is someone else's");
  caller_take_secret(call, FOCUS_SECRET);
  udp_is_agreed("second");
  the_focus_hangs_up(focus->last.id);
  finish();
}

TEST(moves_disturb_no_other_call_of_the_caller, .rows = 2) {
  begin(_i, "");
  struct outgoing_call *moving = call;
  call = invite();
  call_id other = focus->last.id;
  for (int i = 0; i < 20; i++) {
    caller_follow(moving);
    caller_hang_up(invite());
  }
  udp_is_agreed("other");
  the_focus_hangs_up(other);
  call = moving;
  udp_is_agreed("moving");
  ck_assert_uint_eq(focus->hang_ups, 1);
  caller_hang_up(call);
  focus_await(focus, &focus->ends, 21);
  finish();
}

KAMAILIO_TEST(a_proxy_learns_the_new_way_back, 2) {
  focus = focus_start("sip:127.0.0.1:0");
  kamailio = kamailio_start((struct kamailio_settings){.focus = focus->uri});
  call_through_nat(_i, kamailio->port, "");
  nat_change(nat, "127.0.0.2");
  caller_follow(call);
  nat_await(nat, NAT_ACKS, 2);
  the_focus_hangs_up(focus->last.id);
  finish();
}

/* The NAT, if there is one, is between the proxy and the focus, only to count what passes. */
static struct kamailio_settings proxy_settings(void) {
  static const char *const users[] = {"tower", TOWER_PASSWORD, NULL};
  return (struct kamailio_settings){
      .focus = text("sip:127.0.0.1:%d;transport=tcp", nat ? nat_port(nat) : focus->port),
      .users = users,
      .port = kamailio ? kamailio->port : 0,
      .tls_port = kamailio ? kamailio->tls_port : 0};
}

static void call_through_proxy(int transport) {
  setenv("PLENUM_PASSWORD", TOWER_PASSWORD, 1);
  kamailio = start_proxy(proxy_settings());
  call_by(text("sip:rti.invalid proxy=%s ca=%s user=tower keepAlive=1000",
               proxy_uri(kamailio, transport), authority("ca")));
  udp_is_agreed("before");
}

static void restart_proxy(void) {
  struct kamailio_settings settings = proxy_settings();
  kamailio_stop(kamailio);
  kamailio = start_proxy(settings);
}

KAMAILIO_TEST(after_a_restart_of_the_proxy_a_refresh_an_offer_and_a_bye_get_through, TRANSPORTS) {
  focus = focus_start_timed("sip:127.0.0.1:0", 4);
  nat = nat_start(SOCK_STREAM, focus->port);
  call_through_proxy(_i);
  restart_proxy();
  nat_await(nat, NAT_UPDATES, nat_await(nat, NAT_UPDATES, 0) + 1);
  udp_is_agreed("after");
  ck_assert_uint_eq(focus->ends + focus->hang_ups, 0);
  caller_hang_up(call);
  focus_await(focus, &focus->ends, 1);
  finish();
}

/* Nothing but the closed connection prompts the caller. Over UDP there is nothing to mend. */
KAMAILIO_TEST(after_a_restart_of_the_proxy_the_focus_reaches_a_quiet_caller, TRANSPORTS) {
  focus = focus_start("sip:127.0.0.1:0");
  nat = _i == OVER_UDP ? NULL : nat_start(SOCK_STREAM, focus->port);
  call_through_proxy(_i);
  if (nat)
    nat_await(nat, NAT_ACKS, 2);
  restart_proxy();
  if (nat)
    nat_await(nat, NAT_ACKS, 3);
  the_focus_hangs_up(focus->last.id);
  finish();
}

KAMAILIO_TEST(a_bye_that_the_proxy_could_not_pass_on_is_learnt_of_when_it_is_back, 1) {
  focus = focus_start("sip:127.0.0.1:0");
  call_through_proxy(OVER_TCP);
  struct kamailio_settings settings = proxy_settings();
  kamailio_stop(kamailio);
  answerer_hang_up(focus->answerer, focus->last.id);
  kamailio = start_proxy(settings);
  focus_await(focus, &focus->hang_ups, 1);
  ck_assert_str_eq(caller_why_ended(call), "the server no longer knows the call");
  caller_hang_up(call);
  finish();
}
