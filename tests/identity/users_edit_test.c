#include "identity/users_edit.h"

#include <stdio.h>
#include <sys/wait.h>
#include <sys/xattr.h>
#include <unistd.h>

#include "files.h"
#include "identity/users.h"

static void expect_password(const char *path, const char *name, const char *password) {
  struct users *users = NULL;
  assert_ok(users_read(path, &users));
  for (enum digest_algorithm each = 0; each < DIGEST_ALGORITHMS; each++) {
    struct digest_hex expected = digest_secret(each, name, users_realm(users), password);
    ck_assert_ptr_nonnull(users_secret(users, name, each));
    ck_assert_str_eq(users_secret(users, name, each)->text, expected.text);
  }
  users_free(users);
}

TEST(a_new_file_is_private_and_holds_no_password) {
  const char *path = scratch_path("users");
  umask(0);
  assert_ok(users_add(path, NULL, "tower", "hunter2", NULL));
  ck_assert_uint_eq(status_of(path).st_mode & ALLPERMS, 0600);
  assert_contains(content_of(path), "\nplenum-users 1\nrealm plenum\nuser tower ");
  ck_assert_ptr_null(strstr(content_of(path), "hunter2"));
  expect_password(path, "tower", "hunter2");
}

TEST(changes_keep_comments_and_the_order) {
  const char *path = saved_text("\ufeff# ours\r\nplenum-users 1\r\nrealm lab\r\n\r\n  # first");
  bool existed = true;
  assert_ok(users_add(path, NULL, "a", "1", &existed));
  ck_assert(!existed);
  assert_ok(users_add(path, "lab", "b", "2", NULL));
  assert_ok(users_add(path, NULL, "a", "3", &existed));
  ck_assert(existed);
  assert_contains(content_of(path), "# first\nuser a ");
  expect_password(path, "a", "3");
  assert_ok(users_remove(path, "a"));
  expect_password(path, "b", "2");
  assert_ok(users_remove(path, "b"));
  ck_assert_str_eq(content_of(path), "# ours\nplenum-users 1\nrealm lab\n\n  # first\n");
}

TEST(any_name_comes_back_as_it_was_given) {
  static const char *const names[] = {"#", "a  b", "realm x", "a:b", "\"%s\\", "管制塔", "voilà"};
  const char *path = scratch_path("users");
  for (size_t i = 0; i < COUNT_OF(names); i++)
    assert_ok(users_add(path, NULL, names[i], names[i], NULL));
  for (size_t i = 0; i < COUNT_OF(names); i++)
    expect_password(path, names[i], names[i]);
}

TEST(a_refused_change_leaves_the_file_alone) {
  const char *content = "plenum-users 1\r\nrealm lab\r\n", *path = saved_text(content);
  plenum_status invalid = PLENUM_INVALID_ARGUMENT;
  assert_fails(users_add(path, "other", "a", "1", NULL), invalid, "is for the realm \"lab\"");
  assert_fails(users_add(path, NULL, "a\nuser b", "1", NULL), invalid, "control characters");
  assert_fails(users_add(path, NULL, "a ", "1", NULL), invalid, "blank");
  assert_fails(users_add(path, NULL, "a", "", NULL), invalid, "a password must be");
  assert_fails(users_add(path, NULL, "a", "1\r", NULL), invalid, "a password must be");
  assert_fails(users_remove(path, "a"), invalid, "has no user \"a\"");
  ck_assert_str_eq(content_of(path), content);
  assert_fails(users_add(saved_text("[server]\n"), NULL, "a", "1", NULL), invalid, "saved:1: ");
  ck_assert_str_eq(content_of(path), "[server]\n");
  assert_fails(users_remove(scratch_path("absent"), "a"), invalid, "No such file");
  assert_fails(users_add(scratch_path("absent/users"), NULL, "a", "1", NULL), invalid, "folder");
  ck_assert_int_eq(mkfifo(scratch_path("pipe"), 0600), 0);
  assert_fails(users_add(scratch_path("pipe"), NULL, "a", "1", NULL), invalid, "regular file");
}

TEST(a_file_that_is_there_keeps_its_mode_and_the_link_to_it) {
  const char *path = saved_text(""), *link = scratch_path("link");
  ck_assert_int_eq(chmod(path, 0440), 0);
  ck_assert_int_eq(symlink("saved", link), 0);
  assert_ok(users_add(link, NULL, "a", "1", NULL));
  ck_assert(S_ISLNK(status_of(link).st_mode));
  ck_assert_uint_eq(status_of(path).st_mode & ALLPERMS, 0440);
  expect_password(path, "a", "1");
}

static const char *not_root(void) {
  return geteuid() == 0 ? NULL : "only root can give a file away";
}

TEST(root_leaves_the_file_to_its_owner, .skip_if = not_root) {
  const char *path = saved_text("");
  ck_assert_int_eq(chown(path, 1234, 5678), 0);
  assert_ok(users_add(path, NULL, "a", "1", NULL));
  ck_assert_uint_eq(status_of(path).st_uid, 1234);
  ck_assert_uint_eq(status_of(path).st_gid, 5678);
}

/* As `setfacl -m u:1234:r` leaves a private file: a version, then tag, rights and id five times. */
#define ACCESS_LIST "system.posix_acl_access"
static const char access_list[] = "\2\0\0\0"
                                  "\1\0\6\0\xff\xff\xff\xff"
                                  "\2\0\4\0\xd2\4\0\0"
                                  "\4\0\0\0\xff\xff\xff\xff"
                                  "\x10\0\4\0\xff\xff\xff\xff"
                                  "\x20\0\0\0\xff\xff\xff\xff";

static const char *no_access_lists(void) {
  FILE *file = tmpfile();
  bool set =
      file && fsetxattr(fileno(file), ACCESS_LIST, access_list, sizeof access_list - 1, 0) == 0;
  if (file)
    fclose(file);
  return set ? NULL : "the file system has no access lists";
}

TEST(a_file_keeps_its_access_list, .skip_if = no_access_lists) {
  const char *path = saved_text("");
  char kept[sizeof access_list] = "";
  ck_assert_int_eq(setxattr(path, ACCESS_LIST, access_list, sizeof access_list - 1, 0), 0);
  assert_ok(users_add(path, NULL, "a", "1", NULL));
  ck_assert_int_eq(getxattr(path, ACCESS_LIST, kept, sizeof kept), sizeof access_list - 1);
  ck_assert_mem_eq(kept, access_list, sizeof kept);
}

TEST(changes_made_at_once_are_all_kept) {
  enum { WRITERS = 8, EACH = 5 };
  const char *path = scratch_path("users");
  for (int writer = 0; writer < WRITERS; writer++) {
    if (fork() != 0)
      continue;
    for (int i = 0; i < EACH; i++)
      if (users_add(path, NULL, (char[]){(char)('a' + writer), (char)('0' + i), 0}, "1", NULL))
        _exit(1);
    _exit(0);
  }
  for (int status = 0; wait(&status) > 0;)
    ck_assert_int_eq(status, 0);
  struct users *users = NULL;
  assert_ok(users_read(path, &users));
  ck_assert_ptr_nonnull(users_name(users, WRITERS * EACH - 1));
  users_free(users);
}
