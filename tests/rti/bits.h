/* Small sets, with a bit for each row of a table. */
#ifndef PLENUM_TESTS_RTI_BITS_H
#define PLENUM_TESTS_RTI_BITS_H

#include <stdbool.h>
#include <stdint.h>

typedef uint32_t bits;
#define BIT(row) ((bits)1 << (row))
#define EACH_BIT(row, set)                                                                         \
  for (bits row##_left = (set), row = 0;                                                           \
       row##_left && (row = (bits)__builtin_ctz(row##_left), true); row##_left &= row##_left - 1)

static inline void put_bits(bits *set, bits which, bool on) {
  *set = on ? *set | which : *set & ~which;
}

#endif
