#include "client/arguments.h"
#include "client/rti.h"

static plenum_status need_names(const char *const *names, size_t count) {
  NEED_ARRAY(names, count);
  for (size_t i = 0; i < count; i++)
    NEED_TEXT(names[i]);
  return PLENUM_OK;
}

static plenum_status need_values(const plenum_value *values, size_t count) {
  NEED_ARRAY(values, count);
  for (size_t i = 0; i < count; i++)
    NEED_BYTES(values[i].bytes);
  return PLENUM_OK;
}

plenum_status plenum_reserve_name(plenum_rti *rti, const char *name) {
  NEED_TEXT(name);
  TRY(enter_joined(rti));
  return leave(rti, federate_reserve_name(rti->federate, name));
}

plenum_status plenum_reserve_names(plenum_rti *rti, const char *const *names, size_t count) {
  TRY(need_names(names, count));
  TRY(enter_joined(rti));
  return leave(rti, federate_reserve_names(rti->federate, names, count));
}

plenum_status plenum_release_name(plenum_rti *rti, const char *name) {
  return plenum_release_names(rti, &name, 1);
}

plenum_status plenum_release_names(plenum_rti *rti, const char *const *names, size_t count) {
  TRY(need_names(names, count));
  TRY(enter_joined(rti));
  return leave(rti, federate_release_names(rti->federate, names, count));
}

plenum_status plenum_register(plenum_rti *rti, plenum_object_class object_class, const char *name,
                              plenum_object *object) {
  ALLOW_TEXT(name);
  NEED(object);
  TRY(enter_joined(rti));
  return leave(rti, federate_register(rti->federate, object_class, name, object));
}

plenum_status plenum_update(plenum_rti *rti, plenum_object object, const plenum_value *values,
                            size_t count, plenum_bytes tag) {
  TRY(need_values(values, count));
  NEED_BYTES(tag);
  TRY(enter_joined(rti));
  return leave(rti, federate_update(rti->federate, object, values, count, tag));
}

plenum_status plenum_send(plenum_rti *rti, plenum_interaction_class interaction_class,
                          const plenum_value *values, size_t count, plenum_bytes tag) {
  TRY(need_values(values, count));
  NEED_BYTES(tag);
  TRY(enter_joined(rti));
  return leave(rti, federate_send(rti->federate, interaction_class, values, count, tag));
}

plenum_status plenum_delete(plenum_rti *rti, plenum_object object, plenum_bytes tag) {
  NEED_BYTES(tag);
  TRY(enter_joined(rti));
  return leave(rti, federate_delete(rti->federate, object, tag));
}

plenum_status plenum_local_delete(plenum_rti *rti, plenum_object object) {
  TRY(enter_joined(rti));
  return leave(rti, federate_local_delete(rti->federate, object));
}

plenum_status plenum_request_update(plenum_rti *rti, plenum_object object,
                                    const plenum_attribute *attributes, size_t count,
                                    plenum_bytes tag) {
  NEED_ARRAY(attributes, count);
  NEED_BYTES(tag);
  TRY(enter_joined(rti));
  return leave(rti, federate_request_update(rti->federate,
                                            &(struct selection){object, attributes, count, tag}));
}

plenum_status plenum_request_class_update(plenum_rti *rti, plenum_object_class object_class,
                                          const plenum_attribute *attributes, size_t count,
                                          plenum_bytes tag) {
  NEED_ARRAY(attributes, count);
  NEED_BYTES(tag);
  TRY(enter_joined(rti));
  return leave(rti,
               federate_request_class_update(rti->federate, object_class, attributes, count, tag));
}
