/* Work that the focus does in slices, while other federates carry on. */
#include "rti/stage.h"

/* Several slices' worth, and several leases'. */
enum { OBJECTS = 15000 };

struct crowd {
  struct stage stage;
  struct connection *publisher, *latecomer;
  ARRAY(plenum_object) objects; /* 0 for one that has been deleted */
  size_t interruptions;
};

static void gather(struct crowd *crowd, struct focus_limits limits) {
  *crowd = (struct crowd){.stage = open_stage(limits)};
  crowd->stage.network->owner = crowd;
  crowd->publisher = enter_publisher(&crowd->stage, "publisher");
  crowd->latecomer = enter(&crowd->stage, "latecomer");
  while (crowd->objects.count < OBJECTS)
    array_push(&crowd->objects, register_vehicle(&crowd->stage, crowd->publisher, NULL));
  network_settle(crowd->stage.network);
}

static void disperse(struct crowd *crowd) {
  network_free(crowd->stage.network);
  array_free(&crowd->objects);
}

static void send_everything(struct connection *connection) {
  while (connection_step_up(connection))
    continue;
}

static void receive_everything(struct connection *connection) {
  while (connection_step_down(connection))
    continue;
}

static void update_all(struct crowd *crowd, const char *text) {
  ARRAY_EACH (object, &crowd->objects)
    if (*object)
      assert_ok(update_position(&crowd->stage, crowd->publisher, *object, bytes_of_text(text)));
}

/* The deletions fall on both sides of where the survey stands, and on its last object. */
static void meddle(struct crowd *crowd) {
  size_t count = crowd->objects.count;
  for (size_t i = 0; i < count; i++) {
    plenum_object *object = &crowd->objects.items[i];
    if (*object && (i % 8 == crowd->interruptions || i == OBJECTS - 1)) {
      assert_ok(federate_delete(crowd->publisher->federate, *object, PLENUM_NO_TAG));
      *object = 0;
    }
  }
  array_push(&crowd->objects, register_vehicle(&crowd->stage, crowd->publisher, NULL));
  update_all(crowd, "meanwhile");
  send_everything(crowd->publisher);
  crowd->interruptions++;
}

static bool meddle_between_slices(struct connection *waiting) {
  struct crowd *crowd = waiting->network->owner;
  send_everything(waiting);
  receive_everything(waiting);
  if (waiting->uplink.awaits_reply)
    meddle(crowd);
  network_step(waiting->network);
  return true;
}

enum acquaintance { STRANGER, DISCOVERED, UP_TO_DATE, REMOVED };

/* Returns false if the event comes out of turn. */
static bool follow(enum acquaintance *state, const plenum_event *event) {
  bool is_known = *state == DISCOVERED || *state == UP_TO_DATE;
  if (event->kind == PLENUM_EVENT_DISCOVER)
    return (*state)++ == STRANGER;
  if (event->kind == PLENUM_EVENT_REMOVE)
    *state = REMOVED;
  else if (bytes_equal(event->values[0].bytes, bytes_of_text("last")))
    *state = UP_TO_DATE;
  return is_known;
}

/* Every object that is left has been discovered once and has its last value; no other is known. */
static void check_latecomer(struct crowd *crowd) {
  update_all(crowd, "last");
  network_settle(crowd->stage.network);
  plenum_object limit = (plenum_object)100 * OBJECTS;
  enum acquaintance *states = NEW_ARRAY(enum acquaintance, limit);
  size_t wrong = 0;
  for (plenum_event event; federate_next_event(crowd->latecomer->federate, &event);)
    wrong += event.object >= limit || !follow(&states[event.object], &event);
  ck_assert_uint_eq(wrong, 0);
  ARRAY_EACH (object, &crowd->objects) {
    wrong += *object && states[*object] != UP_TO_DATE;
    states[*object] = REMOVED;
  }
  for (plenum_object object = 0; object < limit; object++)
    wrong += states[object] != STRANGER && states[object] != REMOVED;
  ck_assert_uint_eq(wrong, 0);
  free(states);
}

TEST(a_late_subscriber_discovers_a_crowd_that_changes_between_slices) {
  struct crowd crowd;
  gather(&crowd, FOCUS_DEFAULT_LIMITS);
  crowd.stage.network->tap.step = meddle_between_slices;
  subscribe_to_position(&crowd.stage, crowd.latecomer);
  crowd.stage.network->tap.step = NULL;
  ck_assert_uint_ge(crowd.interruptions, 2);
  check_latecomer(&crowd);
  disperse(&crowd);
}

