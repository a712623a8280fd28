/* One call to a server, from the federate's side: a SIP dialog and its channel. */
#ifndef PLENUM_CLIENT_LINE_H
#define PLENUM_CLIENT_LINE_H

#include <stdatomic.h>

#include "channel/channel.h"
#include "client/exchange.h"
#include "rti/federate/federate.h"

struct line {
  struct uplink uplink;
  struct channel channel;
  struct outgoing_call *call; /* NULL for an embedded server */
  struct call_answer answer;
  atomic_bool is_hung_up;
  struct federate *federate; /* who takes its frames; NULL on a control call */
  size_t backlog_limit;
  bool is_welcomed;
  char *fault; /* why it is broken, or NULL */
  uint64_t next_tick;
  bool saw_hang_up;
};

/* Returns once the server has accepted the channel.
 *
 * Errors: CONNECTION_FAILED, FEDERATION_EXECUTION_DOES_NOT_EXIST, LIMIT_EXCEEDED. */
plenum_status line_open(const struct exchange *exchange, enum call_purpose purpose,
                        const char *federation, const char *display_name, struct line **line);
void line_close(struct line *line);

/* None of these block. A failure sets `fault`, after which they do nothing. */
void line_read(struct line *line);
void line_flush(struct line *line);
void line_tick(struct line *line, uint64_t now);

/* What to poll for. A line is not read while its federate is too far behind with its callbacks. */
struct pollfd line_interest(const struct line *line);

/* Blocks until the socket is ready or a tick is due, and does what can then be done.
 *
 * Errors: NOT_CONNECTED. */
plenum_status line_wait(struct line *line);

#endif
