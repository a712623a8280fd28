#include "server/configuration.h"

#include <strings.h>

#include "base/text.h"
#include "server/configuration_value.h"
#include "server/ini_file.h"
#include "sip/designator.h"
#include "wire/message.h"

#define YEAR ((size_t)365 * 24 * 60 * 60)

#define MEMBER(name) offsetof(struct configuration, name)

static const struct key keys[] = {
    {"server", "listen", URIS, MEMBER(server.listen), 0, 0},
    {"server", "channel_port", COUNT, MEMBER(server.channel_port), 0, UINT16_MAX},
    {"server", "public_address", HOST, MEMBER(server.public_address), 0, 0},
    {"server", "udp", SWITCH, MEMBER(server.offers_udp), 0, 0},
    {"server", "udp_ports", PORTS, MEMBER(server.udp.ports), 0, 0},
    {"server", "dscp", MARK, MEMBER(server.udp.dscp), 0, 0},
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
    {"identity", "users_file", PATH, MEMBER(server.identity.users_file), 0, 0},
    {"identity", "ca_file", PATH, MEMBER(server.identity.ca_file), 0, 0},
    {"identity", "client_certificates", CERTIFICATES, MEMBER(server.identity.client_certificates),
     0, 0},
    {"identity", "trusted_proxies", PROXIES, MEMBER(server.identity.trusted_proxies), 0, 0},
    {"identity", "anonymous", SWITCH, MEMBER(server.identity.anonymous), 0, 0},
    {"outbound", "proxy", SERVER_URI, MEMBER(server.outbound.proxy), 0, 0},
    {"outbound", "register", SERVER_URI, MEMBER(server.outbound.registrar), 0, 0},
    {"outbound", "user", TEXT, MEMBER(server.outbound.user), 0, 0},
    {"outbound", "password_file", PATH, MEMBER(server.outbound.password_file), 0, 0},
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
    {"limits", "session_seconds", DURATION, MEMBER(server.session_seconds), 1,
     LONGEST_SESSION_SECONDS},
    {"limits", "grace_seconds", DURATION, MEMBER(server.grace_seconds), 0, YEAR},
    {"limits", "silence_seconds", DURATION, MEMBER(server.silence_seconds), 0, YEAR},
};

struct reading {
  struct configuration *configuration;
  const char *path;
  int lines[COUNT_OF(keys)]; /* where each key was first set */
};

void configuration_set_listen(struct configuration *configuration, const char *const *uris,
                              size_t count) {
  key_clear(&(struct key){.kind = URIS}, &configuration->server.listen);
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
  for (const struct key *key = keys; key < keys + COUNT_OF(keys); key++)
    key_clear(key, member_of(configuration, key));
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
  if (*first_line && !key_is_list(key))
    return failure(PLENUM_INVALID_ARGUMENT, "%s is already set on line %d", key->name, *first_line);
  void *member = member_of(reading->configuration, key);
  if (!*first_line)
    key_clear(key, member);
  *first_line = entry->line;
  if (key_read(key, reading->path, entry->value, member) != PLENUM_OK)
    return failure(PLENUM_INVALID_ARGUMENT, "%s = %.100s: %s", key->name, entry->value,
                   plenum_last_error());
  return PLENUM_OK;
}

plenum_status configuration_read(struct configuration *configuration, const char *path) {
  return ini_file_read(path, on_entry, &(struct reading){configuration, path, {0}});
}

void configuration_print(const struct configuration *configuration, struct buffer *out) {
  for (size_t i = 0; i < COUNT_OF(keys); i++) {
    if (i == 0 || !text_equal(keys[i].section, keys[i - 1].section))
      buffer_print(out, "%s[%s]\n", i ? "\n" : "", keys[i].section);
    buffer_print(out, "%s = ", keys[i].name);
    key_print(&keys[i], member_of(configuration, &keys[i]), out);
    buffer_append_byte(out, '\n');
  }
}
