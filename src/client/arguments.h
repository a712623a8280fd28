/* Checks on a service's arguments. Each returns INVALID_ARGUMENT from the calling function. */
#ifndef PLENUM_CLIENT_ARGUMENTS_H
#define PLENUM_CLIENT_ARGUMENTS_H

#include "base/error.h"
#include "base/text.h"

#define NEED(pointer) TRY(need(pointer, #pointer))
#define NEED_ARRAY(items, count) TRY((count) ? need(items, #items) : PLENUM_OK)
#define NEED_BYTES(bytes) NEED_ARRAY((bytes).data, (bytes).size)
#define NEED_TEXT(text) TRY(need_text(text, #text))
#define ALLOW_TEXT(text) TRY((text) ? need_text(text, #text) : PLENUM_OK)

static inline plenum_status need(const void *pointer, const char *name) {
  return pointer ? PLENUM_OK : failure(PLENUM_INVALID_ARGUMENT, "%s is NULL", name);
}

static inline plenum_status need_text(const char *text, const char *name) {
  TRY(need(text, name));
  return text_is_utf8(text)
             ? PLENUM_OK
             : failure(PLENUM_INVALID_ARGUMENT, "%s is not UTF-8: \"%s\"", name, text);
}

static inline plenum_status need_values(const plenum_value *values, size_t count) {
  NEED_ARRAY(values, count);
  for (size_t i = 0; i < count; i++)
    NEED_BYTES(values[i].bytes);
  return PLENUM_OK;
}

#endif
