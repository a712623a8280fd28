#include "rti/federate/lookup.h"

#include "base/text.h"
#include "rti/region.h"
#include "rti/rules.h"

static const struct {
  const char *class_noun, *member_noun;
  plenum_status invalid_class, invalid_member;
} kinds[] = {
    [OBJECT_CLASSES] = {"object class", "attribute", PLENUM_INVALID_OBJECT_CLASS_HANDLE,
                        PLENUM_INVALID_ATTRIBUTE_HANDLE},
    [INTERACTION_CLASSES] = {"interaction class", "parameter",
                             PLENUM_INVALID_INTERACTION_CLASS_HANDLE,
                             PLENUM_INVALID_PARAMETER_HANDLE},
};

static const char *const order_names[] = {
    [PLENUM_RECEIVE_ORDER] = "Receive", [PLENUM_TIMESTAMP_ORDER] = "TimeStamp"};

static plenum_status no_such_handle(plenum_status status, const char *noun, uint32_t handle) {
  return failure(status, "no %s has the handle %u", noun, handle);
}

static plenum_status valid_class(const struct fom *fom, enum class_kind kind, uint32_t handle,
                                 const struct fom_class **class) {
  *class = fom_class(hierarchy_of(fom, kind), handle);
  return *class ? PLENUM_OK
                : no_such_handle(kinds[kind].invalid_class, kinds[kind].class_noun, handle);
}

static plenum_status valid_member(const struct fom *fom, enum class_kind kind, uint32_t handle,
                                  const struct fom_member **member) {
  *member = fom_member(hierarchy_of(fom, kind), handle);
  return *member ? PLENUM_OK
                 : no_such_handle(kinds[kind].invalid_member, kinds[kind].member_noun, handle);
}

plenum_status lookup_class(const struct fom *fom, enum class_kind kind, const char *name,
                           uint32_t *class) {
  const struct fom_class *found = NULL;
  TRY(fom_find_class(hierarchy_of(fom, kind), name, &found));
  *class = found->handle;
  return PLENUM_OK;
}

plenum_status lookup_class_name(const struct fom *fom, enum class_kind kind, uint32_t class,
                                const char **name) {
  const struct fom_class *found = NULL;
  TRY(valid_class(fom, kind, class, &found));
  *name = found->name;
  return PLENUM_OK;
}

plenum_status lookup_classes(const struct fom *fom, enum class_kind kind, const uint32_t **classes,
                             size_t *count) {
  *classes = hierarchy_of(fom, kind)->class_handles.items;
  *count = hierarchy_of(fom, kind)->class_handles.count;
  return PLENUM_OK;
}

plenum_status lookup_member(const struct fom *fom, enum class_kind kind, uint32_t class,
                            const char *name, uint32_t *member) {
  const struct fom_class *owner = NULL;
  const struct fom_member *found = NULL;
  TRY(valid_class(fom, kind, class, &owner));
  TRY(fom_find_member(hierarchy_of(fom, kind), owner, name, &found));
  *member = found->handle;
  return PLENUM_OK;
}

plenum_status lookup_member_name(const struct fom *fom, enum class_kind kind, uint32_t class,
                                 uint32_t member, const char **name) {
  const struct fom_class *owner = NULL;
  const struct fom_member *found = NULL;
  TRY(valid_class(fom, kind, class, &owner));
  TRY(valid_member(fom, kind, member, &found));
  if (!id_set_has(&owner->members, member))
    return kind == OBJECT_CLASSES ? attribute_not_defined(fom, owner, member)
                                  : check_parameter(fom, owner, member);
  *name = found->name;
  return PLENUM_OK;
}

plenum_status lookup_members(const struct fom *fom, enum class_kind kind, uint32_t class,
                             const uint32_t **members, size_t *count) {
  const struct fom_class *owner = NULL;
  TRY(valid_class(fom, kind, class, &owner));
  *members = owner->members.items;
  *count = owner->members.count;
  return PLENUM_OK;
}

plenum_status lookup_datatype(const struct fom *fom, enum class_kind kind, uint32_t member,
                              const char **datatype) {
  const struct fom_member *found = NULL;
  TRY(valid_member(fom, kind, member, &found));
  *datatype = found->datatype;
  return PLENUM_OK;
}

