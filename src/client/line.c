#include "client/line.h"

#include <stdio.h>

#include "channel/thread.h"
#include "rti/federate/services.h"

#define TICK_INTERVAL (250 * MILLISECOND)

static void note_failure(struct line *line, plenum_status status) {
  if (status != PLENUM_OK && !line->fault)
    line->fault = copy_text(plenum_last_error());
}

static plenum_status take_welcome(struct line *line, plenum_bytes frame) {
  struct message message;
  if (!message_read(frame, &message) || message.type != MESSAGE_WELCOME ||
      !unpack_welcome(message.data, &line->uplink.welcome))
    return unexpected_message(frame_type(frame));
  line->channel.silence = line->uplink.welcome.silence_seconds * SECOND;
  line->is_welcomed = true;
  if (!line->call || !message.text)
    return PLENUM_OK;
  snprintf(line->way_in.answer.secret, sizeof line->way_in.answer.secret, "%s", message.text);
  caller_take_secret(line->call, line->way_in.answer.secret);
  channel_allow_resuming(&line->channel, line->uplink.welcome.grace_seconds * SECOND,
                         line->way_in.exchange->designator.http_proxy);
  return PLENUM_OK;
}

static plenum_status take_frames(struct line *line) {
  for (;;) {
    plenum_bytes frame;
    TRY(channel_next(&line->channel, &frame));
    if (!frame.size)
      return PLENUM_OK;
    if (!line->is_welcomed)
      TRY(take_welcome(line, frame));
    else
      TRY(line->federate ? federate_receive(line->federate, frame)
                         : uplink_receive(&line->uplink, frame));
  }
}

static bool is_listening(const struct line *line) {
  return !line->federate || federate_backlog(line->federate) < line->backlog_limit;
}

static void read_regardless(struct line *line) {
  channel_fill(&line->channel);
  note_failure(line, take_frames(line));
}

static plenum_status resume(struct line *line) {
  struct stream *stream = NULL;
  uint64_t read_by_server = 0;
  if (redial_take(line->redial, &stream, &read_by_server) != PLENUM_OK)
    return failure(PLENUM_NOT_CONNECTED, "%s, and %s", line->channel.cut, plenum_last_error());
  plenum_status status = channel_check_resumable(&line->channel, read_by_server);
  if (status != PLENUM_OK) {
    stream_close(stream);
    return status;
  }
  channel_resume(&line->channel, stream, read_by_server, clock_now());
  redial_end(line->redial);
  line->redial = NULL;
  caller_follow(line->call);
  if (udp_offer_was_made(&line->udp))
    udp_offer_make(&line->udp, &line->channel, clock_now());
  /* TLS may hold more than the answer, and polling would not show it. */
  read_regardless(line);
  return channel_flush(&line->channel);
}

/* Takes the next step with a channel that is cut, if one can be taken. */
static void mend(struct line *line) {
  while (line->channel.cut && !line->fault && (!line->redial || redial_is_done(line->redial))) {
    line->has_new_descriptors = true;
    note_failure(line, take_frames(line));
    if (!line->fault)
      note_failure(line, line->redial
                             ? resume(line)
                             : redial_start(&line->way_in, channel_bytes_read(&line->channel),
                                            &line->redial));
  }
}

void line_read(struct line *line) {
  uint64_t written = line->channel.outbox.written;
  if (!line->fault && is_listening(line))
    read_regardless(line);
  if (line->channel.outbox.written != written || line->channel.cut)
    line_flush(line);
}

void line_flush(struct line *line) {
  if (line->fault || channel_flush(&line->channel) == PLENUM_OK) {
    mend(line);
    return;
  }
  /* What the server said last explains more than the failed write does. */
  char *write_failure = copy_text(plenum_last_error());
  for (uint64_t before = UINT64_MAX;
       !line->fault && before != channel_bytes_read(&line->channel);) {
    before = channel_bytes_read(&line->channel);
    read_regardless(line);
  }
  if (line->fault)
    free(write_failure);
  else
    line->fault = write_failure;
}

