/* What the lab authority's certificates say. */
#ifndef PLENUM_IDENTITY_LAB_CERTIFICATE_H
#define PLENUM_IDENTITY_LAB_CERTIFICATE_H

#include <openssl/types.h>

#include "identity/lab_ca.h"

struct lab_pair {
  X509 *certificate;
  EVP_PKEY *key;
};

/* `name` comes from lab_ca_name. `issuer` is NULL for the authority. Returns NULL on failure. */
X509 *lab_certificate(enum lab_kind kind, const char *name, struct lab_validity validity,
                      EVP_PKEY *key, const struct lab_pair *issuer);

#endif
