/* Where plenumd's log lines and audit records go. */
#ifndef PLENUM_TOOLS_PLENUMD_JOURNAL_H
#define PLENUM_TOOLS_PLENUMD_JOURNAL_H

#include <plenum/status.h>

#include "base/log.h"

/* Sends both to standard error. Call it before starting threads. */
void journal_start(enum log_level lowest);

/* Sends audit records to the end of a file from now on, unless `path` is NULL. Opening it again
 * follows a rotation. On failure they go where they went before. */
plenum_status journal_open_audit_file(const char *path);
/* Whether that would work. It makes no file. */
plenum_status journal_check_audit_file(const char *path);

#endif
