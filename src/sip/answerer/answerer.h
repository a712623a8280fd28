/* The focus's end of SIP, on a thread of its own. It answers OPTIONS and malformed requests itself,
 * and hands each well-formed INVITE to its owner to decide. */
#ifndef PLENUM_SIP_ANSWERER_H
#define PLENUM_SIP_ANSWERER_H

#include "sip/call.h"

struct answerer;
struct sip_service;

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
  const char *identity; /* NULL unless it has been proved */
  size_t listener;      /* index of the URI that it came in on */
  const char *source;   /* address and port, for logs */
};

/* Both run on the answerer's thread, and must not block. */
struct answerer_events {
  void *context;
  /* The owner answers later with answerer_accept or answerer_refuse. */
  void (*on_invite)(void *context, const struct incoming_call *call);
  /* The other side ended a call by BYE or CANCEL, or never acknowledged it. */
  void (*on_end)(void *context, call_id call, const char *reason);
};

struct answerer_settings {
  const char *const *uris; /* sip:ADDRESS[:PORT][;transport=udp|tcp]; port 0 picks a free one */
  size_t uri_count;
  size_t max_message_bytes;
  struct sip_service *const *services; /* any may be NULL; they must last until answerer_stop */
  size_t service_count;
};

/* Gives the numeric address that a URI would listen on, without brackets, for the caller to free.
 *
 * Errors: INVALID_ARGUMENT. */
plenum_status answerer_resolve(const char *uri, char **address);

/* Errors: INVALID_ARGUMENT, and CONNECTION_FAILED with the URI and the cause. */
plenum_status answerer_start(const struct answerer_settings *settings,
                             const struct answerer_events *events, struct answerer **answerer);

/* A listener's URI with the port that it really has. */
const char *answerer_uri(const struct answerer *answerer, size_t listener);

/* Any thread may call these three. They do not block, and ignore a call that has ended. */

/* `answer->host` is left empty for the address that the INVITE came to. */
void answerer_accept(struct answerer *answerer, call_id call, const struct call_answer *answer);
/* The status picks the SIP code, and the explanation goes into a Warning. */
void answerer_refuse(struct answerer *answerer, call_id call, plenum_status status,
                     const char *explanation);
void answerer_hang_up(struct answerer *answerer, call_id call);

/* Sends every BYE, waits briefly for the answers, and ends the thread. No event follows. The three
 * above do nothing from then on, until answerer_free. */
void answerer_stop(struct answerer *answerer);
void answerer_free(struct answerer *answerer);

#endif
