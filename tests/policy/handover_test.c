/* A handover's values go only to a role that may take and hear them. */
#include "policy/scene.h"

#define ROLE(name) "[role " name "]\nusers = " name "\nfederations = *\npublish = *\n"
#define GIVER ROLE("giver") "may = join\n"

static struct connection *giver, *taker;
static plenum_object car;

static void set_scene(const char *policy) {
  begin_scene();
  enforce(policy);
  giver = join_as_user("giver");
  taker = join_as_user("taker");
  assert_ok(federate_publish(giver->federate, stage.vehicle, &stage.speed, 1));
  assert_ok(federate_publish(taker->federate, stage.vehicle, &stage.speed, 1));
  car = register_vehicle(&stage, giver, NULL);
}

static void offer_to(plenum_federate receiver) {
  plenum_lot lot = {.object = car, .values = &(plenum_value){stage.speed, BYTES("secret")}, 1};
  assert_ok(
      federate_hand_over(giver->federate, &(struct handing){&lot, 1, .receiver = receiver}, NULL));
  network_settle(stage.network);
}

static plenum_event last_event(struct connection *connection, size_t *count) {
  plenum_event event, last = {0};
  network_settle(stage.network);
  for (*count = 0; federate_next_event(connection->federate, &event); ++*count)
    last = event;
  return last;
}

static void take_all(void) {
  size_t count = 0;
  ck_assert_int_eq(last_event(taker, &count).kind, PLENUM_EVENT_OWNERSHIP_OFFERED);
  plenum_attribute all[] = {FOM_PRIVILEGE, stage.speed};
  assert_ok(federate_acquire(taker->federate, &(struct selection){car, all, 2, PLENUM_NO_TAG}));
}

TEST(a_role_that_may_not_acquire_or_hear_it_is_unable_and_is_sent_nothing, .rows = 4) {
  bool is_named = _i / 2;
  size_t count = 0;
  set_scene(_i % 2 ? GIVER ROLE("taker") "may = join\nsubscribe = *\n"
                   : GIVER ROLE("taker") "may = join acquire\nsubscribe = Vehicle:position\n");
  plenum_federate handle = 0;
  assert_ok(federate_self(taker->federate, &handle));
  offer_to(is_named ? handle : 0);
  ck_assert_int_eq(last_event(giver, &count).outcome, PLENUM_RECEIVER_UNABLE);
  last_event(taker, &count);
  ck_assert_uint_eq(count, 0);
  ck_assert_str_eq(take_audit(), is_named ? "taker acquire\n" : "");
  end_scene();
}

TEST(a_role_that_is_taken_away_during_the_offer_does_not_get_the_floors, .rows = 2) {
  size_t count = 0;
  set_scene(GIVER ROLE("taker") "may = join acquire\nsubscribe = *\n");
  offer_to(0);
  if (_i)
    enforce(GIVER ROLE("taker") "may = join acquire\n");
  take_all();
  ck_assert_int_eq(last_event(giver, &count).outcome,
                   _i ? PLENUM_RECEIVER_UNABLE : PLENUM_ACCEPTED);
  ck_assert_int_eq(last_event(taker, &count).kind,
                   _i ? PLENUM_EVENT_OWNERSHIP_UNAVAILABLE : PLENUM_EVENT_OWNERSHIP_ACQUIRED);
  end_scene();
}

TEST(requesting_needs_the_right_to_acquire) {
  set_scene(GIVER ROLE("taker") "may = join\nsubscribe = *\n");
  assert_fails(federate_request_handover(taker->federate, &car, 1, PLENUM_NO_TAG, 0, NULL),
               PLENUM_UNAUTHORIZED, "acquire attributes");
  ck_assert_str_eq(take_audit(), "taker acquire\n");
  end_scene();
}
