/* The grace period: who can resume within it, and what happens when it ends. */
#include "channel/channel_private.h"
#include "client/rti.h"
#include "resuming/cutter.h"
#include "support/federation/puppet.h"

static plenum_rti *away, *other;
static plenum_object object;
static struct cutter *cutter;

static void set_scene(const char *settings) {
  away = join_as(connect_federate(new_federate(), NULL, settings), "Away");
  other = join_as_talker("Other");
  publish(away, "X", "a b");
  subscribe(away, "X", "a b");
  object = register_as(away, "X", "myX");
  expect(other, "discover myX");
  cutter = put_cutter_before(away);
}

static void cut_off(void) {
  await_log("\"Away\" of \"Exercise\" resumed");
  set_passage(cutter, CLOSED);
  await_log("waiting for federate \"Away\"");
}

static const char *tree(void) {
  char *json = NULL;
  assert_ok(plenum_describe_federation(other, FEDERATION, 0, &json));
  return kept(json);
}

TEST(what_is_sent_either_way_during_a_cut_arrives_after_it) {
  set_scene(NULL);
  cut_off();
  update(away, object, "a=meanwhile");
  assert_ok(plenum_acquire(other, object, ATTRIBUTES("b"), PLENUM_NO_TAG));
  while (!path_of(away).is_resuming)
    assert_ok(plenum_evoke(away, 0.01, NULL));
  assert_contains(tree(), "\"is_resuming\":true");
  assert_fails(plenum_join(connected(), FEDERATION, "Away"), PLENUM_FEDERATE_NAME_ALREADY_IN_USE,
               "Away");

  set_passage(cutter, OPEN);
  expect(other, "reflect myX a=meanwhile");
  expect(away, "release_requested myX b");
  ck_assert(owns(away, object, "a"));
  ck_assert_uint_eq(path_of(away).resumptions, 2);
  ck_assert_ptr_null(strstr(tree(), "\"is_resuming\":true"));
}

TEST(resigning_just_after_a_cut_is_no_loss) {
  set_scene(NULL);
  set_passage(cutter, CLOSED);
  set_passage(cutter, OPEN);
  assert_ok(plenum_resign(away, PLENUM_DELETE_OBJECTS));
  expect(other, "remove myX");
  assert_contains(await_log("the path of federate \"Away\""), "resumed 2 times");
  ck_assert_uint_eq(count_in_log("warning: "), 0);
}

TEST(after_the_grace_period_it_is_resigned_by_its_directive_and_both_sides_are_told) {
  venue_settings()->grace_seconds = 1;
  set_scene(NULL);
  assert_ok(plenum_set_resign_directive(away, PLENUM_DELETE_OBJECTS));
  cut_off();
  assert_fails(plenum_reserve_name(away, "n"), PLENUM_NOT_CONNECTED, "did not resume within 1 s");
  assert_contains(next_line(away), "connection_lost");
  expect(other, "remove myX");
  assert_contains(await_log("warning: lost federate \"Away\""), "did not resume within 1 s");
  join_as(connect_federate(away, NULL, NULL), "Away");
}

TEST(one_that_comes_back_too_late_is_told_why_it_was_lost) {
  venue_settings()->grace_seconds = 1;
  set_scene(NULL);
  assert_ok(enter(away, EXTRA_WHEN_JOINED)); /* which stops the library, as a debugger would */
  cut_off();
  await_log("warning: lost federate \"Away\"");
  set_passage(cutter, OPEN);
  leave(away, PLENUM_OK);
  assert_contains(next_line(away), "the server would not resume it: the other side closed the "
                                   "connection, and it did not resume within 1 s");
}

TEST(an_attempt_that_gets_no_answer_does_not_use_up_the_grace_period) {
  set_scene("timeout=60");
  set_passage(cutter, MUTE);
  await_resumptions(away, 2);
}

