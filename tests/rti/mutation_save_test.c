/* Restoring saves whose records have been spoiled, in the focus's share or in a federate's. */
#include "rti/mutation.h"

#include "rti/lots.h"
#include "rti/records.h"

enum { SEEDS = 120, RESTORES_PER_SEED = 25 };

typedef ARRAY(plenum_bytes) record_list;

static record_list split(plenum_bytes bytes) {
  record_list records = {0};
  struct reader reader = reader_of(bytes);
  plenum_bytes record;
  for (struct message message; next_message(&reader, &message, &record);)
    array_push(&records, record);
  return records;
}

static void spoil(struct dice *dice, const struct recording *donors, plenum_bytes whole,
                  struct buffer *out);

static void spoil_snapshot(struct dice *dice, const struct recording *donors, plenum_bytes record,
                           struct buffer *out) {
  struct message message;
  struct buffer snapshot = {0};
  struct queue queue = {0};
  ck_assert(message_read(record, &message));
  spoil(dice, donors, message.data, &snapshot);
  message.data = buffer_bytes(&snapshot);
  message_write(&queue, &message);
  queue_copy_waiting(&queue, out);
  queue_free(&queue);
  buffer_free(&snapshot);
}

static bool is_snapshot(plenum_bytes record) {
  return (enum record_type)frame_type(record) == RECORD_SNAPSHOT;
}

/* One record is changed, left out or replaced by another, or all is cut short. */
static void spoil(struct dice *dice, const struct recording *donors, plenum_bytes whole,
                  struct buffer *out) {
  record_list records = split(whole);
  size_t chosen = roll(dice, records.count);
  for (size_t i = chosen, last = one_in(dice, 2) ? records.count : 0; i < last; i++)
    if (is_snapshot(records.items[i]))
      chosen = last = i;
  for (size_t i = 0; i < records.count; i++) {
    plenum_bytes record = records.items[i], other = records.items[roll(dice, records.count)];
    if (i != chosen)
      buffer_append(out, record.data, record.size);
    else if (is_snapshot(record) && !one_in(dice, 8))
      spoil_snapshot(dice, donors, record, out);
    else if (one_in(dice, 8))
      buffer_append(out, other.data, other.size);
    else if (!one_in(dice, 8))
      append_mutant(dice, donors, record, 1 + roll(dice, 2), out);
  }
  if (one_in(dice, 20))
    out->size = roll(dice, out->size);
  array_free(&records);
}

struct outcomes {
  size_t refused, restored, lost;
};

/* Returns false if the federate is lost. */
static bool follow_events(struct connection *connection, struct outcomes *outcomes) {
  for (plenum_event event; federate_next_event(connection->federate, &event);) {
    outcomes->refused += event.kind == PLENUM_EVENT_RESTORE_REFUSED;
    outcomes->restored += event.kind == PLENUM_EVENT_RESTORED;
    outcomes->lost += event.kind == PLENUM_EVENT_CONNECTION_LOST;
    if (event.kind == PLENUM_EVENT_RESTORE_INITIATED)
      assert_ok(federate_finish_restore(connection->federate, true));
  }
  return federate_is_joined(connection->federate) && !connection->fault;
}

static bool follow_all_events(const struct scene *scene, struct outcomes *outcomes) {
  bool both_remain = true;
  for (int round = 0; both_remain && round < 3; round++) {
    network_settle(scene->stage.network);
    both_remain = follow_events(scene->honest, outcomes) && follow_events(scene->suspect, outcomes);
  }
  return both_remain;
}

/* Any status will do: the point is that what was restored can be used. */
static void carry_on(const struct scene *scene, struct connection *member, plenum_object car) {
  struct federate *federate = member->federate;
  struct selection speed = {car, &scene->stage.speed, 1, PLENUM_NO_TAG};
  update_position(&scene->stage, member, car, PLENUM_NO_TAG);
  federate_divest_if_wanted(federate, &speed, NULL, NULL);
  federate_achieve_sync_point(federate, "open", true);
  for (uint64_t serial = 2; serial <= 4; serial += 2) {
    plenum_retraction retraction = {.serial = serial};
    federate_self(federate, &retraction.federate);
    federate_retract(federate, retraction);
  }
  answer_all_handovers(federate, member == scene->suspect ? HANDOVER_ACCEPT : HANDOVER_DECLINE);
  federate_unpublish_class(federate, scene->stage.vehicle);
  federate_advance(federate, ADVANCE_TIME, plenum_float_time(60));
}

static bool restore_and_carry_on(const struct scene *scene, struct outcomes *outcomes) {
  struct outcomes before = *outcomes;
  assert_ok(federate_request_restore(scene->honest->federate, SCENE_SAVE));
  if (!follow_all_events(scene, outcomes))
    return false;
  if (outcomes->refused > before.refused)
    return true;
  ck_assert_uint_eq(outcomes->restored, before.restored + 2);
  carry_on(scene, scene->honest, scene->honest_car);
  carry_on(scene, scene->suspect, scene->suspect_car);
  return follow_all_events(scene, outcomes);
}

TEST(a_save_that_is_refused_in_the_middle_of_a_floor_leaves_no_stake_behind) {
  struct scene scene;
  struct outcomes outcomes = {0};
  struct queue spoiled = {0};
  plenum_federate honest = 0, suspect = 0;
  play_scene(&scene);
  assert_ok(federate_self(scene.honest->federate, &honest));
  assert_ok(federate_self(scene.suspect->federate, &suspect));
  /* For each: the holder, who offers it, the note, the transport and the length of the line. */
  const uint8_t floors[] = {(uint8_t)suspect, 0, 0, 0, 0, (uint8_t)honest, 0, 0, 100, 0};
  struct buffer *save = network_saved_bytes(scene.stage.network, FEDERATION, SCENE_SAVE);
  struct reader reader = reader_of(buffer_bytes(save));
  for (struct message record; next_message(&reader, &record, &(plenum_bytes){0});) {
    if ((enum record_type)record.type == RECORD_OBJECT)
      record.data = (plenum_bytes){floors, sizeof floors};
    message_write(&spoiled, &record);
  }
  save->size = 0;
  queue_copy_waiting(&spoiled, save);
  ck_assert(restore_and_carry_on(&scene, &outcomes));
  ck_assert_uint_eq(outcomes.refused, 1);
  queue_free(&spoiled);
  clear_scene(&scene);
}

TEST(a_spoiled_save_is_refused_or_restored_or_loses_a_federate, .timeout = 300) {
  struct outcomes outcomes = {0};
  for (uint64_t seed = 1; seed <= SEEDS; seed++) {
    struct scene scene;
    struct dice dice = {scramble(seed)};
    play_scene(&scene);
    struct buffer *save = network_saved_bytes(scene.stage.network, FEDERATION, SCENE_SAVE);
    struct buffer original = *save;
    *save = (struct buffer){0};
    bool goes_on = true;
    for (int i = 0; goes_on && i < RESTORES_PER_SEED; i++) {
      save->size = 0;
      spoil(&dice, &scene.to_focus, buffer_bytes(&original), save);
      mark_seed(seed);
      goes_on = restore_and_carry_on(&scene, &outcomes);
    }
    buffer_free(&original);
    clear_scene(&scene);
  }
  ck_assert_uint_gt(outcomes.refused, SEEDS);
  ck_assert_uint_gt(outcomes.restored, SEEDS);
  ck_assert_uint_gt(outcomes.lost, SEEDS / 10);
}
