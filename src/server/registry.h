/* The names of a server's federations: the one thing that its workers share. */
#ifndef PLENUM_SERVER_REGISTRY_H
#define PLENUM_SERVER_REGISTRY_H

#include "rti/federation/focus.h"

struct registry;

struct registry *registry_new(void);
/* Its federations have been removed. */
void registry_free(struct registry *registry);

struct directory registry_directory(struct registry *registry);
size_t registry_count(struct registry *registry);

#endif
