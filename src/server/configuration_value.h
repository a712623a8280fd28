/* The kinds of value that a configuration's keys have, as text and in memory. */
#ifndef PLENUM_SERVER_CONFIGURATION_VALUE_H
#define PLENUM_SERVER_CONFIGURATION_VALUE_H

#include "base/buffer.h"
#include "base/error.h"

#define KIB ((size_t)1 << 10)
#define MIB (KIB << 10)
#define GIB (MIB << 10)

enum kind {
  /* size_t */
  COUNT,
  SIZE,
  DURATION,
  MARK,
  /* char *, which is NULL for an empty value */
  TEXT,
  PATH,
  SERVER_URI,
  HOST,
  /* word_list, which each line with the key adds to */
  URIS,
  PROXIES,
  /* bool, enum log_level, enum client_certificates and struct port_range */
  SWITCH,
  LEVEL,
  CERTIFICATES,
  PORTS
};

struct key {
  const char *section, *name;
  enum kind kind;
  size_t offset;
  size_t least, most; /* of a number */
};

static inline bool key_is_list(const struct key *key) {
  return key->kind == URIS || key->kind == PROXIES;
}

/* A relative path starts from the folder of `file`. Errors: INVALID_ARGUMENT. */
plenum_status key_read(const struct key *key, const char *file, const char *value, void *member);
void key_print(const struct key *key, const void *member, struct buffer *out);
/* Frees what the member owns, and leaves it empty. */
void key_clear(const struct key *key, void *member);

#endif
