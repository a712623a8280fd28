#include "bfcp/endpoint.h"

#include <arpa/inet.h>
#include <unistd.h>

#include "base/text.h"
#include "channel/tls.h"

enum { LARGEST_MESSAGE = 1200, VERSION_1 = 0x20, VERSION_2 = 0x40, RESPONSE = 0x10 };

static struct buffer dump;

void allow(enum protection protection) {
  venue_settings()->bfcp_insecure = protection == CLEAR;
}

plenum_rti *owner_of(plenum_object *object) {
  plenum_rti *owner = join_as_talker("A");
  *object = register_as(owner, "X", "myX");
  round_trip(owner);
  return owner;
}

static void free_identity(void *identity) {
  SSL_CTX_free(identity);
}

SSL_CTX *new_identity(void) {
  SSL_CTX *maker = NULL, *identity = SSL_CTX_new(DTLS_client_method());
  assert_ok(
      tls_server_context(&(struct tls_identity){0}, &maker, (uint8_t[TLS_FINGERPRINT_SIZE]){0}));
  ck_assert(SSL_CTX_use_certificate(identity, SSL_CTX_get0_certificate(maker)));
  ck_assert(SSL_CTX_use_PrivateKey(identity, SSL_CTX_get0_privatekey(maker)));
  tls_free_context(maker);
  at_end(free_identity, identity);
  return identity;
}

static const char *line_for(const X509 *certificate) {
  uint8_t digest[TLS_FINGERPRINT_SIZE];
  ck_assert(tls_fingerprint(certificate, digest));
  char *hex = OPENSSL_buf2hexstr(digest, sizeof digest);
  const char *line = kept_text("a=fingerprint:sha-256 %s\r\n", hex);
  OPENSSL_free(hex);
  return line;
}

const char *fingerprint_line(SSL_CTX *identity) {
  return line_for(SSL_CTX_get0_certificate(identity));
}

static void close_socket(struct endpoint *endpoint) {
  SSL_free(endpoint->dtls);
  endpoint->dtls = NULL;
  if (endpoint->socket >= 0)
    close(endpoint->socket);
}

static void free_endpoint(void *thing) {
  struct endpoint *endpoint = thing;
  close_socket(endpoint);
  if (endpoint->sip)
    peer_close(endpoint->sip);
  buffer_free(&endpoint->sent);
  buffer_free(&endpoint->received);
  buffer_free(&endpoint->early_notice);
  buffer_free(&dump);
  free(endpoint);
}

static struct endpoint *new_endpoint(void) {
  struct endpoint *endpoint = NEW(struct endpoint);
  endpoint->socket = -1;
  at_end(free_endpoint, endpoint);
  return endpoint;
}

static unsigned long number_after(const char *text, const char *start) {
  return strstr(text, start) ? strtoul(strstr(text, start) + strlen(start), NULL, 10) : 0;
}

struct endpoint *invite(const char *uri, const char *streams) {
  int port = (int)number_after(strrchr(next_designator(), ':'), ":");
  struct endpoint *endpoint = new_endpoint();
  endpoint->sip = peer_open(SOCK_STREAM, port);
  endpoint->offer = kept_text(SDP_SESSION "%s", streams);
  struct peer_request request = {.method = "INVITE", .uri = uri, .body = endpoint->offer};
  endpoint->answer = kept(copy_text(peer_ask(endpoint->sip, request)));
  peer_request(endpoint->sip, (struct peer_request){.method = "ACK", .uri = uri});
  endpoint->conference = (uint32_t)number_after(endpoint->answer, "a=confid:");
  endpoint->user = (uint16_t)number_after(endpoint->answer, "a=userid:");
  endpoint->port = (uint16_t)number_after(endpoint->answer, "m=application ");
  return endpoint;
}

struct endpoint *invited(enum protection protection) {
  SSL_CTX *identity = protection == DTLS ? new_identity() : NULL;
  struct endpoint *endpoint =
      invite(ATTRIBUTE_CONFERENCE,
             identity ? kept_text(DTLS_STREAM "%s", fingerprint_line(identity)) : CLEAR_STREAM);
  assert_contains(endpoint->answer, "SIP/2.0 200");
  endpoint->identity = identity;
  return endpoint;
}

static long lose_record(BIO *transport, int operation, const char *bytes, size_t capacity,
                        int number, long long_number, int result, size_t *size) {
  (void)capacity, (void)number, (void)long_number;
  struct endpoint *endpoint = (void *)BIO_get_callback_arg(transport);
  if (operation == (BIO_CB_READ | BIO_CB_RETURN) && result > 0 &&
      (uint8_t)*bytes == endpoint->record_to_lose) {
    endpoint->record_to_lose = 0;
    *size = 1;
  }
  return result;
}

bool dial(struct endpoint *endpoint) {
  struct sockaddr_in server = {AF_INET, htons(endpoint->port), {htonl(INADDR_LOOPBACK)}, {0}};
  int fresh = socket(AF_INET, SOCK_DGRAM | SOCK_CLOEXEC, 0);
  ck_assert_int_eq(connect(fresh, (struct sockaddr *)&server, sizeof server), 0);
  close_socket(endpoint);
  endpoint->socket = fresh;
  if (!endpoint->identity)
    return true;
  BIO *transport = BIO_new_dgram(fresh, BIO_NOCLOSE);
  BIO_ctrl_set_connected(transport, &server);
  BIO_set_callback_arg(transport, (void *)endpoint);
  BIO_set_callback_ex(transport, lose_record);
  endpoint->dtls = SSL_new(endpoint->identity);
  SSL_set_bio(endpoint->dtls, transport, transport);
  if (SSL_connect(endpoint->dtls) != 1)
    return false;
  assert_contains(endpoint->answer, line_for(SSL_get0_peer_certificate(endpoint->dtls)));
  return true;
}

