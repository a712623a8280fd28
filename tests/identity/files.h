/* Files in the scratch folder. */
#ifndef PLENUM_TESTS_IDENTITY_FILES_H
#define PLENUM_TESTS_IDENTITY_FILES_H

#include <sys/stat.h>

#include "base/text.h"
#include "support/suite.h"

#define LITERAL(literal)                                                                           \
  { literal, sizeof(literal) - 1 }

/* Each returns the path. */
const char *saved_bytes(plenum_bytes content);
const char *saved_text(const char *content);

struct stat status_of(const char *path);

#endif
