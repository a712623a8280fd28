#include "identity/password.h"

#include "files.h"

static const plenum_bytes savings[] = {
    LITERAL("p #é"),
    LITERAL("p #é\n"),
    LITERAL("p #é \t\r\n"),
    LITERAL("p #é\rsecond line\r"),
    LITERAL("\n \n\u00a0p #é\u00a0\n"),
    LITERAL("\ufeffp #é\r\n"),
    LITERAL("\xff\xfep\0 \0#\0\xe9\0\r\0\n\0"),
    LITERAL("\xfe\xff\0p\0 \0#\0\xe9"),
    LITERAL("p\0 \0#\0\xe9\0"),
};

TEST(a_password_reads_the_same_however_it_was_saved, .rows = COUNT_OF(savings)) {
  char *password = NULL;
  setenv("PLENUM_PASSWORD", "another", 1);
  assert_ok(password_read(saved_bytes(savings[_i]), &password));
  ck_assert_str_eq(password, "p #é");
  password_free(password);
}

static const struct {
  plenum_bytes content;
  const char *cause;
} faults[] = {
    {LITERAL(""), "saved: there is no password"},
    {LITERAL("\ufeff \r\n"), "saved: there is no password"},
    {LITERAL("caf\xe9\n"), "saved: the password is not UTF-8"},
    {LITERAL("ab\0cd"), "saved: it is not text"},
    {LITERAL("\xff\xfep\0\0\xd8"), "saved: it is not text"},
};

TEST(a_file_without_a_password_is_named, .rows = COUNT_OF(faults)) {
  char *password = NULL;
  assert_fails(password_read(saved_bytes(faults[_i].content), &password), PLENUM_INVALID_ARGUMENT,
               faults[_i].cause);
  ck_assert_ptr_null(password);
}

TEST(a_password_file_that_is_absent_or_endless_is_named) {
  char *password = NULL;
  assert_fails(password_read(scratch_path("absent"), &password), PLENUM_INVALID_ARGUMENT,
               "absent: No such file");
  assert_fails(password_read("/dev/zero", &password), PLENUM_INVALID_ARGUMENT,
               "/dev/zero: File too large");
}

TEST(without_a_file_the_password_is_the_environments) {
  char *password = NULL;
  setenv("PLENUM_PASSWORD", " as it is ", 1);
  assert_ok(password_read(NULL, &password));
  ck_assert_str_eq(password, " as it is ");
  password_free(password);
  setenv("PLENUM_PASSWORD", "", 1);
  assert_ok(password_read(NULL, &password));
  ck_assert_ptr_null(password);
  unsetenv("PLENUM_PASSWORD");
  assert_ok(password_read(NULL, &password));
  ck_assert_ptr_null(password);
}
