#include "sip/answerer/identity/nonces.h"

#include <openssl/crypto.h>
#include <openssl/hmac.h>

#include "base/text.h"
#include "channel/clock.h"
#include "channel/tls.h"

enum { SEAL_SIZE = 16, WINDOW = 64 };

struct nonce {
  uint64_t serial, issued; /* the time counts from the start, so as not to tell the uptime */
  uint8_t seal[SEAL_SIZE];
};

/* Requests may overtake each other, so the counts just below the highest are told apart. */
struct used_counts {
  struct recent_entry entry;
  uint32_t highest;
  uint64_t seen; /* bit N stands for the count N below it */
};

void nonces_init(struct nonces *nonces, uint64_t now) {
  *nonces = (struct nonces){.began = now};
  tls_random(nonces->key, sizeof nonces->key);
}

void nonces_free(struct nonces *nonces) {
  recent_free(&nonces->used);
}

static void seal(const struct nonces *nonces, struct nonce *nonce, const char *host) {
  struct buffer covered = {0};
  uint8_t whole[EVP_MAX_MD_SIZE];
  buffer_append(&covered, nonce, offsetof(struct nonce, seal));
  buffer_append(&covered, host, strlen(host));
  if (!HMAC(EVP_sha256(), nonces->key, NONCE_KEY_SIZE, covered.data, covered.size, whole, NULL))
    abort(); /* carrying on would take forged nonces */
  memcpy(nonce->seal, whole, SEAL_SIZE);
  buffer_free(&covered);
}

char *nonce_issue(struct nonces *nonces, const char *host, uint64_t now) {
  struct nonce nonce = {.serial = ++nonces->last_serial, .issued = now - nonces->began};
  struct buffer text = {0};
  seal(nonces, &nonce, host);
  text_put_hex(&text, (plenum_bytes){&nonce, sizeof nonce});
  return buffer_take_text(&text);
}

static bool read_own(const struct nonces *nonces, const char *text, const char *host,
                     struct nonce *nonce) {
  struct buffer bytes = {0};
  bool is_own = text_parse_hex(text, &bytes) && bytes.size == sizeof *nonce;
  if (is_own) {
    memcpy(nonce, bytes.data, sizeof *nonce);
    seal(nonces, nonce, host);
    is_own = CRYPTO_memcmp(nonce, bytes.data, sizeof *nonce) == 0;
  }
  buffer_free(&bytes);
  return is_own;
}

enum nonce_state nonce_check(const struct nonces *nonces, const char *text, const char *host,
                             uint64_t now, struct nonce_use *use) {
  struct nonce nonce;
  if (!read_own(nonces, text, host, &nonce) ||
      now - nonces->began - nonce.issued > NONCE_LIFE_SECONDS * SECOND)
    return NONCE_STALE;
  use->serial = nonce.serial;
  const struct used_counts *used = recent_find(&nonces->used, nonce.serial);
  if (!used)
    return nonce.serial > nonces->used.highest_forgotten ? NONCE_GOOD : NONCE_STALE;
  if (use->count > used->highest)
    return NONCE_GOOD;
  uint32_t below = used->highest - use->count;
  return below >= WINDOW || (used->seen >> below & 1) ? NONCE_REPLAYED : NONCE_GOOD;
}

void nonce_spend(struct nonces *nonces, struct nonce_use use) {
  struct used_counts *used = recent_touch(&nonces->used, use.serial, sizeof *used);
  if (use.count > used->highest) {
    uint32_t ahead = use.count - used->highest;
    used->seen = ahead < WINDOW ? used->seen << ahead : 0;
    used->highest = use.count;
  }
  used->seen |= UINT64_C(1) << (used->highest - use.count);
}
