/* `plenum bench handover` gives no figure for a way that does not do the job. */
#include "bench/move.h"

#include "support/suite.h"

static void give_wrong_value(struct side *giver, const struct crate *crates, size_t count) {
  struct crate crate = crates[0];
  crate.fields[VALUES - 1][7] ^= 1;
  ways[ONE_AT_A_TIME].give(giver, &crate, count);
}

static void forget_to_delete(struct side *giver, const struct crate *crates, size_t count) {
  plenum_value values[VALUES];
  for (size_t i = 0; i < VALUES; i++)
    values[i] = (plenum_value){giver->move->parameters[i], {crates->fields[i], sizeof(uint64_t)}};
  assert_ok(plenum_send(giver->rti, giver->move->shipment, values, VALUES, PLENUM_NO_TAG));
  giver->floors_moved += count * FLOORS;
}

static void take_and_drop(void *receiver, const plenum_event *event) {
  ways[ONE_AT_A_TIME].receiver.handover_ended(receiver, event);
  plenum_divest(event->rti, event->lots->object, event->lots->attributes, 1, PLENUM_NO_TAG);
}

static void assert_refused(struct way way, const char *reason) {
  struct move_cost cost;
  ck_assert_int_ne(measure_move(&(struct bench_server){.designator = "embedded:"}, &way, 1, &cost),
                   PLENUM_OK);
  assert_contains(plenum_last_error(), reason);
}

TEST(a_wrong_value_is_noticed) {
  struct way way = ways[ONE_AT_A_TIME];
  way.give = give_wrong_value;
  assert_refused(way, "object 0 did not arrive with its values");
}

TEST(an_object_that_stays_behind_is_noticed) {
  struct way way = ways[REREGISTERED];
  way.give = forget_to_delete;
  assert_refused(way, "object 0 is still the giver's");
}

TEST(an_attribute_that_the_receiver_lacks_is_noticed) {
  struct way way = ways[ONE_AT_A_TIME];
  way.receiver.handover_ended = take_and_drop;
  assert_refused(way, "object 0 is not wholly the receiver's");
}
