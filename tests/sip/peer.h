/* A bare socket on loopback, for tests that write SIP by hand. */
#ifndef PLENUM_TESTS_SIP_PEER_H
#define PLENUM_TESTS_SIP_PEER_H

#include "base/buffer.h"

#define SDP_SESSION "v=0\r\no=- 1 1 IN IP4 127.0.0.1\r\ns=-\r\nc=IN IP4 127.0.0.1\r\nt=0 0\r\n"
#define SDP_STREAM "m=application 9 TCP/TLS/PLENUM *\r\n"
#define SDP_CHANNEL SDP_STREAM "a=setup:active\r\na=connection:new\r\na=plenum-version:1\r\n"
#define SDP_DIGEST                                                                                 \
  "00:01:02:03:04:05:06:07:08:09:0A:0B:0C:0D:0E:0F:10:11:12:13:14:15:16:17:18:19:1A:1B:1C:1D:1E:"  \
  "1F"
#define SDP_UDP_STREAM(port) "m=application " port " UDP/TLS/RTP/SAVPF 96\r\n"
#define SDP_UDP(ufrag, setup)                                                                      \
  SDP_UDP_STREAM("5000")                                                                           \
  "c=IN IP4 127.0.0.7\r\na=rtpmap:96 plenum/90000\r\na=rtcp-mux\r\n"                               \
  "a=setup:" setup "\r\na=fingerprint:sha-256 " SDP_DIGEST "\r\na=ice-ufrag:" ufrag "\r\n"         \
  "a=ice-pwd:twentytwo+characters/1\r\n"

struct peer {
  int socket, port;
  bool is_stream;
  unsigned sequence, branch;
  struct buffer unread;
  char *sent, *received; /* the last of each */
  char *to;              /* the To of the last 200 to an INVITE */
  char *header;
  int call;        /* in its Call-ID; its port unless changed */
  const char *tag; /* of its From */
};

struct peer_request {
  const char *method;
  const char *uri;     /* sip:Exercise@127.0.0.1 if NULL */
  const char *from;    /* without its tag; <sip:peer@127.0.0.1> if NULL */
  const char *headers; /* whole lines */
  const char *body;    /* of type application/sdp, unless `headers` says otherwise */
};

/* With a `port` of 0 it is a UDP server, which answers whoever sent to it last. */
struct peer *peer_open(int type, int port);
/* The same from another address of loopback, such as "127.0.0.2". */
struct peer *peer_open_at(const char *host, int type, int port);
void peer_close(struct peer *peer);

void peer_send(struct peer *peer, const char *message);
/* All its requests have one Call-ID. ACK and CANCEL belong to the request before them. */
void peer_request(struct peer *peer, struct peer_request request);
/* Answers the last request that it received. `headers` and `sdp` may be "". */
void peer_respond(struct peer *peer, const char *status, const char *headers, const char *sdp);

/* Waits for a message other than 100 Trying. NULL if the connection ends first. */
const char *peer_receive(struct peer *peer);
/* The same, skipping what does not start with `start`. */
const char *peer_await(struct peer *peer, const char *start);
/* Sends a request and waits for the final response to it. */
const char *peer_ask(struct peer *peer, struct peer_request request);

/* The value of a header of the last message received, until the next call. */
const char *peer_header(struct peer *peer, const char *name);

#endif
