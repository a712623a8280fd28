#include "fom/json_text.h"

#include "base/text.h"

void write_json_hex(struct buffer *out, plenum_bytes bytes) {
  buffer_print(out, "{\"hex\":\"");
  text_put_hex(out, bytes);
  buffer_print(out, "\"}");
}

static void write_character(struct buffer *out, uint32_t character) {
  if (character == '"' || character == '\\')
    buffer_print(out, "\\%c", (char)character);
  else if (character == '\n')
    buffer_print(out, "\\n");
  else if (character < ' ' || (character >= 0x7f && character < 0xa0))
    buffer_print(out, "\\u%04x", character);
  else
    text_put_character(out, character);
}

void write_json_text(struct buffer *out, const char *utf8) {
  buffer_append_byte(out, '"');
  while (*utf8)
    write_character(out, text_next_character(&utf8));
  buffer_append_byte(out, '"');
}

bool write_json_units(struct buffer *out, const uint8_t *units, size_t count, size_t size) {
  buffer_append_byte(out, '"');
  for (size_t i = 0; i < count; i++) {
    uint32_t character = (uint32_t)load_big_endian(units + i * size, size);
    if (character >= 0xd800 && character < 0xe000) {
      uint32_t low = ++i < count ? (uint32_t)load_big_endian(units + i * size, size) : 0;
      if (character >= 0xdc00 || low < 0xdc00 || low >= 0xe000)
        return false;
      character = 0x10000 + ((character - 0xd800) << 10) + (low - 0xdc00);
    }
    write_character(out, character);
  }
  buffer_append_byte(out, '"');
  return true;
}
