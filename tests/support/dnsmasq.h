/* dnsmasq on loopback. It asks no other server. */
#ifndef PLENUM_TESTS_DNSMASQ_H
#define PLENUM_TESTS_DNSMASQ_H

#include "support/process.h"

/* Waits until it serves. `records` has lines of dnsmasq.conf, such as "host-record=NAME,ADDRESS".
 */
struct process *dnsmasq_start(int port, const char *records);

/* For `.skip_if`. */
const char *dnsmasq_is_absent(void);

#endif
