/* Line editing on a terminal, with history and completion, while other output goes on. */
#ifndef PLENUM_TOOLS_EDITOR_H
#define PLENUM_TOOLS_EDITOR_H

#include "program.h"

struct editor;

/* Returns once standard input can be read, or false if the user or a signal has interrupted. */
typedef bool editor_wait(void *context);

struct editor *editor_new(struct command_session *session, editor_wait *wait, void *context);
void editor_free(struct editor *editor);

/* Returns a line that lasts until the next call. NULL at the end of input or on an interruption. */
const char *editor_read_line(struct editor *editor);

/* Takes a half-typed line off the screen so that something can be printed, and puts it back. */
void editor_hide(struct editor *editor);
void editor_show(struct editor *editor);

#endif
