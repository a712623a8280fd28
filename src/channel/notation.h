/* Port ranges and DSCP marks as people write them, in a designator and in plenumd's file alike.
 * Errors are INVALID_ARGUMENT, and say what was expected. */
#ifndef PLENUM_CHANNEL_NOTATION_H
#define PLENUM_CHANNEL_NOTATION_H

#include "channel/udp/terms.h"

/* FIRST-LAST, or one port. */
plenum_status port_range_parse(const char *text, struct port_range *range);

/* A decimal number, or the name of a per-hop behaviour in any case. */
plenum_status dscp_parse(const char *text, size_t *dscp);

#endif
