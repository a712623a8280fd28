#include "server/configuration_value.h"

#include <strings.h>

#include "base/log.h"
#include "base/text.h"
#include "channel/notation.h"
#include "server/ini_file.h"
#include "sip/address.h"
#include "sip/answerer/answerer.h"
#include "sip/answerer/identity/proxies.h"

#define DIGITS "0123456789"

/* Largest first. "MB" is left out, since people mean two things by it. */
static const struct unit {
  enum kind kind;
  const char *name;
  size_t factor;
} units[] = {{SIZE, "GiB", GIB}, {SIZE, "MiB", MIB}, {SIZE, "KiB", KIB}, {SIZE, "B", 1},
             {DURATION, "s", 1}, {COUNT, "", 1},     {MARK, "", 1}};

static const char *const certificate_words[] = {[CERTIFICATES_IGNORED] = "no",
                                                [CERTIFICATES_OPTIONAL] = "optional",
                                                [CERTIFICATES_REQUIRED] = "required"};

static bool is_text(const struct key *key) {
  return key->kind >= TEXT && key->kind < URIS;
}

static void print_number(struct buffer *out, enum kind kind, size_t number) {
  const struct unit *unit = units;
  while (unit->kind != kind || number % unit->factor)
    unit++;
  buffer_print(out, "%zu%s%s", number / unit->factor, *unit->name ? " " : "", unit->name);
}

static plenum_status bad_number(const struct key *key) {
  struct buffer range = {0};
  print_number(&range, key->kind, key->least);
  buffer_print(&range, " to ");
  print_number(&range, key->kind, key->most);
  set_last_error("expected a whole number%s from %s",
                 key->kind == SIZE ? " of B, KiB, MiB or GiB" : "", buffer_text(&range));
  buffer_free(&range);
  return PLENUM_INVALID_ARGUMENT;
}

static plenum_status read_number(const struct key *key, const char *value, size_t *member) {
  size_t length = strspn(value, DIGITS);
  const char *suffix = value + length + strspn(value + length, " \t");
  size_t factor = *suffix ? 0 : 1;
  for (const struct unit *unit = units; unit < units + COUNT_OF(units); unit++)
    if (unit->kind == key->kind && strcasecmp(suffix, unit->name) == 0)
      factor = unit->factor;
  char *digits = copy_bytes(value, length);
  uint64_t number = 0;
  bool valid = factor && text_parse_number(digits, key->most / factor, &number);
  free(digits);
  if (!valid || number * factor < key->least)
    return bad_number(key);
  *member = number * factor;
  return PLENUM_OK;
}

static plenum_status read_level(const char *value, enum log_level *member) {
  for (enum log_level level = LOG_LEVEL_DEBUG; level <= LOG_LEVEL_ERROR; level++) {
    if (strcasecmp(value, log_level_name(level)) == 0) {
      *member = level;
      return PLENUM_OK;
    }
  }
  return failure(PLENUM_INVALID_ARGUMENT, "expected debug, info, warning or error");
}

static plenum_status read_certificates(const char *value, enum client_certificates *member) {
  for (enum client_certificates each = 0; each < COUNT_OF(certificate_words); each++) {
    if (strcasecmp(value, certificate_words[each]) == 0) {
      *member = each;
      return PLENUM_OK;
    }
  }
  return failure(PLENUM_INVALID_ARGUMENT, "expected no, optional or required");
}

static plenum_status check_word(enum kind kind, const char *word) {
  if (kind == PROXIES)
    return trusted_proxy_parse(word, &(struct trusted_proxy){0});
  if (kind == SERVER_URI)
    return server_uri_parse(word, &(struct server_uri){0});
  char *address = NULL;
  if (kind == URIS)
    TRY(answerer_resolve(word, &address));
  free(address);
  return PLENUM_OK;
}

static plenum_status read_host(const char *value, char **member) {
  struct server_uri uri;
  if (*value && (!server_uri_set_host(&uri, value) || !server_uri_names_one_host(&uri)))
    return failure(PLENUM_INVALID_ARGUMENT, "expected one host's name or address, with no port");
  *member = *value ? copy_text(uri.host) : NULL;
  return PLENUM_OK;
}

static plenum_status read_word(enum kind kind, const char *file, const char *value, char **member) {
  const char *slash = strrchr(file, '/');
  int folder_length = kind == PATH && slash && *value != '/' ? (int)(slash + 1 - file) : 0;
  free(*member);
  *member = *value ? format_text("%.*s%s", folder_length, file, value) : NULL;
  return *value ? check_word(kind, value) : PLENUM_OK;
}

static plenum_status read_list(enum kind kind, const char *value, word_list *member) {
  char *copy = copy_text(value), *rest = copy;
  plenum_status status =
      kind == URIS ? failure(PLENUM_INVALID_ARGUMENT, "expected one or more SIP URIs") : PLENUM_OK;
  for (const char *word; (word = strsep(&rest, " \t,"));) {
    if (!*word)
      continue;
    if ((status = check_word(kind, word)) != PLENUM_OK)
      break;
    array_push(member, copy_text(word));
  }
  free(copy);
  return status;
}

plenum_status key_read(const struct key *key, const char *file, const char *value, void *member) {
  if (key->kind == HOST)
    return read_host(value, member);
  if (is_text(key))
    return read_word(key->kind, file, value, member);
  if (key_is_list(key))
    return read_list(key->kind, value, member);
  switch (key->kind) {
  case SWITCH:
    return ini_read_switch(value, member);
  case LEVEL:
    return read_level(value, member);
  case CERTIFICATES:
    return read_certificates(value, member);
  case MARK:
    return dscp_parse(value, member);
  case PORTS:
    *(struct port_range *)member = (struct port_range){0};
    return *value && !text_equal(value, "0") ? port_range_parse(value, member) : PLENUM_OK;
  default:
    return read_number(key, value, member);
  }
}

void key_print(const struct key *key, const void *member, struct buffer *out) {
  if (is_text(key)) {
    const char *text = *(char *const *)member ?: "";
    buffer_print(out, strchr(text, '"') ? "'%s'" : "\"%s\"", text);
  } else if (key_is_list(key)) {
    const word_list *words = member;
    for (size_t i = 0; i < words->count; i++)
      buffer_print(out, "%s%s", i ? " " : "", words->items[i]);
  } else if (key->kind == SWITCH) {
    buffer_print(out, "%s", *(const bool *)member ? "yes" : "no");
  } else if (key->kind == LEVEL) {
    buffer_print(out, "%s", log_level_name(*(const enum log_level *)member));
  } else if (key->kind == CERTIFICATES) {
    buffer_print(out, "%s", certificate_words[*(const enum client_certificates *)member]);
  } else if (key->kind == PORTS) {
    const struct port_range *range = member;
    if (range->first)
      buffer_print(out, "%u-%u", range->first, range->last);
  } else {
    print_number(out, key->kind, *(const size_t *)member);
  }
}

void key_clear(const struct key *key, void *member) {
  if (is_text(key)) {
    free(*(char **)member);
    *(char **)member = NULL;
  } else if (key_is_list(key)) {
    word_list *words = member;
    ARRAY_EACH (word, words)
      free(*word);
    array_free(words);
  }
}
