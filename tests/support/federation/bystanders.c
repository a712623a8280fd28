#include "support/federation/bystanders.h"

#include <semaphore.h>

#include "channel/thread.h"
#include "support/federation.h"

enum { UPDATES_PER_ROUND = 8, UPDATE_SIZE = 64 };

static struct {
  plenum_rti *sender, *receiver;
  plenum_object counter;
  plenum_attribute number;
  size_t sent;
  atomic_size_t received;
  atomic_bool must_stop;
  sem_t rounds;
  pthread_t thread;
} pair;

void update_numbered(plenum_rti *rti, plenum_object object, plenum_attribute attribute,
                     uint64_t number, size_t size) {
  static const uint8_t filler[64 << 10];
  assert_ok(plenum_update(rti, object, &(plenum_value){attribute, {filler, size}}, 1,
                          PLENUM_ENCODE(uint64be, number)));
}

void count_in_order(void *count, const plenum_event *event) {
  uint64_t number = 0;
  assert_ok(plenum_decode_uint64be(event->tag, &number));
  size_t expected = (*(atomic_size_t *)count)++;
  if (number != expected)
    ck_abort_msg("update %ju came in the place of %zu", (uintmax_t)number, expected);
}

void await_count(plenum_rti *rti, const atomic_size_t *count, size_t wanted) {
  uint64_t deadline = clock_after(clock_now(), PATIENCE);
  while (*count < wanted) {
    assert_ok(plenum_evoke(rti, 0.001, NULL));
    if (clock_now() > deadline)
      ck_abort_msg("%zu of %zu came", *count, wanted);
  }
}

static void *exchange(void *unused) {
  while (!pair.must_stop) {
    for (int i = 0; i < UPDATES_PER_ROUND; i++)
      update_numbered(pair.sender, pair.counter, pair.number, pair.sent++, UPDATE_SIZE);
    assert_ok(plenum_evoke_many(pair.receiver, 0.001, 0.001, NULL));
    await_count(pair.receiver, &pair.received, pair.sent);
    sem_post(&pair.rounds);
  }
  return unused;
}

void start_bystanders(void) {
  pair.sender = join("Sender");
  pair.receiver =
      join_with_callbacks("Receiver", .context = &pair.received, .reflect = count_in_order);
  publish(pair.sender, "Counter", "number");
  subscribe(pair.receiver, "Counter", "number");
  pair.counter = register_as(pair.sender, "Counter", "counter");
  pair.number = member_named("number");
  sem_init(&pair.rounds, 0, 0);
  assert_ok(thread_start(&pair.thread, "bystanders", exchange, NULL));
  await_bystanders(1);
}

void await_bystanders(size_t rounds) {
  while (sem_trywait(&pair.rounds) == 0)
    continue;
  /* The first may have begun before this call. */
  for (size_t i = 0; i <= rounds; i++)
    sem_wait(&pair.rounds);
}

void stop_bystanders(void) {
  await_bystanders(1);
  pair.must_stop = true;
  pthread_join(pair.thread, NULL);
  round_trip(pair.sender);
  round_trip(pair.receiver);
  assert_ok(plenum_evoke_many(pair.receiver, 0, PATIENCE, NULL));
  ck_assert_uint_eq(pair.received, pair.sent);
}
