#include "base/memory.h"
#include "base/queue.h"
#include "support/suite.h"

static uint8_t byte_at(uint64_t position) {
  return (uint8_t)(position % 251);
}

TEST(bytes_come_out_in_order_whatever_their_sizes) {
  struct queue queue = {0};
  unsigned seed = 2;
  size_t wrong = 0;
  for (int step = 0; step < 5000; step++) {
    size_t size = (size_t)rand_r(&seed) % (step % 100 ? 3000 : 200000);
    uint8_t *room = queue_reserve(&queue, size + 9);
    for (size_t i = 0; i < size; i++)
      room[i] = byte_at(queue.written + i);
    queue_commit(&queue, size);
    while (queue_waiting(&queue) && rand_r(&seed) % 3) {
      plenum_bytes piece = queue_peek(&queue);
      size_t taken = rand_r(&seed) % 2 ? piece.size : piece.size / 2;
      for (size_t i = 0; i < taken; i++)
        wrong += ((const uint8_t *)piece.data)[i] != byte_at(queue.consumed + i);
      queue_consume(&queue, taken);
    }
    if (rand_r(&seed) % 4 == 0)
      queue_release(&queue, queue.consumed);
    if (rand_r(&seed) % 50 == 0)
      queue_trim(&queue);
  }
  ck_assert_uint_eq(wrong, 0);
  ck_assert_uint_gt(queue.consumed, queue.written / 2);
  queue_free(&queue);
}

TEST(consumed_bytes_stay_in_place_until_released) {
  static const char filler[100000];
  struct queue queue = {0};
  queue_append(&queue, bytes_of_text("kept"));
  plenum_bytes piece = queue_peek(&queue);
  queue_consume(&queue, piece.size);
  queue_append(&queue, (plenum_bytes){filler, sizeof filler});
  queue_trim(&queue);
  ck_assert(bytes_equal(piece, bytes_of_text("kept")));
  queue_free(&queue);
}

TEST(what_waits_can_be_copied_and_skipped_across_blocks) {
  struct queue queue = {0};
  struct buffer expected = {0}, copy = {0};
  queue_copy_waiting(&queue, &copy);
  for (int i = 0; i < 3; i++) {
    for (size_t place = 0; place < 100000; place++)
      buffer_append_byte(&expected, byte_at(expected.size));
    queue_append(&queue, (plenum_bytes){expected.data + queue.written, 100000});
  }
  queue_consume(&queue, queue_peek(&queue).size / 2);
  queue_copy_waiting(&queue, &copy);
  ck_assert(bytes_equal(buffer_bytes(&copy),
                        (plenum_bytes){expected.data + queue.consumed, queue_waiting(&queue)}));

  queue_skip_waiting(&queue);
  ck_assert_uint_eq(queue.consumed, expected.size);
  ck_assert_uint_eq(queue.released, 0);
  queue_append(&queue, bytes_of_text("next"));
  copy.size = 0;
  queue_copy_waiting(&queue, &copy);
  ck_assert_str_eq(buffer_text(&copy), "next");
  queue_free(&queue);
  buffer_free(&expected);
  buffer_free(&copy);
}
