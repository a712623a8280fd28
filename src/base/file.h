/* Whole files. These return 0 or an errno value. */
#ifndef PLENUM_BASE_FILE_H
#define PLENUM_BASE_FILE_H

#include "base/buffer.h"

/* Appends a file to `out`. EFBIG if it has more than `limit` bytes. */
int file_read(const char *path, size_t limit, struct buffer *out);

/* Replaces a file, which only its owner can then read. A crash leaves the old one or the new,
 * and perhaps an unfinished file, which the next replacement in that folder removes. */
int file_replace(const char *path, plenum_bytes content);

/* Makes a folder and its parents, for the owner alone, unless it exists. */
int file_make_folder(const char *path);

#endif
