#include "sip/answerer/identity/challenger.h"

#include <ctype.h>
#include <openssl/crypto.h>

#include "channel/clock.h"
#include "sip/answerer/identity/credentials.h"
#include "sip/headers.h"

void challenger_init(struct challenger *challenger) {
  *challenger = (struct challenger){0};
  nonces_init(&challenger->nonces, clock_now());
}

void challenger_free(struct challenger *challenger) {
  users_free(challenger->users);
  nonces_free(&challenger->nonces);
  guesses_free(&challenger->guesses);
}

/* MD5 comes first, since clients that know nothing else tend to read only the first. */
static void challenge(struct challenger *challenger, const struct request *request, bool is_stale,
                      const char *explanation) {
  char *realm = header_quote(users_realm(challenger->users));
  char *nonce = nonce_issue(&challenger->nonces, request->host, clock_now());
  char *offers[DIGEST_ALGORITHMS];
  for (enum digest_algorithm each = 0; each < DIGEST_ALGORITHMS; each++)
    offers[each] = format_text("Digest realm=%s, nonce=\"%s\", algorithm=%s, qop=\"auth\"%s", realm,
                               nonce, digest_algorithm_name(each), is_stale ? ", stale=true" : "");
  reply_with_warning(request->transaction, 401, explanation,
                     (tagi_t[]){{SIPTAG_WWW_AUTHENTICATE_STR(offers[DIGEST_MD5])},
                                {SIPTAG_WWW_AUTHENTICATE_STR(offers[DIGEST_SHA256])},
                                {TAG_END()}});
  for (enum digest_algorithm each = 0; each < DIGEST_ALGORITHMS; each++)
    free(offers[each]);
  free(nonce);
  free(realm);
}

/* An unknown user costs the same work as a known one. */
static bool is_right(const struct credentials *credentials, const struct digest_hex *secret) {
  struct digest_hex stand_in = digest_secret(credentials->algorithm, "", "", ""), given = {0};
  struct digest_hex expected =
      digest_response(credentials->algorithm, secret ?: &stand_in, &credentials->terms);
  size_t length = strlen(expected.text);
  if (strlen(credentials->response) != length)
    return false;
  for (size_t i = 0; i < length; i++)
    given.text[i] = (char)tolower((unsigned char)credentials->response[i]);
  return CRYPTO_memcmp(given.text, expected.text, length) == 0 && secret;
}

static void audit_user(const struct request *request, const char *what, const char *user) {
  char *reason = format_text("%s \"%.100s\"", what, user);
  request_audit(request, reason);
  free(reason);
}

static void put_off(const struct request *request, const char *user, unsigned seconds) {
  char *wait = format_text("%u", seconds);
  char *explanation = format_text("too many wrong passwords: try again in %u s", seconds);
  audit_user(request, "too soon after wrong passwords, for", user);
  reply_with_warning(request->transaction, 403, explanation,
                     (tagi_t[]){{SIPTAG_RETRY_AFTER_STR(wait)}, {TAG_END()}});
  free(explanation);
  free(wait);
}

/* The nonce is judged first, and stale=true says nothing of the password. Otherwise an old nonce
 * would be a way to guess at full speed, and a forged source a way to have its owner made to wait.
 */
static bool judge(struct challenger *challenger, const struct request *request,
                  const struct credentials *credentials) {
  struct guess guess = {request->host, credentials->user, clock_now()};
  struct nonce_use use = {.count = credentials->count};
  enum nonce_state state =
      nonce_check(&challenger->nonces, credentials->terms.nonce, guess.host, guess.now, &use);
  if (state != NONCE_GOOD) {
    bool is_replay = state == NONCE_REPLAYED;
    audit_user(request, is_replay ? "a replayed digest for" : "a stale nonce for", guess.user);
    challenge(challenger, request, true,
              is_replay ? "that digest has been used" : "the nonce is no longer good");
    return false;
  }
  unsigned wait = guess_wait(&challenger->guesses, &guess);
  if (wait) {
    put_off(request, guess.user, wait);
    return false;
  }
  const struct digest_hex *secret =
      users_secret(challenger->users, guess.user, credentials->algorithm);
  bool was_right = is_right(credentials, secret);
  guess_record(&challenger->guesses, &guess, was_right);
  if (was_right) {
    nonce_spend(&challenger->nonces, use);
  } else {
    audit_user(request, secret ? "a wrong password for" : "no such user as", guess.user);
    challenge(challenger, request, false, "the user or the password is wrong");
  }
  return was_right;
}

bool challenger_identify(struct challenger *challenger, struct request *request) {
  const sip_authorization_t *header =
      credentials_find(request->message, users_realm(challenger->users));
  if (!header) {
    challenge(challenger, request, false, "a user and a password are needed");
    return false;
  }
  struct credentials credentials;
  if (credentials_read(header, request, &credentials) != PLENUM_OK)
    request_deny(request, 400, plenum_last_error(), NULL);
  else if (judge(challenger, request, &credentials))
    request->identity = copy_text(credentials.user);
  credentials_free(&credentials);
  return request->identity;
}
