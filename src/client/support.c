#include "client/arguments.h"
#include "client/rti.h"
#include "rti/federate/lookup.h"

plenum_status plenum_get_resign_directive(plenum_rti *rti, plenum_resign_action *action) {
  NEED(action);
  ENTER(rti, SERVICE_get_resign_directive, OUT(action));
  return leave(rti, federate_get_resign_directive(rti->federate, action));
}

plenum_status plenum_set_resign_directive(plenum_rti *rti, plenum_resign_action action) {
  ENTER(rti, SERVICE_set_resign_directive, IN(action));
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
  ENTER(rti, SERVICE_find_federate, IN(name), OUT(federate));
  return leave(rti, federate_find_federate(rti->federate, name, federate));
}

plenum_status plenum_federate_name(plenum_rti *rti, plenum_federate federate, char **name) {
  NEED(name);
  ENTER(rti, SERVICE_federate_name, IN(federate), OUT(name));
  return leave(rti, federate_federate_name(rti->federate, federate, name));
}

plenum_status plenum_find_object_class(plenum_rti *rti, const char *name,
                                       plenum_object_class *object_class) {
  NEED_TEXT(name);
  NEED(object_class);
  ENTER(rti, SERVICE_find_object_class, IN(name), OUT(object_class));
  return leave(rti, lookup_class(federate_fom(rti->federate), OBJECT_CLASSES, name, object_class));
}

plenum_status plenum_object_class_name(plenum_rti *rti, plenum_object_class object_class,
                                       const char **name) {
  NEED(name);
  ENTER(rti, SERVICE_object_class_name, IN(object_class), OUT(name));
  return leave(rti,
               lookup_class_name(federate_fom(rti->federate), OBJECT_CLASSES, object_class, name));
}

plenum_status plenum_known_class(plenum_rti *rti, plenum_object object,
                                 plenum_object_class *object_class) {
  NEED(object_class);
  ENTER(rti, SERVICE_known_class, IN(object), OUT(object_class));
  return leave(rti, federate_known_class(rti->federate, object, object_class));
}

plenum_status plenum_find_object(plenum_rti *rti, const char *name, plenum_object *object) {
  NEED_TEXT(name);
  NEED(object);
  ENTER(rti, SERVICE_find_object, IN(name), OUT(object));
  return leave(rti, federate_find_object(rti->federate, name, object));
}

plenum_status plenum_object_name(plenum_rti *rti, plenum_object object, char **name) {
  NEED(name);
  ENTER(rti, SERVICE_object_name, IN(object), OUT(name));
  return leave(rti, federate_object_name(rti->federate, object, name));
}

plenum_status plenum_find_attribute(plenum_rti *rti, plenum_object_class object_class,
                                    const char *name, plenum_attribute *attribute) {
  NEED_TEXT(name);
  NEED(attribute);
  ENTER(rti, SERVICE_find_attribute, IN(object_class), IN(name), OUT(attribute));
  return leave(rti, lookup_member(federate_fom(rti->federate), OBJECT_CLASSES, object_class, name,
                                  attribute));
}

plenum_status plenum_attribute_name(plenum_rti *rti, plenum_object_class object_class,
                                    plenum_attribute attribute, const char **name) {
  NEED(name);
  ENTER(rti, SERVICE_attribute_name, IN(object_class), IN(attribute), OUT(name));
  return leave(rti, lookup_member_name(federate_fom(rti->federate), OBJECT_CLASSES, object_class,
                                       attribute, name));
}

plenum_status plenum_find_interaction_class(plenum_rti *rti, const char *name,
                                            plenum_interaction_class *interaction_class) {
  NEED_TEXT(name);
  NEED(interaction_class);
  ENTER(rti, SERVICE_find_interaction_class, IN(name), OUT(interaction_class));
  return leave(
      rti, lookup_class(federate_fom(rti->federate), INTERACTION_CLASSES, name, interaction_class));
}

plenum_status plenum_interaction_class_name(plenum_rti *rti,
                                            plenum_interaction_class interaction_class,
                                            const char **name) {
  NEED(name);
  ENTER(rti, SERVICE_interaction_class_name, IN(interaction_class), OUT(name));
  return leave(rti, lookup_class_name(federate_fom(rti->federate), INTERACTION_CLASSES,
                                      interaction_class, name));
}

