/* A sender at full speed, and a subscriber that takes nothing until the sender has been stopped. */
#include <stdatomic.h>
#include <unistd.h>

#include "bench/bench.h"
#include "channel/thread.h"

#define STANDSTILL (500 * MILLISECOND)

enum { DEFAULT_UPDATES = 2000000, DEFAULT_SIZE = 1024 };

struct flood {
  plenum_rti *sender;
  struct source source;
  plenum_object object;
  uint64_t size;
  atomic_uint_fast64_t sent;
  atomic_bool must_stop;
  struct tally heard;
  uint64_t out_of_turn;
};

static void on_reflect(void *context, const plenum_event *event) {
  struct flood *flood = context;
  plenum_bytes value = event->values[0].bytes;
  flood->out_of_turn += value.size != flood->size ||
                        load_big_endian(value.data, sizeof(uint64_t)) != flood->heard.count;
  count_callback(&flood->heard, event);
}

static void *send_all(void *argument) {
  struct flood *flood = argument;
  uint8_t *bytes = allocate(flood->size, 1);
  plenum_value value = {flood->source.payload, {bytes, flood->size}};
  for (; flood->sent < flood->heard.expected && !flood->must_stop; flood->sent++) {
    store_big_endian(bytes, flood->sent, sizeof(uint64_t));
    if (plenum_update(flood->sender, flood->object, &value, 1, PLENUM_NO_TAG) != PLENUM_OK)
      break;
  }
  free(bytes);
  return NULL;
}

static uint64_t await_standstill(const struct flood *flood) {
  uint64_t before = 0;
  do {
    before = flood->sent;
    poll_until(NULL, 0, clock_now() + STANDSTILL);
  } while (flood->sent != before && !stop_requested());
  return before;
}

static plenum_status measure(struct team *team, const struct options *options,
                             struct flood *flood) {
  plenum_rti *subscriber = NULL;
  pthread_t thread;
  TRY(team_join(team, NULL, &flood->sender));
  TRY(team_join(team, PLENUM_CALLBACKS(.context = flood, .reflect = on_reflect), &subscriber));
  TRY(register_source(flood->sender, &flood->source, &flood->object));
  TRY(plenum_subscribe(subscriber, flood->source.class, &flood->source.payload, 1));
  pid_t server = team->server->process;
  double server_before = resident_bytes(server), own_before = resident_bytes(getpid());

  TRY(thread_start(&thread, "sender", send_all, flood));
  uint64_t queued = await_standstill(flood);
  plenum_status status = evoke_until(subscriber, &flood->heard.is_complete);
  flood->must_stop = true;
  if (status != PLENUM_OK) /* which releases the sender, and leaves the last error alone */
    plenum_resign(subscriber, PLENUM_NO_ACTION);
  pthread_join(thread, NULL);
  TRY(status);
  if (flood->out_of_turn)
    return failure(PLENUM_RTI_INTERNAL_ERROR, "%ju updates came out of turn",
                   (uintmax_t)flood->out_of_turn);

  double mebibyte = 1 << 20;
  print_figures(options, "backlog",
                FIGURES({"delivered", 0, (double)flood->heard.count, "updates delivered in order"},
                        {"queued", 0, (double)queued, "sent before the sender stood still"},
                        {"server_growth_mebibytes", 1,
                         (peak_resident_bytes(server) - server_before) / mebibyte,
                         "MiB more in the server at its peak"},
                        {"federate_growth_mebibytes", 1,
                         (peak_resident_bytes(getpid()) - own_before) / mebibyte,
                         "MiB more in the two federates"}));
  return PLENUM_OK;
}

plenum_status bench_backlog(const struct options *options, const struct bench_server *server) {
  struct team team = {.server = server};
  struct flood flood = {.size = options->size ?: DEFAULT_SIZE,
                        .heard.expected = options->count ?: DEFAULT_UPDATES};
  return team_disband(&team, measure(&team, options, &flood));
}
