/* What every service does on its way in and out. */
#include "client/rti.h"

#include "client/arguments.h"

static const enum service_gate gates[] = {[EXTRA_FOR_ANYONE] = GATE_ANYONE,
                                          [EXTRA_WHEN_CONNECTED] = GATE_CONNECTED,
                                          [EXTRA_WHEN_JOINED] = GATE_JOINED,
                                          [EXTRA_WHEN_RUNNING] = GATE_RUNNING,
#define SERVICE_GATE(function, clause, name, gate) [SERVICE_##function] = GATE_##gate,
                                          SERVICES(SERVICE_GATE)};

static bool includes(enum service_gate gate, enum service_gate part) {
  return (gate & part) == part;
}

static plenum_status pass_gate(const plenum_rti *rti, enum service_gate gate) {
  if (includes(gate, GATE_CONNECTED) && rti->broken_line)
    return failure(PLENUM_NOT_CONNECTED, "the connection to the server is lost: %s",
                   rti->broken_line->fault);
  if (includes(gate, GATE_CONNECTED) && !rti->is_connected)
    return failure(PLENUM_NOT_CONNECTED, "this federate is not connected to a server");
  if (includes(gate, GATE_JOINED) && !rti->line)
    return failure(PLENUM_FEDERATE_NOT_EXECUTION_MEMBER,
                   "this federate has not joined a federation");
  if (includes(gate, GATE_NOT_SAVING))
    TRY(federate_check_not_saving(rti->federate));
  return includes(gate, GATE_NOT_RESTORING) ? federate_check_not_restoring(rti->federate)
                                            : PLENUM_OK;
}

/* A federate that has not joined may be about to, and then be reported from the start. */
plenum_status begin_call(plenum_rti *rti, enum service service) {
  NEED(rti);
  pthread_mutex_lock(&rti->lock);
  rti->call.service = service;
  rti->call.has_arguments = !rti->line || federate_reports(rti->federate, PLENUM_SERVICE_REPORTING);
  return PLENUM_OK;
}

plenum_status admit_call(plenum_rti *rti) {
  plenum_status status = pass_gate(rti, gates[rti->call.service]);
  if (status == PLENUM_OK || (rti->call.service == SERVICE_send && rti->line &&
                              federate_may_always_send(rti->federate, rti->call.sent)))
    return PLENUM_OK;
  leave(rti, status);
  return status;
}

plenum_status enter(plenum_rti *rti, enum service service) {
  ENTER(rti, service, {0});
  return PLENUM_OK;
}

plenum_status refuse_in_callback(plenum_rti *rti, const char *service) {
  NEED(rti);
  pthread_mutex_lock(&rti->lock);
  bool is_inside =
      rti->courier.is_in_callback && pthread_equal(rti->courier.busy_thread, pthread_self());
  pthread_mutex_unlock(&rti->lock);
  if (is_inside)
    return failure(PLENUM_CALL_NOT_ALLOWED_FROM_WITHIN_CALLBACK, "a callback cannot %s", service);
  return PLENUM_OK;
}

plenum_status leave(plenum_rti *rti, plenum_status status) {
  if (rti->call.has_arguments || status != PLENUM_OK)
    report_call(rti, status);
  if (status == PLENUM_OK && rti->line && queue_waiting(&rti->line->channel.outbox))
    status = pace_output(rti);
  settle(rti);
  pthread_mutex_unlock(&rti->lock);
  return status;
}

void set_line(plenum_rti *rti, struct line *line) {
  rti->line = line;
  courier_watch_line(&rti->courier, line);
  courier_ring(rti, true);
}

void hang_up(plenum_rti *rti) {
  struct line *line = rti->line;
  set_line(rti, NULL);
  line_close(line);
}

static void do_chores(plenum_rti *rti) {
  char *last_error = copy_text(plenum_last_error());
  while (federate_has_chores(rti->federate)) {
    federate_do_chores(rti->federate);
    end_burst(rti);
  }
  set_last_error("%s", last_error);
  free(last_error);
}

void settle(plenum_rti *rti) {
  if (rti->line && federate_has_chores(rti->federate))
    do_chores(rti);
  struct line *line = rti->line;
  if (line && line->uplink.has_best_effort)
    line_want_udp(line);
  if (line && (line->fault || !federate_is_joined(rti->federate))) {
    if (federate_is_joined(rti->federate))
      federate_lose_connection(rti->federate, line->fault);
    else if (!line->fault)
      line->fault = copy_text("the federate could not go on");
    rti->is_connected = false;
    rti->broken_line = line;
    set_line(rti, NULL);
    line_let_go(line);
  } else if (line && line->has_new_descriptors) {
    line->has_new_descriptors = false;
    set_line(rti, line);
  }
  courier_ring(rti, false);
}
