/* A subscriber that does not evoke. */
#include "channel/thread.h"
#include "support/federation.h"
#include "support/federation/bystanders.h"

enum {
  SERVER_BACKLOG = 256 << 10,
  UPDATE_SIZE = 16 << 10,
  /* Far more than the backlogs and the buffers of two connections hold. */
  TOO_MANY = (256 << 20) / UPDATE_SIZE,
  ROUNDS_OF_A_STALL = 200
};

static plenum_rti *source, *slow, *prompt;
static plenum_object object;
static plenum_attribute attribute;
static atomic_size_t sent, heard_slowly, heard_promptly;
static atomic_bool must_stop;
static pthread_t flooder;

static void set_scene(void) {
  venue_settings()->limits.backlog_bytes = SERVER_BACKLOG;
  start_bystanders();
  source = join_as_talker("Source");
  slow =
      join_as(connect_federate(new_federate(),
                               PLENUM_CALLBACKS(.context = &heard_slowly, .reflect = count_in_order,
                                                .connection_lost = record),
                               "backlog=65536"),
              "Slow");
  prompt = join_with_callbacks("Prompt", .model = PLENUM_IMMEDIATE, .context = &heard_promptly,
                               .reflect = count_in_order);
  subscribe(slow, "X", "a");
  subscribe(prompt, "X", "a");
  object = register_as(source, "X", "myX");
  attribute = member_named("a");
}

static void send_one(void) {
  update_numbered(source, object, attribute, sent, UPDATE_SIZE);
  sent++;
}

static void *flood(void *unused) {
  while (!must_stop) {
    send_one();
    if (sent > TOO_MANY)
      ck_abort_msg("the sender was never slowed");
  }
  return unused;
}

static void start_flood(void) {
  assert_ok(thread_start(&flooder, "flooder", flood, NULL));
}

/* The bystanders are the clock, so this also shows that they are not held up. */
static void flood_until_stalled(void) {
  start_flood();
  for (size_t before = SIZE_MAX; before != sent; await_bystanders(ROUNDS_OF_A_STALL))
    before = sent;
  must_stop = true;
}

static void expect_the_others_to_lose_nothing(void) {
  pthread_join(flooder, NULL);
  round_trip(source);
  await_count(prompt, &heard_promptly, sent);
  stop_bystanders();
}

TEST(a_slow_subscriber_first_queues_then_slows_its_senders_and_loses_nothing) {
  set_scene();
  while (sent < SERVER_BACKLOG / UPDATE_SIZE - 1)
    send_one();
  round_trip(source);
  await_count(prompt, &heard_promptly, sent);

  flood_until_stalled();
  await_count(slow, &heard_slowly, sent + 1);
  expect_the_others_to_lose_nothing();
  await_count(slow, &heard_slowly, sent);
  ck_assert_uint_eq(count_in_log("warning: "), 0);
}

TEST(a_subscriber_that_stays_behind_is_declared_lost_and_its_senders_go_on) {
  venue_settings()->silence_seconds = 2;
  set_scene();
  start_flood();
  assert_contains(await_log("warning: lost federate \"Slow\""),
                  "it fell behind: its backlog reached the limit of 262144 bytes");
  must_stop = true;
  expect_the_others_to_lose_nothing();
  assert_contains(next_line(slow), "it fell behind");
  ck_assert_uint_gt(heard_slowly, 0);
  ck_assert_uint_eq(count_in_log("warning: "), 1);
}

TEST(senders_go_on_when_the_subscriber_that_slowed_them_is_freed) {
  set_scene();
  flood_until_stalled();
  free_federate(slow);
  expect_the_others_to_lose_nothing();
}

TEST(a_request_behind_a_full_backlog_names_the_limit) {
  set_scene();
  flood_until_stalled();
  assert_fails(plenum_reserve_name(slow, "n"), PLENUM_NOT_CONNECTED,
               "callbacks that have not been evoked reached the limit of 65536 bytes");
  expect_the_others_to_lose_nothing();
}

TEST(a_federate_with_a_full_backlog_can_still_resign) {
  set_scene();
  flood_until_stalled();
  assert_ok(plenum_resign(slow, PLENUM_NO_ACTION));
  expect_the_others_to_lose_nothing();
  ck_assert_uint_eq(count_in_log("warning: "), 0);
}
