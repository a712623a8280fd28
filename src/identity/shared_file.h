/* Files that one account writes and another reads, and that two commands may change at once. */
#ifndef PLENUM_IDENTITY_SHARED_FILE_H
#define PLENUM_IDENTITY_SHARED_FILE_H

#include <plenum/status.h>
#include <plenum/types.h>
#include <sys/types.h>

/* Waits until nobody else is changing files in the folder. Closing `lock` ends the turn.
 *
 * Errors: INVALID_ARGUMENT, as below. */
plenum_status shared_folder_lock(const char *folder, int *lock);

/* Replaces a file in one step, keeping its owner, group, mode and access list. A new one gets
 * `mode`. `lock` is on its folder. */
plenum_status shared_file_write(int lock, const char *path, plenum_bytes content, mode_t mode);

#endif
