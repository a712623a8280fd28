/* A tower that skips from one message to the next, and calls the pilot in time_stepped.c at 300 m.
 * Usage: event_driven Airspace.xml
 * Build: cc event_driven.c -o event_driven $(pkg-config --cflags --libs plenum) */
#include <plenum/plenum.h>
#include <stdio.h>
#include <stdlib.h>

static const double reaction_seconds = 0.5, end_of_shift = 3600, ceiling = 300;

struct tower {
  plenum_event_kind heard;
  double now, metres;
  bool has_called, is_sky_empty;
};

static void check(plenum_status status) {
  if (status == PLENUM_OK || status == PLENUM_FEDERATION_EXECUTION_ALREADY_EXISTS)
    return;
  fprintf(stderr, "%s: %s\n", plenum_status_name(status), plenum_last_error());
  exit(1);
}

static void on_event(void *context, const plenum_event *event) {
  struct tower *tower = context;
  tower->heard = event->kind;
  if (event->kind == PLENUM_EVENT_REFLECT)
    check(plenum_decode_float64be(event->values[0].bytes, &tower->metres));
  if (event->kind == PLENUM_EVENT_REMOVE)
    tower->is_sky_empty = true;
  if (event->kind == PLENUM_EVENT_TIME_GRANTED)
    tower->now = event->time.real;
}

static void await(plenum_rti *rti, struct tower *tower, plenum_event_kind kind) {
  fflush(stdout);
  for (tower->heard = PLENUM_NO_EVENT; tower->heard != kind;)
    check(plenum_evoke(rti, 1.0, NULL)); /* runs one callback */
}

int main(int argc, char **argv) {
  struct tower tower = {0};
  plenum_rti *rti = plenum_new();
  check(plenum_connect(rti, NULL, PLENUM_CALLBACKS(.context = &tower, .other = on_event)));
  check(plenum_create_federation(rti, "Airspace", argc > 1 ? argv[1] : "Airspace.xml"));
  check(plenum_join(rti, "Airspace", "Tower"));

  /* The lookahead is a promise never to answer a message any sooner. */
  check(plenum_enable_regulation(rti, plenum_float_time(reaction_seconds)));
  await(rti, &tower, PLENUM_EVENT_REGULATION_ENABLED);
  check(plenum_enable_constraint(rti));
  await(rti, &tower, PLENUM_EVENT_CONSTRAINT_ENABLED);

  plenum_object_class aircraft;
  plenum_attribute altitude;
  plenum_interaction_class radio_call;
  check(plenum_find_object_class(rti, "Aircraft", &aircraft));
  check(plenum_find_attribute(rti, aircraft, "Altitude", &altitude));
  check(plenum_find_interaction_class(rti, "RadioCall", &radio_call));
  check(plenum_publish_interaction(rti, radio_call));
  check(plenum_subscribe(rti, aircraft, &altitude, 1));

  puts("Waiting for aircraft"); /* with nobody to hold it back, the shift would end at once */
  await(rti, &tower, PLENUM_EVENT_DISCOVER);

  while (!tower.is_sky_empty && tower.now < end_of_shift) {
    check(plenum_next_message(rti, plenum_float_time(end_of_shift)));
    await(rti, &tower, PLENUM_EVENT_TIME_GRANTED); /* at the message's time, after the message */
    if (tower.metres >= ceiling && !tower.has_called) {
      plenum_time soon = plenum_float_time(tower.now + reaction_seconds);
      check(plenum_send_at(rti, radio_call, NULL, 0, PLENUM_NO_TAG, soon, NULL));
      printf("%4.1f s: an aircraft is at %.0f m; calling it\n", tower.now, tower.metres);
      tower.has_called = true;
    }
  }
  printf("%4.1f s: it was last seen at %.0f m\n", tower.now, tower.metres);

  check(plenum_resign(rti, PLENUM_NO_ACTION));
  plenum_free(rti);
  return 0;
}