plenum_status plenum_find_parameter(plenum_rti *rti, plenum_interaction_class interaction_class,
                                    const char *name, plenum_parameter *parameter) {
  NEED_TEXT(name);
  NEED(parameter);
  ENTER(rti, SERVICE_find_parameter, IN(interaction_class), IN(name), OUT(parameter));
  return leave(rti, lookup_member(federate_fom(rti->federate), INTERACTION_CLASSES,
                                  interaction_class, name, parameter));
}

plenum_status plenum_parameter_name(plenum_rti *rti, plenum_interaction_class interaction_class,
                                    plenum_parameter parameter, const char **name) {
  NEED(name);
  ENTER(rti, SERVICE_parameter_name, IN(interaction_class), IN(parameter), OUT(name));
  return leave(rti, lookup_member_name(federate_fom(rti->federate), INTERACTION_CLASSES,
                                       interaction_class, parameter, name));
}

plenum_status plenum_find_order(plenum_rti *rti, const char *name, plenum_order *order) {
  NEED_TEXT(name);
  NEED(order);
  ENTER(rti, SERVICE_find_order, IN(name), OUT(order));
  return leave(rti, lookup_order(name, order));
}

plenum_status plenum_order_name(plenum_rti *rti, plenum_order order, const char **name) {
  NEED(name);
  ENTER(rti, SERVICE_order_name, IN(order), OUT(name));
  return leave(rti, lookup_order_name(order, name));
}

plenum_status plenum_find_transport(plenum_rti *rti, const char *name,
                                    plenum_transport *transport) {
  NEED_TEXT(name);
  NEED(transport);
  ENTER(rti, SERVICE_find_transport, IN(name), OUT(transport));
  return leave(rti, lookup_transport(federate_fom(rti->federate), name, transport));
}

plenum_status plenum_transport_name(plenum_rti *rti, plenum_transport transport,
                                    const char **name) {
  NEED(name);
  ENTER(rti, SERVICE_transport_name, IN(transport), OUT(name));
  return leave(rti, lookup_transport_name(federate_fom(rti->federate), transport, name));
}

plenum_status plenum_find_dimension(plenum_rti *rti, const char *name,
                                    plenum_dimension *dimension) {
  NEED_TEXT(name);
  NEED(dimension);
  ENTER(rti, SERVICE_find_dimension, IN(name), OUT(dimension));
  return leave(rti, lookup_dimension(federate_fom(rti->federate), name, dimension));
}

plenum_status plenum_dimension_name(plenum_rti *rti, plenum_dimension dimension,
                                    const char **name) {
  NEED(name);
  ENTER(rti, SERVICE_dimension_name, IN(dimension), OUT(name));
  return leave(rti, lookup_dimension_name(federate_fom(rti->federate), dimension, name));
}

plenum_status plenum_update_rate(plenum_rti *rti, const char *name, double *hertz) {
  NEED_TEXT(name);
  NEED(hertz);
  ENTER(rti, SERVICE_update_rate, IN(name), OUT(hertz));
  return leave(rti, lookup_hertz(federate_fom(rti->federate), name, hertz));
}

plenum_status plenum_attribute_update_rate(plenum_rti *rti, plenum_object object,
                                           plenum_attribute attribute, double *hertz) {
  NEED(hertz);
  ENTER(rti, SERVICE_attribute_update_rate, IN(object), IN(attribute), OUT(hertz));
  return leave(rti, federate_attribute_update_rate(rti->federate, object, attribute, hertz));
}

plenum_status plenum_set_switch(plenum_rti *rti, plenum_switch which, bool on) {
  ENTER(rti, SERVICE_set_switch, IN(which), IN(on));
  return leave(rti, federate_set_switch(rti->federate, which, on));
}

plenum_status plenum_get_switch(plenum_rti *rti, plenum_switch which, bool *on) {
  NEED(on);
  TRY(enter(rti, EXTRA_WHEN_JOINED));
  return leave(rti, federate_get_switch(rti->federate, which, on));
}
