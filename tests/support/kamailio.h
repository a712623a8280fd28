/* Kamailio with deploy/kamailio.cfg, on free loopback ports. It looks up no name. */
#ifndef PLENUM_TESTS_KAMAILIO_H
#define PLENUM_TESTS_KAMAILIO_H

#include "support/process.h"

#define KAMAILIO_REALM "plenum"

struct kamailio_settings {
  const char *focus; /* plenumd's URI; NULL if it registers, as user "plenumd" */
  /* WORDS(name, password, ...). With NULL nobody is challenged. A user is asserted as
   * sip:NAME@plenum. */
  const char *const *users;
  const char *certificate, *key, *ca; /* all or none; they turn on TLS */
  const char *const *arguments;       /* more of them, such as --modparam=...; may be NULL */
  int port, tls_port;                 /* 0 for a free one */
};

struct kamailio {
  struct process *process;
  int port, tls_port;
  char *udp, *tcp, *tls; /* sip:127.0.0.1:PORT;transport=udp, the same for tcp, and sips:... */
};

/* Waits until it serves. */
struct kamailio *kamailio_start(struct kamailio_settings settings);
void kamailio_stop(struct kamailio *kamailio);

/* For `.skip_if`. */
const char *kamailio_is_absent(void);

#endif
