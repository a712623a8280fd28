#include <ctype.h>

#include "base/error.h"
#include "base/text.h"
#include "identity/text_file.h"
#include "identity/users_parts.h"

enum { LARGEST_FILE = 64 << 20, LONGEST_NAME = 255 };

static plenum_status check_text(const char *what, const char *text) {
  if (!*text || strlen(text) > LONGEST_NAME)
    return failure(PLENUM_INVALID_ARGUMENT, "%s must have 1 to %d bytes", what, LONGEST_NAME);
  if (!text_is_utf8(text))
    return failure(PLENUM_INVALID_ARGUMENT, "%s must be UTF-8, and \"%s\" is not", what, text);
  for (const char *at = text; *at;)
    if (text_is_control(text_next_character(&at)))
      return failure(PLENUM_INVALID_ARGUMENT, "%s cannot have control characters, as \"%s\" does",
                     what, text);
  if (!text_is_trimmed(text))
    return failure(PLENUM_INVALID_ARGUMENT, "%s cannot start or end with a blank, as \"%s\" does",
                   what, text);
  return PLENUM_OK;
}

plenum_status users_check_name(const char *name) {
  return check_text("a user's name", name);
}

plenum_status users_check_realm(const char *realm) {
  /* SIP programs disagree on whether an escape is hashed. */
  if (strpbrk(realm, "\"\\"))
    return failure(PLENUM_INVALID_ARGUMENT, "a realm cannot have \" or \\, as %s does", realm);
  return check_text("a realm", realm);
}

static plenum_status take_version(struct users *users, const char *keyword, const char *version) {
  if (!text_equal(keyword, USERS_FORMAT))
    return failure(PLENUM_INVALID_ARGUMENT,
                   "a users file starts with \"" USERS_FORMAT " " USERS_VERSION "\"");
  if (!text_equal(version, USERS_VERSION))
    return failure(PLENUM_INVALID_ARGUMENT,
                   "the file has format \"%s\", and this release reads only " USERS_VERSION,
                   version);
  users->has_version = true;
  return PLENUM_OK;
}

static plenum_status take_realm(struct users *users, const char *realm) {
  if (users->realm)
    return failure(PLENUM_INVALID_ARGUMENT, "there is a realm already, and a file has only one");
  TRY(users_check_realm(realm));
  users->realm = copy_text(realm);
  return PLENUM_OK;
}

static bool parse_secret(const char *word, size_t length, struct digest_hex *secret) {
  if (strlen(word) != length || strspn(word, "0123456789abcdefABCDEF") != length)
    return false;
  for (size_t i = 0; i < length; i++)
    secret->text[i] = (char)tolower(word[i]);
  return true;
}

/* From the right, since a name may have blanks in it. */
static plenum_status take_user(struct users *users, char *text) {
  static const enum digest_algorithm from_right[] = {DIGEST_SHA256, DIGEST_MD5};
  struct user user = {.line = users->lines.count};
  if (!users->realm)
    return failure(PLENUM_INVALID_ARGUMENT, "\"realm NAME\" must come before the first user");
  for (const enum digest_algorithm *each = from_right; each < from_right + COUNT_OF(from_right);
       each++)
    if (!parse_secret(text_cut_last_word(&text), digest_length(*each), &user.secrets[*each]))
      return failure(PLENUM_INVALID_ARGUMENT,
                     "expected \"user NAME MD5 SHA-256\", where the %s secret has %zu hexadecimal "
                     "digits; `plenum user add` writes such lines",
                     digest_algorithm_name(*each), digest_length(*each));
  TRY(users_check_name(text));
  const struct user *earlier = name_map_get(&users->by_name, text);
  if (earlier)
    return failure(PLENUM_INVALID_ARGUMENT, "user \"%s\" is on line %zu already", text,
                   earlier->line);
  user.name = copy_text(text);
  struct user *kept = copy_bytes(&user, sizeof user);
  array_push(&users->in_order, kept);
  name_map_put(&users->by_name, kept->name, kept);
  return PLENUM_OK;
}

/* No message repeats a line that is not understood, since it may have a password in it. */
static plenum_status take_line(struct users *users, char *line) {
  array_push(&users->lines, copy_text(line));
  const char *keyword = text_cut_first_word(&line);
  if (!*keyword || *keyword == '#')
    return PLENUM_OK;
  if (!users->has_version)
    return take_version(users, keyword, line);
  if (text_equal(keyword, "realm"))
    return take_realm(users, line);
  if (text_equal(keyword, "user"))
    return take_user(users, line);
  return failure(PLENUM_INVALID_ARGUMENT, "expected \"realm\", \"user\" or a # comment");
}

static plenum_status parse(const char *path, struct buffer *content, struct users *users) {
  TRY(text_file_read(path, LARGEST_FILE, content));
  char *rest = (char *)buffer_text(content);
  for (char *line; (line = text_file_next_line(&rest));)
    if (take_line(users, line) != PLENUM_OK)
      return failure(PLENUM_INVALID_ARGUMENT, "%s:%zu: %s", path, users->lines.count,
                     plenum_last_error());
  if (users->has_version && !users->realm)
    return failure(PLENUM_INVALID_ARGUMENT, "%s: it has no line \"realm NAME\"", path);
  return PLENUM_OK;
}

plenum_status users_read_draft(const char *path, struct users **users) {
  struct buffer content = {0};
  *users = NEW(struct users);
  plenum_status status = parse(path, &content, *users);
  buffer_free(&content);
  if (status != PLENUM_OK) {
    users_free(*users);
    *users = NULL;
  }
  return status;
}

plenum_status users_read(const char *path, struct users **users) {
  TRY(users_read_draft(path, users));
  if ((*users)->realm)
    return PLENUM_OK;
  users_free(*users);
  *users = NULL;
  return failure(PLENUM_INVALID_ARGUMENT, "%s: it is empty; `plenum user add` starts it", path);
}

void users_free(struct users *users) {
  if (!users)
    return;
  ARRAY_EACH (user, &users->in_order) {
    free((*user)->name);
    free(*user);
  }
  ARRAY_EACH (line, &users->lines)
    free(*line);
  array_free(&users->in_order);
  array_free(&users->lines);
  name_map_free(&users->by_name);
  free(users->realm);
  free(users);
}

const char *users_realm(const struct users *users) {
  return users->realm;
}

const struct digest_hex *users_secret(const struct users *users, const char *name,
                                      enum digest_algorithm algorithm) {
  const struct user *user = name_map_get(&users->by_name, name);
  return user ? &user->secrets[algorithm] : NULL;
}

const char *users_name(const struct users *users, size_t index) {
  return index < users->in_order.count ? users->in_order.items[index]->name : NULL;
}
