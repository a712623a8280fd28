#include "handover/parties.h"

plenum_rti *join_as_party(const char *name, const char *class, const char *attributes) {
  plenum_rti *rti = join_with_callbacks(name, .other = record, .handover_offered = record,
                                        .handover_requested = record);
  if (attributes)
    publish(rti, class, attributes);
  return rti;
}

plenum_handover hand_over(plenum_rti *giver, plenum_rti *receiver, const plenum_lot *lots,
                          size_t count) {
  plenum_handover handover = 0;
  assert_ok(plenum_hand_over(giver, receiver ? own_handle(receiver) : PLENUM_FIRST_TAKER, lots,
                             count, PLENUM_NO_TAG, PLENUM_USUAL_TIMEOUT, &handover));
  return handover;
}
