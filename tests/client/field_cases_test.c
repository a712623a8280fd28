/* Faults that users of other RTIs have reported. Those of FOMs are in modules_test.c, and those of
 * large values in sizes_test.c. */
#include <glob.h>
#include <unistd.h>

#include "channel/thread.h"
#include "support/federation.h"
#include "support/federation/bystanders.h"
#include "support/federation/puppet.h"

enum { ROUNDS = 200 };

static atomic_size_t acquisitions, owners = 1;

static void give_and_ask_back(void *context, const plenum_event *event) {
  (void)context;
  size_t count = 0;
  if (acquisitions >= ROUNDS)
    return;
  owners--;
  assert_ok(plenum_divest_if_wanted(event->rti, event->object, event->attributes, 1, PLENUM_NO_TAG,
                                    NULL, &count));
  ck_assert_uint_eq(count, 1);
  assert_ok(plenum_acquire(event->rti, event->object, event->attributes, 1, PLENUM_NO_TAG));
}

static void use_attribute(void *context, const plenum_event *event) {
  (void)context;
  ck_assert_uint_eq(++owners, 1);
  assert_ok(plenum_update(event->rti, event->object,
                          &(plenum_value){.handle = event->attributes[0]}, 1, PLENUM_NO_TAG));
  acquisitions++;
}

TEST(an_attribute_that_is_asked_back_at_once_always_has_one_owner) {
  plenum_rti *players[2];
  for (size_t i = 0; i < COUNT_OF(players); i++) {
    players[i] = join_with_callbacks(
        i ? "B" : "A", .model = PLENUM_IMMEDIATE, .name_reserved = record, .discover = record,
        .release_requested = give_and_ask_back, .ownership_acquired = use_attribute);
    publish(players[i], "X", "a");
    subscribe(players[i], "X", "a");
  }
  plenum_object ball = register_as(players[0], "X", "ball");
  expect(players[1], "discover ball");
  assert_ok(plenum_acquire(players[1], ball, ATTRIBUTES("a"), PLENUM_NO_TAG));
  await_count(players[0], &acquisitions, ROUNDS);
  ck_assert(owns(players[ROUNDS % 2], ball, "a") && !owns(players[1 - ROUNDS % 2], ball, "a"));
}

TEST(a_federation_outlasts_its_last_member_until_it_is_destroyed) {
  plenum_rti *a = join("A"), *b = join("B");
  assert_ok(plenum_resign(a, PLENUM_NO_ACTION));
  assert_fails(plenum_destroy_federation(a, FEDERATION), PLENUM_FEDERATES_CURRENTLY_JOINED,
               "\"B\"");
  assert_ok(plenum_resign(b, PLENUM_NO_ACTION));
  assert_ok(plenum_join(a, FEDERATION, "A"));
  assert_ok(plenum_resign(a, PLENUM_NO_ACTION));
  assert_ok(plenum_destroy_federation(b, FEDERATION));
}

TEST(a_federate_that_joins_again_under_its_name_meets_nothing_left_over) {
  plenum_rti *a = join("A"), *b = join_as_talker("B");
  plenum_object theirs = register_as(b, "X", "theirX"), mine = 0;
  for (int run = 0; run < 3; run++) {
    expect_nothing(a);
    assert_status(plenum_find_object(a, "theirX", &theirs), PLENUM_OBJECT_INSTANCE_NOT_KNOWN);
    assert_status(plenum_register(a, class_named("X"), NULL, &mine),
                  PLENUM_OBJECT_CLASS_NOT_PUBLISHED);
    publish(a, "X", "a");
    assert_status(plenum_register(a, class_named("X"), "myX", &mine),
                  PLENUM_OBJECT_INSTANCE_NAME_NOT_RESERVED);
    register_as(a, "X", "myX");
    subscribe(a, "X", "a");
    expect(a, "discover theirX");
    update(b, theirs, "a=unheard");
    round_trip(b);

    assert_ok(plenum_resign(a, PLENUM_CANCEL_THEN_DELETE_THEN_DIVEST));
    assert_status(plenum_resign(a, PLENUM_NO_ACTION), PLENUM_FEDERATE_NOT_EXECUTION_MEMBER);
    expect(b, "discover myX");
    expect(b, "remove myX");
    join_as(a, "A");
  }
}

