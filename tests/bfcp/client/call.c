#include "call.h"

#include <arpa/inet.h>
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { PATIENCE_SECONDS = 20 };

static void open_socket(struct call *call) {
  struct sockaddr_in server = {.sin_family = AF_INET}, local = {0};
  char port[sizeof "65535"];
  if (sscanf(call->uri, "sip:%*[^@]@%15[0-9.]:%5[0-9]", call->host, port) != 2 ||
      inet_pton(AF_INET, call->host, &server.sin_addr) != 1)
    errx(2, "%s is not sip:NAME@IPV4:PORT;class=C;attribute=A", call->uri);
  server.sin_port = htons((uint16_t)strtoul(port, NULL, 10));
  struct timeval patience = {.tv_sec = PATIENCE_SECONDS};
  call->socket = socket(AF_INET, SOCK_DGRAM, 0);
  if (connect(call->socket, (struct sockaddr *)&server, sizeof server) != 0 ||
      getsockname(call->socket, (struct sockaddr *)&local, &(socklen_t){sizeof local}) != 0 ||
      setsockopt(call->socket, SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof patience) != 0)
    err(1, "cannot reach %s", call->uri);
  call->local_port = ntohs(local.sin_port);
}

static void receive(struct call *call) {
  ssize_t size = recv(call->socket, call->received, sizeof call->received - 1, 0);
  if (size < 0)
    err(1, "no SIP message came");
  call->received[size] = '\0';
}

const char *call_answer_after(const struct call *call, const char *start) {
  const char *found = strstr(call->received, start);
  if (!found)
    errx(1, "there is no \"%s\" in:\n%s", start, call->received);
  return found + strlen(start);
}

static void copy_header(FILE *out, const struct call *call, const char *start) {
  const char *value = call_answer_after(call, start);
  fprintf(out, "%s%.*s", start, (int)strcspn(value, "\r"), value);
}

/* A stream on a socket sends what it has buffered as one datagram. */
static FILE *begin_message(const struct call *call) {
  FILE *out = fdopen(dup(call->socket), "w");
  if (!out)
    err(1, "cannot write a SIP message");
  return out;
}

static FILE *begin_request(const struct call *call, const char *method) {
  FILE *out = begin_message(call);
  fprintf(
      out,
      "%s %s SIP/2.0\r\nVia: SIP/2.0/UDP 127.0.0.1:%u;rport;branch=z9hG4bK%s%d\r\n"
      "Max-Forwards: 70\r\nFrom: endpoint <sip:anonymous@127.0.0.1>;tag=1\r\nCall-ID: bfcp%d\r\n"
      "CSeq: 1 %s\r\nContact: <sip:anonymous@127.0.0.1:%u>",
      method, call->uri, call->local_port, method, getpid(), getpid(), method, call->local_port);
  return out;
}

static void finish_message(FILE *out, const char *sdp) {
  fprintf(out, "\r\n%sContent-Length: %zu\r\n\r\n%s",
          *sdp ? "Content-Type: application/sdp\r\n" : "", strlen(sdp), sdp);
  fclose(out);
}

void call_invite(struct call *call, const char *uri, const char *fingerprint) {
  char sdp[512];
  snprintf(sdp, sizeof sdp,
           "v=0\r\no=- 1 1 IN IP4 127.0.0.1\r\ns=-\r\nc=IN IP4 127.0.0.1\r\nt=0 0\r\n"
           "m=application 9 UDP/%sBFCP *\r\na=floorctrl:c-only\r\na=bfcpver:2\r\n%s%s%s",
           fingerprint ? "TLS/" : "",
           fingerprint ? "a=setup:actpass\r\na=fingerprint:sha-256 " : "",
           fingerprint ? fingerprint : "", fingerprint ? "\r\n" : "");
  call->uri = uri;
  open_socket(call);
  FILE *invite = begin_request(call, "INVITE");
  fprintf(invite, "\r\nTo: <%s>", uri);
  finish_message(invite, sdp);
  do
    receive(call);
  while (*call_answer_after(call, "SIP/2.0 ") == '1');
  call_answer_after(call, "SIP/2.0 200");
  FILE *ack = begin_request(call, "ACK");
  copy_header(ack, call, "\r\nTo: ");
  finish_message(ack, "");
}

void call_await_bye(struct call *call) {
  static const char *const copied[] = {
      "\r\nVia: ", "\r\nFrom: ", "\r\nTo: ", "\r\nCall-ID: ", "\r\nCSeq: "};
  do
    receive(call);
  while (strncmp(call->received, "BYE ", strlen("BYE ")) != 0);
  FILE *ok = begin_message(call);
  fprintf(ok, "SIP/2.0 200 OK");
  for (size_t i = 0; i < sizeof copied / sizeof *copied; i++)
    copy_header(ok, call, copied[i]);
  finish_message(ok, "");
  close(call->socket);
}
