/* Which server a federate wants, and how to reach it. */
#ifndef PLENUM_SIP_DESIGNATOR_H
#define PLENUM_SIP_DESIGNATOR_H

#include <plenum/status.h>

#define DEFAULT_SERVER_URI "sip:127.0.0.1:5060"

struct designator {
  bool embedded;
  char *uri;      /* of the server, with no user part; NULL if embedded */
  char *proxy;    /* NULL if none */
  char *user;     /* NULL if none */
  double timeout; /* seconds to wait for the server to answer a request or accept the channel */
  size_t backlog_bytes; /* of callbacks waiting to be run, beyond which no more are read */
};

/* NULL or blank text means $PLENUM_SERVER, or else the default.
 *
 * Errors: INVALID_LOCAL_SETTINGS_DESIGNATOR. */
plenum_status designator_parse(const char *text, struct designator *designator);
void designator_free(struct designator *designator);

#endif
