/* Which server a federate wants, and how to reach it. */
#ifndef PLENUM_SIP_DESIGNATOR_H
#define PLENUM_SIP_DESIGNATOR_H

#include "channel/tunnel.h"
#include "channel/udp/terms.h"
#include "sip/address.h"

#define DEFAULT_SERVER_URI "sip:127.0.0.1:5060"

/* When a UDP path is opened. */
enum udp_use { UDP_WHEN_NEEDED, UDP_AT_ONCE, UDP_NEVER };

/* Text that was not given is NULL. */
struct designator {
  bool embedded;
  char *uri; /* of the server, with no user part; NULL if embedded */
  char *proxy;
  char *user, *password_file;
  char *password; /* from designator_take_credentials */
  char *ca, *certificate, *key;
  endpoint *nameserver;
  struct tunnel *http_proxy;
  enum udp_use udp_use;
  struct udp_settings udp; /* its mark is also the channel's */
  char *turn_password_file, *http_proxy_password_file;
  double timeout;    /* seconds to wait for the server to answer a request or accept the channel */
  double keep_alive; /* seconds between signs of life in a quiet call */
  unsigned long session_expires; /* the session interval to ask for, in seconds */
  size_t backlog_bytes;          /* of callbacks waiting to be run, beyond which no more are read */
};

/* NULL or blank text means $PLENUM_SERVER, or else the default. It opens no file.
 *
 * Errors: INVALID_LOCAL_SETTINGS_DESIGNATOR. */
plenum_status designator_parse(const char *text, struct designator *designator);
void designator_free(struct designator *designator);

/* A `user` replaces the designator's. With a `password` of NULL, a user gets the one in the
 * designator's file, or else in $PLENUM_PASSWORD, or else none. It also reads the passwords for
 * TURN and the HTTP proxy.
 *
 * Errors: INVALID_LOCAL_SETTINGS_DESIGNATOR. */
plenum_status designator_take_credentials(struct designator *designator, const char *user,
                                          const char *password);

/* Makes whole a text that parses, so that it means the same whatever $PLENUM_SERVER then is. The
 * caller frees it. */
char *designator_spell_out(const char *text);

#endif
