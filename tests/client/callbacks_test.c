#include <poll.h>
#include <pthread.h>

#include "channel/clock.h"
#include "support/federation.h"
#include "support/federation/bystanders.h"

static const plenum_callback_model models[] = {PLENUM_EVOKED, PLENUM_IMMEDIATE};

static void queue_callbacks(plenum_rti *rti, int count) {
  for (int i = 0; i < count; i++)
    assert_ok(plenum_reserve_name(rti, kept_text("n%d", i)));
}

static size_t count_callbacks(plenum_rti *rti) {
  return transcript_count(transcript_of(rti), "");
}

TEST(evoke_runs_one_callback_and_evoke_many_runs_those_that_wait) {
  plenum_rti *a = join("A");
  bool more = false;
  queue_callbacks(a, 4);
  ck_assert_uint_eq(count_callbacks(a), 0);
  assert_ok(plenum_evoke(a, 0, &more));
  ck_assert(more && count_callbacks(a) == 1);
  assert_ok(plenum_evoke_many(a, 0, 0, &more));
  ck_assert(more && count_callbacks(a) == 2);
  assert_ok(plenum_evoke_many(a, 0, 1e9, &more));
  ck_assert(!more && count_callbacks(a) == 4);
}

TEST(evoking_with_nothing_to_do_waits_for_as_long_as_it_was_asked, .rows = 2) {
  plenum_rti *a = join_with_callbacks("A", .model = models[_i]);
  bool more = true;
  uint64_t start = clock_now();
  assert_ok(plenum_evoke(a, 0.01, &more));
  assert_ok(plenum_evoke_many(a, 0.01, 1e9, &more));
  ck_assert_uint_ge(clock_now() - start, 20 * MILLISECOND);
  ck_assert(!more);
}

static void note_thread(void *thread, const plenum_event *event) {
  *(pthread_t *)thread = pthread_self();
  record(NULL, event);
}

TEST(the_model_decides_which_thread_runs_callbacks, .rows = 2) {
  static pthread_t thread;
  plenum_rti *a =
      join_with_callbacks("A", .model = models[_i], .context = &thread, .other = note_thread);
  queue_callbacks(a, 1);
  expect(a, "name_reserved n0");
  ck_assert((pthread_equal(thread, pthread_self()) != 0) == (models[_i] == PLENUM_EVOKED));
}

TEST(callbacks_queue_up_while_they_are_disabled, .rows = 2) {
  plenum_rti *a = join_with_callbacks("A", .model = models[_i], .other = record);
  bool more = true;
  assert_ok(plenum_disable_callbacks(a));
  queue_callbacks(a, 2);
  assert_ok(plenum_evoke_many(a, 0.01, 0.01, &more));
  ck_assert(!more && count_callbacks(a) == 0);
  assert_ok(plenum_enable_callbacks(a));
  expect(a, "name_reserved n0");
  expect(a, "name_reserved n1");
  expect_nothing(a);
}

/* The event must outlast the calls, the one that waits for a reply among them. */
static void echo(void *context, const plenum_event *event) {
  assert_ok(plenum_publish_interaction(event->rti, event->interaction_class));
  assert_ok(plenum_send(event->rti, event->interaction_class, event->values, event->value_count,
                        event->tag));
  record(context, event);
}

TEST(a_callback_can_call_services, .rows = 2) {
  plenum_rti *a = join("A"), *b = join_with_callbacks("B", .model = models[_i], .receive = echo);
  plenum_interaction_class ping = interaction_named("Ping");
  assert_ok(plenum_publish_interaction(a, ping));
  assert_ok(plenum_subscribe_interaction(a, ping));
  assert_ok(plenum_subscribe_interaction(b, ping));
  for (int i = 0; i < 100; i++)
    assert_ok(plenum_send(a, ping, VALUES(kept_text("p=%01000d", i)), TAG("t")));
  for (int i = 0; i < 100; i++) {
    expect(b, kept_text("receive Ping p=%01000d tag=t (A)", i));
    expect(a, kept_text("receive Ping p=%01000d tag=t (B)", i));
  }
}

static void try_forbidden_calls(void *context, const plenum_event *event) {
  const plenum_status forbidden = PLENUM_CALL_NOT_ALLOWED_FROM_WITHIN_CALLBACK;
  assert_fails(plenum_connect(event->rti, "embedded:", NULL), forbidden, "connect");
  assert_fails(plenum_disconnect(event->rti), forbidden, "disconnect");
  assert_fails(plenum_join(event->rti, FEDERATION, "B"), forbidden, "join");
  assert_fails(plenum_resign(event->rti, PLENUM_NO_ACTION), forbidden, "resign");
  assert_fails(plenum_evoke(event->rti, 0, NULL), forbidden, "evoke");
  assert_fails(plenum_evoke_many(event->rti, 0, 0, NULL), forbidden, "evoke");
  record(context, event);
}

TEST(a_callback_cannot_connect_disconnect_join_resign_or_evoke, .rows = 2) {
  plenum_rti *a = join_with_callbacks("A", .model = models[_i], .other = try_forbidden_calls);
  queue_callbacks(a, 1);
  expect(a, "name_reserved n0");
  assert_ok(plenum_resign(a, PLENUM_NO_ACTION));
}

