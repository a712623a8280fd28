#include "sip/designator.h"

#include <sofia-sip/hostdomain.h>
#include <strings.h>

#include "base/error.h"
#include "base/text.h"
#include "identity/password.h"
#include "identity/users.h"
#include "sip/designator_network.h"

enum { LONGEST_WAIT = 24 * 60 * 60, DNS_PORT = 53 };

static const struct designator defaults = {.timeout = 5,
                                           .keep_alive =
                                               25, /* a NAT may forget a UDP flow after 30 s */
                                           .session_expires = 1800,
                                           .backlog_bytes = 1 << 30};

static bool has_scheme(const char *text) {
  return strncasecmp(text, "sip:", strlen("sip:")) == 0 ||
         strncasecmp(text, "sips:", strlen("sips:")) == 0 || strstr(text, "://");
}

/* Takes a URI, or HOST[:PORT]. */
static plenum_status parse_place(const char *text, struct server_uri *uri) {
  char *whole = format_text("%s%s", has_scheme(text) ? "" : "sip:", text);
  plenum_status status = server_uri_parse(whole, uri);
  free(whole);
  if (status)
    return INVALID;
  return uri->port ? PLENUM_OK
                   : failure(INVALID, "cannot use \"%s\": port 0 is no server's port", text);
}

static plenum_status read_uri(const char *text, char **result) {
  struct server_uri uri;
  if (!text)
    return PLENUM_OK;
  TRY(parse_place(text, &uri));
  *result = server_uri_text(&uri, NULL);
  return PLENUM_OK;
}

static bool names_server(const struct words *words) {
  return words->server || words->values[CRC_ADDRESS] || words->values[CRC_HOST] ||
         words->values[CRC_PORT];
}

static plenum_status read_server(const struct words *words, struct designator *designator) {
  const char *address = words->values[CRC_ADDRESS];
  const char *host = words->values[CRC_HOST], *port = words->values[CRC_PORT];
  if (!!words->server + !!address + (host || port) > 1)
    return failure(INVALID, NAMED_TWICE);
  if (words->server && strcasecmp(words->server, "embedded:") == 0) {
    designator->embedded = true;
    return PLENUM_OK;
  }
  if (!host && !port)
    return read_uri(words->server ?: address ?: DEFAULT_SERVER_URI, &designator->uri);
  host = host ?: "127.0.0.1";
  bool bare_ipv6 = strchr(host, ':') != strrchr(host, ':') && *host != '[';
  char *joined =
      format_text(bare_ipv6 ? "sip:[%s]%s%s" : "sip:%s%s%s", host, port ? ":" : "", port ?: "");
  plenum_status status = read_uri(joined, &designator->uri);
  free(joined);
  return status;
}

/* Not strtod, whose decimal point depends on the program's locale. */
static plenum_status read_seconds(const struct words *words, enum key key, double *seconds) {
  double value = 0, unit = 1;
  const char *at = words->values[key];
  if (!at)
    return PLENUM_OK;
  for (; *at >= '0' && *at <= '9'; at++)
    value = value * 10 + (*at - '0');
  if (*at == '.')
    for (at++; *at >= '0' && *at <= '9'; at++)
      value += (*at - '0') / (unit *= 10);
  if (*at || value <= 0 || value > LONGEST_WAIT)
    return failure(INVALID, "%s=%s is not a number of seconds above 0 and up to %d",
                   designator_keys[key], words->values[key], LONGEST_WAIT);
  *seconds = value;
  return PLENUM_OK;
}

static plenum_status read_numbers(const struct words *words, struct designator *designator) {
  const char *backlog = words->values[BACKLOG], *session = words->values[SESSION_EXPIRES];
  uint64_t bytes = designator->backlog_bytes, seconds = designator->session_expires;
  if (backlog && (!text_parse_number(backlog, SIZE_MAX, &bytes) || !bytes))
    return failure(INVALID, "backlog=%s is not a number of bytes above 0", backlog);
  if (session && (!text_parse_number(session, LONGEST_WAIT, &seconds) || !seconds))
    return failure(INVALID, "sessionExpires=%s is not a whole number of seconds from 1 to %d",
                   session, LONGEST_WAIT);
  designator->backlog_bytes = bytes;
  designator->session_expires = seconds;
  TRY(read_seconds(words, TIMEOUT, &designator->timeout));
  return read_seconds(words, KEEP_ALIVE, &designator->keep_alive);
}

