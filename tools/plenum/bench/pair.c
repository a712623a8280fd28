#include <sys/socket.h>
#include <unistd.h>

#include "bench/bench.h"
#include "built_in_foms.h"

/* From the publisher when the federation exists. From the subscriber when it is ready, and when it
 * is done. */
struct word {
  plenum_status status;
  char message[1024];
};

static void send_word(const struct pair *pair, plenum_status status) {
  struct word word = {.status = status};
  strncpy(word.message, plenum_last_error(), sizeof word.message - 1);
  send(pair->socket, &word, sizeof word, MSG_NOSIGNAL);
}

static plenum_status receive(const struct pair *pair, void *data, size_t size) {
  return recv(pair->socket, data, size, MSG_WAITALL) == (ssize_t)size
             ? PLENUM_OK
             : failure(PLENUM_RTI_INTERNAL_ERROR, "the other federate's process has ended");
}

static plenum_status receive_word(const struct pair *pair) {
  struct word word;
  TRY(receive(pair, &word, sizeof word));
  return word.status ? failure(word.status, "The subscriber: %s", word.message) : PLENUM_OK;
}

void pair_announce_ready(const struct pair *pair) {
  send_word(pair, PLENUM_OK);
}

plenum_status pair_await_ready(const struct pair *pair) {
  return receive_word(pair);
}

plenum_status pair_await_result(const struct pair *pair) {
  TRY(receive_word(pair));
  return receive(pair, pair->result, pair->result_size);
}

plenum_status evoke_while_progressing(plenum_rti *rti, const bool *done, const uint64_t *progress) {
  for (uint64_t deadline = clock_after(clock_now(), PATIENCE_SECONDS); !*done;) {
    uint64_t before = *progress;
    TRY(plenum_evoke_many(rti, 0.05, 0.05, NULL));
    if (*progress != before)
      deadline = clock_after(clock_now(), PATIENCE_SECONDS);
    if (clock_now() > deadline)
      return failure(PLENUM_RTI_INTERNAL_ERROR, "nothing came for %d s, after %llu updates",
                     PATIENCE_SECONDS, (unsigned long long)*progress);
  }
  return PLENUM_OK;
}

static plenum_status join_and_subscribe(struct pair *pair) {
  TRY(receive_word(pair));
  TRY(plenum_connect(pair->rti, pair->server, pair->callbacks));
  TRY(plenum_join(pair->rti, pair->federation, "Subscriber"));
  return pair->subscribe(pair);
}

static _Noreturn void be_subscriber(struct pair *pair) {
  plenum_status status = join_and_subscribe(pair);
  char *message = copy_text(plenum_last_error());
  plenum_free(pair->rti);
  set_last_error("%s", message);
  free(message);
  send_word(pair, status);
  send(pair->socket, pair->result, pair->result_size, MSG_NOSIGNAL);
  _exit(EXIT_DONE);
}

static plenum_status join_and_publish(struct pair *pair) {
  TRY(plenum_join(pair->rti, pair->federation, "Publisher"));
  send_word(pair, PLENUM_OK);
  return pair->publish(pair);
}

/* The subscriber ends when the publisher's objects have gone, and has resigned by then. */
static void await_subscribers_end(const struct pair *pair) {
  struct word word;
  shutdown(pair->socket, SHUT_WR);
  while (recv(pair->socket, &word, sizeof word, 0) > 0)
    continue;
}

static plenum_status be_publisher(struct pair *pair) {
  plenum_module module = {"Bench.xml", bytes_of_text(BENCH_FOM)};
  TRY(plenum_connect(pair->rti, pair->server, NULL));
  TRY(plenum_create_federation_with(pair->rti, pair->federation, &module, 1, NULL, NULL));
  catch_stop_signals();
  plenum_status status = join_and_publish(pair);
  char *message = copy_text(plenum_last_error());
  if (plenum_resign(pair->rti, PLENUM_CANCEL_THEN_DELETE_THEN_DIVEST) == PLENUM_OK)
    await_subscribers_end(pair);
  plenum_status destroyed = plenum_destroy_federation(pair->rti, pair->federation);
  if (status != PLENUM_OK)
    set_last_error("%s", message);
  free(message);
  return status != PLENUM_OK ? status : destroyed;
}

plenum_status pair_run(struct pair *pair) {
  struct child subscriber = {0};
  pair->federation = unique_federation_name("Bench");
  plenum_status status = child_fork(&subscriber);
  pair->socket = subscriber.socket;
  pair->rti = plenum_new();
  if (status == PLENUM_OK && !subscriber.id)
    be_subscriber(pair);
  if (status == PLENUM_OK)
    status = be_publisher(pair);
  plenum_free(pair->rti);
  child_stop(&subscriber);
  free(pair->federation);
  return status;
}
