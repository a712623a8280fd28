/* The conference event package: from each worker's rosters to those who subscribe to them. */
#ifndef PLENUM_SERVER_ROSTER_FEED_H
#define PLENUM_SERVER_ROSTER_FEED_H

struct server;
struct sip_service;
struct worker;

/* For the answerer. It is freed after the answerer and the workers have stopped. */
struct sip_service *roster_service_new(struct server *server);
void roster_service_free(struct sip_service *service);

/* On the worker's thread: answers the subscriptions whose rosters have changed. */
void roster_feeds_tick(struct worker *worker);
void roster_feeds_free(struct worker *worker);

#endif
