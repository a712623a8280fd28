/* Passwords, which come from a file or the environment and never from a command line. */
#ifndef PLENUM_IDENTITY_PASSWORD_H
#define PLENUM_IDENTITY_PASSWORD_H

#include <plenum/status.h>

/* Gives a file's first line, however it was saved. With a `path` of NULL it gives
 * $PLENUM_PASSWORD, or NULL if that is not set.
 *
 * Errors: INVALID_ARGUMENT, naming the file. */
plenum_status password_read(const char *path, char **password);
/* Wipes it first. NULL is allowed. */
void password_free(char *password);

#endif
