/* Moving frames, and keeping the model in step with where they are. */
#include "rti/time_simulation/simulation.h"

static void on_reaching_focus(struct connection *from, plenum_bytes frame) {
  struct actor *actor = from->owner;
  enum message_type type = frame_type(frame);
  struct message message;
  if (!actor)
    return;
  if (type == MESSAGE_SNAPSHOT && message_read(frame, &message))
    note_snapshot(actor->simulation, message.serial);
  if (!is_announcement(type) && type != MESSAGE_ADVANCE && type != MESSAGE_REGISTER)
    return;
  require(actor, actor->posted.count && actor->posted.items[0].type == type, "it sent a stray %s",
          message_name(type));
  struct model *model = &actor->simulation->model;
  struct notice call = take_first(&actor->posted);
  trace(actor, "%s at %g reaches the focus", message_name(type), call.time);
  if (type == MESSAGE_REGISTER) {
    model->world.objects[call.object] = ALIVE;
  } else if (type == MESSAGE_ADVANCE) {
    actor->member->clock.advance = call.advance;
    actor->member->clock.requested = call.time;
  } else {
    model_post(model, call);
  }
  model_settle(model);
}

static unsigned object_index(const struct actor *actor, plenum_object handle) {
  for (unsigned object = 0; object < actor->simulation->object_count; object++)
    if (actor->simulation->objects[object] == handle)
      return object;
  report_failure(actor, "nobody registered object %ju", (uintmax_t)handle);
}

/* A deletion from nobody only says that an earlier one is final. */
static bool is_modelled(const struct message *message) {
  if (message->type == MESSAGE_DELETE)
    return message->federate;
  return is_announcement(message->type) || is_of_saving(message->type) ||
         (message->type >= MESSAGE_REGULATION_ENABLED && message->type <= MESSAGE_RETRACTED);
}

static void on_reaching_federate(struct connection *to, plenum_bytes frame) {
  struct actor *actor = to->owner;
  struct message message;
  if (!actor || !message_read(frame, &message))
    return;
  if (message.type == MESSAGE_REGISTER)
    array_push(&actor->view.arrived,
               (struct notice){MESSAGE_REGISTER, .object = object_index(actor, message.object)});
  if (!is_modelled(&message))
    return;
  notice_list *owed = &actor->simulation->model.owed[actor->index];
  require(actor, owed->count && owed->items[0].type == message.type, "%s came where %s was due",
          message_name(message.type), owed->count ? message_name(owed->items[0].type) : "nothing");
  array_push(&actor->view.arrived, take_first(owed));
}

/* The frames of the others stay where they are, so calls overtake each other. */
static bool step_alone(struct connection *waiting) {
  return connection_step_up(waiting) || connection_step_down(waiting) ||
         network_step(waiting->network);
}

const struct network_tap simulation_tap = {.reaching_focus = on_reaching_focus,
                                           .reaching_federate = on_reaching_federate,
                                           .step = step_alone};

static void check_connection(const struct actor *actor) {
  require(actor, !actor->connection->fault, "it was cut off: %s", actor->connection->fault);
}

struct model *bring_up_to_date(struct actor *actor) {
  while (connection_step_up(actor->connection))
    continue;
  check_connection(actor);
  return &actor->simulation->model;
}

void drain(struct simulation *simulation) {
  network_settle(simulation->network);
  EACH_ACTOR (actor, simulation) {
    check_connection(actor);
    while (actor->view.handle && take_event(actor))
      continue;
  }
}

static void repeat(struct actor *actor, bool (*step)(struct connection *connection)) {
  struct dice *dice = &actor->simulation->dice;
  if (one_in(dice, actor->slowness))
    while (step(actor->connection) && !one_in(dice, 6))
      continue;
  check_outcome(actor, actor->connection->fault ? PLENUM_NOT_CONNECTED : PLENUM_OK, PLENUM_OK);
}

static bool take_event_of(struct connection *connection) {
  return take_event(connection->owner);
}

static void send_frames(struct actor *actor) {
  repeat(actor, connection_step_up);
}

static void receive_frames(struct actor *actor) {
  repeat(actor, connection_step_down);
}

static void take_events(struct actor *actor) {
  repeat(actor, take_event_of);
}

const struct move traffic_moves[] = {{"send frames", send_frames, 100, MEMBERS, {0}},
                                     {"receive frames", receive_frames, 100, MEMBERS, {0}},
                                     {"take events", take_events, 160, MEMBERS, {0}},
                                     {0}};
