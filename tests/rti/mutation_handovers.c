/* The scene's handovers. The suspect has their callbacks, and the honest one has only the
 * standard's.
 */
#include "rti/lots.h"
#include "rti/mutation.h"

enum { HANDOVERS = 9 };

/* Offers the position and speed of a new car to the first taker, who can only be the other. */
static plenum_handover offer(const struct scene *scene, struct connection *giver,
                             const plenum_time *time, plenum_object *car) {
  const struct stage *stage = &scene->stage;
  plenum_handover number = 0;
  *car = register_vehicle(stage, giver, NULL);
  plenum_value position = {stage->position, bytes_of_text("quay")};
  plenum_lot lot = {*car, (plenum_attribute[]){stage->position, stage->speed}, 2, &position,
                    .value_count = 1};
  assert_ok(federate_hand_over(
      giver->federate, &(struct handing){&lot, 1, bytes_of_text("tag"), .time = time}, &number));
  assert_ok(update_position(stage, giver, *car, bytes_of_text("hold")));
  take_all_events(scene);
  return number;
}

static void claim(const struct scene *scene, plenum_object car, plenum_attribute attribute) {
  assert_ok(federate_acquire(scene->honest->federate,
                             &(struct selection){car, &attribute, 1, PLENUM_NO_TAG}));
  take_all_events(scene);
}

static void answer(const struct scene *scene, plenum_handover number, uint32_t code) {
  assert_ok(federate_answer_handover(scene->suspect->federate, number, code, bytes_of_text("so")));
  take_all_events(scene);
}

static plenum_handover request(const struct scene *scene, plenum_object car) {
  plenum_handover number = 0;
  assert_ok(federate_request_handover(scene->honest->federate, &car, 1, PLENUM_NO_TAG, 0, &number));
  take_all_events(scene);
  return number;
}

static void play_to_the_end(const struct scene *scene) {
  plenum_object car = 0;
  answer(scene, offer(scene, scene->honest, NULL, &car), HANDOVER_ACCEPT);
  answer(scene, offer(scene, scene->honest, NULL, &car), HANDOVER_DECLINE);
  answer(scene, offer(scene, scene->suspect, NULL, &car), HANDOVER_CANCEL);
  struct handing grant = {&(plenum_lot){.object = car}, 1, .request = request(scene, car)};
  assert_ok(federate_hand_over(scene->suspect->federate, &grant, NULL));
  offer(scene, scene->suspect, NULL, &car);
  claim(scene, car, scene->stage.position);
  claim(scene, car, scene->stage.speed);
}

/* It leaves one requested, one half claimed, one unanswered, and one that waits for its time. */
void play_handovers(const struct scene *scene) {
  plenum_time time = plenum_float_time(40);
  plenum_object car = 0;
  play_to_the_end(scene);
  offer(scene, scene->suspect, NULL, &car);
  claim(scene, car, scene->stage.position);
  request(scene, car);
  offer(scene, scene->honest, &time, &car);
  answer(scene, offer(scene, scene->honest, &time, &car), HANDOVER_ACCEPT);
}

/* Any status will do. */
void answer_all_handovers(struct federate *federate, uint32_t code) {
  for (plenum_handover number = 1; number <= HANDOVERS; number++)
    federate_answer_handover(federate, number, code, PLENUM_NO_TAG);
}
