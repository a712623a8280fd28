/* A BFCP endpoint made of libre's client side and libre's DTLS, and nothing of Plenum's.
 *
 *     bfcp_client [--clear] [--hold] 'sip:NAME@IPV4:PORT;class=C;attribute=A'
 *
 * It says Hello, watches the first floor of the answer and asks for it, gives it back once it is
 * granted, and says Goodbye. With --hold it first waits for a line on standard input. It prints
 * each message that it gets, and exits with 0 only if all of that happened.
 *
 * It speaks version 2, which tshark 4.0 does not dissect: see docs/bfcp.md. */
#include <err.h>
#include <re.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "call.h"

enum { DIGEST_SIZE = 32, FINGERPRINT_TEXT = DIGEST_SIZE * 3, DTLS_LAYER = 0, RSA_BITS = 2048 };

static struct {
  struct call call;
  struct sa server;
  uint32_t conference;
  uint16_t user, floor, request;
  bool holds_until_told, is_granted, has_decrypted;
  struct bfcp_conn *bfcp;
  struct tls *tls;
  struct dtls_sock *dtls;
  struct tls_conn *association;
  struct udp_helper *below, *above;
} client;

#define ASK(primitive, ...)                                                                        \
  must(bfcp_request(client.bfcp, &client.server, BFCP_VER2, primitive, client.conference,          \
                    client.user, on_response, NULL, __VA_ARGS__),                                  \
       "send a request")

static bfcp_resp_h on_response;

static void must(int error, const char *deed) {
  if (error)
    errx(1, "cannot %s: %s", deed, strerror(error));
}

static void release(int flags, void *argument) {
  (void)flags, (void)argument;
  if (client.holds_until_told)
    fd_close(fileno(stdin));
  ASK(BFCP_FLOOR_RELEASE, 1, BFCP_FLOOR_REQUEST_ID, 0, &client.request);
}

static void take_request_status(const struct bfcp_msg *message) {
  const struct bfcp_attr *information = bfcp_msg_attr(message, BFCP_FLOOR_REQ_INFO);
  const struct bfcp_attr *status = bfcp_attr_subattr(
      bfcp_attr_subattr(information, BFCP_OVERALL_REQ_STATUS), BFCP_REQUEST_STATUS);
  if (!status)
    errx(1, "a FloorRequestStatus has no status");
  enum bfcp_reqstat news = status->v.reqstatus.status;
  client.request = information->v.floorreqid;
  printf("floor %u is %s\n", client.floor, bfcp_reqstatus_name(news));
  if (news == BFCP_RELEASED) {
    ASK(BFCP_GOODBYE, 0);
  } else if (news > BFCP_GRANTED) {
    errx(1, "the request ended as %s", bfcp_reqstatus_name(news));
  } else if (news == BFCP_GRANTED && !client.is_granted) {
    client.is_granted = true;
    if (client.holds_until_told)
      must(fd_listen(fileno(stdin), FD_READ, release, NULL), "watch standard input");
    else
      release(0, NULL);
  }
}

static void on_response(int error, const struct bfcp_msg *message, void *argument) {
  (void)argument;
  must(error, "get a response");
  re_printf("%H", bfcp_msg_print, message);
  if (message->prim == BFCP_HELLO_ACK)
    ASK(BFCP_FLOOR_QUERY, 1, BFCP_FLOOR_ID, 0, &client.floor);
  else if (message->prim == BFCP_FLOOR_STATUS && message->r && !client.request)
    ASK(BFCP_FLOOR_REQUEST, 1, BFCP_FLOOR_ID, 0, &client.floor);
  else if (message->prim == BFCP_FLOOR_REQUEST_STATUS && message->r)
    take_request_status(message);
  else if (message->prim == BFCP_GOODBYE_ACK)
    re_cancel();
  else
    errx(1, "the server answered %s", bfcp_prim_name(message->prim));
}

static void on_notice(const struct bfcp_msg *message, void *argument) {
  (void)argument;
  re_printf("%H", bfcp_msg_print, message);
  if (message->prim != BFCP_FLOOR_STATUS && message->prim != BFCP_FLOOR_REQUEST_STATUS)
    errx(1, "the server sent %s", bfcp_prim_name(message->prim));
  bool is_of_floor = message->prim == BFCP_FLOOR_STATUS;
  must(bfcp_reply(client.bfcp, message,
                  is_of_floor ? BFCP_FLOOR_STATUS_ACK : BFCP_FLOOR_REQ_STATUS_ACK, 0),
       "acknowledge");
  if (!is_of_floor)
    take_request_status(message);
}