TEST(one_that_has_stopped_reading_for_its_backlog_still_notices_a_cut) {
  enum { BACKLOG = 4096 };
  set_scene(kept_text("backlog=%d", BACKLOG));
  plenum_object large = register_as(other, "X", "large");
  expect(away, "discover large");
  uint64_t full = path_of(away).stream_bytes_received + BACKLOG;
  const char *value = kept_text("a=%0*d", BACKLOG, 0);
  update(other, large, value);
  while (path_of(away).stream_bytes_received < full)
    assert_ok(plenum_evoke(other, 0.01, NULL));
  assert_ok(enter(away, EXTRA_WHEN_JOINED));
  acknowledge(&away->line->channel); /* so that it has nothing to write, and find out by */
  end_burst(away);
  assert_ok(leave(away, PLENUM_OK));

  cut_off();
  set_passage(cutter, OPEN);
  assert_contains(await_log("\"Away\""), "resumed from");
  assert_contains(next_line(away), "reflect large a=000");
}

TEST(what_a_sender_that_is_held_back_sent_before_it_was_lost_is_delivered) {
  static const uint8_t large[16 << 20];
  venue_settings()->grace_seconds = 1;
  venue_settings()->limits.backlog_bytes = 1 << 20;
  plenum_rti *slow = join("Slow");
  away = join_as_talker("Away");
  other = join("Other");
  subscribe(slow, "X", "a");
  subscribe(other, "X", "b");
  object = register_as(away, "X", "myX");
  expect(other, "discover myX");
  plenum_value values[] = {{member_named("a"), {large, sizeof large}},
                           {member_named("b"), BYTES("first")}};
  assert_ok(enter(slow, EXTRA_WHEN_JOINED));
  assert_ok(plenum_update(away, object, values, 2, PLENUM_NO_TAG));
  expect(other, "reflect myX b=first");
  update(away, object, "b=last");

  assert_ok(enter(away, EXTRA_WHEN_JOINED));
  end_burst(away);
  stream_abandon(away->line->channel.stream);
  expect(other, "reflect myX b=last");
  await_log("warning: lost federate \"Away\"");
  leave(away, PLENUM_OK);
  leave(slow, PLENUM_OK);
}

TEST(with_no_grace_a_cut_is_a_loss) {
  venue_settings()->grace_seconds = 0;
  other = join_as_talker("Other");
  struct process *puppet = start_puppet(PLENUM_DELETE_OBJECTS);
  expect(other, "discover puppetX");
  process_signal(puppet, SIGKILL);
  expect(other, "remove puppetX");
  ck_assert_uint_eq(count_in_log("waiting for"), 0);
}

/* The grace period is short so that a stall would be noticed soon, and the data fills TCP's window.
 */
TEST(a_pause_longer_than_the_grace_period_is_no_cut) {
  static const uint8_t large[1 << 20];
  venue_settings()->grace_seconds = 1;
  other = join_as_talker("Other");
  object = register_as(other, "X", "myX");
  struct process *puppet = start_puppet(PLENUM_DELETE_OBJECTS);
  expect(other, "discover puppetX");
  process_signal(puppet, SIGSTOP);
  for (int i = 0; i < 20; i++)
    assert_ok(plenum_update(other, object,
                            &(plenum_value){member_named("a"), {large, sizeof large}}, 1,
                            PLENUM_NO_TAG));
  assert_ok(plenum_evoke(other, 3.5, NULL));
  process_signal(puppet, SIGCONT);
  process_write(puppet, "\n");
  assert_contains(process_await_output(puppet, "status "), plenum_status_name(PLENUM_OK));
  ck_assert_uint_eq(count_in_log("waiting for"), 0);
}

TEST(behind_a_proxy_the_lack_of_a_pulse_is_a_cut) {
  venue_settings()->grace_seconds = 4;
  set_scene(NULL);
  assert_ok(enter(away, EXTRA_WHEN_JOINED));
  channel_allow_resuming(&away->line->channel, away->line->channel.grace, true);
  assert_ok(leave(away, PLENUM_OK));
  assert_ok(plenum_evoke(away, 2.5, NULL));
  ck_assert_uint_eq(path_of(away).resumptions, 1);
  set_passage(cutter, DEAF);
  update(away, object, "a=1");
  expect(other, "reflect myX a=1");
  ck_assert_uint_eq(path_of(away).resumptions, 2);
}

