#include "sip/designator.h"

#include <strings.h>

#include "base/error.h"
#include "base/text.h"
#include "sip/address.h"

#define WHITE_SPACE " \t\r\n\v\f"
#define NAMED_TWICE "the designator names its server more than once"
#define INVALID PLENUM_INVALID_LOCAL_SETTINGS_DESIGNATOR

enum { DEFAULT_TIMEOUT = 5, LONGEST_TIMEOUT = 24 * 60 * 60, DEFAULT_BACKLOG = 1 << 30 };

enum key { PROXY, USER, TIMEOUT, BACKLOG, CRC_ADDRESS, CRC_HOST, CRC_PORT, KEY_COUNT };

static const char *const key_names[KEY_COUNT] = {"proxy",      "user",    "timeout", "backlog",
                                                 "crcAddress", "crcHost", "crcPort"};

/* The words of a designator, each NULL until it is given. */
struct words {
  const char *server;
  const char *values[KEY_COUNT];
};

static bool starts_setting(const char *text) {
  return text[strcspn(text, "=:;" WHITE_SPACE)] == '=';
}

/* Makes `key = value` one word, as settings files have it. */
static char *close_up_equals_signs(const char *text) {
  struct buffer out = {0};
  while (*text) {
    const char *next = text + strspn(text, " \t");
    bool after_sign = out.size && out.data[out.size - 1] == '=';
    if (next > text && (*next == '=' || (after_sign && !starts_setting(next))))
      text = next;
    else
      buffer_append_byte(&out, (uint8_t)*text++);
  }
  return buffer_take_text(&out);
}

static plenum_status unknown_key(const char *key) {
  if (strcasecmp(key, "password") == 0)
    return failure(INVALID, "a designator cannot hold a password, since command lines and logs "
                            "show it to others");
  struct buffer known = {0};
  for (size_t i = 0; i < KEY_COUNT; i++)
    buffer_print(&known, "%s%s", i ? ", " : "", key_names[i]);
  set_last_error("the designator has the unknown key \"%s\"; the keys are %s", key,
                 buffer_text(&known));
  buffer_free(&known);
  return INVALID;
}

static plenum_status take_word(char *word, struct words *words) {
  if (!starts_setting(word)) {
    if (words->server)
      return failure(INVALID, NAMED_TWICE "; a setting is written key=value");
    words->server = word;
    return PLENUM_OK;
  }
  char *value = strchr(word, '=');
  *value++ = '\0';
  for (size_t i = 0; i < KEY_COUNT; i++) {
    if (strcasecmp(word, key_names[i]) != 0)
      continue;
    if (words->values[i] || !*value)
      return failure(INVALID, "the designator gives %s %s", word, *value ? "twice" : "no value");
    words->values[i] = value;
    return PLENUM_OK;
  }
  return unknown_key(word);
}

static bool has_scheme(const char *text) {
  return strncasecmp(text, "sip:", strlen("sip:")) == 0 ||
         strncasecmp(text, "sips:", strlen("sips:")) == 0 || strstr(text, "://");
}

/* Takes a URI, or HOST[:PORT]. */
static plenum_status read_uri(const char *text, char **result) {
  struct server_uri uri;
  char *whole = format_text("%s%s", has_scheme(text) ? "" : "sip:", text);
  plenum_status status = server_uri_parse(whole, &uri);
  free(whole);
  if (status)
    return INVALID;
  if (uri.port == 0)
    return failure(INVALID, "cannot use \"%s\": port 0 is no server's port", text);
  *result = server_uri_text(&uri, NULL);
  return PLENUM_OK;
}

/* Leaves the designator as it is if the words name no server. */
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
    return words->server || address ? read_uri(words->server ?: address, &designator->uri)
                                    : PLENUM_OK;
  host = host ?: "127.0.0.1";
  bool bare_ipv6 = strchr(host, ':') != strrchr(host, ':') && *host != '[';
  char *joined =
      format_text(bare_ipv6 ? "sip:[%s]%s%s" : "sip:%s%s%s", host, port ? ":" : "", port ?: "");
  plenum_status status = read_uri(joined, &designator->uri);
  free(joined);
  return status;
}

/* Not strtod, whose decimal point depends on the program's locale. */
static plenum_status read_timeout(const char *text, double *seconds) {
  double value = 0, unit = 1;
  const char *at = text;
  for (; *at >= '0' && *at <= '9'; at++)
    value = value * 10 + (*at - '0');
  if (*at == '.')
    for (at++; *at >= '0' && *at <= '9'; at++)
      value += (*at - '0') / (unit *= 10);
  if (*at || value <= 0 || value > LONGEST_TIMEOUT)
    return failure(INVALID, "timeout=%s is not a number of seconds above 0 and up to %d", text,
                   LONGEST_TIMEOUT);
  *seconds = value;
  return PLENUM_OK;
}

static plenum_status read_backlog(const char *text, size_t *bytes) {
  uint64_t number = 0;
  if (!text_parse_number(text, SIZE_MAX, &number) || !number)
    return failure(INVALID, "backlog=%s is not a number of bytes above 0", text);
  *bytes = number;
  return PLENUM_OK;
}

/* Fills in what the designator does not have yet. */
static plenum_status read_words(char *text, struct designator *designator) {
  struct words words = {0};
  if (!text_is_utf8(text))
    return failure(INVALID, "the designator is not UTF-8");
  for (char *word; (word = strsep(&text, WHITE_SPACE));)
    if (*word)
      TRY(take_word(word, &words));
  TRY(read_server(&words, designator));
  if (words.values[PROXY] && !designator->proxy)
    TRY(read_uri(words.values[PROXY], &designator->proxy));
  if (words.values[TIMEOUT] && designator->timeout == 0)
    TRY(read_timeout(words.values[TIMEOUT], &designator->timeout));
  if (words.values[BACKLOG] && !designator->backlog_bytes)
    TRY(read_backlog(words.values[BACKLOG], &designator->backlog_bytes));
  designator->user = designator->user ?: copy_text(words.values[USER]);
  return PLENUM_OK;
}

static plenum_status read_designator(const char *text, struct designator *designator) {
  char *words = close_up_equals_signs(text ?: "");
  plenum_status status = read_words(words, designator);
  free(words);
  return status;
}

static bool has_server(const struct designator *designator) {
  return designator->uri || designator->embedded;
}

plenum_status designator_parse(const char *text, struct designator *designator) {
  *designator = (struct designator){0};
  plenum_status status = read_designator(text, designator);
  if (!status && !has_server(designator) && read_designator(getenv("PLENUM_SERVER"), designator))
    status = failure(INVALID, "$PLENUM_SERVER: %s", plenum_last_error());
  if (!has_server(designator))
    designator->uri = copy_text(DEFAULT_SERVER_URI);
  if (designator->timeout == 0)
    designator->timeout = DEFAULT_TIMEOUT;
  if (!designator->backlog_bytes)
    designator->backlog_bytes = DEFAULT_BACKLOG;
  if (status)
    designator_free(designator);
  return status;
}

void designator_free(struct designator *designator) {
  free(designator->uri);
  free(designator->proxy);
  free(designator->user);
  *designator = (struct designator){0};
}
