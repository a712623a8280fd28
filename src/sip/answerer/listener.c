#include "sip/answerer/listener.h"

#include <errno.h>

#include "base/error.h"
#include "sip/answerer/admission.h"
#include "sip/answerer/request.h"
#include "sip/headers.h"

enum {
  QUEUE_LENGTH = 1000, /* of connections to accept and of messages to send: sofia-sip's most */
  DATAGRAM_BUFFER_BYTES = 4 << 20,
  FREE_PORT_ATTEMPTS = 32 /* a port that is free for TCP may be taken for UDP */
};

static void pass_to_service(struct listener *listener, struct sip_service *service,
                            nta_incoming_t *request, const sip_t *message) {
  if (listener->dialogs->on_drained) {
    reply_with_warning(request, 503, SHUTTING_DOWN, NULL);
    nta_incoming_destroy(request);
    return;
  }
  struct way_back way = {0};
  way_back_note(&way, listener->agent, request);
  service->take(service, &(struct served_request){
                             listener->agent, request, message, {.host = way.source.host}});
  way_back_free(&way);
}

static int on_request(void *context, nta_leg_t *leg, nta_incoming_t *request,
                      const sip_t *message) {
  (void)leg;
  struct listener *listener = context;
  sip_method_t method = message->sip_request->rq_method;
  struct sip_service *service = services_find(&listener->dialogs->services, method);
  if (request_is_settled(&listener->dialogs->services, request, message, false))
    nta_incoming_destroy(request);
  else if (method == sip_method_invite)
    admit_invite(listener->dialogs, listener->agent, listener->index, request, message);
  else if (service)
    pass_to_service(listener, service, request, message);
  else
    return 481;
  return 0;
}

/* Fills in the port if it was 0. Returns 0 or an errno value. */
static int bind_transport(nta_agent_t *agent, endpoint *place, enum transport transport) {
  endpoint one = *place;
  one.transport = transport;
  char *uri = server_uri_text(&one, NULL);
  int result = nta_agent_add_tport(agent, as_uri(uri), TPTAG_QUEUESIZE(QUEUE_LENGTH),
                                   TPTAG_UDP_RMEM(DATAGRAM_BUFFER_BYTES), TAG_END());
  int error = result == 0 ? 0 : errno ?: EADDRNOTAVAIL;
  free(uri);
  if (!error) {
    const tport_t *bound = tport_primaries(nta_agent_tports(agent));
    place->port = endpoint_of(tport_get_address(bound)->ai_addr, transport).port;
  }
  return error;
}

/* One transport at a time: sofia-sip 1.12 reads freed stack when it is given a list. */
static int create_agent(struct listener *listener, su_root_t *root, endpoint *place,
                        size_t max_message_bytes) {
  listener_close(listener);
  listener->agent = nta_agent_create(root, NO_TRANSPORT, NULL, NULL, NTATAG_UA(1),
                                     NTATAG_MERGE_482(1), NTATAG_SERVER_RPORT(2),
                                     NTATAG_MAXSIZE((usize_t)max_message_bytes), TAG_END());
  if (!listener->agent)
    return errno;
  nta_leg_tcreate(listener->agent, on_request, listener, NTATAG_NO_DIALOG(1), TAG_END());
  if (place->transport != TRANSPORT_ANY)
    return bind_transport(listener->agent, place, place->transport);
  return bind_transport(listener->agent, place, TRANSPORT_TCP)
             ?: bind_transport(listener->agent, place, TRANSPORT_UDP);
}

plenum_status listener_open(struct listener *listener, su_root_t *root, endpoint wanted,
                            size_t max_message_bytes) {
  endpoint place;
  int error, attempts = wanted.port ? 1 : FREE_PORT_ATTEMPTS;
  do {
    place = wanted;
    error = create_agent(listener, root, &place, max_message_bytes);
  } while (error == EADDRINUSE && --attempts);
  listener->uri = server_uri_text(&place, NULL);
  if (error)
    return failure(PLENUM_CONNECTION_FAILED, "cannot listen on %s: %s", listener->uri,
                   strerror(error));
  return PLENUM_OK;
}

void listener_close(struct listener *listener) {
  nta_agent_destroy(listener->agent);
  listener->agent = NULL;
}
