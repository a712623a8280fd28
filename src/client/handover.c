#include "client/arguments.h"
#include "client/rti.h"
#include "rti/lots.h"

static plenum_status hand_over(plenum_rti *rti, const struct handing *handing,
                               plenum_handover *handover) {
  NEED_ARRAY(handing->lots, handing->count);
  NEED_BYTES(handing->tag);
  for (size_t i = 0; i < handing->count; i++) {
    const plenum_lot *lot = &handing->lots[i];
    NEED_ARRAY(lot->attributes, lot->attribute_count);
    TRY(need_values(lot->values, lot->value_count));
  }
  TRY(enter(rti, EXTRA_WHEN_RUNNING));
  return leave(rti, federate_hand_over(rti->federate, handing, handover));
}

plenum_status plenum_hand_over(plenum_rti *rti, plenum_federate receiver, const plenum_lot *lots,
                               size_t count, plenum_bytes tag, double timeout,
                               plenum_handover *handover) {
  return hand_over(
      rti, &(struct handing){lots, count, tag, .receiver = receiver, .timeout = timeout}, handover);
}

plenum_status plenum_hand_over_at(plenum_rti *rti, plenum_federate receiver, const plenum_lot *lots,
                                  size_t count, plenum_bytes tag, double timeout, plenum_time time,
                                  plenum_handover *handover) {
  return hand_over(
      rti, &(struct handing){lots, count, tag, &time, .receiver = receiver, .timeout = timeout},
      handover);
}

static plenum_status grant(plenum_rti *rti, const struct handing *handing) {
  return handing->request ? hand_over(rti, handing, NULL)
                          : failure(PLENUM_INVALID_ARGUMENT, "there has been no handover 0");
}

plenum_status plenum_grant_handover(plenum_rti *rti, plenum_handover handover,
                                    const plenum_lot *lots, size_t count, plenum_bytes tag) {
  return grant(rti, &(struct handing){lots, count, tag, .request = handover});
}

plenum_status plenum_grant_handover_at(plenum_rti *rti, plenum_handover handover,
                                       const plenum_lot *lots, size_t count, plenum_bytes tag,
                                       plenum_time time) {
  return grant(rti, &(struct handing){lots, count, tag, &time, .request = handover});
}

static plenum_status answer(plenum_rti *rti, plenum_handover handover, uint32_t code,
                            plenum_bytes tag) {
  NEED_BYTES(tag);
  TRY(enter(rti, EXTRA_WHEN_RUNNING));
  return leave(rti, federate_answer_handover(rti->federate, handover, code, tag));
}

plenum_status plenum_accept_handover(plenum_rti *rti, plenum_handover handover) {
  return answer(rti, handover, HANDOVER_ACCEPT, PLENUM_NO_TAG);
}

plenum_status plenum_decline_handover(plenum_rti *rti, plenum_handover handover, plenum_bytes tag) {
  return answer(rti, handover, HANDOVER_DECLINE, tag);
}

plenum_status plenum_cancel_handover(plenum_rti *rti, plenum_handover handover) {
  return answer(rti, handover, HANDOVER_CANCEL, PLENUM_NO_TAG);
}

plenum_status plenum_request_handover(plenum_rti *rti, const plenum_object *objects, size_t count,
                                      plenum_bytes tag, double timeout, plenum_handover *handover) {
  NEED_ARRAY(objects, count);
  NEED_BYTES(tag);
  TRY(enter(rti, EXTRA_WHEN_RUNNING));
  return leave(rti,
               federate_request_handover(rti->federate, objects, count, tag, timeout, handover));
}

const char *plenum_outcome_name(plenum_outcome outcome) {
  static const char *const names[] = {[PLENUM_ACCEPTED] = "accepted",
                                      [PLENUM_DECLINED] = "declined",
                                      [PLENUM_CANCELLED] = "cancelled",
                                      [PLENUM_TIMED_OUT] = "timed_out",
                                      [PLENUM_RECEIVER_UNABLE] = "receiver_unable",
                                      [PLENUM_GONE] = "gone"};
  return (size_t)outcome < COUNT_OF(names) && names[outcome] ? names[outcome] : "unknown";
}
