#include "identity/digest.h"

#include <openssl/evp.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "channel/tls.h"

static const char *const names[DIGEST_ALGORITHMS] = {
    [DIGEST_MD5] = "MD5", [DIGEST_SHA256] = "SHA-256"};

const char *digest_algorithm_name(enum digest_algorithm algorithm) {
  return names[algorithm];
}

bool digest_algorithm_named(const char *name, enum digest_algorithm *algorithm) {
  for (enum digest_algorithm each = 0; each < DIGEST_ALGORITHMS; each++)
    if (strcasecmp(name ? name : names[DIGEST_MD5], names[each]) == 0) {
      *algorithm = each;
      return true;
    }
  return false;
}

size_t digest_length(enum digest_algorithm algorithm) {
  return algorithm == DIGEST_MD5 ? 32 : 64;
}

/* Hashes the parts that are not NULL, with colons between them. */
static struct digest_hex hash(enum digest_algorithm algorithm, const char *const *parts,
                              size_t count) {
  uint8_t sum[EVP_MAX_MD_SIZE];
  tls_start();
  EVP_MD_CTX *context = EVP_MD_CTX_new();
  bool done =
      context && EVP_DigestInit(context, algorithm == DIGEST_MD5 ? EVP_md5() : EVP_sha256());
  for (size_t i = 0; i < count && done; i++)
    if (parts[i])
      done = EVP_DigestUpdate(context, ":", i ? 1 : 0) &&
             EVP_DigestUpdate(context, parts[i], strlen(parts[i]));
  /* Where the system bans an algorithm, the result is one that nothing matches. */
  if (!done || !EVP_DigestFinal(context, sum, NULL)) {
    tls_complaint();
    tls_random(sum, sizeof sum);
  }
  EVP_MD_CTX_free(context);
  struct digest_hex hex = {0};
  for (size_t i = 0; 2 * i < digest_length(algorithm); i++)
    snprintf(hex.text + 2 * i, sizeof "ff", "%02x", sum[i]);
  return hex;
}

struct digest_hex digest_secret(enum digest_algorithm algorithm, const char *user,
                                const char *realm, const char *password) {
  const char *parts[] = {user, realm, password};
  return hash(algorithm, parts, COUNT_OF(parts));
}

struct digest_hex digest_response(enum digest_algorithm algorithm, const struct digest_hex *secret,
                                  const struct digest_terms *terms) {
  const char *request[] = {terms->method, terms->uri};
  struct digest_hex request_hash = hash(algorithm, request, COUNT_OF(request));
  const char *parts[] = {secret->text,        terms->nonce, terms->count,
                         terms->client_nonce, terms->qop,   request_hash.text};
  return hash(algorithm, parts, COUNT_OF(parts));
}
