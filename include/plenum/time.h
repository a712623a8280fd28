/* Time management: keeping federates' logical clocks in step, and their messages in timestamp
 * order.
 *
 * A regulating federate promises to send nothing stamped earlier than its time plus its lookahead.
 * A constrained federate is granted a time only once nothing earlier can still reach it. A message
 * travels in timestamp order if its order type says so, it has a timestamp, and its sender
 * regulates.
 *
 * A time or lookahead that is negative, not finite or of the wrong type gives INVALID_LOGICAL_TIME
 * or INVALID_LOOKAHEAD. */
#ifndef PLENUM_TIME_H
#define PLENUM_TIME_H

#include <plenum/status.h>

PLENUM_BEGIN_DECLARATIONS

/* Gives the type of time that the federation was created with. */
PLENUM_API plenum_status plenum_get_time_type(plenum_rti *rti, plenum_time_type *type);

/* Starts to regulate [8.2]. The answer is `regulation_enabled`, with a time that may be later than
 * the federate's own, so that it cannot send into another's past.
 *
 * Errors: TIME_REGULATION_ALREADY_ENABLED, REQUEST_FOR_TIME_REGULATION_PENDING,
 * IN_TIME_ADVANCING_STATE. */
PLENUM_API plenum_status plenum_enable_regulation(plenum_rti *rti, plenum_time lookahead);

/* [8.4] Errors: TIME_REGULATION_IS_NOT_ENABLED. */
PLENUM_API plenum_status plenum_disable_regulation(plenum_rti *rti);

/* Asks to be constrained [8.5]. The answer is `constraint_enabled`, once the regulating federates
 * have caught up with this one.
 *
 * Errors: TIME_CONSTRAINED_ALREADY_ENABLED, REQUEST_FOR_TIME_CONSTRAINED_PENDING,
 * IN_TIME_ADVANCING_STATE. */
PLENUM_API plenum_status plenum_enable_constraint(plenum_rti *rti);

/* Messages that were waiting for their time arrive at once [8.7].
 *
 * Errors: TIME_CONSTRAINED_IS_NOT_ENABLED. */
PLENUM_API plenum_status plenum_disable_constraint(plenum_rti *rti);

/* The five ways to advance. None waits for the server. The messages that are due arrive, and then
 * `time_granted`. After an "available" one, more messages may still come stamped with the granted
 * time, and a federate with no lookahead may still send them.
 *
 * Errors: LOGICAL_TIME_ALREADY_PASSED, IN_TIME_ADVANCING_STATE,
 * REQUEST_FOR_TIME_REGULATION_PENDING, REQUEST_FOR_TIME_CONSTRAINED_PENDING. */

/* To exactly this time [8.8, 8.9]. */
PLENUM_API plenum_status plenum_advance_time(plenum_rti *rti, plenum_time time);
PLENUM_API plenum_status plenum_advance_time_available(plenum_rti *rti, plenum_time time);

/* To the next message's timestamp, or to this time if that comes first [8.10, 8.11]. */
PLENUM_API plenum_status plenum_next_message(plenum_rti *rti, plenum_time time);
PLENUM_API plenum_status plenum_next_message_available(plenum_rti *rti, plenum_time time);

/* Delivers every waiting message now, safe or not, and advances as far towards this time as is safe
 * without passing the first of them [8.12]. */
PLENUM_API plenum_status plenum_flush_queue(plenum_rti *rti, plenum_time time);

/* A constrained federate gets receive-order messages only while it advances, unless this is enabled
 * [8.14, 8.15].
 *
 * Errors: ASYNCHRONOUS_DELIVERY_ALREADY_ENABLED, ASYNCHRONOUS_DELIVERY_ALREADY_DISABLED. */
PLENUM_API plenum_status plenum_enable_asynchronous_delivery(plenum_rti *rti);
PLENUM_API plenum_status plenum_disable_asynchronous_delivery(plenum_rti *rti);

/* The federate's logical time [8.17]. */
PLENUM_API plenum_status plenum_query_time(plenum_rti *rti, plenum_time *time);

/* The earliest timestamp that another federate can still send, and the earliest that this one can
 * still receive [8.16, 8.18]. Their type is PLENUM_NO_TIME if there is no such bound. */
PLENUM_API plenum_status plenum_query_galt(plenum_rti *rti, plenum_time *time);
PLENUM_API plenum_status plenum_query_lits(plenum_rti *rti, plenum_time *time);

/* A longer lookahead holds at once, and a shorter one as time advances [8.19, 8.20].
 *
 * Errors: TIME_REGULATION_IS_NOT_ENABLED; IN_TIME_ADVANCING_STATE for a change. */
PLENUM_API plenum_status plenum_modify_lookahead(plenum_rti *rti, plenum_time lookahead);
PLENUM_API plenum_status plenum_query_lookahead(plenum_rti *rti, plenum_time *lookahead);

/* plenum_update, plenum_send and plenum_delete with a timestamp, which receivers always get [6.10,
 * 6.12, 6.14]. `retraction`, which may be NULL, has a serial of 0 unless the message went in
 * timestamp order.
 *
 * Errors: also INVALID_LOGICAL_TIME, if it would go in timestamp order and breaks the promise. */
PLENUM_API plenum_status plenum_update_at(plenum_rti *rti, plenum_object object,
                                          const plenum_value *values, size_t count,
                                          plenum_bytes tag, plenum_time time,
                                          plenum_retraction *retraction);
PLENUM_API plenum_status plenum_send_at(plenum_rti *rti, plenum_interaction_class interaction_class,
                                        const plenum_value *values, size_t count, plenum_bytes tag,
                                        plenum_time time, plenum_retraction *retraction);
PLENUM_API plenum_status plenum_delete_at(plenum_rti *rti, plenum_object object, plenum_bytes tag,
                                          plenum_time time, plenum_retraction *retraction);

/* Takes back a message stamped later than this federate's time plus its lookahead [8.21]. Those who
 * have had it already get `retraction_requested`. A deleted object is known and owned as before.
 *
 * Errors: INVALID_MESSAGE_RETRACTION_HANDLE, MESSAGE_CAN_NO_LONGER_BE_RETRACTED,
 * TIME_REGULATION_IS_NOT_ENABLED. */
PLENUM_API plenum_status plenum_retract(plenum_rti *rti, plenum_retraction retraction);

/* Overrides the FOM's order type: for as long as this federate owns the attributes, or for the
 * interactions that it sends [8.23, 8.24].
 *
 * Errors: INVALID_ORDER_TYPE, ATTRIBUTE_NOT_OWNED, INTERACTION_CLASS_NOT_PUBLISHED. */
PLENUM_API plenum_status plenum_change_attribute_order(plenum_rti *rti, plenum_object object,
                                                       const plenum_attribute *attributes,
                                                       size_t count, plenum_order order);
PLENUM_API plenum_status plenum_change_interaction_order(plenum_rti *rti,
                                                         plenum_interaction_class interaction_class,
                                                         plenum_order order);

PLENUM_END_DECLARATIONS

#endif
