/* What the image's writer and reader share. docs/object-models.md gives the format. */
#ifndef PLENUM_FOM_IMAGE_H
#define PLENUM_FOM_IMAGE_H

#include "fom/datatype.h"
#include "fom/model.h"

enum { IMAGE_VERSION = 1 };

/* Small negative numbers stay small: 0, -1, 1, -2 become 0, 1, 2, 3. */
static inline uint64_t zigzag(int64_t number) {
  return number < 0 ? ~((uint64_t)number << 1) : (uint64_t)number << 1;
}

static inline int64_t unzigzag(uint64_t number) {
  return (int64_t)(number & 1 ? ~(number >> 1) : number >> 1);
}

#endif
