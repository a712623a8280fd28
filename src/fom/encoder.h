/* What the files that turn JSON into a value share. JSON's null is the zero of any datatype. */
#ifndef PLENUM_FOM_ENCODER_H
#define PLENUM_FOM_ENCODER_H

#include <jansson.h>

#include "base/error.h"
#include "fom/value.h"

struct encoder {
  struct buffer out;
  struct buffer path; /* of the part being encoded, for messages */
  size_t name_size;   /* of the path of the whole value */
  size_t depth, filled;
};

#define misfit(encoder, format, ...)                                                               \
  failure(PLENUM_COULD_NOT_ENCODE, "%s " format, buffer_text(&(encoder)->path), ##__VA_ARGS__)

static inline uint8_t *put_zeros(struct encoder *encoder, size_t size) {
  uint8_t *start = memset(buffer_reserve(&encoder->out, size), 0, size);
  encoder->out.size += size;
  return start;
}

/* NULL unless it is a string with no NUL in it. */
static inline const char *word_of(const json_t *json) {
  const char *text = json_string_value(json);
  return text && strlen(text) == json_string_length(json) ? text : NULL;
}

/* `integer` is what `type` is represented by. */
plenum_status encode_integer(struct encoder *encoder, const struct datatype *type,
                             const struct datatype *integer, json_t *json);
plenum_status encode_float(struct encoder *encoder, const struct datatype *type, json_t *json);
plenum_status encode_character(struct encoder *encoder, json_t *json, enum element_form form);
/* The characters alone, with no count. Octets take a string's UTF-8. */
plenum_status put_string(struct encoder *encoder, json_t *json, enum element_form form);

#endif
