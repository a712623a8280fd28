/* Saving a whole federation, and going back to a save.
 *
 * The server saves what the RTI knows, and each federate saves its own state under the same label.
 * From `save_initiated` or `restore_begun` until the outcome, other callbacks wait, and most
 * services return SAVE_IN_PROGRESS or RESTORE_IN_PROGRESS. */
#ifndef PLENUM_SAVE_H
#define PLENUM_SAVE_H

#include <plenum/status.h>

PLENUM_BEGIN_DECLARATIONS

/* Has every federate get `save_initiated` [4.16]. The outcome is `saved` or `not_saved`. A save
 * takes the place of an earlier one with its label. */
PLENUM_API plenum_status plenum_request_save(plenum_rti *rti, const char *label);

/* The same, once every constrained federate has had its messages up to this time and is waiting to
 * be granted it, or a later one. It takes the place of a request that is still waiting.
 *
 * Errors: INVALID_LOGICAL_TIME, LOGICAL_TIME_ALREADY_PASSED, and FEDERATE_UNABLE_TO_USE_TIME if
 * another constrained federate is past it. */
PLENUM_API plenum_status plenum_request_save_at(plenum_rti *rti, const char *label,
                                                plenum_time time);

/* A federate answers `save_initiated` with these two, saving its state in between [4.18, 4.19].
 *
 * Errors: SAVE_NOT_INITIATED, FEDERATE_HAS_NOT_BEGUN_SAVE. */
PLENUM_API plenum_status plenum_begin_save(plenum_rti *rti);
PLENUM_API plenum_status plenum_finish_save(plenum_rti *rti, bool successfully);

/* [4.21] Errors: SAVE_NOT_IN_PROGRESS. */
PLENUM_API plenum_status plenum_abort_save(plenum_rti *rti);

/* [4.22] The answer is `save_status`. */
PLENUM_API plenum_status plenum_query_save_status(plenum_rti *rti);

/* Asks to go back to a save of a federation with this name [4.24]. It needs the same FOM modules,
 * and as many federates of each type as there were. The answer is `restore_accepted` or
 * `restore_refused`. Then every federate gets `restore_begun` and `restore_initiated`, and at last
 * `restored` or `not_restored`. Until `restored`, nothing has changed. */
PLENUM_API plenum_status plenum_request_restore(plenum_rti *rti, const char *label);

/* The answer to `restore_initiated` [4.28]. Errors: RESTORE_NOT_REQUESTED. */
PLENUM_API plenum_status plenum_finish_restore(plenum_rti *rti, bool successfully);

/* [4.30] Errors: RESTORE_NOT_IN_PROGRESS. */
PLENUM_API plenum_status plenum_abort_restore(plenum_rti *rti);

/* [4.31] The answer is `restore_status`. */
PLENUM_API plenum_status plenum_query_restore_status(plenum_rti *rti);

PLENUM_END_DECLARATIONS

#endif
