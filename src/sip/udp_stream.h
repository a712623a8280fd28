/* The second stream of a call, for best-effort data, in SDP: ICE (RFC 8839), and SRTP keyed by DTLS
 * (RFC 5764, RFC 8842). */
#ifndef PLENUM_SIP_UDP_STREAM_H
#define PLENUM_SIP_UDP_STREAM_H

#include "base/buffer.h"
#include "channel/udp/terms.h"

/* The federate offers, and is the DTLS client. The focus answers, and is ICE-lite. */
enum udp_side { UDP_OFFER, UDP_ANSWER };

struct udp_stream {
  struct udp_terms terms;
  size_t index; /* among the m= lines */
  bool sends, receives;
};

/* Takes the first one that has a port. Having none is no error, and leaves the terms absent.
 *
 * Errors: INVALID_ARGUMENT. */
plenum_status udp_stream_read(const char *sdp, enum udp_side side, struct udp_stream *stream);

/* Its m= line and what follows. Terms that are absent give port 0. */
void udp_stream_write(struct buffer *out, enum udp_side side, const struct udp_terms *terms);

/* Other credentials restart ICE, and another certificate DTLS. Candidates do neither. */
bool udp_terms_are_of_one_path(const struct udp_terms *a, const struct udp_terms *b);

#endif
