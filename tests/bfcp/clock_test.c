/* What depends on time, with a clock of the test's own. */
#include "bfcp/floor_ids.h"
#include "bfcp/transactions.h"
#include "support/suite.h"

TEST(ids_are_fresh_while_they_last_and_then_go_to_those_that_wait_after_a_rest) {
  enum { FIRST_WAITING = UINT16_MAX + 1 };
  struct floor_ids ids = {0};
  ck_assert(floor_ids_add(&ids, 1, 0));
  ck_assert_uint_eq(floor_ids_remove(&ids, 1, 0), 1);
  size_t given = 0;
  for (uint64_t subject = 2; subject <= UINT16_MAX; subject++)
    given += floor_ids_add(&ids, subject, FLOOR_ID_REST) && floor_id_of(&ids, subject) == subject;
  ck_assert_uint_eq(given, UINT16_MAX - 1);
  ck_assert(floor_ids_add(&ids, 1000000, FLOOR_ID_REST));
  ck_assert_uint_eq(floor_subject(&ids, 1), 1000000);

  uint64_t now = 100 * SECOND;
  for (uint64_t subject = FIRST_WAITING; subject < FIRST_WAITING + 4; subject++)
    ck_assert(!floor_ids_add(&ids, subject, now));
  ck_assert_uint_eq(floor_ids_remove(&ids, FIRST_WAITING, now), 0);
  ck_assert_uint_eq(floor_ids_remove(&ids, 9, now), 9);
  ck_assert_uint_eq(floor_ids_remove(&ids, 8, now), 8);
  floor_ids_tick(&ids, now + FLOOR_ID_REST - 1);
  ck_assert_uint_eq(floor_id_after(&ids, 7), 10);
  floor_ids_tick(&ids, now + FLOOR_ID_REST);
  ck_assert_uint_eq(floor_subject(&ids, 9), FIRST_WAITING + 1);
  ck_assert_uint_eq(floor_subject(&ids, 8), FIRST_WAITING + 2);
  ck_assert_uint_eq(floor_id_of(&ids, FIRST_WAITING + 3), 0);
  ck_assert_uint_eq(floor_id_after(&ids, UINT16_MAX), 0);
  floor_ids_free(&ids);
}

static void count_datagram(void *count, plenum_bytes datagram) {
  (void)datagram;
  ++*(int *)count;
}

TEST(a_notice_is_sent_four_times_at_doubling_intervals_and_then_given_up) {
  int sent = 0;
  struct transactions transactions = {.context = &sent, .send = count_datagram};
  transactions_begin(&transactions,
                     (struct floor_statement){.header.primitive = PRIMITIVE_FLOOR_STATUS}, 0);
  transactions_take_response(&transactions, &(struct floor_header){.transaction = 2});
  static const uint64_t due[] = {500 * MILLISECOND, 1500 * MILLISECOND, 3500 * MILLISECOND};
  for (int i = 0; i < 3; i++) {
    assert_ok(transactions_tick(&transactions, due[i] - 1));
    ck_assert_int_eq(sent, i + 1);
    assert_ok(transactions_tick(&transactions, due[i]));
    ck_assert_int_eq(sent, i + 2);
  }
  assert_ok(transactions_tick(&transactions, 7500 * MILLISECOND - 1));
  assert_fails(transactions_tick(&transactions, 7500 * MILLISECOND), PLENUM_NOT_CONNECTED,
               "did not acknowledge a BFCP message sent 4 times");
  transactions_free(&transactions);
}

TEST(a_response_is_kept_for_ten_seconds) {
  int sent = 0;
  struct transactions transactions = {.context = &sent, .send = count_datagram};
  struct floor_header hello = {.primitive = PRIMITIVE_HELLO, .transaction = 5};
  ck_assert(!transactions_repeat(&transactions, &hello, 0));
  transactions_respond(&transactions, &hello,
                       &(struct floor_statement){.header = response_to(hello, PRIMITIVE_HELLO_ACK)},
                       0);
  ck_assert(transactions_repeat(&transactions, &hello, 10 * SECOND - 1));
  ck_assert(!transactions_repeat(&transactions, &hello, 10 * SECOND));
  ck_assert_int_eq(sent, 2);
  transactions_free(&transactions);
}
