#include "bfcp/codec.h"

#include <re.h>
#include <stdio.h>

enum {
  HEADER_SIZE = 12,
  VERSION_SHIFT = 5,
  RESPONSE_FLAG = 0x10,
  FRAGMENT_FLAG = 0x08,
  /* With MAX_FLOOR_NAME, these keep a report within the 255 bytes of a grouped attribute. */
  MAX_USER_NAME = 54,
  MAX_REMARK = 42
};

bool floor_header_read(plenum_bytes datagram, struct floor_header *header) {
  const uint8_t *at = datagram.data;
  if (datagram.size < HEADER_SIZE)
    return false;
  *header = (struct floor_header){.is_response = at[0] & RESPONSE_FLAG,
                                  .primitive = at[1],
                                  .conference = (uint32_t)load_big_endian(at + 4, 4),
                                  .transaction = (uint16_t)load_big_endian(at + 8, 2),
                                  .user = (uint16_t)load_big_endian(at + 10, 2)};
  return true;
}

/* libre does not tell these faults apart, and each has a code of its own. */
static enum error_code check_framing(plenum_bytes datagram) {
  const uint8_t *at = datagram.data;
  size_t stated = HEADER_SIZE + 4 * load_big_endian(at + 2, 2);
  if (at[0] >> VERSION_SHIFT != FLOOR_CONTROL_VERSION)
    return floor_error(ERROR_UNSUPPORTED_VERSION, "BFCP over UDP is version %d, not %d",
                       FLOOR_CONTROL_VERSION, at[0] >> VERSION_SHIFT);
  if (at[0] & FRAGMENT_FLAG)
    return floor_error(ERROR_UNPARSABLE, "a request must come whole, not in fragments");
  if (stated != datagram.size)
    return floor_error(ERROR_INCORRECT_LENGTH, "the header says %zu bytes, and %zu came", stated,
                       datagram.size);
  return NO_ERROR;
}

/* Returns true, to stop, at one floor too many. */
static bool take_attribute(const struct bfcp_attr *attribute, void *argument) {
  struct floor_message *message = argument;
  if (attribute->type == BFCP_FLOOR_ID) {
    if (message->floor_count == MAX_FLOORS_IN_MESSAGE)
      return true;
    message->floors[message->floor_count++] = attribute->v.floorid;
  } else if (attribute->type == BFCP_FLOOR_REQUEST_ID) {
    message->has_request = true;
    message->request = attribute->v.floorreqid;
  } else if (attribute->type == BFCP_BENEFICIARY_ID) {
    message->has_beneficiary = true;
    message->beneficiary = attribute->v.beneficiaryid;
  } else if (attribute->type == BFCP_PART_PROV_INFO) {
    snprintf(message->note, sizeof message->note, "%s", attribute->v.partprovinfo);
  }
  return false;
}

static enum error_code take_attributes(const struct bfcp_msg *decoded,
                                       struct floor_message *message) {
  _Static_assert(sizeof message->unknown == sizeof decoded->uma.typev, "libre lists as many");
  message->unknown_count = decoded->uma.typec;
  memcpy(message->unknown, decoded->uma.typev, sizeof message->unknown);
  if (message->unknown_count)
    return floor_error(ERROR_UNKNOWN_MANDATORY_ATTRIBUTE, "a mandatory attribute is unknown");
  if (bfcp_msg_attr_apply(decoded, take_attribute, message))
    return floor_error(ERROR_GENERIC, "a message may name %d floors at most",
                       MAX_FLOORS_IN_MESSAGE);
  return NO_ERROR;
}

enum error_code floor_message_read(plenum_bytes datagram, struct floor_message *message) {
  *message = (struct floor_message){0};
  enum error_code error = check_framing(datagram);
  if (error)
    return error;
  struct mbuf bytes = {
      .buf = (uint8_t *)datagram.data, .size = datagram.size, .end = datagram.size};
  struct bfcp_msg *decoded = NULL;
  if (bfcp_msg_decode(&decoded, &bytes) != 0)
    return floor_error(ERROR_UNPARSABLE, "an attribute is malformed or cut short");
  error = take_attributes(decoded, message);
  mem_deref(decoded);
  return error;
}

size_t length_that_fits(const char *text, size_t room) {
  size_t length = strnlen(text, room);
  while (length && (text[length] & 0xc0) == 0x80)
    length--;
  return length;
}

