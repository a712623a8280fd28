#include "server/configuration.h"

#include <strings.h>

#include "base/error.h"
#include "base/text.h"
#include "server/ini_file.h"
#include "sip/answerer/answerer.h"
#include "sip/designator.h"
#include "wire/message.h"

#define DIGITS "0123456789"
#define KIB ((size_t)1 << 10)
#define MIB (KIB << 10)
#define GIB (MIB << 10)
#define YEAR ((size_t)365 * 24 * 60 * 60)

enum kind { COUNT, SIZE, DURATION, PATH, SWITCH, LEVEL, URIS };

#define MEMBER(name) offsetof(struct configuration, name)

static const struct key {
  const char *section, *name;
  enum kind kind;
  size_t offset;
  size_t least, most; /* of a number */
} keys[] = {
    {"server", "listen", URIS, MEMBER(server.listen), 0, 0},
    {"server", "channel_port", COUNT, MEMBER(server.channel_port), 0, UINT16_MAX},
    {"server", "state_dir", PATH, MEMBER(server.state_dir), 0, 0},
    {"server", "certificate_file", PATH, MEMBER(server.certificate_file), 0, 0},
    {"server", "key_file", PATH, MEMBER(server.key_file), 0, 0},
    {"server", "insecure", SWITCH, MEMBER(server.insecure), 0, 0},
    {"server", "workers", COUNT, MEMBER(server.workers), 0, MAX_WORKERS},
    {"server", "linger_microseconds", COUNT, MEMBER(server.linger_microseconds), 0, 1000},
    {"server", "log_level", LEVEL, MEMBER(log_level), 0, 0},
    {"server", "policy_file", PATH, MEMBER(policy_file), 0, 0},
    {"server", "audit_file", PATH, MEMBER(audit_file), 0, 0},
    {"server", "bfcp_port", COUNT, MEMBER(server.bfcp_port), 0, UINT16_MAX},
    {"server", "bfcp_insecure", SWITCH, MEMBER(server.bfcp_insecure), 0, 0},
    {"limits", "federations", COUNT, MEMBER(server.limits.federations), 1, INT32_MAX},
    {"limits", "federates", COUNT, MEMBER(server.limits.federates), 1, INT32_MAX},
    {"limits", "fom_bytes", SIZE, MEMBER(server.limits.fom.max_bytes), 1, PAYLOAD_LIMIT},
    {"limits", "fom_depth", COUNT, MEMBER(server.limits.fom.max_depth), 1, 4096},
    {"limits", "update_bytes", SIZE, MEMBER(server.limits.update_bytes), 1, PAYLOAD_LIMIT},
    {"limits", "backlog_bytes", SIZE, MEMBER(server.limits.backlog_bytes), 1, 1024 * GIB},
    {"limits", "timed_bytes", SIZE, MEMBER(server.limits.timed_bytes), 1, 1024 * GIB},
    {"limits", "sip_message_bytes", SIZE, MEMBER(server.sip_message_bytes), KIB, 16 * MIB},
    {"limits", "bytes_before_ticket", SIZE, MEMBER(server.bytes_before_ticket), KIB, 16 * MIB},
    {"limits", "channel_seconds", DURATION, MEMBER(server.channel_seconds), 1, YEAR},
    {"limits", "silence_seconds", DURATION, MEMBER(server.silence_seconds), 0, YEAR},
};

/* Largest first. "MB" is left out, since people mean two things by it. */
static const struct unit {
  enum kind kind;
  const char *name;
  size_t factor;
} units[] = {{SIZE, "GiB", GIB}, {SIZE, "MiB", MIB}, {SIZE, "KiB", KIB},
             {SIZE, "B", 1},     {DURATION, "s", 1}, {COUNT, "", 1}};

struct reading {
  struct configuration *configuration;
  const char *path;
  int lines[COUNT_OF(keys)]; /* where each key was first set */
};

static void clear_listen(struct configuration *configuration) {
  ARRAY_EACH (uri, &configuration->server.listen)
    free(*uri);
  array_free(&configuration->server.listen);
}

void configuration_set_listen(struct configuration *configuration, const char *const *uris,
                              size_t count) {
  clear_listen(configuration);
  for (size_t i = 0; i < count; i++)
    array_push(&configuration->server.listen, copy_text(uris[i]));
}

void configuration_init(struct configuration *configuration) {
  *configuration =
      (struct configuration){.server = SERVER_DEFAULT_SETTINGS, .log_level = LOG_LEVEL_INFO};
  configuration_set_listen(configuration, (const char *[]){DEFAULT_SERVER_URI}, 1);
}

static void *member_of(const struct configuration *configuration, const struct key *key) {
  return (char *)configuration + key->offset;
}

