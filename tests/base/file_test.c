#include <errno.h>

#include "base/file.h"
#include "support/suite.h"

TEST(replaced_file_reads_back_within_its_limit) {
  ck_assert_int_eq(file_make_folder(scratch_path("a/b")), 0);
  const char *path = scratch_path("a/b/file");
  ck_assert_int_eq(file_replace(path, bytes_of_text("old")), 0);
  ck_assert_int_eq(file_replace(path, bytes_of_text("newer")), 0);
  struct buffer content = {0};
  ck_assert_int_eq(file_read(path, 5, &content), 0);
  ck_assert_str_eq(buffer_text(&content), "newer");
  ck_assert_int_eq(file_read(path, 4, &content), EFBIG);
  ck_assert_int_eq(file_read(scratch_path("a"), 5, &content), EISDIR);
  ck_assert_int_eq(file_make_folder(path), ENOTDIR);
  buffer_free(&content);
}
