#include "rti/mutation.h"

#include "rti/management.h"

static void record(struct recording *recording, plenum_bytes frame) {
  struct buffer copy = {0};
  buffer_append(&copy, frame.data, frame.size);
  array_push(&recording->frames[frame_type(frame)], copy);
  id_set_add(&recording->types, frame_type(frame));
}

static void record_to_focus(struct connection *from, plenum_bytes frame) {
  record(&((struct scene *)from->network->owner)->to_focus, frame);
}

static void record_to_federate(struct connection *to, plenum_bytes frame) {
  record(&((struct scene *)to->network->owner)->to_federates, frame);
}

void take_all_events(const struct scene *scene) {
  network_settle(scene->stage.network);
  plenum_event event;
  while (federate_next_event(scene->honest->federate, &event) ||
         federate_next_event(scene->suspect->federate, &event))
    continue;
  network_settle(scene->stage.network);
}

static void play_federation(const struct scene *scene) {
  struct network *network = scene->stage.network;
  struct connection *passer_by = connection_new(network);
  struct federate *suspect = scene->suspect->federate;
  plenum_module more[] = {test_module(MORE_MEMBERS_MODULE), beacon_module()};
  plenum_federate found = 0;
  char *roster = NULL;
  assert_ok(create_base_federation(network, "other"));
  assert_ok(federate_describe_federation(network_visit(network, "other"), 5, &roster));
  assert_ok(federate_list_federations(suspect, network_visit(network, NULL)));
  assert_ok(federate_destroy_federation(network_visit(network, "other")));
  assert_ok(connection_join(passer_by, FEDERATION, "passer-by", more, COUNT_OF(more)));
  assert_ok(federate_resign(passer_by->federate, PLENUM_NO_ACTION));
  assert_ok(federate_set_resign_directive(suspect, PLENUM_DELETE_THEN_DIVEST));
  assert_ok(federate_find_federate(suspect, "suspect", &found));
  assert_ok(federate_register_sync_point(suspect, "alone", &found, 1, bytes_of_text("tag")));
  assert_ok(federate_achieve_sync_point(suspect, "alone", false));
  for (int i = 0; i < 2; i++)
    assert_ok(federate_register_sync_point(suspect, "open", NULL, 0, PLENUM_NO_TAG));
  assert_ok(uplink_call(&scene->suspect->uplink, &(struct message){.type = MESSAGE_PING}, NULL));
  free(roster);
}

static plenum_object play_objects(const struct scene *scene, struct connection *member,
                                  const char *name) {
  const struct stage *stage = &scene->stage;
  struct federate *federate = member->federate;
  plenum_value strength = {stage->strength, bytes_of_text("loud")};
  assert_ok(federate_publish(federate, stage->vehicle, &stage->speed, 1));
  assert_ok(federate_subscribe(federate, stage->vehicle, &stage->position, 1, false, NULL));
  assert_ok(federate_subscribe_interaction(federate, stage->signal, true));
  assert_ok(federate_reserve_names(federate, (const char *[]){name, "spare"}, 2));
  assert_ok(federate_reserve_name(federate, name));
  assert_ok(federate_release_names(federate, (const char *[]){"spare"}, 1));
  plenum_object car = register_vehicle(stage, member, name);
  assert_ok(update_position(stage, member, car, bytes_of_text("here")));
  assert_ok(federate_send(federate, stage->signal, &strength, 1, bytes_of_text("tag")));
  assert_ok(federate_delete(federate, register_vehicle(stage, member, NULL), PLENUM_NO_TAG));
  take_all_events(scene);
  return car;
}

static void play_ownership(const struct scene *scene) {
  struct federate *honest = scene->honest->federate, *suspect = scene->suspect->federate;
  const struct {
    struct federate *caller;
    plenum_status (*call)(struct federate *federate, const struct selection *selection);
  } steps[] = {
      {honest, federate_request_update}, {honest, federate_query_ownership},
      {honest, federate_acquire},        {honest, federate_cancel_acquisition},
      {honest, federate_acquire},        {suspect, federate_deny_release},
      {suspect, federate_offer},         {suspect, federate_cancel_offer},
      {suspect, federate_offer},         {honest, federate_acquire_if_available},
      {suspect, federate_confirm_offer}, {honest, federate_divest},
      {suspect, federate_acquire},
  };
  struct selection speed = {scene->suspect_car, &scene->stage.speed, 1, bytes_of_text("note")};
  assert_ok(federate_local_delete(suspect, scene->honest_car));
  for (size_t i = 0; i < COUNT_OF(steps); i++) {
    assert_ok(steps[i].call(steps[i].caller, &speed));
    take_all_events(scene);
  }
  assert_ok(federate_divest_if_wanted(suspect, &speed, NULL, NULL));
  assert_ok(federate_acquire(honest, &speed));
  speed.object = scene->honest_car;
  assert_ok(federate_query_ownership(suspect, &speed));
  assert_ok(federate_acquire(suspect, &speed));
  take_all_events(scene);
}