static void pick_values(void *context, const plenum_event *event) {
  const plenum_bytes *value = plenum_event_value(event, member_named("b"));
  ck_assert(value && value->size == 1 && *(const char *)value->data == '2');
  ck_assert_ptr_null(plenum_event_value(event, member_named("c")));
  ck_assert(!event->label && !event->attribute_count && !event->interaction_class);
  ++*(int *)context;
}

TEST(a_callback_of_its_own_comes_before_the_one_for_all_others) {
  static int reflections;
  plenum_rti *a = join_as_talker("A");
  plenum_rti *b =
      join_with_callbacks("B", .context = &reflections, .reflect = pick_values, .other = record);
  subscribe(b, "X", "a b");
  update(a, register_as(a, "X", "myX"), "a=1 b=2");
  expect(b, "discover myX");
  expect_nothing(b);
  ck_assert_int_eq(reflections, 1);
}

static void fail_test(void *context, const plenum_event *event) {
  (void)context;
  ck_abort_msg("%s was read from beyond the table", plenum_event_name(event->kind));
}

TEST(the_table_of_an_older_program_is_read_only_as_far_as_its_size) {
  plenum_callbacks older = {.size = offsetof(plenum_callbacks, name_refused),
                            .name_reserved = record,
                            .name_refused = fail_test};
  plenum_rti *a = join_as(connect_federate(new_federate(), &older, NULL), "A");
  older.name_reserved = fail_test;
  queue_callbacks(a, 1);
  queue_callbacks(a, 1);
  expect(a, "name_reserved n0");
  expect_nothing(a);
}

static bool is_readable(int descriptor, int seconds) {
  return poll(&(struct pollfd){descriptor, POLLIN, 0}, 1, seconds * 1000) == 1;
}

static void poll_until_callbacks(plenum_rti *rti, int descriptor, size_t count) {
  while (count_callbacks(rti) < count) {
    ck_assert(is_readable(descriptor, PATIENCE));
    assert_ok(plenum_evoke(rti, 0, NULL));
  }
}

TEST(one_descriptor_drives_an_event_loop_through_every_membership) {
  plenum_rti *a = join_as_talker("A"), *b = new_federate();
  plenum_object object = register_as(a, "X", "myX");
  int descriptor = -1, again = -1;
  assert_ok(plenum_descriptor(b, &descriptor));
  for (size_t round = 1; round <= 2; round++) {
    subscribe(join_as(connect_federate(b, NULL, NULL), "B"), "X", "a");
    for (int i = 0; i < 99; i++)
      update(a, object, "a=1");
    poll_until_callbacks(b, descriptor, 100 * round);
    assert_ok(plenum_reserve_name(b, "dropped"));
    ck_assert(is_readable(descriptor, 0));
    assert_ok(plenum_resign(b, PLENUM_NO_ACTION));
    ck_assert(!is_readable(descriptor, 0));
    assert_ok(plenum_disconnect(b));
  }
  assert_ok(plenum_descriptor(b, &again));
  ck_assert_int_eq(again, descriptor);
}

TEST(the_descriptor_tells_of_a_lost_connection_and_then_rests) {
  plenum_rti *a = join("A");
  int descriptor = -1;
  assert_ok(plenum_descriptor(a, &descriptor));
  close_venue();
  poll_until_callbacks(a, descriptor, 1);
  expect(a, "connection_lost reason=1");
  ck_assert(!is_readable(descriptor, 0));
}

TEST(the_descriptor_rests_while_disabled_callbacks_fill_the_backlog) {
  plenum_rti *a = join_as_talker("A");
  plenum_rti *b = join_as(connect_federate(new_federate(), NULL, "backlog=1"), "B");
  int descriptor = -1;
  subscribe(b, "X", "a");
  assert_ok(plenum_descriptor(b, &descriptor));
  assert_ok(plenum_disable_callbacks(b));
  plenum_object object = register_as(a, "X", "myX");
  for (int i = 0; i < 2; i++) {
    update(a, object, "a=1");
    round_trip(a);
    assert_ok(plenum_evoke(b, 0.02, NULL));
  }
  ck_assert(!is_readable(descriptor, 0));
  assert_ok(plenum_enable_callbacks(b));
  poll_until_callbacks(b, descriptor, 3);
}

TEST(the_tail_of_a_burst_arrives_with_no_further_call_by_its_sender) {
  static atomic_size_t received;
  plenum_rti *a = join_as_talker("A");
  plenum_rti *b = join_with_callbacks("B", .context = &received, .reflect = count_in_order);
  subscribe(b, "X", "a");
  plenum_object object = register_as(a, "X", "myX");
  plenum_attribute attribute = member_named("a");
  /* So many bursts that tails which waited for a heartbeat would run the test out of time. */
  for (size_t sent = 0, burst = 0; burst < 400; burst++) {
    for (size_t i = 0; i < 2 + burst % 50; i++)
      update_numbered(a, object, attribute, sent++, 64);
    await_count(b, &received, sent);
  }
}
