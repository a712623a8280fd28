#include "sip/peer.h"

#include <arpa/inet.h>
#include <unistd.h>

#include "base/text.h"
#include "support/suite.h"

enum { LARGEST_DATAGRAM = 65536 };

struct peer *peer_open(int type, int port) {
  return peer_open_at("127.0.0.1", type, port);
}

struct peer *peer_open_at(const char *host, int type, int port) {
  struct peer *peer = NEW(struct peer);
  struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr.s_addr = inet_addr(host)};
  socklen_t size = sizeof address;
  peer->is_stream = type == SOCK_STREAM;
  peer->socket = socket(AF_INET, type | SOCK_CLOEXEC, 0);
  ck_assert_int_eq(bind(peer->socket, (struct sockaddr *)&address, size), 0);
  ck_assert_int_eq(getsockname(peer->socket, (struct sockaddr *)&address, &size), 0);
  peer->call = peer->port = ntohs(address.sin_port);
  peer->tag = "peer";
  address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
  address.sin_port = htons((uint16_t)port);
  if (port)
    ck_assert_int_eq(connect(peer->socket, (struct sockaddr *)&address, size), 0);
  return peer;
}

void peer_close(struct peer *peer) {
  close(peer->socket);
  buffer_free(&peer->unread);
  free(peer->sent);
  free(peer->received);
  free(peer->to);
  free(peer->header);
  free(peer);
}

static const char *replace(char **member, char *text) {
  free(*member);
  return *member = text;
}

void peer_send(struct peer *peer, const char *message) {
  message = replace(&peer->sent, copy_text(message));
  ck_assert_int_eq(send(peer->socket, message, strlen(message), MSG_NOSIGNAL),
                   (ssize_t)strlen(message));
}

static void finish_and_send(struct peer *peer, struct buffer *message, const char *headers,
                            const char *body) {
  bool needs_type = *body && !strstr(headers, "Content-Type");
  buffer_print(message, "%s%sContent-Length: %zu\r\n\r\n%s", headers,
               needs_type ? "Content-Type: application/sdp\r\n" : "", strlen(body), body);
  peer_send(peer, buffer_text(message));
  buffer_free(message);
}

void peer_request(struct peer *peer, struct peer_request request) {
  bool is_ack = text_equal(request.method, "ACK"), is_cancel = text_equal(request.method, "CANCEL");
  bool acknowledges_success = is_ack && text_starts_with(peer->received, "SIP/2.0 200");
  peer->sequence += !is_ack && !is_cancel;
  peer->branch += acknowledges_success || (!is_ack && !is_cancel);
  const char *to = is_ack ? peer_header(peer, "To") : peer->to;
  struct buffer message = {0};
  buffer_print(&message,
               "%s %s SIP/2.0\r\nVia: SIP/2.0/%s 127.0.0.1:%d;branch=z9hG4bK%u\r\n"
               "From: %s;tag=%s\r\nTo: %s\r\nCall-ID: call%d\r\nCSeq: %u %s\r\n"
               "Max-Forwards: 70\r\nContact: <sip:peer@127.0.0.1:%d>\r\n",
               request.method, request.uri ?: "sip:Exercise@127.0.0.1",
               peer->is_stream ? "TCP" : "UDP", peer->port, peer->branch,
               request.from ?: "<sip:peer@127.0.0.1>", peer->tag, to ?: "<sip:focus@127.0.0.1>",
               peer->call, peer->sequence, request.method, peer->port);
  finish_and_send(peer, &message, request.headers ?: "", request.body ?: "");
}

void peer_respond(struct peer *peer, const char *status, const char *headers, const char *sdp) {
  static const char *const copied[] = {"Via", "From", "Call-ID", "CSeq", "To"};
  struct buffer message = {0};
  buffer_print(&message, "SIP/2.0 %s", status);
  for (size_t i = 0; i < COUNT_OF(copied); i++)
    buffer_print(&message, "\r\n%s: %s", copied[i], peer_header(peer, copied[i]));
  buffer_print(&message, "%s\r\n", strstr(peer->header, ";tag=") ? "" : ";tag=peer");
  finish_and_send(peer, &message, headers, sdp);
}

const char *peer_header(struct peer *peer, const char *name) {
  char *start = format_text("\r\n%s: ", name);
  assert_contains(peer->received, start);
  const char *value = strstr(peer->received, start) + strlen(start);
  free(start);
  return replace(&peer->header, copy_bytes(value, strcspn(value, "\r")));
}

/* The size of the first message in `text`, or 0 if some of it is missing. */
static size_t whole_size(const char *text) {
  const char *end = strstr(text, "\r\n\r\n"), *length = strstr(text, "Content-Length: ");
  if (!end || !length)
    return 0;
  size_t size = (size_t)(end - text) + strlen("\r\n\r\n") +
                strtoul(length + strlen("Content-Length: "), NULL, 10);
  return size <= strlen(text) ? size : 0;
}

static bool read_more(struct peer *peer) {
  struct sockaddr_in sender;
  socklen_t size = sizeof sender;
  ssize_t got = recvfrom(peer->socket, buffer_reserve(&peer->unread, LARGEST_DATAGRAM),
                         LARGEST_DATAGRAM, 0, (struct sockaddr *)&sender, &size);
  if (got <= 0)
    return false;
  peer->unread.size += (size_t)got;
  return peer->is_stream || connect(peer->socket, (struct sockaddr *)&sender, size) == 0;
}

const char *peer_receive(struct peer *peer) {
  do {
    size_t size;
    while (!(size = whole_size(buffer_text(&peer->unread))))
      if (!read_more(peer))
        return NULL;
    replace(&peer->received, copy_bytes(peer->unread.data, size));
    memmove(peer->unread.data, peer->unread.data + size, peer->unread.size -= size);
  } while (text_starts_with(peer->received, "SIP/2.0 100"));
  if (text_starts_with(peer->received, "SIP/2.0 200") &&
      strstr(peer_header(peer, "CSeq"), "INVITE"))
    replace(&peer->to, copy_text(peer_header(peer, "To")));
  return peer->received;
}

const char *peer_await(struct peer *peer, const char *start) {
  do
    ck_assert_msg(peer_receive(peer), "the connection ended before \"%s\"", start);
  while (!text_starts_with(peer->received, start));
  return peer->received;
}

const char *peer_ask(struct peer *peer, struct peer_request request) {
  peer_request(peer, request);
  char *sequence = format_text("CSeq: %u %s\r\n", peer->sequence, request.method);
  while (!strstr(peer_await(peer, "SIP/2.0 "), sequence))
    continue;
  free(sequence);
  return peer->received;
}
