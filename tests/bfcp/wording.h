/* BFCP's attributes as hex digits, and its messages as lines of text, without libre. */
#ifndef PLENUM_TESTS_BFCP_WORDING_H
#define PLENUM_TESTS_BFCP_WORDING_H

#include "base/bytes.h"
#include "support/federation/leftovers.h"

enum { HEADER_BYTES = 12 };
enum {
  FLOOR_REQUEST = 1,
  FLOOR_RELEASE = 2,
  REQUEST_QUERY = 3,
  USER_QUERY = 5,
  FLOOR_QUERY = 7,
  CHAIR_ACTION = 9,
  HELLO = 11,
  GOODBYE = 16
};

#define BENEFICIARY(id) kept_text("0204%04x", id)
#define FLOOR(id) kept_text("0404%04x", id)
#define REQUEST(id) kept_text("0604%04x", id)
#define BOTH(first, second) kept_text("%s%s", first, second)

/* A request's information is in brackets, text in quotes, and the receiver's own user id is "me":
 *
 *     FloorStatus floor=1 [#2 Granted floor=1 'myX' by=1 'A'] [#1 Pending floor=1 'myX' by=me]
 *     Error 6 'there is no floor 9, and none above it'
 */
const char *in_words(plenum_bytes message);
uint8_t acknowledgement_of(uint8_t primitive);

#endif
