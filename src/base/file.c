#include "base/file.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdio.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/text.h"

#define UNFINISHED ".plenum-unfinished-"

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

/* A writer locks its unfinished file, so one that can be locked has lost its writer. */
static void remove_abandoned_files(DIR *folder) {
  for (const struct dirent *entry; (entry = readdir(folder));) {
    if (!text_starts_with(entry->d_name, UNFINISHED))
      continue;
    int descriptor =
        openat(dirfd(folder), entry->d_name, O_WRONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
    if (descriptor < 0)
      continue;
    if (flock(descriptor, LOCK_EX | LOCK_NB) == 0)
      unlinkat(dirfd(folder), entry->d_name, 0);
    close(descriptor);
  }
}

/* Until it is locked, another writer may take it for abandoned; then this makes another. */
static int open_unfinished_file(const char *folder, char **path) {
  for (;;) {
    free(*path);
    *path = format_text("%s/" UNFINISHED "XXXXXX", folder);
    int descriptor = mkostemp(*path, O_CLOEXEC);
    if (descriptor < 0 || flock(descriptor, LOCK_EX) != 0 || access(*path, F_OK) == 0 ||
        errno != ENOENT)
      return descriptor;
    close(descriptor);
  }
}

static int write_and_rename(const char *folder, const char *path, plenum_bytes content) {
  char *unfinished = NULL;
  int descriptor = open_unfinished_file(folder, &unfinished);
  int error = descriptor < 0 ? errno : write_all(descriptor, content);
  if (descriptor >= 0) {
    if (!error && rename(unfinished, path) != 0)
      error = errno;
    if (error)
      unlink(unfinished);
    close(descriptor);
  }
  free(unfinished);
  return error;
}

int file_replace(const char *path, plenum_bytes content) {
  char *copy = copy_text(path);
  const char *folder_path = dirname(copy);
  DIR *folder = opendir(folder_path);
  int error = errno;
  if (folder) {
    remove_abandoned_files(folder);
    error = write_and_rename(folder_path, path, content);
    /* A rename survives a power cut only once its folder is on the disk. */
    if (!error && fsync(dirfd(folder)) != 0)
      error = errno;
    closedir(folder);
  }
  free(copy);
  return error;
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
