/* Sets a move up, times it and checks it. */
#include "bench/move.h"

#include "channel/thread.h"

void note_problem(struct side *side, const char *problem) {
  if (!side->problem)
    side->problem = copy_text(problem);
  side->move->has_failed = true;
}

static void put_model(struct buffer *xml) {
  static const char how[] = "<transportation>HLAreliable</transportation><order>Receive</order>";
  buffer_print(xml, "<objectModel xmlns=\"http://standards.ieee.org/IEEE1516-2010\"><objects>"
                    "<objectClass><name>HLAobjectRoot</name><objectClass><name>Crate</name>");
  for (int i = 0; i < VALUES; i++)
    buffer_print(xml, "<attribute><name>%c</name>%s</attribute>", 'A' + i, how);
  buffer_print(xml,
               "</objectClass></objectClass></objects><interactions><interactionClass>"
               "<name>HLAinteractionRoot</name><interactionClass><name>Shipment</name>%s",
               how);
  for (int i = 0; i < VALUES; i++)
    buffer_print(xml, "<parameter><name>%c</name></parameter>", 'A' + i);
  buffer_print(xml, "</interactionClass></interactionClass></interactions></objectModel>");
}

static plenum_status find_handles(plenum_rti *rti, struct move *move) {
  TRY(plenum_find_object_class(rti, "Crate", &move->class));
  TRY(plenum_find_interaction_class(rti, "Shipment", &move->shipment));
  for (int i = 0; i < VALUES; i++) {
    char name[] = {(char)('A' + i), '\0'};
    TRY(plenum_find_attribute(rti, move->class, name, &move->attributes[i]));
    TRY(plenum_find_parameter(rti, move->shipment, name, &move->parameters[i]));
  }
  return plenum_find_attribute(rti, move->class, "HLAprivilegeToDeleteObject",
                               &move->attributes[VALUES]);
}

/* The answer comes after the server has dealt with all that the side sent before. */
static plenum_status publish(const struct side *side) {
  return plenum_publish(side->rti, side->move->class, side->move->attributes, FLOORS);
}

static plenum_status join(struct team *team, struct side *side, plenum_callbacks callbacks) {
  callbacks.size = sizeof callbacks;
  callbacks.context = side;
  TRY(team_join(team, &callbacks, &side->rti));
  TRY(find_handles(side->rti, side->move));
  return publish(side);
}

static plenum_status prepare(struct team *team, struct move *move) {
  TRY(join(team, &move->receiver, move->way->receiver));
  TRY(join(team, &move->giver, move->way->giver));
  TRY(plenum_self(move->receiver.rti, &move->receiver_handle));
  if (move->way->declare)
    TRY(move->way->declare(move));
  for (size_t place = 0; place < move->count; place++) {
    struct crate *crate = &move->giver.crates[place];
    for (uint64_t i = 0; i < VALUES; i++)
      store_big_endian(crate->fields[i], i << 56 | place, sizeof crate->fields[i]);
    TRY(check_not_interrupted());
    TRY(plenum_register(move->giver.rti, move->class, NULL, &crate->object));
  }
  /* Discoveries are over before the clock starts. */
  TRY(publish(&move->giver));
  TRY(publish(&move->receiver));
  for (bool more = true; more;)
    TRY(plenum_evoke_many(move->receiver.rti, 0, 1, &more));
  return PLENUM_OK;
}

static plenum_status evoke_until_moved(struct side *side) {
  uint64_t deadline = clock_after(clock_now(), PATIENCE_SECONDS);
  while (side->floors_moved < side->move->count * FLOORS && !side->move->has_failed) {
    uint64_t before = side->floors_moved;
    TRY(check_not_interrupted());
    TRY(plenum_evoke(side->rti, 0.1, NULL));
    if (side->floors_moved != before)
      deadline = clock_after(clock_now(), PATIENCE_SECONDS);
    else if (clock_now() > deadline)
      return failure(PLENUM_RTI_INTERNAL_ERROR, "no object has moved for %d s", PATIENCE_SECONDS);
  }
  return publish(side);
}

