/* A BFCP participant's call, on its worker: each floor is one attribute of one object, and each
 * request is an ownership service of the federate that stands in for the participant. */
#ifndef PLENUM_SERVER_FLOOR_CALL_H
#define PLENUM_SERVER_FLOOR_CALL_H

#include "rti/federation/focus.h"
#include "sip/call.h"

struct floor_call;

/* The guest has just been admitted on this invitation, as a listener at least. `line` is a
 * SOCK_SEQPACKET socket that carries its messages. The call takes that, even if this fails. */
plenum_status floor_call_open(struct focus *focus, struct guest *guest,
                              const struct invitation *invitation, int line, uint64_t silence,
                              struct floor_call **call);
void floor_call_close(struct floor_call *call);

void floor_call_list_floors(struct floor_call *call, struct floor_control_answer *answer);

/* A failure of these three means that the call must end. */

/* Acts on one message, if there is one. */
plenum_status floor_call_receive(struct floor_call *call, bool *has_received);
/* Acts on the guest's outbox. */
plenum_status floor_call_flush(struct floor_call *call);
plenum_status floor_call_tick(struct floor_call *call, uint64_t now, bool listening);

bool floor_call_has_begun(const struct floor_call *call);
/* Whether what ends it is no fault. */
bool floor_call_is_over(const struct floor_call *call);

#endif
