/* The policy file, which docs/roles.md describes. */
#ifndef PLENUM_SERVER_POLICY_FILE_H
#define PLENUM_SERVER_POLICY_FILE_H

#include "rti/policy.h"

/* A `path` of NULL gives no policy, which is NULL.
 *
 * Errors: INVALID_ARGUMENT, starting with "FILE:LINE: " where a line is at fault. */
plenum_status policy_file_read(const char *path, struct policy **policy);

#endif
