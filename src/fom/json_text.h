/* Writes the pieces of a value's JSON. jansson reads it, but cannot give a float its shortest form,
 * and so does not write it. Control characters are all escaped, for the sake of terminals. */
#ifndef PLENUM_FOM_JSON_TEXT_H
#define PLENUM_FOM_JSON_TEXT_H

#include "base/buffer.h"

void write_json_hex(struct buffer *out, plenum_bytes bytes);
void write_json_text(struct buffer *out, const char *utf8);
/* A string from Latin-1 if `size` is 1, or UTF-16BE if it is 2. False for a lone surrogate. */
bool write_json_units(struct buffer *out, const uint8_t *units, size_t count, size_t size);

#endif
