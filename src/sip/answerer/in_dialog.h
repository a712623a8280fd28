/* Requests inside a dialog: whose they are, whether they may be heeded, and what they change. */
#ifndef PLENUM_SIP_ANSWERER_IN_DIALOG_H
#define PLENUM_SIP_ANSWERER_IN_DIALOG_H

#include "sip/answerer/dialog.h"
#include "sip/answerer/identity/gate.h"

/* The dialog with exactly this Call-ID and these tags, on this listener; or NULL. */
struct dialog *dialog_of(const struct dialogs *dialogs, const struct request *request);

/* Whether a request is from the dialog's other party, and in order. If not, it is answered. */
bool dialog_heeds(struct dialog *dialog, struct gate *gate, struct request *request);

/* Answers a re-INVITE or an UPDATE. */
void dialog_renegotiate(struct dialog *dialog, struct request *request);

#endif
