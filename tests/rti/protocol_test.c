/* Frames that an honest peer of this version would not send, and calls that are cut off. */
#include "rti/stage.h"

struct trio {
  struct stage stage;
  struct connection *owner, *forger, *subscriber;
  plenum_federate owner_handle, forger_handle;
  plenum_object car;
};

static struct trio gather(void) {
  struct trio trio = {.stage = open_stage(FOCUS_DEFAULT_LIMITS)};
  trio.owner = enter_publisher(&trio.stage, "owner");
  trio.forger = enter_publisher(&trio.stage, "forger");
  trio.subscriber = enter_subscriber(&trio.stage, "subscriber");
  assert_ok(federate_self(trio.owner->federate, &trio.owner_handle));
  assert_ok(federate_self(trio.forger->federate, &trio.forger_handle));
  assert_ok(federate_reserve_name(trio.owner->federate, "car"));
  trio.car = register_vehicle(&trio.stage, trio.owner, "car");
  expect_event(trio.subscriber, PLENUM_EVENT_DISCOVER);
  return trio;
}

static void check_all_is_well_and_finish(struct trio *trio) {
  expect_no_event(trio->subscriber);
  assert_ok(update_position(&trio->stage, trio->owner, trio->car, bytes_of_text("true")));
  expect_position(trio->subscriber, trio->car, "true");
  network_free(trio->stage.network);
}

TEST(a_forged_announcement_ends_the_call_with_its_cause, .rows = 10) {
  struct trio trio = gather();
  const struct stage *stage = &trio.stage;
  plenum_federate self = trio.forger_handle;
  plenum_object own = register_vehicle(stage, trio.forger, NULL);
  expect_event(trio.subscriber, PLENUM_EVENT_DISCOVER);
  plenum_bytes position = {(uint8_t[]){(uint8_t)stage->position, 1, 'x'}, 3};
  const struct {
    struct message message;
    const char *cause;
  } rows[] = {
      {{MESSAGE_UPDATE, self, trio.car, .values = position}, "does not own position of \"car\""},
      {{MESSAGE_UPDATE, trio.owner_handle, trio.car, .values = position}, "in the name of"},
      {{MESSAGE_UPDATE, self, own, .values = {position.data, 2}}, "UPDATE message is malformed"},
      {{MESSAGE_UPDATE, self, own, .transport = 99, .values = position}, "malformed"},
      {{MESSAGE_INTERACTION, self, .class = FOM_ROOT_CLASS}, "does not publish HLAinteractionRoot"},
      {{MESSAGE_DELETE, .object = trio.car}, "privilege to delete \"car\""},
      {{MESSAGE_REGISTER, .object = trio.car, .class = stage->vehicle},
       "not the federate's to use"},
      {{MESSAGE_REGISTER, .object = own + 1, .class = stage->vehicle, .name = "car"},
       "has not reserved the name \"car\""},
      {{MESSAGE_REGISTER, .object = own + 1, .class = stage->aircraft}, "does not publish"},
      {{.type = MESSAGE_FLOOR_GRANTED}, "does not take messages of type 120 (FLOOR_GRANTED)"},
  };
  message_write(&trio.forger->to_focus, &rows[_i].message);
  network_settle(stage->network);
  assert_contains(trio.forger->fault, rows[_i].cause);
  check_all_is_well_and_finish(&trio);
}

TEST(only_the_holder_can_give_a_floor_away, .rows = MESSAGE_FLOOR_DENY - MESSAGE_FLOOR_OFFER + 1) {
  struct trio trio = gather();
  uint8_t position = (uint8_t)trio.stage.position;
  struct message forged = {(enum message_type)(MESSAGE_FLOOR_OFFER + _i), trio.owner_handle,
                           trio.car, .handles = {&position, 1}};
  assert_fails(uplink_call(&trio.forger->uplink, &forged, NULL), PLENUM_ATTRIBUTE_NOT_OWNED,
               "position of \"car\"");
  check_all_is_well_and_finish(&trio);
}

