#include "identity/users_edit.h"

#include <errno.h>
#include <libgen.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/error.h"
#include "base/text.h"
#include "identity/shared_file.h"
#include "identity/text_file.h"
#include "identity/users_parts.h"

struct change {
  const char *realm, *name;
  const char *password; /* NULL removes the user */
  bool existed;
};

static void put_user(struct buffer *out, const char *realm, const struct change *change) {
  if (change->password)
    buffer_print(out, "user %s %s %s\n", change->name,
                 digest_secret(DIGEST_MD5, change->name, realm, change->password).text,
                 digest_secret(DIGEST_SHA256, change->name, realm, change->password).text);
}

static plenum_status rewrite(const char *path, const struct users *users, struct change *change,
                             struct buffer *out) {
  const char *realm = users->realm    ? users->realm
                      : change->realm ? change->realm
                                      : USERS_DEFAULT_REALM;
  if (change->realm && !text_equal(change->realm, realm))
    return failure(
        PLENUM_INVALID_ARGUMENT,
        "%s is for the realm \"%s\", on which its secrets depend; \"%s\" needs a new file", path,
        realm, change->realm);
  const struct user *user = name_map_get(&users->by_name, change->name);
  change->existed = user != NULL;
  if (!user && !change->password)
    return failure(PLENUM_INVALID_ARGUMENT, "%s has no user \"%s\"", path, change->name);
  for (size_t i = 0; i < users->lines.count; i++)
    if (user && user->line == i + 1)
      put_user(out, realm, change);
    else
      buffer_print(out, "%s\n", users->lines.items[i]);
  if (!users->realm)
    buffer_print(out,
                 "# Written by `plenum user`. Keep it private: a secret logs in as its user.\n"
                 "%s %s\nrealm %s\n",
                 USERS_FORMAT, USERS_VERSION, realm);
  if (!user)
    put_user(out, realm, change);
  return PLENUM_OK;
}

static plenum_status read_or_start(const char *path, bool may_start, struct users **users) {
  struct stat status;
  bool found = lstat(path, &status) == 0;
  if (found && !S_ISREG(status.st_mode))
    return failure(PLENUM_INVALID_ARGUMENT, "%s: it is not a regular file, or a link to one", path);
  if (found || errno != ENOENT || !may_start)
    return users_read_draft(path, users);
  *users = NEW(struct users);
  return PLENUM_OK;
}

static plenum_status apply(const char *given_path, struct change *change) {
  /* A link stays one, and the file that it leads to is replaced. */
  struct stat link;
  bool is_link = lstat(given_path, &link) == 0 && S_ISLNK(link.st_mode);
  char *target = is_link ? realpath(given_path, NULL) : NULL;
  const char *path = target ? target : given_path;
  char *folder = copy_text(path);
  struct users *users = NULL;
  struct buffer content = {0};
  int lock = -1;
  plenum_status status = shared_folder_lock(dirname(folder), &lock);
  if (status == PLENUM_OK)
    status = read_or_start(path, change->password != NULL, &users);
  if (status == PLENUM_OK)
    status = rewrite(path, users, change, &content);
  if (status == PLENUM_OK)
    status = shared_file_write(lock, path, buffer_bytes(&content), 0600);
  if (lock >= 0)
    close(lock);
  buffer_free(&content);
  users_free(users);
  free(folder);
  free(target);
  return status;
}

plenum_status users_add(const char *path, const char *realm, const char *name, const char *password,
                        bool *existed) {
  TRY(users_check_name(name));
  if (realm)
    TRY(users_check_realm(realm));
  /* No password file could hold any other. */
  if (!*password || !text_is_utf8(password) || !text_is_trimmed(password) ||
      strpbrk(password, "\r\n"))
    return failure(PLENUM_INVALID_ARGUMENT,
                   "a password must be one line of UTF-8, with no blank at either end");
  struct change change = {.realm = realm, .name = name, .password = password};
  TRY(apply(path, &change));
  if (existed)
    *existed = change.existed;
  return PLENUM_OK;
}

plenum_status users_remove(const char *path, const char *name) {
  return apply(path, &(struct change){.name = name});
}
