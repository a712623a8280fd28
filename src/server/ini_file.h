/* INI files as people and their editors write them. */
#ifndef PLENUM_SERVER_INI_FILE_H
#define PLENUM_SERVER_INI_FILE_H

#include <plenum/status.h>

/* The value is UTF-8, and has lost its quotes and its trailing comment. */
struct ini_entry {
  const char *section, *key, *value;
  int line;
};

typedef plenum_status ini_entry_handler(void *context, const struct ini_entry *entry);

/* Stops at the first fault, its own or the handler's, and puts "FILE:LINE: " before the message.
 *
 * Errors: INVALID_ARGUMENT. */
plenum_status ini_file_read(const char *path, ini_entry_handler *handler, void *context);

/* Without the blanks at either end, for the caller to free. */
char *ini_copy_trimmed(const char *text, size_t length);
/* Takes yes or no, in any of their usual spellings. */
plenum_status ini_read_switch(const char *value, bool *is_on);

#endif
