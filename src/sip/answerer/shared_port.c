#include "sip/answerer/shared_port.h"

#include <unistd.h>

#include "base/log.h"
#include "sip/answerer/parts.h"

/* The steps of sofia-sip's own accepting. It exports them, but declares them in no header. */
tport_t *tport_alloc_secondary(tport_t *primary, int socket, int accepted, const char **reason);
int tport_tcp_init_client(tport_t *transport, tp_name_t *name, su_addrinfo_t *address,
                          const tagi_t *tags, const char **reason);
int tport_setname(tport_t *connection, const char *protocol, const su_addrinfo_t *peer,
                  const char *canonical_name);
int tport_register_secondary(tport_t *connection, su_wakeup_f on_ready, int events);
int tls_connect(su_root_magic_t *magic, su_wait_t *wait, su_wakeup_arg_t *connection);
void tport_zap_secondary(tport_t *connection);

struct adoption {
  struct answerer *answerer;
  int socket;
};

plenum_status shared_port_check(const char *uri, size_t channel_port, bool *is_shared) {
  struct server_uri place;
  TRY(server_uri_parse(uri, &place));
  *is_shared = channel_port && (size_t)server_uri_port(&place) == channel_port &&
               place.transport != TRANSPORT_UDP;
  if (*is_shared && place.transport != TRANSPORT_TLS)
    return failure(PLENUM_INVALID_ARGUMENT,
                   "channel_port is also the port of %s; only a sips: listener can share it", uri);
  return PLENUM_OK;
}

/* Each of a listener's transports is known by its address. */
static tport_t *transport_at(const struct answerer *answerer, const endpoint *local) {
  tport_t *found = NULL;
  for (size_t i = 0; !found && i < answerer->listener_count; i++)
    if (answerer->listeners[i].is_shared)
      found = tport_primary_by_name(nta_agent_tports(answerer->listeners[i].agent),
                                    &(tp_name_t){.tpn_ident = local->host});
  return found;
}

/* Takes the socket. */
static void make_connection(tport_t *primary, int socket, const su_addrinfo_t *peer) {
  const char *reason = "it cannot be watched";
  tport_t *connection = tport_alloc_secondary(primary, socket, true, &reason);
  /* All that tport_tcp_init_client does is to mark a transport as one with a connection. */
  if (connection && tport_tcp_init_client(connection, NULL, NULL, NULL, &reason) == 0 &&
      tport_setname(connection, tport_name(primary)->tpn_proto, peer, NULL) == 0 &&
      tport_register_secondary(connection, tls_connect, SU_WAIT_IN | SU_WAIT_ERR | SU_WAIT_HUP) ==
          0)
    return;
  log_error("cannot take a SIP connection: %s", reason);
  tport_zap_secondary(connection);
}

static void adopt(void *argument) {
  struct adoption adoption = *(struct adoption *)argument;
  free(argument);
  su_sockaddr_t own = {0}, remote = {0};
  socklen_t size = sizeof remote;
  bool is_connected = getsockname(adoption.socket, &own.su_sa, &(socklen_t){sizeof own}) == 0 &&
                      getpeername(adoption.socket, &remote.su_sa, &size) == 0;
  endpoint local = endpoint_of(&own.su_sa, TRANSPORT_TLS);
  tport_t *primary = is_connected ? transport_at(adoption.answerer, &local) : NULL;
  if (!primary) {
    close(adoption.socket);
    return;
  }
  make_connection(primary, adoption.socket,
                  &(su_addrinfo_t){.ai_family = remote.su_family,
                                   .ai_socktype = SOCK_STREAM,
                                   .ai_protocol = IPPROTO_TCP,
                                   .ai_addrlen = size,
                                   .ai_addr = &remote.su_sa});
}

void answerer_adopt(struct answerer *answerer, int socket) {
  if (!answerer) {
    close(socket);
    return;
  }
  pthread_mutex_lock(&answerer->lock);
  if (answerer->loop)
    sip_loop_post(answerer->loop, adopt,
                  copy_bytes(&(struct adoption){answerer, socket}, sizeof(struct adoption)));
  else
    close(socket);
  pthread_mutex_unlock(&answerer->lock);
}
