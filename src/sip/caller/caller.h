/* The federate's end of SIP. Each function blocks until its transaction ends or the designator's
 * timeout passes. One thread at a time may use a caller. */
#ifndef PLENUM_SIP_CALLER_H
#define PLENUM_SIP_CALLER_H

#include "sip/call.h"
#include "sip/designator.h"

struct caller;
struct outgoing_call;

struct call_request {
  enum call_purpose purpose; /* CALL_JOIN_ON_CHANNEL or CALL_CONTROL */
  const char *federation;    /* NULL for a control call that concerns none */
  const char *display_name;  /* may be NULL */
  /* Called on another thread if the server ends the dialog, and never after caller_hang_up has
   * returned. It must not block. May be NULL. */
  void (*on_hang_up)(void *context);
  void *context;
};

/* Checks with OPTIONS that a server answers. The designator must outlive the caller.
 *
 * Errors: CONNECTION_FAILED. */
plenum_status caller_open(const struct designator *designator, struct caller **caller);

/* All its calls have been hung up. When the last caller closes, no thread or socket is left. */
void caller_close(struct caller *caller);

/* Errors: FEDERATION_EXECUTION_DOES_NOT_EXIST, LIMIT_EXCEEDED, CONNECTION_FAILED. */
plenum_status caller_invite(struct caller *caller, const struct call_request *request,
                            struct call_answer *answer, struct outgoing_call **call);

/* Sends BYE unless the dialog is over, and frees the call. */
void caller_hang_up(struct outgoing_call *call);

#endif
