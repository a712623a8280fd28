/* Each half of the RTI, fed spoiled frames of every type that it takes. */
#include "rti/mutation.h"

#include "base/text.h"

enum { SEEDS = 100, MUTANTS_PER_SEED = 600 };

/* A frame in memory of exactly its size, so that a sanitizer sees any read past its end. */
static plenum_bytes make_mutant(struct dice *dice, const struct recording *recording) {
  struct queue queue = {0};
  write_mutant(dice, recording, &queue);
  plenum_bytes frame = frame_take(&queue);
  uint8_t *copy = reallocate(NULL, frame.size, 1);
  store_bytes(copy, frame);
  queue_free(&queue);
  return (plenum_bytes){copy, frame.size};
}

TEST(the_scene_uses_every_type_of_message) {
  struct scene scene;
  play_scene(&scene);
  for (enum message_type type = MESSAGE_REGISTER; type < MESSAGE_TYPE_LIMIT; type++)
    if (!text_equal(message_name(type), "unknown") && type != MESSAGE_FEDERATIONS &&
        type != MESSAGE_LOT)
      ck_assert_msg(id_set_has(&scene.to_focus.types, type) ||
                        id_set_has(&scene.to_federates.types, type),
                    "it has no %s", message_name(type));
  clear_scene(&scene);
}

/* Nothing that it is told may take its car from it, or be said in its name. Any member may start
 * a save, though, and any other abort it. */
static void check_undisturbed(struct scene *scene, struct connection *witness, uint64_t seed) {
  struct federate *honest = scene->honest->federate;
  plenum_federate self = 0;
  assert_ok(federate_self(honest, &self));
  federate_abort_save(honest);
  network_settle(scene->stage.network);
  struct federate *listeners[] = {honest, witness->federate};
  for (size_t i = 0; i < COUNT_OF(listeners); i++)
    for (plenum_event event; federate_next_event(listeners[i], &event);)
      if (event.kind == PLENUM_EVENT_REFLECT || event.kind == PLENUM_EVENT_REMOVE ||
          event.kind == PLENUM_EVENT_RECEIVE)
        ck_assert_msg(event.federate != self && event.object != scene->honest_car,
                      "seed %ju: a forged %s got through", (uintmax_t)seed,
                      plenum_event_name(event.kind));

  assert_ok(update_position(&scene->stage, scene->honest, scene->honest_car,
                            bytes_of_text("still here")));
  expect_position(witness, scene->honest_car, "still here");
  ck_assert_msg(!scene->honest->fault && !witness->fault, "seed %ju: a bystander was cut off",
                (uintmax_t)seed);
}

/* A frame that is refused has had no effect, so the guest is kept to try the next. */
static size_t send_mutants(struct scene *scene, struct dice *dice) {
  struct connection *suspect = scene->suspect;
  size_t refused = 0;
  suspect->is_stalled = true;
  for (int i = 0; i < MUTANTS_PER_SEED; i++) {
    plenum_bytes frame = make_mutant(dice, &scene->to_focus);
    bool is_costly = frame_type(frame) == MESSAGE_RESIGN || frame_type(frame) == MESSAGE_DESCRIBE;
    if (!is_costly || one_in(dice, 10))
      refused += focus_receive(suspect->guest, frame) != PLENUM_OK;
    take_frames(&suspect->outbox, MESSAGE_REPLY);
    free((void *)frame.data);
  }
  return refused;
}

TEST(forged_frames_neither_crash_the_focus_nor_disturb_another_member) {
  size_t refused = 0;
  for (uint64_t seed = 1; seed <= SEEDS; seed++) {
    struct scene scene;
    struct dice dice = {scramble(seed)};
    play_scene(&scene);
    struct connection *witness = enter_subscriber(&scene.stage, "witness");
    mark_seed(seed);
    refused += send_mutants(&scene, &dice);
    check_undisturbed(&scene, witness, seed);
    connection_hang_up(scene.suspect);
    check_undisturbed(&scene, witness, seed);
    clear_scene(&scene);
  }
  ck_assert_uint_gt(refused, SEEDS * MUTANTS_PER_SEED / 10);
  ck_assert_uint_lt(refused, SEEDS * MUTANTS_PER_SEED / 2);
}

/* A focus that answers every call with nonsense. */
struct impostor {
  struct scene scene;
  struct dice dice;
  size_t refused, events;
};

static void receive_mutant(struct impostor *impostor) {
  plenum_bytes frame = make_mutant(&impostor->dice, &impostor->scene.to_federates);
  impostor->refused += federate_receive(impostor->scene.suspect->federate, frame) != PLENUM_OK;
  free((void *)frame.data);
}

static plenum_status wait_for_mutant(struct uplink *uplink) {
  struct connection *connection = CONTAINER_OF(uplink, struct connection, uplink);
  receive_mutant(CONTAINER_OF(connection->network->owner, struct impostor, scene));
  return PLENUM_OK;
}

