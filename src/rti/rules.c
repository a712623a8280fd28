#include "rti/rules.h"

#include "base/text.h"
#include "wire/types.h"

#define AUTOMATIC_NAME_PREFIX "HLAobject"

plenum_status find_object_class(const struct fom *fom, plenum_object_class handle,
                                const struct fom_class **class) {
  *class = fom_class(&fom->objects, handle);
  if (!*class)
    return failure(PLENUM_OBJECT_CLASS_NOT_DEFINED, "no object class has the handle %u", handle);
  return PLENUM_OK;
}

plenum_status find_interaction_class(const struct fom *fom, plenum_interaction_class handle,
                                     const struct fom_class **class) {
  *class = fom_class(&fom->interactions, handle);
  if (!*class)
    return failure(PLENUM_INTERACTION_CLASS_NOT_DEFINED, "no interaction class has the handle %u",
                   handle);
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

plenum_status check_class_is_published(const struct id_map *declarations,
                                       const struct fom_class *class,
                                       const struct class_declaration **declaration) {
  *declaration = id_map_get(declarations, class->handle);
  if (!*declaration || !(*declaration)->published.count)
    return failure(PLENUM_OBJECT_CLASS_NOT_PUBLISHED, "this federate does not publish %s",
                   class->name);
  return PLENUM_OK;
}

plenum_status check_attributes_are_published(const struct fom *fom,
                                             const struct id_map *declarations,
                                             const struct fom_class *class,
                                             const struct id_set *attributes) {
  const struct class_declaration *declaration = NULL;
  TRY(check_class_is_published(declarations, class, &declaration));
  ARRAY_EACH (attribute, attributes)
    if (!id_set_has(&declaration->published, *attribute))
      return failure(PLENUM_ATTRIBUTE_NOT_PUBLISHED, "this federate does not publish %s of %s",
                     attribute_name(fom, *attribute), class->name);
  return PLENUM_OK;
}

plenum_status interaction_not_published(const struct fom_class *class) {
  return failure(PLENUM_INTERACTION_CLASS_NOT_PUBLISHED, "this federate does not publish %s",
                 class->name);
}

plenum_status attribute_not_owned(const struct fom *fom, plenum_attribute attribute,
                                  const char *object) {
  return failure(PLENUM_ATTRIBUTE_NOT_OWNED, "this federate does not own %s of \"%s\"",
                 attribute_name(fom, attribute), object);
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

const struct fom_class *discovery_class(const struct id_map *declarations,
                                        const struct fom_class *class) {
  for (; class; class = class->parent) {
    const struct class_declaration *declaration = id_map_get(declarations, class->handle);
    if (declaration && declaration->subscribed.count)
      break;
  }
  return class;
}

const struct fom_class *receiving_class(const struct id_set *subscribed,
                                        const struct fom_class *class) {
  while (class && !id_set_has(subscribed, class->handle))
    class = class->parent;
  return class;
}

void class_declaration_free(struct class_declaration *declaration) {
  if (!declaration)
    return;
  array_free(&declaration->published);
  array_free(&declaration->subscribed);
  array_free(&declaration->passive);
  free(declaration);
}

void class_declarations_free(struct id_map *declarations) {
  ID_MAP_EACH (entry, declarations)
    class_declaration_free(entry->value);
  id_map_free(declarations);
}

uint32_t interaction_declares(const struct interaction_declarations *declarations,
                              plenum_interaction_class class) {
  return (id_set_has(&declarations->published, class) ? DECLARES_PUBLISH : 0U) |
         (id_set_has(&declarations->subscribed, class) ? DECLARES_SUBSCRIBE : 0U) |
         (id_set_has(&declarations->passive, class) ? DECLARES_PASSIVE : 0U);
}

void set_interaction_declares(struct interaction_declarations *declarations,
                              plenum_interaction_class class, uint32_t declares) {
  id_set_put(&declarations->published, class, declares & DECLARES_PUBLISH);
  id_set_put(&declarations->subscribed, class, declares & DECLARES_SUBSCRIBE);
  id_set_put(&declarations->passive, class,
             declares & DECLARES_SUBSCRIBE && declares & DECLARES_PASSIVE);
}

void interaction_declarations_free(struct interaction_declarations *declarations) {
  array_free(&declarations->published);
  array_free(&declarations->subscribed);
  array_free(&declarations->passive);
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
