/* Publishing, subscribing with and without regions, and the switches. */
#include "rti/region_simulation/world.h"

static plenum_status set_published(const struct turn *turn, enum model_class class,
                                   bool publishes) {
  uint32_t handle = turn->world->class_handles[class];
  struct choice all;
  if (!is_object_class(class))
    return (publishes ? federate_publish_interaction
                      : federate_unpublish_interaction)(turn->federate, handle);
  choose_attributes(turn, &all, classes[class].attributes);
  return (publishes ? federate_publish : federate_unpublish)(
      turn->federate, handle, all.attribute_handles, all.pair.attribute_count);
}

/* A class is published with all its attributes or not at all. */
void change_publication(const struct turn *turn) {
  enum model_class class = pick(turn, CLASSES);
  bool publishes = !chance(turn, 4);
  succeeded(turn, set_published(turn, class, publishes));
  put_bits(&turn->player->published, BIT(class), publishes);
  if (publishes)
    return;
  turn->player->classes[class] = (struct part){0};
  EACH_BELOW (index, OBJECTS) {
    struct model_object *object = &turn->world->model.objects[index];
    if (object->views[turn->who].class == class)
      let_go(&turn->world->model, turn->who, object, held_by(object, turn->who));
  }
}

static plenum_status set_plain_interest(const struct turn *turn, enum model_class class,
                                        const plenum_attribute_regions *pair,
                                        struct interest interest) {
  uint32_t handle = turn->world->class_handles[class];
  if (!is_object_class(class))
    return interest.exists
               ? federate_subscribe_interaction(turn->federate, handle, interest.is_active)
               : federate_unsubscribe_interaction(turn->federate, handle);
  if (!interest.exists)
    return federate_unsubscribe(turn->federate, handle, pair->attributes, pair->attribute_count);
  return federate_subscribe(turn->federate, handle, pair->attributes, pair->attribute_count,
                            interest.is_active, rate_names[interest.rate]);
}

static plenum_status set_regional_interest(const struct turn *turn, enum model_class class,
                                           const plenum_attribute_regions *pair,
                                           struct interest interest) {
  uint32_t handle = turn->world->class_handles[class];
  if (is_object_class(class))
    return interest.exists
               ? federate_subscribe_with_regions(turn->federate, handle, pair, 1,
                                                 interest.is_active, rate_names[interest.rate])
               : federate_unsubscribe_with_regions(turn->federate, handle, pair, 1);
  if (!interest.exists)
    return federate_unsubscribe_interaction_with_regions(turn->federate, handle, pair->regions,
                                                         pair->region_count);
  return federate_subscribe_interaction_with_regions(turn->federate, handle, pair->regions,
                                                     pair->region_count, interest.is_active);
}

/* The first player never subscribes without regions, so that it must hear of no stranger's
 * deletion. */
void change_subscription(const struct turn *turn) {
  enum model_class class = pick(turn, CLASSES);
  struct interest interest = {.exists = chance(turn, 2)};
  interest.is_active = !chance(turn, 3);
  interest.rate = pick(turn, RATES);
  bool is_plain = turn->who && chance(turn, interest.exists ? 6 : 3);
  bits available = classes[class].attributes & ~(is_plain ? 0 : BIT(PRIVILEGE));
  struct choice choice;
  choose_attributes(turn, &choice,
                    interest.exists || chance(turn, 2) ? pick_subset(turn, available) : available);
  if (!is_plain)
    choose_regions(turn, &choice, interest.exists);
  if (!succeeded(turn, (is_plain ? set_plain_interest
                                 : set_regional_interest)(turn, class, &choice.pair, interest)))
    return;
  turn->player->ever_plain |= is_plain && interest.exists ? BIT(class) : 0;
  EACH_BIT (attribute, choice.attributes)
    EACH_BIT (region, is_plain ? BIT(PLAIN) : choice.regions)
      turn->player->interests[class][attribute][region] = interest;
}

/* A player assumes nothing when a switch goes on: the advisory must say how things stand. */
static void forget_advice(const struct turn *turn, plenum_switch which) {
  EACH_BELOW (class, CLASSES)
    if (which == (is_object_class(class) ? PLENUM_CLASS_RELEVANCE_ADVISORY
                                         : PLENUM_INTERACTION_RELEVANCE_ADVISORY))
      turn->player->classes[class].is_wanted = false;
  EACH_BELOW (index, OBJECTS)
    EACH_BELOW (attribute, ATTRIBUTES) {
      struct part *part = &turn->world->model.objects[index].views[turn->who].parts[attribute];
      part->is_in_scope &= which != PLENUM_ATTRIBUTE_SCOPE_ADVISORY;
      part->is_wanted &= which != PLENUM_ATTRIBUTE_RELEVANCE_ADVISORY;
    }
}

static const struct {
  plenum_switch which;
  plenum_status already_on, already_off;
} switches[] = {
    {.which = PLENUM_AUTO_PROVIDE},
    {.which = PLENUM_CONVEY_REGIONS},
    {PLENUM_ATTRIBUTE_SCOPE_ADVISORY, PLENUM_ATTRIBUTE_SCOPE_ADVISORY_SWITCH_IS_ON,
     PLENUM_ATTRIBUTE_SCOPE_ADVISORY_SWITCH_IS_OFF},
    {PLENUM_ATTRIBUTE_RELEVANCE_ADVISORY, PLENUM_ATTRIBUTE_RELEVANCE_ADVISORY_SWITCH_IS_ON,
     PLENUM_ATTRIBUTE_RELEVANCE_ADVISORY_SWITCH_IS_OFF},
    {PLENUM_CLASS_RELEVANCE_ADVISORY, PLENUM_OBJECT_CLASS_RELEVANCE_ADVISORY_SWITCH_IS_ON,
     PLENUM_OBJECT_CLASS_RELEVANCE_ADVISORY_SWITCH_IS_OFF},
    {PLENUM_INTERACTION_RELEVANCE_ADVISORY, PLENUM_INTERACTION_RELEVANCE_ADVISORY_SWITCH_IS_ON,
     PLENUM_INTERACTION_RELEVANCE_ADVISORY_SWITCH_IS_OFF}};

static void set_switch(const struct turn *turn, unsigned row, bool on) {
  plenum_switch which = switches[row].which;
  refuse_if(turn, switches[row].already_on && on == is_on(turn->player, which),
            on ? switches[row].already_on : switches[row].already_off);
  if (!succeeded(turn, federate_set_switch(turn->federate, which, on)))
    return;
  if (which == PLENUM_AUTO_PROVIDE)
    turn->world->model.auto_provides = on;
  put_bits(&turn->player->switches, BIT(which), on);
  forget_advice(turn, which);
}

void flip_switch(const struct turn *turn) {
  unsigned row = pick(turn, COUNT_OF(switches));
  set_switch(turn, row, !chance(turn, 3));
}

/* Demand changes while a switch is off, and advice from before may still be waiting. */
void blink_switch(const struct turn *turn) {
  unsigned row = pick(turn, COUNT_OF(switches));
  set_switch(turn, row, false);
  for (unsigned left = 1 + pick(turn, 8); left--;) {
    struct turn other = turn_of(turn->world, pick(turn, PLAYERS));
    change_subscription(&other);
    check_frames(turn->world);
  }
  set_switch(turn, row, true);
}
