/* A method that something other than the answerer serves. All of this runs on its thread. */
#ifndef PLENUM_SIP_ANSWERER_SERVICE_H
#define PLENUM_SIP_ANSWERER_SERVICE_H

#include "base/audit.h"
#include "sip/loop.h"

/* A request from outside any dialog that has been checked, and whose sender has been let in. */
struct served_request {
  nta_agent_t *agent;
  nta_incoming_t *transaction; /* the service's to answer and to destroy */
  const sip_t *message;
  struct principal who; /* its text lasts until `take` returns */
};

/* Lives inside its owner. */
struct sip_service {
  sip_method_t method;
  void (*start)(struct sip_service *service, struct sip_loop *loop);
  void (*take)(struct sip_service *service, const struct served_request *request);
  /* It sends its last words, and lets go of the loop and of all that is sofia-sip's. */
  void (*stop)(struct sip_service *service);
};

#endif
