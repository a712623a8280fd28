/* The arithmetic of digest authentication (RFC 7616, RFC 8760), for both ends. */
#ifndef PLENUM_IDENTITY_DIGEST_H
#define PLENUM_IDENTITY_DIGEST_H

#include <plenum/status.h>
#include <stddef.h>

enum digest_algorithm { DIGEST_MD5, DIGEST_SHA256, DIGEST_ALGORITHMS };

enum { DIGEST_HEX_CAPACITY = 65 };

/* A hash in lower-case hexadecimal. */
struct digest_hex {
  char text[DIGEST_HEX_CAPACITY];
};

/* What a response covers. `qop` is "auth", or NULL along with `count` and `client_nonce`. */
struct digest_terms {
  const char *method, *uri, *nonce, *qop, *count, *client_nonce;
};

const char *digest_algorithm_name(enum digest_algorithm algorithm);
/* NULL means MD5. Returns false for one that is not known. */
bool digest_algorithm_named(const char *name, enum digest_algorithm *algorithm);
/* How many digits its hashes have. */
size_t digest_length(enum digest_algorithm algorithm);

/* The hash of A1. */
struct digest_hex digest_secret(enum digest_algorithm algorithm, const char *user,
                                const char *realm, const char *password);
struct digest_hex digest_response(enum digest_algorithm algorithm, const struct digest_hex *secret,
                                  const struct digest_terms *terms);

#endif
