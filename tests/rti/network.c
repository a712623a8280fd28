#include "rti/network.h"

#include "base/text.h"

static bool add_federation(void *context, const char *name, const char *time_implementation,
                           size_t limit) {
  struct network *network = context;
  if (network->directory.count >= limit)
    return false;
  array_push(&network->directory,
             (struct listed_federation){copy_text(name), copy_text(time_implementation)});
  return true;
}

static void remove_federation(void *context, const char *name) {
  struct network *network = context;
  size_t index = 0;
  while (!text_equal(network->directory.items[index].name, name))
    index++;
  free(network->directory.items[index].name);
  free(network->directory.items[index].time_implementation);
  array_remove(&network->directory, index);
}

static void list_federations(void *context, struct buffer *out) {
  struct network *network = context;
  ARRAY_EACH (listed, &network->directory) {
    buffer_put_text(out, listed->name);
    buffer_put_text(out, listed->time_implementation);
  }
}

struct buffer *network_saved_bytes(struct network *network, const char *federation,
                                   const char *label) {
  ARRAY_EACH (save, &network->saves)
    if (text_equal(save->federation, federation) && text_equal(save->label, label))
      return &save->bytes;
  return NULL;
}

static plenum_status write_save(void *context, const char *federation, const char *label,
                                plenum_bytes save) {
  struct network *network = context;
  if (network->is_storage_full)
    return failure(PLENUM_RTI_INTERNAL_ERROR, "the storage is full");
  if (!network_saved_bytes(network, federation, label))
    array_push(&network->saves, (struct stored_save){copy_text(federation), copy_text(label), {0}});
  struct buffer *bytes = network_saved_bytes(network, federation, label);
  bytes->size = 0;
  buffer_append(bytes, save.data, save.size);
  return PLENUM_OK;
}

static plenum_status read_save(void *context, const char *federation, const char *label,
                               struct buffer *save) {
  const struct buffer *bytes = network_saved_bytes(context, federation, label);
  if (!bytes)
    return failure(PLENUM_RTI_INTERNAL_ERROR, "there is no save with that label");
  buffer_append(save, bytes->data, bytes->size);
  return PLENUM_OK;
}

struct network *network_new(struct focus_limits limits) {
  struct network *network = NEW(struct network);
  network->limits = limits;
  network->focus = focus_new(
      &limits, &(struct directory){network, add_federation, remove_federation, list_federations});
  focus_use_storage(network->focus, &(struct storage){network, write_save, read_save});
  network->visitor = connection_new(network);
  return network;
}

void network_free(struct network *network) {
  network->tap = (struct network_tap){0};
  ARRAY_EACH (connection, &network->connections) {
    connection_hang_up(*connection);
    federate_free((*connection)->federate);
    uplink_free(&(*connection)->uplink);
    free((*connection)->fault);
    free(*connection);
  }
  focus_free(network->focus);
  ARRAY_EACH (save, &network->saves) {
    free(save->federation);
    free(save->label);
    buffer_free(&save->bytes);
  }
  array_free(&network->saves);
  array_free(&network->connections);
  array_free(&network->directory);
  free(network);
}

static void empty_outbox(struct connection *connection) {
  const struct network_tap *tap = &connection->network->tap;
  struct queue *outbox = &connection->outbox;
  while (!connection->is_stalled && queue_waiting(outbox)) {
    plenum_bytes frame = frame_take(outbox);
    if (tap->leaving_focus)
      tap->leaving_focus(connection, frame);
    queue_append(&connection->to_federate, frame);
    queue_release(outbox, outbox->consumed);
  }
}

/* Like a server, this looks only at the outboxes that the focus says it has written to. */
static bool collect_written(struct network *network) {
  bool any = false;
  for (struct connection *to; (to = focus_next_written(network->focus)); any = true)
    empty_outbox(to);
  return any;
}

static void finish_at_focus(struct connection *cause) {
  collect_written(cause->network);
  if (cause->network->tap.focus_finished)
    cause->network->tap.focus_finished(cause);
}

static void break_off(struct connection *connection) {
  connection->fault = copy_text(plenum_last_error());
  connection_hang_up(connection);
}

