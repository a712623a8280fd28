/* Objects coming and going, and their attributes changing hands. */
#include "rti/region_simulation/world.h"

void register_object(const struct turn *turn) {
  struct model_object *object = &turn->world->model.objects[pick(turn, OBJECTS)];
  enum model_class class = pick(turn, CALL);
  if (object->handle)
    return;
  struct choice choice;
  bits placeable = classes[class].attributes & ~BIT(PRIVILEGE);
  choose_attributes(turn, &choice, chance(turn, 2) ? placeable : pick_subset(turn, placeable));
  choose_regions(turn, &choice, true);
  refuse_if(turn, !(turn->player->published & BIT(class)), PLENUM_OBJECT_CLASS_NOT_PUBLISHED);
  if (!succeeded(turn,
                 federate_register_with_regions(turn->federate, turn->world->class_handles[class],
                                                NULL, &choice.pair, 1, &object->handle)))
    return;
  object->class = class;
  object->views[turn->who] =
      (struct model_view){.is_known = true, .was_introduced = true, .class = class};
  EACH_BELOW (attribute, ATTRIBUTES) {
    object->holders[attribute] = turn->who;
    object->views[turn->who].parts[attribute].regions =
        choice.attributes & BIT(attribute) ? choice.regions : 0;
  }
}

/* The focus keeps no track of what it has introduced to those who subscribe without regions. */
static bool may_hear_of_deletion(const struct model_player *player,
                                 const struct model_object *object) {
  EACH_ANCESTOR (class, object->class)
    if (player->ever_plain & BIT(class))
      return true;
  return false;
}

void end_object(struct world *world, struct model_object *object, unsigned by) {
  EACH_BELOW (who, PLAYERS) {
    struct delivery deletion = {MESSAGE_DELETE, who, .object = object->handle};
    if (who != by && object->views[who].was_introduced)
      foretell(world, deletion);
    else if (who == by || may_hear_of_deletion(&world->model.players[who], object))
      cross_off(&world->sent, &deletion);
  }
  *object = (struct model_object){0};
}

void delete_own_object(const struct turn *turn) {
  struct model_object *object = pick_known_object(turn);
  if (object && object->holders[PRIVILEGE] == turn->who &&
      succeeded(turn, federate_delete(turn->federate, object->handle, PLENUM_NO_TAG)))
    end_object(turn->world, object, turn->who);
}

/* Its associations go, since it could no longer undo them. */
void forget_object(const struct turn *turn) {
  struct model_object *object = pick_known_object(turn);
  if (!object || held_by(object, turn->who) ||
      !succeeded(turn, federate_local_delete(turn->federate, object->handle)))
    return;
  struct model_view *view = &object->views[turn->who];
  view->is_known = false;
  EACH_BELOW (attribute, ATTRIBUTES)
    view->parts[attribute] = (struct part){.due = view->parts[attribute].due};
}

void let_go(struct model *model, unsigned who, struct model_object *object, bits released) {
  EACH_BIT (attribute, released) {
    struct part *part = &object->views[who].parts[attribute];
    *part = (struct part){.due = part->due, .is_in_scope = part->is_in_scope};
    object->holders[attribute] = NO_PLAYER;
    object->left_by[attribute] = model->players[who].handle;
  }
}

static void
change_ownership(const struct turn *turn, const struct model_object *object, bits chosen,
                 plenum_status (*service)(struct federate *, const struct selection *)) {
  struct choice choice;
  choose_attributes(turn, &choice, chosen);
  succeeded(turn, service(turn->federate,
                          &(struct selection){object->handle, choice.attribute_handles,
                                              choice.pair.attribute_count, PLENUM_NO_TAG}));
}

/* It takes over some of what one other player holds, or of what nobody does. */
static void acquire(const struct turn *turn, struct model_object *object, unsigned from) {
  enum model_class class = object->views[turn->who].class;
  bits chosen = pick_subset(turn, held_by(object, from) & classes[class].attributes);
  if (!chosen || !(turn->player->published & BIT(class)))
    return;
  change_ownership(turn, object, chosen, federate_acquire);
  if (from != NO_PLAYER) {
    struct turn holder = turn_of(turn->world, from);
    change_ownership(&holder, object, chosen, federate_divest);
    let_go(&turn->world->model, from, object, chosen);
  }
  EACH_BIT (attribute, chosen)
    object->holders[attribute] = turn->who;
  take_all_events(turn);
}

void move_ownership(const struct turn *turn) {
  struct model_object *object = pick_known_object(turn);
  if (!object)
    return;
  unsigned from = object->holders[pick(turn, ARMOUR + (object->class != UNIT))];
  if (from != turn->who) {
    acquire(turn, object, from);
  } else if (chance(turn, 2)) {
    bits chosen = pick_subset(turn, held_by(object, from));
    change_ownership(turn, object, chosen, federate_divest);
    let_go(&turn->world->model, from, object, chosen);
  }
}
