#include "identity/shared_file.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include "base/error.h"

/* The lock makes one name enough, and so the next writer clears up after a crash. */
#define UNFINISHED ".plenum-next"
#define ACCESS_LIST "system.posix_acl_access"

plenum_status shared_folder_lock(const char *folder, int *lock) {
  *lock = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (*lock >= 0 && flock(*lock, LOCK_EX) == 0)
    return PLENUM_OK;
  int error = errno;
  if (*lock >= 0)
    close(*lock);
  *lock = -1;
  return failure(PLENUM_INVALID_ARGUMENT, "cannot use the folder %s: %s", folder, strerror(error));
}

/* Without its list, a file's mode would give the group what was meant for those on the list. */
static bool copy_access_list(const char *path, int descriptor) {
  char *list = allocate(XATTR_SIZE_MAX, 1);
  ssize_t size = lgetxattr(path, ACCESS_LIST, list, XATTR_SIZE_MAX);
  if (size < 0)
    fremovexattr(descriptor, ACCESS_LIST); /* one that the folder handed down */
  bool copied = size < 0 || fsetxattr(descriptor, ACCESS_LIST, list, (size_t)size, 0) == 0;
  free(list);
  return copied;
}

static bool set_access(int descriptor, const char *path, mode_t mode) {
  struct stat old;
  if (lstat(path, &old) != 0)
    return errno == ENOENT && fchmod(descriptor, mode) == 0;
  errno = EEXIST; /* for what is not a regular file */
  return S_ISREG(old.st_mode) && fchown(descriptor, old.st_uid, old.st_gid) == 0 &&
         copy_access_list(path, descriptor) && fchmod(descriptor, old.st_mode & ALLPERMS) == 0;
}

static bool write_all(int descriptor, plenum_bytes content) {
  for (size_t done = 0; done < content.size;) {
    ssize_t wrote = write(descriptor, (const char *)content.data + done, content.size - done);
    if (wrote < 0)
      return false;
    done += (size_t)wrote;
  }
  return fsync(descriptor) == 0;
}

plenum_status shared_file_write(int lock, const char *path, plenum_bytes content, mode_t mode) {
  const char *slash = strrchr(path, '/'), *name = slash ? slash + 1 : path;
  unlinkat(lock, UNFINISHED, 0);
  int descriptor = openat(lock, UNFINISHED, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
  if (descriptor < 0)
    return failure(PLENUM_INVALID_ARGUMENT, "cannot write in the folder of %s: %s", path,
                   strerror(errno));
  plenum_status status = PLENUM_OK;
  if (!set_access(descriptor, path, mode))
    status = failure(PLENUM_INVALID_ARGUMENT, "cannot write %s%s: %s", path,
                     errno == EPERM ? " and keep its owner and group" : "", strerror(errno));
  else if (!write_all(descriptor, content) || renameat(lock, UNFINISHED, lock, name) != 0 ||
           fsync(lock) != 0)
    status = failure(PLENUM_INVALID_ARGUMENT, "cannot write %s: %s", path, strerror(errno));
  if (status != PLENUM_OK)
    unlinkat(lock, UNFINISHED, 0);
  close(descriptor);
  return status;
}
