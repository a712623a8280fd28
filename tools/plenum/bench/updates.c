/* Updates from this process to a child, through the server. Each value is its number in the
 * series, followed by a pattern. */
#include "bench/bench.h"

enum { NUMBER_SIZE = sizeof(uint64_t) };

struct series {
  struct update_trial *trial;
  struct source source;
  uint8_t *value;
  /* The subscriber's tally. */
  uint64_t delivered, wrong;
  uint64_t finished;
  bool removed;
};

static void on_reflect(void *context, const plenum_event *event) {
  struct series *series = context;
  store_big_endian(series->value, series->delivered, NUMBER_SIZE);
  plenum_bytes expected = {series->value, series->trial->size};
  series->wrong += event->value_count != 1 || !bytes_equal(event->values[0].bytes, expected);
  if (++series->delivered == series->trial->count)
    series->finished = clock_now();
}

static void on_remove(void *context, const plenum_event *event) {
  (void)event;
  ((struct series *)context)->removed = true;
}

static plenum_status subscribe(struct pair *pair) {
  struct series *series = pair->context;
  TRY(find_source(pair->rti, &series->source));
  TRY(plenum_subscribe(pair->rti, series->source.class, &series->source.payload, 1));
  pair_announce_ready(pair);
  /* The object's removal comes after its last update, so nothing can be missed or come late. */
  TRY(evoke_while_progressing(pair->rti, &series->removed, &series->delivered));
  if (series->delivered == series->trial->count && !series->wrong)
    return PLENUM_OK;
  return failure(PLENUM_RTI_INTERNAL_ERROR, "%llu of %llu updates came, and %llu were wrong",
                 (unsigned long long)series->delivered, (unsigned long long)series->trial->count,
                 (unsigned long long)series->wrong);
}

static plenum_status publish(struct pair *pair) {
  struct series *series = pair->context;
  plenum_object object = 0;
  TRY(register_source(pair->rti, &series->source, &object));
  TRY(pair_await_ready(pair));

  uint64_t start = clock_now();
  plenum_value value = {series->source.payload, {series->value, series->trial->size}};
  for (uint64_t number = 0; number < series->trial->count; number++) {
    TRY(check_not_interrupted());
    store_big_endian(series->value, number, NUMBER_SIZE);
    TRY(plenum_update(pair->rti, object, &value, 1, PLENUM_NO_TAG));
  }
  TRY(plenum_delete(pair->rti, object, PLENUM_NO_TAG));
  TRY(pair_await_result(pair));
  series->trial->seconds = (double)(series->finished - start) / SECOND;
  return PLENUM_OK;
}

plenum_status measure_updates(struct update_trial *trial) {
  struct series series = {.trial = trial, .value = allocate(trial->size, 1)};
  for (size_t i = NUMBER_SIZE; i < trial->size; i++)
    series.value[i] = (uint8_t)(i % 251);
  plenum_status status = pair_run(&(struct pair){
      .server = trial->server,
      .callbacks = PLENUM_CALLBACKS(.context = &series, .reflect = on_reflect, .remove = on_remove),
      .publish = publish,
      .subscribe = subscribe,
      .context = &series,
      .result = &series.finished,
      .result_size = sizeof series.finished});
  free(series.value);
  return status;
}
