/* A pilot who climbs, a second at a time, until the tower in event_driven.c calls.
 * Usage: time_stepped Airspace.xml
 * Build: cc time_stepped.c -o time_stepped $(pkg-config --cflags --libs plenum) */
#include <plenum/plenum.h>
#include <stdio.h>
#include <stdlib.h>

struct pilot {
  plenum_event_kind heard;
  double climb; /* metres a second */
};

static void check(plenum_status status) {
  if (status == PLENUM_OK || status == PLENUM_FEDERATION_EXECUTION_ALREADY_EXISTS)
    return;
  fprintf(stderr, "%s: %s\n", plenum_status_name(status), plenum_last_error());
  exit(1);
}

static void on_event(void *context, const plenum_event *event) {
  struct pilot *pilot = context;
  pilot->heard = event->kind;
  if (event->kind == PLENUM_EVENT_RECEIVE) {
    printf("%4.1f s: the tower calls\n", event->time.real);
    pilot->climb = 0;
  }
}

static void await(plenum_rti *rti, struct pilot *pilot, plenum_event_kind kind) {
  fflush(stdout);
  for (pilot->heard = PLENUM_NO_EVENT; pilot->heard != kind;)
    check(plenum_evoke(rti, 1.0, NULL)); /* runs one callback */
}

int main(int argc, char **argv) {
  struct pilot pilot = {.climb = 100};
  plenum_rti *rti = plenum_new();
  check(plenum_connect(rti, NULL, PLENUM_CALLBACKS(.context = &pilot, .other = on_event)));
  check(plenum_create_federation(rti, "Airspace", argc > 1 ? argv[1] : "Airspace.xml"));
  check(plenum_join(rti, "Airspace", "Pilot"));

  plenum_object_class aircraft;
  plenum_attribute altitude;
  plenum_interaction_class radio_call;
  check(plenum_find_object_class(rti, "Aircraft", &aircraft));
  check(plenum_find_attribute(rti, aircraft, "Altitude", &altitude));
  check(plenum_find_interaction_class(rti, "RadioCall", &radio_call));
  check(plenum_publish(rti, aircraft, &altitude, 1));
  check(plenum_subscribe_interaction(rti, radio_call));

  puts("Waiting for a tower");
  check(plenum_set_switch(rti, PLENUM_CLASS_RELEVANCE_ADVISORY, true));
  await(rti, &pilot, PLENUM_EVENT_OBJECTS_WANTED);

  /* The lookahead is the step: what is worked out now takes effect at the next. */
  check(plenum_enable_regulation(rti, plenum_float_time(1)));
  await(rti, &pilot, PLENUM_EVENT_REGULATION_ENABLED);
  check(plenum_enable_constraint(rti));
  await(rti, &pilot, PLENUM_EVENT_CONSTRAINT_ENABLED);

  plenum_object plane;
  double metres = 0;
  check(plenum_register(rti, aircraft, NULL, &plane));
  for (int second = 1; second <= 6; second++) {
    plenum_time next = plenum_float_time(second);
    metres += pilot.climb;
    plenum_value value = {altitude, PLENUM_ENCODE(float64be, metres)};
    check(plenum_update_at(rti, plane, &value, 1, PLENUM_NO_TAG, next, NULL));
    check(plenum_advance_time(rti, next));
    await(rti, &pilot, PLENUM_EVENT_TIME_GRANTED); /* the calls up to then come first */
    printf("%4.1f s: at %.0f m\n", next.real, metres);
  }

  check(plenum_delete_at(rti, plane, PLENUM_NO_TAG, plenum_float_time(10), NULL));
  check(plenum_resign(rti, PLENUM_NO_ACTION));
  plenum_free(rti);
  return 0;
}
