/* What every test program shares. It defines its cases with TEST, and main() runs them all, each in
 * a process of its own. CK_RUN_CASE=name runs one, and CK_FORK=no suits a debugger. */
#ifndef PLENUM_TESTS_SUITE_H
#define PLENUM_TESTS_SUITE_H

#include <check.h>
#include <plenum/status.h>

PLENUM_BEGIN_DECLARATIONS

/* Returns why a case cannot run here, or NULL if it can. */
typedef const char *test_obstacle(void);

struct test_options {
  int rows;       /* runs the case once for each `_i` below this */
  double timeout; /* seconds; 30 by default */
  test_obstacle *skip_if;
  bool sums_up; /* runs after all the other cases, and never without them */
};

/* TEST(name) { ... } or, with members of test_options, TEST(name, .rows = 3) { ... } */
#define TEST(name, ...)                                                                            \
  static void name##_body(int _i);                                                                 \
  __attribute__((constructor)) static void name##_register(void) {                                 \
    static const TTest test = {#name, name##_body, __FILE__, __LINE__};                            \
    register_test(&test, (struct test_options){__VA_ARGS__});                                      \
  }                                                                                                \
  static void name##_body(int _i __attribute__((unused)))

#define BYTES(literal) ((plenum_bytes){literal, sizeof(literal) - 1})

#define assert_status(call, expected) check_status(call, expected, #call, __FILE__, __LINE__)
#define assert_ok(call) assert_status(call, PLENUM_OK)
#define assert_contains(text, part) check_contains(text, part, __FILE__, __LINE__)
/* The call fails with this status, and its message has this in it. */
#define assert_fails(call, expected, part)                                                         \
  (assert_status(call, expected), assert_contains(plenum_last_error(), part))

void register_test(const TTest *test, struct test_options options);
void check_status(plenum_status status, plenum_status expected, const char *call, const char *file,
                  int line);
void check_contains(const char *text, const char *part, const char *file, int line);

/* Paths in the checkout, the build folder, ../shared, and a folder that is this case's alone and is
 * removed afterwards. They last until the case ends. $XDG_STATE_HOME is scratch_path("state"). */
const char *source_path(const char *relative);
const char *build_path(const char *relative);
const char *shared_path(const char *relative);
const char *scratch_path(const char *relative);

/* Writes a file in the scratch folder, and returns its path. */
const char *scratch_file(const char *name, const char *content);
/* It lasts until the next call. */
const char *content_of(const char *path);

/* For `.skip_if`. */
const char *shared_is_absent(void);

PLENUM_END_DECLARATIONS

#endif
