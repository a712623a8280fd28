/* The environment variables that steer a seeded test. */
#ifndef PLENUM_TESTS_RTI_SETTINGS_H
#define PLENUM_TESTS_RTI_SETTINGS_H

#include <check.h>
#include <stdlib.h>

#include "base/text.h"

/* Returns false, and leaves the number alone, if the variable is not set. */
static inline bool read_setting(const char *variable, uint64_t *number) {
  const char *text = getenv(variable);
  ck_assert_msg(!text || text_parse_number(text, INT32_MAX, number), "%s is not a number",
                variable);
  return text;
}

#endif
