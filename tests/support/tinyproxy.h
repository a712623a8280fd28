/* tinyproxy on loopback, as an HTTP proxy. Ask it only for loopback, or have it refuse all. */
#ifndef PLENUM_TESTS_TINYPROXY_H
#define PLENUM_TESTS_TINYPROXY_H

#include "support/process.h"

/* Waits until it serves. `configuration` has further lines of tinyproxy.conf, such as "BasicAuth
 * USER PASSWORD" and "ConnectPort 443". Its standard output has the line of each request. */
struct process *tinyproxy_start(int port, const char *configuration);

/* For `.skip_if`. */
const char *tinyproxy_is_absent(void);

#endif
