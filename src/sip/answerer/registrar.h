/* The focus's own registration, by which a proxy finds it. */
#ifndef PLENUM_SIP_ANSWERER_REGISTRAR_H
#define PLENUM_SIP_ANSWERER_REGISTRAR_H

#include "sip/answerer/outbound.h"
#include "sip/caller/registration.h"

/* All zeros is one with which nothing is registered. */
struct registrar {
  struct server_uri domain;
  struct listener *listener;
  hop_list hops; /* that the listener can reach */
  struct registration *registration;
  void (*on_left)(struct registrar *registrar);
};

/* It may block on DNS. `domain` may be NULL. Errors: INVALID_ARGUMENT. */
plenum_status registrar_find(struct registrar *registrar, const struct answerer *answerer,
                             const char *domain);
void registrar_free(struct registrar *registrar);

/* These run on the answerer's thread, while the listeners are open. */
void registrar_join(struct registrar *registrar);
/* `on_left` runs when the record has been removed or could not be, which may be at once. */
void registrar_leave(struct registrar *registrar, void (*on_left)(struct registrar *));
void registrar_forget(struct registrar *registrar);

#endif
