/* Rosters as application/conference-info+xml (RFC 4575). */
#ifndef PLENUM_SIP_EVENTS_DOCUMENT_H
#define PLENUM_SIP_EVENTS_DOCUMENT_H

#include <stdint.h>

#include "sip/events/roster.h"

#define CONFERENCE_INFO_TYPE "application/conference-info+xml"

/* A conference's URI, as its subscriber knows it. */
struct conference_name {
  const char *scheme;
  char *federation;
  char *authority; /* HOST[:PORT] */
};

/* What changed from one roster to the next: all of it if `before` is NULL, and that the conference
 * is gone if `after` is. The caller frees the result. */
char *document_write(const struct conference_name *conference, uint32_t version, json_t *before,
                     json_t *after);

#endif
