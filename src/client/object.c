#include "client/arguments.h"
#include "client/rti.h"

static plenum_status need_names(const char *const *names, size_t count) {
  NEED_ARRAY(names, count);
  for (size_t i = 0; i < count; i++)
    NEED_TEXT(names[i]);
  return PLENUM_OK;
}

plenum_status plenum_reserve_name(plenum_rti *rti, const char *name) {
  NEED_TEXT(name);
  ENTER(rti, SERVICE_reserve_name, IN(name));
  return leave(rti, federate_reserve_name(rti->federate, name));
}

plenum_status plenum_reserve_names(plenum_rti *rti, const char *const *names, size_t count) {
  TRY(need_names(names, count));
  ENTER(rti, SERVICE_reserve_names, IN_LIST(names, count));
  return leave(rti, federate_reserve_names(rti->federate, names, count));
}

plenum_status plenum_release_name(plenum_rti *rti, const char *name) {
  NEED_TEXT(name);
  ENTER(rti, SERVICE_release_name, IN(name));
  return leave(rti, federate_release_names(rti->federate, &name, 1));
}

plenum_status plenum_release_names(plenum_rti *rti, const char *const *names, size_t count) {
  TRY(need_names(names, count));
  ENTER(rti, SERVICE_release_names, IN_LIST(names, count));
  return leave(rti, federate_release_names(rti->federate, names, count));
}

plenum_status plenum_register(plenum_rti *rti, plenum_object_class object_class, const char *name,
                              plenum_object *object) {
  ALLOW_TEXT(name);
  NEED(object);
  ENTER(rti, SERVICE_register, IN(object_class), IN(name), OUT(object));
  return leave(rti, federate_register(rti->federate, object_class, name, object));
}

plenum_status plenum_update(plenum_rti *rti, plenum_object object, const plenum_value *values,
                            size_t count, plenum_bytes tag) {
  TRY(need_values(values, count));
  NEED_BYTES(tag);
  ENTER(rti, SERVICE_update, IN(object), IN_LIST(values, count), IN(tag));
  return leave(rti, federate_update(rti->federate, object, values, count, tag));
}

plenum_status plenum_send(plenum_rti *rti, plenum_interaction_class interaction_class,
                          const plenum_value *values, size_t count, plenum_bytes tag) {
  TRY(need_values(values, count));
  NEED_BYTES(tag);
  TRY(begin_call(rti, SERVICE_send));
  rti->call.sent = interaction_class;
  LIST_ARGUMENTS(rti, IN(interaction_class), IN_LIST(values, count), IN(tag));
  TRY(admit_call(rti));
  return leave(rti, federate_send(rti->federate, interaction_class, values, count, tag));
}

plenum_status plenum_delete(plenum_rti *rti, plenum_object object, plenum_bytes tag) {
  NEED_BYTES(tag);
  ENTER(rti, SERVICE_delete, IN(object), IN(tag));
  return leave(rti, federate_delete(rti->federate, object, tag));
}

plenum_status plenum_local_delete(plenum_rti *rti, plenum_object object) {
  ENTER(rti, SERVICE_local_delete, IN(object));
  return leave(rti, federate_local_delete(rti->federate, object));
}

plenum_status plenum_request_update(plenum_rti *rti, plenum_object object,
                                    const plenum_attribute *attributes, size_t count,
                                    plenum_bytes tag) {
  NEED_ARRAY(attributes, count);
  NEED_BYTES(tag);
  ENTER(rti, SERVICE_request_update, IN(object), IN_LIST(attributes, count), IN(tag));
  return leave(rti, federate_request_update(rti->federate,
                                            &(struct selection){object, attributes, count, tag}));
}

plenum_status plenum_request_class_update(plenum_rti *rti, plenum_object_class object_class,
                                          const plenum_attribute *attributes, size_t count,
                                          plenum_bytes tag) {
  NEED_ARRAY(attributes, count);
  NEED_BYTES(tag);
  ENTER(rti, SERVICE_request_class_update, IN(object_class), IN_LIST(attributes, count), IN(tag));
  return leave(rti,
               federate_request_class_update(rti->federate, object_class, attributes, count, tag));
}

plenum_status plenum_change_attribute_transport(plenum_rti *rti, plenum_object object,
                                                const plenum_attribute *attributes, size_t count,
                                                plenum_transport transport) {
  NEED_ARRAY(attributes, count);
  ENTER(rti, SERVICE_change_attribute_transport, IN(object), IN_LIST(attributes, count),
        IN(transport));
  return leave(rti, federate_change_attribute_transport(
                        rti->federate,
                        &(struct selection){object, attributes, count, PLENUM_NO_TAG}, transport));
}

plenum_status plenum_change_interaction_transport(plenum_rti *rti,
                                                  plenum_interaction_class interaction_class,
                                                  plenum_transport transport) {
  ENTER(rti, SERVICE_change_interaction_transport, IN(interaction_class), IN(transport));
  return leave(rti,
               federate_change_interaction_transport(rti->federate, interaction_class, transport));
}

plenum_status plenum_query_attribute_transport(plenum_rti *rti, plenum_object object,
                                               plenum_attribute attribute) {
  ENTER(rti, SERVICE_query_attribute_transport, IN(object), IN(attribute));
  return leave(rti, federate_query_attribute_transport(rti->federate, object, attribute));
}

plenum_status plenum_query_interaction_transport(plenum_rti *rti, plenum_federate federate,
                                                 plenum_interaction_class interaction_class) {
  ENTER(rti, SERVICE_query_interaction_transport, IN(federate), IN(interaction_class));
  return leave(rti,
               federate_query_interaction_transport(rti->federate, federate, interaction_class));
}
