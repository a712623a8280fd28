/* A federate's way to the focus: where its messages go, and how it waits for a reply. */
#ifndef PLENUM_RTI_FEDERATE_UPLINK_H
#define PLENUM_RTI_FEDERATE_UPLINK_H

#include "base/error.h"
#include "wire/lists.h"
#include "wire/message.h"

/* Lives inside whatever carries the messages, which fills in the first three members. */
struct uplink {
  struct queue *outbox;
  /* Sends what is in the outbox, and returns once more frames have been received. It fails with
   * NOT_CONNECTED if none ever will be. */
  plenum_status (*wait)(struct uplink *uplink);
  struct welcome welcome;

  bool has_best_effort; /* set whenever such data is declared, sent or heard */
  bool awaits_reply;
  struct buffer reply;
};

/* Sends a request and returns the focus's verdict. `reply`, which may be NULL, lasts until the next
 * call. */
plenum_status uplink_call(struct uplink *uplink, const struct message *request,
                          struct message *reply);

/* Its second half, for a request that the caller has written. */
plenum_status uplink_await_reply(struct uplink *uplink, struct message *reply);

/* Fails unless the frame is a reply that is awaited, or a message that may be skipped. */
plenum_status uplink_receive(struct uplink *uplink, plenum_bytes frame);

void uplink_free(struct uplink *uplink);

/* For a frame that a focus would not have sent. */
plenum_status unexpected_message(enum message_type type);

#endif
