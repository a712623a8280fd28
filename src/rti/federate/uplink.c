#include "rti/federate/uplink.h"

plenum_status unexpected_message(enum message_type type) {
  return failure(PLENUM_RTI_INTERNAL_ERROR,
                 "the server sent a message of type %u (%s) that is malformed or out of turn", type,
                 message_name(type));
}

static plenum_status check_size(const struct uplink *uplink, const struct message *request) {
  size_t size = request->tag.size + request->names.size + bytes_of_text(request->name).size +
                bytes_of_text(request->text).size;
  if (size > uplink->welcome.update_bytes)
    return failure(PLENUM_LIMIT_EXCEEDED,
                   "%zu bytes of tag and names is over the server's limit of %ju for one message",
                   size, (uintmax_t)uplink->welcome.update_bytes);
  return PLENUM_OK;
}

plenum_status uplink_call(struct uplink *uplink, const struct message *request,
                          struct message *reply) {
  TRY(check_size(uplink, request));
  message_write(uplink->outbox, request);
  return uplink_await_reply(uplink, reply);
}

plenum_status uplink_await_reply(struct uplink *uplink, struct message *reply) {
  uplink->awaits_reply = true;
  while (uplink->awaits_reply)
    TRY(uplink->wait(uplink));

  struct message answer;
  if (!message_read(buffer_bytes(&uplink->reply), &answer))
    return unexpected_message(MESSAGE_REPLY);
  if (answer.code != PLENUM_OK)
    return failure(answer.code, "%s", answer.text ? answer.text : "the server gave no reason");
  if (reply)
    *reply = answer;
  return PLENUM_OK;
}

plenum_status uplink_receive(struct uplink *uplink, plenum_bytes frame) {
  enum message_type type = frame_type(frame);
  if (type >= MESSAGE_FIRST_OPTIONAL)
    return PLENUM_OK;
  if (type != MESSAGE_REPLY || !uplink->awaits_reply)
    return unexpected_message(type);
  uplink->awaits_reply = false;
  uplink->reply.size = 0;
  buffer_append(&uplink->reply, frame.data, frame.size);
  return PLENUM_OK;
}

void uplink_free(struct uplink *uplink) {
  buffer_free(&uplink->reply);
}
