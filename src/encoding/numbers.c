#include "base/bytes.h"
#include "base/error.h"
#include "encoding/encoding.h"

/* Copies a number between this machine's byte order and the one given, in either direction. */
static void copy_number(void *to, const void *from, size_t size, bool big_endian) {
  bool reversed = big_endian != (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__);
  for (size_t i = 0; i < size; i++)
    ((uint8_t *)to)[i] = ((const uint8_t *)from)[reversed ? size - 1 - i : i];
}

static plenum_status check_number(plenum_bytes value, const char *datatype, size_t size,
                                  const void *number) {
  if (!number)
    return failure(PLENUM_INVALID_ARGUMENT, "there is nowhere to put the decoded %s", datatype);
  if (value.size != size)
    return failure(PLENUM_COULD_NOT_DECODE, "an %s takes %zu byte%s, but the value has %zu",
                   datatype, size, size == 1 ? "" : "s", value.size);
  return PLENUM_OK;
}

#define DEFINE_NUMBER(name, type, standard_name, big_endian)                                       \
  plenum_bytes plenum_encode_##name(type number, plenum_number *room) {                            \
    copy_number(room->bytes, &number, sizeof number, big_endian);                                  \
    return (plenum_bytes){room->bytes, sizeof number};                                             \
  }                                                                                                \
                                                                                                   \
  plenum_status plenum_decode_##name(plenum_bytes value, type *number) {                           \
    TRY(check_number(value, #standard_name, sizeof *number, number));                              \
    copy_number(number, value.data, sizeof *number, big_endian);                                   \
    return PLENUM_OK;                                                                              \
  }                                                                                                \
                                                                                                   \
  void plenum_write_##name(plenum_writer *writer, type number) {                                   \
    plenum_write_padding(writer, sizeof number);                                                   \
    plenum_write_bytes(writer, PLENUM_ENCODE(name, number));                                       \
  }                                                                                                \
                                                                                                   \
  type plenum_read_##name(plenum_reader *reader) {                                                 \
    type number = 0;                                                                               \
    plenum_bytes bytes = encoding_take(reader, #standard_name, sizeof number, sizeof number);      \
    if (bytes.size)                                                                                \
      copy_number(&number, bytes.data, sizeof number, big_endian);                                 \
    return number;                                                                                 \
  }
PLENUM_NUMBERS(DEFINE_NUMBER)

/* HLAboolean is an enumeration over HLAinteger32BE. */
enum { BOOLEAN_SIZE = 4 };

plenum_bytes plenum_encode_boolean(bool number, plenum_number *room) {
  return plenum_encode_int32be(number, room);
}

plenum_status plenum_decode_boolean(plenum_bytes value, bool *number) {
  TRY(check_number(value, "HLAboolean", BOOLEAN_SIZE, number));
  plenum_reader reader = plenum_reader_of(value);
  bool truth = plenum_read_boolean(&reader);
  TRY(plenum_reader_finish(&reader));
  *number = truth;
  return PLENUM_OK;
}

void plenum_write_boolean(plenum_writer *writer, bool number) {
  plenum_write_int32be(writer, number);
}

bool plenum_read_boolean(plenum_reader *reader) {
  plenum_bytes bytes = encoding_take(reader, "HLAboolean", BOOLEAN_SIZE, BOOLEAN_SIZE);
  uint64_t number = load_big_endian(bytes.data, bytes.size);
  if (number > 1) {
    reader->position -= BOOLEAN_SIZE;
    encoding_refuse_read(reader, "HLAboolean", "it is neither 0 nor 1");
  }
  return number == 1;
}
