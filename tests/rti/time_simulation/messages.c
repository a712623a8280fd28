/* The moves that send and retract messages, and that change who sends and hears them, and how. */
#include "rti/time_simulation/simulation.h"

enum { RECENT_OBJECTS = 5 };

/* Returns false if the actor does not know the one that was drawn. */
static bool pick_object(struct actor *actor, unsigned *object) {
  struct simulation *simulation = actor->simulation;
  unsigned age = roll(&simulation->dice, RECENT_OBJECTS);
  *object = simulation->object_count - 1 - age;
  return age < simulation->object_count && actor->view.objects[*object].state == ALIVE;
}

static unsigned owned_attributes(const struct actor *actor, unsigned object) {
  const struct simulation *simulation = actor->simulation;
  unsigned owned = 0;
  for (unsigned i = 0; i < ATTRIBUTE_COUNT; i++) {
    bool owns = false;
    plenum_status status = federate_owns(actor->federate, simulation->objects[object],
                                         simulation->schema.attributes[i], &owns);
    require(actor, status == PLENUM_OK, "%s", plenum_last_error());
    owned |= (unsigned)owns << i;
  }
  return owned;
}

static bool goes_in_order(const struct actor *actor, unsigned object, unsigned attribute) {
  plenum_order chosen = actor->view.objects[object].orders[attribute];
  return actor->view.clock.is_regulating &&
         (chosen ? chosen == PLENUM_TIMESTAMP_ORDER : attribute != PLAIN_ATTRIBUTE);
}

static struct notice draft(struct actor *actor, enum message_type type, unsigned object) {
  struct simulation *simulation = actor->simulation;
  const struct clock *clock = &actor->view.clock;
  double time =
      pick_time_near(actor, clock->is_regulating ? sending_bound(clock).time : clock->now);
  return (struct notice){type,
                         .has_time = !one_in(&simulation->dice, 8),
                         .time = time,
                         .sender = actor->index,
                         .sender_handle = actor->view.handle,
                         .object = object,
                         .tag = ++simulation->last_tag};
}

static plenum_bytes tag_of(const struct notice *message) {
  return (plenum_bytes){&message->tag, sizeof message->tag};
}

/* Gives the message its serial, and returns whether it was sent. */
static bool check_sending(struct actor *actor, struct notice *message, bool is_in_order,
                          plenum_status status, plenum_retraction retraction) {
  struct view *view = &actor->view;
  is_in_order &= message->has_time;
  bool is_early = is_earlier((struct bound){message->time, false}, sending_bound(&view->clock));
  bool is_invalid = (message->has_time && message->time < 0) || (is_in_order && is_early);
  if (!check_outcome(actor, status, is_invalid ? PLENUM_INVALID_LOGICAL_TIME : PLENUM_OK))
    return false;
  message->serial = is_in_order ? ++view->last_serial : 0;
  trace(actor, "tag %u at %g, serial %ju", message->tag, message->time, (uintmax_t)message->serial);
  require(actor,
          retraction.serial == message->serial &&
              retraction.federate == (is_in_order ? view->handle : 0),
          "it is given the wrong retraction");
  return true;
}

static void send_interaction(struct actor *actor) {
  struct notice message = draft(actor, MESSAGE_INTERACTION, NO_OBJECT);
  plenum_time time = time_for(actor, message.time);
  plenum_retraction retraction = {0};
  plenum_status status = federate_send_as(
      actor->federate, actor->simulation->schema.interaction, NULL, 0, tag_of(&message),
      &(struct sending){.time = message.has_time ? &time : NULL, .retraction = &retraction});
  bool is_in_order =
      actor->view.clock.is_regulating && actor->view.interaction_order != PLENUM_RECEIVE_ORDER;
  if (check_sending(actor, &message, is_in_order, status, retraction))
    array_push(&actor->posted, message);
}

static void post_part(struct actor *actor, struct notice message, unsigned attributes) {
  message.attributes = attributes;
  if (attributes)
    array_push(&actor->posted, message);
}

