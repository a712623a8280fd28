/* Flies an aircraft up to 1,000 m. Usage: publisher Airspace.xml
 * Build: cc publisher.c -o publisher $(pkg-config --cflags --libs plenum) */
#include <plenum/plenum.h>
#include <stdio.h>
#include <stdlib.h>

static void check(plenum_status status) {
  if (status == PLENUM_OK || status == PLENUM_FEDERATION_EXECUTION_ALREADY_EXISTS)
    return;
  fprintf(stderr, "%s: %s\n", plenum_status_name(status), plenum_last_error());
  exit(1);
}

int main(int argc, char **argv) {
  plenum_rti *rti = plenum_new();
  check(plenum_connect(rti, NULL, NULL)); /* $PLENUM_SERVER, or sip:127.0.0.1:5060 */
  check(plenum_create_federation(rti, "Airspace", argc > 1 ? argv[1] : "Airspace.xml"));
  check(plenum_join(rti, "Airspace", "Pilot"));

  plenum_object_class aircraft;
  plenum_attribute altitude;
  plenum_object plane;
  check(plenum_find_object_class(rti, "Aircraft", &aircraft));
  check(plenum_find_attribute(rti, aircraft, "Altitude", &altitude));
  check(plenum_publish(rti, aircraft, &altitude, 1));
  check(plenum_register(rti, aircraft, NULL, &plane));

  for (int metres = 100; metres <= 1000; metres += 100) {
    plenum_value value = {altitude, PLENUM_ENCODE(float64be, metres)};
    check(plenum_update(rti, plane, &value, 1, PLENUM_NO_TAG));
    check(plenum_evoke_many(rti, 0.1, 0.1, NULL)); /* lets a tenth of a second pass */
  }

  check(plenum_resign(rti, PLENUM_DELETE_OBJECTS));
  plenum_free(rti);
  return 0;
}
