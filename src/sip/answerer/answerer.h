/* The focus's end of SIP, on a thread of its own. It finds out who is calling, answers OPTIONS and
 * malformed requests itself, and hands each well-formed INVITE and REFER to its owner to decide. */
#ifndef PLENUM_SIP_ANSWERER_H
#define PLENUM_SIP_ANSWERER_H

#include "base/audit.h"
#include "channel/udp/terms.h"
#include "sip/answerer/settings.h"
#include "sip/call.h"

struct answerer;

/* Never 0, and never used twice. */
typedef uint64_t call_id;

/* All text is decoded UTF-8, and lasts until on_invite returns. */
struct incoming_call {
  call_id id;
  enum call_purpose purpose;
  const char *federation;         /* NULL for a control call that concerns none */
  const char *display_name;       /* From's display name, or else its user part; may be "" */
  const char *class_name;         /* ;class= or NULL */
  const char *attribute_name;     /* ;attribute= or NULL */
  bool sends, receives;           /* the direction of the offered stream */
  struct fingerprint fingerprint; /* of the certificate that the channel must present */
  struct floor_control_offer floor_control;
  bool is_call_out;     /* the focus is the caller, and the identity is the inviter's */
  const char *identity; /* NULL unless it has been proved */
  size_t listener;      /* index of the URI that it came in on */
  const char *source;   /* address and port, for logs */
};

/* A REFER. Its text lasts until on_refer returns. */
struct incoming_referral {
  call_id id;
  struct principal who;
  const char *federation;
  const char *federate; /* to remove; NULL if someone is to be called in */
};

/* These run on the answerer's thread, and must not block. */
struct answerer_events {
  void *context;
  /* The owner answers later with answerer_accept or answerer_refuse. */
  void (*on_invite)(void *context, const struct incoming_call *call);
  /* The other side ended a call by BYE or CANCEL, or declined it; or else it `is_lost`. */
  void (*on_end)(void *context, call_id call, const char *reason, bool is_lost);
  /* The owner answers later with answerer_permit or answerer_refuse. Whoever is called in then
   * comes to on_invite, with the referral's id and its sender's identity. */
  void (*on_refer)(void *context, const struct incoming_referral *referral);
  /* A re-INVITE or UPDATE has added a UDP stream, or has begun it afresh. The owner answers each
   * such offer once, and in order, with answerer_answer_udp. An offer that is not present says that
   * the stream is removed, and takes no answer. `local_address` is the numeric address of this
   * machine that the request came to. If this is NULL, the stream is declined. */
  void (*on_udp_offer)(void *context, call_id call, const struct udp_terms *offer,
                       const char *local_address);
};

/* Gives the numeric address that a URI would listen on, without brackets, for the caller to free.
 *
 * Errors: INVALID_ARGUMENT. */
plenum_status answerer_resolve(const char *uri, char **address);

/* Reads the files, and checks all that can be checked without listening. Errors: INVALID_ARGUMENT.
 */
plenum_status answerer_check(const struct answerer_settings *settings);

/* Errors: INVALID_ARGUMENT, and CONNECTION_FAILED with the URI and the cause. */
plenum_status answerer_start(const struct answerer_settings *settings,
                             const struct answerer_events *events, struct answerer **answerer);

/* Rereads the users and the certificates, and waits until they are in force. One whose file is bad
 * stays as it was. Not during answerer_stop. Errors: INVALID_ARGUMENT. */
plenum_status answerer_reload(struct answerer *answerer, const struct answerer_settings *settings);

/* A listener's URI with the port that it really has. */
const char *answerer_uri(const struct answerer *answerer, size_t listener);

/* Any thread may call these five. They do not block, and ignore a call that has ended. */

void answerer_permit(struct answerer *answerer, call_id referral);
/* `answer->host` is left empty for the address that the INVITE came to. */
void answerer_accept(struct answerer *answerer, call_id call, const struct call_answer *answer);
/* The status picks the SIP code, and the explanation goes into a Warning. */
void answerer_refuse(struct answerer *answerer, call_id call, plenum_status status,
                     const char *explanation);
void answerer_hang_up(struct answerer *answerer, call_id call);
/* An answer that is not present declines the stream, and the call goes on. */
void answerer_answer_udp(struct answerer *answerer, call_id call, const struct udp_terms *answer);

/* Sends every BYE, waits briefly for the answers, and ends the thread. No event follows. The five
 * above do nothing from then on, until answerer_free. */
void answerer_stop(struct answerer *answerer);
void answerer_free(struct answerer *answerer);

#endif
