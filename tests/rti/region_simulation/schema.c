/* The FOM of this simulation, and the model's own picture of it. */
#include "rti/region_simulation/world.h"

#include "rti/federate/lookup.h"

enum {
  OF_UNIT = BIT(PRIVILEGE) | BIT(PLACE) | BIT(NOISE),
  EVERYWHERE = BIT(X) | BIT(Y) | BIT(BAND)
};

const struct class_row classes[CLASSES] = {
    [UNIT] = {"Unit", NO_CLASS, OF_UNIT},
    [TANK] = {"Unit.Tank", UNIT, OF_UNIT | BIT(ARMOUR)},
    [SCOUT] = {"Unit.Tank.Scout", TANK, OF_UNIT | BIT(ARMOUR) | BIT(SIGHT)},
    [CALL] = {"Call", NO_CLASS, BIT(WHOLE)},
    [MAYDAY] = {"Call.Mayday", CALL, BIT(WHOLE)},
};

const struct attribute_row attributes[ATTRIBUTES] = {
    [PRIVILEGE] = {"HLAprivilegeToDeleteObject", 0, PLENUM_RELIABLE},
    [PLACE] = {"place", BIT(X) | BIT(Y), PLENUM_BEST_EFFORT},
    [NOISE] = {"noise", EVERYWHERE, PLENUM_BEST_EFFORT},
    [ARMOUR] = {"armour", EVERYWHERE, PLENUM_RELIABLE},
    [SIGHT] = {"sight", BIT(X) | BIT(BAND), PLENUM_RELIABLE},
    [WHOLE] = {NULL, BIT(X) | BIT(BAND), PLENUM_RELIABLE},
};

const char *const rate_names[RATES] = {"Slow", "Fast", NULL};
const uint64_t rate_periods[RATES] = {1000000000, 250000000, 0};

#define NAMED(tag, name, content) "<" tag "><name>" name "</name>" content "</" tag ">"
#define IN(name) "<dimension>" name "</dimension>"
#define TRAVELS(how, where)                                                                        \
  "<dimensions>" where "</dimensions><transportation>" how "</transportation><order>Receive</"     \
  "order>"
#define ATTRIBUTE(name, how, where)                                                                \
  NAMED("attribute", name, "<dataType>HLAopaqueData</dataType>" TRAVELS(how, where))
#define DIMENSION(name, value)                                                                     \
  NAMED("dimension", name, "<upperBound>8</upperBound><value>" value "</value>")

plenum_module regional_module(void) {
  /* clang-format off */
  static const char text[] =
      "<objectModel xmlns='http://standards.ieee.org/IEEE1516-2010'>"
      "<objects>" NAMED("objectClass", "HLAobjectRoot",
        NAMED("objectClass", "Unit",
          ATTRIBUTE("place", "HLAbestEffort", IN("X") IN("Y"))
          ATTRIBUTE("noise", "HLAbestEffort", IN("X") IN("Y") IN("Band"))
          NAMED("objectClass", "Tank",
            ATTRIBUTE("armour", "HLAreliable", IN("X") IN("Y") IN("Band"))
            NAMED("objectClass", "Scout",
              ATTRIBUTE("sight", "HLAreliable", IN("X") IN("Band"))))))
      "</objects><interactions>" NAMED("interactionClass", "HLAinteractionRoot",
        NAMED("interactionClass", "Call", TRAVELS("HLAreliable", IN("X") IN("Band"))
          NAMED("interactionClass", "Mayday", TRAVELS("HLAreliable", IN("X") IN("Band")))))
      "</interactions><dimensions>"
        DIMENSION("X", "Excluded") DIMENSION("Y", "Excluded") DIMENSION("Band", "[2..5)")
      "</dimensions><updateRates>"
        NAMED("updateRate", "Fast", "<rate>4</rate>") NAMED("updateRate", "Slow", "<rate>1</rate>")
      "</updateRates></objectModel>";
  /* clang-format on */
  return (plenum_module){"regional.xml", bytes_of_text(text)};
}

void learn_handles(struct world *world, const struct fom *fom) {
  static const char *const dimensions[DIMENSIONS] = {"X", "Y", "Band"};
  bool is_missing = false;
  EACH_BELOW (class, CLASSES)
    is_missing |= lookup_class(fom, is_object_class(class) ? OBJECT_CLASSES : INTERACTION_CLASSES,
                               classes[class].name, &world->class_handles[class]) != PLENUM_OK;
  EACH_BELOW (attribute, WHOLE)
    is_missing |=
        lookup_member(fom, OBJECT_CLASSES, world->class_handles[SCOUT], attributes[attribute].name,
                      &world->attribute_handles[attribute]) != PLENUM_OK;
  EACH_BELOW (dimension, DIMENSIONS)
    is_missing |= lookup_dimension(fom, dimensions[dimension],
                                   &world->dimension_handles[dimension]) != PLENUM_OK;
  require(world, !is_missing, "%s", plenum_last_error());
}

unsigned row_of(const struct world *world, const uint32_t *handles, unsigned count,
                uint32_t handle) {
  EACH_BELOW (row, count)
    if (handles[row] == handle)
      return row;
  report_failure(world, "nothing has the handle %u", handle);
}
