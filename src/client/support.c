#include "client/arguments.h"
#include "client/rti.h"
#include "rti/federate/lookup.h"

plenum_status plenum_get_resign_directive(plenum_rti *rti, plenum_resign_action *action) {
  NEED(action);
  TRY(enter(rti, SERVICE_get_resign_directive));
  return leave(rti, federate_get_resign_directive(rti->federate, action));
}

plenum_status plenum_set_resign_directive(plenum_rti *rti, plenum_resign_action action) {
  TRY(enter(rti, SERVICE_set_resign_directive));
  return leave(rti, federate_set_resign_directive(rti->federate, action));
}

plenum_status plenum_self(plenum_rti *rti, plenum_federate *self) {
  NEED(self);
  TRY(enter(rti, EXTRA_WHEN_JOINED));
  return leave(rti, federate_self(rti->federate, self));
}

plenum_status plenum_find_federate(plenum_rti *rti, const char *name, plenum_federate *federate) {
  NEED_TEXT(name);
  NEED(federate);
  TRY(enter(rti, SERVICE_find_federate));
  return leave(rti, federate_find_federate(rti->federate, name, federate));
}

plenum_status plenum_federate_name(plenum_rti *rti, plenum_federate federate, char **name) {
  NEED(name);
  TRY(enter(rti, SERVICE_federate_name));
  return leave(rti, federate_federate_name(rti->federate, federate, name));
}

plenum_status plenum_find_object_class(plenum_rti *rti, const char *name,
                                       plenum_object_class *object_class) {
  NEED_TEXT(name);
  NEED(object_class);
  TRY(enter(rti, SERVICE_find_object_class));
  return leave(rti, lookup_class(federate_fom(rti->federate), OBJECT_CLASSES, name, object_class));
}

plenum_status plenum_object_class_name(plenum_rti *rti, plenum_object_class object_class,
                                       const char **name) {
  NEED(name);
  TRY(enter(rti, SERVICE_object_class_name));
  return leave(rti,
               lookup_class_name(federate_fom(rti->federate), OBJECT_CLASSES, object_class, name));
}

plenum_status plenum_known_class(plenum_rti *rti, plenum_object object,
                                 plenum_object_class *object_class) {
  NEED(object_class);
  TRY(enter(rti, SERVICE_known_class));
  return leave(rti, federate_known_class(rti->federate, object, object_class));
}

plenum_status plenum_find_object(plenum_rti *rti, const char *name, plenum_object *object) {
  NEED_TEXT(name);
  NEED(object);
  TRY(enter(rti, SERVICE_find_object));
  return leave(rti, federate_find_object(rti->federate, name, object));
}

plenum_status plenum_object_name(plenum_rti *rti, plenum_object object, char **name) {
  NEED(name);
  TRY(enter(rti, SERVICE_object_name));
  return leave(rti, federate_object_name(rti->federate, object, name));
}

plenum_status plenum_find_attribute(plenum_rti *rti, plenum_object_class object_class,
                                    const char *name, plenum_attribute *attribute) {
  NEED_TEXT(name);
  NEED(attribute);
  TRY(enter(rti, SERVICE_find_attribute));
  return leave(rti, lookup_member(federate_fom(rti->federate), OBJECT_CLASSES, object_class, name,
                                  attribute));
}

plenum_status plenum_attribute_name(plenum_rti *rti, plenum_object_class object_class,
                                    plenum_attribute attribute, const char **name) {
  NEED(name);
  TRY(enter(rti, SERVICE_attribute_name));
  return leave(rti, lookup_member_name(federate_fom(rti->federate), OBJECT_CLASSES, object_class,
                                       attribute, name));
}

plenum_status plenum_find_interaction_class(plenum_rti *rti, const char *name,
                                            plenum_interaction_class *interaction_class) {
  NEED_TEXT(name);
  NEED(interaction_class);
  TRY(enter(rti, SERVICE_find_interaction_class));
  return leave(
      rti, lookup_class(federate_fom(rti->federate), INTERACTION_CLASSES, name, interaction_class));
}

