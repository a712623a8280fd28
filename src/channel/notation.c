#include "channel/notation.h"

#include <strings.h>

#include "base/text.h"

#define BLANKS " \t"

enum { HIGHEST_DSCP = 63, DSCP_PER_CLASS = 8, DSCP_PER_DROP_PRECEDENCE = 2, DSCP_EF = 46 };

/* Steps over a port and the blanks around it. Gives 0 if there is none. */
static uint16_t take_port(const char **text) {
  const char *start = *text + strspn(*text, BLANKS);
  size_t length = strspn(start, "0123456789");
  char *digits = copy_bytes(start, length);
  uint64_t port = 0;
  bool is_port = text_parse_number(digits, UINT16_MAX, &port);
  free(digits);
  *text = start + length + strspn(start + length, BLANKS);
  return is_port ? (uint16_t)port : 0;
}

plenum_status port_range_parse(const char *text, struct port_range *range) {
  uint16_t first = take_port(&text), last = first;
  if (*text == '-') {
    text++;
    last = take_port(&text);
  }
  if (*text || !first || !last)
    return failure(PLENUM_INVALID_ARGUMENT,
                   "expected FIRST-LAST, two ports from 1 to 65535, such as 50000-50099");
  if (first > last)
    return failure(PLENUM_INVALID_ARGUMENT, "expected the lower port first");
  *range = (struct port_range){first, last};
  return PLENUM_OK;
}

static bool is_between(char digit, char lowest, char highest) {
  return digit >= lowest && digit <= highest;
}

/* RFC 2474, RFC 2597 and RFC 3246. */
static bool parse_name(const char *text, uint64_t *dscp) {
  if (strcasecmp(text, "EF") == 0)
    *dscp = DSCP_EF;
  else if (strncasecmp(text, "CS", 2) == 0 && is_between(text[2], '0', '7') && !text[3])
    *dscp = (uint64_t)(text[2] - '0') * DSCP_PER_CLASS;
  else if (strncasecmp(text, "AF", 2) == 0 && is_between(text[2], '1', '4') &&
           is_between(text[3], '1', '3') && !text[4])
    *dscp = (uint64_t)(text[2] - '0') * DSCP_PER_CLASS +
            (uint64_t)(text[3] - '0') * DSCP_PER_DROP_PRECEDENCE;
  else
    return false;
  return true;
}

plenum_status dscp_parse(const char *text, size_t *dscp) {
  uint64_t value = 0;
  if (!text_parse_number(text, HIGHEST_DSCP, &value) && !parse_name(text, &value))
    return failure(PLENUM_INVALID_ARGUMENT,
                   "expected a number from 0 to %d, EF, AF11 to AF43, or CS0 to CS7", HIGHEST_DSCP);
  *dscp = value;
  return PLENUM_OK;
}
