/* A real plenumd with the users alice and bob, and peers that call it. All ends with the test. */
#ifndef PLENUM_TESTS_SIP_SITE_H
#define PLENUM_TESTS_SIP_SITE_H

#include <sys/socket.h>

#include "identity/digest.h"
#include "sip/peer.h"
#include "support/federation.h"
#include "support/process.h"

#define REALM "lab"
#define PASSWORD "öpen sesame"
#define USERS "users_file = users\n"
#define OFFER SDP_SESSION SDP_CHANNEL
#define CONFERENCE "sip:" FEDERATION "@127.0.0.1"
#define REQUEST(...) ((struct peer_request){.method = __VA_ARGS__})

/* A policy under which a refusal to join names the caller's identity. */
#define NOBODY_MAY_JOIN "policy_file = nothing\n"

#define assert_code(response, code) assert_contains(response, "SIP/2.0 " #code " ")

struct process *site_start(const char *configuration);
struct process *site_start_at(const char *uri, const char *configuration);
void site_write(const char *file, const char *text);
/* Sends SIGHUP, and waits until it has been acted on. */
void site_reload(void);
/* Waits for a record in the audit log that has `part` in it. */
const char *site_audited(const char *part);
int site_port(void);

struct peer *site_peer(const char *host, int type);

struct answer_terms {
  const char *user, *password; /* alice's unless given */
  const char *nonce, *method;
  const char *uri; /* CONFERENCE unless given */
  unsigned count;  /* 1 unless given */
  enum digest_algorithm algorithm;
};

/* The nonce of the challenge that the peer has just had. */
const char *nonce_of(struct peer *peer);
/* A whole Authorization line. */
const char *authorization(struct answer_terms terms);
/* Sends a request, and again with an answer to the challenge that it must get. */
const char *ask_as(struct peer *peer, const char *user, const char *password,
                   struct peer_request request);

/* SIPp, playing one call of a scenario in scenarios/ from a free port. */
struct process *site_sipp(const char *scenario, int port, const char *const *options);
void site_sipp_succeeds(struct process *sipp);
int site_free_port(void);

#endif
