/* The federate's end of SIP. Each function blocks until its transaction ends or the designator's
 * timeout passes. One thread at a time may use a caller. */
#ifndef PLENUM_SIP_CALLER_H
#define PLENUM_SIP_CALLER_H

#include "sip/call.h"
#include "sip/designator.h"

struct caller;
struct outgoing_call;
struct outgoing_refer;

struct call_request {
  enum call_purpose purpose; /* CALL_JOIN_ON_CHANNEL or CALL_CONTROL */
  const char *federation;    /* NULL for a control call that concerns none */
  const char *display_name;  /* may be NULL */
  /* Called on another thread if the dialog ends by itself, and never after caller_hang_up has
   * returned. It must not block. May be NULL. */
  void (*on_hang_up)(void *context);
  void *context;
  struct fingerprint fingerprint; /* of the certificate that the channel will be dialled with */
};

/* Checks with OPTIONS that a server answers. The designator must outlive the caller.
 *
 * Errors: CONNECTION_FAILED, INVALID_CREDENTIALS, UNAUTHORIZED, and
 * INVALID_LOCAL_SETTINGS_DESIGNATOR for a file that cannot be read. */
plenum_status caller_open(const struct designator *designator, struct caller **caller);

/* Reads the files for TLS, as caller_open does if a hop needs them, and sends nothing.
 *
 * Errors: INVALID_LOCAL_SETTINGS_DESIGNATOR. */
plenum_status caller_check_files(const struct designator *designator);

/* All its calls have been hung up. When the last caller closes, no thread or socket is left. */
void caller_close(struct caller *caller);

/* Errors: FEDERATION_EXECUTION_DOES_NOT_EXIST, LIMIT_EXCEEDED, and those of caller_open. */
plenum_status caller_invite(struct caller *caller, const struct call_request *request,
                            struct call_answer *answer, struct outgoing_call **call);

/* Once on_hang_up has been called. */
const char *caller_why_ended(const struct outgoing_call *call);

/* Any thread may call these three, until caller_hang_up is called. They do not block. */

/* Runs on the SIP thread, and must not block. `answer` is NULL, and `failure` says why, if the
 * stream is declined, the call has ended, or no answer comes within the designator's timeout. */
typedef void caller_udp_answered(void *context, const struct udp_terms *answer,
                                 const char *failure);

/* Offers a UDP stream by re-INVITE, in place of any earlier one. `answered` is called once, unless
 * a later offer or caller_hang_up comes first. A failure leaves the call as it was. */
void caller_offer_udp(struct outgoing_call *call, const struct udp_terms *offer,
                      caller_udp_answered *answered, void *context);
/* The secret from the channel, by which the call's requests prove themselves from now on. */
void caller_take_secret(struct outgoing_call *call, const char *secret);
/* The network may have changed. This call and all later ones take a new connection or socket, and a
 * re-INVITE is sent on it until one gets through. */
void caller_follow(struct outgoing_call *call);

/* Sends BYE unless the dialog is over, and frees the call. */
void caller_hang_up(struct outgoing_call *call);

/* These ask a focus to call a URI in, or to put a federate out, and return once it has agreed to
 * try. Each that succeeds is followed by caller_await_report.
 *
 * Errors: those of caller_invite; INVALID_ARGUMENT as from caller_check_invitee. */
plenum_status caller_refer_in(struct caller *caller, const char *federation, const char *uri,
                              struct outgoing_refer **refer);
plenum_status caller_refer_out(struct caller *caller, const char *federation, const char *federate,
                               struct outgoing_refer **refer);
plenum_status caller_check_invitee(const char *uri);

/* Waits for as long as the focus says that it is trying, and frees the REFER. `code` is the SIP
 * status that it ended with, or 0.
 *
 * Errors: CONNECTION_FAILED, unless that is a 2xx. */
plenum_status caller_await_report(struct outgoing_refer *refer, int *code);

#endif
