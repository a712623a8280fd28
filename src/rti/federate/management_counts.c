/* What the half counts, and the attributes and reports that are made of it. */
#include "base/text.h"
#include "rti/federate/management.h"
#include "rti/records.h"

static const struct tally_row {
  enum federate_attribute total;
  bool by_transport;
  const char *request, *report, *parameter; /* NULL if there is only the total */
} rows[TALLY_KINDS] = {
#define REPORTED_AS(name) FEDERATE_REQUEST(name), FEDERATE_REPORT(name)
    [UPDATES_SENT] = {FEDERATE_updatesSent, true, REPORTED_AS("UpdatesSent"), "HLAupdateCounts"},
    [REFLECTIONS_RECEIVED] = {FEDERATE_reflectionsReceived, true,
                              REPORTED_AS("ReflectionsReceived"), "HLAreflectCounts"},
    [INTERACTIONS_SENT] = {FEDERATE_interactionsSent, true, REPORTED_AS("InteractionsSent"),
                           "HLAinteractionCounts"},
    [INTERACTIONS_RECEIVED] = {FEDERATE_interactionsReceived, true,
                               REPORTED_AS("InteractionsReceived"), "HLAinteractionCounts"},
    [OBJECTS_UPDATED] = {FEDERATE_objectInstancesUpdated, false,
                         REPORTED_AS("ObjectInstancesUpdated"), "HLAobjectInstanceCounts"},
    [OBJECTS_REFLECTED] = {FEDERATE_objectInstancesReflected, false,
                           REPORTED_AS("ObjectInstancesReflected"), "HLAobjectInstanceCounts"},
    [OBJECTS_DELETED] = {.total = FEDERATE_objectInstancesDeleted},
    [OBJECTS_REMOVED] = {.total = FEDERATE_objectInstancesRemoved},
    [OBJECTS_REGISTERED] = {.total = FEDERATE_objectInstancesRegistered},
    [OBJECTS_DISCOVERED] = {.total = FEDERATE_objectInstancesDiscovered},
};

static void add_count(count_list *counts, uint32_t class, uint64_t amount) {
  while (counts->count <= class)
    array_push(counts, 0);
  counts->items[class] += amount;
}

bool grow_tally(struct membership *joined, enum tally_kind kind, plenum_transport transport,
                uint32_t class, uint64_t amount) {
  bool of_interactions = kind == INTERACTIONS_SENT || kind == INTERACTIONS_RECEIVED;
  if (!transport || transport > joined->fom->transports.count ||
      !fom_class(of_interactions ? &joined->fom->interactions : &joined->fom->objects, class))
    return false;
  while (joined->tallies.count <= tally_index(kind, transport))
    array_push(&joined->tallies, (count_list){0});
  add_count(&joined->tallies.items[tally_index(kind, transport)], class, amount);
  return true;
}

static const count_list *counts_of(const struct membership *joined, enum tally_kind kind,
                                   plenum_transport transport) {
  static const count_list none;
  size_t index = tally_index(kind, transport);
  return index < joined->tallies.count ? &joined->tallies.items[index] : &none;
}

static uint64_t sum_of(const count_list *counts) {
  uint64_t sum = 0;
  ARRAY_EACH (count, counts)
    sum += *count;
  return sum;
}

static count_list count_deletable(const struct membership *joined) {
  count_list counts = {0};
  CHAIN_EACH (object, &joined->involvements, struct known_object, involvement)
    if (object->acquaintance == KNOWN && owns_slot(object, FOM_PRIVILEGE_SLOT))
      add_count(&counts, object->registered_class, 1);
  return counts;
}

static void count_undelivered(const struct federate *federate, uint64_t *values) {
  struct buffer frames = {0};
  queue_copy_waiting(&federate->held, &frames);
  queue_copy_waiting(&federate->deferred, &frames);
  queue_copy_waiting(&federate->inbox, &frames);
  struct reader reader = reader_of(buffer_bytes(&frames));
  plenum_bytes frame;
  for (struct message message; next_message(&reader, &message, &frame);)
    if (is_announcement(message.type) &&
        !(message.type == MESSAGE_DELETE && !known_object(&federate->joined, message.object)))
      values[message.serial && federate->joined.clock.is_constrained ? FEDERATE_TSOlength
                                                                     : FEDERATE_ROlength]++;
  buffer_free(&frames);
}

