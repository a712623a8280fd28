/* plenumd's command line. */
#ifndef PLENUM_PLENUMD_OPTIONS_H
#define PLENUM_PLENUMD_OPTIONS_H

#include "server/configuration.h"

struct options {
  const char *config, *state_dir;
  ARRAY(const char *) listen;
  bool check, insecure, help, version;
};

extern const char options_help[];

/* They are to be freed even if this fails. Errors: INVALID_ARGUMENT. */
plenum_status options_parse(int count, char **arguments, struct options *options);
void options_free(struct options *options);

/* Reads the file that they name, if any, and then lets the flags override it. */
plenum_status options_apply(const struct options *options, struct configuration *configuration);

#endif