TEST(a_visitor_can_neither_join_nor_act_as_a_member) {
  struct trio trio = gather();
  struct uplink *visit = network_visit(trio.stage.network, FEDERATION);
  assert_status(uplink_call(visit, &(struct message){.type = MESSAGE_JOIN}, NULL),
                PLENUM_UNAUTHORIZED);
  assert_status(uplink_call(visit, &(struct message){MESSAGE_FORGET, .object = trio.car}, NULL),
                PLENUM_FEDERATE_NOT_EXECUTION_MEMBER);
  message_write(visit->outbox, &(struct message){MESSAGE_DELETE, .object = trio.car});
  network_settle(trio.stage.network);
  assert_contains(trio.stage.network->visitor->fault, "only for a federate that has joined");
  check_all_is_well_and_finish(&trio);
}

TEST(both_halves_skip_every_optional_type_that_they_do_not_know) {
  struct trio trio = gather();
  network_visit(trio.stage.network, FEDERATION);
  struct connection *visitor = trio.stage.network->visitor;
  struct queue *queues[] = {&trio.owner->to_focus, &trio.subscriber->to_federate,
                            &visitor->to_focus, &visitor->to_federate};
  for (enum message_type type = MESSAGE_FIRST_OPTIONAL; type < MESSAGE_TYPE_LIMIT; type++)
    for (size_t i = 0; i < COUNT_OF(queues); i++)
      message_write(queues[i], &(struct message){type, .object = trio.car, .text = "newer"});
  network_settle(trio.stage.network);
  ck_assert_pstr_eq(visitor->fault, NULL);
  check_all_is_well_and_finish(&trio);
}

TEST(neither_half_skips_an_unknown_type_that_is_not_optional, .rows = 2) {
  struct trio trio = gather();
  message_write(_i ? &trio.forger->to_focus : &trio.forger->to_federate,
                &(struct message){.type = MESSAGE_FIRST_OPTIONAL - 1});
  network_settle(trio.stage.network);
  assert_contains(trio.forger->fault, "type 223");
  check_all_is_well_and_finish(&trio);
}

TEST(a_reply_that_nobody_awaits_is_a_breach) {
  struct trio trio = gather();
  message_write(&trio.forger->to_federate, &(struct message){.type = MESSAGE_REPLY});
  network_settle(trio.stage.network);
  assert_contains(trio.forger->fault, "(REPLY) that is malformed or out of turn");
  check_all_is_well_and_finish(&trio);
}

TEST(a_leased_handle_that_is_in_use_does_not_displace_its_object) {
  struct trio trio = gather();
  struct connection *victim = trio.forger;
  subscribe_to_position(&trio.stage, victim);
  expect_event(victim, PLENUM_EVENT_DISCOVER);
  message_write(&victim->to_federate,
                &(struct message){MESSAGE_LEASE, .object = trio.car, .count = 1});
  network_settle(trio.stage.network);
  plenum_object object = 0;
  assert_fails(federate_register(victim->federate, trio.stage.vehicle, NULL, &object),
               PLENUM_RTI_INTERNAL_ERROR, "(LEASE)");
  assert_ok(federate_find_object(victim->federate, "car", &object));
  check_all_is_well_and_finish(&trio);
}

static bool cut_off(struct connection *waiting) {
  connection_hang_up(waiting);
  return true;
}

TEST(a_call_that_is_cut_off_fails_and_earlier_events_still_come) {
  struct trio trio = gather();
  struct federate *lost = trio.subscriber->federate;
  assert_ok(update_position(&trio.stage, trio.owner, trio.car, bytes_of_text("last")));
  network_settle(trio.stage.network);
  trio.stage.network->tap.step = cut_off;
  assert_status(federate_unsubscribe_class(lost, trio.stage.vehicle), PLENUM_NOT_CONNECTED);
  federate_lose_connection(lost, "the line was cut");
  ck_assert(!federate_is_joined(lost));

  expect_position(trio.subscriber, trio.car, "last");
  ck_assert_str_eq(expect_event(trio.subscriber, PLENUM_EVENT_CONNECTION_LOST).explanation,
                   "the line was cut");
  expect_no_event(trio.subscriber);
  network_free(trio.stage.network);
}
