/* SDP: the offer and the answer that set up an application channel or a BFCP stream. Text that is
 * returned is the caller's to free. */
#ifndef PLENUM_SIP_SESSION_H
#define PLENUM_SIP_SESSION_H

#include "base/array.h"
#include "sip/call.h"
#include "sip/udp_stream.h"

/* What is offered for the stream that is taken. */
struct stream_terms {
  size_t index; /* among the m= lines */
  bool sends, receives, joins_on_channel;
  struct fingerprint fingerprint;
  struct floor_control_offer floor_control;
};

struct offer {
  struct stream_terms terms;
  bool keeps_connection;
  struct udp_stream udp;  /* offer_read leaves it absent, so that it is declined */
  ARRAY(char *) declined; /* for each stream, the line that would decline it */
};

/* The numbers of an o= line. */
struct session_origin {
  uint64_t id, version;
};

/* What a caller says of its channel. */
struct caller_terms {
  bool joins_on_channel;
  struct fingerprint fingerprint; /* of the certificate that it will present there */
};

/* With `udp`, which may be NULL, it is a later offer, and keeps the channel's connection. */
char *offer_write(const struct caller_terms *terms, uint64_t version, const struct udp_terms *udp);
/* Takes the first usable stream that is a channel, or else BFCP with DTLS, or else without.
 *
 * Errors: INVALID_ARGUMENT. */
plenum_status offer_read(const char *text, struct offer *offer);
void offer_free(struct offer *offer);
bool stream_terms_equal(const struct stream_terms *a, const struct stream_terms *b);

/* `udp` is used if both it and the offer's UDP stream are present. */
char *answer_write(const struct offer *offer, const struct call_answer *answer,
                   const struct udp_terms *udp, struct session_origin origin);
/* Errors: INVALID_ARGUMENT. */
plenum_status answer_read(const char *text, struct call_answer *answer);

/* The body of a 200 to OPTIONS, by which a caller knows a focus (RFC 3264 section 9). */
char *capabilities_write(void);
/* Errors: INVALID_ARGUMENT. */
plenum_status capabilities_check(const char *text);

#endif
