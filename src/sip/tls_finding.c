#include <openssl/x509.h>

#include "sip/tls_private.h"

static time_t time_of(const ASN1_TIME *time) {
  struct tm parts;
  return ASN1_TIME_to_tm(time, &parts) ? timegm(&parts) : 0;
}

void tls_finding_read_chain(struct tls_finding *finding, const X509_STORE_CTX *chain) {
  const STACK_OF(X509) *certificates = X509_STORE_CTX_get0_chain(chain);
  for (int i = 0; i < sk_X509_num(certificates); i++) {
    const X509 *each = sk_X509_value(certificates, i);
    time_t from = time_of(X509_get0_notBefore(each)), until = time_of(X509_get0_notAfter(each));
    if (i == 0 || from > finding->valid_from)
      finding->valid_from = from;
    if (i == 0 || until < finding->valid_until)
      finding->valid_until = until;
  }
  X509_NAME_oneline(X509_get_issuer_name(X509_STORE_CTX_get0_cert(chain)), finding->issuer,
                    sizeof finding->issuer);
}

struct tls_finding sip_tls_finding(const struct sip_tls *tls) {
  return tls ? tls->finding : (struct tls_finding){0};
}