/* The suspect is told to own what it owns, and then what it cannot. */
static void play_management(const struct scene *scene) {
  struct federate *suspect = scene->suspect->federate;
  const plenum_attribute attributes[] = {scene->stage.position, 0};
  plenum_federate self = 0;
  assert_ok(federate_self(suspect, &self));
  for (size_t i = 0; i < COUNT_OF(attributes); i++) {
    struct report order = begin_report(federate_fom(suspect), INTERACTION_CLASSES,
                                       FEDERATE_ADJUST("modifyAttributeState"));
    put_handle(&order, "HLAfederate", self);
    write_object_handle(&order.value, scene->suspect_car);
    put_value(&order, "HLAobjectInstance");
    put_handle(&order, "HLAattribute", attributes[i]);
    put_number(&order, "HLAattributeState", 1);
    plenum_value values[4];
    struct reader reader = reader_of(buffer_bytes(&order.values));
    for (size_t k = 0; k < COUNT_OF(values); k++)
      ck_assert(next_value(&reader, &values[k]));
    assert_ok(federate_publish_interaction(suspect, order.class->handle));
    assert_ok(federate_send(suspect, order.class->handle, values, COUNT_OF(values), PLENUM_NO_TAG));
    free_report(&order);
  }
  take_all_events(scene);
  federate_do_chores(suspect);
  take_all_events(scene);
}

static struct connection *enter_suspect(const struct stage *stage) {
  struct connection *suspect = connection_new(stage->network);
  federate_take_handovers(suspect->federate, true, true);
  assert_ok(connection_join(suspect, FEDERATION, "suspect", NULL, 0));
  assert_ok(federate_publish(suspect->federate, stage->vehicle, &stage->position, 1));
  assert_ok(federate_publish_interaction(suspect->federate, stage->signal));
  return suspect;
}

void play_scene(struct scene *scene) {
  *scene = (struct scene){.stage = open_stage(FOCUS_DEFAULT_LIMITS)};
  struct network *network = scene->stage.network;
  network->owner = scene;
  network->tap = (struct network_tap){record_to_focus, .reaching_federate = record_to_federate};
  scene->honest = enter_publisher(&scene->stage, "honest");
  scene->suspect = enter_suspect(&scene->stage);
  play_federation(scene);
  scene->honest_car = play_objects(scene, scene->honest, "honest car");
  scene->suspect_car = play_objects(scene, scene->suspect, "suspect car");
  play_ownership(scene);
  play_management(scene);
  play_later_acts(scene);
  network->tap = (struct network_tap){0};
}

static void free_recording(struct recording *recording) {
  ARRAY_EACH (type, &recording->types) {
    ARRAY_EACH (frame, &recording->frames[*type])
      buffer_free(frame);
    array_free(&recording->frames[*type]);
  }
  array_free(&recording->types);
}

void clear_scene(struct scene *scene) {
  network_free(scene->stage.network);
  free_recording(&scene->to_focus);
  free_recording(&scene->to_federates);
}

static uint32_t pick_type(struct dice *dice, const struct recording *recording) {
  return recording->types.items[roll(dice, recording->types.count)];
}

static const struct buffer *pick_frame(struct dice *dice, const struct recording *recording) {
  uint32_t type = pick_type(dice, recording);
  return &recording->frames[type].items[roll(dice, recording->frames[type].count)];
}

/* A later field overrides an earlier one, so this forges a number and leaves the rest whole. */
static void append_number_field(struct dice *dice, struct buffer *frame) {
  static const uint64_t extremes[] = {UINT32_MAX, (uint64_t)UINT32_MAX + 1, UINT64_MAX};
  static const uint64_t number_fields[] = {1, 2, 3, 4, 5, 6, 16, 17};
  buffer_put_varint(frame, number_fields[roll(dice, COUNT_OF(number_fields))] * 2);
  buffer_put_varint(frame, one_in(dice, 6) ? extremes[roll(dice, COUNT_OF(extremes))]
                                           : roll(dice, one_in(dice, 2) ? 8 : 400));
}

static void mutate(struct dice *dice, const struct recording *recording, struct buffer *frame) {
  size_t body_size = frame->size - FRAME_HEADER_SIZE;
  size_t place = FRAME_HEADER_SIZE + roll(dice, body_size);
  const struct buffer *other = pick_frame(dice, recording);
  switch (body_size ? roll(dice, 7) : 0) {
  case 0:
  case 1:
    append_number_field(dice, frame);
    break;
  case 2:
    buffer_append(frame, other->data + FRAME_HEADER_SIZE, other->size - FRAME_HEADER_SIZE);
    break;
  case 3:
    frame->data[FRAME_LENGTH_SIZE] =
        (uint8_t)(one_in(dice, 4) ? roll_bits(dice) : pick_type(dice, recording));
    break;
  case 4:
    frame->data[place] ^= (uint8_t)(1 << roll(dice, 8));
    break;
  case 5:
    frame->data[place] = (uint8_t)(one_in(dice, 2) ? roll(dice, 8) : roll_bits(dice));
    break;
  default:
    frame->size = place;
  }
}

void append_mutant(struct dice *dice, const struct recording *recording, plenum_bytes original,
                   unsigned changes, struct buffer *out) {
  struct buffer frame = {0};
  buffer_append(&frame, original.data, original.size);
  while (changes--)
    mutate(dice, recording, &frame);
  store_big_endian(frame.data, frame.size - FRAME_LENGTH_SIZE, FRAME_LENGTH_SIZE);
  buffer_append(out, frame.data, frame.size);
  buffer_free(&frame);
}

void write_mutant(struct dice *dice, const struct recording *recording, struct queue *out) {
  plenum_bytes original = buffer_bytes(pick_frame(dice, recording));
  struct buffer frame = {0};
  /* One that is not changed at all is still out of turn, or another's. */
  append_mutant(dice, recording, original, roll(dice, 4), &frame);
  queue_append(out, buffer_bytes(&frame));
  buffer_free(&frame);
}
