/* Object management: objects, their updates, and interactions.
 *
 * Register, update, send and delete return without waiting for the server. They block only while
 * a subscriber that has fallen far behind catches up. Calls on an object can return
 * OBJECT_INSTANCE_NOT_KNOWN, and calls with attributes ATTRIBUTE_NOT_DEFINED. */
#ifndef PLENUM_OBJECT_H
#define PLENUM_OBJECT_H

#include <plenum/status.h>

PLENUM_BEGIN_DECLARATIONS

/* Asks for a name to give an object [6.2]. The answer is `name_reserved` or `name_refused`. The
 * name stays this federate's until it releases it or resigns.
 *
 * Errors: ILLEGAL_NAME if it is empty or begins with "HLA". */
PLENUM_API plenum_status plenum_reserve_name(plenum_rti *rti, const char *name);

/* Asks for all the names or none [6.5]. The answer is `names_reserved` or `names_refused`.
 *
 * Errors: ILLEGAL_NAME, NAME_SET_WAS_EMPTY. */
PLENUM_API plenum_status plenum_reserve_names(plenum_rti *rti, const char *const *names,
                                              size_t count);

/* [6.4, 6.7] Errors: OBJECT_INSTANCE_NAME_NOT_RESERVED. */
PLENUM_API plenum_status plenum_release_name(plenum_rti *rti, const char *name);
PLENUM_API plenum_status plenum_release_names(plenum_rti *rti, const char *const *names,
                                              size_t count);

/* Makes an object, and owns the attributes of it that this federate publishes [6.8]. `name` is a
 * reserved one, or NULL for the RTI to pick.
 *
 * Errors: OBJECT_CLASS_NOT_DEFINED, OBJECT_CLASS_NOT_PUBLISHED, OBJECT_INSTANCE_NAME_NOT_RESERVED,
 * OBJECT_INSTANCE_NAME_IN_USE. */
PLENUM_API plenum_status plenum_register(plenum_rti *rti, plenum_object_class object_class,
                                         const char *name, plenum_object *object);

/* Sends new values of attributes that this federate owns [6.10].
 *
 * Errors: ATTRIBUTE_NOT_OWNED, LIMIT_EXCEEDED. */
PLENUM_API plenum_status plenum_update(plenum_rti *rti, plenum_object object,
                                       const plenum_value *values, size_t count, plenum_bytes tag);

/* Sends an interaction, with any of its parameters [6.12].
 *
 * Errors: INTERACTION_CLASS_NOT_DEFINED, INTERACTION_CLASS_NOT_PUBLISHED,
 * INTERACTION_PARAMETER_NOT_DEFINED, LIMIT_EXCEEDED. */
PLENUM_API plenum_status plenum_send(plenum_rti *rti, plenum_interaction_class interaction_class,
                                     const plenum_value *values, size_t count, plenum_bytes tag);

/* Removes an object from the federation [6.14]. Errors: DELETE_PRIVILEGE_NOT_HELD. */
PLENUM_API plenum_status plenum_delete(plenum_rti *rti, plenum_object object, plenum_bytes tag);

/* Forgets an object in this federate alone [6.16]. If its subscriptions still cover the object, it
 * discovers it afresh. Regions that it has associated with the object are unassociated.
 *
 * Errors: FEDERATE_OWNS_ATTRIBUTES, OWNERSHIP_ACQUISITION_PENDING. */
PLENUM_API plenum_status plenum_local_delete(plenum_rti *rti, plenum_object object);

/* Asks the owners of these attributes for current values: of one object, or of every object of a
 * class and its subclasses [6.19]. They get `provide_update`.
 *
 * Errors: OBJECT_CLASS_NOT_DEFINED. */
PLENUM_API plenum_status plenum_request_update(plenum_rti *rti, plenum_object object,
                                               const plenum_attribute *attributes, size_t count,
                                               plenum_bytes tag);
PLENUM_API plenum_status plenum_request_class_update(plenum_rti *rti,
                                                     plenum_object_class object_class,
                                                     const plenum_attribute *attributes,
                                                     size_t count, plenum_bytes tag);

/* Overrides the FOM's transportation type, from the callback that confirms it: for as long as this
 * federate owns the attributes, or for the interactions that it sends [6.23, 6.27].
 *
 * Errors: INVALID_TRANSPORTATION_TYPE; ATTRIBUTE_NOT_OWNED, ATTRIBUTE_ALREADY_BEING_CHANGED;
 * INTERACTION_CLASS_NOT_PUBLISHED, INTERACTION_CLASS_ALREADY_BEING_CHANGED. */
PLENUM_API plenum_status plenum_change_attribute_transport(plenum_rti *rti, plenum_object object,
                                                           const plenum_attribute *attributes,
                                                           size_t count,
                                                           plenum_transport transport);
PLENUM_API plenum_status plenum_change_interaction_transport(
    plenum_rti *rti, plenum_interaction_class interaction_class, plenum_transport transport);

/* Asks how an attribute's owner, or a federate, sends [6.25, 6.29]. The answers are
 * `attribute_transport` and `interaction_transport`. */
PLENUM_API plenum_status plenum_query_attribute_transport(plenum_rti *rti, plenum_object object,
                                                          plenum_attribute attribute);
PLENUM_API plenum_status plenum_query_interaction_transport(
    plenum_rti *rti, plenum_federate federate, plenum_interaction_class interaction_class);

PLENUM_END_DECLARATIONS

#endif
