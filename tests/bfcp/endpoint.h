/* A BFCP participant that writes and reads its own bytes, so that it can break any rule.
 *
 *     struct endpoint *e = participant(CLEAR);
 *     says(ask(e, FLOOR_REQUEST, FLOOR(1)), "FloorRequestStatus [#1 Pending floor=1 'myX']");
 *     says(next_notice(e), "FloorRequestStatus [#1 Granted floor=1 'myX']");
 *
 * All is freed when the test ends. */
#ifndef PLENUM_TESTS_BFCP_ENDPOINT_H
#define PLENUM_TESTS_BFCP_ENDPOINT_H

#include <openssl/ssl.h>

#include "bfcp/wording.h"
#include "sip/peer.h"
#include "support/federation.h"

#define ATTRIBUTE_CONFERENCE "sip:" FEDERATION "@127.0.0.1;class=X;attribute=a"
#define CLEAR_STREAM "m=application 9 UDP/BFCP *\r\n"
#define DTLS_STREAM "m=application 9 UDP/TLS/BFCP *\r\n"

enum protection { CLEAR, DTLS };

struct endpoint {
  struct peer *sip;
  const char *offer, *answer;
  SSL_CTX *identity; /* NULL for the clear */
  SSL *dtls;
  int socket;
  uint32_t conference;
  uint16_t user, port, transaction, last_acknowledged;
  uint8_t record_to_lose; /* the next DTLS datagram that starts with this type never arrives */
  struct buffer sent, received, early_notice;
};

/* Call it before the server starts. */
void allow(enum protection protection);
/* A federate that talks in X, and has registered myX. */
plenum_rti *owner_of(plenum_object *object);

SSL_CTX *new_identity(void);
const char *fingerprint_line(SSL_CTX *identity);

/* Sends an INVITE, and acknowledges the answer, whatever that is. `streams` are lines of SDP. */
struct endpoint *invite(const char *uri, const char *streams);
/* Its call to ATTRIBUTE_CONFERENCE has been accepted, and it has sent nothing else. */
struct endpoint *invited(enum protection protection);
/* Opens a new socket to the server. Returns false if DTLS fails. */
bool dial(struct endpoint *endpoint);
/* Both of those, and Hello. */
struct endpoint *participant(enum protection protection);
/* One with the same ids and no call, which has yet to dial. */
struct endpoint *double_of(const struct endpoint *endpoint, SSL_CTX *identity);

void send_bytes(struct endpoint *endpoint, plenum_bytes bytes);
/* Leaves a request in `sent`, without sending it. `attributes` are hex digits. */
void compose(struct endpoint *endpoint, unsigned primitive, const char *attributes);
/* Sends what is in `sent`, and waits for the response. */
const char *ask_again(struct endpoint *endpoint);
const char *ask(struct endpoint *endpoint, unsigned primitive, const char *attributes);
/* Waits for what the server sends unasked. The second also acknowledges it. */
const char *await_notice(struct endpoint *endpoint);
const char *next_notice(struct endpoint *endpoint);
void await_bye(struct endpoint *endpoint);

/* Every BFCP message that any endpoint has received, as text2pcap reads it. Each is marked as
 * version 1, the only one that Wireshark 4.0 dissects; the layout is the same. */
const char *hex_dump(void);

#define says(line, expected) ck_assert_str_eq(line, expected)

#endif
