/* Federates and servers that go quiet. */
#include <sys/wait.h>

#include "support/federation.h"
#include "support/federation/bystanders.h"
#include "support/federation/puppet.h"

TEST(a_stopped_federate_survives_within_the_silence_limit_and_is_lost_after_it) {
  venue_settings()->silence_seconds = 2;
  start_bystanders();
  plenum_rti *a = join_as_talker("A");
  struct process *puppet = start_puppet(PLENUM_DELETE_OBJECTS);
  expect(a, "discover puppetX");

  process_signal(puppet, SIGSTOP);
  assert_ok(plenum_register_sync_point(a, "meanwhile", NULL, 0, PLENUM_NO_TAG));
  expect(a, "sync_point_registered meanwhile");
  expect(a, "sync_point_announced meanwhile");
  assert_ok(plenum_evoke(a, 0.7, NULL));
  process_signal(puppet, SIGCONT);
  process_await_output(puppet, "sync_point_announced");
  process_write(puppet, "\n");
  ck_assert_str_eq(process_await_output(puppet, "status "),
                   kept_text("status %s", plenum_status_name(PLENUM_OK)));

  process_signal(puppet, SIGSTOP);
  assert_contains(await_log("warning: lost federate \"Puppet\""),
                  "silent for more than the limit of 2 s");
  expect(a, "remove puppetX");
  process_signal(puppet, SIGCONT);
  process_await_output(puppet, "connection_lost");
  stop_bystanders();
}

/* A reply puts the server's next sign of life off by a tick. */
TEST(federates_that_seldom_call_or_never_evoke_survive_the_lowest_silence_limit) {
  venue_settings()->silence_seconds = 1;
  plenum_rti *busy = join("Busy"), *seldom = join("Seldom");
  for (int i = 0; i < 2; i++) {
    round_trip(seldom);
    assert_ok(plenum_evoke(seldom, 1.3, NULL));
  }
  expect_nothing(busy);
  expect_nothing(seldom);
  ck_assert_uint_eq(count_in_log("warning: "), 0);
}

TEST(a_call_to_a_stopped_server_fails_at_the_silence_limit) {
  struct process *plenumd = start_plenumd("[limits]\nsilence_seconds = 1\n");
  use_designator(plenumd->uri);
  plenum_rti *a = join("A");
  process_signal(plenumd, SIGSTOP);
  siginfo_t stop;
  ck_assert_int_eq(waitid(P_PID, (id_t)plenumd->id, &stop, WSTOPPED), 0);
  assert_fails(plenum_reserve_name(a, "n"), PLENUM_NOT_CONNECTED,
               "silent for more than the limit of 1 s");
  expect(a, "connection_lost reason=1");
  process_signal(plenumd, SIGCONT);
  stop_plenumd(plenumd);
}
