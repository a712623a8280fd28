/* A line's traffic: reading, writing and waiting, and going on after a cut. */
#include <stdio.h>

#include "channel/thread.h"
#include "client/line.h"
#include "rti/federate/services.h"

#define TICK_INTERVAL (250 * MILLISECOND)

/* A BYE gives no reason, and can overtake the channel's last words or a redial's refusal, which do.
 * They are given this many quiet ticks, and room for what the sockets may hold before them. */
enum { TICKS_FOR_LAST_WORDS = 2, TICKS_FOR_A_REFUSAL = 8, ROOM_FOR_LAST_WORDS = 16 << 20 };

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
  size_t backlog = line->federate ? federate_backlog(line->federate) : 0;
  return backlog < line->backlog_limit ||
         (line->is_hung_up && backlog - line->backlog_limit < ROOM_FOR_LAST_WORDS);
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
  bool is_quiet = line->is_hung_up && before == channel_bytes_read(&line->channel);
  line->quiet_ticks = is_quiet ? line->quiet_ticks + 1 : 0;
  if (line->quiet_ticks >= (line->redial ? TICKS_FOR_A_REFUSAL : TICKS_FOR_LAST_WORDS))
    note_failure(line, failure(PLENUM_NOT_CONNECTED, "%s", caller_why_ended(line->call)));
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

void line_attach(struct line *line, struct stream *stream, uint64_t now) {
  line->uplink = (struct uplink){.outbox = &line->channel.outbox, .wait = wait_for_answer};
  line->next_tick = now + TICK_INTERVAL;
  channel_attach(&line->channel, stream, now);
}
