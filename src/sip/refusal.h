/* Which SIP response stands for which status. */
#ifndef PLENUM_SIP_REFUSAL_H
#define PLENUM_SIP_REFUSAL_H

#include <plenum/status.h>

int refusal_code(plenum_status status);

/* What a caller reports: one of the errors of caller_invite. */
plenum_status refusal_status(int code);

/* Whether it comes from a network or a proxy in trouble, or asks for another try. */
bool refusal_is_passing(int code);

#endif
