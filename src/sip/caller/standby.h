/* A federate that waits to be called: it registers with its proxy, and takes the invitations of a
 * focus. It declines their stream, since whoever it tells will join by a call of its own. */
#ifndef PLENUM_SIP_STANDBY_H
#define PLENUM_SIP_STANDBY_H

#include "sip/designator.h"

struct standby;

/* The functions are called on another thread, and must not block. */
struct standby_settings {
  const struct designator *designator; /* has a user, and outlives the standby */
  /* Whose calls are taken, as the proxy asserts them: each a SIP URI, or only the user of one. */
  const char *const *callers;
  size_t caller_count;

  /* As in struct registration_settings. */
  void (*on_registration)(void *context, plenum_status status);
  /* The name is UTF-8 with no control character. LIMIT_EXCEEDED tells the focus that we are busy,
   * and any other failure that we cannot. */
  plenum_status (*on_call)(void *context, const char *federation, const char *caller);
  void (*on_refusal)(void *context, const char *reason);
  void *context;
};

/* Errors: INVALID_ARGUMENT. */
plenum_status standby_check_caller(const char *caller);

/* Errors: CONNECTION_FAILED, INVALID_LOCAL_SETTINGS_DESIGNATOR. */
plenum_status standby_start(const struct standby_settings *settings, struct standby **standby);
/* Removes the registration, and waits for that. */
void standby_stop(struct standby *standby);

#endif