TEST(the_programs_own_event_loop_follows_the_new_connection) {
  set_scene(NULL);
  struct pollfd loop = {.events = POLLIN};
  assert_ok(plenum_descriptor(away, &loop.fd));
  cut_off();
  set_passage(cutter, OPEN);
  await_resumptions(away, 2);
  assert_ok(enter(away, EXTRA_WHEN_JOINED)); /* so that no thread of the library reads for it */
  assert_ok(plenum_acquire(other, object, ATTRIBUTES("b"), PLENUM_NO_TAG));
  ck_assert_int_eq(poll(&loop, 1, PATIENCE * 1000), 1);
  assert_ok(leave(away, PLENUM_OK));
  expect(away, "release_requested myX b");
}

enum {
  WITH_THE_TICKET,
  WITH_A_GUESS,
  AS_AN_OLD_ATTEMPT,
  AS_IF_NEW,
  WITHOUT_THE_CERTIFICATE,
  PAST_THE_END,
  WAYS
};

TEST(nobody_else_can_resume_and_trying_does_no_harm, .rows = WAYS) {
  static const char *const refusals[] = {
      "the call has ended",    "the call has ended",         "a later attempt",
      "the ticket is unknown", "certificate is not the one", "never sent"};
  setenv("PLENUM_PASSWORD", "so that it has a certificate", 1);
  set_scene("user=away");
  assert_ok(enter(away, EXTRA_WHEN_JOINED));
  struct call_answer answer = away->line->way_in.answer;
  struct message hello = {.type = MESSAGE_HELLO,
                          .text = _i == WITH_THE_TICKET ? answer.ticket : answer.secret,
                          .count = channel_bytes_read(&away->line->channel) +
                                   (_i == PAST_THE_END ? 1000 : 0),
                          .serial = _i == AS_AN_OLD_ATTEMPT ? 1
                                    : _i == AS_IF_NEW       ? 0
                                                            : 9};
  assert_ok(leave(away, PLENUM_OK));
  answer.port = cutter_server_port(cutter);
  if (_i == WITH_A_GUESS)
    answer.secret[5] = answer.secret[5] == '0' ? '1' : '0';
  struct stream *stream = NULL;
  assert_ok(exchange_dial(_i == WITHOUT_THE_CERTIFICATE ? &(struct exchange){0} : &away->exchange,
                          &answer, &hello, NEVER, &stream));
  assert_ok(stream_flush(stream));
  assert_contains(await_log("refused a channel"), refusals[_i]);
  stream_close(stream);
  update(away, object, "a=1");
  expect(other, "reflect myX a=1");
  ck_assert_uint_eq(path_of(away).resumptions, 1);
}

TEST(a_handover_that_is_accepted_during_a_cut_ends_once_for_each_side) {
  set_scene(NULL);
  plenum_lot lot = {.object = object, ATTRIBUTES("a"), VALUES("a=1")};
  assert_ok(plenum_hand_over(away, own_handle(other), &lot, 1, PLENUM_NO_TAG, 0, NULL));
  cut_off();
  expect(other, "ownership_offered myX a");
  assert_ok(plenum_acquire(other, object, ATTRIBUTES("a"), PLENUM_NO_TAG));
  expect(other, "reflect myX a=1");
  expect(other, "ownership_acquired myX a");
  set_passage(cutter, OPEN);
  assert_status(plenum_update(away, object, VALUES("a=2"), PLENUM_NO_TAG),
                PLENUM_ATTRIBUTE_NOT_OWNED);
  expect(away, "handover_ended 1 accepted out [myX a]");
  expect_nothing(away);
  expect_nothing(other);
}
