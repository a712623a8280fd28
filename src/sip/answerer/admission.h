/* From a new INVITE to the question that is put to the answerer's owner. */
#ifndef PLENUM_SIP_ADMISSION_H
#define PLENUM_SIP_ADMISSION_H

#include "sip/answerer/dialog.h"

/* Takes over an INVITE that belongs to no dialog: refuses it, or begins one. */
void admit_invite(struct dialogs *dialogs, nta_agent_t *agent, size_t listener,
                  nta_incoming_t *invite, const sip_t *message);

#endif
