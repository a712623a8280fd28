/* The NOTIFY that brings a subscriber up to date. */
#ifndef PLENUM_SIP_EVENTS_NOTIFICATION_H
#define PLENUM_SIP_EVENTS_NOTIFICATION_H

#include "sip/events/subscription.h"

/* Sends it as the subscription's one in flight. Returns false if it cannot. */
bool notification_send(struct subscription *subscription, nta_response_f *on_response);

/* Whether the last one's size may be why it failed with that status. */
bool notification_was_too_large(const struct subscription *subscription, int status);

#endif
