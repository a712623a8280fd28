#include "channel/udp/survey.h"

#include <unistd.h>

#include "channel/thread.h"
#include "channel/udp/agent.h"

#define TICK (20 * MILLISECOND)

enum { UNAUTHENTICATED = 401 };

/* An agent with one server, and no checks to make. */
struct inquiry {
  int socket;
  struct ice_agent agent;
  struct turn_relay relay;
};

static plenum_status begin(struct inquiry *inquiry, const struct udp_settings *settings,
                           const char *focus, uint16_t port) {
  union udp_address far_end, host;
  if (!udp_address_parse(focus, port, &far_end))
    return failure(PLENUM_INVALID_ARGUMENT, "%s is not a numeric address", focus);
  TRY(udp_source_for(&far_end, &host));
  union udp_address bound = udp_binding_for(&host);
  /* A path may have the only port of the range. */
  if (udp_socket_open(settings, &bound, &inquiry->socket) != PLENUM_OK)
    TRY(udp_socket_open(&(struct udp_settings){0}, &bound, &inquiry->socket));
  ice_agent_open(&inquiry->agent, clock_now(), settings, inquiry->socket, &host, &inquiry->relay);
  inquiry->relay.peer = far_end;
  return PLENUM_OK;
}

static void take_step(struct inquiry *inquiry) {
  struct arrival arrival;
  struct stun_message message;
  ice_agent_step(&inquiry->agent, clock_now());
  poll_until(&(struct pollfd){.fd = inquiry->socket, .events = POLLIN}, 1, clock_now() + TICK);
  if (!udp_socket_receive(inquiry->socket, &arrival) || arrival.kind != ARRIVED_STUN ||
      !stun_message_read(arrival_bytes(&arrival), &message))
    return;
  ice_agent_take(&inquiry->agent, clock_now(), &arrival, &message);
  stun_message_free(&message);
}

static enum survey_outcome outcome_of(const struct ice_server *server,
                                      const struct turn_relay *relay) {
  if (!udp_address_is_set(&server->route.next_hop) || (server->trouble && !server->refusal))
    return SURVEY_NO_ADDRESS;
  if (!server->refusal)
    return SURVEY_NO_ANSWER;
  if (server != &relay->server)
    return SURVEY_REFUSED;
  return server->refusal == UNAUTHENTICATED ? SURVEY_WRONG_PASSWORD
         : relay->verb == STUN_CHANNEL_BIND ? SURVEY_FOCUS_FORBIDDEN
                                            : SURVEY_REFUSED;
}

static void explain(const struct ice_server *server, const struct stun_transaction *request) {
  struct buffer text = {0};
  ice_server_explain(server, request, &text);
  set_last_error("%s", buffer_text(&text));
  buffer_free(&text);
}

/* `given` is NULL unless the server has served. */
static struct survey conclude(struct inquiry *inquiry, const struct ice_server *server,
                              const struct stun_transaction *request,
                              const union udp_address *given) {
  struct survey survey = {.outcome = given ? SURVEY_SERVED : outcome_of(server, &inquiry->relay)};
  if (udp_address_is_set(&server->route.next_hop))
    survey.server = udp_address_host(&server->route.next_hop);
  if (given)
    survey.given = udp_address_name(given);
  else
    explain(server, request);
  ice_agent_close(&inquiry->agent);
  turn_relay_close(&inquiry->relay);
  close(inquiry->socket);
  return survey;
}

plenum_status survey_stun(const struct udp_settings *settings, const char *focus, uint16_t port,
                          uint64_t deadline, struct survey *survey) {
  struct udp_settings only_stun = *settings;
  struct inquiry inquiry = {0};
  const struct ice_agent *agent = &inquiry.agent;
  only_stun.turn = (struct udp_server){0};
  TRY(begin(&inquiry, &only_stun, focus, port));
  while (ice_server_is_usable(&agent->stun) && agent->binding.is_pending && clock_now() < deadline)
    take_step(&inquiry);
  *survey = conclude(&inquiry, &agent->stun, &agent->binding,
                     udp_address_is_set(&agent->reflexive) ? &agent->reflexive : NULL);
  return PLENUM_OK;
}

plenum_status survey_turn(const struct udp_settings *settings, const char *focus, uint16_t port,
                          uint64_t deadline, struct survey *survey) {
  struct udp_settings only_turn = *settings;
  struct inquiry inquiry = {0};
  const struct turn_relay *relay = &inquiry.relay;
  only_turn.stun = (struct udp_server){0};
  TRY(begin(&inquiry, &only_turn, focus, port));
  while (ice_server_is_usable(&relay->server) && !relay->is_bound && clock_now() < deadline)
    take_step(&inquiry);
  *survey =
      conclude(&inquiry, &relay->server, &relay->request, relay->is_bound ? &relay->relayed : NULL);
  return PLENUM_OK;
}
