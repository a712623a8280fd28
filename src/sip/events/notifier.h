/* The conference event package (RFC 4575, RFC 6665), as a service of the answerer.
 *
 * It asks for one roster at a time for each subscription, and for the next only once the last has
 * been delivered. So a slow subscriber has nothing queued for it, and its changes come together. */
#ifndef PLENUM_SIP_EVENTS_NOTIFIER_H
#define PLENUM_SIP_EVENTS_NOTIFIER_H

#include <jansson.h>
#include <plenum/status.h>
#include <stdint.h>

#include "base/audit.h"

struct notifier;
struct sip_service;

/* To be answered once, as soon as the roster's version is not `known_version`, or at once if that
 * is 0. */
struct roster_question {
  uint64_t subscription, known_version;
  const char *federation;
  struct principal who;
};

struct roster_answer {
  uint64_t subscription, version;
  json_t *description; /* from focus_describe, or NULL with a status and an explanation */
  plenum_status status;
  char *explanation;
};

/* Called on the answerer's thread. A question's text lasts until they return. */
struct roster_source {
  void *context;
  void (*ask)(void *context, const struct roster_question *question);
  void (*withdraw)(void *context, const struct roster_question *question);
};

struct subscription_limits {
  size_t in_all;
  size_t per_subscriber; /* for an identity, or for a host if there is none */
};

struct notifier *notifier_new(struct roster_source source, struct subscription_limits limits);
/* Its answerer has stopped. */
void notifier_free(struct notifier *notifier);

struct sip_service *notifier_service(struct notifier *notifier);
struct notifier *notifier_of(struct sip_service *service);

/* Any thread may answer. It takes the description and the explanation. */
void notifier_answer(struct notifier *notifier, struct roster_answer answer);

#endif
