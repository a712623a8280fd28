#include "sip/answerer/identity/credentials.h"

#include <sofia-sip/hostdomain.h>

#include "base/text.h"
#include "sip/headers.h"

enum { COUNT_DIGITS = 8, HEXADECIMAL = 16 };

static const char *parameter(su_home_t *home, const sip_authorization_t *header, const char *name) {
  const char *value = msg_params_find(header->au_params, name);
  if (!value)
    return NULL;
  char *plain = header_unquote(value), *kept = su_strdup(home, plain);
  free(plain);
  return kept;
}

const sip_authorization_t *credentials_find(const sip_t *message, const char *realm) {
  su_home_t home[1] = {SU_HOME_INIT(home)};
  const sip_authorization_t *header = message->sip_authorization;
  while (header && !(su_casematch(header->au_scheme, "Digest") &&
                     su_strmatch(parameter(home, header, "realm"), realm)))
    header = header->au_next;
  su_home_deinit(home);
  return header;
}

static bool is_same_name(const char *encoded, const char *other_encoded) {
  char *name = text_percent_decode(encoded), *other = text_percent_decode(other_encoded ?: "");
  bool is_same = name && other && text_equal(name, other);
  free(name);
  free(other);
  return is_same;
}

/* A proxy may have put another host and port in the request's URI, but it leaves To alone. A URI
 * with no federation stands for the whole server. */
static bool covers(const url_t *covered, const struct request *request) {
  const url_t *called = request->message->sip_request->rq_url;
  const url_t *to = request->message->sip_to->a_url;
  if (!covered || !covered->url_host ||
      (covered->url_type != url_sip && covered->url_type != url_sips))
    return false;
  return (!covered->url_user || is_same_name(covered->url_user, called->url_user)) &&
         (host_cmp(covered->url_host, called->url_host) == 0 ||
          host_cmp(covered->url_host, to->url_host) == 0 ||
          way_back_is_own_host(&request->way, covered->url_host));
}

static bool read_count(const char *text, uint32_t *count) {
  if (!text || strlen(text) != COUNT_DIGITS || text[strspn(text, "0123456789abcdefABCDEF")])
    return false;
  *count = (uint32_t)strtoul(text, NULL, HEXADECIMAL);
  return true;
}

plenum_status credentials_read(const sip_authorization_t *header, const struct request *request,
                               struct credentials *credentials) {
  su_home_t *home = credentials->home;
  struct digest_terms *terms = &credentials->terms;
  su_home_init(home);
  credentials->user = parameter(home, header, "username");
  credentials->response = parameter(home, header, "response");
  *terms = (struct digest_terms){.method = request->message->sip_request->rq_method_name,
                                 .uri = parameter(home, header, "uri"),
                                 .nonce = parameter(home, header, "nonce"),
                                 .qop = parameter(home, header, "qop"),
                                 .count = parameter(home, header, "nc"),
                                 .client_nonce = parameter(home, header, "cnonce")};
  if (!credentials->user || !credentials->response || !terms->uri || !terms->nonce)
    return failure(PLENUM_INVALID_ARGUMENT, "a digest needs username, nonce, uri and response");
  if (!digest_algorithm_named(parameter(home, header, "algorithm"), &credentials->algorithm))
    return failure(PLENUM_INVALID_ARGUMENT, "a digest's algorithm must be MD5 or SHA-256");
  if (!su_casematch(terms->qop, "auth") || text_is_empty(terms->client_nonce) ||
      !read_count(terms->count, &credentials->count))
    return failure(PLENUM_INVALID_ARGUMENT, "a digest needs qop=auth, cnonce and an 8-digit nc");
  if (!covers(url_make(home, terms->uri), request))
    return failure(PLENUM_INVALID_ARGUMENT, "the digest was made for another URI");
  return PLENUM_OK;
}

void credentials_free(struct credentials *credentials) {
  su_home_deinit(credentials->home);
}
