/* Making, moving and deleting regions, and associating them with objects. */
#include "rti/region_simulation/world.h"

static void create_region(const struct turn *turn, struct model_region *region) {
  plenum_dimension handles[DIMENSIONS + 1] = {0};
  size_t count = 0;
  bits dimensions = pick(turn, BIT(DIMENSIONS));
  EACH_BIT (dimension, dimensions)
    handles[count++] = turn->world->dimension_handles[dimension];
  count += refuse_if(turn, chance(turn, 20), PLENUM_INVALID_DIMENSION_HANDLE);
  if (succeeded(turn, federate_create_region(turn->federate, handles, count, &region->handle)))
    region->draft.dimensions = dimensions;
}

static void set_range(const struct turn *turn, struct model_region *region,
                      enum dimension dimension) {
  uint64_t lower = pick(turn, EXTENT), upper = chance(turn, 20)
                                                   ? pick(turn, EXTENT + 2)
                                                   : lower + 1 + pick(turn, EXTENT - lower);
  refuse_if(turn, !(region->draft.dimensions & BIT(dimension)),
            PLENUM_REGION_DOES_NOT_CONTAIN_SPECIFIED_DIMENSION);
  refuse_if(turn, lower >= upper || upper > EXTENT, PLENUM_INVALID_RANGE_BOUND);
  if (!succeeded(turn, federate_set_range(turn->federate, region->handle,
                                          turn->world->dimension_handles[dimension], lower, upper)))
    return;
  region->draft.lower[dimension] = lower;
  region->draft.upper[dimension] = upper;
}

static void check_range(const struct turn *turn, const struct model_region *region,
                        enum dimension dimension) {
  uint64_t lower = 0, upper = 0;
  federate_get_range(turn->federate, region->handle, turn->world->dimension_handles[dimension],
                     &lower, &upper);
  require(turn->world,
          lower == region->draft.lower[dimension] && upper == region->draft.upper[dimension],
          "a range is not read back as it was set");
}

static void commit(const struct turn *turn, bits chosen) {
  plenum_region handles[REGIONS] = {0};
  size_t count = 0;
  EACH_BIT (index, chosen) {
    const struct model_region *region = &turn->player->regions[index];
    handles[count++] = region->handle;
    EACH_BIT (dimension, region->draft.dimensions)
      refuse_if(turn, !region->draft.upper[dimension], PLENUM_INVALID_REGION);
    refuse_if(turn, !region->handle, PLENUM_INVALID_REGION);
  }
  if (succeeded(turn, federate_commit_regions(turn->federate, handles, count)))
    EACH_BIT (index, chosen) {
      turn->player->regions[index].committed = turn->player->regions[index].draft;
      turn->player->regions[index].is_committed = true;
    }
}

void shape_region(const struct turn *turn) {
  unsigned index = pick(turn, REGIONS);
  struct model_region *region = &turn->player->regions[index];
  if (!region->handle)
    create_region(turn, region);
  EACH_BELOW (dimension, region->handle ? DIMENSIONS : 0) {
    check_range(turn, region, dimension);
    if (region->draft.dimensions & BIT(dimension) ? !chance(turn, 4) : chance(turn, 20))
      set_range(turn, region, dimension);
  }
  if (!chance(turn, 4))
    commit(turn, BIT(index));
}

void commit_several(const struct turn *turn) {
  commit(turn, pick_subset(turn, BIT(REGIONS) - 1));
}

static bool is_in_use(const struct turn *turn, unsigned region) {
  bool is_used = false;
  EACH_BELOW (attribute, ATTRIBUTES) {
    EACH_BELOW (class, CLASSES)
      is_used |= turn->player->interests[class][attribute][region].exists;
    EACH_BELOW (index, OBJECTS)
      is_used |= (turn->world->model.objects[index].views[turn->who].parts[attribute].regions &
                  BIT(region)) != 0;
  }
  return is_used;
}

void delete_region(const struct turn *turn) {
  unsigned index = pick(turn, REGIONS);
  struct model_region *region = &turn->player->regions[index];
  refuse_if(turn, !region->handle, PLENUM_INVALID_REGION);
  refuse_if(turn, is_in_use(turn, index), PLENUM_REGION_IN_USE_FOR_UPDATE_OR_SUBSCRIPTION);
  if (succeeded(turn, federate_delete_region(turn->federate, region->handle)))
    *region = (struct model_region){0};
}

void associate_regions(const struct turn *turn) {
  struct model_object *object = pick_known_object(turn);
  if (!object)
    return;
  struct model_view *view = &object->views[turn->who];
  struct choice choice;
  bool is_adding = !chance(turn, 3);
  choose_attributes(turn, &choice,
                    pick_subset(turn, classes[view->class].attributes & ~BIT(PRIVILEGE)));
  choose_regions(turn, &choice, is_adding);
  if (succeeded(turn, federate_set_associations(turn->federate, object->handle, &choice.pair, 1,
                                                is_adding)))
    EACH_BIT (attribute, choice.attributes)
      put_bits(&view->parts[attribute].regions, choice.regions, is_adding);
}
