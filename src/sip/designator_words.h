/* The syntax of a designator: at most one server, and key=value settings. */
#ifndef PLENUM_SIP_DESIGNATOR_WORDS_H
#define PLENUM_SIP_DESIGNATOR_WORDS_H

#include <plenum/status.h>

#define NAMED_TWICE "the designator names its server more than once"
#define TURN_PASSWORD_VARIABLE "PLENUM_TURN_PASSWORD"
#define HTTP_PROXY_PASSWORD_VARIABLE "PLENUM_HTTP_PROXY_PASSWORD"
#define INVALID PLENUM_INVALID_LOCAL_SETTINGS_DESIGNATOR

enum key {
  PROXY,
  USER,
  PASSWORD_FILE,
  CA,
  CERTIFICATE,
  KEY,
  NAMESERVER,
  TIMEOUT,
  KEEP_ALIVE,
  SESSION_EXPIRES,
  BACKLOG,
  UDP,
  UDP_PORTS,
  STUN,
  TURN,
  TURN_USER,
  TURN_PASSWORD_FILE,
  DSCP,
  HTTP_PROXY,
  HTTP_PROXY_USER,
  HTTP_PROXY_PASSWORD_FILE,
  CRC_ADDRESS,
  CRC_HOST,
  CRC_PORT,
  KEY_COUNT
};

extern const char *const designator_keys[KEY_COUNT];

/* Each is NULL until it is given. */
struct words {
  char *server;
  char *values[KEY_COUNT];
};

/* The words are to be freed either way. Errors: INVALID_LOCAL_SETTINGS_DESIGNATOR. */
plenum_status words_read(const char *text, struct words *words);
/* What words_read would make the same words of, for the caller to free. */
char *words_write(const struct words *words);
void words_free(struct words *words);

#endif
