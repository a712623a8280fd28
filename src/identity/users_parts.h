/* What reading a users file shares with changing one. */
#ifndef PLENUM_IDENTITY_USERS_PARTS_H
#define PLENUM_IDENTITY_USERS_PARTS_H

#include "base/array.h"
#include "base/name_map.h"
#include "identity/users.h"

#define USERS_FORMAT "plenum-users"
#define USERS_VERSION "1"

struct user {
  char *name;
  struct digest_hex secrets[DIGEST_ALGORITHMS];
  size_t line; /* from 1 */
};

struct users {
  bool has_version;
  char *realm;
  ARRAY(struct user *) in_order;
  struct name_map by_name;
  ARRAY(char *) lines; /* as they were written */
};

/* Like users_read, but it also takes a file that has only comments, which then has no realm. */
plenum_status users_read_draft(const char *path, struct users **users);

#endif
