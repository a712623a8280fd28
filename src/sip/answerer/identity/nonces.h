/* The nonces of digest challenges. Each is signed, and is good for one address for a while. Nothing
 * is kept of one until a right answer has used it, so strangers cost no memory. */
#ifndef PLENUM_SIP_ANSWERER_NONCES_H
#define PLENUM_SIP_ANSWERER_NONCES_H

#include "sip/answerer/identity/recent.h"

enum { NONCE_KEY_SIZE = 32, NONCE_LIFE_SECONDS = 300 };

struct nonces {
  uint8_t key[NONCE_KEY_SIZE];
  uint64_t began, last_serial;
  struct recent used;
};

enum nonce_state {
  NONCE_GOOD,
  NONCE_STALE,   /* too old, or from before a restart, or not made for that address at all */
  NONCE_REPLAYED /* that count has been used */
};

/* One use of a nonce. */
struct nonce_use {
  uint64_t serial;
  uint32_t count;
};

void nonces_init(struct nonces *nonces, uint64_t now);
void nonces_free(struct nonces *nonces);

/* For the caller to free. */
char *nonce_issue(struct nonces *nonces, const char *host, uint64_t now);
/* `use->count` is given, and `use->serial` is filled in. */
enum nonce_state nonce_check(const struct nonces *nonces, const char *text, const char *host,
                             uint64_t now, struct nonce_use *use);
/* For a use that was found good. */
void nonce_spend(struct nonces *nonces, struct nonce_use use);

#endif
