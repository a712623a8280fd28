/* A federation's conferences, delegates, floors and holders, as JSON. */
#include <jansson.h>

#include "rti/federation/handover.h"
#include "wire/path_json.h"

/* More than this would keep the federation waiting for seconds. */
enum { MAX_FLOORS_IN_ALL = 200000 };
enum { MAX_BLOCKERS = 16 };

struct description {
  const struct federation *federation;
  const struct rights *rights;
  uint64_t floors_per_conference;
};

static bool shows(const struct description *description, enum class_kind kind,
                  const struct fom_class *class, plenum_attribute attribute) {
  return rights_reveal(description->rights, description->federation->fom, kind, class, attribute);
}

static json_t *federate_json(const struct federation *federation, plenum_federate federate) {
  const struct member *member = find_member(federation, federate);
  return member                ? json_string(member->name)
         : federate == THE_RTI ? json_string("the RTI")
                               : json_null();
}

static json_t *delegates_json(const struct conference *conference) {
  json_t *delegates = json_array();
  ARRAY_EACH (delegate, &conference->delegates)
    json_array_append_new(delegates, json_pack("{s:s, s:s, s:o*}", "federate",
                                               member_of(delegate->attendee)->name, "role",
                                               role_name(delegate->role), "regional",
                                               delegate->role & SELECTIVE ? json_true() : NULL));
  return delegates;
}

static json_t *floor_json(const struct federation *federation, const struct object *object,
                          size_t slot) {
  const struct floor *floor = &object->set.floors[slot];
  size_t count = 0;
  const struct floor_request *line = floor_line(floor, &count);
  json_t *waiting = json_array();
  for (size_t i = 0; i < count; i++)
    json_array_append_new(waiting, federate_json(federation, line[i].who));
  char room[AUTOMATIC_NAME_CAPACITY];
  return json_pack("{s:s, s:o, s:b, s:o}", "object", object_label(object, room), "holder",
                   federate_json(federation, floor->holder), "offered", floor->offered_by != NOBODY,
                   "waiting", waiting);
}

static json_t *attribute_json(const struct description *description,
                              const struct conference *conference, plenum_attribute attribute,
                              size_t slot) {
  json_t *floors = json_array();
  CHAIN_EACH (set, &conference->floor_sets, struct floor_set, link) {
    if (json_array_size(floors) == description->floors_per_conference)
      break;
    json_array_append_new(floors, floor_json(description->federation, object_of(set), slot));
  }
  return json_pack("{s:s, s:s, s:o, s:I, s:o}", "kind", "attribute", "name",
                   attribute_name(description->federation->fom, attribute), "delegates",
                   delegates_json(&conference->subs.items[slot]), "floor_count",
                   (json_int_t)conference->floor_sets.count, "floors", floors);
}

static json_t *class_json(const struct description *description,
                          const struct conference *conference, const struct fom_class *class) {
  json_t *subs = json_array();
  for (size_t slot = 0; slot < class->members.count; slot++)
    if (conference_has_sub(conference, slot) &&
        shows(description, OBJECT_CLASSES, class, class->members.items[slot]))
      json_array_append_new(
          subs, attribute_json(description, conference, class->members.items[slot], slot));
  return json_pack("{s:s, s:s, s:I, s:o, s:o}", "kind", "class", "name", class->name, "objects",
                   (json_int_t)conference->floor_sets.count, "delegates",
                   delegates_json(conference), "conferences", subs);
}

static json_t *conferences_json(const struct description *description) {
  const struct federation *federation = description->federation;
  json_t *conferences = json_array();
  ARRAY_EACH (class, &federation->fom->objects.classes) {
    const struct class_conference *open =
        class_conference(federation, OBJECT_CLASSES, (*class)->handle);
    if (open && shows(description, OBJECT_CLASSES, *class, FOM_PRIVILEGE))
      json_array_append_new(conferences, class_json(description, &open->conference, *class));
  }
  ARRAY_EACH (class, &federation->fom->interactions.classes) {
    const struct class_conference *open =
        class_conference(federation, INTERACTION_CLASSES, (*class)->handle);
    if (open && shows(description, INTERACTION_CLASSES, *class, WHOLE_INTERACTION))
      json_array_append_new(conferences, json_pack("{s:s, s:s, s:o}", "kind", "interaction", "name",
                                                   (*class)->name, "delegates",
                                                   delegates_json(&open->conference)));
  }
  return conferences;
}

static json_t *time_json(const struct federation *federation, time_value value) {
  plenum_time time = time_to_api(federation->time_type, value);
  return time.type == PLENUM_FLOAT64_TIME ? json_real(time.real) : json_integer(time.integer);
}

/* Promises below the need form a subtree at the top of the heap, so this looks at few others. */
static void list_blockers(const struct member *waiter, size_t place, json_t *names) {
  const struct heap *promises = &waiter->federation->promises;
  const struct heap_node *node = place <= promises->count ? promises->items[place - 1] : NULL;
  if (!node || node->keys[0] >= waiter->timing.need.keys[0] ||
      json_array_size(names) == MAX_BLOCKERS)
    return;
  if (node != &waiter->timing.promise)
    json_array_append_new(names,
                          json_string(CONTAINER_OF(node, struct member, timing.promise)->name));
  list_blockers(waiter, 2 * place, names);
  list_blockers(waiter, 2 * place + 1, names);
}