static plenum_status read_nameserver(const char *text, endpoint **nameserver) {
  endpoint place;
  if (!text)
    return PLENUM_OK;
  if (has_scheme(text) || parse_place(text, &place) || !host_is_ip4_address(place.host))
    return failure(INVALID, "nameserver=%s is not an IPv4 address, with or without :PORT", text);
  place.port = place.port == NO_PORT ? DNS_PORT : place.port;
  *nameserver = copy_bytes(&place, sizeof place);
  return PLENUM_OK;
}

static plenum_status interpret(const struct words *words, struct designator *designator) {
  *designator = defaults;
  designator->user = copy_text(words->values[USER]);
  designator->password_file = copy_text(words->values[PASSWORD_FILE]);
  designator->ca = copy_text(words->values[CA]);
  designator->certificate = copy_text(words->values[CERTIFICATE]);
  designator->key = copy_text(words->values[KEY]);
  if (designator->user && users_check_name(designator->user))
    return INVALID;
  TRY(read_server(words, designator));
  TRY(read_uri(words->values[PROXY], &designator->proxy));
  TRY(read_nameserver(words->values[NAMESERVER], &designator->nameserver));
  TRY(network_words_interpret(words, designator));
  return read_numbers(words, designator);
}

/* Gives the words only if each of them is sound. */
static plenum_status read_checked(const char *text, struct words *words) {
  struct designator trial = {0};
  plenum_status status = words_read(text ?: "", words) ?: interpret(words, &trial);
  designator_free(&trial);
  return status;
}

/* Words that name no server are filled in from the environment. */
static plenum_status gather(const char *text, struct words *words) {
  struct words more = {0};
  TRY(read_checked(text, words));
  if (names_server(words))
    return PLENUM_OK;
  plenum_status status = read_checked(getenv("PLENUM_SERVER"), &more);
  words->server = copy_text(names_server(&more) ? more.server : DEFAULT_SERVER_URI);
  for (size_t i = 0; i < KEY_COUNT; i++)
    words->values[i] = words->values[i] ?: copy_text(more.values[i]);
  words_free(&more);
  return status ? failure(INVALID, "$PLENUM_SERVER: %s", plenum_last_error()) : PLENUM_OK;
}

static plenum_status check_agreement(const struct designator *designator) {
  struct server_uri server, proxy;
  if (designator->key && !designator->certificate)
    return failure(INVALID, "the designator has key=, but no certificate= for it");
  if (designator->uri && designator->proxy && !server_uri_parse(designator->uri, &server) &&
      !server_uri_parse(designator->proxy, &proxy) && server.transport == TRANSPORT_TLS &&
      proxy.transport != TRANSPORT_TLS)
    return failure(INVALID, "%s is never reached in the clear, so its proxy must be sips: too",
                   designator->uri);
  return PLENUM_OK;
}

plenum_status designator_parse(const char *text, struct designator *designator) {
  struct words words;
  *designator = (struct designator){0};
  plenum_status status =
      gather(text, &words) ?: interpret(&words, designator) ?: check_agreement(designator) ?: network_words_check(&words, designator);
  words_free(&words);
  if (status)
    designator_free(designator);
  return status;
}

char *designator_spell_out(const char *text) {
  struct words words;
  gather(text, &words);
  char *whole = words_write(&words);
  words_free(&words);
  return whole;
}

plenum_status designator_take_credentials(struct designator *designator, const char *user,
                                          const char *password) {
  TRY(network_take_passwords(designator));
  if (user) {
    free(designator->user);
    designator->user = copy_text(user);
  }
  if (!designator->user && (password || designator->password_file))
    return failure(INVALID, "there is a password, but no user= for it");
  designator->password = copy_text(password);
  if (password || !designator->user)
    return PLENUM_OK;
  return password_read(designator->password_file, &designator->password) ? INVALID : PLENUM_OK;
}

void designator_free(struct designator *designator) {
  free(designator->uri);
  free(designator->proxy);
  free(designator->user);
  free(designator->password_file);
  password_free(designator->password);
  free(designator->ca);
  free(designator->certificate);
  free(designator->key);
  free(designator->nameserver);
  network_settings_free(designator);
  *designator = (struct designator){0};
}
