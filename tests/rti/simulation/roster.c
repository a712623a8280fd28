/* The focus's description of its conferences, against the one that the model implies. */
#include <jansson.h>

#include "base/text.h"
#include "rti/simulation/simulation.h"

/* Making and reading one costs as much as hundreds of steps. */
enum { QUIET_POINTS_PER_ROSTER = 4 };

/* "" if there is none. */
static const char *text_at(const json_t *object, const char *key) {
  const char *text = json_string_value(json_object_get(object, key));
  return text ? text : "";
}

static bool has_text(const json_t *object, const char *key, const char *text) {
  return text_equal(text_at(object, key), text);
}

static const json_t *find_by(const json_t *array, const char *key, const char *text) {
  for (size_t i = 0; i < json_array_size(array); i++)
    if (has_text(json_array_get(array, i), key, text))
      return json_array_get(array, i);
  return NULL;
}

static void check_delegates(struct simulation *simulation, const json_t *conference,
                            enum class_kind kind, unsigned class, bits members) {
  const json_t *delegates = json_object_get(conference, "delegates");
  size_t seated = 0;
  EACH_MEMBER (member, simulation) {
    const struct hierarchy *classes = hierarchy(member, kind);
    /* Only a subscription to an interaction class reaches its subclasses. */
    bits published = kind == OBJECT_CLASSES
                         ? inherited(classes, member->joined.published[kind], class)
                         : member->joined.published[kind][class];
    bool speaks = published & members;
    bool listens = inherited(classes, member->joined.subscribed[kind], class) & members;
    if (!speaks && !listens)
      continue;
    seated++;
    const char *role = listens ? speaks ? "talker" : "listener" : "speaker";
    require(simulation, has_text(find_by(delegates, "federate", member->joined.name), "role", role),
            "%u is not a %s in %s", member->index, role, text_at(conference, "name"));
  }
  require(simulation, seated == json_array_size(delegates), "%s has too many delegates",
          text_at(conference, "name"));
}

static bool floor_agrees(const json_t *listed, const struct model_floor *floor) {
  const json_t *waiting = json_object_get(listed, "waiting");
  bool agrees = has_text(listed, "holder", floor->holder ? floor->holder->joined.name : "") &&
                json_is_true(json_object_get(listed, "offered")) == (floor->offered_by != 0) &&
                json_array_size(waiting) == floor->line.count;
  for (size_t i = 0; agrees && i < floor->line.count; i++)
    agrees = text_equal(json_string_value(json_array_get(waiting, i)),
                        floor->line.items[i].who->joined.name);
  return agrees;
}

static void check_floors(struct simulation *simulation, const json_t *conference, unsigned class,
                         unsigned row) {
  ARRAY_EACH (each, &simulation->federation.objects) {
    const struct model_object *object = *each;
    if (object->class != class)
      continue;
    char *name = object->name == NO_NAME ? format_text("HLAobject%ju", (uintmax_t)object->handle)
                                         : copy_text(names[object->name]);
    const json_t *listed = find_by(json_object_get(conference, "floors"), "object", name);
    require(simulation, listed && floor_agrees(listed, &object->floors[row]),
            "the roster is wrong about %s of object %ju", text_at(conference, "name"),
            (uintmax_t)object->handle);
    free(name);
  }
}

static size_t count_objects(const struct simulation *simulation, unsigned class) {
  size_t count = 0;
  ARRAY_EACH (object, &simulation->federation.objects)
    count += (*object)->class == class;
  return count;
}

static void check_attribute_conferences(struct simulation *simulation, const json_t *conference,
                                        unsigned class) {
  const struct hierarchy *classes = &simulation->federation.hierarchies[OBJECT_CLASSES];
  size_t objects = count_objects(simulation, class);
  EACH_BIT (row, members_of(classes, class, simulation->federation.modules)) {
    const json_t *sub =
        find_by(json_object_get(conference, "conferences"), "name", classes->members[row].name);
    require(simulation,
            json_array_size(json_object_get(sub, "floors")) == objects &&
                (!sub || objects || json_array_size(json_object_get(sub, "delegates"))),
            "the conference of %s has the wrong floors, or is idle", classes->members[row].name);
    check_delegates(simulation, sub, OBJECT_CLASSES, class, BIT(row));
    check_floors(simulation, sub, class, row);
  }
}

/* Returns whether the class has a conference. */
static bool check_class(struct simulation *simulation, const json_t *conferences,
                        enum class_kind kind, unsigned class) {
  const char *name = simulation->federation.hierarchies[kind].classes[class].name;
  bool is_open = kind == OBJECT_CLASSES && count_objects(simulation, class);
  EACH_MEMBER (member, simulation)
    is_open |= member->joined.published[kind][class] || member->joined.subscribed[kind][class];
  if (!is_open)
    return false;
  const json_t *conference = find_by(conferences, "name", name);
  require(simulation, conference, "%s has no conference", name);
  check_delegates(simulation, conference, kind, class, ~(bits)0);
  if (kind == OBJECT_CLASSES)
    check_attribute_conferences(simulation, conference, class);
  return true;
}

static void compare_roster(struct simulation *simulation, const json_t *roster) {
  const json_t *federates = json_object_get(roster, "federates");
  const json_t *conferences = json_object_get(roster, "conferences");
  size_t members = 0, open = 0;
  EACH_MEMBER (member, simulation) {
    const json_t *listed = find_by(federates, "name", member->joined.name);
    require(simulation,
            json_integer_value(json_object_get(listed, "handle")) == member->joined.handle,
            "%u is not in the roster", member->index);
    members++;
  }
  for (enum class_kind kind = OBJECT_CLASSES; kind <= INTERACTION_CLASSES; kind++)
    for (unsigned class = 0; class < CLASS_ROWS; class ++)
      open += check_class(simulation, conferences, kind, class);
  require(simulation, json_array_size(federates) == members && json_array_size(conferences) == open,
          "the roster has a federate or a conference too many");
}

static void check_roster(struct simulation *simulation) {
  if (!simulation->federation.exists || !one_in(&simulation->dice, QUIET_POINTS_PER_ROSTER))
    return;
  char *text = NULL;
  require(simulation,
          federate_describe_federation(network_visit(simulation->network, FEDERATION), SIZE_MAX,
                                       &text) == PLENUM_OK,
          "there is no roster: %s", plenum_last_error());
  trace(simulation, "%s", text);
  json_t *roster = json_loads(text, 0, NULL);
  require(simulation, roster, "the roster is not JSON");
  compare_roster(simulation, roster);
  json_decref(roster);
  free(text);
}

const struct service_group roster_group = {.check_when_quiet = check_roster};
