/* Support services: names for handles, and handles for names.
 *
 * A `const char *` that these give lasts until the federate resigns. A `char *` is the caller's to
 * free. An unknown name gives NAME_NOT_FOUND, and a bad handle INVALID_..._HANDLE, unless the call
 * says otherwise. */
#ifndef PLENUM_SUPPORT_H
#define PLENUM_SUPPORT_H

#include <plenum/status.h>

PLENUM_BEGIN_DECLARATIONS

/* What the RTI does for this federate if it is lost [10.2, 10.3]. It starts as the FOM's switch.
 *
 * Errors: INVALID_RESIGN_ACTION. */
PLENUM_API plenum_status plenum_get_resign_directive(plenum_rti *rti, plenum_resign_action *action);
PLENUM_API plenum_status plenum_set_resign_directive(plenum_rti *rti, plenum_resign_action action);

/* Gives this federate's own handle. */
PLENUM_API plenum_status plenum_self(plenum_rti *rti, plenum_federate *self);

/* [10.4, 10.5] Errors: FEDERATE_HANDLE_NOT_KNOWN for one that has left. */
PLENUM_API plenum_status plenum_find_federate(plenum_rti *rti, const char *name,
                                              plenum_federate *federate);
PLENUM_API plenum_status plenum_federate_name(plenum_rti *rti, plenum_federate federate,
                                              char **name);

/* [10.6, 10.7] A class's name is its dotted path. The root may be left out, and so may more of the
 * path if only one class ends that way: "Aircraft". The name that comes back is the whole path. */
PLENUM_API plenum_status plenum_find_object_class(plenum_rti *rti, const char *name,
                                                  plenum_object_class *object_class);
PLENUM_API plenum_status plenum_object_class_name(plenum_rti *rti, plenum_object_class object_class,
                                                  const char **name);

/* [10.8 to 10.10] Errors: OBJECT_INSTANCE_NOT_KNOWN. */
PLENUM_API plenum_status plenum_known_class(plenum_rti *rti, plenum_object object,
                                            plenum_object_class *object_class);
PLENUM_API plenum_status plenum_find_object(plenum_rti *rti, const char *name,
                                            plenum_object *object);
PLENUM_API plenum_status plenum_object_name(plenum_rti *rti, plenum_object object, char **name);

/* [10.11, 10.12] Errors: ATTRIBUTE_NOT_DEFINED for an attribute of another class. */
PLENUM_API plenum_status plenum_find_attribute(plenum_rti *rti, plenum_object_class object_class,
                                               const char *name, plenum_attribute *attribute);
PLENUM_API plenum_status plenum_attribute_name(plenum_rti *rti, plenum_object_class object_class,
                                               plenum_attribute attribute, const char **name);

/* [10.15, 10.16] Names are as for object classes. */
PLENUM_API plenum_status plenum_find_interaction_class(plenum_rti *rti, const char *name,
                                                       plenum_interaction_class *interaction_class);
PLENUM_API plenum_status plenum_interaction_class_name(plenum_rti *rti,
                                                       plenum_interaction_class interaction_class,
                                                       const char **name);

/* [10.17, 10.18] Errors: INTERACTION_PARAMETER_NOT_DEFINED for a parameter of another class. */
PLENUM_API plenum_status plenum_find_parameter(plenum_rti *rti,
                                               plenum_interaction_class interaction_class,
                                               const char *name, plenum_parameter *parameter);
PLENUM_API plenum_status plenum_parameter_name(plenum_rti *rti,
                                               plenum_interaction_class interaction_class,
                                               plenum_parameter parameter, const char **name);

/* [10.19, 10.20] "Receive" and "TimeStamp". Errors: INVALID_ORDER_NAME, INVALID_ORDER_TYPE. */
PLENUM_API plenum_status plenum_find_order(plenum_rti *rti, const char *name, plenum_order *order);
PLENUM_API plenum_status plenum_order_name(plenum_rti *rti, plenum_order order, const char **name);

/* [10.21, 10.22] Errors: INVALID_TRANSPORTATION_NAME, INVALID_TRANSPORTATION_TYPE. */
PLENUM_API plenum_status plenum_find_transport(plenum_rti *rti, const char *name,
                                               plenum_transport *transport);
PLENUM_API plenum_status plenum_transport_name(plenum_rti *rti, plenum_transport transport,
                                               const char **name);

/* [10.25, 10.26] */
PLENUM_API plenum_status plenum_find_dimension(plenum_rti *rti, const char *name,
                                               plenum_dimension *dimension);
PLENUM_API plenum_status plenum_dimension_name(plenum_rti *rti, plenum_dimension dimension,
                                               const char **name);

/* Updates a second: of a rate in the FOM, and of this federate's subscription to an object's
 * attribute [10.13, 10.14]. 0 stands for every update. Only best-effort updates are thinned to a
 * rate.
 *
 * Errors: INVALID_UPDATE_RATE_DESIGNATOR; OBJECT_INSTANCE_NOT_KNOWN, ATTRIBUTE_NOT_DEFINED. */
PLENUM_API plenum_status plenum_update_rate(plenum_rti *rti, const char *name, double *hertz);
PLENUM_API plenum_status plenum_attribute_update_rate(plenum_rti *rti, plenum_object object,
                                                      plenum_attribute attribute, double *hertz);

/* [10.33 to 10.40] An advisory that is switched on first reports how things stand. Only the FOM can
 * set PLENUM_DELAY_SUBSCRIPTION_EVALUATION.
 *
 * Errors: an advisory's ..._SWITCH_IS_ON or ..._SWITCH_IS_OFF if it is so already. */
PLENUM_API plenum_status plenum_set_switch(plenum_rti *rti, plenum_switch which, bool on);
PLENUM_API plenum_status plenum_get_switch(plenum_rti *rti, plenum_switch which, bool *on);

PLENUM_END_DECLARATIONS

#endif
