#include "server/storage.h"

#include <errno.h>
#include <openssl/sha.h>

#include "base/error.h"
#include "base/file.h"
#include "base/log.h"
#include "base/text.h"

#define MAGIC "PLENUM SAVE\n"

enum {
  FORMAT_VERSION = 1,
  MAGIC_SIZE = sizeof MAGIC - 1,
  VERSION_SIZE = 4,
  HEADER_SIZE = MAGIC_SIZE + VERSION_SIZE,
  READABLE_NAME_LENGTH = 40,
  NAME_DIGEST_SIZE = 12
};

char *saves_folder(const char *state_dir) {
  const char *state_home = secure_getenv("XDG_STATE_HOME"), *home = secure_getenv("HOME");
  if (state_dir)
    return format_text("%s/saves", state_dir);
  if (state_home && *state_home == '/')
    return format_text("%s/plenum/saves", state_home);
  return text_is_empty(home) ? NULL : format_text("%s/.local/state/plenum/saves", home);
}

/* The readable part is only for people. The digest is what tells names apart. */
static void put_file_name(struct buffer *out, const char *name) {
  for (size_t i = 0; name[i] && i < READABLE_NAME_LENGTH; i++) {
    int lower = name[i] | 0x20;
    bool is_plain = (lower >= 'a' && lower <= 'z') || (name[i] >= '0' && name[i] <= '9');
    buffer_append_byte(out, is_plain ? (uint8_t)name[i] : '_');
  }
  uint8_t digest[SHA256_DIGEST_LENGTH];
  SHA256((const uint8_t *)name, strlen(name), digest);
  buffer_append_byte(out, '.');
  text_put_hex(out, (plenum_bytes){digest, NAME_DIGEST_SIZE});
}

static char *federation_folder(const char *folder, const char *federation) {
  struct buffer path = {0};
  buffer_print(&path, "%s/%s", folder, *federation ? "" : "_");
  put_file_name(&path, federation);
  return buffer_take_text(&path);
}

char *save_path(const char *folder, const char *federation, const char *label) {
  char *parent = federation_folder(folder, federation);
  struct buffer path = {0};
  buffer_print(&path, "%s/%s", parent, *label ? "" : "_");
  put_file_name(&path, label);
  buffer_print(&path, ".save");
  free(parent);
  return buffer_take_text(&path);
}

static plenum_status check_folder(const char *folder) {
  return folder ? PLENUM_OK
                : failure(PLENUM_RTI_INTERNAL_ERROR,
                          "the server has no state directory to keep saves in");
}

/* The federates are told of a failure, but only the log has the path. */
static plenum_status file_failure(const char *verb, const char *path, const char *cause) {
  log_warning("cannot %s %s: %s", verb, path, cause);
  return failure(PLENUM_RTI_INTERNAL_ERROR, "the server cannot %s the save: %s", verb, cause);
}

static plenum_status write_save(void *folder, const char *federation, const char *label,
                                plenum_bytes save) {
  TRY(check_folder(folder));
  struct buffer file = {0};
  uint8_t *header = buffer_reserve(&file, HEADER_SIZE + save.size + SHA256_DIGEST_LENGTH);
  store_big_endian(store_bytes(header, bytes_of_text(MAGIC)), FORMAT_VERSION, VERSION_SIZE);
  SHA256(header, HEADER_SIZE + save.size, store_bytes(header + HEADER_SIZE, save));
  file.size = HEADER_SIZE + save.size + SHA256_DIGEST_LENGTH;

  char *parent = federation_folder(folder, federation),
       *path = save_path(folder, federation, label);
  int error = file_make_folder(parent);
  if (!error)
    error = file_replace(path, buffer_bytes(&file));
  plenum_status status = error ? file_failure("write", path, strerror(error)) : PLENUM_OK;
  free(parent);
  free(path);
  buffer_free(&file);
  return status;
}

/* Returns what is wrong with a file, or NULL. */
static const char *fault_in(const struct buffer *file) {
  uint8_t digest[SHA256_DIGEST_LENGTH];
  if (file->size < HEADER_SIZE + sizeof digest || memcmp(file->data, MAGIC, MAGIC_SIZE) != 0)
    return "the file is not a save, or is cut short";
  if (load_big_endian(file->data + MAGIC_SIZE, VERSION_SIZE) != FORMAT_VERSION)
    return "it has a format that this version does not know";
  SHA256(file->data, file->size - sizeof digest, digest);
  return memcmp(digest, file->data + file->size - sizeof digest, sizeof digest) == 0
             ? NULL
             : "it is damaged: its checksum is wrong";
}

static plenum_status read_save(void *folder, const char *federation, const char *label,
                               struct buffer *save) {
  TRY(check_folder(folder));
  char *path = save_path(folder, federation, label);
  int error = file_read(path, SIZE_MAX - 1, save);
  const char *fault = error == ENOENT ? "there is none with that label"
                      : error         ? strerror(error)
                                      : fault_in(save);
  plenum_status status = fault ? file_failure("read", path, fault) : PLENUM_OK;
  if (status == PLENUM_OK) {
    save->size -= HEADER_SIZE + SHA256_DIGEST_LENGTH;
    memmove(save->data, save->data + HEADER_SIZE, save->size);
  }
  free(path);
  return status;
}

struct storage storage_in(char *folder) {
  return (struct storage){folder, write_save, read_save};
}
