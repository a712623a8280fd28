#include "sip/description.h"

#include <stdio.h>

#include "base/error.h"

#define DIGITS "0123456789"
#define TOKEN DIGITS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ-!#$%&'*+.^_`{|}~"

/* sofia-sip 1.12 allocates without end on a format that is not a token. */
static bool is_safe_media_line(const char *line) {
  static const char *const fields[] = {TOKEN, DIGITS "/", TOKEN "/"};
  const char *at = line + strlen("m=");
  for (size_t i = 0; i < COUNT_OF(fields); i++) {
    size_t length = strspn(at, fields[i]);
    if (length == 0 || (at[length] && at[length] != ' '))
      return false;
    at += length + strspn(at + length, " ");
  }
  return at[strspn(at, TOKEN " ")] == '\0';
}

/* Only the lines that matter here reach the parser, which is lenient about the rest being absent.
 */
static plenum_status select_lines(const char *text, struct buffer *selected) {
  char *copy = copy_text(text), *rest = copy;
  bool safe = true;
  buffer_print(selected, "v=0\r\n");
  for (char *line; safe && (line = strsep(&rest, "\r\n"));) {
    line += strspn(line, " \t");
    if (text_starts_with(line, "m="))
      safe = is_safe_media_line(line);
    if (*line && strchr("mca", *line) && line[1] == '=')
      buffer_print(selected, "%s\r\n", line);
  }
  free(copy);
  return safe ? PLENUM_OK : failure(PLENUM_INVALID_ARGUMENT, "the SDP has a malformed m= line");
}

plenum_status description_parse(const char *text, sdp_parser_t **description) {
  if (!text)
    return failure(PLENUM_INVALID_ARGUMENT, "the message has no SDP");
  struct buffer selected = {0};
  plenum_status status = select_lines(text, &selected);
  if (status == PLENUM_OK) {
    *description = sdp_parse(NULL, buffer_text(&selected), (issize_t)selected.size, sdp_f_insane);
    if (!sdp_session(*description)) {
      status = failure(PLENUM_INVALID_ARGUMENT, "the SDP is malformed: %s",
                       sdp_parsing_error(*description));
      sdp_parser_free(*description);
    }
  }
  buffer_free(&selected);
  return status;
}

const sdp_media_t *description_streams(sdp_parser_t *description) {
  return sdp_session(description)->sdp_media;
}

enum stream_kind stream_kind(const sdp_media_t *stream) {
  static const char *const protocols[] = {[CLEAR_FLOOR_CONTROL_STREAM] =
                                              CLEAR_FLOOR_CONTROL_PROTOCOL,
                                          [FLOOR_CONTROL_STREAM] = FLOOR_CONTROL_PROTOCOL,
                                          [CHANNEL_STREAM] = CHANNEL_PROTOCOL};
  for (enum stream_kind kind = CHANNEL_STREAM; kind != OTHER_STREAM; kind--)
    if (stream->m_type == sdp_media_application &&
        su_casematch(stream->m_proto_name, protocols[kind]))
      return kind;
  return OTHER_STREAM;
}

static const sdp_attribute_t *first_attribute(const sdp_media_t *stream, const char *name) {
  return sdp_attribute_find2(stream->m_attributes, stream->m_session->sdp_attributes, name);
}

static const sdp_attribute_t *next_attribute(const sdp_attribute_t *attribute) {
  return sdp_attribute_find(attribute->a_next, attribute->a_name);
}

static const char *value_of(const sdp_attribute_t *attribute) {
  return attribute->a_value ? attribute->a_value : "";
}

const char *stream_attribute(const sdp_media_t *stream, const char *name) {
  const sdp_attribute_t *attribute = first_attribute(stream, name);
  return attribute ? value_of(attribute) : NULL;
}

static bool has_word(const char *words, const char *wanted) {
  char *copy = copy_text(words), *rest = copy;
  bool listed = false;
  for (const char *word; !listed && (word = strsep(&rest, " \t,"));)
    listed = su_casematch(word + strspn(word, "0"), wanted);
  free(copy);
  return listed;
}

bool stream_lists(const sdp_media_t *stream, const char *name, const char *word) {
  for (const sdp_attribute_t *each = first_attribute(stream, name); each;
       each = next_attribute(each))
    if (has_word(value_of(each), word))
      return true;
  return false;
}

plenum_status stream_check_version(const sdp_media_t *stream) {
  char ours[sizeof "4294967295"];
  snprintf(ours, sizeof ours, "%d", PROTOCOL_VERSION);
  if (stream_lists(stream, "plenum-version", ours))
    return PLENUM_OK;
  const char *theirs = stream_attribute(stream, "plenum-version");
  return failure(PLENUM_INVALID_ARGUMENT,
                 "no version in common: a=plenum-version is %s, and this side speaks %d",
                 text_is_empty(theirs) ? "missing" : theirs, PROTOCOL_VERSION);
}

static bool parse_digest(const char *text, uint8_t *digest) {
  struct buffer bytes = {0};
  bool valid = strcspn(text, " \t") == FINGERPRINT_SIZE * 3 - 1;
  for (size_t i = 0; valid && i < FINGERPRINT_SIZE; i++, text += 3)
    valid = (i == 0 || text[-1] == ':') && text_parse_hex((char[]){text[0], text[1], 0}, &bytes);
  if (valid)
    memcpy(digest, buffer_text(&bytes), FINGERPRINT_SIZE);
  buffer_free(&bytes);
  return valid;
}

plenum_status stream_read_fingerprint(const sdp_media_t *stream, struct fingerprint *fingerprint) {
  static const char prefix[] = FINGERPRINT_HASH " ";
  *fingerprint = (struct fingerprint){0};
  for (const sdp_attribute_t *each = first_attribute(stream, "fingerprint"); each;
       each = next_attribute(each)) {
    const char *value = each->a_value;
    if (su_casenmatch(value, prefix, strlen(prefix)) &&
        parse_digest(value + strlen(prefix), fingerprint->bytes)) {
      fingerprint->present = true;
      return PLENUM_OK;
    }
  }
  if (first_attribute(stream, "fingerprint"))
    return failure(PLENUM_INVALID_ARGUMENT,
                   "a=fingerprint must be " FINGERPRINT_HASH " and %d pairs of hex digits",
                   FINGERPRINT_SIZE);
  return PLENUM_OK;
}

void fingerprint_write(struct buffer *out, const uint8_t *digest) {
  buffer_print(out, "a=fingerprint:" FINGERPRINT_HASH);
  for (size_t i = 0; i < FINGERPRINT_SIZE; i++)
    buffer_print(out, "%c%02X", i ? ':' : ' ', digest[i]);
  buffer_print(out, "\r\n");
}
