#include "base/text.h"

static const char hex_digits[] = "0123456789abcdef";

uint32_t text_next_character(const char **text) {
  static const uint32_t smallest[] = {0, 0x80, 0x800, 0x10000};
  const uint8_t *at = (const uint8_t *)(*text)++;
  if (at[0] < 0x80)
    return at[0];
  if (at[0] < 0xc0 || at[0] >= 0xf8)
    return NOT_A_CHARACTER;
  unsigned following = at[0] >= 0xf0 ? 3 : at[0] >= 0xe0 ? 2 : 1;
  uint32_t character = at[0] & (0x3fU >> following);
  for (unsigned i = 1; i <= following; i++) {
    if ((at[i] & 0xc0) != 0x80)
      return NOT_A_CHARACTER;
    character = character << 6 | (at[i] & 0x3fU);
  }
  bool surrogate = character >= 0xd800 && character < 0xe000;
  if (character < smallest[following] || character >= NOT_A_CHARACTER || surrogate)
    return NOT_A_CHARACTER;
  *text += following;
  return character;
}

bool text_is_utf8(const char *text) {
  while (*text)
    if (text_next_character(&text) == NOT_A_CHARACTER)
      return false;
  return true;
}

void text_put_character(struct buffer *out, uint32_t character) {
  static const uint8_t lead[] = {0x00, 0xc0, 0xe0, 0xf0};
  unsigned following = character < 0x80 ? 0 : character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
  buffer_append_byte(out, (uint8_t)(lead[following] | character >> (6 * following)));
  while (following--)
    buffer_append_byte(out, (uint8_t)(0x80 | (character >> (6 * following) & 0x3f)));
}

void text_put_printable(struct buffer *out, const char *text) {
  while (*text) {
    const char *start = text;
    uint32_t character = text_next_character(&text);
    if (!text_is_control(character) && character != NOT_A_CHARACTER) {
      buffer_append(out, start, (size_t)(text - start));
      continue;
    }
    for (; start < text; start++)
      buffer_print(out, "\\x%02x", (uint8_t)*start);
  }
}

void text_put_hex(struct buffer *out, plenum_bytes bytes) {
  const uint8_t *data = bytes.data;
  for (size_t i = 0; i < bytes.size; i++) {
    buffer_append_byte(out, (uint8_t)hex_digits[data[i] >> 4]);
    buffer_append_byte(out, (uint8_t)hex_digits[data[i] & 0xf]);
  }
}

static int hex_value(char digit) {
  if (digit >= '0' && digit <= '9')
    return digit - '0';
  int lower = digit | 0x20;
  return lower >= 'a' && lower <= 'f' ? lower - 'a' + 10 : -1;
}

/* Negative unless `text` starts with two hex digits. */
static int hex_byte(const char *text) {
  int high = hex_value(text[0]);
  int low = high < 0 ? -1 : hex_value(text[1]);
  return low < 0 ? -1 : high * 16 + low;
}

bool text_parse_hex(const char *text, struct buffer *out) {
  for (; *text; text += 2) {
    int byte = hex_byte(text);
    if (byte < 0)
      return false;
    buffer_append_byte(out, (uint8_t)byte);
  }
  return true;
}

void text_put_percent_encoded(struct buffer *out, const char *text) {
  for (; *text; text++) {
    int lower = *text | 0x20;
    if ((lower >= 'a' && lower <= 'z') || strchr("0123456789-._~", *text))
      buffer_append_byte(out, (uint8_t)*text);
    else
      buffer_print(out, "%%%02X", (uint8_t)*text);
  }
}

char *text_percent_decode(const char *text) {
  struct buffer out = {0};
  while (*text) {
    int byte = *text == '%' ? hex_byte(text + 1) : (uint8_t)*text;
    if (byte <= 0) {
      buffer_free(&out);
      return NULL;
    }
    buffer_append_byte(&out, (uint8_t)byte);
    text += *text == '%' ? 3 : 1;
  }
  return buffer_take_text(&out);
}

bool text_parse_number(const char *text, uint64_t max, uint64_t *number) {
  uint64_t value = 0;
  if (!*text)
    return false;
  for (; *text; text++) {
    uint64_t digit = (uint64_t)(*text - '0');
    if (digit > 9 || digit > max || value > (max - digit) / 10)
      return false;
    value = value * 10 + digit;
  }
  *number = value;
  return true;
}
