/* The basic encodings of IEEE 1516.2. The RTI never looks inside a value, so these are optional.
 *
 * A number takes one line each way:
 *
 *     plenum_value value = {speed, PLENUM_ENCODE(float64be, 12.5)};
 *     plenum_status status = plenum_decode_float64be(value.bytes, &knots);
 *
 * Records and arrays go through a plenum_writer or a plenum_reader, which see to the padding. */
#ifndef PLENUM_ENCODING_H
#define PLENUM_ENCODING_H

#include <plenum/status.h>

PLENUM_BEGIN_DECLARATIONS

/* One row for each kind of number: its name here, its C type, its name in a FOM, and whether its
 * most significant byte comes first. */
/* clang-format off */
#define PLENUM_NUMBERS(X) \
  X(octet,     uint8_t,  HLAoctet,               true)  \
  X(int16be,   int16_t,  HLAinteger16BE,         true)  \
  X(int16le,   int16_t,  HLAinteger16LE,         false) \
  X(int32be,   int32_t,  HLAinteger32BE,         true)  \
  X(int32le,   int32_t,  HLAinteger32LE,         false) \
  X(int64be,   int64_t,  HLAinteger64BE,         true)  \
  X(int64le,   int64_t,  HLAinteger64LE,         false) \
  X(uint16be,  uint16_t, HLAunsignedInteger16BE, true)  \
  X(uint16le,  uint16_t, HLAunsignedInteger16LE, false) \
  X(uint32be,  uint32_t, HLAunsignedInteger32BE, true)  \
  X(uint32le,  uint32_t, HLAunsignedInteger32LE, false) \
  X(uint64be,  uint64_t, HLAunsignedInteger64BE, true)  \
  X(uint64le,  uint64_t, HLAunsignedInteger64LE, false) \
  X(float32be, float,    HLAfloat32BE,           true)  \
  X(float32le, float,    HLAfloat32LE,           false) \
  X(float64be, double,   HLAfloat64BE,           true)  \
  X(float64le, double,   HLAfloat64LE,           false)
/* clang-format on */

/* Room for the encoding of any one number. */
typedef struct plenum_number {
  uint8_t bytes[8];
} plenum_number;

/* Builds a value. All zeros is an empty one. The members are the library's. After a write that
 * fails the rest do nothing, so one check of plenum_writer_finish is enough. */
typedef struct plenum_writer {
  uint8_t *data;
  size_t size, capacity;
  const char *datatype, *problem;
} plenum_writer;

/* Takes a value apart. Get one from plenum_reader_of. The members are the library's. After a read
 * that fails the rest give 0 or NULL, so one check of plenum_reader_finish is enough. */
typedef struct plenum_reader {
  plenum_bytes bytes;
  size_t position, boundary;
  const char *datatype, *problem;
} plenum_reader;

/* Each kind of number, and `boolean` for HLAboolean, has four functions:
 *
 * - encode puts the number in `room`, and returns the bytes that it used.
 * - decode takes a value that is exactly one such number. Errors: COULD_NOT_DECODE.
 * - write and read do the same inside a larger value, after the padding that the number needs. */
#define PLENUM_DECLARE_NUMBER(name, type, standard_name, big_endian)                               \
  PLENUM_API plenum_bytes plenum_encode_##name(type number, plenum_number *room);                  \
  PLENUM_API plenum_status plenum_decode_##name(plenum_bytes value, type *number);                 \
  PLENUM_API void plenum_write_##name(plenum_writer *writer, type number);                         \
  PLENUM_API type plenum_read_##name(plenum_reader *reader);
PLENUM_NUMBERS(PLENUM_DECLARE_NUMBER)
PLENUM_DECLARE_NUMBER(boolean, bool, HLAboolean, true)
#undef PLENUM_DECLARE_NUMBER

/* Encodes a number into room that lasts until the end of the enclosing block. C++ has no such room:
 * declare a plenum_number and call plenum_encode_float64be or its like. */
#ifndef __cplusplus
#define PLENUM_ENCODE(name, number) plenum_encode_##name(number, &(plenum_number){{0}})
#endif

/* HLAASCIIstring and HLAunicodeString from UTF-8, and HLAopaqueData. The caller frees `*data`.
 *
 * Errors: COULD_NOT_ENCODE. */
PLENUM_API plenum_status plenum_encode_ascii(const char *text, void **data, size_t *size);
PLENUM_API plenum_status plenum_encode_unicode(const char *text, void **data, size_t *size);
PLENUM_API plenum_status plenum_encode_opaque(plenum_bytes content, void **data, size_t *size);

/* The opposites. The caller frees `*text`, which is UTF-8; `*content` lies inside `value`. A byte
 * order mark at the start of a string and a NUL at its end, which some federates add, are dropped.
 *
 * Errors: COULD_NOT_DECODE. */
PLENUM_API plenum_status plenum_decode_ascii(plenum_bytes value, char **text);
PLENUM_API plenum_status plenum_decode_unicode(plenum_bytes value, char **text);
PLENUM_API plenum_status plenum_decode_opaque(plenum_bytes value, plenum_bytes *content);

/* The same inside a larger value. The caller frees the text that is read. */
PLENUM_API void plenum_write_ascii(plenum_writer *writer, const char *text);
PLENUM_API void plenum_write_unicode(plenum_writer *writer, const char *text);
PLENUM_API void plenum_write_opaque(plenum_writer *writer, plenum_bytes content);
PLENUM_API char *plenum_read_ascii(plenum_reader *reader);
PLENUM_API char *plenum_read_unicode(plenum_reader *reader);
PLENUM_API plenum_bytes plenum_read_opaque(plenum_reader *reader);

/* A record is its fields in order, and a fixed array its elements. Numbers and strings pad
 * themselves. Before a record that lies inside another value, and before the alternative of a
 * variant record, pad to its *boundary*: the size of the widest number in it, where a string or a
 * variable array counts as at least 4. */
PLENUM_API void plenum_write_padding(plenum_writer *writer, size_t boundary);
PLENUM_API void plenum_read_padding(plenum_reader *reader, size_t boundary);

/* Starts an HLAvariableArray whose elements have this boundary. A count that is read is never more
 * than the bytes that are left, so it is safe to allocate for. */
PLENUM_API void plenum_write_count(plenum_writer *writer, size_t count, size_t boundary);
PLENUM_API size_t plenum_read_count(plenum_reader *reader, size_t boundary);

/* Bytes as they are, with no count and no padding. */
PLENUM_API void plenum_write_bytes(plenum_writer *writer, plenum_bytes bytes);
PLENUM_API plenum_bytes plenum_read_bytes(plenum_reader *reader, size_t size);

/* Gives the value, which lasts until the writer next changes. Errors: COULD_NOT_ENCODE. */
PLENUM_API plenum_status plenum_writer_finish(const plenum_writer *writer, plenum_bytes *value);
/* Both leave the writer empty. The first keeps its memory for the next value. */
PLENUM_API void plenum_writer_reset(plenum_writer *writer);
PLENUM_API void plenum_writer_free(plenum_writer *writer);

PLENUM_API plenum_reader plenum_reader_of(plenum_bytes value);
/* Checks that every read succeeded, and that nothing but padding is left.
 *
 * Errors: COULD_NOT_DECODE, naming the first thing that was wrong and where. */
PLENUM_API plenum_status plenum_reader_finish(const plenum_reader *reader);

PLENUM_END_DECLARATIONS

#endif
