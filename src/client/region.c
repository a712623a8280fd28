#include "client/arguments.h"
#include "client/rti.h"
#include "rti/federate/lookup.h"

static plenum_status need_pairs(const plenum_attribute_regions *pairs, size_t count) {
  NEED_ARRAY(pairs, count);
  for (size_t i = 0; i < count; i++) {
    NEED_ARRAY(pairs[i].attributes, pairs[i].attribute_count);
    NEED_ARRAY(pairs[i].regions, pairs[i].region_count);
  }
  return PLENUM_OK;
}

plenum_status plenum_create_region(plenum_rti *rti, const plenum_dimension *dimensions,
                                   size_t count, plenum_region *region) {
  NEED_ARRAY(dimensions, count);
  NEED(region);
  ENTER(rti, SERVICE_create_region, IN_LIST(dimensions, count), OUT(region));
  return leave(rti, federate_create_region(rti->federate, dimensions, count, region));
}

plenum_status plenum_set_range(plenum_rti *rti, plenum_region region, plenum_dimension dimension,
                               uint64_t lower, uint64_t upper) {
  ENTER(rti, SERVICE_set_range, IN(region), IN(dimension), IN(lower), IN(upper));
  return leave(rti, federate_set_range(rti->federate, region, dimension, lower, upper));
}

plenum_status plenum_get_range(plenum_rti *rti, plenum_region region, plenum_dimension dimension,
                               uint64_t *lower, uint64_t *upper) {
  NEED(lower);
  NEED(upper);
  ENTER(rti, SERVICE_get_range, IN(region), IN(dimension), OUT(lower), OUT(upper));
  return leave(rti, federate_get_range(rti->federate, region, dimension, lower, upper));
}

plenum_status plenum_region_dimensions(plenum_rti *rti, plenum_region region,
                                       plenum_dimension **dimensions, size_t *count) {
  NEED(dimensions);
  NEED(count);
  ENTER(rti, SERVICE_region_dimensions, IN(region), OUT_NEW_LIST(dimensions, count));
  return leave(rti, federate_region_dimensions(rti->federate, region, dimensions, count));
}

plenum_status plenum_commit_regions(plenum_rti *rti, const plenum_region *regions, size_t count) {
  NEED_ARRAY(regions, count);
  ENTER(rti, SERVICE_commit_regions, IN_LIST(regions, count));
  return leave(rti, federate_commit_regions(rti->federate, regions, count));
}

plenum_status plenum_delete_region(plenum_rti *rti, plenum_region region) {
  ENTER(rti, SERVICE_delete_region, IN(region));
  return leave(rti, federate_delete_region(rti->federate, region));
}

plenum_status plenum_register_with_regions(plenum_rti *rti, plenum_object_class object_class,
                                           const char *name, const plenum_attribute_regions *pairs,
                                           size_t count, plenum_object *object) {
  ALLOW_TEXT(name);
  TRY(need_pairs(pairs, count));
  NEED(object);
  ENTER(rti, SERVICE_register_with_regions, IN(object_class), IN(name), IN_LIST(pairs, count),
        OUT(object));
  return leave(
      rti, federate_register_with_regions(rti->federate, object_class, name, pairs, count, object));
}

plenum_status plenum_associate_regions(plenum_rti *rti, plenum_object object,
                                       const plenum_attribute_regions *pairs, size_t count) {
  TRY(need_pairs(pairs, count));
  ENTER(rti, SERVICE_associate_regions, IN(object), IN_LIST(pairs, count));
  return leave(rti, federate_set_associations(rti->federate, object, pairs, count, true));
}

plenum_status plenum_unassociate_regions(plenum_rti *rti, plenum_object object,
                                         const plenum_attribute_regions *pairs, size_t count) {
  TRY(need_pairs(pairs, count));
  ENTER(rti, SERVICE_unassociate_regions, IN(object), IN_LIST(pairs, count));
  return leave(rti, federate_set_associations(rti->federate, object, pairs, count, false));
}

plenum_status plenum_subscribe_with_regions(plenum_rti *rti, plenum_object_class object_class,
                                            const plenum_attribute_regions *pairs, size_t count,
                                            bool active, const char *update_rate) {
  TRY(need_pairs(pairs, count));
  ALLOW_TEXT(update_rate);
  ENTER(rti, SERVICE_subscribe_with_regions, IN(object_class), IN_LIST(pairs, count), IN(active),
        IN(update_rate));
  return leave(rti, federate_subscribe_with_regions(rti->federate, object_class, pairs, count,
                                                    active, update_rate));
}

plenum_status plenum_unsubscribe_with_regions(plenum_rti *rti, plenum_object_class object_class,
                                              const plenum_attribute_regions *pairs, size_t count) {
  TRY(need_pairs(pairs, count));
  ENTER(rti, SERVICE_unsubscribe_with_regions, IN(object_class), IN_LIST(pairs, count));
  return leave(rti, federate_unsubscribe_with_regions(rti->federate, object_class, pairs, count));
}

