/* Keeps a user registered (RFC 3261 section 10), on an agent of its owner's, so that calls come
 * back on the same connection. All of this runs on that agent's thread.
 *
 * The refresh is also the keep-alive: it holds a NAT open, and mends what a restart of the
 * registrar or a new address has broken. */
#ifndef PLENUM_SIP_REGISTRATION_H
#define PLENUM_SIP_REGISTRATION_H

#include "sip/caller/errand.h"
#include "sip/caller/hops.h"

struct registration;

/* All but the passage is copied. */
struct registration_settings {
  struct server_uri domain;    /* the record is sip:USER@ this */
  const char *user, *password; /* the second may be NULL */
  const hop_list *hops;        /* from hops_find, less those that the agent has no transport for */
  const char *hop_name;        /* for TLS; NULL means the domain's host */
  struct passage *passage;     /* whose entrances the hops are, or NULL */
  endpoint own; /* the host and the port for Contact; each is found out if it is empty or 0 */
  double timeout_seconds;    /* for each answer; 0 means 5 */
  double keep_alive_seconds; /* the most between refreshes; 0 means 30 */

  /* Tells of the first success, of each after a failure, and of each failure, which the last error
   * explains: INVALID_CREDENTIALS, UNAUTHORIZED or CONNECTION_FAILED. It keeps trying regardless,
   * at growing intervals. This must not stop or free the registration. */
  void (*on_change)(void *context, plenum_status status);
  void *context;
};

/* `tls` is the agent's, or NULL. */
struct registration *registration_start(su_root_t *root, nta_agent_t *agent, struct sip_tls *tls,
                                        const struct registration_settings *settings);

/* Removes the record, and calls `on_stopped` with the context once that has ended either way,
 * which may be at once. That may free the registration, but not destroy the agent. */
void registration_stop(struct registration *registration, void (*on_stopped)(void *context));

/* At any time before the agent is destroyed. NULL is allowed. */
void registration_free(struct registration *registration);

/* The way to the registrar that is in use, for the owner's other requests. */
const struct outlet *registration_outlet(const struct registration *registration);

/* The contact that it registers, for the caller to free. */
char *registration_uri(const struct registration *registration);

/* Whether a request came from the registrar that holds the record, and on the connection that was
 * registered on if there is one. */
bool registration_brought(const struct registration *registration, nta_incoming_t *request);

#endif
