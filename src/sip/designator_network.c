#include "sip/designator_network.h"

#include <strings.h>

#include "base/text.h"
#include "channel/notation.h"
#include "identity/password.h"

enum { STUN_PORT = 3478 };

static plenum_status bad_value(const struct words *words, enum key key, const char *expected) {
  /* What comes before an @ may be a password. */
  if (strchr(words->values[key], '@'))
    return failure(INVALID, "%s= must name a server, with nothing before an @",
                   designator_keys[key]);
  return failure(INVALID, "%s=%s: %s", designator_keys[key], words->values[key], expected);
}

/* HOST[:PORT]. The port stays as it is if none is given. */
static bool parse_authority(const char *text, char **host, uint16_t *port) {
  struct server_uri place;
  char *uri = format_text("sip:%s", text);
  bool is_sound = !strchr(text, ';') && !server_uri_parse(uri, &place) && place.port != 0;
  free(uri);
  if (!is_sound)
    return false;
  *host = copy_text(place.host);
  *port = place.port == NO_PORT ? *port : (uint16_t)place.port;
  return true;
}

static plenum_status read_udp_server(const struct words *words, enum key key,
                                     struct udp_server *server) {
  if (!words->values[key])
    return PLENUM_OK;
  server->port = STUN_PORT;
  return parse_authority(words->values[key], &server->host, &server->port)
             ? PLENUM_OK
             : bad_value(words, key, "expected HOST or HOST:PORT");
}

static plenum_status read_udp_use(const struct words *words, enum udp_use *use) {
  static const char *const names[] = {
      [UDP_WHEN_NEEDED] = "auto", [UDP_AT_ONCE] = "on", [UDP_NEVER] = "off"};
  for (*use = 0; *use < COUNT_OF(names); ++*use)
    if (strcasecmp(words->values[UDP] ?: names[UDP_WHEN_NEEDED], names[*use]) == 0)
      return PLENUM_OK;
  return bad_value(words, UDP, "expected auto, on or off");
}

static plenum_status read_udp(const struct words *words, struct udp_settings *udp) {
  udp->turn_user = copy_text(words->values[TURN_USER]);
  if (words->values[UDP_PORTS] && port_range_parse(words->values[UDP_PORTS], &udp->ports))
    return bad_value(words, UDP_PORTS, plenum_last_error());
  if (words->values[DSCP] && dscp_parse(words->values[DSCP], &udp->dscp))
    return bad_value(words, DSCP, plenum_last_error());
  TRY(read_udp_server(words, STUN, &udp->stun));
  return read_udp_server(words, TURN, &udp->turn);
}

static plenum_status read_http_proxy(const struct words *words, struct tunnel **tunnel) {
  const char *text = words->values[HTTP_PROXY];
  if (!text)
    return PLENUM_OK;
  if (strncasecmp(text, "http://", strlen("http://")) == 0)
    text += strlen("http://");
  char *authority = copy_bytes(text, strlen(text) - (*text && text[strlen(text) - 1] == '/'));
  *tunnel = NEW(struct tunnel);
  (*tunnel)->user = copy_text(words->values[HTTP_PROXY_USER]);
  bool is_sound = parse_authority(authority, &(*tunnel)->host, &(*tunnel)->port) && (*tunnel)->port;
  free(authority);
  return is_sound ? PLENUM_OK
                  : bad_value(words, HTTP_PROXY, "expected HOST:PORT or http://HOST:PORT");
}

static plenum_status check_user(const struct words *words, enum key key) {
  for (const char *at = words->values[key] ?: ""; *at;)
    if (text_is_control(text_next_character(&at)))
      return failure(INVALID, "%s= cannot have control characters", designator_keys[key]);
  return PLENUM_OK;
}

plenum_status network_words_interpret(const struct words *words, struct designator *designator) {
  designator->turn_password_file = copy_text(words->values[TURN_PASSWORD_FILE]);
  designator->http_proxy_password_file = copy_text(words->values[HTTP_PROXY_PASSWORD_FILE]);
  TRY(check_user(words, TURN_USER));
  TRY(check_user(words, HTTP_PROXY_USER));
  if (strchr(words->values[HTTP_PROXY_USER] ?: "", ':'))
    return failure(INVALID, "httpProxyUser= cannot have a colon; the password goes in "
                            "httpProxyPasswordFile= or $" HTTP_PROXY_PASSWORD_VARIABLE);
  TRY(read_udp_use(words, &designator->udp_use));
  TRY(read_udp(words, &designator->udp));
  return read_http_proxy(words, &designator->http_proxy);
}

plenum_status network_words_check(const struct words *words, const struct designator *designator) {
  static const enum key needs[][2] = {{TURN_USER, TURN},
                                      {TURN_PASSWORD_FILE, TURN_USER},
                                      {HTTP_PROXY_USER, HTTP_PROXY},
                                      {HTTP_PROXY_PASSWORD_FILE, HTTP_PROXY_USER}};
  for (size_t i = 0; i < COUNT_OF(needs); i++)
    if (words->values[needs[i][0]] && !words->values[needs[i][1]])
      return failure(INVALID, "the designator has %s=, but no %s= for it",
                     designator_keys[needs[i][0]], designator_keys[needs[i][1]]);
  const char *first_hop = designator->proxy ?: designator->uri;
  struct server_uri hop;
  if (designator->http_proxy && first_hop && !server_uri_parse(first_hop, &hop) &&
      hop.transport == TRANSPORT_UDP)
    return failure(INVALID, "httpProxy= carries TCP and TLS, so it cannot reach %s", first_hop);
  return PLENUM_OK;
}

static plenum_status take_password(enum key file_key, const char *file, const char *variable,
                                   char **password) {
  if (file)
    return password_read(file, password) ? INVALID : PLENUM_OK;
  const char *given = getenv(variable);
  if (text_is_empty(given))
    return failure(INVALID, "a password is missing: give %s= or set $%s", designator_keys[file_key],
                   variable);
  *password = copy_text(given);
  return PLENUM_OK;
}

plenum_status network_take_passwords(struct designator *designator) {
  struct tunnel *tunnel = designator->http_proxy;
  if (designator->udp.turn_user && designator->udp_use != UDP_NEVER)
    TRY(take_password(TURN_PASSWORD_FILE, designator->turn_password_file, TURN_PASSWORD_VARIABLE,
                      &designator->udp.turn_password));
  if (tunnel && tunnel->user)
    TRY(take_password(HTTP_PROXY_PASSWORD_FILE, designator->http_proxy_password_file,
                      HTTP_PROXY_PASSWORD_VARIABLE, &tunnel->password));
  return PLENUM_OK;
}

void network_settings_free(struct designator *designator) {
  free(designator->udp.stun.host);
  free(designator->udp.turn.host);
  free(designator->udp.turn_user);
  password_free(designator->udp.turn_password);
  free(designator->turn_password_file);
  free(designator->http_proxy_password_file);
  if (!designator->http_proxy)
    return;
  free(designator->http_proxy->host);
  free(designator->http_proxy->user);
  password_free(designator->http_proxy->password);
  free(designator->http_proxy);
}
