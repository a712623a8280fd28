/* What the tests of strict sites share. All of it ends with the test. */
#ifndef PLENUM_TESTS_FIREWALL_PERIMETER_H
#define PLENUM_TESTS_FIREWALL_PERIMETER_H

#include "identity/lab_ca.h"
#include "sip/site.h"
#include "support/tinyproxy.h"

#define PROXY_TEST(name, count) TEST(name, .rows = count, .skip_if = tinyproxy_is_absent)

extern struct process *http_proxy;

/* Replaces any that runs, on the same port. Returns the designator's word for it. */
const char *start_http_proxy(const char *configuration);

const struct lab_files *certificate_for(const char *host);
/* The lines that give plenumd that certificate. */
const char *showing(const struct lab_files *files);

plenum_status try_to_connect(const char *designator);

/* Two federates join and exchange data. Returns one of them. */
plenum_rti *run_a_federation(const char *designator);

void send_text(int socket, const char *text);
/* Reads and drops all until the other end closes. */
void await_end(int socket);

#endif
