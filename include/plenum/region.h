/* Data distribution management: hearing only what is near, by any measure of nearness.
 *
 * A region is a range in each of some of the FOM's dimensions. An update or interaction that is
 * sent with regions reaches a federate that subscribes with regions only if two of them overlap:
 * they have a dimension in common, and their ranges intersect in all that they have in common. A
 * dimension that the attribute or interaction has, and a region leaves out, takes the FOM's default
 * range if there is one. Sending or subscribing without regions overlaps everything. The server
 * does the filtering.
 *
 * A call that takes regions can return INVALID_REGION (also for one that has never been committed),
 * REGION_NOT_CREATED_BY_THIS_FEDERATE, and INVALID_REGION_CONTEXT for a region with a dimension
 * that the attribute or interaction class does not have. */
#ifndef PLENUM_REGION_H
#define PLENUM_REGION_H

#include <plenum/status.h>

PLENUM_BEGIN_DECLARATIONS

/* Pairs each of the attributes with each of the regions. */
typedef struct plenum_attribute_regions {
  const plenum_attribute *attributes;
  size_t attribute_count;
  const plenum_region *regions;
  size_t region_count;
} plenum_attribute_regions;

/* Makes a region, which is ready for use once each range is set and it is committed [9.2].
 *
 * Errors: INVALID_DIMENSION_HANDLE. */
PLENUM_API plenum_status plenum_create_region(plenum_rti *rti, const plenum_dimension *dimensions,
                                              size_t count, plenum_region *region);

/* From `lower` up to, but not including, `upper` [10.30, 10.29]. A range is read back as it was
 * last set. Those of the regions in an event can be read during its callback.
 *
 * Errors: REGION_DOES_NOT_CONTAIN_SPECIFIED_DIMENSION, INVALID_RANGE_BOUND. */
PLENUM_API plenum_status plenum_set_range(plenum_rti *rti, plenum_region region,
                                          plenum_dimension dimension, uint64_t lower,
                                          uint64_t upper);
PLENUM_API plenum_status plenum_get_range(plenum_rti *rti, plenum_region region,
                                          plenum_dimension dimension, uint64_t *lower,
                                          uint64_t *upper);

/* Gives a region's dimensions, for the caller to free [10.28]. */
PLENUM_API plenum_status plenum_region_dimensions(plenum_rti *rti, plenum_region region,
                                                  plenum_dimension **dimensions, size_t *count);

/* Puts the ranges that have been set into effect [9.3]. It waits for the server only if one of the
 * regions has been used to subscribe. */
PLENUM_API plenum_status plenum_commit_regions(plenum_rti *rti, const plenum_region *regions,
                                               size_t count);

/* [9.4] Errors: REGION_IN_USE_FOR_UPDATE_OR_SUBSCRIPTION. */
PLENUM_API plenum_status plenum_delete_region(plenum_rti *rti, plenum_region region);

/* plenum_register, with regions for the attributes' updates from the start [9.5].
 *
 * Errors: also ATTRIBUTE_NOT_DEFINED, ATTRIBUTE_NOT_PUBLISHED. */
PLENUM_API plenum_status plenum_register_with_regions(plenum_rti *rti,
                                                      plenum_object_class object_class,
                                                      const char *name,
                                                      const plenum_attribute_regions *pairs,
                                                      size_t count, plenum_object *object);

/* Adds or removes regions for an object's updates [9.6, 9.7]. They count while this federate owns
 * the attribute, and are dropped when it stops owning it. */
PLENUM_API plenum_status plenum_associate_regions(plenum_rti *rti, plenum_object object,
                                                  const plenum_attribute_regions *pairs,
                                                  size_t count);
PLENUM_API plenum_status plenum_unassociate_regions(plenum_rti *rti, plenum_object object,
                                                    const plenum_attribute_regions *pairs,
                                                    size_t count);

/* Subscriptions with regions are apart from those without: neither kind of call undoes the other
 * kind [9.8 to 9.11]. `active` and `update_rate` are as for plenum_subscribe_with. */
PLENUM_API plenum_status plenum_subscribe_with_regions(plenum_rti *rti,
                                                       plenum_object_class object_class,
                                                       const plenum_attribute_regions *pairs,
                                                       size_t count, bool active,
                                                       const char *update_rate);
PLENUM_API plenum_status plenum_unsubscribe_with_regions(plenum_rti *rti,
                                                         plenum_object_class object_class,
                                                         const plenum_attribute_regions *pairs,
                                                         size_t count);
PLENUM_API plenum_status plenum_subscribe_interaction_with_regions(
    plenum_rti *rti, plenum_interaction_class interaction_class, const plenum_region *regions,
    size_t count, bool active);
PLENUM_API plenum_status plenum_unsubscribe_interaction_with_regions(
    plenum_rti *rti, plenum_interaction_class interaction_class, const plenum_region *regions,
    size_t count);

/* plenum_send and plenum_send_at within regions [9.12]. With no regions, nobody receives it. */
PLENUM_API plenum_status plenum_send_with_regions(plenum_rti *rti,
                                                  plenum_interaction_class interaction_class,
                                                  const plenum_value *values, size_t count,
                                                  const plenum_region *regions, size_t region_count,
                                                  plenum_bytes tag);
PLENUM_API plenum_status plenum_send_with_regions_at(
    plenum_rti *rti, plenum_interaction_class interaction_class, const plenum_value *values,
    size_t count, const plenum_region *regions, size_t region_count, plenum_bytes tag,
    plenum_time time, plenum_retraction *retraction);

/* plenum_request_class_update, for the attributes whose update regions overlap these [9.13]. */
PLENUM_API plenum_status plenum_request_update_with_regions(plenum_rti *rti,
                                                            plenum_object_class object_class,
                                                            const plenum_attribute_regions *pairs,
                                                            size_t count, plenum_bytes tag);

/* The dimensions that the FOM gives an attribute or an interaction class [10.23, 10.24], and the
 * bound below which a dimension's values lie [10.27]. The lists last until the federate resigns. */
PLENUM_API plenum_status plenum_attribute_dimensions(plenum_rti *rti,
                                                     plenum_object_class object_class,
                                                     plenum_attribute attribute,
                                                     const plenum_dimension **dimensions,
                                                     size_t *count);
PLENUM_API plenum_status plenum_interaction_dimensions(plenum_rti *rti,
                                                       plenum_interaction_class interaction_class,
                                                       const plenum_dimension **dimensions,
                                                       size_t *count);
PLENUM_API plenum_status plenum_dimension_upper_bound(plenum_rti *rti, plenum_dimension dimension,
                                                      uint64_t *upper_bound);

/* Where a federate lies in the HLAfederate dimension, and a service group in HLAserviceGroup
 * [10.31, 10.32]. Errors: INVALID_FEDERATE_HANDLE, INVALID_SERVICE_GROUP. */
PLENUM_API plenum_status plenum_normalize_federate(plenum_rti *rti, plenum_federate federate,
                                                   uint64_t *value);
PLENUM_API plenum_status plenum_normalize_service_group(plenum_rti *rti, plenum_service_group group,
                                                        uint64_t *value);

PLENUM_END_DECLARATIONS

#endif
