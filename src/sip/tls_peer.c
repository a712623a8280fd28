/* The names in a certificate. */
#include <arpa/inet.h>
#include <openssl/x509v3.h>
#include <sofia-sip/hostdomain.h>

#include "base/text.h"
#include "sip/tls_private.h"

/* NULL if it holds a NUL, behind which the rest of a name could hide. */
static char *text_of(const ASN1_STRING *string) {
  unsigned char *utf8 = NULL;
  int size = ASN1_STRING_to_UTF8(&utf8, string);
  char *text = size > 0 && !memchr(utf8, 0, (size_t)size) ? copy_bytes(utf8, (size_t)size) : NULL;
  OPENSSL_free(utf8);
  return text;
}

static char *address_of(const ASN1_OCTET_STRING *octets) {
  char text[INET6_ADDRSTRLEN];
  int size = ASN1_STRING_length(octets);
  if (size != sizeof(struct in_addr) && size != sizeof(struct in6_addr))
    return NULL;
  return copy_text(inet_ntop(size == sizeof(struct in_addr) ? AF_INET : AF_INET6,
                             ASN1_STRING_get0_data(octets), text, sizeof text));
}

/* Only a sip: URI with no user names a domain. */
static char *domain_of(const ASN1_IA5STRING *string) {
  char *text = text_of(string);
  struct server_uri uri;
  bool names_domain = text && !strchr(text, '@') && !server_uri_within(text, &uri) && !uri.secure;
  free(text);
  return names_domain ? copy_text(uri.host) : NULL;
}

static char *host_of(const GENERAL_NAME *name) {
  switch (name->type) {
  case GEN_DNS:
    return text_of(name->d.dNSName);
  case GEN_IPADD:
    return address_of(name->d.iPAddress);
  case GEN_URI:
    return domain_of(name->d.uniformResourceIdentifier);
  default:
    return NULL;
  }
}

void tls_peer_read(const X509 *certificate, struct tls_peer *peer) {
  const X509_NAME *subject = X509_get_subject_name(certificate);
  int index = X509_NAME_get_index_by_NID(subject, NID_commonName, -1);
  if (index >= 0 && X509_NAME_get_index_by_NID(subject, NID_commonName, index) < 0)
    peer->common_name = text_of(X509_NAME_ENTRY_get_data(X509_NAME_get_entry(subject, index)));
  GENERAL_NAMES *names = X509_get_ext_d2i(certificate, NID_subject_alt_name, NULL, NULL);
  for (int i = 0; i < sk_GENERAL_NAME_num(names); i++) {
    char *host = host_of(sk_GENERAL_NAME_value(names, i));
    if (host)
      array_push(&peer->hosts, host);
  }
  GENERAL_NAMES_free(names);
}

bool tls_peer_is_host(const struct tls_peer *peer, const char *host) {
  if (!peer)
    return false;
  ARRAY_EACH (each, &peer->hosts)
    if (host_cmp(*each, host) == 0)
      return true;
  return false;
}

char *tls_peer_list_hosts(const struct tls_peer *peer) {
  struct buffer list = {0};
  ARRAY_EACH (each, &peer->hosts) {
    buffer_print(&list, "%s", list.size ? ", " : "");
    text_put_printable(&list, *each);
  }
  buffer_print(&list, "%s", list.size ? "" : "no host (it has no subjectAltName)");
  return buffer_take_text(&list);
}

void tls_peer_free(struct tls_peer *peer) {
  ARRAY_EACH (each, &peer->hosts)
    free(*each);
  array_free(&peer->hosts);
  free(peer->common_name);
  peer->common_name = NULL;
}
