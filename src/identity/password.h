/* Passwords, which come from a file or the environment and never from a command line. */
#ifndef PLENUM_IDENTITY_PASSWORD_H
#define PLENUM_IDENTITY_PASSWORD_H

#include <plenum/status.h>

#include "base/buffer.h"

enum { PASSWORD_FILE_LIMIT = 64 * 1024 };

/* Gives a file's first line that is not blank, however it was saved, without the blanks around it.
 * With a `path` of NULL it gives $PLENUM_PASSWORD, or NULL if that is empty or not set.
 *
 * Errors: INVALID_ARGUMENT, naming the file. */
plenum_status password_read(const char *path, char **password);
/* The same for bytes that were read from `origin`. It wipes and frees them. */
plenum_status password_take(const char *origin, struct buffer *content, char **password);
/* Wipes it first. NULL is allowed. */
void password_free(char *password);

#endif
