#include "client/arguments.h"
#include "client/rti.h"
#include "rti/federate/lookup.h"

plenum_status plenum_get_resign_directive(plenum_rti *rti, plenum_resign_action *action) {
  NEED(action);
  TRY(enter_joined(rti));
  return leave(rti, federate_get_resign_directive(rti->federate, action));
}

plenum_status plenum_set_resign_directive(plenum_rti *rti, plenum_resign_action action) {
  TRY(enter_joined(rti));
  return leave(rti, federate_set_resign_directive(rti->federate, action));
}

plenum_status plenum_self(plenum_rti *rti, plenum_federate *self) {
  NEED(self);
  TRY(enter_joined(rti));
  return leave(rti, federate_self(rti->federate, self));
}

plenum_status plenum_find_federate(plenum_rti *rti, const char *name, plenum_federate *federate) {
  NEED_TEXT(name);
  NEED(federate);
  TRY(enter_joined(rti));
  return leave(rti, federate_find_federate(rti->federate, name, federate));
}

plenum_status plenum_federate_name(plenum_rti *rti, plenum_federate federate, char **name) {
  NEED(name);
  TRY(enter_joined(rti));
  return leave(rti, federate_federate_name(rti->federate, federate, name));
}

plenum_status plenum_find_object_class(plenum_rti *rti, const char *name,
                                       plenum_object_class *object_class) {
  NEED_TEXT(name);
  NEED(object_class);
  TRY(enter_joined(rti));
  return leave(rti, lookup_class(federate_fom(rti->federate), OBJECT_CLASSES, name, object_class));
}

plenum_status plenum_object_class_name(plenum_rti *rti, plenum_object_class object_class,
                                       const char **name) {
  NEED(name);
  TRY(enter_joined(rti));
  return leave(rti,
               lookup_class_name(federate_fom(rti->federate), OBJECT_CLASSES, object_class, name));
}

plenum_status plenum_known_class(plenum_rti *rti, plenum_object object,
                                 plenum_object_class *object_class) {
  NEED(object_class);
  TRY(enter_joined(rti));
  return leave(rti, federate_known_class(rti->federate, object, object_class));
}

plenum_status plenum_find_object(plenum_rti *rti, const char *name, plenum_object *object) {
  NEED_TEXT(name);
  NEED(object);
  TRY(enter_joined(rti));
  return leave(rti, federate_find_object(rti->federate, name, object));
}

plenum_status plenum_object_name(plenum_rti *rti, plenum_object object, char **name) {
  NEED(name);
  TRY(enter_joined(rti));
  return leave(rti, federate_object_name(rti->federate, object, name));
}

plenum_status plenum_find_attribute(plenum_rti *rti, plenum_object_class object_class,
                                    const char *name, plenum_attribute *attribute) {
  NEED_TEXT(name);
  NEED(attribute);
  TRY(enter_joined(rti));
  return leave(rti, lookup_member(federate_fom(rti->federate), OBJECT_CLASSES, object_class, name,
                                  attribute));
}

plenum_status plenum_attribute_name(plenum_rti *rti, plenum_object_class object_class,
                                    plenum_attribute attribute, const char **name) {
  NEED(name);
  TRY(enter_joined(rti));
  return leave(rti, lookup_member_name(federate_fom(rti->federate), OBJECT_CLASSES, object_class,
                                       attribute, name));
}

plenum_status plenum_find_interaction_class(plenum_rti *rti, const char *name,
                                            plenum_interaction_class *interaction_class) {
  NEED_TEXT(name);
  NEED(interaction_class);
  TRY(enter_joined(rti));
  return leave(
      rti, lookup_class(federate_fom(rti->federate), INTERACTION_CLASSES, name, interaction_class));
}

plenum_status plenum_interaction_class_name(plenum_rti *rti,
                                            plenum_interaction_class interaction_class,
                                            const char **name) {
  NEED(name);
  TRY(enter_joined(rti));
  return leave(rti, lookup_class_name(federate_fom(rti->federate), INTERACTION_CLASSES,
                                      interaction_class, name));
}

plenum_status plenum_find_parameter(plenum_rti *rti, plenum_interaction_class interaction_class,
                                    const char *name, plenum_parameter *parameter) {
  NEED_TEXT(name);
  NEED(parameter);
  TRY(enter_joined(rti));
  return leave(rti, lookup_member(federate_fom(rti->federate), INTERACTION_CLASSES,
                                  interaction_class, name, parameter));
}

plenum_status plenum_parameter_name(plenum_rti *rti, plenum_interaction_class interaction_class,
                                    plenum_parameter parameter, const char **name) {
  NEED(name);
  TRY(enter_joined(rti));
  return leave(rti, lookup_member_name(federate_fom(rti->federate), INTERACTION_CLASSES,
                                       interaction_class, parameter, name));
}

plenum_status plenum_find_order(plenum_rti *rti, const char *name, plenum_order *order) {
  NEED_TEXT(name);
  NEED(order);
  TRY(enter_joined(rti));
  return leave(rti, lookup_order(name, order));
}

plenum_status plenum_order_name(plenum_rti *rti, plenum_order order, const char **name) {
  NEED(name);
  TRY(enter_joined(rti));
  return leave(rti, lookup_order_name(order, name));
}

plenum_status plenum_find_transport(plenum_rti *rti, const char *name,
                                    plenum_transport *transport) {
  NEED_TEXT(name);
  NEED(transport);
  TRY(enter_joined(rti));
  return leave(rti, lookup_transport(federate_fom(rti->federate), name, transport));
}

plenum_status plenum_transport_name(plenum_rti *rti, plenum_transport transport,
                                    const char **name) {
  NEED(name);
  TRY(enter_joined(rti));
  return leave(rti, lookup_transport_name(federate_fom(rti->federate), transport, name));
}

plenum_status plenum_find_dimension(plenum_rti *rti, const char *name,
                                    plenum_dimension *dimension) {
  NEED_TEXT(name);
  NEED(dimension);
  TRY(enter_joined(rti));
  return leave(rti, lookup_dimension(federate_fom(rti->federate), name, dimension));
}

plenum_status plenum_dimension_name(plenum_rti *rti, plenum_dimension dimension,
                                    const char **name) {
  NEED(name);
  TRY(enter_joined(rti));
  return leave(rti, lookup_dimension_name(federate_fom(rti->federate), dimension, name));
}
