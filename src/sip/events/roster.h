/* What a subscriber is told of a federation, keyed so that two states are quick to compare:
 *
 *   {"users": {FEDERATE: {"chair": BOOLEAN, "identity": NAME}},
 *    "sidebars": {URI-PARAMETERS: {"name": NAME, "kind": KIND, "users": {FEDERATE: DIRECTION}}}} */
#ifndef PLENUM_SIP_EVENTS_ROSTER_H
#define PLENUM_SIP_EVENTS_ROSTER_H

#include <jansson.h>

/* Takes what focus_describe gives. */
json_t *roster_from_description(const json_t *description);

static inline const char *member_text(const json_t *object, const char *key) {
  return json_string_value(json_object_get(object, key));
}

#endif