struct endpoint *participant(enum protection protection) {
  struct endpoint *endpoint = invited(protection);
  ck_assert(dial(endpoint));
  assert_contains(ask(endpoint, HELLO, ""), "HelloAck");
  return endpoint;
}

struct endpoint *double_of(const struct endpoint *endpoint, SSL_CTX *identity) {
  struct endpoint *twin = new_endpoint();
  twin->answer = endpoint->answer;
  twin->identity = identity;
  twin->conference = endpoint->conference;
  twin->user = endpoint->user;
  twin->port = endpoint->port;
  twin->transaction = (uint16_t)(endpoint->transaction + 1000);
  return twin;
}

void send_bytes(struct endpoint *endpoint, plenum_bytes bytes) {
  ssize_t sent = endpoint->dtls ? SSL_write(endpoint->dtls, bytes.data, (int)bytes.size)
                                : send(endpoint->socket, bytes.data, bytes.size, 0);
  ck_assert_int_eq(sent, (ssize_t)bytes.size);
}

void compose(struct endpoint *endpoint, unsigned primitive, const char *attributes) {
  const char *hex =
      kept_text("%02x%02x%04zx%08x%04x%04x%s", VERSION_2, primitive, strlen(attributes) / 8,
                endpoint->conference, ++endpoint->transaction, endpoint->user, attributes);
  endpoint->sent.size = 0;
  ck_assert(text_parse_hex(hex, &endpoint->sent));
}

/* Returns whether it is a response. */
static bool receive(struct endpoint *endpoint) {
  struct buffer *received = &endpoint->received;
  received->size = 0;
  uint8_t *room = buffer_reserve(received, LARGEST_MESSAGE);
  ssize_t size = endpoint->dtls ? SSL_read(endpoint->dtls, room, LARGEST_MESSAGE)
                                : recv(endpoint->socket, room, LARGEST_MESSAGE, 0);
  ck_assert_int_ge(size, HEADER_BYTES);
  received->size = (size_t)size;
  ck_assert_int_eq(room[0] & ~RESPONSE, VERSION_2);
  ck_assert_uint_eq(HEADER_BYTES + 4 * load_big_endian(room + 2, 2), received->size);
  ck_assert_uint_eq(load_big_endian(room + 4, 4), endpoint->conference);
  ck_assert_uint_eq(load_big_endian(room + 10, 2), endpoint->user);
  buffer_print(&dump, "000000 %02x", VERSION_1 | (room[0] & RESPONSE));
  for (ssize_t i = 1; i < size; i++)
    buffer_print(&dump, " %02x", room[i]);
  buffer_print(&dump, "\n");
  return room[0] & RESPONSE;
}

static void copy_buffer(struct buffer *to, const struct buffer *from) {
  to->size = 0;
  buffer_append(to, from->data, from->size);
}

/* On a slow machine, a notice can be repeated before its acknowledgement arrives. */
static bool receive_new(struct endpoint *endpoint) {
  while (!receive(endpoint))
    if (load_big_endian(endpoint->received.data + 8, 2) != endpoint->last_acknowledged)
      return false;
  return true;
}

const char *ask_again(struct endpoint *endpoint) {
  send_bytes(endpoint, buffer_bytes(&endpoint->sent));
  while (!receive_new(endpoint))
    copy_buffer(&endpoint->early_notice, &endpoint->received);
  ck_assert_mem_eq(endpoint->received.data + 8, endpoint->sent.data + 8, 2);
  return in_words(buffer_bytes(&endpoint->received));
}

const char *ask(struct endpoint *endpoint, unsigned primitive, const char *attributes) {
  compose(endpoint, primitive, attributes);
  return ask_again(endpoint);
}

const char *await_notice(struct endpoint *endpoint) {
  if (endpoint->early_notice.size)
    copy_buffer(&endpoint->received, &endpoint->early_notice);
  else
    ck_assert_msg(!receive_new(endpoint), "a response came with no request");
  endpoint->early_notice.size = 0;
  return in_words(buffer_bytes(&endpoint->received));
}

const char *next_notice(struct endpoint *endpoint) {
  const char *line = await_notice(endpoint);
  uint8_t ack[HEADER_BYTES] = {VERSION_2 | RESPONSE,
                               acknowledgement_of(endpoint->received.data[1])};
  memcpy(ack + 4, endpoint->received.data + 4, HEADER_BYTES - 4);
  endpoint->last_acknowledged = (uint16_t)load_big_endian(ack + 8, 2);
  send_bytes(endpoint, (plenum_bytes){ack, sizeof ack});
  return line;
}

void await_bye(struct endpoint *endpoint) {
  peer_await(endpoint->sip, "BYE ");
  peer_respond(endpoint->sip, "200 OK", "", "");
}

const char *hex_dump(void) {
  return buffer_text(&dump);
}