bool connection_step_up(struct connection *connection) {
  plenum_bytes frame = connection->guest ? frame_take(&connection->to_focus) : (plenum_bytes){0};
  if (!frame.size)
    return false;
  if (connection->network->tap.reaching_focus)
    connection->network->tap.reaching_focus(connection, frame);
  plenum_status status = focus_receive(connection->guest, frame);
  queue_release(&connection->to_focus, connection->to_focus.consumed);
  if (status == PLENUM_OK)
    finish_at_focus(connection);
  else
    break_off(connection);
  return true;
}

bool connection_step_down(struct connection *connection) {
  plenum_bytes frame = frame_take(&connection->to_federate);
  if (!frame.size)
    return false;
  if (connection->network->tap.reaching_federate)
    connection->network->tap.reaching_federate(connection, frame);
  plenum_status status = connection->admission == ADMIT_VISITOR
                             ? uplink_receive(&connection->uplink, frame)
                             : federate_receive(connection->federate, frame);
  queue_release(&connection->to_federate, connection->to_federate.consumed);
  if (status != PLENUM_OK)
    break_off(connection);
  return true;
}

bool network_step(struct network *network) {
  bool moved = focus_work(network->focus);
  moved |= collect_written(network);
  ARRAY_EACH (connection, &network->connections) {
    moved |= connection_step_up(*connection);
    moved |= connection_step_down(*connection);
  }
  return moved;
}

void network_settle(struct network *network) {
  while (network_step(network))
    continue;
}

static plenum_status wait_for_frame(struct uplink *uplink) {
  struct connection *connection = CONTAINER_OF(uplink, struct connection, uplink);
  struct network *network = connection->network;
  uint64_t received = connection->to_federate.consumed;
  while (connection->guest && connection->to_federate.consumed == received)
    if (!(network->tap.step ? network->tap.step(connection) : network_step(network)))
      return failure(PLENUM_NOT_CONNECTED, "the federate waits for a frame that will never come");
  if (!connection->guest)
    return failure(PLENUM_NOT_CONNECTED, "%s", connection->fault ? connection->fault : "hung up");
  return PLENUM_OK;
}

struct connection *connection_new(struct network *network) {
  struct connection *connection = NEW(struct connection);
  connection->network = network;
  connection->federate = federate_new();
  connection->uplink = (struct uplink){.outbox = &connection->to_focus,
                                       .wait = wait_for_frame,
                                       .welcome = {.update_bytes = network->limits.update_bytes,
                                                   .module_bytes = network->limits.fom.max_bytes}};
  array_push(&network->connections, connection);
  return connection;
}

plenum_status connection_dial(struct connection *connection, struct invitation invitation) {
  connection_hang_up(connection);
  free(connection->fault);
  connection->fault = NULL;
  connection->admission = invitation.admission;
  invitation.outbox = &connection->outbox;
  invitation.owner = connection;
  TRY(focus_admit(connection->network->focus, &invitation, &connection->guest));
  finish_at_focus(connection);
  return PLENUM_OK;
}

void connection_hang_up(struct connection *connection) {
  struct guest *guest = connection->guest;
  connection->guest = NULL;
  if (guest) {
    focus_dismiss(guest);
    finish_at_focus(connection);
  }
  connection->uplink.awaits_reply = false;
  queue_free(&connection->to_focus);
  queue_free(&connection->outbox);
  queue_free(&connection->to_federate);
}

plenum_status connection_join(struct connection *connection, const char *federation,
                              const char *name, const plenum_module *modules, size_t count) {
  TRY(federate_check_may_join(connection->federate));
  TRY(connection_dial(connection,
                      (struct invitation){.admission = ADMIT_JOINER, .federation = federation}));
  plenum_status status =
      federate_join(connection->federate, &connection->uplink, name, NULL, modules, count, NULL);
  if (status != PLENUM_OK)
    connection_hang_up(connection);
  return status;
}

struct uplink *network_visit(struct network *network, const char *federation) {
  connection_dial(network->visitor,
                  (struct invitation){.admission = ADMIT_VISITOR, .federation = federation});
  return &network->visitor->uplink;
}
