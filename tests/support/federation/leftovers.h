/* What is cleared away when a test ends, last things first. */
#ifndef PLENUM_TESTS_LEFTOVERS_H
#define PLENUM_TESTS_LEFTOVERS_H

#include "base/memory.h"

void at_end(void (*clear)(void *thing), void *thing);

/* Returns its argument, which is freed at the end. */
void *kept(void *memory);
#define kept_text(...) ((const char *)kept(format_text(__VA_ARGS__)))

#endif
