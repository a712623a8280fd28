/* The server of a test, and how federates find it. */
#ifndef PLENUM_TESTS_VENUE_H
#define PLENUM_TESTS_VENUE_H

#include "server/settings.h"

/* Seconds after which a wait for what should come at once fails its test. */
enum { PATIENCE = 20 };

/* The settings of the server that runs inside the test. Change them before it starts. */
struct server_settings *venue_settings(void);

/* Starts that server at a URI other than sip:127.0.0.1:0, and returns the URI that it has. */
const char *open_venue(const char *uri);
void close_venue(void);

/* Sends later federates elsewhere, as to a plenumd or to "embedded:". */
void use_designator(const char *designator);
/* What the next federate connects to. */
const char *next_designator(void);

/* Waits for a line of the server's log that has `part` in it, after the line that it last returned.
 * A line starts with its level: "warning: lost ...". */
const char *await_log(const char *part);
size_t count_in_log(const char *part);

#endif
