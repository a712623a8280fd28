#include "identity/password.h"

#include "base/error.h"
#include "base/text.h"
#include "identity/text_file.h"

static plenum_status first_line(const char *origin, struct buffer *content, char **password) {
  char *rest = (char *)buffer_text(content);
  for (char *line; (line = text_file_next_line(&rest));) {
    line = text_trim(line);
    if (!text_is_utf8(line))
      return failure(PLENUM_INVALID_ARGUMENT, "%s: the password is not UTF-8; save it as that",
                     origin);
    if (*line) {
      *password = copy_text(line);
      return PLENUM_OK;
    }
  }
  return failure(PLENUM_INVALID_ARGUMENT, "%s: there is no password in it", origin);
}

static void wipe(struct buffer *content) {
  if (content->data)
    explicit_bzero(content->data, content->capacity);
  buffer_free(content);
}

plenum_status password_take(const char *origin, struct buffer *content, char **password) {
  *password = NULL;
  plenum_status status = text_file_decode(origin, content);
  if (status == PLENUM_OK)
    status = first_line(origin, content, password);
  wipe(content);
  return status;
}

plenum_status password_read(const char *path, char **password) {
  *password = NULL;
  if (!path) {
    const char *given = getenv("PLENUM_PASSWORD");
    *password = text_is_empty(given) ? NULL : copy_text(given);
    return PLENUM_OK;
  }
  struct buffer content = {0};
  /* A buffer that had to grow would leave a copy behind. */
  buffer_reserve(&content, (size_t)2 * PASSWORD_FILE_LIMIT);
  plenum_status status = text_file_read(path, PASSWORD_FILE_LIMIT, &content);
  if (status == PLENUM_OK)
    status = first_line(path, &content, password);
  wipe(&content);
  return status;
}

void password_free(char *password) {
  if (password)
    explicit_bzero(password, strlen(password));
  free(password);
}
