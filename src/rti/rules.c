#include "rti/rules.h"

#include "base/text.h"

#define AUTOMATIC_NAME_PREFIX "HLAobject"

_Static_assert((int)FOM_AUTO_PROVIDE == (int)PLENUM_AUTO_PROVIDE &&
                   (int)FOM_SWITCH_COUNT == (int)PLENUM_DELAY_SUBSCRIPTION_EVALUATION + 1,
               "the FOM's switches are in the order of the C API's");

static const struct {
  const char *name;
  plenum_status already_off, already_on;
} advisories[FOM_SWITCH_COUNT] = {
    [PLENUM_ATTRIBUTE_SCOPE_ADVISORY] = {"attribute scope",
                                         PLENUM_ATTRIBUTE_SCOPE_ADVISORY_SWITCH_IS_OFF,
                                         PLENUM_ATTRIBUTE_SCOPE_ADVISORY_SWITCH_IS_ON},
    [PLENUM_ATTRIBUTE_RELEVANCE_ADVISORY] = {"attribute relevance",
                                             PLENUM_ATTRIBUTE_RELEVANCE_ADVISORY_SWITCH_IS_OFF,
                                             PLENUM_ATTRIBUTE_RELEVANCE_ADVISORY_SWITCH_IS_ON},
    [PLENUM_CLASS_RELEVANCE_ADVISORY] = {"object class relevance",
                                         PLENUM_OBJECT_CLASS_RELEVANCE_ADVISORY_SWITCH_IS_OFF,
                                         PLENUM_OBJECT_CLASS_RELEVANCE_ADVISORY_SWITCH_IS_ON},
    [PLENUM_INTERACTION_RELEVANCE_ADVISORY] = {"interaction relevance",
                                               PLENUM_INTERACTION_RELEVANCE_ADVISORY_SWITCH_IS_OFF,
                                               PLENUM_INTERACTION_RELEVANCE_ADVISORY_SWITCH_IS_ON},
};

plenum_status find_class(const struct fom *fom, enum class_kind kind, uint32_t handle,
                         const struct fom_class **class) {
  *class = fom_class(hierarchy_of(fom, kind), handle);
  if (*class)
    return PLENUM_OK;
  if (kind == OBJECT_CLASSES)
    return failure(PLENUM_OBJECT_CLASS_NOT_DEFINED, "no object class has the handle %u", handle);
  return failure(PLENUM_INTERACTION_CLASS_NOT_DEFINED, "no interaction class has the handle %u",
                 handle);
}

plenum_status find_dimension(const struct fom *fom, plenum_dimension handle,
                             const struct fom_dimension **dimension) {
  if (!handle || handle > fom->dimensions.count)
    return failure(PLENUM_INVALID_DIMENSION_HANDLE, "no dimension has the handle %u", handle);
  *dimension = &fom->dimensions.items[handle - 1];
  return PLENUM_OK;
}

plenum_status check_transport(const struct fom *fom, plenum_transport transport) {
  if (!transport || transport > fom->transports.count)
    return failure(PLENUM_INVALID_TRANSPORTATION_TYPE, "no transportation type has the handle %u",
                   transport);
  return PLENUM_OK;
}

plenum_status check_order(plenum_order order) {
  if (order != PLENUM_RECEIVE_ORDER && order != PLENUM_TIMESTAMP_ORDER)
    return failure(PLENUM_INVALID_ORDER_TYPE, "%u is not an order", order);
  return PLENUM_OK;
}

uint64_t normalized_federate(const struct fom *fom, plenum_federate federate) {
  plenum_dimension dimension = fom_find_dimension(fom, FEDERATE_DIMENSION);
  uint64_t upper_bound = dimension ? fom->dimensions.items[dimension - 1].upper_bound : 0;
  return upper_bound ? federate % upper_bound : federate;
}

static bool class_extends(const struct fom_class *newer, const struct fom_class *older) {
  if (!newer || !text_equal(newer->name, older->name) ||
      newer->members.count < older->members.count)
    return false;
  for (size_t slot = 0; slot < older->members.count; slot++)
    if (newer->members.items[slot] != older->members.items[slot])
      return false;
  return true;
}