static void update(struct actor *actor) {
  unsigned object = 0, ordered = 0, count = 0;
  unsigned owned = pick_object(actor, &object) ? owned_attributes(actor, object) & ~1U : 0;
  if (!owned)
    return;
  struct notice message = draft(actor, MESSAGE_UPDATE, object);
  plenum_value values[ATTRIBUTE_COUNT];
  for (unsigned i = 0; i < ATTRIBUTE_COUNT; i++)
    if (owned >> i & 1) {
      values[count++] = (plenum_value){actor->simulation->schema.attributes[i], tag_of(&message)};
      ordered |= message.has_time && goes_in_order(actor, object, i) ? 1U << i : 0;
    }
  plenum_object handle = actor->simulation->objects[object];
  plenum_retraction retraction = {0};
  plenum_status status =
      message.has_time
          ? federate_update_at(actor->federate, handle, values, count, tag_of(&message),
                               time_for(actor, message.time), &retraction)
          : federate_update(actor->federate, handle, values, count, tag_of(&message));
  if (!check_sending(actor, &message, ordered, status, retraction))
    return;
  post_part(actor, message, ordered);
  message.serial = 0;
  post_part(actor, message, owned & ~ordered);
}

static void register_object(struct actor *actor) {
  struct simulation *simulation = actor->simulation;
  unsigned object = simulation->object_count;
  if (object == MAX_OBJECTS)
    return;
  bring_up_to_date(actor);
  check_outcome(actor,
                federate_register(actor->federate, simulation->schema.class, NULL,
                                  &simulation->objects[object]),
                PLENUM_OK);
  simulation->object_count++;
  simulation->model.registrants[object] = actor->index;
  actor->view.objects[object].state = ALIVE;
  array_push(&actor->posted, (struct notice){MESSAGE_REGISTER, .object = object});
}

/* With delayed evaluation, an update that is due after a timed deletion may or may not end a wait
 * for the next message, so those runs delete in receive order. */
static void delete_object(struct actor *actor) {
  unsigned object = 0;
  if (!pick_object(actor, &object) || actor->simulation->model.registrants[object] != actor->index)
    return;
  struct notice message = draft(actor, MESSAGE_DELETE, object);
  bool is_in_order = goes_in_order(actor, object, PRIVILEGE);
  message.has_time &= !(is_in_order && actor->simulation->model.evaluates_late);
  struct object_view *known = &actor->view.objects[object];
  known->owned_when_deleted = owned_attributes(actor, object);
  plenum_object handle = actor->simulation->objects[object];
  plenum_retraction retraction = {0};
  plenum_status status = message.has_time
                             ? federate_delete_at(actor->federate, handle, tag_of(&message),
                                                  time_for(actor, message.time), &retraction)
                             : federate_delete(actor->federate, handle, tag_of(&message));
  if (!check_sending(actor, &message, is_in_order, status, retraction))
    return;
  known->state = message.serial ? DELETED_IN_TIME : GONE;
  array_push(&actor->posted, message);
}

static void retract(struct actor *actor) {
  struct view *view = &actor->view;
  uint64_t serial = view->last_serial + 1 - roll(&actor->simulation->dice, 5);
  struct model *model = bring_up_to_date(actor);
  struct notice message = {0};
  plenum_status expected = PLENUM_OK;
  if (!view->clock.is_regulating)
    expected = PLENUM_TIME_REGULATION_IS_NOT_ENABLED;
  else if (!serial || serial > view->last_serial)
    expected = PLENUM_INVALID_MESSAGE_RETRACTION_HANDLE;
  else if (!model_retract(model, actor->member, serial, &message))
    expected = PLENUM_MESSAGE_CAN_NO_LONGER_BE_RETRACTED;
  model_settle(model);
  trace(actor, "serial %ju", (uintmax_t)serial);
  plenum_status status =
      federate_retract(actor->federate, (plenum_retraction){view->handle, serial});
  if (!check_outcome(actor, status, expected) || message.type != MESSAGE_DELETE)
    return;
  struct object_view *revived = &view->objects[message.object];
  revived->state = ALIVE;
  require(actor, !(revived->owned_when_deleted & ~owned_attributes(actor, message.object)),
          "it no longer owns what it did");
}

