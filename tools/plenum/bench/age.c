/* Two objects are updated side by side, one by best effort and one reliably. Each value starts with
 * the time at which it was sent, on a clock that both processes share. */
#include <math.h>

#include "bench/bench.h"

enum { DEFAULT_COUNT = 3000, PER_SECOND = 100 };
enum kind { BEST_EFFORT, RELIABLE, KINDS };

struct summary {
  uint64_t delivered;
  double least, median, p99, most; /* milliseconds */
};

struct flow {
  struct source source;
  plenum_object object;
  ARRAY(double) ages;
  uint64_t newest;
};

struct trial {
  uint64_t count;
  struct flow flows[KINDS];
  uint64_t delivered, stale, removed;
  bool is_over;
  struct {
    struct summary summaries[KINDS];
    plenum_path path;
  } result;
};

static void on_discover(void *context, const plenum_event *event) {
  struct flow *flows = ((struct trial *)context)->flows;
  flows[event->object_class == flows[RELIABLE].source.class].object = event->object;
}

static void on_reflect(void *context, const plenum_event *event) {
  struct trial *trial = context;
  struct flow *flow = &trial->flows[event->object == trial->flows[RELIABLE].object];
  if (event->value_count != 1 || event->values[0].bytes.size != POSITION_SIZE)
    return;
  uint64_t sent = load_big_endian(event->values[0].bytes.data, sizeof sent);
  array_push(&flow->ages, 1000 * seconds_since(sent));
  trial->delivered++;
  trial->stale += sent <= flow->newest;
  flow->newest = sent;
}

static void on_remove(void *context, const plenum_event *event) {
  (void)event;
  struct trial *trial = context;
  trial->is_over = ++trial->removed == KINDS;
}

static plenum_status find_classes(plenum_rti *rti, struct trial *trial) {
  TRY(find_track(rti, &trial->flows[BEST_EFFORT].source));
  return find_source(rti, &trial->flows[RELIABLE].source);
}

static struct summary summarize(struct flow *flow) {
  double *ages = flow->ages.items;
  size_t count = flow->ages.count;
  if (!count)
    return (struct summary){0, NAN, NAN, NAN, NAN};
  double median = percentile(ages, count, 50); /* which sorts them */
  return (struct summary){count, ages[0], median, percentile(ages, count, 99), ages[count - 1]};
}

static plenum_status subscribe(struct pair *pair) {
  struct trial *trial = pair->context;
  TRY(find_classes(pair->rti, trial));
  for (struct flow *flow = trial->flows; flow < trial->flows + KINDS; flow++)
    TRY(plenum_subscribe(pair->rti, flow->source.class, &flow->source.payload, 1));
  TRY(await_path(pair->rti, &trial->result.path));
  pair_announce_ready(pair);
  TRY(evoke_while_progressing(pair->rti, &trial->is_over, &trial->delivered));
  for (enum kind kind = 0; kind < KINDS; kind++)
    trial->result.summaries[kind] = summarize(&trial->flows[kind]);
  if (trial->flows[RELIABLE].ages.count != trial->count || trial->stale)
    return failure(PLENUM_RTI_INTERNAL_ERROR,
                   "%zu of %llu reliable updates came, and %llu updates came after a newer one",
                   trial->flows[RELIABLE].ages.count, (unsigned long long)trial->count,
                   (unsigned long long)trial->stale);
  return plenum_query_path(pair->rti, &trial->result.path);
}

/* The two kinds take turns, so that neither waits for the other to be sent. */
static plenum_status send_updates(plenum_rti *rti, const struct trial *trial) {
  uint8_t position[POSITION_SIZE] = {0};
  uint64_t start = clock_now();
  for (uint64_t turn = 0; turn < KINDS * trial->count; turn++) {
    const struct flow *flow = &trial->flows[turn % KINDS];
    plenum_value value = {flow->source.payload, {position, sizeof position}};
    store_big_endian(position, clock_now(), sizeof(uint64_t));
    TRY(plenum_update(rti, flow->object, &value, 1, PLENUM_NO_TAG));
    TRY(idle_until(rti, start + (turn + 1) * (SECOND / PER_SECOND / KINDS)));
  }
  return PLENUM_OK;
}

static plenum_status publish(struct pair *pair) {
  struct trial *trial = pair->context;
  plenum_path path;
  TRY(find_classes(pair->rti, trial));
  for (struct flow *flow = trial->flows; flow < trial->flows + KINDS; flow++)
    TRY(register_object(pair->rti, &flow->source, &flow->object));
  TRY(await_path(pair->rti, &path));
  TRY(pair_await_ready(pair));
  TRY(send_updates(pair->rti, trial));
  for (struct flow *flow = trial->flows; flow < trial->flows + KINDS; flow++)
    TRY(plenum_delete(pair->rti, flow->object, PLENUM_NO_TAG));
  return pair_await_result(pair);
}

plenum_status bench_age(const struct options *options, const struct bench_server *server) {
  struct trial trial = {.count = options->count ?: DEFAULT_COUNT};
  TRY(pair_run(
      &(struct pair){.server = server->designator,
                     .callbacks = PLENUM_CALLBACKS(.context = &trial, .discover = on_discover,
                                                   .reflect = on_reflect, .remove = on_remove),
                     .publish = publish,
                     .subscribe = subscribe,
                     .context = &trial,
                     .result = &trial.result,
                     .result_size = sizeof trial.result}));
  const struct summary *fast = &trial.result.summaries[BEST_EFFORT],
                       *sure = &trial.result.summaries[RELIABLE];
  print_figures(
      options, "age",
      FIGURES({"sent", 0, (double)trial.count, "updates of each kind, at 100 a second"},
              {"best_effort_delivered", 0, (double)fast->delivered, "best-effort ones delivered"},
              {"received_by_udp", 0, (double)trial.result.path.messages_received, "came by UDP"},
              {"best_effort_least_milliseconds", 1, fast->least, "ms old at least"},
              {"best_effort_median_milliseconds", 1, fast->median, "ms at the median"},
              {"best_effort_p99_milliseconds", 1, fast->p99, "ms at the 99th percentile"},
              {"best_effort_most_milliseconds", 1, fast->most, "ms at most"},
              {"reliable_delivered", 0, (double)sure->delivered, "reliable ones delivered"},
              {"reliable_least_milliseconds", 1, sure->least, "ms old at least"},
              {"reliable_median_milliseconds", 1, sure->median, "ms at the median"},
              {"reliable_p99_milliseconds", 1, sure->p99, "ms at the 99th percentile"},
              {"reliable_most_milliseconds", 1, sure->most, "ms at most"}));
  return PLENUM_OK;
}
