/* Values arrive unchanged, whatever their size. */
#include "support/federation.h"
#include "support/federation/bystanders.h"

#define KIB ((size_t)1024)
#define MIB (1024 * KIB)

enum { BELOW = 32, ABOVE = 2 };

static plenum_rti *a, *b;
static plenum_object object;
static plenum_attribute attribute;
static uint8_t *pattern;
static size_t sent;
static atomic_size_t received;

/* No byte is zero, and where a value starts in the pattern depends on its size. */
static plenum_bytes value_of_size(size_t size) {
  return (plenum_bytes){pattern + size % 256, size};
}

static void compare(void *context, const plenum_event *event) {
  (void)context;
  uint64_t size = 0;
  assert_ok(plenum_decode_uint64be(event->tag, &size));
  plenum_bytes value = event->values[0].bytes;
  ck_assert_uint_eq(value.size, size);
  ck_assert_msg(!size || memcmp(value.data, value_of_size(size).data, size) == 0,
                "a value of %zu bytes has changed", value.size);
  received++;
}

static void prepare(size_t largest) {
  pattern = kept(allocate(largest + 256, 1));
  uint32_t state = 1;
  for (size_t i = 0; i < largest + 256; i++)
    pattern[i] = (uint8_t)((state = state * 1664525 + 1013904223) >> 24 | 1);
  a = join_as_talker("A");
  b = join_with_callbacks("B", .reflect = compare, .receive = compare);
  subscribe(b, "X", "a");
  object = register_as(a, "X", "myX");
  attribute = member_named("a");
}

static plenum_status update_with(size_t size) {
  plenum_status status = plenum_update(a, object, &(plenum_value){attribute, value_of_size(size)},
                                       1, PLENUM_ENCODE(uint64be, size));
  sent += status == PLENUM_OK;
  return status;
}

enum { ONE_BY_ONE, IN_BURSTS, EMBEDDED, WAYS };

TEST(values_around_every_boundary_arrive_unchanged, .rows = WAYS) {
  /* Where a length takes another byte; a datagram; the queue's blocks; TLS records; a burst; what
   * is read ahead; what is acknowledged; and what a sender may leave unsent. */
  static const size_t boundaries[] = {BELOW,    128,      KIB,       1500,     2 * KIB,
                                      4 * KIB,  16 * KIB, 32 * KIB,  48 * KIB, 63 * KIB,
                                      64 * KIB, 80 * KIB, 256 * KIB, MIB};
  if (_i == EMBEDDED)
    use_designator("embedded:");
  prepare(MIB + ABOVE);
  for (size_t i = 0; i < COUNT_OF(boundaries); i++) {
    for (size_t size = boundaries[i] - BELOW; size <= boundaries[i] + ABOVE; size++) {
      assert_ok(update_with(size));
      if (_i == ONE_BY_ONE)
        await_count(b, &received, sent);
    }
    await_count(b, &received, sent);
  }
}

TEST(a_value_of_64_mib_arrives_unchanged_between_small_ones) {
  prepare(64 * MIB);
  assert_ok(update_with(1));
  assert_ok(update_with(64 * MIB));
  assert_ok(update_with(2));
  await_count(b, &received, 3);
}

TEST(a_message_just_over_the_limit_is_refused_and_the_federate_carries_on) {
  enum { LIMIT = 100000, TAG_SIZE = 8 };
  venue_settings()->limits.update_bytes = LIMIT;
  prepare(LIMIT + 1);
  plenum_interaction_class ping = interaction_named("Ping");
  assert_ok(plenum_publish_interaction(a, ping));
  assert_ok(plenum_subscribe_interaction(b, ping));
  plenum_bytes too_much = value_of_size(LIMIT + 1);
  const char *limit = "limit of 100000";
  assert_fails(update_with(LIMIT - TAG_SIZE + 1), PLENUM_LIMIT_EXCEEDED, limit);
  assert_fails(plenum_send(a, ping, &(plenum_value){member_named("p"), too_much}, 1, PLENUM_NO_TAG),
               PLENUM_LIMIT_EXCEEDED, limit);
  assert_fails(plenum_delete(a, object, too_much), PLENUM_LIMIT_EXCEEDED, limit);
  assert_fails(plenum_offer(a, object, &attribute, 1, too_much), PLENUM_LIMIT_EXCEEDED, limit);
  assert_ok(update_with(LIMIT - TAG_SIZE));
  expect_nothing(b);
  ck_assert_uint_eq(received, 1);
}
