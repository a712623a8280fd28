/* Saves that meet a bad disk, a bad file, a kill or a hostile name. */
#include <glob.h>
#include <sched.h>
#include <stdio.h>
#include <sys/mount.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/file.h"
#include "client/saving.h"

enum { DISK_BYTES = 512 << 10, LAST_BYTE_OF_VERSION = 15 };

static struct process *plenumd;
static plenum_rti *a;

static void save_a_tank(void) {
  plenumd = first_plenumd();
  open_arena();
  a = join_as_sender("A");
  register_as(a, "Unit", "tank");
  save(ALL(a), "s");
}

static void expect_the_tank_back(void) {
  restore(ALL(a), "s");
  ck_assert(owns(a, object_named(a, "tank"), "spot"));
}

static void expect_failure_to_write(const char *label, const char *cause) {
  attempt_save(ALL(a), label);
  expect(a, kept_text("not_saved reason=%d (the server cannot write the save: %s)",
                      PLENUM_REASON_RTI_UNABLE, cause));
  assert_contains(process_await_log(plenumd, kept_text("cannot write %s", file_of_save(label))),
                  cause);
}

static size_t count_matches(const char *pattern) {
  glob_t found = {0};
  glob(pattern, 0, NULL, &found);
  size_t count = found.gl_pathc;
  globfree(&found);
  return count;
}

TEST(a_bad_file_is_refused_and_logged_with_what_is_wrong, .rows = 4) {
  static const char *const causes[] = {"checksum is wrong", "checksum is wrong", "cut short",
                                       "a format that this version does not know"};
  save_a_tank();
  struct buffer file = {0};
  ck_assert_int_eq(file_read(file_of_save("s"), SIZE_MAX - 1, &file), 0);
  if (_i == 0)
    file.data[file.size / 2] ^= 1;
  else if (_i == 3)
    file.data[LAST_BYTE_OF_VERSION]++;
  else
    file.size = _i == 1 ? file.size - 1 : 0;
  ck_assert_int_eq(file_replace(file_of_save("s"), buffer_bytes(&file)), 0);
  buffer_free(&file);
  expect_refusal(a, "s", causes[_i]);
  assert_contains(process_await_log(plenumd, file_of_save("s")), causes[_i]);
  save(ALL(a), "s");
  expect_the_tank_back();
}

/* Permissions would not stop root. */
TEST(a_folder_that_cannot_be_written_fails_the_save) {
  plenumd = first_plenumd();
  a = join("A");
  const char *obstacle = kept_text("%s/saves", STATE_DIR);
  ck_assert_int_eq(file_replace(obstacle, bytes_of_text("not a folder")), 0);
  expect_failure_to_write("s", "Not a directory");
  ck_assert_int_eq(unlink(obstacle), 0);
  save(ALL(a), "s");
}

static void expect_the_earlier_save_to_outlast(const char *cause) {
  assert_ok(plenum_delete(a, object_named(a, "tank"), PLENUM_NO_TAG));
  expect_failure_to_write("s", cause);
  ck_assert_uint_eq(count_matches(kept_text("%s/saves/*/.[!.]*", STATE_DIR)), 0);
  expect_the_tank_back();
}

TEST(a_limit_on_file_size_fails_the_save_and_not_the_server) {
  save_a_tank();
  ck_assert_int_eq(prlimit(plenumd->id, RLIMIT_FSIZE, &(struct rlimit){100, RLIM_INFINITY}, NULL),
                   0);
  expect_the_earlier_save_to_outlast("File too large");
}

/* Only this process and its children see the mount. */
static bool mount_small_disk(const char *folder) {
  return unshare(CLONE_NEWNS) == 0 && mount("none", "/", "none", MS_REC | MS_PRIVATE, NULL) == 0 &&
         mount("tmpfs", folder, "tmpfs", 0, "size=256k") == 0;
}

static const char *mounting_is_forbidden(void) {
  int status = 0;
  pid_t child = fork();
  if (child == 0)
    _exit(!mount_small_disk("/tmp"));
  return waitpid(child, &status, 0) == child && status == 0 ? NULL : "it may not mount a tmpfs";
}

TEST(a_full_disk_fails_the_save_and_not_the_server, .skip_if = mounting_is_forbidden) {
  ck_assert_int_eq(file_make_folder(STATE_DIR), 0);
  ck_assert(mount_small_disk(STATE_DIR));
  save_a_tank();
  FILE *ballast = fopen(kept_text("%s/ballast", STATE_DIR), "we");
  ck_assert_ptr_nonnull(ballast);
  ck_assert_uint_lt(fwrite(kept(NEW_ARRAY(char, DISK_BYTES)), 1, DISK_BYTES, ballast), DISK_BYTES);
  fclose(ballast);
  expect_the_earlier_save_to_outlast("No space left on device");
}

/* tests/server/storage_test.c has a kill in the middle of the write. */
TEST(a_kill_during_a_save_leaves_the_earlier_one_whole) {
  save_a_tank();
  assert_ok(plenum_delete(a, object_named(a, "tank"), PLENUM_NO_TAG));
  assert_ok(plenum_request_save(a, "s"));
  expect(a, "save_initiated s");
  assert_ok(plenum_begin_save(a));
  next_plenumd(SIGKILL);
  assert_contains(next_line(a), "connection_lost");
  open_arena();
  a = join("A");
  expect_the_tank_back();
}

TEST(labels_and_federation_names_stay_data) {
  const char *names[] = {"../../x",
                         "/",
                         "",
                         ".",
                         "..",
                         "_",
                         "a/b",
                         "a_b",
                         "A_B",
                         "Übung 演习",
                         "%2e%s",
                         kept_text("%0600d", 1),
                         kept_text("%0600d", 2)};
  a = connected();
  for (size_t i = 0; i < COUNT_OF(names); i++) {
    const char *federation = *names[i] ? names[i] : FEDERATION;
    assert_ok(plenum_create_federation_with(a, federation, &test_fom, 1, NULL, NULL));
    assert_ok(plenum_join(a, federation, "A"));
    save(ALL(a), names[i]);
    restore(ALL(a), names[i]);
    expect_refusal(a, names[(i + 1) % COUNT_OF(names)], "there is none with that label");
    assert_ok(plenum_resign(a, PLENUM_NO_ACTION));
  }
  ck_assert_uint_eq(count_matches(kept_text("%s/saves/*/*.save", STATE_DIR)), COUNT_OF(names));
  ck_assert_uint_eq(count_matches(kept_text("%s/saves/*", STATE_DIR)), COUNT_OF(names));
  ck_assert_uint_eq(count_matches(kept_text("%s/*", STATE_DIR)), 1);
}

TEST(an_empty_federation_name_is_refused_and_an_enormous_label_is_kept) {
  a = join("A");
  assert_status(plenum_create_federation_with(a, "", &test_fom, 1, NULL, NULL),
                PLENUM_INVALID_ARGUMENT);
  const char *label = kept_text("%030000d", 1);
  save(ALL(a), label);
  restore(ALL(a), label);
}
