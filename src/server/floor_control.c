#include "server/floor_control.h"

#include <unistd.h>

#include "base/log.h"
#include "base/text.h"
#include "bfcp/usher.h"
#include "server/parts.h"
#include "sip/session.h"

struct port {
  struct watch watch;
  struct usher usher;
  char *address;
};

struct floor_control {
  struct reactor reactor;
  struct server *server;
  pthread_mutex_t start_lock;
  ARRAY(struct port *) ports;
  ARRAY(struct usher *) ushers; /* by SIP listener */
  struct chain lines;
};

struct line {
  struct watch watch;
  struct link link;
  struct floor_control *control;
  struct usher *usher;
  struct usher_pass pass;
  call_id call;
  struct call_answer answer;
};

static void free_line(struct line *line) {
  close(line->pass.line);
  free(line);
}

static void drop_line(struct line *line) {
  reactor_watch(&line->control->reactor, &line->watch, 0);
  chain_remove(&line->control->lines, &line->link);
  usher_revoke(line->usher, &line->pass);
  free_line(line);
}

static void on_line_ready(struct watch *watch, uint32_t events) {
  (void)events;
  struct line *line = CONTAINER_OF(watch, struct line, watch);
  if (!usher_relay(line->usher, &line->pass))
    drop_line(line);
}

static void on_port_ready(struct watch *watch, uint32_t events) {
  (void)events;
  usher_receive(&CONTAINER_OF(watch, struct port, watch)->usher, clock_now());
}

static void tick(struct reactor *reactor, uint64_t now) {
  ARRAY_EACH (port, &CONTAINER_OF(reactor, struct floor_control, reactor)->ports)
    usher_tick(&(*port)->usher, now);
}

/* Closing the line ends the session. */
static void refuse(struct line *line, plenum_status status) {
  log_error("cannot serve BFCP: %s", plenum_last_error());
  answerer_refuse(server_answerer(line->control->server), line->call, status, plenum_last_error());
  free_line(line);
}

/* The call is accepted from here, so that its first datagram cannot come before its pass. */
static void on_new_line(struct reactor *reactor, void *argument) {
  struct line *line = argument;
  struct call_answer *answer = &line->answer;
  plenum_status status = usher_issue(line->usher, &line->pass);
  if (status != PLENUM_OK) {
    refuse(line, status);
    return;
  }
  chain_append(&line->control->lines, &line->link);
  reactor_watch(reactor, &line->watch, EPOLLIN);
  answer->port = line->usher->port;
  answer->floor_control.conference = line->pass.conference;
  answer->floor_control.user = line->pass.user;
  answer->fingerprint.present = line->pass.uses_dtls;
  memcpy(answer->fingerprint.bytes, line->usher->dtls.fingerprint, FINGERPRINT_SIZE);
  answerer_accept(server_answerer(line->control->server), line->call, answer);
}

static plenum_status have_thread(struct floor_control *control) {
  pthread_mutex_lock(&control->start_lock);
  plenum_status status =
      control->reactor.is_running ? PLENUM_OK : reactor_start(&control->reactor, "plenum-bfcp");
  pthread_mutex_unlock(&control->start_lock);
  return status;
}

void floor_control_accept(struct server *server, const struct incoming_call *call,
                          const struct call_answer *answer, int descriptor) {
  struct floor_control *control = server->floor_control;
  struct line *line = NEW(struct line);
  *line = (struct line){.watch = {.ready = on_line_ready, .descriptor = descriptor},
                        .control = control,
                        .usher = control->ushers.items[call->listener],
                        .pass = {.line = descriptor, .uses_dtls = call->floor_control.uses_dtls},
                        .call = call->id,
                        .answer = *answer};
  memcpy(line->pass.fingerprint, call->fingerprint.bytes, FINGERPRINT_SIZE);
  plenum_status status = have_thread(control);
  if (status == PLENUM_OK)
    reactor_post(&control->reactor, on_new_line, line);
  else
    refuse(line, status);
}

/* SIP listeners on one address share a port. */
static plenum_status open_port(struct floor_control *control, const char *address,
                               const struct server_settings *settings) {
  ARRAY_EACH (port, &control->ports) {
    if (text_equal((*port)->address, address)) {
      array_push(&control->ushers, &(*port)->usher);
      return PLENUM_OK;
    }
  }
  struct port *port = NEW(struct port);
  plenum_status status =
      usher_open(&port->usher, address, (uint16_t)settings->bfcp_port, settings->bfcp_insecure);
  if (status != PLENUM_OK) {
    free(port);
    return status;
  }
  port->address = copy_text(address);
  port->watch = (struct watch){.ready = on_port_ready, .descriptor = port->usher.socket};
  array_push(&control->ports, port);
  array_push(&control->ushers, &port->usher);
  reactor_watch(&control->reactor, &port->watch, EPOLLIN);
  return PLENUM_OK;
}

plenum_status floor_control_start(struct server *server, const struct server_settings *settings) {
  struct floor_control *control = server->floor_control = NEW(struct floor_control);
  control->server = server;
  control->reactor.tick = tick;
  pthread_mutex_init(&control->start_lock, NULL);
  TRY(reactor_open(&control->reactor));
  ARRAY_EACH (uri, &settings->listen) {
    char *address = NULL;
    TRY(answerer_resolve(*uri, &address));
    plenum_status status = open_port(control, address, settings);
    free(address);
    TRY(status);
  }
  return PLENUM_OK;
}

void floor_control_stop(struct server *server) {
  struct floor_control *control = server->floor_control;
  if (!control)
    return;
  reactor_stop(&control->reactor);
  CHAIN_EACH (line, &control->lines, struct line, link) {
    usher_relay(line->usher, &line->pass); /* its Goodbye */
    drop_line(line);
  }
  ARRAY_EACH (port, &control->ports) {
    usher_close(&(*port)->usher);
    free((*port)->address);
    free(*port);
  }
  array_free(&control->ports);
  array_free(&control->ushers);
  reactor_close(&control->reactor);
  pthread_mutex_destroy(&control->start_lock);
  free(control);
  server->floor_control = NULL;
}