plenum_status plenum_subscribe_interaction_with_regions(plenum_rti *rti,
                                                        plenum_interaction_class interaction_class,
                                                        const plenum_region *regions, size_t count,
                                                        bool active) {
  NEED_ARRAY(regions, count);
  ENTER(rti, SERVICE_subscribe_interaction_with_regions, IN(interaction_class),
        IN_LIST(regions, count), IN(active));
  return leave(rti, federate_subscribe_interaction_with_regions(rti->federate, interaction_class,
                                                                regions, count, active));
}

plenum_status
plenum_unsubscribe_interaction_with_regions(plenum_rti *rti,
                                            plenum_interaction_class interaction_class,
                                            const plenum_region *regions, size_t count) {
  NEED_ARRAY(regions, count);
  ENTER(rti, SERVICE_unsubscribe_interaction_with_regions, IN(interaction_class),
        IN_LIST(regions, count));
  return leave(rti, federate_unsubscribe_interaction_with_regions(rti->federate, interaction_class,
                                                                  regions, count));
}

plenum_status plenum_send_with_regions(plenum_rti *rti, plenum_interaction_class interaction_class,
                                       const plenum_value *values, size_t count,
                                       const plenum_region *regions, size_t region_count,
                                       plenum_bytes tag) {
  TRY(need_values(values, count));
  NEED_ARRAY(regions, region_count);
  NEED_BYTES(tag);
  ENTER(rti, SERVICE_send_with_regions, IN(interaction_class), IN_LIST(values, count),
        IN_LIST(regions, region_count), IN(tag));
  return leave(rti, federate_send_as(rti->federate, interaction_class, values, count, tag,
                                     &(struct sending){NULL, NULL, true, regions, region_count}));
}

plenum_status plenum_send_with_regions_at(plenum_rti *rti,
                                          plenum_interaction_class interaction_class,
                                          const plenum_value *values, size_t count,
                                          const plenum_region *regions, size_t region_count,
                                          plenum_bytes tag, plenum_time time,
                                          plenum_retraction *retraction) {
  TRY(need_values(values, count));
  NEED_ARRAY(regions, region_count);
  NEED_BYTES(tag);
  ENTER(rti, SERVICE_send_with_regions_at, IN(interaction_class), IN_LIST(values, count),
        IN_LIST(regions, region_count), IN(tag), IN(time), OUT(retraction));
  return leave(rti,
               federate_send_as(rti->federate, interaction_class, values, count, tag,
                                &(struct sending){&time, retraction, true, regions, region_count}));
}

plenum_status plenum_request_update_with_regions(plenum_rti *rti, plenum_object_class object_class,
                                                 const plenum_attribute_regions *pairs,
                                                 size_t count, plenum_bytes tag) {
  TRY(need_pairs(pairs, count));
  NEED_BYTES(tag);
  ENTER(rti, SERVICE_request_update_with_regions, IN(object_class), IN_LIST(pairs, count), IN(tag));
  return leave(
      rti, federate_request_update_with_regions(rti->federate, object_class, pairs, count, tag));
}

plenum_status plenum_attribute_dimensions(plenum_rti *rti, plenum_object_class object_class,
                                          plenum_attribute attribute,
                                          const plenum_dimension **dimensions, size_t *count) {
  NEED(dimensions);
  NEED(count);
  ENTER(rti, SERVICE_attribute_dimensions, IN(object_class), IN(attribute),
        OUT_NEW_LIST(dimensions, count));
  return leave(rti, lookup_dimensions(federate_fom(rti->federate), OBJECT_CLASSES, object_class,
                                      attribute, dimensions, count));
}

plenum_status plenum_interaction_dimensions(plenum_rti *rti,
                                            plenum_interaction_class interaction_class,
                                            const plenum_dimension **dimensions, size_t *count) {
  NEED(dimensions);
  NEED(count);
  ENTER(rti, SERVICE_interaction_dimensions, IN(interaction_class),
        OUT_NEW_LIST(dimensions, count));
  return leave(rti, lookup_dimensions(federate_fom(rti->federate), INTERACTION_CLASSES,
                                      interaction_class, WHOLE_INTERACTION, dimensions, count));
}

plenum_status plenum_dimension_upper_bound(plenum_rti *rti, plenum_dimension dimension,
                                           uint64_t *upper_bound) {
  NEED(upper_bound);
  ENTER(rti, SERVICE_dimension_upper_bound, IN(dimension), OUT(upper_bound));
  return leave(rti,
               lookup_dimension_upper_bound(federate_fom(rti->federate), dimension, upper_bound));
}

plenum_status plenum_normalize_federate(plenum_rti *rti, plenum_federate federate,
                                        uint64_t *value) {
  NEED(value);
  ENTER(rti, SERVICE_normalize_federate, IN(federate), OUT(value));
  return leave(rti, federate_normalize_federate(rti->federate, federate, value));
}

plenum_status plenum_normalize_service_group(plenum_rti *rti, plenum_service_group group,
                                             uint64_t *value) {
  NEED(value);
  ENTER(rti, SERVICE_normalize_service_group, IN(group), OUT(value));
  return leave(rti, lookup_service_group(group, value));
}
