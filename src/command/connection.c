/* Reaching a server, and waiting for callbacks. */
#include "channel/clock.h"
#include "command/table.h"
#include "wire/path_json.h"

enum { DEFAULT_WAIT_SECONDS = 10 };

/* How long a wait can take to notice that it has been interrupted. */
static const double slice_seconds = 0.1;

static plenum_status run_version(struct command_call *call) {
  return answer_text(call, plenum_version());
}

static plenum_status run_connect(struct command_call *call) {
  return command_session_connect(call->session, call->server);
}

static plenum_status run_disconnect(struct command_call *call) {
  return plenum_disconnect(call->rti);
}

static plenum_status run_query_path(struct command_call *call) {
  plenum_path path = {.size = sizeof path};
  TRY(plenum_query_path(call->rti, &path));
  return answer(call, path_json(&path));
}

/* Runs callbacks until the time is up or `*count` is no longer 0. */
static plenum_status evoke_until(struct command_call *call, double seconds, const size_t *count) {
  const struct command_host *host = &call->session->host;
  uint64_t now = clock_now(), deadline = clock_after(now, seconds);
  for (; !*count && now <= deadline; now = clock_now()) {
    double left = (double)(deadline - now) / SECOND;
    if (host->interrupted && host->interrupted())
      return failure(PLENUM_FEDERATE_INTERNAL_ERROR, "the wait was interrupted");
    if (call->session->unclaimed[PLENUM_EVENT_CONNECTION_LOST])
      return failure(PLENUM_NOT_CONNECTED, "the connection is lost, so no callback can come");
    TRY(plenum_evoke(call->rti, left < slice_seconds ? left : slice_seconds, NULL));
  }
  return PLENUM_OK;
}

static plenum_status run_evoke(struct command_call *call) {
  return evoke_until(call, call->seconds, &(size_t){0});
}

static plenum_status run_wait(struct command_call *call) {
  double seconds = call_has(call, "seconds") ? call->seconds : DEFAULT_WAIT_SECONDS;
  size_t *unclaimed = &call->session->unclaimed[call->callback];
  TRY(evoke_until(call, seconds, unclaimed));
  if (!*unclaimed)
    return failure(PLENUM_LIMIT_EXCEEDED, "no `%s` came within %g s",
                   plenum_event_name(call->callback), seconds);
  --*unclaimed;
  return PLENUM_OK;
}

static plenum_status run_enable_callbacks(struct command_call *call) {
  return plenum_enable_callbacks(call->rti);
}

static plenum_status run_disable_callbacks(struct command_call *call) {
  return plenum_disable_callbacks(call->rti);
}

static const struct command commands[] = {
    COMMAND(version, "", "Gives the library's version"),
    COMMAND(connect, "[server]", "Connects again, to the shell's server unless another is named"),
    COMMAND(disconnect, "", "Ends the connection"),
    COMMAND(query_path, "", "Tells how messages reach the server, with counts, loss and jitter",
            "path"),
    COMMAND(wait, "callback [seconds]",
            "Waits, 10 s by default, for a callback that no earlier `wait` has taken"),
    COMMAND(evoke, "seconds", "Lets callbacks run for a while", "sleep"),
    COMMAND(enable_callbacks, "", "Lets callbacks through again"),
    COMMAND(disable_callbacks, "", "Holds callbacks back"),
};

COMMAND_GROUP(connection, "Connection and callbacks");
