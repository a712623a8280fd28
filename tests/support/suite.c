#include "support/suite.h"

#include <ftw.h>
#include <stdio.h>
#include <unistd.h>

#include "base/array.h"
#include "base/file.h"
#include "base/text.h"

enum { DEFAULT_TIMEOUT = 30, OPEN_FOLDERS = 16 };

struct registered_test {
  const TTest *test;
  struct test_options options;
};

static ARRAY(struct registered_test) tests;
static ARRAY(char *) paths;
static char scratch_root[] = "/tmp/plenum-test-XXXXXX";
static int reported;

void register_test(const TTest *test, struct test_options options) {
  array_push(&tests, (struct registered_test){test, options});
}

void check_status(plenum_status status, plenum_status expected, const char *call, const char *file,
                  int line) {
  if (status != expected)
    ck_abort_msg("%s:%d: %s gave %s, not %s: %s", file, line, call, plenum_status_name(status),
                 plenum_status_name(expected), status ? plenum_last_error() : "");
}

void check_contains(const char *text, const char *part, const char *file, int line) {
  if (!text || !strstr(text, part))
    ck_abort_msg("%s:%d: \"%.200s\" is not in \"%.3000s\"", file, line, part, text ? text : "NULL");
}

static const char *keep(char *path) {
  array_push(&paths, path);
  return path;
}

static const char *path_under(const char *variable, const char *fallback, const char *relative) {
  const char *root = getenv(variable);
  return keep(format_text("%s/%s", root ? root : fallback, relative));
}

const char *source_path(const char *relative) {
  return path_under("PLENUM_SOURCE_DIR", ".", relative);
}

const char *build_path(const char *relative) {
  return path_under("PLENUM_BUILD_DIR", "build", relative);
}

const char *shared_path(const char *relative) {
  return keep(format_text("%s/%s", source_path("../shared"), relative));
}

const char *scratch_path(const char *relative) {
  const char *folder = keep(format_text("%s/%d", scratch_root, getpid()));
  ck_assert_int_eq(file_make_folder(folder), 0);
  return keep(format_text("%s/%s", folder, relative));
}

const char *scratch_file(const char *name, const char *content) {
  const char *path = scratch_path(name);
  ck_assert_int_eq(file_replace(path, bytes_of_text(content)), 0);
  return path;
}

const char *content_of(const char *path) {
  static struct buffer content;
  content.size = 0;
  ck_assert_int_eq(file_read(path, 1 << 20, &content), 0);
  return buffer_text(&content);
}

const char *shared_is_absent(void) {
  return access(shared_path("foms"), R_OK) == 0 ? NULL : "../shared is absent";
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk) {
  (void)status, (void)type, (void)walk;
  return remove(path);
}

static bool report(const char *name, TestResult *result) {
  bool passed = tr_rtype(result) == CK_PASS;
  printf("%sok %d - %s\n", passed ? "" : "not ", ++reported, name);
  if (!passed)
    fprintf(stderr, "%s: %s:%d: %s\n", name, tr_lfile(result), tr_lno(result), tr_msg(result));
  return passed;
}

/* A server without a state directory would otherwise save into the user's own. */
static void keep_state_in_scratch(void) {
  ck_assert_int_eq(setenv("XDG_STATE_HOME", scratch_path("state"), true), 0);
}

static bool run_row(const struct registered_test *entry, int row) {
  Suite *suite = suite_create(entry->test->file);
  TCase *test_case = tcase_create(entry->test->name);
  tcase_set_timeout(test_case,
                    entry->options.timeout > 0 ? entry->options.timeout : DEFAULT_TIMEOUT);
  tcase_add_checked_fixture(test_case, keep_state_in_scratch, NULL);
  tcase_add_loop_test(test_case, entry->test, row, row + 1);
  suite_add_tcase(suite, test_case);
  SRunner *runner = srunner_create(suite);
  fflush(stdout);
  srunner_run_all(runner, CK_SILENT);

  TestResult **results = srunner_results(runner);
  char *name = entry->options.rows ? format_text("%s[%d]", entry->test->name, row)
                                   : copy_text(entry->test->name);
  bool passed = report(name, results[0]);
  free(name);
  free(results);
  srunner_free(runner);
  return passed;
}

static bool run(const struct registered_test *entry) {
  const char *obstacle = entry->options.skip_if ? entry->options.skip_if() : NULL;
  bool passed = true;
  for (int row = 0; row == 0 || row < entry->options.rows; row++) {
    if (obstacle)
      printf("ok %d - %s # SKIP %s\n", ++reported, entry->test->name, obstacle);
    else
      passed &= run_row(entry, row);
  }
  return passed;
}

int main(void) {
  if (!mkdtemp(scratch_root)) {
    perror(scratch_root);
    return EXIT_FAILURE;
  }
  const char *only = getenv("CK_RUN_CASE");
  bool passed = true;
  ARRAY_EACH (entry, &tests)
    if (!entry->options.sums_up && (!only || text_equal(only, entry->test->name)))
      passed &= run(entry);
  ARRAY_EACH (entry, &tests)
    if (entry->options.sums_up && !only)
      passed &= run(entry);
  printf("1..%d\n", reported);
  nftw(scratch_root, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
  return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