/* Reads all that an event points to, as a callback would. */
static bool is_well_formed(const plenum_event *event) {
  struct buffer all = {0};
  buffer_append(&all, event->tag.data, event->tag.size);
  buffer_append(&all, event->attributes, event->attribute_count * sizeof *event->attributes);
  buffer_append(&all, event->federates, event->federate_count * sizeof *event->federates);
  buffer_append(&all, event->regions, event->region_count * sizeof *event->regions);
  buffer_append(&all, event->progress, event->progress_count * sizeof *event->progress);
  for (size_t i = 0; i < event->value_count; i++)
    buffer_append(&all, event->values[i].bytes.data, event->values[i].bytes.size);
  bool is_text = !(event->has & PLENUM_HAS_LABEL) || text_is_utf8(event->label);
  for (size_t i = 0; i < event->lot_count; i++) {
    const plenum_lot *lot = &event->lots[i];
    buffer_append(&all, lot->attributes, lot->attribute_count * sizeof *lot->attributes);
    for (size_t k = 0; k < lot->value_count; k++)
      buffer_append(&all, lot->values[k].bytes.data, lot->values[k].bytes.size);
    is_text &= text_is_utf8(lot->name);
  }
  buffer_free(&all);
  is_text &= !(event->has & PLENUM_HAS_OUTCOME) || text_is_utf8(event->explanation);
  is_text &= !(event->has & (PLENUM_HAS_OBJECT | PLENUM_HAS_NAME)) || text_is_utf8(event->name);
  for (size_t i = 0; i < event->name_count; i++)
    is_text &= text_is_utf8(event->names[i]);
  is_text &= !(event->has & PLENUM_HAS_UPDATE_RATE) || text_is_utf8(event->update_rate);
  return is_text && event->kind && !event->object == !(event->has & PLENUM_HAS_OBJECT);
}

/* Any status will do: the point is that the federate's state stays sound. */
static void make_some_call(struct impostor *impostor, plenum_object object) {
  const struct stage *stage = &impostor->scene.stage;
  struct federate *federate = impostor->scene.suspect->federate;
  struct selection speed = {object, &stage->speed, 1, PLENUM_NO_TAG};
  switch (roll(&impostor->dice, 24)) {
  case 0:
    federate_register(federate, stage->vehicle, NULL, &object);
    break;
  case 1:
    federate_delete(federate, object, PLENUM_NO_TAG);
    break;
  case 2:
    federate_local_delete(federate, object);
    break;
  case 3:
    federate_acquire(federate, &speed);
    break;
  case 4:
    federate_divest_if_wanted(federate, &speed, &(plenum_attribute){0}, NULL);
    break;
  case 5:
    federate_unpublish(federate, stage->vehicle, &stage->speed, 1);
    federate_publish(federate, stage->vehicle, &stage->speed, 1);
    break;
  case 6:
    federate_advance(federate, NEXT_MESSAGE, plenum_float_time(100));
    break;
  case 7:
    federate_query_lits(federate, &(plenum_time){0});
    break;
  case 8:
    federate_delete_at(federate, object, PLENUM_NO_TAG, plenum_float_time(200), NULL);
    break;
  case 9:
    federate_disable_constraint(federate);
    break;
  case 10:
    federate_hand_over(federate, &(struct handing){&(plenum_lot){.object = object}, .count = 1},
                       NULL);
    break;
  default:
    update_position(stage, impostor->scene.suspect, object, PLENUM_NO_TAG);
  }
}

TEST(forged_frames_do_not_crash_a_federate) {
  struct impostor impostor = {0};
  for (uint64_t seed = 1; seed <= SEEDS; seed++) {
    impostor.dice.state = scramble(seed);
    play_scene(&impostor.scene);
    mark_seed(seed);
    struct connection *victim = impostor.scene.suspect;
    victim->uplink.wait = wait_for_mutant;
    bool is_lost = false;
    for (int i = 0; i < MUTANTS_PER_SEED / 3; i++) {
      receive_mutant(&impostor);
      plenum_event event;
      if (!federate_next_event(victim->federate, &event))
        continue;
      impostor.events++;
      if (!is_well_formed(&event))
        ck_abort_msg("seed %ju: a %s is malformed", (uintmax_t)seed, plenum_event_name(event.kind));
      is_lost |= event.kind == PLENUM_EVENT_CONNECTION_LOST;
      if (federate_is_joined(victim->federate))
        make_some_call(&impostor, event.lot_count ? event.lots[0].object : event.object);
    }
    for (plenum_event event; federate_next_event(victim->federate, &event);)
      is_lost |= event.kind == PLENUM_EVENT_CONNECTION_LOST;
    /* A restore to a snapshot that cannot be read ends the membership, and the federate is told. */
    ck_assert(federate_is_joined(victim->federate) != is_lost);
    clear_scene(&impostor.scene);
  }
  ck_assert_uint_gt(impostor.refused, SEEDS);
  ck_assert_uint_gt(impostor.events, SEEDS);
}
