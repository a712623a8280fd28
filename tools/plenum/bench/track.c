#include "bench/bench.h"
#include "settled.h"

plenum_status find_track(plenum_rti *rti, struct source *track) {
  TRY(plenum_find_object_class(rti, "Track", &track->class));
  return plenum_find_attribute(rti, track->class, "Position", &track->payload);
}

plenum_status idle_until(plenum_rti *rti, uint64_t time) {
  for (uint64_t now; (now = clock_now()) < time;)
    TRY(plenum_evoke(rti, (double)(time - now) / SECOND, NULL));
  return check_not_interrupted();
}

plenum_status await_path(plenum_rti *rti, plenum_path *path) {
  for (;;) {
    *path = (plenum_path){.size = sizeof *path};
    TRY(plenum_query_path(rti, path));
    if (path_is_settled(path))
      return PLENUM_OK;
    TRY(idle_until(rti, clock_now() + 10 * MILLISECOND));
  }
}
