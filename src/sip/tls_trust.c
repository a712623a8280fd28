/* A certificate of our own, and the CAs that vouch for others. */
#include <openssl/err.h>

#include "channel/tls.h"
#include "sip/tls_private.h"

static plenum_status load_authorities(const char *path, X509_STORE **store) {
  *store = X509_STORE_new();
  if (*store && (path ? X509_STORE_load_file(*store, path) : X509_STORE_set_default_paths(*store)))
    return PLENUM_OK;
  return failure(PLENUM_INVALID_ARGUMENT, "cannot read PEM certificates of CAs from %s: %s",
                 path ?: "the system", tls_complaint());
}

static plenum_status load(const struct sip_tls_files *files, struct sip_trust *trust) {
  if (files->key && !files->certificate)
    return failure(PLENUM_INVALID_ARGUMENT, "there is a key, %s, but no certificate for it",
                   files->key);
  if (files->requires_client_certificate && !files->client_ca)
    return failure(PLENUM_INVALID_ARGUMENT,
                   "client certificates are required, but no CA is named to vouch for them");
  if (files->certificate) {
    trust->own = SSL_CTX_new(TLS_method());
    if (!trust->own)
      return failure(PLENUM_RTI_INTERNAL_ERROR, "cannot set up TLS: %s", tls_complaint());
    TRY(tls_load_certificate(trust->own, files->certificate, files->key));
  }
  if (files->client_ca)
    TRY(load_authorities(files->client_ca, &trust->clients));
  return load_authorities(files->ca, &trust->servers);
}

plenum_status sip_trust_load(const struct sip_tls_files *files, struct sip_trust **trust) {
  tls_start();
  ERR_clear_error();
  struct sip_trust *made = sip_trust_hold(NEW(struct sip_trust));
  made->requires_client_certificate = files->requires_client_certificate;
  plenum_status status = load(files, made);
  if (status)
    sip_trust_release(made);
  *trust = status ? NULL : made;
  return status;
}

struct sip_trust *sip_trust_hold(struct sip_trust *trust) {
  atomic_fetch_add(&trust->holders, 1);
  return trust;
}

void sip_trust_release(struct sip_trust *trust) {
  if (!trust || atomic_fetch_sub(&trust->holders, 1) > 1)
    return;
  SSL_CTX_free(trust->own);
  X509_STORE_free(trust->servers);
  X509_STORE_free(trust->clients);
  free(trust);
}
