/* Messages in timestamp order: holding each for a constrained member until it is due, and
 * remembering where it went for as long as it can be retracted. */
#ifndef PLENUM_RTI_FEDERATION_TIMED_H
#define PLENUM_RTI_FEDERATION_TIMED_H

#include "rti/federation/state.h"

/* A frame, shared by the queues that hold it. */
struct parcel {
  size_t holders, size;
  uint8_t frame[];
};

/* Its keys are the time, a number made from the sender's name, and the serial. So equal timestamps
 * come in an order that does not depend on who joined or sent first. */
struct timed_delivery {
  struct heap_node node;
  plenum_federate sender;
  plenum_object deleted; /* 0 unless it is a deletion */
  struct parcel *parcel;
  struct party *party; /* in place of a parcel: the outcome of a handover */
};

/* Its keys are the time and the serial. */
struct timed_record {
  struct heap_node node;
  plenum_object deleted;
  ARRAY(plenum_federate) recipients;
};

/* One announcement on its way to its audience. Whatever is not in timestamp order goes straight
 * out. */
struct parcel_post {
  struct member *sender;
  const struct message *message;
  plenum_bytes frame;
  struct parcel *whole;
  struct timed_record *record;
};

/* Checks the time and serial of a message, if it has them, against its sender's promise. */
plenum_status check_timestamp(struct member *sender, const struct message *message);

void open_record(struct parcel_post *post);
void post_timed_frame(struct parcel_post *post, struct member *recipient);
/* Posts a version of the message that has been cut down or added to. */
void post_message(struct parcel_post *post, struct member *recipient,
                  const struct message *version);
void finish_timed_post(struct parcel_post *post);

static inline void begin_post(struct parcel_post *post, struct member *sender,
                              const struct message *message, plenum_bytes frame) {
  *post = (struct parcel_post){.sender = sender, .message = message, .frame = frame};
  if (message->serial)
    open_record(post);
}

static inline void post_frame(struct parcel_post *post, struct member *recipient) {
  if (post->message->serial)
    post_timed_frame(post, recipient);
  else
    forward(recipient->guest, post->frame);
}

/* It may deliver and grant, so the audience must have been dismissed. */
static inline void end_post(struct parcel_post *post) {
  if (post->message->serial)
    finish_timed_post(post);
}

/* A number for a sender's name, which orders equal timestamps. */
uint64_t rank_of(const char *name);

/* A constrained party to a timed handover has a turn in its queue, which it cannot pass until the
 * handover is answered. Both reschedule it. */
void reserve_turn(struct party *party);
void withdraw_turn(struct party *party);
/* The handover that is first in a member's queue and is not answered, or NULL. */
const struct handover *unanswered_turn(const struct member *member);

/* For restoring. */
void enqueue_frame(struct member *recipient, const uint64_t keys[HEAP_KEYS], plenum_federate sender,
                   plenum_object deleted, plenum_bytes frame);
struct timed_record *add_record(struct member *sender, time_value time, uint64_t serial,
                                plenum_object deleted);

/* Returns false if its queue is empty. */
bool next_timestamp(const struct member *member, time_value *time);
void deliver_next(struct member *member);
/* For a flush. A handover cannot be undone as a message can, so its turn stays unless it has been
 * answered and `reached` is its time or later. */
void deliver_all(struct member *member, time_value reached);
/* Whether, with delayed evaluation, the first in its queue is something that it does not listen to.
 */
bool next_is_unheard(struct member *member);

/* Forgets the messages that a sender's promise has overtaken; with NO_EDGE, all. */
void expire_records(struct member *sender, time_edge promised);

request_handler on_retract;

#endif
