/* Two sessions against a server inside this process. */
#ifndef PLENUM_TESTS_COMMAND_FEDERATES_H
#define PLENUM_TESTS_COMMAND_FEDERATES_H

#include "base/text.h"
#include "command/command.h"
#include "support/suite.h"

struct federate {
  struct command_session *session;
  struct buffer heard; /* every callback so far, a line each */
};

extern struct federate a, b;

/* Returns the result as text, or the status and the message. It lasts until the next call. */
const char *say(struct federate *federate, const char *line);

#define gives(federate, line, expected) ck_assert_str_eq(say(&(federate), line), expected)
#define does(federate, line) gives(federate, line, "")
#define fails(federate, line, part) assert_contains(say(&(federate), line), part)

/* Waits for a callback of the kind that `expected` starts with, and checks that it was that. */
void hears(struct federate *federate, const char *expected);

void start(struct federate *federate);
/* A has registered `one`, and B has discovered it. Both publish all attributes. */
void set_up(void);
void tear_down(void);

#endif
