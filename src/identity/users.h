/* The users file: for one realm, what checks each user's digests. It holds no password. */
#ifndef PLENUM_IDENTITY_USERS_H
#define PLENUM_IDENTITY_USERS_H

#include "identity/digest.h"

struct users;

/* Errors: INVALID_ARGUMENT, starting with "FILE:LINE: " where a line is at fault. */
plenum_status users_read(const char *path, struct users **users);
/* NULL is allowed. */
void users_free(struct users *users);

const char *users_realm(const struct users *users);
/* NULL for an unknown user. */
const struct digest_hex *users_secret(const struct users *users, const char *name,
                                      enum digest_algorithm algorithm);

/* Names in the order of the file. NULL after the last. */
const char *users_name(const struct users *users, size_t index);

/* Errors: INVALID_ARGUMENT, with the rule that it breaks. */
plenum_status users_check_name(const char *name);
plenum_status users_check_realm(const char *realm);

#endif
