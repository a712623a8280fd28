#ifndef PLENUM_TOOLS_SETTLED_H
#define PLENUM_TOOLS_SETTLED_H

#include <plenum/path.h>

/* Whether it is decided which way best-effort data goes, in both directions. The focus's end of a
 * path opens last, and has done so once a round trip is known. */
static inline bool path_is_settled(const plenum_path *path) {
  bool is_open = path->udp == PLENUM_UDP_DIRECT || path->udp == PLENUM_UDP_RELAYED;
  return is_open ? path->round_trip > 0 : path->udp != PLENUM_UDP_OPENING;
}

#endif
