#include "rti/simulation/schema.h"

enum { ROOT, VEHICLE, AIRCRAFT, SHIP, GLIDER };
enum { SIGNAL = 1, ALARM, SIREN };
enum { FIRST_UNUSED_HANDLE = 100000 };

static const struct schema_row object_classes[CLASS_ROWS] = {
    {"HLAobjectRoot", NO_CLASS, BASE_MODULE, false},
    {"HLAobjectRoot.Vehicle", ROOT, BASE_MODULE, false},
    {"HLAobjectRoot.Vehicle.Aircraft", VEHICLE, BASE_MODULE, false},
    {"HLAobjectRoot.Vehicle.Ship", VEHICLE, BASE_MODULE, false},
    {"HLAobjectRoot.Vehicle.Aircraft.Glider", AIRCRAFT, MORE_CLASSES_MODULE, false},
};

static const struct schema_row attributes[MEMBER_ROWS] = {
    {"HLAprivilegeToDeleteObject", ROOT, BASE_MODULE, false},
    {"position", VEHICLE, BASE_MODULE, false},
    {"speed", VEHICLE, BASE_MODULE, true},
    {"altitude", AIRCRAFT, BASE_MODULE, true},
    {"draught", SHIP, BASE_MODULE, false},
    {"lift", GLIDER, MORE_CLASSES_MODULE, false},
    {"colour", VEHICLE, MORE_MEMBERS_MODULE, false},
};

static const struct schema_row interaction_classes[CLASS_ROWS] = {
    {"HLAinteractionRoot", NO_CLASS, BASE_MODULE, false},
    {"HLAinteractionRoot.Signal", ROOT, BASE_MODULE, false},
    {"HLAinteractionRoot.Signal.Alarm", SIGNAL, BASE_MODULE, true},
    {"HLAinteractionRoot.Signal.Alarm.Siren", ALARM, MORE_CLASSES_MODULE, false},
};

static const struct schema_row parameters[MEMBER_ROWS] = {
    {"strength", SIGNAL, BASE_MODULE, false},
    {"cause", ALARM, BASE_MODULE, false},
    {"pitch", SIREN, MORE_CLASSES_MODULE, false},
    {"origin", SIGNAL, MORE_MEMBERS_MODULE, false},
};

struct hierarchy hierarchy_of_kind(enum class_kind kind) {
  struct hierarchy hierarchy = {.classes =
                                    kind == OBJECT_CLASSES ? object_classes : interaction_classes,
                                .members = kind == OBJECT_CLASSES ? attributes : parameters};
  /* No handle is ever 0, so that does for the first class that is never defined. */
  for (unsigned row = 0; row < CLASS_ROWS; row++)
    hierarchy.class_handles[row] = row == UNDEFINED_CLASS ? 0 : FIRST_UNUSED_HANDLE + row;
  for (unsigned row = 0; row < MEMBER_ROWS; row++)
    hierarchy.member_handles[row] = FIRST_UNUSED_HANDLE + row;
  return hierarchy;
}

static bool is_defined(const struct schema_row *row, bits modules) {
  return row->name && modules & BIT(row->module);
}

static bool learn(uint32_t *known, uint32_t handle) {
  if (*known >= FIRST_UNUSED_HANDLE)
    *known = handle;
  return handle && *known == handle;
}

bool learn_handles(struct hierarchy *hierarchy, enum class_kind kind, const struct fom *fom,
                   bits modules) {
  uint32_t handle = 0;
  for (unsigned row = 0; row < CLASS_ROWS; row++)
    if (is_defined(&hierarchy->classes[row], modules) &&
        (lookup_class(fom, kind, hierarchy->classes[row].name, &handle) != PLENUM_OK ||
         !learn(&hierarchy->class_handles[row], handle)))
      return false;
  for (unsigned row = 0; row < MEMBER_ROWS; row++) {
    const struct schema_row *member = &hierarchy->members[row];
    if (is_defined(member, modules) &&
        (lookup_member(fom, kind, hierarchy->class_handles[member->above], member->name, &handle) !=
             PLENUM_OK ||
         !learn(&hierarchy->member_handles[row], handle)))
      return false;
  }
  return true;
}

bool class_is_defined(const struct hierarchy *hierarchy, unsigned class, bits modules) {
  return is_defined(&hierarchy->classes[class], modules);
}

bool is_a(const struct hierarchy *hierarchy, unsigned class, unsigned ancestor) {
  EACH_ANCESTOR (at, hierarchy, class)
    if (at == ancestor)
      return true;
  return false;
}

bits members_of(const struct hierarchy *hierarchy, unsigned class, bits modules) {
  bits members = 0;
  for (unsigned row = 0; row < MEMBER_ROWS; row++)
    if (is_defined(&hierarchy->members[row], modules) &&
        is_a(hierarchy, class, hierarchy->members[row].above))
      members |= BIT(row);
  return members;
}

unsigned nearest_subscribed(const struct hierarchy *hierarchy, const bits *subscribed,
                            unsigned class) {
  EACH_ANCESTOR (at, hierarchy, class)
    if (subscribed[at])
      return at;
  return NO_CLASS;
}

bits inherited(const struct hierarchy *hierarchy, const bits *declared, unsigned class) {
  bits all = 0;
  EACH_ANCESTOR (at, hierarchy, class)
    all |= declared[at];
  return all;
}

static unsigned row_of(const uint32_t *handles, unsigned rows, uint32_t handle) {
  unsigned row = 0;
  while (row < rows - 1 && handles[row] != handle)
    row++;
  return row;
}

unsigned class_row(const struct hierarchy *hierarchy, uint32_t handle) {
  return row_of(hierarchy->class_handles, CLASS_ROWS, handle);
}

unsigned member_row(const struct hierarchy *hierarchy, uint32_t handle) {
  return row_of(hierarchy->member_handles, MEMBER_ROWS, handle);
}
