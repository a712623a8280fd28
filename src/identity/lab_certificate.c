#include "identity/lab_certificate.h"

#include <arpa/inet.h>
#include <openssl/x509v3.h>

#include "base/text.h"
#include "channel/tls.h"
#include "identity/users.h"

#define DIGITS "0123456789"

/* X.509's limit on a common name is in characters, and DNS's limits are in bytes. */
enum { LONGEST_COMMON_NAME = 64, LONGEST_LABEL = 63, LONGEST_HOST = 253, SERIAL_BITS = 127 };

/* NULL unless it is an IP address. */
static char *canonical_address(const char *name) {
  size_t length = strlen(name);
  bool bracketed = length > 2 && name[0] == '[' && name[length - 1] == ']';
  char *bare = bracketed ? copy_bytes(name + 1, length - 2) : copy_text(name);
  int family = strchr(bare, ':') ? AF_INET6 : AF_INET;
  struct in6_addr address;
  char text[INET6_ADDRSTRLEN];
  bool parsed = inet_pton(family, bare, &address) == 1;
  free(bare);
  return parsed ? copy_text(inet_ntop(family, &address, text, sizeof text)) : NULL;
}

static bool is_domain(const char *name) {
  for (const char *label = name;;) {
    size_t length = strspn(label, "abcdefghijklmnopqrstuvwxyz-" DIGITS);
    if (!length || length > LONGEST_LABEL || label[0] == '-' || label[length - 1] == '-')
      return false;
    /* One that ends in a number is a mistyped address. */
    if (label[length] != '.')
      return !label[length] && strspn(label, DIGITS) < length && strlen(name) <= LONGEST_HOST;
    label += length + 1;
  }
}

/* NULL unless it is a DNS name. */
static char *canonical_domain(const char *name) {
  size_t length = strlen(name);
  char *domain = copy_bytes(name, length && name[length - 1] == '.' ? length - 1 : length);
  for (char *at = domain; *at; at++)
    if (*at >= 'A' && *at <= 'Z')
      *at |= 'a' - 'A';
  if (is_domain(domain))
    return domain;
  free(domain);
  return NULL;
}

static bool fits_common_name(const char *name) {
  size_t characters = 0;
  for (; *name; characters++)
    text_next_character(&name);
  return characters <= LONGEST_COMMON_NAME;
}

plenum_status lab_ca_name(enum lab_kind kind, const char *name, char **canonical) {
  *canonical = NULL;
  if (kind == LAB_USER) {
    TRY(users_check_name(name));
    if (!fits_common_name(name))
      return failure(PLENUM_INVALID_ARGUMENT,
                     "a certificate has room for a name of %d characters, and \"%s\" has more",
                     LONGEST_COMMON_NAME, name);
    *canonical = copy_text(name);
  } else if (kind == LAB_HOST) {
    *canonical = canonical_address(name);
    if (!*canonical)
      *canonical = canonical_domain(name);
    if (!*canonical)
      return failure(PLENUM_INVALID_ARGUMENT,
                     "\"%s\" is not an IP address or a DNS name in ASCII, without a port", name);
  }
  return PLENUM_OK;
}

static bool add_to_subject(X509 *certificate, const char *field, const char *text) {
  return X509_NAME_add_entry_by_txt(X509_get_subject_name(certificate), field, MBSTRING_UTF8,
                                    (const unsigned char *)text, -1, -1, 0);
}

/* After its key, so that two authorities differ and a renewed one does not. */
static bool name_authority(X509 *certificate) {
  uint8_t hash[EVP_MAX_MD_SIZE];
  if (!X509_pubkey_digest(certificate, EVP_sha256(), hash, NULL))
    return false;
  struct buffer name = {0};
  buffer_print(&name, "Plenum lab CA ");
  text_put_hex(&name, (plenum_bytes){hash, 4});
  bool named = add_to_subject(certificate, "CN", buffer_text(&name));
  buffer_free(&name);
  return named;
}

static bool add_extension(X509 *certificate, X509 *issuer, int id, const char *value) {
  X509V3_CTX context = {0};
  X509V3_set_ctx(&context, issuer, certificate, NULL, NULL, 0);
  X509_EXTENSION *extension = X509V3_EXT_nconf_nid(NULL, &context, id, value);
  bool added = extension && X509_add_ext(certificate, extension, -1);
  X509_EXTENSION_free(extension);
  return added;
}

static bool describe_authority(X509 *certificate) {
  return name_authority(certificate) &&
         add_extension(certificate, NULL, NID_basic_constraints, "critical,CA:TRUE,pathlen:0") &&
         add_extension(certificate, NULL, NID_key_usage, "critical,keyCertSign,cRLSign");
}

static bool describe_host(X509 *certificate, const char *name) {
  char *alternative = format_text("%s:%s", is_domain(name) ? "DNS" : "IP", name);
  bool described = (!fits_common_name(name) || add_to_subject(certificate, "CN", name)) &&
                   add_extension(certificate, NULL, NID_subject_alt_name, alternative) &&
                   add_extension(certificate, NULL, NID_ext_key_usage, "serverAuth,clientAuth");
  free(alternative);
  return described;
}

static bool describe_user(X509 *certificate, const char *name) {
  return add_to_subject(certificate, "CN", name) &&
         add_extension(certificate, NULL, NID_ext_key_usage, "clientAuth");
}

static bool describe(X509 *certificate, enum lab_kind kind, const char *name, X509 *issuer) {
  if (!add_to_subject(certificate, "O", "Plenum lab") ||
      !add_extension(certificate, issuer, NID_subject_key_identifier, "hash"))
    return false;
  if (kind == LAB_AUTHORITY)
    return describe_authority(certificate);
  return (kind == LAB_HOST ? describe_host : describe_user)(certificate, name) &&
         add_extension(certificate, issuer, NID_basic_constraints, "critical,CA:FALSE") &&
         add_extension(certificate, issuer, NID_key_usage, "critical,digitalSignature") &&
         add_extension(certificate, issuer, NID_authority_key_identifier, "keyid");
}

static bool set_serial(X509 *certificate) {
  BIGNUM *serial = BN_new();
  bool set = serial && BN_rand(serial, SERIAL_BITS, BN_RAND_TOP_ONE, BN_RAND_BOTTOM_ANY) &&
             BN_to_ASN1_INTEGER(serial, X509_get_serialNumber(certificate));
  BN_free(serial);
  return set;
}

X509 *lab_certificate(enum lab_kind kind, const char *name, struct lab_validity validity,
                      EVP_PKEY *key, const struct lab_pair *issuer) {
  X509 *certificate = X509_new();
  struct lab_pair signer = issuer ? *issuer : (struct lab_pair){certificate, key};
  if (certificate && X509_set_version(certificate, X509_VERSION_3) && set_serial(certificate) &&
      X509_time_adj_ex(X509_getm_notBefore(certificate), validity.from, 0, NULL) &&
      X509_time_adj_ex(X509_getm_notAfter(certificate), validity.until, 0, NULL) &&
      X509_set_pubkey(certificate, key) && describe(certificate, kind, name, signer.certificate) &&
      X509_set_issuer_name(certificate, X509_get_subject_name(signer.certificate)) &&
      X509_sign(certificate, signer.key, EVP_sha256()))
    return certificate;
  X509_free(certificate);
  return NULL;
}
