/* Choosing the objects, attributes and regions of a call. */
#include "rti/region_simulation/world.h"

/* One choice in this many pays no heed to what is valid. */
enum { RECKLESSNESS = 15 };

bits pick_subset(const struct turn *turn, bits set) {
  bits subset = 0;
  while (set && !subset)
    subset = set & roll_bits(&turn->world->dice);
  return subset;
}

struct model_object *pick_known_object(const struct turn *turn) {
  unsigned first = pick(turn, OBJECTS);
  EACH_BELOW (offset, OBJECTS) {
    struct model_object *object = &turn->world->model.objects[(first + offset) % OBJECTS];
    if (object->views[turn->who].is_known)
      return object;
  }
  return NULL;
}

void choose_attributes(const struct turn *turn, struct choice *choice, bits chosen) {
  *choice = (struct choice){.attributes = chosen,
                            .pair = {choice->attribute_handles, 0, choice->region_handles, 0}};
  EACH_BIT (attribute, chosen)
    choice->attribute_handles[choice->pair.attribute_count++] =
        turn->world->attribute_handles[attribute];
}

static bool fits(const struct model_region *region, bits chosen) {
  EACH_BIT (attribute, chosen)
    if (region->draft.dimensions & ~attributes[attribute].dimensions)
      return false;
  return true;
}

void choose_regions(const struct turn *turn, struct choice *choice, bool is_adding) {
  bool is_reckless = chance(turn, RECKLESSNESS);
  bits candidates = 0;
  EACH_BELOW (index, REGIONS) {
    const struct model_region *region = &turn->player->regions[index];
    if (is_reckless || (region->is_committed && (!is_adding || fits(region, choice->attributes))))
      candidates |= BIT(index);
  }
  choice->regions = pick_subset(turn, is_adding ? pick_subset(turn, candidates) : candidates);
  EACH_BIT (index, choice->regions) {
    const struct model_region *region = &turn->player->regions[index];
    choice->region_handles[choice->pair.region_count++] = region->handle;
    refuse_if(turn, !region->is_committed, PLENUM_INVALID_REGION);
    refuse_if(turn, is_adding && !fits(region, choice->attributes), PLENUM_INVALID_REGION_CONTEXT);
  }
  plenum_region foreign = turn->world->model.players[(turn->who + 1) % PLAYERS].regions[0].handle;
  if (refuse_if(turn, is_reckless && foreign && chance(turn, 3),
                PLENUM_REGION_NOT_CREATED_BY_THIS_FEDERATE))
    choice->region_handles[choice->pair.region_count++] = foreign;
}