static void write_fingerprint(const uint8_t *digest, char text[FINGERPRINT_TEXT]) {
  for (size_t i = 0; i < DIGEST_SIZE; i++)
    text += sprintf(text, i ? ":%02X" : "%02X", digest[i]);
}

static void on_established(void *argument) {
  (void)argument;
  uint8_t digest[DIGEST_SIZE];
  char theirs[FINGERPRINT_TEXT];
  must(tls_peer_fingerprint(client.association, TLS_FINGERPRINT_SHA256, digest, sizeof digest),
       "see the server's certificate");
  write_fingerprint(digest, theirs);
  call_answer_after(&client.call, theirs);
  printf("DTLS with %s\n", tls_cipher_name(client.association));
  ASK(BFCP_HELLO, 0);
}

static void on_decrypted(struct mbuf *bytes, void *argument) {
  (void)bytes, (void)argument;
  client.has_decrypted = true;
}

static void on_closed(int error, void *argument) {
  (void)argument;
  errx(1, "DTLS ended: %s", strerror(error));
}

/* libre's BFCP has no DTLS of its own, so these two go around it on its socket. */
static bool decrypt(struct sa *source, struct mbuf *bytes, void *argument) {
  (void)argument;
  client.has_decrypted = false;
  dtls_recv_packet(client.dtls, source, bytes); /* which decrypts in place */
  return !client.has_decrypted;
}

static bool encrypt(int *error, struct sa *destination, struct mbuf *bytes, void *argument) {
  (void)destination, (void)argument;
  *error = dtls_send(client.association, bytes);
  return true;
}

static void start_dtls(void) {
  struct udp_sock *socket = bfcp_sock(client.bfcp);
  must(udp_register_helper(&client.below, socket, DTLS_LAYER - 1, NULL, decrypt, NULL), "decrypt");
  must(udp_register_helper(&client.above, socket, DTLS_LAYER + 1, encrypt, NULL, NULL), "encrypt");
  must(dtls_listen(&client.dtls, NULL, socket, 2, DTLS_LAYER, NULL, NULL), "set up DTLS");
  must(dtls_connect(&client.association, client.tls, client.dtls, &client.server, on_established,
                    on_decrypted, on_closed, NULL),
       "start DTLS");
}

static void make_certificate(char fingerprint[FINGERPRINT_TEXT]) {
  uint8_t digest[DIGEST_SIZE];
  must(tls_alloc(&client.tls, TLS_METHOD_DTLS, NULL, NULL), "set up DTLS");
  must(tls_set_selfsigned_rsa(client.tls, "endpoint", RSA_BITS), "make a certificate");
  must(tls_fingerprint(client.tls, TLS_FINGERPRINT_SHA256, digest, sizeof digest), "hash it");
  write_fingerprint(digest, fingerprint);
}

static unsigned long number_after(const char *start) {
  return strtoul(call_answer_after(&client.call, start), NULL, 10);
}

static void take_answer(void) {
  struct sa local;
  client.conference = (uint32_t)number_after("a=confid:");
  client.user = (uint16_t)number_after("a=userid:");
  client.floor = (uint16_t)number_after("a=floorid:");
  must(sa_set_str(&client.server, client.call.host, (uint16_t)number_after("m=application ")),
       "read the server's address");
  must(sa_set_str(&local, "127.0.0.1", 0), "read its own address");
  must(bfcp_listen(&client.bfcp, BFCP_UDP, &local, NULL, on_notice, NULL), "open a socket");
  printf("BFCP port %u\n", sa_port(&client.server));
}

int main(int count, char **arguments) {
  bool is_clear = false;
  for (int i = 1; i < count - 1; i++) {
    is_clear |= strcmp(arguments[i], "--clear") == 0;
    client.holds_until_told |= strcmp(arguments[i], "--hold") == 0;
  }
  if (count != 2 + is_clear + client.holds_until_told)
    errx(2, "usage: bfcp_client [--clear] [--hold] URI");
  char fingerprint[FINGERPRINT_TEXT];
  setvbuf(stdout, NULL, _IOLBF, 0);
  must(libre_init(), "start libre");
  if (!is_clear)
    make_certificate(fingerprint);
  call_invite(&client.call, arguments[count - 1], is_clear ? NULL : fingerprint);
  take_answer();
  if (is_clear)
    ASK(BFCP_HELLO, 0);
  else
    start_dtls();
  must(re_main(NULL), "run");
  call_await_bye(&client.call);
  void *made[] = {client.association, client.dtls, client.below,
                  client.above,       client.bfcp, client.tls};
  for (size_t i = 0; i < ARRAY_SIZE(made); i++)
    mem_deref(made[i]);
  libre_close();
  return 0;
}
