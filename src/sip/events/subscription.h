/* One subscriber's dialog, and what it has been told. */
#ifndef PLENUM_SIP_EVENTS_SUBSCRIPTION_H
#define PLENUM_SIP_EVENTS_SUBSCRIPTION_H

#include "base/id_map.h"
#include "sip/answerer/service.h"
#include "sip/answerer/way_back.h"
#include "sip/events/notifier.h"
#include "sip/events/terms.h"

struct subscriptions {
  struct id_map by_id;
  uint64_t last_id;
  struct roster_source source;
  su_root_t *root;
};

/* Why a subscription ends. */
enum ending { NOT_ENDING, UNSUBSCRIBED, EXPIRED, DESTROYED, FORBIDDEN, TOO_LARGE, SERVER_STOPS };

struct subscription {
  struct subscriptions *all;
  uint64_t id;
  struct conference_name conference;
  char *identity, *host;
  sip_event_t *event;

  nta_agent_t *agent;
  nta_leg_t *leg;
  struct way_back way;
  sip_contact_t *contact;
  nta_incoming_t *first_request; /* until the focus has said whether it may */
  su_timer_t *expiry;
  unsigned seconds; /* that were last granted */
  su_time_t granted_at;

  json_t *roster;
  uint64_t roster_version;
  bool is_asking; /* for the one after that */
  json_t *told;   /* NULL if it is owed the full state */
  uint32_t document_version;
  nta_outgoing_t *notify; /* the one in flight */
  size_t notify_bytes;    /* of its body */
  enum ending ending;
  bool knows_of_end;
};

/* Takes the request and the conference's text. */
void subscription_open(struct subscriptions *all, const struct served_request *request,
                       struct conference_name conference, unsigned seconds);

/* The source's answer, of which the roster is taken. These may free the subscription. */
void subscription_update(struct subscription *subscription, json_t *roster, uint64_t version);
void subscription_refuse(struct subscription *subscription, plenum_status status,
                         const char *explanation);

/* Tells each subscriber that the server stops, without waiting for answers. */
void subscriptions_close(struct subscriptions *all);

#endif
