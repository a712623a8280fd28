#include <semaphore.h>

#include "channel/thread.h"
#include "support/federation.h"
#include "support/federation/bystanders.h"

enum { THREADS = 4, UPDATES = 2000 };

static plenum_rti *a, *b;
static plenum_object objects[THREADS];
static plenum_attribute attribute;
static atomic_size_t received[THREADS], total;
static atomic_bool is_in_callback;

static void run_on_threads(void *(*run)(void *index)) {
  static size_t indexes[THREADS];
  pthread_t threads[THREADS];
  for (size_t i = 0; i < THREADS; i++) {
    indexes[i] = i;
    assert_ok(thread_start(&threads[i], "test", run, &indexes[i]));
  }
  for (size_t i = 0; i < THREADS; i++)
    pthread_join(threads[i], NULL);
}

static void count_alone(void *context, const plenum_event *event) {
  (void)context;
  if (atomic_exchange(&is_in_callback, true))
    ck_abort_msg("two callbacks are running");
  for (size_t i = 0; i < THREADS; i++)
    if (objects[i] == event->object)
      count_in_order(&received[i], event);
  is_in_callback = false;
  total++;
}

static void *send_ask_and_evoke(void *argument) {
  size_t index = *(size_t *)argument;
  char *own_name = format_text("nobody %zu", index);
  for (size_t i = 0; i < UPDATES; i++) {
    update_numbered(a, objects[index], attribute, i, 64);
    if (i % 50)
      continue;
    assert_fails(plenum_find_federate(i % 100 ? a : b, own_name, &(plenum_federate){0}),
                 PLENUM_NAME_NOT_FOUND, own_name);
    assert_ok(plenum_evoke_many(b, 0, 0.001, NULL));
  }
  await_count(b, &total, (size_t)THREADS * UPDATES);
  free(own_name);
  return NULL;
}

TEST(threads_share_federates_and_each_keeps_its_order_and_its_errors, .rows = 2) {
  a = join_as_talker("A");
  attribute = member_named("a");
  for (size_t i = 0; i < THREADS; i++)
    assert_ok(plenum_register(a, class_named("X"), NULL, &objects[i]));
  b = join_with_callbacks("B", .model = _i ? PLENUM_IMMEDIATE : PLENUM_EVOKED,
                          .reflect = count_alone);
  subscribe(b, "X", "a");
  run_on_threads(send_ask_and_evoke);
  for (size_t i = 0; i < THREADS; i++)
    ck_assert_uint_eq(received[i], UPDATES);
}

static void *come_and_go(void *argument) {
  char *federation = format_text("Exercise %zu", *(size_t *)argument);
  for (int i = 0; i < 5; i++) {
    plenum_rti *rti = plenum_new();
    assert_ok(plenum_connect(rti, next_designator(), PLENUM_CALLBACKS(.model = PLENUM_IMMEDIATE)));
    assert_ok(plenum_create_federation_with(rti, federation, &test_fom, 1, NULL, NULL));
    assert_ok(plenum_join(rti, federation, "A"));
    assert_ok(plenum_resign(rti, PLENUM_NO_ACTION));
    assert_ok(plenum_destroy_federation(rti, federation));
    plenum_free(rti);
  }
  free(federation);
  return NULL;
}

TEST(federates_come_and_go_on_several_threads_at_once, .rows = 2) {
  use_designator(_i ? "embedded:" : next_designator());
  run_on_threads(come_and_go);
  a = connected();
  assert_ok(plenum_list_federations(a));
  expect(a, "federations_listed");
}

static void *evoke_for_ever(void *rti) {
  assert_ok(plenum_evoke(rti, 1e12, NULL));
  return NULL;
}

TEST(a_thread_that_waits_in_evoke_gets_what_another_threads_call_brings) {
  a = connected();
  pthread_t thread;
  assert_ok(thread_start(&thread, "test", evoke_for_ever, a));
  assert_ok(plenum_reserve_name(join_as(a, "A"), "n"));
  pthread_join(thread, NULL);
  ck_assert_str_eq(transcript_take(transcript_of(a), 0), "name_reserved n");
}

static sem_t has_begun;

static void linger(void *context, const plenum_event *event) {
  sem_post(&has_begun);
  /* The connection is marked as ended before disconnect waits. */
  while (plenum_self(event->rti, &(plenum_federate){0}) != PLENUM_NOT_CONNECTED)
    sched_yield();
  record(context, event);
}

TEST(disconnect_waits_for_a_callback_that_is_running) {
  sem_init(&has_begun, 0, 0);
  a = join_with_callbacks("A", .model = PLENUM_IMMEDIATE, .other = linger);
  assert_ok(plenum_reserve_name(a, "running"));
  assert_ok(plenum_reserve_name(a, "dropped"));
  sem_wait(&has_begun);
  assert_ok(plenum_resign(a, PLENUM_NO_ACTION));
  assert_ok(plenum_disconnect(a));
  ck_assert_str_eq(transcript_take(transcript_of(a), 0), "name_reserved running");
  ck_assert_ptr_null(transcript_take(transcript_of(a), 0));
}
