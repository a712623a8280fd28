/* One call to a server, from the federate's side: a SIP dialog and its channel. */
#ifndef PLENUM_CLIENT_LINE_H
#define PLENUM_CLIENT_LINE_H

#include <poll.h>
#include <stdatomic.h>

#include "channel/channel.h"
#include "client/redial.h"
#include "client/udp_offer.h"
#include "rti/federate/federate.h"

/* The stream, or while that is cut the redial; and the UDP path. */
enum { LINE_DESCRIPTORS = 2 };

struct line {
  struct uplink uplink;
  struct channel channel;
  struct outgoing_call *call; /* NULL for an embedded server */
  struct way_in way_in;
  struct redial *redial; /* NULL unless the channel is cut */
  struct udp_offer udp;
  bool has_new_descriptors; /* whoever polls the old ones must be told */
  atomic_bool is_hung_up;
  struct federate *federate; /* who takes its frames; NULL on a control call */
  size_t backlog_limit;
  bool is_welcomed;
  char *fault; /* why it is broken, or NULL */
  uint64_t next_tick;
  int quiet_ticks; /* in a row, since the hang-up */
};

/* Returns once the server has accepted the channel.
 *
 * Errors: CONNECTION_FAILED, FEDERATION_EXECUTION_DOES_NOT_EXIST, LIMIT_EXCEEDED. */
plenum_status line_open(const struct exchange *exchange, enum call_purpose purpose,
                        const char *federation, const char *display_name, struct line **line);
void line_close(struct line *line);
/* Frees the channel of one that is broken, without blocking. It must still be closed. */
void line_let_go(struct line *line);

/* Begins to open a UDP path, unless that has been done or the designator forbids it. */
void line_want_udp(struct line *line);
/* Why the last try failed, or NULL. */
const char *line_udp_failure(const struct line *line);
/* The focus's end, or NULL if it has not answered. */
const struct udp_terms *line_udp_answer(struct line *line);
void line_describe_path(const struct line *line, plenum_path *path);

/* line_traffic.c */

/* Takes the first stream. */
void line_attach(struct line *line, struct stream *stream, uint64_t now);

/* None of these block. A failure sets `fault`, after which they do nothing. */
void line_read(struct line *line);
void line_flush(struct line *line);
void line_tick(struct line *line, uint64_t now);

/* Each is -1 if there is none, as both are if `line` is NULL. */
void line_descriptors(const struct line *line, int descriptors[LINE_DESCRIPTORS]);
/* What to poll for, which is nothing if `line` is NULL. A line is not read while its federate is
 * too far behind with its callbacks. */
void line_interest(const struct line *line, struct pollfd watched[LINE_DESCRIPTORS]);
bool line_has_input(const struct pollfd watched[LINE_DESCRIPTORS]);

/* Blocks until the socket is ready or a tick is due, and does what can then be done.
 *
 * Errors: NOT_CONNECTED. */
plenum_status line_wait(struct line *line);

#endif
