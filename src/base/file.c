#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

enum { READ_STEP = 64 * 1024 };

static int read_all(int descriptor, size_t limit, struct buffer *out) {
  for (size_t total = 0; total <= limit;) {
    ssize_t got = read(descriptor, buffer_reserve(out, READ_STEP), READ_STEP);
    if (got == 0)
      return 0;
    if (got < 0 && errno != EINTR)
      return errno;
    if (got > 0) {
      out->size += (size_t)got;
      total += (size_t)got;
    }
  }
  return EFBIG;
}

int file_read(const char *path, size_t limit, struct buffer *out) {
  int descriptor = open(path, O_RDONLY | O_CLOEXEC);
  if (descriptor < 0)
    return errno;
  int error = read_all(descriptor, limit, out);
  close(descriptor);
  return error;
}

static int write_all(int descriptor, plenum_bytes content) {
  for (size_t done = 0; done < content.size;) {
    ssize_t wrote = write(descriptor, (const char *)content.data + done, content.size - done);
    if (wrote < 0 && errno != EINTR)
      return errno;
    if (wrote > 0)
      done += (size_t)wrote;
  }
  return fsync(descriptor) == 0 ? 0 : errno;
}

/* A rename survives a power cut only once its folder is on the disk. */
static int sync_folder_of(const char *path) {
  char *copy = copy_text(path);
  int descriptor = open(dirname(copy), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  int error = descriptor >= 0 && fsync(descriptor) == 0 ? 0 : errno;
  if (descriptor >= 0)
    close(descriptor);
  free(copy);
  return error;
}

int file_replace(const char *path, plenum_bytes content) {
  char *temporary = format_text("%s.XXXXXX", path);
  int descriptor = mkostemp(temporary, O_CLOEXEC);
  int error = descriptor < 0 ? errno : write_all(descriptor, content);
  if (descriptor >= 0) {
    close(descriptor);
    if (!error && rename(temporary, path) != 0)
      error = errno;
    if (error)
      unlink(temporary);
  }
  free(temporary);
  return error ? error : sync_folder_of(path);
}

int file_make_folder(const char *path) {
  char *partial = format_text("%s/", path);
  int error = 0;
  for (char *slash = strchr(partial + 1, '/'); slash && !error; slash = strchr(slash + 1, '/')) {
    *slash = '\0';
    if (mkdir(partial, 0700) != 0 && errno != EEXIST)
      error = errno;
    *slash = '/';
  }
  struct stat status;
  if (!error && stat(partial, &status) != 0)
    error = errno;
  free(partial);
  return error;
}
