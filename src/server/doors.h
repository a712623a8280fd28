/* The sockets that channels come in by: one for each address that SIP listens on. */
#ifndef PLENUM_SERVER_DOORS_H
#define PLENUM_SERVER_DOORS_H

#include "channel/socket.h"
#include "server/reactor.h"
#include "server/settings.h"

/* Lives inside its owner, which sets the first three members. */
struct doors {
  struct reactor *reactor;
  /* Takes the socket. */
  void (*welcome)(struct doors *doors, int socket, const char peer[PEER_NAME_CAPACITY],
                  bool may_be_sip);
  /* Returns whether it could free a descriptor. */
  bool (*make_room)(struct doors *doors);

  ARRAY(struct door *) all;
  ARRAY(uint16_t) ports; /* by SIP listener */
};

/* They are to be closed even if this fails. */
plenum_status doors_open(struct doors *doors, const struct server_settings *settings);
void doors_tick(struct doors *doors);
void doors_close(struct doors *doors);

#endif
