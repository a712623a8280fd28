/* The parts of SIP messages that both ends write or read. Text that is returned is the caller's to
 * free. */
#ifndef PLENUM_SIP_HEADERS_H
#define PLENUM_SIP_HEADERS_H

#include "base/buffer.h"
#include "sip/address.h"
#include "sip/sofia.h"

#define PRODUCT "Plenum/" PLENUM_VERSION
#define SDP_TYPE "application/sdp"
#define CONTROL_PARAMETER "control"

enum { TOKEN_CAPACITY = 25 };

/* Unguessable, for tags, branches and Call-IDs: sofia-sip's own count up, or show a MAC address. */
struct token {
  char text[TOKEN_CAPACITY];
};
struct token random_token(void);

/* The URI of a federation, or of the server if that is NULL. It keeps the escapes that sofia-sip
 * would undo in text. It is freed with su_free. */
url_t *conference_url(const struct server_uri *server, const char *federation, bool control);

/* A quoted-string that is safe in a header, whatever the text. Long text is cut short. */
char *header_quote(const char *text);
/* Takes a quoted-string or bare words. */
char *header_unquote(const char *text);

/* The value of a Warning. */
char *header_warning(const char *explanation);

/* The one SIP URI in P-Asserted-Identity, or NULL. More than one, or a line that cannot be read,
 * means that the proxy has let the caller's own header through. */
const url_t *asserted_identity(su_home_t *home, const sip_t *message);

/* NULL unless the message has a body and says that it is SDP. */
char *message_sdp(const sip_t *message);

/* Sends a final response that explains itself in a Warning. `extra` may be NULL. */
void reply_with_warning(nta_incoming_t *request, int code, const char *explanation,
                        const tagi_t *extra);

/* Answers a method that this end does not serve. */
void reply_not_allowed(nta_incoming_t *request, const char *allowed);

#endif
