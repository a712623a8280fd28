/* What crosses the network to each player. Nothing may that does not match. */
#include "rti/region_simulation/world.h"

#include "rti/region.h"
#include "wire/lists.h"

static uint64_t digest_regions(const struct world *world, const struct fom *fom,
                               plenum_bytes field) {
  struct reader reader = reader_of(field);
  range_list ranges = {0};
  uint64_t digest = 0;
  for (region_id id = 0; next_region(&reader, fom, &id, &ranges);) {
    struct shape shape = {0};
    ARRAY_EACH (range, &ranges) {
      unsigned dimension = row_of(world, world->dimension_handles, DIMENSIONS, range->dimension);
      shape.dimensions |= BIT(dimension);
      shape.lower[dimension] = range->lower;
      shape.upper[dimension] = range->upper;
    }
    digest += digest_shape(&shape);
  }
  array_free(&ranges);
  return digest;
}

static bits attributes_in(const struct world *world, const struct message *message) {
  struct reader values = reader_of(message->values), handles = reader_of(message->handles);
  bits listed = 0;
  for (plenum_value value; next_value(&values, &value);)
    listed |= BIT(row_of(world, world->attribute_handles, WHOLE, value.handle));
  while (message->object && handles.left)
    listed |= BIT(row_of(world, world->attribute_handles, WHOLE, read_varint32(&handles)));
  return listed;
}

static void leaving_focus(struct connection *to, plenum_bytes frame) {
  struct world *world = to->network->owner;
  enum message_type type = frame_type(frame);
  bool is_data = type == MESSAGE_UPDATE || type == MESSAGE_INTERACTION;
  if (!is_data && type != MESSAGE_PROVIDE_UPDATE && type != MESSAGE_REGISTER &&
      type != MESSAGE_DELETE)
    return;
  struct message message;
  require(world, message_read(frame, &message), "the focus wrote a malformed frame");
  struct delivery delivery = {
      .type = type,
      .object = message.object,
      .attributes = attributes_in(world, &message),
      .regions = digest_regions(world, federate_fom(to->federate), message.regions)};
  if (is_data)
    delivery.transport = message.transport ? message.transport : PLENUM_RELIABLE;
  while (world->connections[delivery.to] != to)
    delivery.to++;
  array_push(&world->sent, delivery);
}

const struct network_tap world_tap = {.leaving_focus = leaving_focus};

/* What goes to one player about one object is one message. */
void foretell(struct world *world, struct delivery delivery) {
  ARRAY_EACH (due, &world->due)
    if (due->type == delivery.type && due->to == delivery.to && due->object == delivery.object) {
      due->attributes |= delivery.attributes;
      return;
    }
  array_push(&world->due, delivery);
}

bool cross_off(delivery_list *list, const struct delivery *delivery) {
  ARRAY_EACH (each, list)
    if (each->type == delivery->type && each->to == delivery->to &&
        each->object == delivery->object && each->attributes == delivery->attributes &&
        each->transport == delivery->transport && each->regions == delivery->regions) {
      array_remove(list, (size_t)(each - list->items));
      return true;
    }
  return false;
}

static void reject(const struct world *world, const char *problem,
                   const struct delivery *delivery) {
  report_failure(world, "%u %s %s of object %ju with attributes %#x, transport %u and regions %#x",
                 delivery->to, problem, message_name(delivery->type), (uintmax_t)delivery->object,
                 delivery->attributes, delivery->transport, (uint16_t)delivery->regions);
}

void compare_deliveries(struct world *world, delivery_list *actual, delivery_list *expected) {
  ARRAY_EACH (delivery, actual)
    if (!cross_off(expected, delivery))
      reject(world, "had an unforeseen", delivery);
  if (expected->count)
    reject(world, "did not have", expected->items);
  actual->count = 0;
}

/* An object may be introduced any number of times, while it is discoverable. */
static void note_introduction(struct world *world, const struct delivery *introduction) {
  struct model_object *object = find_object(&world->model, introduction->object);
  if (!object || !is_discoverable(&world->model, introduction->to, object))
    reject(world, "cannot discover it, yet had", introduction);
  object->views[introduction->to].was_introduced = true;
}

void check_frames(struct world *world) {
  network_settle(world->network);
  for (size_t i = world->sent.count; i--;)
    if (world->sent.items[i].type == MESSAGE_REGISTER) {
      note_introduction(world, &world->sent.items[i]);
      array_remove(&world->sent, i);
    }
  compare_deliveries(world, &world->sent, &world->due);
}