static bool hierarchy_extends(const struct fom_hierarchy *newer,
                              const struct fom_hierarchy *older) {
  ARRAY_EACH (class, &older->classes)
    if (!class_extends(fom_class(newer, (*class)->handle), *class))
      return false;
  ARRAY_EACH (member, &older->members) {
    const struct fom_member *same = fom_member(newer, (*member)->handle);
    if (!same || !text_equal(same->name, (*member)->name))
      return false;
  }
  return true;
}

#define TABLE_EXTENDS(table)                                                                       \
  (newer->table.count >= older->table.count &&                                                     \
   (i >= older->table.count ||                                                                     \
    text_equal(newer->table.items[i].name, older->table.items[i].name)))

bool model_extends(const struct fom *newer, const struct fom *older) {
  size_t rows = older->dimensions.count + older->transports.count + older->update_rates.count;
  for (size_t i = 0; i < rows; i++)
    if (!TABLE_EXTENDS(dimensions) || !TABLE_EXTENDS(transports) || !TABLE_EXTENDS(update_rates))
      return false;
  return hierarchy_extends(&newer->objects, &older->objects) &&
         hierarchy_extends(&newer->interactions, &older->interactions);
}

uint32_t switches_of(const struct fom *fom) {
  uint32_t switches = 0;
  for (unsigned which = 0; which < FOM_SWITCH_COUNT; which++)
    switches |= fom->switches[which] ? SWITCH_BIT(which) : 0;
  return switches;
}

plenum_status check_switch(uint64_t which) {
  return which < FOM_SWITCH_COUNT
             ? PLENUM_OK
             : failure(PLENUM_INVALID_ARGUMENT, "%ju is not a switch", (uintmax_t)which);
}

plenum_status check_switch_may_be_set(uint32_t switches, uint64_t which, bool on) {
  TRY(check_switch(which));
  if (which == PLENUM_DELAY_SUBSCRIPTION_EVALUATION)
    return failure(PLENUM_INVALID_ARGUMENT,
                   "only the FOM can set the delay subscription evaluation switch");
  if (advisories[which].name && on == !!(switches & SWITCH_BIT(which)))
    return failure(on ? advisories[which].already_on : advisories[which].already_off,
                   "the %s advisory switch is %s already", advisories[which].name,
                   on ? "on" : "off");
  return PLENUM_OK;
}

plenum_status attribute_not_defined(const struct fom *fom, const struct fom_class *class,
                                    plenum_attribute attribute) {
  const struct fom_member *member = fom_member(&fom->objects, attribute);
  if (!member)
    return failure(PLENUM_ATTRIBUTE_NOT_DEFINED, "%s has no attribute with the handle %u",
                   class->name, attribute);
  return failure(PLENUM_ATTRIBUTE_NOT_DEFINED, "%s has no attribute %s of %s", class->name,
                 member->name, fom_class(&fom->objects, member->declared_in)->name);
}

plenum_status check_attributes(const struct fom *fom, const struct fom_class *class,
                               const struct id_set *attributes) {
  ARRAY_EACH (attribute, attributes)
    if (!id_set_has(&class->members, *attribute))
      return attribute_not_defined(fom, class, *attribute);
  return PLENUM_OK;
}

plenum_status check_parameter(const struct fom *fom, const struct fom_class *class,
                              plenum_parameter parameter) {
  if (id_set_has(&class->members, parameter))
    return PLENUM_OK;
  const struct fom_member *member = fom_member(&fom->interactions, parameter);
  if (!member)
    return failure(PLENUM_INTERACTION_PARAMETER_NOT_DEFINED,
                   "%s has no parameter with the handle %u", class->name, parameter);
  return failure(PLENUM_INTERACTION_PARAMETER_NOT_DEFINED, "%s has no parameter %s of %s",
                 class->name, member->name,
                 fom_class(&fom->interactions, member->declared_in)->name);
}

const char *attribute_name(const struct fom *fom, plenum_attribute attribute) {
  return fom->objects.members.items[attribute - 1]->name;
}

