#include "server/floor_control.h"

plenum_status floor_control_start(struct server *server, const struct server_settings *settings) {
  (void)server, (void)settings;
  return PLENUM_OK;
}

void floor_control_stop(struct server *server) {
  (void)server;
}
