/* Roles, and what they allow. Nothing is allowed unless some role allows it. A policy never changes
 * once it is in force, so threads can share it. */
#ifndef PLENUM_RTI_POLICY_H
#define PLENUM_RTI_POLICY_H

#include "rti/declaration.h"

/* Its name after PERMIT_, its word in a policy file, and what a refusal says may not be done. */
#define PERMISSIONS(X)                                                                             \
  X(CREATE, create, "create")                                                                      \
  X(DESTROY, destroy, "destroy")                                                                   \
  X(JOIN, join, "join")                                                                            \
  X(ACQUIRE, acquire, "acquire attributes in")                                                     \
  X(SAVE, save, "save")                                                                            \
  X(RESTORE, restore, "restore")                                                                   \
  X(MANAGE, manage, "manage")                                                                      \
  X(WATCH, watch, "watch")                                                                         \
  X(INVITE, invite, "invite others to")                                                            \
  X(CHAIR, chair, "remove federates from")                                                         \
  X(CLOSE, close, "close")

enum permission {
#define PERMISSION_ENUMERATOR(NAME, word, deed) PERMIT_##NAME,
  PERMISSIONS(PERMISSION_ENUMERATOR)
#undef PERMISSION_ENUMERATOR
      PERMISSION_COUNT
};

enum direction { PUBLISHING, SUBSCRIBING, DIRECTIONS };

/* A class with all that is below it, and perhaps only one of its attributes. */
struct class_rule {
  char *path;      /* whole, with or without the root; NULL for every class */
  char *attribute; /* NULL for all */
};

/* In a pattern, `*` stands for any text. */
typedef ARRAY(char *) pattern_list;

struct policy_role {
  char *name;
  pattern_list users, federations;
  bool is_for_anonymous;
  uint32_t permissions; /* a bit for each */
  ARRAY(struct class_rule) rules[DIRECTIONS];
};

struct policy {
  ARRAY(struct policy_role) roles;
};

/* NULL is allowed. */
void policy_free(struct policy *policy);

const char *permission_word(enum permission permission);
const char *permission_deed(enum permission permission);

/* What one caller may do in one federation. It points into the policy. */
struct rights {
  uint32_t permissions;
  bool is_unlimited;
  ARRAY(const struct policy_role *) roles;
};

/* With no policy they are unlimited. `identity` is NULL for an anonymous caller. */
struct rights rights_of(const struct policy *policy, const char *identity, const char *federation);
void rights_free(struct rights *rights);

static inline bool rights_permit(const struct rights *rights, enum permission permission) {
  return rights->is_unlimited || rights->permissions >> permission & 1;
}

/* The privilege to delete goes with any other attribute, so asking for it, or for
 * WHOLE_INTERACTION, asks whether any of the class is allowed. */
bool rights_cover(const struct rights *rights, enum direction direction, const struct fom *fom,
                  enum class_kind kind, const struct fom_class *class, plenum_attribute attribute);
/* In either direction. */
bool rights_reveal(const struct rights *rights, const struct fom *fom, enum class_kind kind,
                   const struct fom_class *class, plenum_attribute attribute);

#endif
