/* The model's rules for who gets a message, and when it can be taken back. */
#include "rti/time_simulation/model.h"

static bool has_deletion(const notice_list *list, unsigned object) {
  ARRAY_EACH (message, list)
    if (message->type == MESSAGE_DELETE && message->object == object)
      return true;
  return false;
}

/* An object outlasts its deletion until everyone has had that, and it cannot be retracted. */
static bool exists(struct model *model, unsigned object) {
  if (model->world.objects[object] != DELETED_IN_TIME)
    return model->world.objects[object] == ALIVE;
  EACH_MEMBER (member, model)
    if (has_deletion(&member->queue, object) || has_deletion(&member->retractable, object))
      return true;
  return false;
}

bool is_unheard(struct model *model, const struct member *member, const struct notice *message) {
  if (!model->evaluates_late || message->type == MESSAGE_DELETE)
    return false;
  return message->type == MESSAGE_INTERACTION ? !member->listens : !exists(model, message->object);
}

void deliver_first(struct model *model, struct member *member) {
  struct notice message = take_first(&member->queue);
  if (!is_unheard(model, member, &message))
    owe(model, member, message);
}

void deliver_until(struct model *model, struct member *member, double time) {
  while (member->queue.count && member->queue.items[0].time <= time)
    deliver_first(model, member);
}

void expire_retractable(struct member *member, double time) {
  for (size_t i = member->retractable.count; i--;)
    if (member->retractable.items[i].time <= time)
      array_remove(&member->retractable, i);
}

static bool comes_after(const struct model *model, const struct notice *a, const struct notice *b) {
  return a->time == b->time ? model->ranks[a->sender] > model->ranks[b->sender] : a->time > b->time;
}

static void enqueue(const struct model *model, struct member *member, struct notice message) {
  size_t place = member->queue.count;
  while (place && comes_after(model, &member->queue.items[place - 1], &message))
    place--;
  array_open_gap(&member->queue, place);
  member->queue.items[place] = message;
}

/* A deletion in receive order is echoed to its sender, who makes no event of it. */
static bool is_recipient(const struct model *model, const struct member *member,
                         const struct notice *message) {
  if (index_of(model, member) == message->sender)
    return message->type == MESSAGE_DELETE && !message->serial;
  return message->type != MESSAGE_INTERACTION || member->listens ||
         (model->evaluates_late && message->serial && member->clock.is_constrained);
}

void model_post(struct model *model, struct notice message) {
  struct member *sender = &model->world.members[message.sender];
  if (message.type == MESSAGE_UPDATE && !exists(model, message.object))
    return;
  if (message.type == MESSAGE_DELETE)
    model->world.objects[message.object] = message.serial ? DELETED_IN_TIME : GONE;
  EACH_MEMBER (member, model) {
    if (!is_recipient(model, member, &message))
      continue;
    message.recipients |= 1U << index_of(model, member);
    if (message.serial && member->clock.is_constrained)
      enqueue(model, member, message);
    else
      owe(model, member, message);
  }
  if (message.serial && message.time > sender->clock.promised.time)
    array_push(&sender->retractable, message);
}

static bool take_message(notice_list *list, plenum_federate sender, uint64_t serial,
                         struct notice *message) {
  for (size_t i = 0; i < list->count; i++)
    if (list->items[i].sender_handle == sender && list->items[i].serial == serial) {
      *message = list->items[i];
      array_remove(list, i);
      return true;
    }
  return false;
}

bool model_retract(struct model *model, struct member *sender, uint64_t serial,
                   struct notice *message) {
  if (!take_message(&sender->retractable, sender->handle, serial, message))
    return false;
  if (message->time <= sending_bound(&sender->clock).time) {
    array_push(&sender->retractable, *message);
    return false;
  }
  struct notice request = {MESSAGE_RETRACTED, .sender_handle = sender->handle, .serial = serial,
                           .object = message->type == MESSAGE_DELETE ? message->object : NO_OBJECT};
  if (request.object != NO_OBJECT)
    model->world.objects[request.object] = ALIVE;
  EACH_MEMBER (member, model)
    if (message->recipients >> index_of(model, member) & 1 &&
        !take_message(&member->queue, sender->handle, serial, &(struct notice){0}))
      owe(model, member, request);
  return true;
}

/* Its objects go with it, and what it has sent stays on its way. */
void model_leave(struct model *model, struct member *member) {
  unsigned index = index_of(model, member);
  if (model->restore.number)
    model_end_restore(model, NULL);
  if (model->save.number)
    model_end_save(model, true);
  for (unsigned object = 0; object < MAX_OBJECTS; object++)
    if (model->world.objects[object] == ALIVE && model->registrants[object] == index)
      model_post(model, (struct notice){MESSAGE_DELETE, .sender = index,
                                        .sender_handle = member->handle, .object = object});
  array_free(&member->queue);
  array_free(&member->retractable);
  *member = (struct member){0};
  EACH_MEMBER (other, model)
    ARRAY_EACH (message, &other->retractable)
      message->recipients &= ~(1U << index);
  model_settle(model);
}
