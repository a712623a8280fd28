#include "rti/federation/handover.h"

/* FNV-1a, which unlike name_hash is the same in every run. */
uint64_t rank_of(const char *name) {
  uint64_t rank = UINT64_C(0xcbf29ce484222325);
  for (; *name; name++)
    rank = (rank ^ (uint8_t)*name) * UINT64_C(0x100000001b3);
  return rank;
}

static struct timed_delivery *delivery_at(struct heap_node *node) {
  return node ? CONTAINER_OF(node, struct timed_delivery, node) : NULL;
}

static plenum_bytes frame_of(const struct timed_delivery *delivery) {
  return (plenum_bytes){delivery->parcel->frame, delivery->parcel->size};
}

plenum_status check_timestamp(struct member *sender, const struct message *message) {
  const struct logical_clock *clock = &sender->timing.clock;
  time_value time = 0;
  if (message->time || message->serial)
    TRY(time_from_field(clock->type, message->time, &time));
  if (!message->serial)
    return PLENUM_OK;
  TRY(check_regulating(clock));
  TRY(check_may_send_at(clock, time));
  if (message->serial <= sender->timing.last_serial)
    return failure(PLENUM_INVALID_MESSAGE_RETRACTION_HANDLE, "serial %ju has been used",
                   (uintmax_t)message->serial);
  sender->timing.last_serial = message->serial;
  return PLENUM_OK;
}

static void charge(struct member *member, size_t bytes) {
  size_t limit = member->federation->focus->limits.timed_bytes;
  member->timing.bytes += bytes;
  if (member->timing.bytes <= limit)
    return;
  set_last_error("it fell behind in logical time: the messages that wait for it to advance are "
                 "over the limit of %zu bytes",
                 limit);
  condemn(member->guest);
}

struct timed_record *add_record(struct member *sender, time_value time, uint64_t serial,
                                plenum_object deleted) {
  struct timed_record *record = NEW(struct timed_record);
  record->node = (struct heap_node){.keys = {time, serial}};
  record->deleted = deleted;
  heap_place(&sender->timing.retractable, &record->node);
  id_map_put(&sender->timing.retractable_by_serial, serial, record);
  hold_object(sender->federation, deleted);
  charge(sender, sizeof *record);
  return record;
}

static void drop_record(struct member *sender, struct timed_record *record) {
  plenum_object deleted = record->deleted;
  heap_remove(&sender->timing.retractable, &record->node);
  id_map_remove(&sender->timing.retractable_by_serial, record->node.keys[1]);
  sender->timing.bytes -= sizeof *record;
  array_free(&record->recipients);
  free(record);
  release_object(sender->federation, deleted);
}

void expire_records(struct member *sender, time_edge promised) {
  for (struct heap_node *node;
       (node = heap_least(&sender->timing.retractable)) && node->keys[0] <= time_of_edge(promised);)
    drop_record(sender, CONTAINER_OF(node, struct timed_record, node));
}

static plenum_object deleted_by(const struct message *message) {
  return message->type == MESSAGE_DELETE ? message->object : 0;
}

void open_record(struct parcel_post *post) {
  time_value time = time_of_field(post->message->time);
  if (time > time_of_edge(post->sender->timing.clock.promised))
    post->record = add_record(post->sender, time, post->message->serial, deleted_by(post->message));
}

static struct parcel *wrap(plenum_bytes frame) {
  struct parcel *parcel = reallocate(NULL, sizeof *parcel + frame.size, 1);
  parcel->holders = 0;
  parcel->size = frame.size;
  store_bytes(parcel->frame, frame);
  return parcel;
}

static void enqueue(struct member *recipient, const uint64_t keys[HEAP_KEYS],
                    plenum_federate sender, plenum_object deleted, struct parcel *parcel) {
  struct timed_delivery *delivery = NEW(struct timed_delivery);
  memcpy(delivery->node.keys, keys, sizeof delivery->node.keys);
  delivery->sender = sender;
  delivery->deleted = deleted;
  delivery->parcel = parcel;
  parcel->holders++;
  hold_object(recipient->federation, deleted);
  heap_place(&recipient->timing.queue, &delivery->node);
  charge(recipient, sizeof *delivery + parcel->size);
}

void enqueue_frame(struct member *recipient, const uint64_t keys[HEAP_KEYS], plenum_federate sender,
                   plenum_object deleted, plenum_bytes frame) {
  enqueue(recipient, keys, sender, deleted, wrap(frame));
}

static void dequeue(struct member *member, struct timed_delivery *delivery) {
  plenum_object deleted = delivery->deleted;
  heap_remove(&member->timing.queue, &delivery->node);
  member->timing.bytes -= sizeof *delivery + delivery->parcel->size;
  if (--delivery->parcel->holders == 0)
    free(delivery->parcel);
  free(delivery);
  release_object(member->federation, deleted);
}

void reserve_turn(struct party *party) {
  const struct handover *handover = party->handover;
  if (!party->member->timing.clock.is_constrained)
    return;
  party->turn = NEW(struct timed_delivery);
  *party->turn = (struct timed_delivery){
      .node.keys = {time_of_field(handover->time), handover->rank, handover->serial},
      .party = party};
  heap_place(&party->member->timing.queue, &party->turn->node);
  reschedule(party->member);
}

static void remove_turn(struct party *party) {
  heap_remove(&party->member->timing.queue, &party->turn->node);
  free(party->turn);
  party->turn = NULL;
}

