/* Opening and closing a line, and its UDP path. */
#include "client/line.h"

#include "channel/clock.h"
#include "rti/federate/services.h"

static void on_hang_up(void *line) {
  ((struct line *)line)->is_hung_up = true;
}

static plenum_status await_welcome(struct line *line, uint64_t deadline) {
  while (!line->is_welcomed) {
    if (line_wait(line) != PLENUM_OK)
      return failure(PLENUM_CONNECTION_FAILED, "the server refused the channel: %s", line->fault);
    if (!line->is_welcomed && clock_now() >= deadline)
      return failure(PLENUM_CONNECTION_FAILED, "the server did not accept the channel in time");
  }
  return PLENUM_OK;
}

plenum_status line_open(const struct exchange *exchange, enum call_purpose purpose,
                        const char *federation, const char *display_name, struct line **line) {
  struct line *opened = NEW(struct line);
  opened->channel.max_frame = PAYLOAD_LIMIT + FRAME_OVERHEAD_LIMIT;
  opened->way_in.exchange = exchange;
  opened->backlog_limit = exchange->designator.backlog_bytes;
  struct call_request request = {purpose, federation, display_name, on_hang_up, .context = opened};
  struct stream *stream = NULL;
  uint64_t start = clock_now();
  plenum_status status =
      exchange_call(exchange, &request, &opened->way_in.answer, &opened->call, &stream);
  udp_offer_init(&opened->udp, &exchange->designator.udp, opened->way_in.answer.host, opened->call);
  if (status == PLENUM_OK) {
    uint64_t now = clock_now();
    opened->way_in.time_to_open = now - start;
    line_attach(opened, stream, now);
    status = await_welcome(opened, clock_after(now, exchange->designator.timeout));
  }
  if (status != PLENUM_OK)
    line_close(opened);
  else
    *line = opened;
  return status;
}

void line_let_go(struct line *line) {
  redial_stop(line->redial);
  udp_offer_withdraw(&line->udp, &line->channel);
  channel_free(&line->channel);
}

/* The BYE goes first, so that the server does not take the channel's end for a fault. */
void line_close(struct line *line) {
  char *last_error = copy_text(plenum_last_error());
  udp_offer_withdraw(&line->udp, &line->channel);
  if (line->call)
    caller_hang_up(line->call);
  udp_offer_free(&line->udp);
  redial_end(line->redial);
  channel_free(&line->channel);
  uplink_free(&line->uplink);
  free(line->fault);
  free(line);
  set_last_error("%s", last_error);
  free(last_error);
}

static bool is_best_effort(struct carrier *carrier, plenum_transport transport) {
  const struct line *line = CONTAINER_OF(carrier, struct line, udp.udp.carrier);
  return line->federate && federate_is_joined(line->federate) &&
         fom_is_best_effort(federate_fom(line->federate), transport);
}

void line_want_udp(struct line *line) {
  line->uplink.has_best_effort = false;
  if (!line->call || line->fault || udp_offer_was_made(&line->udp) ||
      line->way_in.exchange->designator.udp_use == UDP_NEVER)
    return;
  line->udp.udp.carrier.is_best_effort = is_best_effort;
  udp_offer_make(&line->udp, &line->channel, clock_now());
  line->has_new_descriptors = true;
}

const char *line_udp_failure(const struct line *line) {
  return line->udp.failure;
}

const struct udp_terms *line_udp_answer(struct line *line) {
  return udp_offer_answer(&line->udp);
}

void line_describe_path(const struct line *line, plenum_path *path) {
  udp_carrier_describe(&line->udp.udp, &line->channel, path);
  if (line->udp.failure && path->udp < PLENUM_UDP_DIRECT)
    path->udp = PLENUM_UDP_BLOCKED;
  else if (!line->udp.failure && path->udp == PLENUM_UDP_BLOCKED)
    path->udp = PLENUM_UDP_OPENING; /* until a tick has taken down the reason */
}
