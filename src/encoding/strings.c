#include "base/error.h"
#include "base/text.h"
#include "encoding/encoding.h"

enum {
  HIGH_SURROGATE = 0xd800,
  LOW_SURROGATE = 0xdc00,
  SURROGATE_BITS = 10,
  SURROGATE_MASK = (1 << SURROGATE_BITS) - 1,
  BYTE_ORDER_MARK = 0xfeff,
  FIRST_PAIRED = 0x10000
};

void plenum_write_opaque(plenum_writer *writer, plenum_bytes content) {
  plenum_write_count(writer, content.size, 1);
  plenum_write_bytes(writer, content);
}

void plenum_write_ascii(plenum_writer *writer, const char *text) {
  for (const char *at = text; at && *at; at++)
    if (*at & 0x80)
      encoding_refuse_write(writer, "HLAASCIIstring", "the text is not all ASCII");
  plenum_write_opaque(writer, bytes_of_text(text));
}

void plenum_write_unicode(plenum_writer *writer, const char *text) {
  plenum_writer units = {0};
  while (!text_is_empty(text)) {
    uint32_t character = text_next_character(&text);
    if (character == NOT_A_CHARACTER)
      encoding_refuse_write(writer, "HLAunicodeString", "the text is not UTF-8");
    if (character >= FIRST_PAIRED) {
      character -= FIRST_PAIRED;
      plenum_write_uint16be(&units, (uint16_t)(HIGH_SURROGATE | character >> SURROGATE_BITS));
      character = LOW_SURROGATE | (character & SURROGATE_MASK);
    }
    plenum_write_uint16be(&units, (uint16_t)character);
  }
  plenum_write_count(writer, units.size / 2, 2);
  plenum_write_bytes(writer, (plenum_bytes){units.data, units.size});
  plenum_writer_free(&units);
}

static plenum_bytes take_array(plenum_reader *reader, const char *datatype, size_t element_size) {
  size_t count = encoding_take_count(reader, datatype, element_size);
  return encoding_take(reader, datatype, count * element_size, 1);
}

plenum_bytes plenum_read_opaque(plenum_reader *reader) {
  return take_array(reader, "HLAopaqueData", 1);
}

static uint32_t next_unit(struct reader *units, size_t unit_size) {
  plenum_bytes unit = read_bytes(units, unit_size);
  return (uint32_t)load_big_endian(unit.data, unit.size);
}

static bool is_surrogate(uint32_t unit, uint32_t kind) {
  return (unit & ~(uint32_t)SURROGATE_MASK) == kind;
}

/* Appends ASCII or UTF-16 as UTF-8. Returns what is wrong with it, or NULL. */
static const char *convert_units(plenum_bytes bytes, size_t unit_size, struct buffer *text) {
  struct reader units = reader_of(bytes);
  for (bool first = true; units.left; first = false) {
    uint32_t character = next_unit(&units, unit_size);
    if (!character)
      return units.left ? "it has a NUL inside it" : NULL;
    if (unit_size == 1 && character >= 0x80)
      return "it is not all ASCII";
    if (is_surrogate(character, HIGH_SURROGATE) || is_surrogate(character, LOW_SURROGATE)) {
      uint32_t low = next_unit(&units, unit_size);
      if (!is_surrogate(character, HIGH_SURROGATE) || !is_surrogate(low, LOW_SURROGATE))
        return "it has half of a surrogate pair";
      character = (character & SURROGATE_MASK) << SURROGATE_BITS | (low & SURROGATE_MASK);
      character += FIRST_PAIRED;
    }
    if (!first || character != BYTE_ORDER_MARK)
      text_put_character(text, character);
  }
  return NULL;
}

static char *read_string(plenum_reader *reader, const char *datatype, size_t unit_size) {
  plenum_bytes bytes = take_array(reader, datatype, unit_size);
  if (reader->problem)
    return NULL;
  struct buffer text = {0};
  const char *problem = convert_units(bytes, unit_size, &text);
  if (!problem)
    return buffer_take_text(&text);
  reader->position -= COUNT_SIZE + bytes.size;
  encoding_refuse_read(reader, datatype, problem);
  buffer_free(&text);
  return NULL;
}

char *plenum_read_ascii(plenum_reader *reader) {
  return read_string(reader, "HLAASCIIstring", 1);
}

char *plenum_read_unicode(plenum_reader *reader) {
  return read_string(reader, "HLAunicodeString", 2);
}

static plenum_status hand_over(plenum_writer *writer, void **data, size_t *size) {
  plenum_bytes value = {0};
  plenum_status status = plenum_writer_finish(writer, data && size ? &value : NULL);
  if (status != PLENUM_OK || !data || !size) {
    plenum_writer_free(writer);
    return status;
  }
  *data = writer->data;
  *size = value.size;
  return PLENUM_OK;
}

plenum_status plenum_encode_ascii(const char *text, void **data, size_t *size) {
  plenum_writer writer = {0};
  plenum_write_ascii(&writer, text);
  return hand_over(&writer, data, size);
}

plenum_status plenum_encode_unicode(const char *text, void **data, size_t *size) {
  plenum_writer writer = {0};
  plenum_write_unicode(&writer, text);
  return hand_over(&writer, data, size);
}

plenum_status plenum_encode_opaque(plenum_bytes content, void **data, size_t *size) {
  plenum_writer writer = {0};
  plenum_write_opaque(&writer, content);
  return hand_over(&writer, data, size);
}

static plenum_status decode_string(plenum_bytes value, char *(*read)(plenum_reader *),
                                   char **text) {
  if (!text)
    return failure(PLENUM_INVALID_ARGUMENT, "there is nowhere to put the decoded text");
  plenum_reader reader = plenum_reader_of(value);
  char *decoded = read(&reader);
  plenum_status status = plenum_reader_finish(&reader);
  if (status == PLENUM_OK)
    *text = decoded;
  else
    free(decoded);
  return status;
}

plenum_status plenum_decode_ascii(plenum_bytes value, char **text) {
  return decode_string(value, plenum_read_ascii, text);
}

plenum_status plenum_decode_unicode(plenum_bytes value, char **text) {
  return decode_string(value, plenum_read_unicode, text);
}

plenum_status plenum_decode_opaque(plenum_bytes value, plenum_bytes *content) {
  if (!content)
    return failure(PLENUM_INVALID_ARGUMENT, "there is nowhere to put the decoded data");
  plenum_reader reader = plenum_reader_of(value);
  plenum_bytes decoded = plenum_read_opaque(&reader);
  TRY(plenum_reader_finish(&reader));
  *content = decoded;
  return PLENUM_OK;
}