void withdraw_turn(struct party *party) {
  remove_turn(party);
  reschedule(party->member);
}

const struct handover *unanswered_turn(const struct member *member) {
  const struct timed_delivery *first = delivery_at(heap_least(&member->timing.queue));
  return first && first->party && awaits_answer(first->party->handover) ? first->party->handover
                                                                        : NULL;
}

/* Notes the recipient, and returns whether the message must wait for its time. */
static bool must_wait(struct parcel_post *post, const struct member *recipient) {
  if (post->record)
    array_push(&post->record->recipients, handle_of(recipient));
  return post->message->serial && recipient->timing.clock.is_constrained;
}

static void post_parcel(struct parcel_post *post, struct member *recipient, struct parcel *parcel) {
  const struct message *message = post->message;
  const uint64_t keys[HEAP_KEYS] = {time_of_field(message->time), rank_of(post->sender->name),
                                    message->serial};
  enqueue(recipient, keys, handle_of(post->sender), deleted_by(message), parcel);
  if (recipient->timing.clock.advance)
    array_push(&recipient->federation->focus->disturbed, recipient);
}

void post_timed_frame(struct parcel_post *post, struct member *recipient) {
  if (!must_wait(post, recipient)) {
    forward(recipient->guest, post->frame);
    return;
  }
  if (!post->whole)
    post->whole = wrap(post->frame);
  post_parcel(post, recipient, post->whole);
}

void post_message(struct parcel_post *post, struct member *recipient,
                  const struct message *version) {
  if (!must_wait(post, recipient)) {
    tell(recipient->guest, version);
    return;
  }
  struct queue *frames = &recipient->federation->focus->frames;
  message_write(frames, version);
  post_parcel(post, recipient, wrap(frame_take(frames)));
  queue_release(frames, frames->consumed);
}

void finish_timed_post(struct parcel_post *post) {
  struct federation *federation = post->sender->federation;
  struct focus *focus = federation->focus;
  if (!focus->disturbed.count)
    return;
  ARRAY_EACH (recipient, &focus->disturbed)
    reschedule(*recipient);
  focus->disturbed.count = 0;
  grant_what_is_due(federation);
}

bool next_timestamp(const struct member *member, time_value *time) {
  const struct heap_node *first = heap_least(&member->timing.queue);
  if (first)
    *time = first->keys[0];
  return first != NULL;
}

static bool is_evaluated_late(const struct member *member) {
  return has_switch(member, PLENUM_DELAY_SUBSCRIPTION_EVALUATION);
}

void deliver_next(struct member *member) {
  struct timed_delivery *delivery = delivery_at(heap_least(&member->timing.queue));
  struct party *party = delivery->party;
  if (party) {
    remove_turn(party);
    take_turn(party);
    return;
  }
  struct message part;
  if (!is_evaluated_late(member))
    forward(member->guest, frame_of(delivery));
  else if (cut_to_current_seats(member, frame_of(delivery), &part))
    tell(member->guest, &part);
  dequeue(member, delivery);
}

void deliver_all(struct member *member, time_value reached) {
  struct heap *queue = &member->timing.queue;
  ARRAY(struct heap_node *) kept = {0};
  for (struct heap_node *first; (first = heap_least(queue));) {
    if (unanswered_turn(member) || (delivery_at(first)->party && first->keys[0] > reached)) {
      heap_remove(queue, first);
      array_push(&kept, first);
    } else {
      deliver_next(member);
    }
  }
  ARRAY_EACH (turn, &kept)
    heap_place(queue, *turn);
  array_free(&kept);
}

bool next_is_unheard(struct member *member) {
  struct timed_delivery *delivery = delivery_at(heap_least(&member->timing.queue));
  return delivery && !delivery->party && is_evaluated_late(member) &&
         !cut_to_current_seats(member, frame_of(delivery), &(struct message){0});
}

/* Returns false if it has been delivered. */
static bool withdraw(struct member *recipient, plenum_federate sender, uint64_t serial) {
  ARRAY_EACH (node, &recipient->timing.queue) {
    struct timed_delivery *delivery = delivery_at(*node);
    if (delivery->sender == sender && delivery->node.keys[2] == serial) {
      dequeue(recipient, delivery);
      reschedule(recipient);
      return true;
    }
  }
  return false;
}

plenum_status on_retract(const struct request *request) {
  struct member *sender = request->member;
  uint64_t serial = request->message->serial;
  TRY(check_regulating(&sender->timing.clock));
  struct timed_record *record = id_map_get(&sender->timing.retractable_by_serial, serial);
  if (!record || record->node.keys[0] <= time_of_edge(earliest_send(&sender->timing.clock)))
    return failure(PLENUM_MESSAGE_CAN_NO_LONGER_BE_RETRACTED,
                   "message %ju has been retracted, or is not later than this federate's time plus "
                   "its lookahead",
                   (uintmax_t)serial);

  struct message retracted = {.type = MESSAGE_RETRACTED,
                              .federate = handle_of(sender),
                              .serial = serial,
                              .object = record->deleted};
  ARRAY_EACH (handle, &record->recipients) {
    struct member *recipient = find_member(request->federation, *handle);
    if (recipient && !withdraw(recipient, handle_of(sender), serial))
      tell(recipient->guest, &retracted);
  }
  request->reply->object = record->deleted;
  reprieve_object(request->federation, record->deleted);
  drop_record(sender, record);
  grant_what_is_due(request->federation);
  return PLENUM_OK;
}
