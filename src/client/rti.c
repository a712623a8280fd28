/* What every service does on its way in and out. */
#include "client/rti.h"

#include "client/arguments.h"

plenum_status enter(plenum_rti *rti) {
  NEED(rti);
  pthread_mutex_lock(&rti->lock);
  return PLENUM_OK;
}

plenum_status enter_connected(plenum_rti *rti) {
  TRY(enter(rti));
  if (rti->is_connected)
    return PLENUM_OK;
  if (rti->broken_line)
    return leave(rti, failure(PLENUM_NOT_CONNECTED, "the connection to the server is lost: %s",
                              rti->broken_line->fault));
  return leave(rti, failure(PLENUM_NOT_CONNECTED, "this federate is not connected to a server"));
}

plenum_status enter_joined(plenum_rti *rti) {
  TRY(enter_connected(rti));
  if (!rti->line)
    return leave(rti, failure(PLENUM_FEDERATE_NOT_EXECUTION_MEMBER,
                              "this federate has not joined a federation"));
  return PLENUM_OK;
}

plenum_status refuse_in_callback(plenum_rti *rti, const char *service) {
  TRY(enter(rti));
  bool is_inside =
      rti->courier.is_in_callback && pthread_equal(rti->courier.busy_thread, pthread_self());
  pthread_mutex_unlock(&rti->lock);
  if (is_inside)
    return failure(PLENUM_CALL_NOT_ALLOWED_FROM_WITHIN_CALLBACK, "a callback cannot %s", service);
  return PLENUM_OK;
}

plenum_status leave(plenum_rti *rti, plenum_status status) {
  if (status == PLENUM_OK && rti->line && queue_waiting(&rti->line->channel.outbox))
    status = pace_output(rti);
  settle(rti);
  pthread_mutex_unlock(&rti->lock);
  return status;
}

void set_line(plenum_rti *rti, struct line *line) {
  if (rti->line)
    courier_watch_socket(&rti->courier, rti->line, false);
  rti->line = line;
  if (line)
    courier_watch_socket(&rti->courier, line, true);
  courier_ring(rti, true);
}

void hang_up(plenum_rti *rti) {
  struct line *line = rti->line;
  set_line(rti, NULL);
  line_close(line);
}

void settle(plenum_rti *rti) {
  struct line *line = rti->line;
  if (line && line->fault) {
    federate_lose_connection(rti->federate, line->fault);
    rti->is_connected = false;
    rti->broken_line = line;
    set_line(rti, NULL);
    channel_free(&line->channel);
  }
  courier_ring(rti, false);
}