plenum_status plenum_interaction_class_name(plenum_rti *rti,
                                            plenum_interaction_class interaction_class,
                                            const char **name) {
  NEED(name);
  TRY(enter(rti, SERVICE_interaction_class_name));
  return leave(rti, lookup_class_name(federate_fom(rti->federate), INTERACTION_CLASSES,
                                      interaction_class, name));
}

plenum_status plenum_find_parameter(plenum_rti *rti, plenum_interaction_class interaction_class,
                                    const char *name, plenum_parameter *parameter) {
  NEED_TEXT(name);
  NEED(parameter);
  TRY(enter(rti, SERVICE_find_parameter));
  return leave(rti, lookup_member(federate_fom(rti->federate), INTERACTION_CLASSES,
                                  interaction_class, name, parameter));
}

plenum_status plenum_parameter_name(plenum_rti *rti, plenum_interaction_class interaction_class,
                                    plenum_parameter parameter, const char **name) {
  NEED(name);
  TRY(enter(rti, SERVICE_parameter_name));
  return leave(rti, lookup_member_name(federate_fom(rti->federate), INTERACTION_CLASSES,
                                       interaction_class, parameter, name));
}

plenum_status plenum_find_order(plenum_rti *rti, const char *name, plenum_order *order) {
  NEED_TEXT(name);
  NEED(order);
  TRY(enter(rti, SERVICE_find_order));
  return leave(rti, lookup_order(name, order));
}

plenum_status plenum_order_name(plenum_rti *rti, plenum_order order, const char **name) {
  NEED(name);
  TRY(enter(rti, SERVICE_order_name));
  return leave(rti, lookup_order_name(order, name));
}

plenum_status plenum_find_transport(plenum_rti *rti, const char *name,
                                    plenum_transport *transport) {
  NEED_TEXT(name);
  NEED(transport);
  TRY(enter(rti, SERVICE_find_transport));
  return leave(rti, lookup_transport(federate_fom(rti->federate), name, transport));
}

plenum_status plenum_transport_name(plenum_rti *rti, plenum_transport transport,
                                    const char **name) {
  NEED(name);
  TRY(enter(rti, SERVICE_transport_name));
  return leave(rti, lookup_transport_name(federate_fom(rti->federate), transport, name));
}

plenum_status plenum_find_dimension(plenum_rti *rti, const char *name,
                                    plenum_dimension *dimension) {
  NEED_TEXT(name);
  NEED(dimension);
  TRY(enter(rti, SERVICE_find_dimension));
  return leave(rti, lookup_dimension(federate_fom(rti->federate), name, dimension));
}

plenum_status plenum_dimension_name(plenum_rti *rti, plenum_dimension dimension,
                                    const char **name) {
  NEED(name);
  TRY(enter(rti, SERVICE_dimension_name));
  return leave(rti, lookup_dimension_name(federate_fom(rti->federate), dimension, name));
}

plenum_status plenum_update_rate(plenum_rti *rti, const char *name, double *hertz) {
  NEED_TEXT(name);
  NEED(hertz);
  TRY(enter(rti, SERVICE_update_rate));
  return leave(rti, lookup_hertz(federate_fom(rti->federate), name, hertz));
}

plenum_status plenum_attribute_update_rate(plenum_rti *rti, plenum_object object,
                                           plenum_attribute attribute, double *hertz) {
  NEED(hertz);
  TRY(enter(rti, SERVICE_attribute_update_rate));
  return leave(rti, federate_attribute_update_rate(rti->federate, object, attribute, hertz));
}

plenum_status plenum_set_switch(plenum_rti *rti, plenum_switch which, bool on) {
  TRY(enter(rti, SERVICE_set_switch));
  return leave(rti, federate_set_switch(rti->federate, which, on));
}

plenum_status plenum_get_switch(plenum_rti *rti, plenum_switch which, bool *on) {
  NEED(on);
  TRY(enter(rti, EXTRA_WHEN_JOINED));
  return leave(rti, federate_get_switch(rti->federate, which, on));
}