plenum_status lookup_order(const char *name, plenum_order *order) {
  for (plenum_order each = PLENUM_RECEIVE_ORDER; each <= PLENUM_TIMESTAMP_ORDER; each++) {
    if (text_equal(name, order_names[each])) {
      *order = each;
      return PLENUM_OK;
    }
  }
  return failure(PLENUM_INVALID_ORDER_NAME, "\"%s\" is not an order: use %s or %s", name,
                 order_names[PLENUM_RECEIVE_ORDER], order_names[PLENUM_TIMESTAMP_ORDER]);
}

plenum_status lookup_order_name(plenum_order order, const char **name) {
  TRY(check_order(order));
  *name = order_names[order];
  return PLENUM_OK;
}

plenum_status lookup_transport(const struct fom *fom, const char *name,
                               plenum_transport *transport) {
  plenum_transport found = fom_find_transport(fom, name);
  if (!found)
    return failure(PLENUM_INVALID_TRANSPORTATION_NAME, "the FOM has no transportation type \"%s\"",
                   name);
  *transport = found;
  return PLENUM_OK;
}

plenum_status lookup_transport_name(const struct fom *fom, plenum_transport transport,
                                    const char **name) {
  TRY(check_transport(fom, transport));
  *name = fom->transports.items[transport - 1].name;
  return PLENUM_OK;
}

plenum_status lookup_dimension(const struct fom *fom, const char *name,
                               plenum_dimension *dimension) {
  plenum_dimension found = fom_find_dimension(fom, name);
  if (!found)
    return failure(PLENUM_NAME_NOT_FOUND, "the FOM has no dimension \"%s\"", name);
  *dimension = found;
  return PLENUM_OK;
}

plenum_status lookup_dimension_name(const struct fom *fom, plenum_dimension dimension,
                                    const char **name) {
  const struct fom_dimension *found = NULL;
  TRY(find_dimension(fom, dimension, &found));
  *name = found->name;
  return PLENUM_OK;
}

plenum_status lookup_dimension_upper_bound(const struct fom *fom, plenum_dimension dimension,
                                           uint64_t *upper_bound) {
  const struct fom_dimension *found = NULL;
  TRY(find_dimension(fom, dimension, &found));
  *upper_bound = found->upper_bound;
  return PLENUM_OK;
}

plenum_status lookup_dimensions(const struct fom *fom, enum class_kind kind, uint32_t class,
                                plenum_attribute attribute, const plenum_dimension **dimensions,
                                size_t *count) {
  const struct fom_class *found = NULL;
  TRY(valid_class(fom, kind, class, &found));
  if (kind == OBJECT_CLASSES)
    TRY(lookup_member_name(fom, kind, class, attribute, &(const char *){NULL}));
  const struct id_set *available = &delivery_of(fom, kind, found, attribute)->dimensions;
  *dimensions = available->items;
  *count = available->count;
  return PLENUM_OK;
}

plenum_status lookup_update_rate(const struct fom *fom, const char *name, uint32_t *rate) {
  bool is_default = text_is_empty(name) || text_equal(name, "HLAdefault") ||
                    text_equal(name, "HLAdefaultUpdateRate");
  const struct fom_update_rate *found = is_default ? NULL : fom_find_update_rate(fom, name);
  if (!is_default && !found)
    return failure(PLENUM_INVALID_UPDATE_RATE_DESIGNATOR, "the FOM has no update rate \"%s\"",
                   name);
  *rate = found ? (uint32_t)(found - fom->update_rates.items) + 1 : 0;
  return PLENUM_OK;
}

plenum_status lookup_hertz(const struct fom *fom, const char *name, double *hertz) {
  uint32_t rate = 0;
  TRY(lookup_update_rate(fom, name, &rate));
  *hertz = rate_in_hertz(fom, rate);
  return PLENUM_OK;
}

plenum_status lookup_service_group(plenum_service_group group, uint64_t *value) {
  if (group > PLENUM_SUPPORT_SERVICES)
    return failure(PLENUM_INVALID_SERVICE_GROUP, "%u is not a service group", group);
  *value = group;
  return PLENUM_OK;
}
