/* Follows aircraft until one of them is gone. Usage: subscriber Airspace.xml
 * Build: cc subscriber.c -o subscriber $(pkg-config --cflags --libs plenum) */
#include <plenum/plenum.h>
#include <stdio.h>
#include <stdlib.h>

struct radar {
  plenum_attribute altitude;
  bool done;
};

static void check(plenum_status status) {
  if (status == PLENUM_OK || status == PLENUM_FEDERATION_EXECUTION_ALREADY_EXISTS)
    return;
  fprintf(stderr, "%s: %s\n", plenum_status_name(status), plenum_last_error());
  exit(1);
}

static void on_reflect(void *context, const plenum_event *event) {
  const struct radar *radar = context;
  const plenum_bytes *value = plenum_event_value(event, radar->altitude);
  double metres;
  if (value && plenum_decode_float64be(*value, &metres) == PLENUM_OK)
    printf("%s is at %.0f m\n", event->name, metres);
  else if (value)
    fprintf(stderr, "%s: %s\n", event->name, plenum_last_error());
}

static void on_remove(void *context, const plenum_event *event) {
  struct radar *radar = context;
  printf("%s is gone\n", event->name);
  radar->done = true;
}

int main(int argc, char **argv) {
  struct radar radar = {0};
  plenum_rti *rti = plenum_new();
  check(plenum_connect(
      rti, NULL, PLENUM_CALLBACKS(.context = &radar, .reflect = on_reflect, .remove = on_remove)));
  check(plenum_create_federation(rti, "Airspace", argc > 1 ? argv[1] : "Airspace.xml"));
  check(plenum_join(rti, "Airspace", "Radar"));

  plenum_object_class aircraft;
  check(plenum_find_object_class(rti, "Aircraft", &aircraft));
  check(plenum_find_attribute(rti, aircraft, "Altitude", &radar.altitude));
  check(plenum_subscribe(rti, aircraft, &radar.altitude, 1));
  puts("Waiting for aircraft");

  while (!radar.done) {
    fflush(stdout);
    check(plenum_evoke(rti, 1.0, NULL)); /* callbacks run in here */
  }

  check(plenum_resign(rti, PLENUM_NO_ACTION));
  plenum_free(rti);
  return 0;
}
