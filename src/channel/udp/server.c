#include "channel/udp/server.h"

#include <netdb.h>
#include <stdatomic.h>

#include "base/text.h"
#include "channel/thread.h"

enum { LONGEST_REASON = 80 };

/* Whichever of the thread and the server is the second to set `is_left` frees it. */
struct lookup {
  pthread_t thread;
  char *host;
  uint16_t port;
  int family, error;
  union udp_address address;
  atomic_bool is_left;
};

static void free_lookup(struct lookup *lookup) {
  free(lookup->host);
  free(lookup);
}

static void *look_up(void *argument) {
  struct lookup *lookup = argument;
  lookup->error = udp_address_resolve(lookup->host, lookup->port, lookup->family, &lookup->address);
  if (atomic_exchange(&lookup->is_left, true))
    free_lookup(lookup);
  return NULL;
}

static void start_lookup(struct ice_server *server, const struct udp_server *setting, int family) {
  struct lookup *lookup = NEW(struct lookup);
  lookup->host = copy_text(setting->host);
  lookup->port = setting->port;
  lookup->family = family;
  if (thread_start(&lookup->thread, "plenum-lookup", look_up, lookup) == PLENUM_OK) {
    server->lookup = lookup;
  } else {
    server->trouble = format_text("cannot be looked up: %s", plenum_last_error());
    free_lookup(lookup);
  }
}

static void leave_lookup(struct ice_server *server) {
  pthread_t thread = server->lookup->thread;
  if (atomic_exchange(&server->lookup->is_left, true)) {
    pthread_join(thread, NULL);
    free_lookup(server->lookup);
  } else {
    pthread_detach(thread);
  }
  server->lookup = NULL;
}

static char *no_address(int family, const char *reason) {
  return format_text("has no IPv%d address: %s", family == AF_INET6 ? 6 : 4, reason);
}

void ice_server_open(struct ice_server *server, const char *protocol,
                     const struct udp_server *setting, int socket, int family) {
  if (!setting->host)
    return;
  server->name =
      format_text(strchr(setting->host, ':') ? "the %s server [%s]:%u" : "the %s server %s:%u",
                  protocol, setting->host, setting->port);
  server->route.socket = socket;
  if (!udp_address_parse(setting->host, setting->port, &server->route.next_hop))
    start_lookup(server, setting, family);
  else if (server->route.next_hop.any.sa_family != family)
    server->trouble = no_address(family, "it must be of the same family as the focus");
}

void ice_server_close(struct ice_server *server) {
  if (server->lookup)
    leave_lookup(server);
  free(server->name);
  free(server->trouble);
  *server = (struct ice_server){0};
}

bool ice_server_is_ready(struct ice_server *server) {
  const struct lookup *lookup = server->lookup;
  if (lookup && atomic_load(&lookup->is_left)) {
    server->route.next_hop = lookup->address;
    if (lookup->error)
      server->trouble = no_address(lookup->family, gai_strerror(lookup->error));
    leave_lookup(server);
  }
  return ice_server_is_usable(server) && !server->lookup;
}

void ice_server_refused(struct ice_server *server, const char *what,
                        const struct stun_message *response) {
  struct buffer text = {0};
  char *reason = format_text("%.*s", LONGEST_REASON, response->reason);
  buffer_print(&text, "refused %s: %u ", what, response->error);
  text_put_printable(&text, reason);
  free(reason);
  server->trouble = buffer_take_text(&text);
  server->refusal = response->error;
}

void ice_server_explain(const struct ice_server *server, const struct stun_transaction *request,
                        struct buffer *out) {
  if (!server->name || (!server->trouble && !request->is_pending))
    return;
  buffer_print(out, "%s%s ", out->size ? "; " : "", server->name);
  if (server->trouble)
    buffer_print(out, "%s", server->trouble);
  else if (server->lookup)
    buffer_print(out, "is not found: DNS does not answer");
  else if (request->error)
    buffer_print(out, "cannot be sent to: %s", strerror(request->error));
  else
    buffer_print(out, "does not answer");
}
