/* A federate of the C API, for tests of how it reaches its server. */
#ifndef PLENUM_TESTS_SIP_FEDERATE_H
#define PLENUM_TESTS_SIP_FEDERATE_H

#include <plenum/plenum.h>

#include "sip/caller/scene.h"

#define TRUSTING_THE_PROXY "[identity]\ntrusted_proxies = 127.0.0.1\n"

extern plenum_rti *rti;

/* Replaces `rti`. */
plenum_status connect_to(const char *designator);
/* Creates federation F and joins it as A. */
void create_and_join(void);
/* Returns why the connection was lost, or NULL if it outlasts the wait. */
const char *await_loss(double seconds);

/* The configuration of a plenumd that knows tower's password. */
const char *knowing_tower(void);
/* The settings that a federate needs to be tower. */
const char *as_tower(void);

#endif
