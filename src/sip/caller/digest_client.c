#include "sip/caller/digest_client.h"

#include <stdio.h>

#include "base/text.h"
#include "identity/digest.h"
#include "identity/password.h"
#include "sip/headers.h"

enum { MOST_CHALLENGES = 8 };

struct challenge {
  bool from_proxy, has_qop, is_stale;
  enum digest_algorithm algorithm;
  char *realm, *nonce, *opaque;
  unsigned uses;
};

struct digest_client {
  char *user, *password;
  ARRAY(struct challenge) challenges; /* one for each realm of each kind */
};

struct digest_client *digest_client_create(const char *user, const char *password) {
  if (!user || !password)
    return NULL;
  struct digest_client *client = NEW(struct digest_client);
  client->user = copy_text(user);
  client->password = copy_text(password);
  return client;
}

static void challenge_free(struct challenge *challenge) {
  free(challenge->realm);
  free(challenge->nonce);
  free(challenge->opaque);
}

void digest_client_free(struct digest_client *client) {
  if (!client)
    return;
  ARRAY_EACH (challenge, &client->challenges)
    challenge_free(challenge);
  array_free(&client->challenges);
  password_free(client->password);
  free(client->user);
  free(client);
}

/* Not header_quote, which may change or shorten the text. */
static void put_quoted(struct buffer *out, const char *name, const char *text) {
  buffer_print(out, ", %s=\"", name);
  for (; *text; text++)
    buffer_print(out, "%s%c", *text == '"' || *text == '\\' ? "\\" : "", *text);
  buffer_append_byte(out, '"');
}

static char *write_answer(const struct digest_client *client, struct challenge *challenge,
                          const char *method, const char *uri) {
  char count[sizeof "00000001"];
  snprintf(count, sizeof count, "%08x", ++challenge->uses);
  struct token client_nonce = random_token();
  struct digest_terms terms = {.method = method, .uri = uri, .nonce = challenge->nonce};
  if (challenge->has_qop)
    terms = (struct digest_terms){method, uri, challenge->nonce, "auth", count, client_nonce.text};
  struct digest_hex secret =
      digest_secret(challenge->algorithm, client->user, challenge->realm, client->password);
  struct buffer answer = {0};
  buffer_print(&answer, "Digest algorithm=%s", digest_algorithm_name(challenge->algorithm));
  put_quoted(&answer, "username", client->user);
  put_quoted(&answer, "realm", challenge->realm);
  put_quoted(&answer, "nonce", challenge->nonce);
  put_quoted(&answer, "uri", uri);
  put_quoted(&answer, "response", digest_response(challenge->algorithm, &secret, &terms).text);
  if (challenge->opaque)
    put_quoted(&answer, "opaque", challenge->opaque);
  if (challenge->has_qop)
    buffer_print(&answer, ", qop=auth, nc=%s, cnonce=\"%s\"", count, client_nonce.text);
  explicit_bzero(&secret, sizeof secret);
  return buffer_take_text(&answer);
}

void digest_client_sign(struct digest_client *client, msg_t *request) {
  if (!client)
    return;
  sip_t *message = sip_object(request);
  const char *uri = url_as_string(msg_home(request), message->sip_request->rq_url);
  ARRAY_EACH (challenge, &client->challenges) {
    char *answer = write_answer(client, challenge, message->sip_request->rq_method_name, uri);
    sip_add_make(request, message,
                 challenge->from_proxy ? sip_proxy_authorization_class : sip_authorization_class,
                 answer);
    free(answer);
  }
}

/* NULL if it is absent, or could not be sent back in a header. */
static char *parameter(const msg_auth_t *header, const char *name) {
  const char *value = msg_params_find(header->au_params, name);
  return value && !strpbrk(value, "\r\n") ? header_unquote(value) : NULL;
}

static bool has_word(const msg_auth_t *header, const char *name, const char *wanted) {
  char *list = parameter(header, name), *rest = list;
  bool found = false;
  for (const char *word; !found && (word = strsep(&rest, ", \t"));)
    found = su_casematch(word, wanted);
  free(list);
  return found;
}

static bool has_value(const msg_auth_t *header, const char *name, const char *wanted) {
  char *value = parameter(header, name);
  bool equal = value && text_equal(value, wanted);
  free(value);
  return equal;
}

static bool can_answer(const msg_auth_t *header, enum digest_algorithm *algorithm) {
  char *name = parameter(header, "algorithm");
  bool known = digest_algorithm_named(name, algorithm);
  free(name);
  return known && su_casematch(header->au_scheme, "Digest") &&
         (!msg_params_find(header->au_params, "qop") || has_word(header, "qop", "auth"));
}

/* A realm may offer several algorithms, of which the first of the strongest is taken. */
static bool is_best_of_realm(const msg_auth_t *header, const msg_auth_t *all, const char *realm) {
  const msg_auth_t *best = NULL;
  enum digest_algorithm strongest = DIGEST_MD5, algorithm;
  for (; all; all = all->au_next)
    if (has_value(all, "realm", realm) && can_answer(all, &algorithm) &&
        (!best || algorithm > strongest))
      best = all, strongest = algorithm;
  return best == header;
}

/* An answer that was made for an earlier request's challenge may only have been too old. */
static bool was_refused(const struct challenge *known, const struct challenge *fresh,
                        const msg_auth_t *answers) {
  for (; answers; answers = answers->au_next)
    if (has_value(answers, "nonce", known->nonce))
      return known->uses == 1 && !fresh->is_stale;
  return false;
}

/* It takes `fresh`. Returns whether that is worth answering. */
static bool remember(struct digest_client *client, struct challenge fresh,
                     const msg_auth_t *answers) {
  bool refused = false;
  ARRAY_EACH (known, &client->challenges) {
    if (known->from_proxy != fresh.from_proxy || !text_equal(known->realm, fresh.realm))
      continue;
    refused = was_refused(known, &fresh, answers);
    fresh.uses = text_equal(known->nonce, fresh.nonce) ? known->uses : 0;
    challenge_free(known);
    array_remove(&client->challenges, (size_t)(known - client->challenges.items));
    break;
  }
  if (refused || client->challenges.count == MOST_CHALLENGES) {
    challenge_free(&fresh);
    return false;
  }
  array_push(&client->challenges, fresh);
  return true;
}

static bool learn_from(struct digest_client *client, const msg_auth_t *all, bool from_proxy,
                       const msg_auth_t *answers) {
  bool learnt = false;
  for (const msg_auth_t *header = all; header; header = header->au_next) {
    struct challenge fresh = {.from_proxy = from_proxy,
                              .has_qop = has_word(header, "qop", "auth"),
                              .is_stale = has_word(header, "stale", "true"),
                              .realm = parameter(header, "realm"),
                              .nonce = parameter(header, "nonce"),
                              .opaque = parameter(header, "opaque")};
    if (fresh.realm && fresh.nonce && can_answer(header, &fresh.algorithm) &&
        is_best_of_realm(header, all, fresh.realm))
      learnt |= remember(client, fresh, answers);
    else
      challenge_free(&fresh);
  }
  return learnt;
}

bool digest_client_learn(struct digest_client *client, const sip_t *request,
                         const sip_t *response) {
  if (!client)
    return false;
  bool from_proxy =
      learn_from(client, response->sip_proxy_authenticate, true, request->sip_proxy_authorization);
  return learn_from(client, response->sip_www_authenticate, false, request->sip_authorization) ||
         from_proxy;
}
