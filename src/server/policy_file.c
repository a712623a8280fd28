#include "server/policy_file.h"

#include <strings.h>

#include "base/text.h"
#include "server/ini_file.h"

#define BLANKS " \t"
#define ROLE "role"

/* inih cuts a section's name to 49 bytes without a word, which could make two roles one. */
enum { LONGEST_SECTION = 48 };

struct reading {
  struct policy *policy;
  ARRAY(int) first_lines; /* by role */
};

typedef plenum_status item_reader(struct policy_role *role, const char *item);

/* Quotes would become part of the name, which would then match nobody. */
static plenum_status read_pattern(pattern_list *patterns, const char *item) {
  if (strchr("\"'", *item) || text_starts_with(item, "“") || text_starts_with(item, "‘"))
    return failure(PLENUM_INVALID_ARGUMENT,
                   "write %.100s without quotes: only commas separate names", item);
  array_push(patterns, copy_text(item));
  return PLENUM_OK;
}

static plenum_status read_user(struct policy_role *role, const char *item) {
  return read_pattern(&role->users, item);
}

static plenum_status read_federation(struct policy_role *role, const char *item) {
  return read_pattern(&role->federations, item);
}

static plenum_status read_anonymous(struct policy_role *role, const char *item) {
  return ini_read_switch(item, &role->is_for_anonymous);
}

static plenum_status read_permission(struct policy_role *role, const char *item) {
  struct buffer words = {0};
  for (enum permission permission = 0; permission < PERMISSION_COUNT; permission++) {
    if (strcasecmp(item, permission_word(permission)) == 0) {
      role->permissions |= 1U << permission;
      buffer_free(&words);
      return PLENUM_OK;
    }
    buffer_print(&words, "%s%s", permission ? ", " : "", permission_word(permission));
  }
  set_last_error("\"%.100s\" is not one of %s", item, buffer_text(&words));
  buffer_free(&words);
  return PLENUM_INVALID_ARGUMENT;
}

static bool is_name(const char *text) {
  return *text && !strpbrk(text, "*:") && *text != '.' && text[strlen(text) - 1] != '.';
}

static plenum_status read_rule(struct policy_role *role, enum direction direction,
                               const char *item) {
  size_t length = strcspn(item, ":");
  struct class_rule rule = {0};
  if (!text_equal(item, "*"))
    rule.path = copy_bytes(item, length);
  if (item[length])
    rule.attribute = copy_text(item + length + 1);
  array_push(&role->rules[direction], rule);
  if ((rule.path && !is_name(rule.path)) || (rule.attribute && !is_name(rule.attribute)))
    return failure(PLENUM_INVALID_ARGUMENT, "\"%.100s\" is not CLASS, CLASS:ATTRIBUTE or *", item);
  return PLENUM_OK;
}

static plenum_status read_publication(struct policy_role *role, const char *item) {
  return read_rule(role, PUBLISHING, item);
}

static plenum_status read_subscription(struct policy_role *role, const char *item) {
  return read_rule(role, SUBSCRIBING, item);
}

/* The names of users and federations may have blanks in them. */
static const struct key {
  const char *name, *separators;
  item_reader *read;
} keys[] = {
    {"users", ",", read_user},
    {"anonymous", "", read_anonymous},
    {"federations", ",", read_federation},
    {"may", "," BLANKS, read_permission},
    {"publish", "," BLANKS, read_publication},
    {"subscribe", "," BLANKS, read_subscription},
};

static plenum_status read_items(const struct key *key, struct policy_role *role, const char *text) {
  while (*text) {
    size_t length = strcspn(text, key->separators);
    char *item = ini_copy_trimmed(text, length);
    plenum_status status = *item ? key->read(role, item) : PLENUM_OK;
    free(item);
    TRY(status);
    text += length + (text[length] != '\0');
  }
  return PLENUM_OK;
}

static plenum_status find_role(struct reading *reading, const struct ini_entry *entry,
                               struct policy_role **found) {
  const char *section = entry->section;
  size_t gap =
      strncasecmp(section, ROLE, strlen(ROLE)) ? 0 : strspn(section + strlen(ROLE), BLANKS);
  if (!gap)
    return failure(PLENUM_INVALID_ARGUMENT, "%.100s must come after a line [" ROLE " NAME]",
                   entry->key);
  if (strlen(section) > LONGEST_SECTION)
    return failure(PLENUM_INVALID_ARGUMENT, "the name of this role is too long");
  const char *name = section + strlen(ROLE) + gap;
  ARRAY_EACH (role, &reading->policy->roles) {
    *found = role;
    if (text_equal(role->name, name))
      return PLENUM_OK;
  }
  array_push(&reading->policy->roles, (struct policy_role){.name = copy_text(name)});
  array_push(&reading->first_lines, entry->line);
  *found = &reading->policy->roles.items[reading->policy->roles.count - 1];
  return PLENUM_OK;
}

static plenum_status on_entry(void *context, const struct ini_entry *entry) {
  struct policy_role *role = NULL;
  TRY(find_role(context, entry, &role));
  for (const struct key *key = keys; key < keys + COUNT_OF(keys); key++)
    if (strcasecmp(entry->key, key->name) == 0)
      return read_items(key, role, entry->value) == PLENUM_OK
                 ? PLENUM_OK
                 : failure(PLENUM_INVALID_ARGUMENT, "%s: %s", key->name, plenum_last_error());
  return failure(PLENUM_INVALID_ARGUMENT,
                 "unknown key \"%.100s\"; the keys are users, anonymous, federations, may, "
                 "publish and subscribe",
                 entry->key);
}

/* An empty file would turn everyone out, and is more likely one that is still being written. */
static plenum_status check_whole(const char *path, const struct reading *reading) {
  if (!reading->policy->roles.count)
    return failure(PLENUM_INVALID_ARGUMENT, "%s: it has no role", path);
  for (size_t i = 0; i < reading->policy->roles.count; i++) {
    const struct policy_role *role = &reading->policy->roles.items[i];
    if (!role->federations.count)
      return failure(PLENUM_INVALID_ARGUMENT,
                     "%s:%d: role \"%s\" has no federations; write federations = * for all", path,
                     reading->first_lines.items[i], role->name);
  }
  return PLENUM_OK;
}

plenum_status policy_file_read(const char *path, struct policy **policy) {
  *policy = NULL;
  if (!path)
    return PLENUM_OK;
  struct reading reading = {.policy = NEW(struct policy)};
  plenum_status status = ini_file_read(path, on_entry, &reading);
  if (status == PLENUM_OK)
    status = check_whole(path, &reading);
  if (status == PLENUM_OK)
    *policy = reading.policy;
  else
    policy_free(reading.policy);
  array_free(&reading.first_lines);
  return status;
}
