/* Saves on the disk: one file each, with a version and a checksum, replaced atomically. */
#ifndef PLENUM_SERVER_STORAGE_H
#define PLENUM_SERVER_STORAGE_H

#include "rti/federation/focus.h"

/* Where saves go, for the caller to free: under `state_dir` or, if that is NULL, under the user's
 * own folder for state. NULL if there is neither. Nothing is made until something is saved. */
char *saves_folder(const char *state_dir);

/* The folder must outlast the storage. */
struct storage storage_in(char *folder);

/* The file of a save, for the caller to free. Whatever the names are, it lies in `folder`. */
char *save_path(const char *folder, const char *federation, const char *label);

#endif
