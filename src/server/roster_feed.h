/* The conference event package: from each worker's rosters to those who subscribe to them. */
#ifndef PLENUM_SERVER_ROSTER_FEED_H
#define PLENUM_SERVER_ROSTER_FEED_H

struct server;
struct sip_service;

/* For the answerer. It is freed after the answerer and the workers have stopped. */
struct sip_service *roster_service_new(struct server *server);
void roster_service_free(struct sip_service *service);

#endif
