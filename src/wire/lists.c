#include "wire/lists.h"

plenum_bytes pack_handles(struct buffer *out, const struct id_set *handles) {
  out->size = 0;
  ARRAY_EACH (handle, handles)
    buffer_put_varint(out, *handle);
  return buffer_bytes(out);
}

bool unpack_handles(plenum_bytes field, struct id_set *handles) {
  struct reader reader = reader_of(field);
  handles->count = 0;
  while (reader.left) {
    uint32_t handle = read_varint32(&reader);
    if (handle <= (handles->count ? handles->items[handles->count - 1] : 0))
      return false;
    array_push(handles, handle);
  }
  return !reader.failed;
}

plenum_bytes pack_names(struct buffer *out, const char *const *names, size_t count) {
  out->size = 0;
  for (size_t i = 0; i < count; i++)
    buffer_put_text(out, names[i]);
  return buffer_bytes(out);
}

bool unpack_names(plenum_bytes field, name_list *names) {
  struct reader reader = reader_of(field);
  names->count = 0;
  while (reader.left)
    array_push(names, read_text(&reader));
  return !reader.failed;
}

void append_module(struct buffer *out, const plenum_module *module) {
  buffer_put_text(out, module->name);
  buffer_put_sized(out, module->content);
}

bool unpack_modules(plenum_bytes field, module_list *modules) {
  struct reader reader = reader_of(field);
  modules->count = 0;
  while (reader.left) {
    plenum_module module = {.name = read_text(&reader)};
    module.content = read_sized(&reader);
    /* Without content, the name would be taken for a path on this side. */
    if (!module.content.data)
      module.content.data = "";
    array_push(modules, module);
  }
  return !reader.failed;
}

plenum_bytes pack_welcome(struct buffer *out, const struct welcome *welcome) {
  out->size = 0;
  buffer_put_varint(out, welcome->silence_seconds);
  buffer_put_varint(out, welcome->update_bytes);
  buffer_put_varint(out, welcome->module_bytes);
  buffer_put_varint(out, welcome->grace_seconds);
  return buffer_bytes(out);
}

bool unpack_welcome(plenum_bytes field, struct welcome *welcome) {
  struct reader reader = reader_of(field);
  welcome->silence_seconds = read_varint32(&reader);
  welcome->update_bytes = read_varint32(&reader);
  welcome->module_bytes = read_varint32(&reader);
  welcome->grace_seconds = read_varint32(&reader);
  return !reader.failed;
}
