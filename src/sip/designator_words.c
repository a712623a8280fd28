#include "sip/designator_words.h"

#include <strings.h>

#include "base/error.h"
#include "base/text.h"

#define BLANKS " \t"
#define WHITE_SPACE BLANKS "\r\n\v\f"

const char *const designator_keys[KEY_COUNT] = {"proxy",
                                                "user",
                                                "passwordFile",
                                                "ca",
                                                "certificate",
                                                "key",
                                                "nameserver",
                                                "timeout",
                                                "keepAlive",
                                                "sessionExpires",
                                                "backlog",
                                                "udp",
                                                "udpPorts",
                                                "stun",
                                                "turn",
                                                "turnUser",
                                                "turnPasswordFile",
                                                "dscp",
                                                "httpProxy",
                                                "httpProxyUser",
                                                "httpProxyPasswordFile",
                                                "crcAddress",
                                                "crcHost",
                                                "crcPort"};

static size_t key_length(const char *text) {
  return strcspn(text, "=:;" WHITE_SPACE);
}

/* Where the value starts, or NULL if this is no setting. Settings files have `key = value`. */
static const char *after_sign(const char *text) {
  text += key_length(text);
  text += strspn(text, BLANKS);
  return *text == '=' ? text + 1 : NULL;
}

static char *take_bare(const char **text) {
  size_t length = strcspn(*text, WHITE_SPACE);
  *text += length;
  return copy_bytes(*text - length, length);
}

/* A quote within quotes is doubled. NULL if they do not end, or do not end the word. */
static char *take_quoted(const char **text) {
  struct buffer value = {0};
  const char *at = *text + 1;
  for (; *at && (*at != '"' || at[1] == '"'); at += *at == '"' ? 2 : 1)
    buffer_append_byte(&value, (uint8_t)*at);
  if (!*at || !strchr(WHITE_SPACE, at[1])) {
    buffer_free(&value);
    return NULL;
  }
  *text = at + 1;
  return buffer_take_text(&value);
}

static char *take_value(const char **text) {
  const char *start = *text + strspn(*text, BLANKS);
  if (start > *text && *start != '"' && start[key_length(start)] == '=')
    return copy_text("");
  *text = start;
  return *start == '"' ? take_quoted(text) : take_bare(text);
}

/* Those who have just written plenumd.conf write password_file here too. */
static bool spells(const char *typed, const char *key) {
  for (; *typed; typed++)
    if (!strchr("_-", *typed) && strncasecmp(typed, key++, 1) != 0)
      return false;
  return !*key;
}

static plenum_status unknown_key(const char *key) {
  static const char *const passwords[][2] = {{"password", "PLENUM_PASSWORD"},
                                             {"turnPassword", TURN_PASSWORD_VARIABLE},
                                             {"httpProxyPassword", HTTP_PROXY_PASSWORD_VARIABLE}};
  for (size_t i = 0; i < COUNT_OF(passwords); i++)
    if (spells(key, passwords[i][0]))
      return failure(INVALID,
                     "a designator cannot hold a password, since command lines and logs "
                     "show it to others; use %sFile= or $%s",
                     passwords[i][0], passwords[i][1]);
  struct buffer known = {0};
  for (size_t i = 0; i < KEY_COUNT; i++)
    buffer_print(&known, "%s%s", i ? ", " : "", designator_keys[i]);
  set_last_error("the designator has the unknown key \"%s\"; the keys are %s", key,
                 buffer_text(&known));
  buffer_free(&known);
  return INVALID;
}

static plenum_status take_setting(const char *key, const char **text, struct words *words) {
  size_t i = 0;
  while (i < KEY_COUNT && !spells(key, designator_keys[i]))
    i++;
  if (i == KEY_COUNT)
    return unknown_key(key);
  if (words->values[i])
    return failure(INVALID, "the designator gives %s twice", key);
  words->values[i] = take_value(text);
  if (!words->values[i])
    return failure(INVALID, "the designator's %s has a quote that does not end its value", key);
  return *words->values[i] ? PLENUM_OK : failure(INVALID, "the designator gives %s no value", key);
}

static plenum_status take_word(const char **text, struct words *words) {
  const char *value = after_sign(*text);
  if (!value && words->server)
    return failure(INVALID, NAMED_TWICE "; a setting is written key=value, or key=\"a value\"");
  if (!value) {
    words->server = take_bare(text);
    return PLENUM_OK;
  }
  char *key = copy_bytes(*text, key_length(*text));
  *text = value;
  plenum_status status = take_setting(key, text, words);
  free(key);
  return status;
}

plenum_status words_read(const char *text, struct words *words) {
  *words = (struct words){0};
  if (!text_is_utf8(text))
    return failure(INVALID, "the designator is not UTF-8");
  while (*(text += strspn(text, WHITE_SPACE)))
    TRY(take_word(&text, words));
  return PLENUM_OK;
}

char *words_write(const struct words *words) {
  struct buffer text = {0};
  buffer_print(&text, "%s", words->server ?: "");
  for (size_t i = 0; i < KEY_COUNT; i++) {
    const char *value = words->values[i];
    if (!value)
      continue;
    const char *quote = strpbrk(value, "\"" WHITE_SPACE) ? "\"" : "";
    buffer_print(&text, "%s%s=%s", text.size ? " " : "", designator_keys[i], quote);
    for (; *value; value++)
      buffer_print(&text, "%s%c", *value == '"' ? quote : "", *value);
    buffer_print(&text, "%s", quote);
  }
  return buffer_take_text(&text);
}

void words_free(struct words *words) {
  free(words->server);
  for (size_t i = 0; i < KEY_COUNT; i++)
    free(words->values[i]);
  *words = (struct words){0};
}
