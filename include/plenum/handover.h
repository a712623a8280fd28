/* Handing whole objects to another federate, in one step and with their values. This is Plenum's
 * own.
 *
 * The giver calls plenum_hand_over. The receiver gets `handover_offered`, and accepts or declines.
 * Both then get exactly one `handover_ended`. Unless its outcome is PLENUM_ACCEPTED, the giver
 * holds all that it held. The receiver must publish the attributes, and need not know the objects.
 *
 * A federate that sets no `handover_offered` takes part through the standard callbacks instead.
 * docs/handover.md has that, and how handovers go with time, resigning and other requests. */
#ifndef PLENUM_HANDOVER_H
#define PLENUM_HANDOVER_H

#include <plenum/status.h>

PLENUM_BEGIN_DECLARATIONS

/* In place of a receiver: whoever accepts first, of those who publish it all. */
#define PLENUM_FIRST_TAKER 0u

/* A `timeout` is in seconds of real time, until an answer. INFINITY means never, and this means 60.
 */
#define PLENUM_USUAL_TIMEOUT 0.0

/* Offers objects, all of which move or none. `handover`, which may be NULL, gets the offer's
 * number.
 *
 * Until the outcome the giver can go on updating the attributes, and the receiver gets the last
 * values. Such an update waits for the server, and fails with ATTRIBUTE_NOT_OWNED if they have just
 * gone. Divesting them, or deleting the object, fails with ATTRIBUTE_ALREADY_BEING_DIVESTED.
 *
 * Errors: OBJECT_INSTANCE_NOT_KNOWN, ATTRIBUTE_NOT_DEFINED, ATTRIBUTE_NOT_OWNED,
 * ATTRIBUTE_ALREADY_BEING_DIVESTED, INVALID_FEDERATE_HANDLE, LIMIT_EXCEEDED. */
PLENUM_API plenum_status plenum_hand_over(plenum_rti *rti, plenum_federate receiver,
                                          const plenum_lot *lots, size_t count, plenum_bytes tag,
                                          double timeout, plenum_handover *handover);

/* The same, to take effect at a logical time. The offer is made at once. A side that is constrained
 * learns of acceptance in timestamp order, and is not granted that time until there is an answer,
 * so the receiver must not wait for a grant before it answers.
 *
 * More errors: TIME_REGULATION_IS_NOT_ENABLED, INVALID_LOGICAL_TIME. */
PLENUM_API plenum_status plenum_hand_over_at(plenum_rti *rti, plenum_federate receiver,
                                             const plenum_lot *lots, size_t count, plenum_bytes tag,
                                             double timeout, plenum_time time,
                                             plenum_handover *handover);

/* These three do nothing if the handover has just been settled some other way: its
 * `handover_ended` tells. Only whoever began it can cancel, and only the other decline. */
PLENUM_API plenum_status plenum_accept_handover(plenum_rti *rti, plenum_handover handover);
PLENUM_API plenum_status plenum_decline_handover(plenum_rti *rti, plenum_handover handover,
                                                 plenum_bytes tag);
PLENUM_API plenum_status plenum_cancel_handover(plenum_rti *rti, plenum_handover handover);

/* Asks for whole objects, from the one federate that holds the privilege to delete them all. That
 * one gets `handover_requested`, and grants or declines. The objects need not be known here.
 *
 * Errors: OBJECT_INSTANCE_NOT_KNOWN if one does not exist, ATTRIBUTE_NOT_OWNED if no federate holds
 * it, FEDERATE_OWNS_ATTRIBUTES if this one does. */
PLENUM_API plenum_status plenum_request_handover(plenum_rti *rti, const plenum_object *objects,
                                                 size_t count, plenum_bytes tag, double timeout,
                                                 plenum_handover *handover);

/* Answers a request with a lot for each of its objects, in its order. It needs no acceptance. If
 * the request has just ended, it does nothing. The errors are those of plenum_hand_over and
 * plenum_hand_over_at. */
PLENUM_API plenum_status plenum_grant_handover(plenum_rti *rti, plenum_handover handover,
                                               const plenum_lot *lots, size_t count,
                                               plenum_bytes tag);
PLENUM_API plenum_status plenum_grant_handover_at(plenum_rti *rti, plenum_handover handover,
                                                  const plenum_lot *lots, size_t count,
                                                  plenum_bytes tag, plenum_time time);

/* Returns a word such as "accepted" or "timed_out". Never NULL. */
PLENUM_API const char *plenum_outcome_name(plenum_outcome outcome);

PLENUM_END_DECLARATIONS

#endif
