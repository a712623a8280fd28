#include "base/buffer.h"
#include "base/error.h"
#include "encoding/encoding.h"

void encoding_refuse_write(plenum_writer *writer, const char *datatype, const char *problem) {
  if (writer->problem)
    return;
  writer->datatype = datatype;
  writer->problem = problem;
}

void plenum_write_bytes(plenum_writer *writer, plenum_bytes bytes) {
  if (writer->problem || !bytes.size)
    return;
  struct buffer buffer = {writer->data, writer->size, writer->capacity};
  buffer_append(&buffer, bytes.data, bytes.size);
  *writer = (plenum_writer){.data = buffer.data, .size = buffer.size, .capacity = buffer.capacity};
}

void plenum_write_padding(plenum_writer *writer, size_t boundary) {
  for (size_t left = padding_before(writer->size, boundary); left; left--)
    plenum_write_bytes(writer, (plenum_bytes){"", 1});
}

void plenum_write_count(plenum_writer *writer, size_t count, size_t boundary) {
  if (count > INT32_MAX)
    encoding_refuse_write(writer, "HLAvariableArray", "it has more than 2147483647 elements");
  plenum_write_padding(writer, boundary);
  plenum_write_int32be(writer, (int32_t)count);
}

plenum_status plenum_writer_finish(const plenum_writer *writer, plenum_bytes *value) {
  if (!value)
    return failure(PLENUM_INVALID_ARGUMENT, "there is nowhere to put the encoded value");
  if (writer->problem)
    return failure(PLENUM_COULD_NOT_ENCODE, "cannot encode %s: %s", writer->datatype,
                   writer->problem);
  *value = (plenum_bytes){writer->data, writer->size};
  return PLENUM_OK;
}

void plenum_writer_reset(plenum_writer *writer) {
  *writer = (plenum_writer){.data = writer->data, .capacity = writer->capacity};
}

void plenum_writer_free(plenum_writer *writer) {
  free(writer->data);
  *writer = (plenum_writer){0};
}