static void *see_through(void *side) {
  if (evoke_until_moved(side) != PLENUM_OK)
    note_problem(side, plenum_last_error());
  return NULL;
}

static void give_all(struct move *move) {
  struct side *giver = &move->giver;
  size_t batch = move->way->batch;
  for (size_t given = 0; given < move->count && !move->has_failed; given += batch) {
    size_t left = move->count - given;
    move->way->give(giver, &giver->crates[given], left < batch ? left : batch);
    if (plenum_evoke_many(giver->rti, 0, 1, NULL) != PLENUM_OK)
      note_problem(giver, plenum_last_error());
  }
  see_through(giver);
}

static plenum_status count_bytes(const struct move *move, double *bytes) {
  plenum_path giver = {.size = sizeof giver}, receiver = giver;
  TRY(plenum_query_path(move->giver.rti, &giver));
  TRY(plenum_query_path(move->receiver.rti, &receiver));
  *bytes = (double)(giver.stream_bytes_sent + giver.stream_bytes_received +
                    receiver.stream_bytes_sent + receiver.stream_bytes_received);
  return PLENUM_OK;
}

static plenum_status time_move(struct move *move, struct move_cost *cost) {
  pthread_t receiver;
  double before = 0, after = 0;
  TRY(count_bytes(move, &before));
  TRY(thread_start(&receiver, "receiver", see_through, &move->receiver));
  uint64_t start = clock_now();
  give_all(move);
  pthread_join(receiver, NULL);
  double seconds = seconds_since(start);
  if (move->has_failed)
    return failure(PLENUM_RTI_INTERNAL_ERROR, "%s: %s", move->way->description,
                   move->giver.problem ?: move->receiver.problem);
  TRY(count_bytes(move, &after));
  *cost = (struct move_cost){seconds, (double)(move->giver.calls + move->receiver.calls),
                             after - before};
  return PLENUM_OK;
}

static size_t floors_held(const struct side *side, plenum_object object) {
  size_t count = 0;
  for (size_t i = 0; i < FLOORS; i++) {
    bool owned = false;
    count +=
        plenum_owns(side->rti, object, side->move->attributes[i], &owned) == PLENUM_OK && owned;
  }
  return count;
}

/* NULL if nothing is. */
static const char *what_is_wrong(const struct move *move, size_t place) {
  const struct crate *given = &move->giver.crates[place], *got = &move->receiver.crates[place];
  if (memcmp(given->fields, got->fields, sizeof got->fields) != 0)
    return "did not arrive with its values";
  if (move->way->keeps_handles && got->object != given->object)
    return "has another handle";
  if (floors_held(&move->receiver, got->object) != FLOORS)
    return "is not wholly the receiver's";
  return floors_held(&move->giver, given->object) ? "is still the giver's" : NULL;
}

static plenum_status perform(struct team *team, struct move *move, struct move_cost *cost) {
  TRY(prepare(team, move));
  TRY(time_move(move, cost));
  for (size_t place = 0; place < move->count; place++) {
    const char *wrong = what_is_wrong(move, place);
    if (wrong)
      return failure(PLENUM_RTI_INTERNAL_ERROR, "%s: object %zu %s", move->way->description, place,
                     wrong);
  }
  return PLENUM_OK;
}

plenum_status measure_move(const struct bench_server *server, const struct way *way, size_t count,
                           struct move_cost *cost) {
  struct buffer xml = {0};
  put_model(&xml);
  struct team team = {.server = server, .model = {xml.data, xml.size}};
  struct move move = {.way = way, .count = count};
  move.giver = (struct side){.move = &move, .crates = NEW_ARRAY(struct crate, count)};
  move.receiver = (struct side){.move = &move, .crates = NEW_ARRAY(struct crate, count)};
  plenum_status status = team_disband(&team, perform(&team, &move, cost));
  free(move.giver.crates);
  free(move.giver.problem);
  free(move.receiver.crates);
  free(move.receiver.problem);
  buffer_free(&xml);
  return status;
}