void configuration_free(struct configuration *configuration) {
  clear_listen(configuration);
  for (const struct key *key = keys; key < keys + COUNT_OF(keys); key++)
    if (key->kind == PATH)
      free(*(char **)member_of(configuration, key));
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

static plenum_status read_switch(const char *value, bool *member) {
  static const char *const words[] = {"no", "yes", "false", "true", "off", "on", "0", "1"};
  for (size_t i = 0; i < COUNT_OF(words); i++) {
    if (strcasecmp(value, words[i]) == 0) {
      *member = i % 2;
      return PLENUM_OK;
    }
  }
  return failure(PLENUM_INVALID_ARGUMENT, "expected yes or no");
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

static plenum_status read_path(const char *file, const char *value, char **member) {
  const char *slash = strrchr(file, '/');
  int folder_length = slash && *value != '/' ? (int)(slash + 1 - file) : 0;
  free(*member);
  *member = *value ? format_text("%.*s%s", folder_length, file, value) : NULL;
  return PLENUM_OK;
}

static plenum_status read_uris(const char *value, struct configuration *configuration) {
  char *copy = copy_text(value), *rest = copy;
  plenum_status status = failure(PLENUM_INVALID_ARGUMENT, "expected one or more SIP URIs");
  for (const char *uri; (uri = strsep(&rest, " \t,"));) {
    char *address = NULL;
    if (!*uri)
      continue;
    if ((status = answerer_resolve(uri, &address)) != PLENUM_OK)
      break;
    free(address);
    array_push(&configuration->server.listen, copy_text(uri));
  }
  free(copy);
  return status;
}

static plenum_status read_value(const struct reading *reading, const struct key *key,
                                const char *value) {
  void *member = member_of(reading->configuration, key);
  switch (key->kind) {
  case PATH:
    return read_path(reading->path, value, member);
  case SWITCH:
    return read_switch(value, member);
  case LEVEL:
    return read_level(value, member);
  case URIS:
    return read_uris(value, reading->configuration);
  default:
    return read_number(key, value, member);
  }
}

static plenum_status unknown_key(const char *name) {
  struct buffer known = {0};
  for (size_t i = 0; i < COUNT_OF(keys); i++)
    buffer_print(&known, "%s%s", i ? ", " : "", keys[i].name);
  set_last_error("unknown key \"%.100s\"; the keys are %s", name, buffer_text(&known));
  buffer_free(&known);
  return PLENUM_INVALID_ARGUMENT;
}

static plenum_status on_entry(void *context, const struct ini_entry *entry) {
  struct reading *reading = context;
  size_t index = 0;
  while (index < COUNT_OF(keys) && strcasecmp(entry->key, keys[index].name) != 0)
    index++;
  if (index == COUNT_OF(keys))
    return unknown_key(entry->key);
  const struct key *key = &keys[index];
  int *first_line = &reading->lines[index];
  if (*entry->section && strcasecmp(entry->section, key->section) != 0)
    return failure(PLENUM_INVALID_ARGUMENT, "%s belongs in [%s], not in [%s]", key->name,
                   key->section, entry->section);
  if (*first_line && key->kind != URIS)
    return failure(PLENUM_INVALID_ARGUMENT, "%s is already set on line %d", key->name, *first_line);
  if (!*first_line && key->kind == URIS)
    clear_listen(reading->configuration);
  *first_line = entry->line;
  if (read_value(reading, key, entry->value) != PLENUM_OK)
    return failure(PLENUM_INVALID_ARGUMENT, "%s = %.100s: %s", key->name, entry->value,
                   plenum_last_error());
  return PLENUM_OK;
}

plenum_status configuration_read(struct configuration *configuration, const char *path) {
  return ini_file_read(path, on_entry, &(struct reading){configuration, path, {0}});
}

static void print_value(struct buffer *out, const struct configuration *configuration,
                        const struct key *key) {
  const void *member = member_of(configuration, key);
  if (key->kind == PATH) {
    const char *path = *(char *const *)member ?: "";
    buffer_print(out, strchr(path, '"') ? "'%s'" : "\"%s\"", path);
  } else if (key->kind == SWITCH) {
    buffer_print(out, "%s", *(const bool *)member ? "yes" : "no");
  } else if (key->kind == LEVEL) {
    buffer_print(out, "%s", log_level_name(*(const enum log_level *)member));
  } else if (key->kind == URIS) {
    for (size_t i = 0; i < configuration->server.listen.count; i++)
      buffer_print(out, "%s%s", i ? " " : "", configuration->server.listen.items[i]);
  } else {
    print_number(out, key->kind, *(const size_t *)member);
  }
}

void configuration_print(const struct configuration *configuration, struct buffer *out) {
  for (size_t i = 0; i < COUNT_OF(keys); i++) {
    if (i == 0 || !text_equal(keys[i].section, keys[i - 1].section))
      buffer_print(out, "%s[%s]\n", i ? "\n" : "", keys[i].section);
    buffer_print(out, "%s = ", keys[i].name);
    print_value(out, configuration, &keys[i]);
    buffer_append_byte(out, '\n');
  }
}
