#include "sip/refusal.h"

#include "base/memory.h"

enum { SERVER_ERROR = 500, TOO_LARGE = 413 };

/* A full federation is 486, since 503 tells a proxy to avoid the whole server. */
static const struct refusal {
  plenum_status status;
  int code;
  bool reported; /* the code alone tells a caller this status */
} refusals[] = {
    {PLENUM_FEDERATION_EXECUTION_DOES_NOT_EXIST, 404, true},
    {PLENUM_LIMIT_EXCEEDED, 486, true},
    {PLENUM_LIMIT_EXCEEDED, TOO_LARGE, true},
    {PLENUM_NAME_NOT_FOUND, 404, false},
    {PLENUM_OBJECT_CLASS_NOT_DEFINED, 404, false},
    {PLENUM_ATTRIBUTE_NOT_DEFINED, 404, false},
    {PLENUM_INTERACTION_CLASS_NOT_DEFINED, 404, false},
    {PLENUM_FEDERATION_EXECUTION_ALREADY_EXISTS, 403, false},
    {PLENUM_FEDERATE_NAME_ALREADY_IN_USE, 403, false},
    {PLENUM_UNAUTHORIZED, 403, false},
    {PLENUM_INVALID_CREDENTIALS, 403, false},
    {PLENUM_INVALID_ARGUMENT, 400, false},
    {PLENUM_ILLEGAL_NAME, 400, false},
    {PLENUM_SAVE_IN_PROGRESS, 480, false},
    {PLENUM_RESTORE_IN_PROGRESS, 480, false},
    {PLENUM_NOT_CONNECTED, 503, false},
    {PLENUM_CONNECTION_FAILED, 503, false},
};

int refusal_code(plenum_status status) {
  for (size_t i = 0; i < COUNT_OF(refusals); i++)
    if (refusals[i].status == status)
      return refusals[i].code;
  return SERVER_ERROR;
}

plenum_status refusal_status(int code) {
  for (size_t i = 0; i < COUNT_OF(refusals); i++)
    if (refusals[i].code == code && refusals[i].reported)
      return refusals[i].status;
  return PLENUM_CONNECTION_FAILED;
}

bool refusal_is_passing(int code) {
  return code == 408 || code == 477 || code == 480 || code == 491 || (code >= 500 && code != 501);
}
