/* The lists that travel inside a message's byte fields.
 *
 * Packing replaces the contents of a buffer and returns them. Unpacking replaces the contents of an
 * array with items that point into the field, and returns false if the field is malformed. */
#ifndef PLENUM_WIRE_LISTS_H
#define PLENUM_WIRE_LISTS_H

#include <plenum/federation.h>

#include "base/buffer.h"
#include "base/id_set.h"

typedef ARRAY(const char *) name_list;
typedef ARRAY(plenum_module) module_list;

/* What a focus tells each caller first. */
struct welcome {
  uint64_t silence_seconds;
  uint64_t update_bytes;
  uint64_t module_bytes;
  uint64_t grace_seconds;
};

plenum_bytes pack_handles(struct buffer *out, const struct id_set *handles);
bool unpack_handles(plenum_bytes field, struct id_set *handles);

plenum_bytes pack_names(struct buffer *out, const char *const *names, size_t count);
bool unpack_names(plenum_bytes field, name_list *names);

void append_module(struct buffer *out, const plenum_module *module);
bool unpack_modules(plenum_bytes field, module_list *modules);

plenum_bytes pack_welcome(struct buffer *out, const struct welcome *welcome);
bool unpack_welcome(plenum_bytes field, struct welcome *welcome);

/* Steps through a `values` field. At its end, the reader has failed if the field is malformed. */
static inline bool next_value(struct reader *reader, plenum_value *value) {
  if (!reader->left)
    return false;
  value->handle = read_varint32(reader);
  value->bytes = read_sized(reader);
  return !reader->failed;
}

static inline void append_value(struct buffer *out, const plenum_value *value) {
  buffer_put_varint(out, value->handle);
  buffer_put_sized(out, value->bytes);
}

#endif
