/* Lines of text as people and their editors save them. */
#ifndef PLENUM_IDENTITY_TEXT_FILE_H
#define PLENUM_IDENTITY_TEXT_FILE_H

#include <plenum/status.h>

#include "base/buffer.h"

/* Turns UTF-16 into UTF-8, and drops a byte-order mark. `origin` names the bytes in a message.
 *
 * Errors: INVALID_ARGUMENT. */
plenum_status text_file_decode(const char *origin, struct buffer *content);
/* Reads a file into an empty buffer and does the same. The caller frees it in any case. */
plenum_status text_file_read(const char *path, size_t limit, struct buffer *content);

/* Cuts off a line, which may end in LF, CRLF or CR. NULL after the last. */
char *text_file_next_line(char **rest);

/* Blanks are spaces, tabs, and the no-break spaces that come with text pasted from a web page.
 * These cut the text in place, and skip the blanks around what they return. */
char *text_trim(char *text);
char *text_cut_first_word(char **text);
char *text_cut_last_word(char **text);
bool text_is_trimmed(const char *text);

#endif