TEST(a_seat_taken_by_invitation_brings_the_whole_crowd) {
  struct crowd crowd;
  gather(&crowd, FOCUS_DEFAULT_LIMITS);
  struct connection *caller = connection_new(crowd.stage.network);
  assert_ok(connection_dial(caller, (struct invitation){ADMIT_MEMBER, FEDERATION, "caller",
                                                        "Vehicle", "position", .role = LISTENER}));
  while (focus_work(crowd.stage.network->focus))
    continue;
  ck_assert_ptr_eq(focus_next_written(crowd.stage.network->focus), caller);
  ck_assert_uint_eq(take_frames(&caller->to_federate, MESSAGE_REGISTER) +
                        take_frames(&caller->outbox, MESSAGE_REGISTER),
                    OBJECTS);
  disperse(&crowd);
}

TEST(a_request_for_a_class_reaches_the_owner_once_for_each_object) {
  struct crowd crowd;
  gather(&crowd, FOCUS_DEFAULT_LIMITS);
  assert_ok(federate_request_class_update(crowd.latecomer->federate, crowd.stage.vehicle,
                                          &crowd.stage.position, 1, bytes_of_text("why")));
  network_settle(crowd.stage.network);
  size_t asked = 0, wrong = 0;
  for (plenum_event event; federate_next_event(crowd.publisher->federate, &event); asked++)
    wrong += asked >= OBJECTS || event.kind != PLENUM_EVENT_PROVIDE_UPDATE ||
             event.object != crowd.objects.items[asked] ||
             !bytes_equal(event.tag, bytes_of_text("why"));
  ck_assert_uint_eq(asked, OBJECTS);
  ck_assert_uint_eq(wrong, 0);
  disperse(&crowd);
}

static void send_subscription(const struct crowd *crowd) {
  uint8_t binding[] = {0, (uint8_t)crowd->stage.position, 0};
  message_write(&crowd->latecomer->to_focus,
                &(struct message){MESSAGE_DECLARE_CLASS, .class = crowd->stage.vehicle,
                                  .bindings = {binding, sizeof binding}});
  send_everything(crowd->latecomer);
}

TEST(a_survey_waits_for_a_subscriber_that_has_fallen_behind) {
  struct crowd crowd;
  struct focus_limits limits = FOCUS_DEFAULT_LIMITS;
  limits.backlog_bytes = 20000;
  gather(&crowd, limits);
  struct focus *focus = crowd.stage.network->focus;
  struct queue *outbox = &crowd.latecomer->outbox;
  crowd.latecomer->is_stalled = true;
  send_subscription(&crowd);
  ck_assert_ptr_eq(focus_next_congested(focus), crowd.latecomer);

  size_t introduced = 0, pauses = 0;
  for (; queue_waiting(outbox) > limits.backlog_bytes; pauses++) {
    uint64_t written = outbox->written;
    ck_assert(!focus_work(focus));
    ck_assert_uint_eq(outbox->written, written);
    introduced += take_frames(outbox, MESSAGE_REGISTER);
    focus_work(focus);
  }
  ck_assert_uint_ge(pauses, 2);
  ck_assert_uint_eq(introduced + take_frames(outbox, MESSAGE_REGISTER), OBJECTS);
  disperse(&crowd);
}

TEST(a_second_request_during_a_survey_is_a_breach_and_ends_the_survey) {
  struct crowd crowd;
  gather(&crowd, FOCUS_DEFAULT_LIMITS);
  send_subscription(&crowd);
  ck_assert_ptr_null(crowd.latecomer->fault);
  send_subscription(&crowd);
  assert_contains(crowd.latecomer->fault, "before the last request had its reply");
  ck_assert(!focus_work(crowd.stage.network->focus));
  disperse(&crowd);
}

TEST(a_survey_ends_when_its_whole_class_goes) {
  struct crowd crowd;
  gather(&crowd, FOCUS_DEFAULT_LIMITS);
  assert_ok(federate_set_resign_directive(crowd.publisher->federate, PLENUM_DELETE_OBJECTS));
  send_subscription(&crowd);
  ck_assert_uint_eq(take_frames(&crowd.latecomer->to_federate, MESSAGE_REPLY), 0);
  connection_hang_up(crowd.publisher);
  ck_assert(!focus_work(crowd.stage.network->focus));
  ck_assert_uint_eq(take_frames(&crowd.latecomer->outbox, MESSAGE_REPLY), 1);
  disperse(&crowd);
}
