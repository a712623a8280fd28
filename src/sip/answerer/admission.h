/* From a new INVITE to the question that is put to the answerer's owner. */
#ifndef PLENUM_SIP_ADMISSION_H
#define PLENUM_SIP_ADMISSION_H

#include "sip/answerer/dialog.h"

/* Refuses an INVITE that belongs to no dialog, or begins one. */
void admit_invite(struct dialogs *dialogs, struct request *request);

#endif
