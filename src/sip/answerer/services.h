/* The services that an answerer hosts. All of this runs on its thread. */
#ifndef PLENUM_SIP_ANSWERER_SERVICES_H
#define PLENUM_SIP_ANSWERER_SERVICES_H

#include "base/array.h"
#include "sip/answerer/service.h"

struct services {
  ARRAY(struct sip_service *) hosted;
  char *allowed; /* every method that is served, for Allow */
};

/* Any of the list may be NULL. */
void services_init(struct services *services, struct sip_service *const *list, size_t count);
void services_free(struct services *services);

void services_start(struct services *services, struct sip_loop *loop);
void services_stop(struct services *services);

/* NULL if none serves that method. */
struct sip_service *services_find(const struct services *services, sip_method_t method);

#endif
