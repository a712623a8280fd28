/* Numbers as text, the same in every locale. */
#ifndef PLENUM_FOM_NUMBER_H
#define PLENUM_FOM_NUMBER_H

#include "base/buffer.h"

/* Decimal or 0x hexadecimal, with a sign or none. What is above INT64_MAX keeps its bits. */
bool number_parse_integer(const char *text, int64_t *number);
bool number_parse_real(const char *text, double *number);

/* Writes a finite number with the fewest digits that give it back, as a float if `single`. */
void number_put_real(struct buffer *out, double number, bool single);

#endif
