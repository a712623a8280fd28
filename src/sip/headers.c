#include "sip/headers.h"

#include <sofia-sip/sip_extra.h>
#include <sys/random.h>

#include "base/text.h"

/* Leaves a message with one such string small enough for a datagram. */
enum { QUOTED_BYTES = 600, MISCELLANEOUS_WARNING = 399 };

struct token random_token(void) {
  uint8_t bytes[TOKEN_CAPACITY / 2];
  while (getrandom(bytes, sizeof bytes, 0) != sizeof bytes)
    continue;
  struct buffer hex = {0};
  text_put_hex(&hex, (plenum_bytes){bytes, sizeof bytes});
  struct token token;
  memcpy(token.text, buffer_text(&hex), sizeof token.text);
  buffer_free(&hex);
  return token;
}

url_t *conference_url(const struct server_uri *server, const char *federation, bool control) {
  struct buffer user = {0};
  char *bare = server_uri_text(server, NULL);
  char *text = format_text("%s%s", bare, control ? ";" CONTROL_PARAMETER : "");
  url_t parts;
  url_d(&parts, text);
  text_put_percent_encoded(&user, federation ?: "");
  parts.url_user = user.size ? buffer_text(&user) : NULL;
  url_t *url = url_hdup(NULL, &parts);
  buffer_free(&user);
  free(text);
  free(bare);
  return url;
}

char *header_quote(const char *text) {
  struct buffer printable = {0}, quoted = {0};
  text_put_printable(&printable, text);
  const char *at = buffer_text(&printable);
  buffer_append_byte(&quoted, '"');
  while (*at && quoted.size < QUOTED_BYTES) {
    const char *start = at;
    uint32_t character = text_next_character(&at);
    if (character == '"' || character == '\\')
      buffer_append_byte(&quoted, '\\');
    buffer_append(&quoted, start, (size_t)(at - start));
  }
  buffer_print(&quoted, "%s\"", *at ? "..." : "");
  buffer_free(&printable);
  return buffer_take_text(&quoted);
}

char *header_unquote(const char *text) {
  if (*text != '"')
    return copy_text(text);
  struct buffer plain = {0};
  for (text++; *text && *text != '"'; text++) {
    if (*text == '\\' && text[1])
      text++;
    buffer_append_byte(&plain, (uint8_t)*text);
  }
  return buffer_take_text(&plain);
}

char *header_warning(const char *explanation) {
  char *quoted = header_quote(explanation);
  char *warning = format_text("%d plenum %s", MISCELLANEOUS_WARNING, quoted);
  free(quoted);
  return warning;
}

char *message_sdp(const sip_t *message) {
  const sip_payload_t *body = message->sip_payload;
  const sip_content_type_t *type = message->sip_content_type;
  if (!body || !body->pl_len || !type || !su_casematch(type->c_type, SDP_TYPE))
    return NULL;
  return copy_bytes(body->pl_data, body->pl_len);
}

void reply_with_warning(nta_incoming_t *request, int code, const char *explanation,
                        const tagi_t *extra) {
  char *warning = header_warning(explanation);
  nta_incoming_treply(request, code, NULL, SIPTAG_WARNING_STR(warning), TAG_NEXT(extra));
  free(warning);
}

void reply_not_allowed(nta_incoming_t *request, const char *allowed) {
  bool known = nta_incoming_method(request) != sip_method_unknown;
  nta_incoming_treply(request, known ? 405 : 501, NULL, SIPTAG_ALLOW_STR(allowed), TAG_END());
}

const url_t *asserted_identity(su_home_t *home, const sip_t *message) {
  const url_t *found = NULL;
  size_t count = 0;
  for (const sip_unknown_t *line = message->sip_unknown; line; line = line->un_next) {
    if (!su_casematch(line->un_name, "P-Asserted-Identity"))
      continue;
    const sip_p_asserted_identity_t *each = sip_p_asserted_identity_make(home, line->un_value);
    for (count += !each; each; each = each->paid_next)
      if (each->paid_url->url_type == url_sip || each->paid_url->url_type == url_sips)
        found = each->paid_url, count++;
  }
  return count == 1 ? found : NULL;
}
