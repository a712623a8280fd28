/* Who hears what, by trying every pair of regions and every point of a dimension. */
#include "rti/region_simulation/world.h"

enum { DEFAULT_BAND = BIT(2) | BIT(3) | BIT(4) };

/* None if the shape has no range there, not even by default. */
static bits points_of(const struct shape *shape, enum dimension dimension) {
  if (shape->dimensions & BIT(dimension))
    return BIT(shape->upper[dimension]) - BIT(shape->lower[dimension]);
  return dimension == BAND ? DEFAULT_BAND : 0;
}

uint64_t digest_shape(const struct shape *shape) {
  uint64_t digest = 1;
  EACH_BIT (dimension, shape->dimensions)
    digest |= (uint64_t)points_of(shape, dimension) << (1 + dimension * EXTENT);
  return scramble(digest);
}

bool shapes_overlap(enum attribute attribute, const struct shape *a, const struct shape *b) {
  unsigned shared = 0, meeting = 0;
  EACH_BIT (dimension, attributes[attribute].dimensions) {
    shared += points_of(a, dimension) && points_of(b, dimension);
    meeting += (points_of(a, dimension) & points_of(b, dimension)) != 0;
  }
  return shared && meeting == shared;
}

bool reaches(const struct model_player *sender, bits regions, enum attribute attribute,
             const struct shape *shape) {
  EACH_BIT (region, regions)
    if (shapes_overlap(attribute, &sender->regions[region].committed, shape))
      return true;
  return !regions;
}

struct interest interest_in(const struct model_player *listener, enum model_class class,
                            enum attribute attribute, const struct model_player *sender,
                            bits regions) {
  struct interest strongest = {0};
  EACH_ANCESTOR (at, class)
    EACH_BELOW (region, REGIONS + 1) {
      const struct interest *interest = &listener->interests[at][attribute][region];
      if (!interest->exists || (region != PLAIN && !reaches(sender, regions, attribute,
                                                            &listener->regions[region].committed)))
        continue;
      strongest.exists = true;
      strongest.is_active |= interest->is_active;
      strongest.rate = interest->rate > strongest.rate ? interest->rate : strongest.rate;
    }
  return strongest;
}

struct interest hearing_of(const struct model *model, unsigned who,
                           const struct model_object *object, enum attribute attribute) {
  unsigned holder = object->holders[attribute];
  if (holder == NO_PLAYER || holder == who)
    return (struct interest){0};
  return interest_in(&model->players[who], object->class, attribute, &model->players[holder],
                     object->views[holder].parts[attribute].regions);
}

bits subscribed_at(const struct model_player *player, enum model_class class) {
  bits subscribed = 0;
  EACH_BIT (attribute, class == NO_CLASS ? 0 : classes[class].attributes)
    EACH_BELOW (region, REGIONS + 1)
      subscribed |= player->interests[class][attribute][region].exists ? BIT(attribute) : 0;
  return subscribed;
}

enum model_class nearest_subscribed(const struct model_player *player, enum model_class class) {
  EACH_ANCESTOR (at, class)
    if (subscribed_at(player, at))
      return at;
  return NO_CLASS;
}

bool is_discoverable(const struct model *model, unsigned who, const struct model_object *object) {
  const struct model_player *player = &model->players[who];
  EACH_BIT (attribute, subscribed_at(player, nearest_subscribed(player, object->class)))
    if (object->holders[attribute] == NO_PLAYER ? object->left_by[attribute] != player->handle
                                                : hearing_of(model, who, object, attribute).exists)
      return true;
  return false;
}

bits held_by(const struct model_object *object, unsigned who) {
  bits held = 0;
  EACH_BIT (attribute, object->handle ? classes[object->class].attributes : 0)
    held |= object->holders[attribute] == who ? BIT(attribute) : 0;
  return held;
}

struct model_object *find_object(struct model *model, plenum_object handle) {
  EACH_BELOW (index, OBJECTS)
    if (handle && model->objects[index].handle == handle)
      return &model->objects[index];
  return NULL;
}
