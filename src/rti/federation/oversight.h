/* What a server asks of its focus for someone who is not on a channel. Each refusal is
 * UNAUTHORIZED, and has been audited. */
#ifndef PLENUM_RTI_FEDERATION_OVERSIGHT_H
#define PLENUM_RTI_FEDERATION_OVERSIGHT_H

#include <jansson.h>

#include "base/audit.h"
#include "rti/federation/focus.h"

/* Whether they may have the focus call others in.
 *
 * Errors: FEDERATION_EXECUTION_DOES_NOT_EXIST. */
plenum_status focus_check_may_invite(struct focus *focus, const struct principal *who,
                                     const char *federation);

/* Resigns the federate of that name, or else all that have that identity, and has each dismissed.
 *
 * Errors: FEDERATION_EXECUTION_DOES_NOT_EXIST, NAME_NOT_FOUND. */
plenum_status focus_remove_federate(struct focus *focus, const struct principal *who,
                                    const char *federation, const char *federate);

/* What `plenum tree --json` prints, with no floors listed, and only what they may see.
 *
 * Errors: FEDERATION_EXECUTION_DOES_NOT_EXIST. */
plenum_status focus_describe(struct focus *focus, const struct principal *who,
                             const char *federation, json_t **description);

/* It changes whenever a member, a seat or the policy does, and is 0 if there is no such federation.
 */
uint64_t focus_roster_version(struct focus *focus, const char *federation);

/* The focus called it in. It has its inviter's rights, but its leaving closes nothing. */
void guest_mark_called(struct guest *guest);

#endif
