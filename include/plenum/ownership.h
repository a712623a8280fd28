/* Ownership management: moving attributes between federates.
 *
 * To pull: plenum_acquire; the owner gets `release_requested` and calls plenum_divest_if_wanted.
 * To push: plenum_offer; publishers get `ownership_offered` and acquire; the owner gets
 * `offer_taken` and calls plenum_confirm_offer. Either way the taker gets `ownership_acquired`.
 * The privilege to delete moves like any attribute: its name is HLAprivilegeToDeleteObject.
 *
 * Every call can return OBJECT_INSTANCE_NOT_KNOWN and ATTRIBUTE_NOT_DEFINED. */
#ifndef PLENUM_OWNERSHIP_H
#define PLENUM_OWNERSHIP_H

#include <plenum/status.h>

PLENUM_BEGIN_DECLARATIONS

/* Gives attributes up at once [7.2]. They go to whoever has asked for them, or else are offered.
 *
 * Errors: ATTRIBUTE_NOT_OWNED. */
PLENUM_API plenum_status plenum_divest(plenum_rti *rti, plenum_object object,
                                       const plenum_attribute *attributes, size_t count,
                                       plenum_bytes tag);

/* Starts a negotiated divestiture: looks for a new owner, and keeps the attributes meanwhile [7.3].
 *
 * Errors: ATTRIBUTE_NOT_OWNED, ATTRIBUTE_ALREADY_BEING_DIVESTED. */
PLENUM_API plenum_status plenum_offer(plenum_rti *rti, plenum_object object,
                                      const plenum_attribute *attributes, size_t count,
                                      plenum_bytes tag);

/* Hands offered attributes to the first federate that asked for each [7.6].
 *
 * Errors: ATTRIBUTE_NOT_OWNED, ATTRIBUTE_DIVESTITURE_WAS_NOT_REQUESTED, and NO_ACQUISITION_PENDING
 * if nobody wants one of them any more, in which case the offer stands. */
PLENUM_API plenum_status plenum_confirm_offer(plenum_rti *rti, plenum_object object,
                                              const plenum_attribute *attributes, size_t count,
                                              plenum_bytes tag);

/* [7.14] Errors: ATTRIBUTE_NOT_OWNED, ATTRIBUTE_DIVESTITURE_WAS_NOT_REQUESTED. */
PLENUM_API plenum_status plenum_cancel_offer(plenum_rti *rti, plenum_object object,
                                             const plenum_attribute *attributes, size_t count);

/* Asks for attributes [7.8]. The request waits until it is met, denied or cancelled.
 *
 * Errors: OBJECT_CLASS_NOT_PUBLISHED, ATTRIBUTE_NOT_PUBLISHED, FEDERATE_OWNS_ATTRIBUTES. */
PLENUM_API plenum_status plenum_acquire(plenum_rti *rti, plenum_object object,
                                        const plenum_attribute *attributes, size_t count,
                                        plenum_bytes tag);

/* Asks for attributes that are unowned or on offer, without troubling an owner [7.9]. The answer
 * for the others is `ownership_unavailable`.
 *
 * Errors: those of plenum_acquire, and ATTRIBUTE_ALREADY_BEING_ACQUIRED. */
PLENUM_API plenum_status plenum_acquire_if_available(plenum_rti *rti, plenum_object object,
                                                     const plenum_attribute *attributes,
                                                     size_t count, plenum_bytes tag);

/* [7.15] Errors: ATTRIBUTE_ACQUISITION_WAS_NOT_REQUESTED, ATTRIBUTE_ALREADY_OWNED. */
PLENUM_API plenum_status plenum_cancel_acquisition(plenum_rti *rti, plenum_object object,
                                                   const plenum_attribute *attributes,
                                                   size_t count);

/* Keeps attributes, and ends every request for them with `ownership_unavailable` [7.12].
 *
 * Errors: ATTRIBUTE_NOT_OWNED. */
PLENUM_API plenum_status plenum_deny_release(plenum_rti *rti, plenum_object object,
                                             const plenum_attribute *attributes, size_t count,
                                             plenum_bytes tag);

/* Hands over those of the attributes that someone has asked for, and keeps the rest [7.13].
 * `divested` needs room for `count` handles. It and `divested_count` may be NULL.
 *
 * Errors: ATTRIBUTE_NOT_OWNED. */
PLENUM_API plenum_status plenum_divest_if_wanted(plenum_rti *rti, plenum_object object,
                                                 const plenum_attribute *attributes, size_t count,
                                                 plenum_bytes tag, plenum_attribute *divested,
                                                 size_t *divested_count);

/* Asks who owns attributes [7.17]. The answers are `owned_by_federate`, once for each owner,
 * `not_owned` and `owned_by_rti`. */
PLENUM_API plenum_status plenum_query_ownership(plenum_rti *rti, plenum_object object,
                                                const plenum_attribute *attributes, size_t count);

/* Says whether this federate owns an attribute [7.19]. */
PLENUM_API plenum_status plenum_owns(plenum_rti *rti, plenum_object object,
                                     plenum_attribute attribute, bool *owned);

PLENUM_END_DECLARATIONS

#endif
