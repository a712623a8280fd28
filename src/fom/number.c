#include "fom/number.h"

#include <errno.h>
#include <float.h>
#include <locale.h>
#include <math.h>
#include <stdio.h>

/* Whole numbers below this are written without an exponent. */
#define PLAIN_LIMIT 1e15

bool number_parse_integer(const char *text, int64_t *number) {
  bool negative = *text == '-';
  const char *digits = text + (negative || *text == '+');
  if (*digits < '0' || *digits > '9')
    return false;
  bool hexadecimal = digits[0] == '0' && (digits[1] == 'x' || digits[1] == 'X');
  char *end = NULL;
  errno = 0;
  uint64_t magnitude = strtoull(digits, &end, hexadecimal ? 16 : 10);
  *number = (int64_t)(negative ? -magnitude : magnitude);
  return !errno && !*end && (!negative || *number <= 0);
}

static locale_t enter_c_locale(void) {
  return uselocale(newlocale(LC_ALL_MASK, "C", (locale_t)0));
}

static void leave_c_locale(locale_t previous) {
  locale_t used = uselocale(previous);
  if (used != previous)
    freelocale(used);
}

bool number_parse_real(const char *text, double *number) {
  locale_t previous = enter_c_locale();
  char *end = NULL;
  *number = strtod(text, &end);
  leave_c_locale(previous);
  return end != text && !*end;
}

void number_put_real(struct buffer *out, double number, bool single) {
  if (number == 0) {
    /* JSON readers take "-0" for an integer, which has no sign. */
    buffer_print(out, "%s", signbit(number) ? "-0.0" : "0");
    return;
  }
  locale_t previous = enter_c_locale();
  char text[32];
  double read_back = 0;
  /* %g drops trailing zeros, so only a subnormal number can gain by starting with fewer digits. */
  bool subnormal = fabs(number) < (single ? FLT_MIN : DBL_MIN);
  for (int digits = subnormal ? 1
                    : single  ? FLT_DIG
                              : DBL_DIG;
       digits <= DBL_DECIMAL_DIG; digits++) {
    snprintf(text, sizeof text, "%.*g", digits, number);
    read_back = strtod(text, NULL);
    if (single ? (float)read_back == (float)number : read_back == number)
      break;
  }
  if (strchr(text, '+') && fabs(read_back) < PLAIN_LIMIT)
    snprintf(text, sizeof text, "%.0f", read_back);
  leave_c_locale(previous);
  buffer_print(out, "%s", text);
}
