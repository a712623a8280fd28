/* BFCP's messages (RFC 8855 section 5). codec.c is the only file that sees libre. */
#ifndef PLENUM_BFCP_CODEC_H
#define PLENUM_BFCP_CODEC_H

#include "base/buffer.h"
#include "base/error.h"

enum {
  FLOOR_CONTROL_VERSION = 2, /* the one for unreliable transports */
  MAX_DATAGRAM = 2048,
  MAX_FLOORS_IN_MESSAGE = 256,
  MAX_FLOOR_NAME = 128,
  MAX_ATTRIBUTE_TEXT = 253,
  MAX_UNKNOWN_ATTRIBUTES = 16
};

enum primitive {
  PRIMITIVE_FLOOR_REQUEST = 1,
  PRIMITIVE_FLOOR_RELEASE,
  PRIMITIVE_REQUEST_QUERY,
  PRIMITIVE_REQUEST_STATUS,
  PRIMITIVE_USER_QUERY,
  PRIMITIVE_USER_STATUS,
  PRIMITIVE_FLOOR_QUERY,
  PRIMITIVE_FLOOR_STATUS,
  PRIMITIVE_CHAIR_ACTION,
  PRIMITIVE_CHAIR_ACTION_ACK,
  PRIMITIVE_HELLO,
  PRIMITIVE_HELLO_ACK,
  PRIMITIVE_ERROR,
  PRIMITIVE_REQUEST_STATUS_ACK,
  PRIMITIVE_FLOOR_STATUS_ACK,
  PRIMITIVE_GOODBYE,
  PRIMITIVE_GOODBYE_ACK
};

enum request_status {
  REQUEST_PENDING = 1,
  REQUEST_GRANTED = 3,
  REQUEST_DENIED,
  REQUEST_CANCELLED,
  REQUEST_RELEASED,
  REQUEST_REVOKED
};

enum error_code {
  NO_ERROR,
  ERROR_NO_SUCH_CONFERENCE,
  ERROR_NO_SUCH_USER,
  ERROR_UNKNOWN_PRIMITIVE,
  ERROR_UNKNOWN_MANDATORY_ATTRIBUTE,
  ERROR_UNAUTHORIZED,
  ERROR_INVALID_FLOOR,
  ERROR_NO_SUCH_REQUEST,
  ERROR_ALREADY_REQUESTED,
  ERROR_UNPARSABLE = 10,
  ERROR_USE_DTLS,
  ERROR_UNSUPPORTED_VERSION,
  ERROR_INCORRECT_LENGTH,
  ERROR_GENERIC
};

/* Like failure(). The sentence becomes the Error's ERROR-INFO. */
#define floor_error(code, ...) (set_last_error(__VA_ARGS__), (enum error_code)(code))

struct floor_header {
  enum primitive primitive;
  bool is_response;
  uint32_t conference;
  uint16_t transaction, user;
};

/* What a participant sends. */
struct floor_message {
  uint16_t floors[MAX_FLOORS_IN_MESSAGE];
  size_t floor_count;
  bool has_request, has_beneficiary;
  uint16_t request, beneficiary;
  char note[MAX_ATTRIBUTE_TEXT + 1];
  uint8_t unknown[MAX_UNKNOWN_ATTRIBUTES]; /* mandatory ones, as an Error lists them */
  size_t unknown_count;
};

/* A FLOOR-REQUEST-INFORMATION. Text may be NULL, and is cut to fit. */
struct request_report {
  uint16_t request, floor;
  enum request_status status;
  uint16_t user; /* 0 to name none */
  const char *floor_name, *user_name, *remark;
};

/* What the server sends. What is zero is left out. */
struct floor_statement {
  struct floor_header header;
  uint16_t floor;
  const struct request_report *reports;
  size_t report_count;
  enum error_code error;
  plenum_bytes error_details;
  const char *explanation;
};

/* Returns false if the datagram is too short to have one. */
bool floor_header_read(plenum_bytes datagram, struct floor_header *header);
/* The datagram has a header. */
enum error_code floor_message_read(plenum_bytes datagram, struct floor_message *message);
/* Replaces what `out` holds. */
void floor_statement_write(struct buffer *out, const struct floor_statement *statement);

/* How much of UTF-8 text fits in `room` bytes without splitting a character. */
size_t length_that_fits(const char *text, size_t room);

/* An Error is never answered, whatever its flag says, or two servers could keep each other busy. */
static inline bool floor_header_is_response(const struct floor_header *header) {
  return header->is_response || header->primitive == PRIMITIVE_ERROR;
}

static inline struct floor_header response_to(struct floor_header request,
                                              enum primitive primitive) {
  request.primitive = primitive;
  request.is_response = true;
  return request;
}

#endif
