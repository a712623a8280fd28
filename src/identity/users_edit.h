/* Changes to a users file. Each is whole or not made, keeps every other line, and waits for any
 * other change to end. */
#ifndef PLENUM_IDENTITY_USERS_EDIT_H
#define PLENUM_IDENTITY_USERS_EDIT_H

#include <plenum/status.h>

#define USERS_DEFAULT_REALM "plenum"

/* Adds a user or changes the password, and starts the file if it is absent or empty. `realm` is
 * NULL for the file's own, or else the default. `existed` may be NULL.
 *
 * Errors: INVALID_ARGUMENT. */
plenum_status users_add(const char *path, const char *realm, const char *name, const char *password,
                        bool *existed);
/* Errors: INVALID_ARGUMENT, also for a user who is not there. */
plenum_status users_remove(const char *path, const char *name);

#endif
