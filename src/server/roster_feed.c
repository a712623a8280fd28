#include "server/roster_feed.h"

#include <stddef.h>

struct sip_service *roster_service_new(struct server *server) {
  (void)server;
  return NULL;
}

void roster_service_free(struct sip_service *service) {
  (void)service;
}
