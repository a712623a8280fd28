/* A parsed session description, and the attributes of its streams. */
#ifndef PLENUM_SIP_DESCRIPTION_H
#define PLENUM_SIP_DESCRIPTION_H

#include <sofia-sip/sdp.h>
#include <sofia-sip/su_string.h>

#include "base/text.h"
#include "sip/call.h"
#include "wire/message.h"

#define CHANNEL_PROTOCOL "TCP/TLS/PLENUM"
#define FLOOR_CONTROL_PROTOCOL "UDP/TLS/BFCP"
#define CLEAR_FLOOR_CONTROL_PROTOCOL "UDP/BFCP"
#define FINGERPRINT_HASH "sha-256"

/* The result is freed with sdp_parser_free. Like the rest, it fails with INVALID_ARGUMENT, which
 * NULL text does too. */
plenum_status description_parse(const char *text, sdp_parser_t **description);
const sdp_media_t *description_streams(sdp_parser_t *description);

/* What the focus speaks, in rising order of preference. */
enum stream_kind { OTHER_STREAM, CLEAR_FLOOR_CONTROL_STREAM, FLOOR_CONTROL_STREAM, CHANNEL_STREAM };

enum stream_kind stream_kind(const sdp_media_t *stream);
/* The stream's own value, or else the session's, or else NULL. */
const char *stream_attribute(const sdp_media_t *stream, const char *name);
/* Whether any attribute of that name has the word in its list. */
bool stream_lists(const sdp_media_t *stream, const char *name, const char *word);
/* Whether PROTOCOL_VERSION is among those listed. */
plenum_status stream_check_version(const sdp_media_t *stream);
/* Having none is no error. Having none that can be checked is one. */
plenum_status stream_read_fingerprint(const sdp_media_t *stream, struct fingerprint *fingerprint);

/* Writes an a=fingerprint line. */
void fingerprint_write(struct buffer *out, const uint8_t *digest);

/* For o= and c=. */
static inline const char *address_type(const char *host) {
  return strchr(host, ':') ? "IP6" : "IP4";
}

#endif
