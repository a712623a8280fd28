#include "sip/events/subscriber.h"

#include <arpa/inet.h>
#include <unistd.h>

#include "base/text.h"
#include "support/federation.h"

static void clear_subscriber(void *thing) {
  struct subscriber *subscriber = thing;
  peer_close(subscriber->peer);
  if (subscriber->tcp_twin >= 0)
    close(subscriber->tcp_twin);
  mirror_free(&subscriber->mirror);
  free(subscriber);
}

/* The focus tries TCP for a large NOTIFY, so that port must be the test's too. */
static bool hold_tcp_twin(struct subscriber *subscriber) {
  struct sockaddr_in address = {.sin_family = AF_INET,
                                .sin_port = htons((uint16_t)subscriber->peer->port),
                                .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
  subscriber->tcp_twin = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
  return bind(subscriber->tcp_twin, (struct sockaddr *)&address, sizeof address) == 0;
}

struct subscriber *new_subscriber(int socket_type) {
  int port = (int)strtol(strrchr(next_designator(), ':') + 1, NULL, 10);
  struct subscriber *subscriber;
  do {
    subscriber = NEW(struct subscriber);
    *subscriber = (struct subscriber){.peer = peer_open(socket_type, port), .tcp_twin = -1};
    at_end(clear_subscriber, subscriber);
  } while (socket_type == SOCK_DGRAM && !hold_tcp_twin(subscriber));
  return subscriber;
}

const char *ask_for_roster(struct subscriber *subscriber, const char *headers) {
  struct peer *peer = subscriber->peer;
  const char *response =
      peer_ask(peer, (struct peer_request){.method = "SUBSCRIBE", .headers = headers});
  if (!peer->to && text_starts_with(response, "SIP/2.0 200"))
    peer->to = copy_text(peer_header(peer, "To"));
  return response;
}

const char *await_notify(struct subscriber *subscriber) {
  const char *notify = peer_await(subscriber->peer, "NOTIFY ");
  const char *body = strstr(notify, "\r\n\r\n") + strlen("\r\n\r\n");
  if (*body) {
    ck_assert_str_eq(peer_header(subscriber->peer, "Content-Type"),
                     "application/conference-info+xml");
    mirror_apply(&subscriber->mirror, body);
  }
  return notify;
}

const char *take_notify(struct subscriber *subscriber) {
  const char *notify = await_notify(subscriber);
  peer_respond(subscriber->peer, "200 OK", "", "");
  return notify;
}

const char *take_last_notify(struct subscriber *subscriber) {
  while (!strstr(take_notify(subscriber), "Subscription-State: terminated"))
    continue;
  return subscriber->peer->received;
}

struct subscriber *subscribed(int socket_type) {
  struct subscriber *subscriber = new_subscriber(socket_type);
  assert_contains(ask_for_roster(subscriber, EVENT), "SIP/2.0 200");
  assert_contains(take_notify(subscriber), "state=\"full\" version=\"1\"");
  return subscriber;
}

void assert_is_gone(struct subscriber *subscriber) {
  assert_contains(ask_for_roster(subscriber, EVENT), "SIP/2.0 481");
}

int move_to(struct peer *peer, const char *host) {
  struct sockaddr_in server, own = {.sin_family = AF_INET, .sin_addr.s_addr = inet_addr(host)};
  socklen_t size = sizeof server;
  int before = peer->socket;
  ck_assert_int_eq(getpeername(before, (struct sockaddr *)&server, &size), 0);
  peer->socket = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
  ck_assert_int_eq(bind(peer->socket, (struct sockaddr *)&own, size), 0);
  ck_assert_int_eq(connect(peer->socket, (struct sockaddr *)&server, size), 0);
  return before;
}
