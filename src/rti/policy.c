#include "rti/policy.h"

#include "base/text.h"
#include "rti/management.h"

static const struct {
  const char *word, *deed;
} permissions[] = {
#define PERMISSION_ROW(NAME, word, deed) {#word, deed},
    PERMISSIONS(PERMISSION_ROW)};

const char *permission_word(enum permission permission) {
  return permissions[permission].word;
}

const char *permission_deed(enum permission permission) {
  return permissions[permission].deed;
}

static void free_patterns(pattern_list *patterns) {
  ARRAY_EACH (pattern, patterns)
    free(*pattern);
  array_free(patterns);
}

static void free_role(struct policy_role *role) {
  free(role->name);
  free_patterns(&role->users);
  free_patterns(&role->federations);
  for (enum direction direction = 0; direction < DIRECTIONS; direction++) {
    ARRAY_EACH (rule, &role->rules[direction]) {
      free(rule->path);
      free(rule->attribute);
    }
    array_free(&role->rules[direction]);
  }
}

void policy_free(struct policy *policy) {
  if (!policy)
    return;
  ARRAY_EACH (role, &policy->roles)
    free_role(role);
  array_free(&policy->roles);
  free(policy);
}

/* Not fnmatch, to which brackets and backslashes in a name would mean something. */
static bool matches(const char *pattern, const char *text) {
  const char *after_star = NULL, *retry = NULL;
  while (*text) {
    if (*pattern == '*') {
      after_star = ++pattern;
      retry = text;
    } else if (*pattern == *text) {
      pattern++, text++;
    } else if (after_star) {
      pattern = after_star;
      text = ++retry;
    } else {
      return false;
    }
  }
  return !pattern[strspn(pattern, "*")];
}

static bool any_matches(const pattern_list *patterns, const char *text) {
  ARRAY_EACH (pattern, patterns)
    if (matches(*pattern, text))
      return true;
  return false;
}

struct rights rights_of(const struct policy *policy, const char *identity, const char *federation) {
  struct rights rights = {.is_unlimited = !policy};
  if (!policy || !federation)
    return rights;
  ARRAY_EACH (role, &policy->roles) {
    if ((identity ? any_matches(&role->users, identity) : role->is_for_anonymous) &&
        any_matches(&role->federations, federation)) {
      rights.permissions |= role->permissions;
      array_push(&rights.roles, role);
    }
  }
  return rights;
}

void rights_free(struct rights *rights) {
  array_free(&rights->roles);
}

/* Never by its ending alone: anyone who joins can add a class with that name below another. */
static bool has_path(const struct fom_class *class, const char *path) {
  return text_equal(class->name, path) ||
         (class->parent && text_equal(strchr(class->name, '.') + 1, path));
}

/* The management classes tell of what other federates say, so they have to be named. */
static bool names_class(const struct class_rule *rule, const struct fom_class *class) {
  if (!rule->path)
    return !class->management;
  for (const struct fom_class *at = class; at && at->management == class->management;
       at = at->parent)
    if (has_path(at, rule->path))
      return true;
  return false;
}

static bool names_attribute(const struct class_rule *rule, const struct fom *fom,
                            enum class_kind kind, plenum_attribute attribute) {
  return !rule->attribute ||
         (kind == OBJECT_CLASSES &&
          (attribute == FOM_PRIVILEGE ||
           text_equal(rule->attribute, fom_member(&fom->objects, attribute)->name)));
}

/* Anything else that the standard puts there controls a federate, or speaks for the RTI. */
static bool only_asks(const struct fom_class *class) {
  const char *path = management_path(class);
  return text_starts_with(path, FEDERATE_REQUEST("")) ||
         text_starts_with(path, FEDERATION_REQUEST(""));
}

bool rights_cover(const struct rights *rights, enum direction direction, const struct fom *fom,
                  enum class_kind kind, const struct fom_class *class, plenum_attribute attribute) {
  if (rights->is_unlimited || (class->management && rights_permit(rights, PERMIT_MANAGE)))
    return true;
  if (class->management && direction == PUBLISHING && !only_asks(class))
    return false;
  ARRAY_EACH (role, &rights->roles)
    ARRAY_EACH (rule, &(*role)->rules[direction])
      if (names_class(rule, class) && names_attribute(rule, fom, kind, attribute))
        return true;
  return false;
}

bool rights_reveal(const struct rights *rights, const struct fom *fom, enum class_kind kind,
                   const struct fom_class *class, plenum_attribute attribute) {
  return rights_cover(rights, SUBSCRIBING, fom, kind, class, attribute) ||
         rights_cover(rights, PUBLISHING, fom, kind, class, attribute);
}