void line_tick(struct line *line, uint64_t now) {
  if (line->fault || now < line->next_tick)
    return;
  line->next_tick = now + TICK_INTERVAL;
  /* After a pause, as in a debugger, what has come meanwhile shows that the server is alive. */
  uint64_t before = channel_bytes_read(&line->channel);
  line_read(line);
  /* A BYE can overtake the channel's last words, so they are given a tick to arrive. */
  if (line->saw_hang_up && before == channel_bytes_read(&line->channel))
    note_failure(line, failure(PLENUM_NOT_CONNECTED, "%s", caller_why_ended(line->call)));
  line->saw_hang_up = line->is_hung_up;
  line->has_new_descriptors |= udp_offer_tick(&line->udp, &line->channel, now);
  note_failure(line, channel_tick(&line->channel, now, is_listening(line)));
  line_flush(line);
}

void line_descriptors(const struct line *line, int descriptors[LINE_DESCRIPTORS]) {
  descriptors[0] = descriptors[1] = -1;
  if (!line || line->fault)
    return;
  descriptors[0] =
      line->redial ? redial_descriptor(line->redial) : stream_socket(line->channel.stream);
  if (line->udp.udp.path)
    descriptors[1] = udp_path_descriptor(line->udp.udp.path);
}

void line_interest(const struct line *line, struct pollfd watched[LINE_DESCRIPTORS]) {
  int descriptors[LINE_DESCRIPTORS], events[LINE_DESCRIPTORS] = {0};
  line_descriptors(line, descriptors);
  if (line) {
    events[1] = is_listening(line) ? POLLIN : 0;
    events[0] =
        line->redial ? POLLIN : events[1] | (channel_has_unsent(&line->channel) ? POLLOUT : 0);
  }
  for (size_t i = 0; i < LINE_DESCRIPTORS; i++)
    watched[i] = (struct pollfd){.fd = events[i] ? descriptors[i] : -1, .events = (short)events[i]};
}

bool line_has_input(const struct pollfd watched[LINE_DESCRIPTORS]) {
  return (watched[0].revents | watched[1].revents) & ~POLLOUT;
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

plenum_status line_wait(struct line *line) {
  uint64_t before = channel_bytes_read(&line->channel);
  bool had_unsent = channel_has_unsent(&line->channel);
  line_flush(line);
  bool may_block = line->uplink.awaits_reply || !had_unsent || channel_has_unsent(&line->channel);
  if (!line->fault && may_block && before == channel_bytes_read(&line->channel)) {
    struct pollfd watched[LINE_DESCRIPTORS];
    line_interest(line, watched);
    poll_until(watched, LINE_DESCRIPTORS, line->next_tick);
    if (line_has_input(watched))
      line_read(line);
    line_tick(line, clock_now());
  }
  /* What came before the fault may be what the caller is waiting for. */
  if (line->fault && before == channel_bytes_read(&line->channel))
    return failure(PLENUM_NOT_CONNECTED, "the connection to the server is lost: %s", line->fault);
  return PLENUM_OK;
}

static plenum_status wait_for_answer(struct uplink *uplink) {
  struct line *line = CONTAINER_OF(uplink, struct line, uplink);
  if (!is_listening(line))
    note_failure(line, failure(PLENUM_LIMIT_EXCEEDED,
                               "callbacks that have not been evoked reached the limit of %zu bytes",
                               line->backlog_limit));
  return line_wait(line);
}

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
  opened->uplink = (struct uplink){.outbox = &opened->channel.outbox, .wait = wait_for_answer};
  opened->channel.max_frame = PAYLOAD_LIMIT + FRAME_OVERHEAD_LIMIT;
  opened->way_in.exchange = exchange;
  opened->backlog_limit = exchange->designator.backlog_bytes;
  struct call_request request = {purpose, federation, display_name, on_hang_up, .context = opened};
  struct stream *stream = NULL;
  uint64_t start = clock_now();
  plenum_status status =
      exchange_call(exchange, &request, &opened->way_in.answer, &opened->call, &stream);
  udp_offer_init(&opened->udp, &exchange->designator.udp, opened->call);
  if (status == PLENUM_OK) {
    uint64_t now = clock_now();
    opened->way_in.time_to_open = now - start;
    channel_attach(&opened->channel, stream, now);
    opened->next_tick = now + TICK_INTERVAL;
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