/* sofia-sip opens /dev/urandom once, for the life of the process. */
static size_t count_files(const char *pattern) {
  glob_t found;
  size_t count = 0;
  ck_assert_int_eq(glob(pattern, 0, NULL, &found), 0);
  for (size_t i = 0; i < found.gl_pathc; i++) {
    char target[64] = "";
    count += readlink(found.gl_pathv[i], target, sizeof target - 1) < 0 ||
             strcmp(target, "/dev/urandom") != 0;
  }
  globfree(&found);
  return count;
}

static void *do_nothing(void *nothing) {
  return nothing;
}

#define THREADS "/proc/self/task/*"
#define DESCRIPTORS "/proc/self/fd/*"

/* A thread that has been joined is listed for a moment longer. */
static void await_thread_count(size_t count) {
  while (count_files(THREADS) > count)
    sched_yield();
}

TEST(no_thread_or_descriptor_is_left_after_disconnecting, .rows = 2) {
  struct process *plenumd = start_plenumd(NULL);
  use_designator(_i ? "embedded:" : plenumd->uri);
  /* A sanitizer may start a thread of its own along with the first. */
  pthread_t first;
  assert_ok(thread_start(&first, "test", do_nothing, NULL));
  pthread_join(first, NULL);
  size_t threads = count_files(THREADS), descriptors = count_files(DESCRIPTORS);

  plenum_rti *a = join_with_callbacks("A", .model = PLENUM_IMMEDIATE);
  ck_assert_uint_ge(count_files(THREADS), threads + 2);
  ck_assert_uint_gt(count_files(DESCRIPTORS), descriptors);
  assert_ok(plenum_resign(a, PLENUM_NO_ACTION));
  assert_ok(plenum_destroy_federation(a, FEDERATION));
  assert_ok(plenum_disconnect(a));
  ck_assert_uint_eq(count_files(DESCRIPTORS), descriptors);
  await_thread_count(threads);
  stop_plenumd(plenumd);
}

TEST(a_newcomer_that_subscribes_twice_without_evoking_discovers_each_object_once, .rows = 2) {
  plenum_rti *a = join("A");
  publish(a, "Y", "a b c");
  plenum_object object = register_as(a, "Y", "myY");
  round_trip(a);
  plenum_rti *late = join("Late");
  subscribe(late, _i ? "X" : "Y", "a");
  subscribe(late, _i ? "Y" : "X", "a b");
  subscribe(late, "Y", "c");
  update(a, object, "a=1");
  expect(late, "discover myY");
  expect(late, "reflect myY a=1");
  expect_nothing(late);
}

TEST(everyone_learns_what_the_directive_of_a_killed_federate_did, .rows = 2) {
  venue_settings()->grace_seconds = 1;
  start_bystanders();
  plenum_rti *others[] = {join_as_talker("A"), join_as_talker("B"), join_as_talker("C")};
  struct process *puppet = start_puppet(_i ? PLENUM_DELETE_OBJECTS : PLENUM_NO_ACTION);
  process_signal(puppet, SIGKILL);
  for (size_t i = 0; i < COUNT_OF(others); i++) {
    expect(others[i], "discover puppetX");
    expect(others[i],
           _i ? "remove puppetX (X, Puppet)" : "ownership_offered puppetX " PRIVILEGE " a b");
    expect_nothing(others[i]);
  }
  await_log("warning: lost federate \"Puppet\" of \"Exercise\"");
  join("Puppet");
  stop_bystanders();
}