void provide_own_values(struct federate *federate, attribute_bits wanted,
                        uint64_t queued_at_focus) {
  const struct membership *joined = &federate->joined;
  uint64_t values[FEDERATE_ATTRIBUTE_COUNT] = {[FEDERATE_asynchronousDelivery] =
                                                   joined->delivers_asynchronously,
                                               [FEDERATE_TSOlength] = queued_at_focus};
  for (size_t index = 0; index < joined->tallies.count; index++)
    values[rows[index % TALLY_KINDS].total] += sum_of(&joined->tallies.items[index]);
  if (wanted & (ATTRIBUTE_BIT(FEDERATE_ROlength) | ATTRIBUTE_BIT(FEDERATE_TSOlength)))
    count_undelivered(federate, values);
  if (wanted & ATTRIBUTE_BIT(FEDERATE_objectInstancesThatCanBeDeleted)) {
    count_list deletable = count_deletable(joined);
    values[FEDERATE_objectInstancesThatCanBeDeleted] = sum_of(&deletable);
    array_free(&deletable);
  }
  struct report report = begin_report(joined->fom, OBJECT_CLASSES, FEDERATE_CLASS);
  for (size_t which = 0; which < FEDERATE_ATTRIBUTE_COUNT; which++)
    if (wanted & ATTRIBUTE_BIT(which) && federate_attributes[which].who == KNOWN_BY_HALF)
      put_number(&report, federate_attributes[which].name, values[which]);
  send_to_focus(federate, &report, 0);
}

/* `transport` is NULL for a report that has none. */
static void report_counts(struct federate *federate, const char *path, const char *parameter,
                          const count_list *counts, const char *transport) {
  struct report report = begin_report(federate->joined.fom, INTERACTION_CLASSES, path);
  if (transport)
    put_text(&report, "HLAtransportation", transport);
  size_t classes = 0;
  ARRAY_EACH (count, counts)
    classes += *count > 0;
  write_number(&report.value, classes);
  for (uint32_t class = 1; class < counts->count; class ++)
    if (counts->items[class]) {
      write_handle(&report.value, class);
      write_number(&report.value, counts->items[class]);
    }
  put_value(&report, parameter);
  send_to_focus(federate, &report, 0);
}

bool answer_request_for_counts(struct federate *federate, const char *path) {
  const struct membership *joined = &federate->joined;
  if (text_equal(path, FEDERATE_REQUEST("ObjectInstancesThatCanBeDeleted"))) {
    count_list deletable = count_deletable(joined);
    report_counts(federate, FEDERATE_REPORT("ObjectInstancesThatCanBeDeleted"),
                  "HLAobjectInstanceCounts", &deletable, NULL);
    array_free(&deletable);
    return true;
  }
  for (enum tally_kind kind = 0; kind < TALLY_KINDS; kind++) {
    const struct tally_row *row = &rows[kind];
    if (!row->request || !text_equal(path, row->request))
      continue;
    size_t transports = row->by_transport ? joined->fom->transports.count : 1;
    for (plenum_transport transport = 1; transport <= transports; transport++)
      report_counts(federate, row->report, row->parameter, counts_of(joined, kind, transport),
                    row->by_transport ? joined->fom->transports.items[transport - 1].name : NULL);
    return true;
  }
  return false;
}

void write_tally_records(const struct membership *joined, struct queue *out) {
  for (uint32_t index = 0; index < joined->tallies.count; index++) {
    const count_list *counts = &joined->tallies.items[index];
    for (uint32_t class = 1; class < counts->count; class ++)
      if (counts->items[class])
        write_record(out, RECORD_TALLY,
                     (struct message){.code = index % TALLY_KINDS,
                                      .transport = index / TALLY_KINDS + 1,
                                      .class = class,
                                      .count = counts->items[class]});
  }
}

bool read_tally_record(struct federate *federate, const struct message *record) {
  return record->code < TALLY_KINDS && grow_tally(&federate->joined, record->code,
                                                  record->transport, record->class, record->count);
}

void forget_tallies(struct membership *joined) {
  ARRAY_EACH (counts, &joined->tallies)
    array_free(counts);
  array_free(&joined->tallies);
}
