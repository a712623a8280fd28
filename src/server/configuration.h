/* plenumd's configuration file. */
#ifndef PLENUM_SERVER_CONFIGURATION_H
#define PLENUM_SERVER_CONFIGURATION_H

#include "base/buffer.h"
#include "base/log.h"
#include "server/settings.h"

/* It owns all its text. */
struct configuration {
  struct server_settings server;
  enum log_level log_level;
  char *policy_file, *audit_file; /* each may be NULL */
};

/* Gives the defaults, which listen on the default server's URI. */
void configuration_init(struct configuration *configuration);
void configuration_free(struct configuration *configuration);

/* Changes what the file sets. Not for two threads at once, since inih's options are global.
 *
 * Errors: INVALID_ARGUMENT, as "FILE:LINE: cause". */
plenum_status configuration_read(struct configuration *configuration, const char *path);

/* Replaces the URIs to listen on. */
void configuration_set_listen(struct configuration *configuration, const char *const *uris,
                              size_t count);

/* Writes every key with its value, in the form of the file. */
void configuration_print(const struct configuration *configuration, struct buffer *out);

#endif