/* 0 is no order type. */
static plenum_order pick_order(struct actor *actor) {
  static const plenum_order orders[] = {0, PLENUM_RECEIVE_ORDER, PLENUM_TIMESTAMP_ORDER,
                                        PLENUM_TIMESTAMP_ORDER, PLENUM_TIMESTAMP_ORDER};
  return orders[roll(&actor->simulation->dice, COUNT_OF(orders))];
}

static struct selection select_one(const struct actor *actor, unsigned object, unsigned attribute) {
  const struct simulation *simulation = actor->simulation;
  return (struct selection){simulation->objects[object], &simulation->schema.attributes[attribute],
                            1, PLENUM_NO_TAG};
}

static void change_attribute_order(struct actor *actor) {
  unsigned object = 0, attribute = roll(&actor->simulation->dice, ATTRIBUTE_COUNT);
  if (!pick_object(actor, &object))
    return;
  struct selection selection = select_one(actor, object, attribute);
  plenum_order order = pick_order(actor);
  bool owns = owned_attributes(actor, object) >> attribute & 1;
  plenum_status expected = order ? PLENUM_OK : PLENUM_INVALID_ORDER_TYPE;
  if (check_outcome(actor, federate_change_attribute_order(actor->federate, &selection, order),
                    owns ? expected : PLENUM_ATTRIBUTE_NOT_OWNED))
    actor->view.objects[object].orders[attribute] = order;
}

static void change_interaction_order(struct actor *actor) {
  plenum_order order = pick_order(actor);
  plenum_status status = federate_change_interaction_order(
      actor->federate, actor->simulation->schema.interaction, order);
  if (check_outcome(actor, status, order ? PLENUM_OK : PLENUM_INVALID_ORDER_TYPE))
    actor->view.interaction_order = order;
}

/* An order type is chosen for only as long as the attribute is owned. */
static void move_ownership(struct actor *actor) {
  unsigned object = 0, attribute = ORDERED_ATTRIBUTE + roll(&actor->simulation->dice, 2);
  if (!pick_object(actor, &object))
    return;
  struct selection selection = select_one(actor, object, attribute);
  bool owns = owned_attributes(actor, object) >> attribute & 1;
  bring_up_to_date(actor);
  plenum_status status =
      (owns ? federate_divest : federate_acquire_if_available)(actor->federate, &selection);
  if (owns || status != PLENUM_ATTRIBUTE_ALREADY_BEING_ACQUIRED)
    check_outcome(actor, status, PLENUM_OK);
  actor->view.objects[object].orders[attribute] = 0;
}

static void change_subscription(struct actor *actor) {
  plenum_interaction_class class = actor->simulation->schema.interaction;
  bool listens = !one_in(&actor->simulation->dice, 4);
  bring_up_to_date(actor);
  actor->member->listens = actor->view.listens = listens;
  check_outcome(actor,
                listens ? federate_subscribe_interaction(actor->federate, class, true)
                        : federate_unsubscribe_interaction(actor->federate, class),
                PLENUM_OK);
}

/* clang-format off */
const struct move message_moves[] = {
    {"send", send_interaction, 40, RUNNING, {PLENUM_INVALID_LOGICAL_TIME}},
    {"update", update, 60, RUNNING, {PLENUM_INVALID_LOGICAL_TIME}},
    {"register", register_object, 6, RUNNING, {0}},
    {"delete", delete_object, 16, RUNNING, {PLENUM_INVALID_LOGICAL_TIME}},
    {"retract", retract, 24, RUNNING,
     {PLENUM_TIME_REGULATION_IS_NOT_ENABLED, PLENUM_INVALID_MESSAGE_RETRACTION_HANDLE,
      PLENUM_MESSAGE_CAN_NO_LONGER_BE_RETRACTED}},
    {"change attribute order", change_attribute_order, 10, RUNNING,
     {PLENUM_ATTRIBUTE_NOT_OWNED, PLENUM_INVALID_ORDER_TYPE}},
    {"change interaction order", change_interaction_order, 3, RUNNING, {PLENUM_INVALID_ORDER_TYPE}},
    {"move ownership", move_ownership, 20, RUNNING, {0}},
    {"change subscription", change_subscription, 8, RUNNING, {0}},
    {0}};
/* clang-format on */
