#include "files.h"

#include "base/file.h"

const char *saved_bytes(plenum_bytes content) {
  const char *path = scratch_path("saved");
  ck_assert_int_eq(file_replace(path, content), 0);
  return path;
}

const char *saved_text(const char *content) {
  return saved_bytes(bytes_of_text(content));
}

struct stat status_of(const char *path) {
  struct stat status;
  ck_assert_int_eq(lstat(path, &status), 0);
  return status;
}
