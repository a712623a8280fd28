#include "base/error.h"
#include "encoding/encoding.h"

static size_t bytes_left(const plenum_reader *reader) {
  return reader->bytes.size - reader->position;
}

plenum_reader plenum_reader_of(plenum_bytes value) {
  return (plenum_reader){.bytes = value};
}

void encoding_refuse_read(plenum_reader *reader, const char *datatype, const char *problem) {
  if (reader->problem)
    return;
  reader->datatype = datatype;
  reader->problem = problem;
}

plenum_bytes encoding_take(plenum_reader *reader, const char *datatype, size_t size,
                           size_t boundary) {
  size_t padding = padding_before(reader->position, boundary);
  if (padding > bytes_left(reader) || size > bytes_left(reader) - padding)
    encoding_refuse_read(reader, datatype, "the value ends too soon");
  if (reader->problem)
    return (plenum_bytes){0};
  if (boundary > reader->boundary)
    reader->boundary = boundary;
  size_t start = reader->position + padding;
  reader->position = start + size;
  return (plenum_bytes){size ? (const uint8_t *)reader->bytes.data + start : NULL, size};
}

size_t encoding_take_count(plenum_reader *reader, const char *datatype, size_t element_size) {
  plenum_bytes bytes = encoding_take(reader, datatype, COUNT_SIZE, COUNT_SIZE);
  int32_t count = 0;
  if (!bytes.size || plenum_decode_int32be(bytes, &count) != PLENUM_OK)
    return 0;
  if (count >= 0 && (size_t)count <= bytes_left(reader) / element_size)
    return (size_t)count;
  reader->position -= COUNT_SIZE;
  encoding_refuse_read(reader, datatype,
                       count < 0 ? "its count is negative"
                                 : "its count is more than the rest of the value can hold");
  return 0;
}

plenum_bytes plenum_read_bytes(plenum_reader *reader, size_t size) {
  return encoding_take(reader, "bytes", size, 1);
}

void plenum_read_padding(plenum_reader *reader, size_t boundary) {
  encoding_take(reader, "padding", 0, boundary);
}

size_t plenum_read_count(plenum_reader *reader, size_t boundary) {
  plenum_read_padding(reader, boundary);
  return encoding_take_count(reader, "HLAvariableArray", 1);
}

plenum_status plenum_reader_finish(const plenum_reader *reader) {
  if (reader->problem)
    return failure(PLENUM_COULD_NOT_DECODE, "cannot decode %s at byte %zu of %zu: %s",
                   reader->datatype, reader->position, reader->bytes.size, reader->problem);
  /* Some federates pad the end of a value, as C pads the end of a struct. */
  size_t left = bytes_left(reader);
  if (left && left != padding_before(reader->position, reader->boundary))
    return failure(PLENUM_COULD_NOT_DECODE, "decoding used only %zu of the value's %zu bytes",
                   reader->position, reader->bytes.size);
  return PLENUM_OK;
}
