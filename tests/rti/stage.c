#include "rti/stage.h"

#include "rti/federate/lookup.h"

plenum_status create_base_federation(struct network *network, const char *name) {
  plenum_module base = test_module(BASE_MODULE);
  return federate_create_federation(network_visit(network, name), &base, 1, NULL, NULL);
}

struct stage open_stage(struct focus_limits limits) {
  struct stage stage = {.network = network_new(limits)};
  assert_ok(create_base_federation(stage.network, FEDERATION));
  struct connection *scout = enter(&stage, "scout");
  const struct fom *fom = federate_fom(scout->federate);
  assert_ok(lookup_class(fom, OBJECT_CLASSES, "Vehicle", &stage.vehicle));
  assert_ok(lookup_class(fom, OBJECT_CLASSES, "Aircraft", &stage.aircraft));
  assert_ok(lookup_member(fom, OBJECT_CLASSES, stage.vehicle, "position", &stage.position));
  assert_ok(lookup_member(fom, OBJECT_CLASSES, stage.vehicle, "speed", &stage.speed));
  assert_ok(lookup_class(fom, INTERACTION_CLASSES, "Signal", &stage.signal));
  assert_ok(lookup_member(fom, INTERACTION_CLASSES, stage.signal, "strength", &stage.strength));
  assert_ok(federate_resign(scout->federate, PLENUM_NO_ACTION));
  return stage;
}

struct connection *enter(const struct stage *stage, const char *name) {
  struct connection *connection = connection_new(stage->network);
  assert_ok(connection_join(connection, FEDERATION, name, NULL, 0));
  return connection;
}

struct connection *enter_publisher(const struct stage *stage, const char *name) {
  struct connection *publisher = enter(stage, name);
  assert_ok(federate_publish(publisher->federate, stage->vehicle, &stage->position, 1));
  assert_ok(federate_publish_interaction(publisher->federate, stage->signal));
  return publisher;
}

struct connection *enter_subscriber(const struct stage *stage, const char *name) {
  struct connection *subscriber = enter(stage, name);
  subscribe_to_position(stage, subscriber);
  assert_ok(federate_subscribe_interaction(subscriber->federate, stage->signal, true));
  return subscriber;
}

void subscribe_to_position(const struct stage *stage, struct connection *subscriber) {
  assert_ok(
      federate_subscribe(subscriber->federate, stage->vehicle, &stage->position, 1, true, NULL));
}

plenum_object register_vehicle(const struct stage *stage, struct connection *publisher,
                               const char *name) {
  plenum_object object = 0;
  assert_ok(federate_register(publisher->federate, stage->vehicle, name, &object));
  return object;
}

plenum_status update_position(const struct stage *stage, struct connection *publisher,
                              plenum_object object, plenum_bytes value) {
  return federate_update(publisher->federate, object, &(plenum_value){stage->position, value}, 1,
                         PLENUM_NO_TAG);
}

plenum_event expect_event(struct connection *connection, plenum_event_kind kind) {
  plenum_event event = {0};
  network_settle(connection->network);
  ck_assert_msg(federate_next_event(connection->federate, &event), "there is no %s",
                plenum_event_name(kind));
  ck_assert_str_eq(plenum_event_name(event.kind), plenum_event_name(kind));
  return event;
}

void expect_no_event(struct connection *connection) {
  plenum_event event = {0};
  network_settle(connection->network);
  bool there_is_one = federate_next_event(connection->federate, &event);
  ck_assert_msg(!there_is_one, "there is a %s", plenum_event_name(event.kind));
}

void expect_position(struct connection *subscriber, plenum_object object, const char *text) {
  plenum_event event = expect_event(subscriber, PLENUM_EVENT_REFLECT);
  ck_assert_uint_eq(event.object, object);
  ck_assert_uint_eq(event.value_count, 1);
  ck_assert(bytes_equal(event.values[0].bytes, bytes_of_text(text)));
}

size_t take_frames(struct queue *queue, enum message_type type) {
  size_t count = 0;
  while (queue_waiting(queue))
    count += frame_type(frame_take(queue)) == type;
  queue_release(queue, queue->consumed);
  return count;
}
