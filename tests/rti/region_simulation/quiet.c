/* Once every event has been taken, what each player was last told must be the truth. */
#include "rti/region_simulation/world.h"

static bool is_class_wanted(const struct model *model, unsigned who, enum model_class class) {
  EACH_BELOW (other, PLAYERS)
    EACH_BIT (attribute, other == who ? 0 : classes[class].attributes)
      if (interest_in(&model->players[other], class, attribute, NULL, 0).is_active)
        return true;
  return false;
}

static void check_class_advice(const struct turn *turn) {
  EACH_BIT (class, turn->player->published) {
    bool is_advised =
        is_on(turn->player, is_object_class(class) ? PLENUM_CLASS_RELEVANCE_ADVISORY
                                                   : PLENUM_INTERACTION_RELEVANCE_ADVISORY);
    const struct part *part = &turn->player->classes[class];
    require(turn->world,
            !is_advised ||
                part->is_wanted == is_class_wanted(&turn->world->model, turn->who, class),
            "%u has been told that %s is %s", turn->who, classes[class].name,
            part->is_wanted ? "wanted" : "unwanted");
    require(turn->world, !part->is_changing, "%u's change of transport has had no answer",
            turn->who);
  }
}

static bool is_update_advice_true(const struct turn *turn, const struct model_object *object,
                                  enum attribute attribute) {
  const struct part *part = &object->views[turn->who].parts[attribute];
  struct interest demand = {0};
  EACH_BELOW (other, PLAYERS) {
    struct interest interest = hearing_of(&turn->world->model, other, object, attribute);
    if (interest.is_active && interest.rate >= demand.rate)
      demand = interest;
  }
  return part->is_wanted == demand.is_active &&
         (!part->is_wanted || part->wanted_rate == demand.rate);
}

/* One that is heard only through another class than the known one may have been in scope before. */
static bool is_scope_advice_true(const struct turn *turn, const struct model_object *object,
                                 enum attribute attribute) {
  const struct model_view *view = &object->views[turn->who];
  bool hears = hearing_of(&turn->world->model, turn->who, object, attribute).exists;
  return view->parts[attribute].is_in_scope == hears ||
         (hears && !(subscribed_at(turn->player, view->class) & BIT(attribute)));
}

static void check_attribute(const struct turn *turn, const struct model_object *object,
                            enum attribute attribute) {
  bool holds = object->holders[attribute] == turn->who, owns = false;
  const char *problem = NULL;
  federate_owns(turn->federate, object->handle, turn->world->attribute_handles[attribute], &owns);
  if (owns != holds)
    problem = "is wrong about owning";
  else if (is_on(turn->player, PLENUM_ATTRIBUTE_SCOPE_ADVISORY) &&
           !is_scope_advice_true(turn, object, attribute))
    problem = "has the wrong scope advice for";
  else if (holds && is_on(turn->player, PLENUM_ATTRIBUTE_RELEVANCE_ADVISORY) &&
           !is_update_advice_true(turn, object, attribute))
    problem = "has the wrong update advice for";
  else if (object->views[turn->who].parts[attribute].is_changing)
    problem = "has had no answer about the transport of";
  require(turn->world, !problem, "%u %s %s of object %ju", turn->who, problem,
          attributes[attribute].name, (uintmax_t)object->handle);
}

static void check_object(const struct turn *turn, const struct model_object *object) {
  const struct model_view *view = &object->views[turn->who];
  plenum_object_class class = 0;
  federate_known_class(turn->federate, object->handle, &class);
  require(turn->world, class == (view->is_known ? turn->world->class_handles[view->class] : 0),
          "%u is wrong about knowing object %ju", turn->who, (uintmax_t)object->handle);
  require(turn->world, view->is_known || !is_discoverable(&turn->world->model, turn->who, object),
          "%u has not discovered object %ju", turn->who, (uintmax_t)object->handle);
  EACH_BIT (attribute, view->is_known ? classes[view->class].attributes : 0)
    check_attribute(turn, object, attribute);
}

void check_when_quiet(struct world *world) {
  drain(world);
  EACH_BELOW (who, PLAYERS) {
    struct turn turn = turn_of(world, who);
    check_class_advice(&turn);
    EACH_BELOW (index, OBJECTS)
      if (world->model.objects[index].handle)
        check_object(&turn, &world->model.objects[index]);
  }
}
