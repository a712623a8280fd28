/* The NOTIFYs that tell the sender of a REFER how it has gone (RFC 3515, RFC 4488). */
#ifndef PLENUM_SIP_ANSWERER_REFERRAL_REPORT_H
#define PLENUM_SIP_ANSWERER_REFERRAL_REPORT_H

#include "base/chain.h"
#include "sip/answerer/dialog.h"

/* No report is kept waiting for longer. */
enum { REPORT_SECONDS = 180 };

struct report;

/* Takes over a REFER, and is in `reports` until it frees itself. `dialog` may be NULL. */
struct report *report_open(struct chain *reports, struct dialogs *dialogs, struct request *request,
                           const struct dialog *dialog, const char *federation);

/* Answers the REFER with 202. */
void report_accept(struct report *report);
void report_trying(struct report *report);

/* The last that may be said to a report. If it has not been accepted, this is the REFER's answer.
 * `phrase` and `explanation` may be NULL, and may be from the network. */
void report_end(struct report *report, int code, const char *phrase, const char *explanation);

/* Forgets those whose last NOTIFY has had no answer. */
void reports_free(struct chain *reports);

#endif