/* NULL for a member that takes no part in time management. */
static json_t *timing_json(const struct member *member) {
  const struct logical_clock *clock = &member->timing.clock;
  if (!clock->is_regulating && !clock->is_constrained && !clock->awaits_constraint && !clock->now)
    return NULL;
  bool is_out_of_line =
      clock->advance && !member->timing.need.place && !member->timing.is_ready_to_save;
  const struct handover *unanswered = is_out_of_line ? unanswered_turn(member) : NULL;
  json_t *blockers = member->timing.need.place || unanswered ? json_array() : NULL;
  if (member->timing.need.place)
    list_blockers(member, 1, blockers);
  for (size_t i = 0; unanswered && i < unanswered->receivers.count && i < MAX_BLOCKERS; i++)
    json_array_append_new(blockers, json_string(unanswered->receivers.items[i]->member->name));
  const struct federation *federation = member->federation;
  return json_pack("{s:o, s:b, s:b, s:o*, s:o*, s:o*, s:o*, s:o*, s:I}", "now",
                   time_json(federation, clock->now), "regulating", clock->is_regulating,
                   "constrained", clock->is_constrained, "lookahead",
                   clock->is_regulating ? time_json(federation, actual_lookahead(clock)) : NULL,
                   "advancing_to", clock->advance ? time_json(federation, clock->requested) : NULL,
                   "waiting_for", blockers, "waiting_for_handover",
                   unanswered ? json_integer((json_int_t)unanswered->number) : NULL,
                   "waiting_to_save", member->timing.is_ready_to_save ? json_true() : NULL,
                   "queued", (json_int_t)member->timing.queue.count);
}

static json_t *members_json(const struct federation *federation) {
  json_t *members = json_array();
  ARRAY_EACH (delegate, &federation->root.delegates) {
    const struct member *member = member_of(delegate->attendee);
    json_array_append_new(members,
                          json_pack("{s:I, s:s, s:s, s:s*, s:b, s:o*}", "handle",
                                    (json_int_t)delegate->id, "name", member->name, "type",
                                    member->type, "identity", member->guest->as.identity, "chair",
                                    is_chair(member), "time", timing_json(member)));
  }
  return members;
}

static plenum_status check_size(const struct description *description) {
  uint64_t floors = 0;
  ID_MAP_EACH (entry, &description->federation->conferences[OBJECT_CLASSES]) {
    const struct conference *conference = &((struct class_conference *)entry->value)->conference;
    if (!shows(description, OBJECT_CLASSES,
               fom_class(&description->federation->fom->objects, (uint32_t)entry->id),
               FOM_PRIVILEGE))
      continue;
    uint64_t objects = conference->floor_sets.count;
    floors += conference->subs.count * (objects < description->floors_per_conference
                                            ? objects
                                            : description->floors_per_conference);
  }
  if (floors > MAX_FLOORS_IN_ALL)
    return failure(PLENUM_LIMIT_EXCEEDED,
                   "that would list %ju floors, and the limit is %d: ask for fewer",
                   (uintmax_t)floors, MAX_FLOORS_IN_ALL);
  return PLENUM_OK;
}

static int append_json(const char *text, size_t size, void *buffer) {
  buffer_append(buffer, text, size);
  return 0;
}

json_t *describe_federation(const struct federation *federation, const struct rights *rights,
                            uint64_t floors_per_conference) {
  return json_pack(
      "{s:s, s:s, s:o, s:o}", "federation", federation->name, "time_implementation",
      time_type_name(federation->time_type), "federates", members_json(federation), "conferences",
      conferences_json(&(struct description){federation, rights, floors_per_conference}));
}

/* Not part of describe_federation, since the counts change with every message. */
static void add_paths(json_t *members, const struct federation *federation) {
  for (size_t i = 0; i < federation->root.delegates.count; i++) {
    const struct guest *guest = member_of(federation->root.delegates.items[i].attendee)->guest;
    plenum_path path;
    if (!guest->describe_path)
      continue;
    guest->describe_path(guest->owner, &path);
    json_object_set_new(json_array_get(members, i), "path", path_json(&path));
  }
}

plenum_status on_describe(const struct request *request) {
  struct federation *federation = NULL;
  const struct rights *rights = &request->guest->as.rights;
  TRY(find_federation(request->focus, request->guest->as.federation, &federation));
  TRY(check_size(&(struct description){federation, rights, request->message->count}));
  json_t *root = describe_federation(federation, rights, request->message->count);
  add_paths(json_object_get(root, "federates"), federation);
  struct buffer *json = &request->focus->reply_field;
  json->size = 0;
  json_dump_callback(root, append_json, json, JSON_COMPACT);
  json_decref(root);
  request->reply->text = buffer_text(json);
  return PLENUM_OK;
}
