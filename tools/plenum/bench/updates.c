/* Updates from this process to a child, through the server. Each value is its number in the
 * series, followed by a pattern. */
#include <sys/socket.h>
#include <unistd.h>

#include "bench/bench.h"
#include "built_in_foms.h"

enum { NUMBER_SIZE = sizeof(uint64_t) };

/* What each side has. */
struct end {
  const struct update_trial *trial;
  const char *federation;
  int socket;
  plenum_rti *rti;
  struct source source;
  uint8_t *value;
  /* The subscriber's tally. */
  uint64_t delivered, wrong;
  uint64_t finished;
  bool removed;
};

/* From the subscriber: once when it is ready, and once when it is done. */
struct word {
  plenum_status status;
  uint64_t finished;
  char message[1024];
};

static void on_reflect(void *context, const plenum_event *event) {
  struct end *end = context;
  store_big_endian(end->value, end->delivered, NUMBER_SIZE);
  end->wrong += event->value_count != 1 ||
                !bytes_equal(event->values[0].bytes, (plenum_bytes){end->value, end->trial->size});
  if (++end->delivered == end->trial->count)
    end->finished = clock_now();
}

static void on_remove(void *context, const plenum_event *event) {
  (void)event;
  ((struct end *)context)->removed = true;
}

static plenum_status connect_end(struct end *end) {
  end->rti = plenum_new();
  return plenum_connect(
      end->rti, end->trial->server,
      PLENUM_CALLBACKS(.context = end, .reflect = on_reflect, .remove = on_remove));
}

static void send_word(const struct end *end, plenum_status status) {
  struct word word = {.status = status, .finished = end->finished};
  strncpy(word.message, plenum_last_error(), sizeof word.message - 1);
  send(end->socket, &word, sizeof word, 0);
}

static plenum_status receive_word(const struct end *end, struct word *word) {
  if (recv(end->socket, word, sizeof *word, MSG_WAITALL) != sizeof *word)
    return failure(PLENUM_RTI_INTERNAL_ERROR, "the other federate's process has ended");
  return word->status ? failure(word->status, "The subscriber: %s", word->message) : PLENUM_OK;
}

static plenum_status subscribe(struct end *end) {
  struct word go;
  TRY(receive_word(end, &go));
  TRY(connect_end(end));
  TRY(plenum_join(end->rti, end->federation, "Subscriber"));
  TRY(find_source(end->rti, &end->source));
  TRY(plenum_subscribe(end->rti, end->source.class, &end->source.payload, 1));
  send_word(end, PLENUM_OK);
  /* The object's removal comes after its last update, so nothing can be missed or come late. */
  for (uint64_t deadline = clock_after(clock_now(), PATIENCE_SECONDS);
       !end->removed && clock_now() < deadline;) {
    uint64_t before = end->delivered;
    TRY(plenum_evoke_many(end->rti, 0.05, 0.05, NULL));
    if (end->delivered != before)
      deadline = clock_after(clock_now(), PATIENCE_SECONDS);
  }
  if (end->delivered == end->trial->count && !end->wrong)
    return PLENUM_OK;
  return failure(PLENUM_RTI_INTERNAL_ERROR, "%llu of %llu updates came, and %llu were wrong",
                 (unsigned long long)end->delivered, (unsigned long long)end->trial->count,
                 (unsigned long long)end->wrong);
}

static _Noreturn void be_subscriber(struct end *end) {
  plenum_status status = subscribe(end);
  plenum_free(end->rti);
  send_word(end, status);
  _exit(EXIT_DONE);
}

static plenum_status send_updates(struct end *end, plenum_object object) {
  plenum_value value = {end->source.payload, {end->value, end->trial->size}};
  for (uint64_t number = 0; number < end->trial->count; number++) {
    TRY(check_not_interrupted());
    store_big_endian(end->value, number, NUMBER_SIZE);
    TRY(plenum_update(end->rti, object, &value, 1, PLENUM_NO_TAG));
  }
  return PLENUM_OK;
}

static plenum_status publish(struct end *end, double *seconds) {
  struct word word;
  plenum_object object = 0;
  TRY(plenum_join(end->rti, end->federation, "Publisher"));
  TRY(register_source(end->rti, &end->source, &object));
  send_word(end, PLENUM_OK);
  TRY(receive_word(end, &word));

  uint64_t start = clock_now();
  plenum_status status = send_updates(end, object);
  plenum_status deleted = plenum_delete(end->rti, object, PLENUM_NO_TAG);
  if (status != PLENUM_OK && deleted == PLENUM_OK)
    recv(end->socket, &word, sizeof word, MSG_WAITALL); /* so that it has resigned */
  TRY(status);
  TRY(deleted);
  TRY(receive_word(end, &word));
  *seconds = (double)(word.finished - start) / SECOND;
  return PLENUM_OK;
}

static plenum_status be_publisher(struct end *end, double *seconds) {
  plenum_module module = {"Bench.xml", bytes_of_text(BENCH_FOM)};
  TRY(connect_end(end));
  TRY(plenum_create_federation_with(end->rti, end->federation, &module, 1, NULL, NULL));
  catch_stop_signals();
  plenum_status status = publish(end, seconds);
  char *message = copy_text(plenum_last_error());
  plenum_resign(end->rti, PLENUM_CANCEL_THEN_DELETE_THEN_DIVEST);
  plenum_status destroyed = plenum_destroy_federation(end->rti, end->federation);
  if (status != PLENUM_OK)
    set_last_error("%s", message);
  free(message);
  return status != PLENUM_OK ? status : destroyed;
}

plenum_status measure_updates(struct update_trial *trial) {
  struct child subscriber = {0};
  char *federation = unique_federation_name("Bench");
  struct end end = {.trial = trial, .federation = federation, .value = allocate(trial->size, 1)};
  for (size_t i = NUMBER_SIZE; i < trial->size; i++)
    end.value[i] = (uint8_t)(i % 251);
  plenum_status status = child_fork(&subscriber);
  end.socket = subscriber.socket;
  if (status == PLENUM_OK && !subscriber.id)
    be_subscriber(&end);
  if (status == PLENUM_OK)
    status = be_publisher(&end, &trial->seconds);
  plenum_free(end.rti);
  child_stop(&subscriber);
  free(end.value);
  free(federation);
  return status;
}