plenum_status attribute_not_owned(const struct fom *fom, plenum_attribute attribute,
                                  const char *object) {
  return failure(PLENUM_ATTRIBUTE_NOT_OWNED, "this federate does not own %s of \"%s\"",
                 attribute_name(fom, attribute), object);
}

plenum_status attribute_on_offer(const struct fom *fom, plenum_attribute attribute,
                                 const char *object) {
  return failure(PLENUM_ATTRIBUTE_ALREADY_BEING_DIVESTED,
                 "this federate has already offered %s of \"%s\"", attribute_name(fom, attribute),
                 object);
}

plenum_status no_such_object(plenum_object object) {
  return failure(PLENUM_OBJECT_INSTANCE_NOT_KNOWN, "object %ju has been deleted, or never was",
                 (uintmax_t)object);
}

plenum_status privilege_not_held(const char *object) {
  return failure(PLENUM_DELETE_PRIVILEGE_NOT_HELD,
                 "this federate does not hold the privilege to delete \"%s\"", object);
}

plenum_status name_not_reserved(const char *name) {
  return failure(PLENUM_OBJECT_INSTANCE_NAME_NOT_RESERVED,
                 "this federate has not reserved the name \"%s\"", name);
}

plenum_status name_in_use(const char *name) {
  return failure(PLENUM_OBJECT_INSTANCE_NAME_IN_USE, "an object is named \"%s\" already", name);
}

plenum_status invalid_federate_handle(plenum_federate handle) {
  return failure(PLENUM_INVALID_FEDERATE_HANDLE, "no federate has ever had the handle %u", handle);
}

plenum_status check_update_size(size_t size, size_t limit) {
  if (size > limit)
    return failure(PLENUM_LIMIT_EXCEEDED,
                   "%zu bytes is over the server's limit of %zu for one update or interaction",
                   size, limit);
  return PLENUM_OK;
}

plenum_status check_resign_action(uint32_t action) {
  if (action < PLENUM_DIVEST_ATTRIBUTES || action > PLENUM_NO_ACTION)
    return failure(PLENUM_INVALID_RESIGN_ACTION, "%u is not a resign action", action);
  return PLENUM_OK;
}

bool resign_action_deletes(plenum_resign_action action) {
  return action == PLENUM_DELETE_OBJECTS || action == PLENUM_DELETE_THEN_DIVEST ||
         action == PLENUM_CANCEL_THEN_DELETE_THEN_DIVEST;
}

bool resign_action_divests(plenum_resign_action action) {
  return action == PLENUM_DIVEST_ATTRIBUTES || action == PLENUM_DELETE_THEN_DIVEST ||
         action == PLENUM_CANCEL_THEN_DELETE_THEN_DIVEST;
}

bool resign_action_cancels(plenum_resign_action action) {
  return action == PLENUM_CANCEL_ACQUISITIONS || action == PLENUM_CANCEL_THEN_DELETE_THEN_DIVEST;
}

plenum_status check_object_name(const char *name) {
  if (!*name)
    return failure(PLENUM_ILLEGAL_NAME, "an object's name cannot be empty");
  if (text_starts_with(name, "HLA"))
    return failure(PLENUM_ILLEGAL_NAME, "\"%s\" begins with HLA, which is kept for the RTI", name);
  return PLENUM_OK;
}

/* By hand, since snprintf would cost more than the rest of a registration. */
const char *automatic_object_name(plenum_object object, char name[AUTOMATIC_NAME_CAPACITY]) {
  char *start = name + AUTOMATIC_NAME_CAPACITY - 1;
  *start = '\0';
  for (; object; object /= 10)
    *--start = (char)('0' + object % 10);
  size_t prefix_length = strlen(AUTOMATIC_NAME_PREFIX);
  return memcpy(start - prefix_length, AUTOMATIC_NAME_PREFIX, prefix_length);
}

plenum_object object_of_automatic_name(const char *name) {
  uint64_t object = 0;
  if (!text_starts_with(name, AUTOMATIC_NAME_PREFIX))
    return 0;
  const char *digits = name + strlen(AUTOMATIC_NAME_PREFIX);
  return *digits != '0' && text_parse_number(digits, UINT64_MAX, &object) ? object : 0;
}