/* libre leaves out an attribute whose value is NULL, and lets a length overflow. */
static char *cut(const char *text, size_t room) {
  return text ? copy_bytes(text, length_that_fits(text, room)) : NULL;
}

static int put_user(struct mbuf *out, void *argument) {
  const struct request_report *report = argument;
  if (!report->user)
    return 0;
  char *name = cut(report->user_name, MAX_USER_NAME);
  int error = bfcp_attrs_encode(out, 1, BFCP_BENEFICIARY_INFO, 1, &report->user,
                                BFCP_USER_DISP_NAME, 0, name);
  free(name);
  return error;
}

static int put_report(struct mbuf *out, const struct request_report *report) {
  struct bfcp_reqstatus status = {.status = (enum bfcp_reqstat)report->status};
  struct bfcp_encode user = {put_user, (void *)report};
  char *remark = cut(report->remark, MAX_REMARK), *name = cut(report->floor_name, MAX_FLOOR_NAME);
  /* clang-format off */
  int error = bfcp_attrs_encode(out, 1,
      BFCP_FLOOR_REQ_INFO, 3, &report->request,
        BFCP_OVERALL_REQ_STATUS, 2, &report->request,
          BFCP_REQUEST_STATUS, 0, &status,
          BFCP_STATUS_INFO, 0, remark,
        BFCP_FLOOR_REQ_STATUS, 1, &report->floor,
          BFCP_STATUS_INFO, 0, name,
        BFCP_ENCODE_HANDLER, 0, &user);
  /* clang-format on */
  free(remark);
  free(name);
  return error;
}

static int put_capabilities(struct mbuf *out) {
  enum bfcp_prim primitives[BFCP_GOODBYE_ACK];
  enum bfcp_attrib attributes[BFCP_OVERALL_REQ_STATUS];
  struct bfcp_supprim known_primitives = {primitives, 0};
  struct bfcp_supattr known_attributes = {attributes, 0};
  for (enum bfcp_prim each = BFCP_FLOOR_REQUEST; each <= BFCP_GOODBYE_ACK; each++)
    if (each != BFCP_CHAIR_ACTION && each != BFCP_CHAIR_ACTION_ACK)
      primitives[known_primitives.primc++] = each;
  for (enum bfcp_attrib each = BFCP_BENEFICIARY_ID; each <= BFCP_OVERALL_REQ_STATUS; each++)
    attributes[known_attributes.attrc++] = each;
  return bfcp_attrs_encode(out, 2, BFCP_SUPPORTED_PRIMS, 0, &known_primitives, BFCP_SUPPORTED_ATTRS,
                           0, &known_attributes);
}

static int put_error(struct mbuf *out, const struct floor_statement *statement) {
  struct bfcp_errcode code = {(enum bfcp_err)statement->error,
                              (uint8_t *)statement->error_details.data,
                              statement->error_details.size};
  char *explanation = cut(statement->explanation, MAX_ATTRIBUTE_TEXT);
  int error = bfcp_attrs_encode(out, 2, BFCP_ERROR_CODE, 0, &code, BFCP_ERROR_INFO, 0, explanation);
  free(explanation);
  return error;
}

static int put_attributes(struct mbuf *out, void *argument) {
  const struct floor_statement *statement = argument;
  if (statement->header.primitive == PRIMITIVE_HELLO_ACK)
    return put_capabilities(out);
  if (statement->header.primitive == PRIMITIVE_ERROR)
    return put_error(out, statement);
  int error =
      bfcp_attrs_encode(out, 1, BFCP_FLOOR_ID, 0, statement->floor ? &statement->floor : NULL);
  for (size_t i = 0; !error && i < statement->report_count; i++)
    error = put_report(out, &statement->reports[i]);
  return error;
}

void floor_statement_write(struct buffer *out, const struct floor_statement *statement) {
  const struct floor_header *header = &statement->header;
  struct mbuf bytes;
  mbuf_init(&bytes);
  struct bfcp_encode attributes = {put_attributes, (void *)statement};
  /* It fails only for want of memory, and the message is then as good as lost on the way. */
  int error =
      bfcp_msg_encode(&bytes, FLOOR_CONTROL_VERSION, header->is_response,
                      (enum bfcp_prim)header->primitive, header->conference, header->transaction,
                      header->user, 1, BFCP_ENCODE_HANDLER, 0, &attributes);
  out->size = 0;
  buffer_append(out, bytes.buf, error ? 0 : bytes.end);
  mbuf_reset(&bytes);
}
