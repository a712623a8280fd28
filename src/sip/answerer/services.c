#include "sip/answerer/services.h"

#include "base/buffer.h"

void services_init(struct services *services, struct sip_service *const *list, size_t count) {
  struct buffer allowed = {0};
  buffer_print(&allowed, "INVITE, ACK, BYE, CANCEL, OPTIONS, UPDATE, REFER");
  for (size_t i = 0; i < count; i++) {
    if (!list[i])
      continue;
    array_push(&services->hosted, list[i]);
    buffer_print(&allowed, ", %s", sip_method_name(list[i]->method, ""));
  }
  services->allowed = buffer_take_text(&allowed);
}

void services_free(struct services *services) {
  array_free(&services->hosted);
  free(services->allowed);
}

void services_start(struct services *services, struct sip_loop *loop) {
  ARRAY_EACH (service, &services->hosted)
    (*service)->start(*service, loop);
}

void services_stop(struct services *services) {
  ARRAY_EACH (service, &services->hosted)
    (*service)->stop(*service);
}

struct sip_service *services_find(const struct services *services, sip_method_t method) {
  ARRAY_EACH (service, &services->hosted)
    if ((*service)->method == method)
      return *service;
  return NULL;
}
