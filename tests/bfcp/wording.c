#include "bfcp/wording.h"

#include "base/buffer.h"
#include "support/suite.h"

enum { REQUEST_STATUS_PRIMITIVE = 4, FLOOR_STATUS_PRIMITIVE = 8 };

static const char *const primitives[] = {
    [4] = "FloorRequestStatus", [6] = "UserStatus", [8] = "FloorStatus",
    [12] = "HelloAck",          [13] = "Error",     [16] = "Goodbye",
    [17] = "GoodbyeAck"};
static const char *const statuses[] = {"?",      "Pending",   "Accepted", "Granted",
                                       "Denied", "Cancelled", "Released", "Revoked"};

static void put_attributes(struct buffer *out, plenum_bytes bytes, unsigned self);

static void put_attribute(struct buffer *out, unsigned type, const uint8_t *at, size_t size,
                          unsigned self) {
  unsigned id = size >= 2 ? (unsigned)load_big_endian(at, 2) : 0;
  if (type == 2 || type == 17)
    buffer_print(out, " floor=%u", id);
  else if (type == 5)
    buffer_print(out, " %s", statuses[at[0] % COUNT_OF(statuses)]);
  else if (type == 6 || type == 11)
    for (size_t i = 0; i < size; i++)
      buffer_print(out, " %u", at[i]);
  else if (type == 7 || type == 9 || type == 12)
    buffer_print(out, " '%.*s'", (int)size, (const char *)at);
  else if (type == 14 && id == self)
    buffer_print(out, " by=me");
  else if (type == 14)
    buffer_print(out, " by=%u", id);
  else if (type == 15)
    buffer_print(out, " [#%u", id);
  if (type >= 14)
    put_attributes(out, (plenum_bytes){at + 2, size - 2}, self);
  if (type == 15)
    buffer_print(out, "]");
}

static void put_attributes(struct buffer *out, plenum_bytes bytes, unsigned self) {
  const uint8_t *at = bytes.data, *end = at + bytes.size;
  for (; at < end; at += (at[1] + 3) & ~3) {
    ck_assert_msg(at[1] >= 2 && at + at[1] <= end, "an attribute has the wrong length");
    put_attribute(out, at[0] >> 1, at + 2, at[1] - 2U, self);
  }
}

const char *in_words(plenum_bytes message) {
  const uint8_t *at = message.data;
  struct buffer out = {0};
  ck_assert_msg(at[1] < COUNT_OF(primitives) && primitives[at[1]], "primitive %u came", at[1]);
  buffer_print(&out, "%s", primitives[at[1]]);
  put_attributes(&out, (plenum_bytes){at + HEADER_BYTES, message.size - HEADER_BYTES},
                 (unsigned)load_big_endian(at + 10, 2));
  return kept(buffer_take_text(&out));
}

uint8_t acknowledgement_of(uint8_t primitive) {
  return primitive == REQUEST_STATUS_PRIMITIVE ? 14 : primitive == FLOOR_STATUS_PRIMITIVE ? 15 : 17;
}
