/* UTF-8, and the ways in which text is escaped. */
#ifndef PLENUM_BASE_TEXT_H
#define PLENUM_BASE_TEXT_H

#include "base/buffer.h"

enum { NOT_A_CHARACTER = 0x110000 };

static inline bool text_is_empty(const char *text) {
  return !text || !*text;
}

static inline bool text_equal(const char *a, const char *b) {
  return strcmp(a, b) == 0;
}

static inline bool text_starts_with(const char *text, const char *prefix) {
  return strncmp(text, prefix, strlen(prefix)) == 0;
}

static inline bool text_is_control(uint32_t character) {
  return character < 0x20 || (character >= 0x7f && character < 0xa0);
}

/* Returns the character at `*text` and steps over it. A byte that is not part of well-formed UTF-8
 * gives NOT_A_CHARACTER. */
uint32_t text_next_character(const char **text);
bool text_is_utf8(const char *text);
void text_put_character(struct buffer *out, uint32_t character);

/* Writes control characters and stray bytes as \xNN, so that text from a user cannot forge a log
 * line or drive a terminal. */
void text_put_printable(struct buffer *out, const char *text);

/* Lower case, two digits a byte. */
void text_put_hex(struct buffer *out, plenum_bytes bytes);
/* Returns false unless `text` is all pairs of hex digits. */
bool text_parse_hex(const char *text, struct buffer *out);

/* Percent-encodes all but letters, digits and "-._~". */
void text_put_percent_encoded(struct buffer *out, const char *text);
/* The caller frees the result. NULL if an escape is broken or stands for NUL. */
char *text_percent_decode(const char *text);

/* Decimal digits and nothing else, for a number no greater than `max`. */
bool text_parse_number(const char *text, uint64_t max, uint64_t *number);

#endif
