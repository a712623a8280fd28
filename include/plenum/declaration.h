/* Declaration management: saying what a federate will send, and what it wants to hear.
 *
 * A declaration adds to the earlier ones, and is in force at the server when the call returns.
 * Calls on object classes can return OBJECT_CLASS_NOT_DEFINED and ATTRIBUTE_NOT_DEFINED, and calls
 * on interaction classes INTERACTION_CLASS_NOT_DEFINED. */
#ifndef PLENUM_DECLARATION_H
#define PLENUM_DECLARATION_H

#include <plenum/status.h>

PLENUM_BEGIN_DECLARATIONS

/* Lets this federate register objects of a class, and own these attributes [5.2]. The first
 * attributes that it publishes bring the privilege to delete with them. */
PLENUM_API plenum_status plenum_publish(plenum_rti *rti, plenum_object_class object_class,
                                        const plenum_attribute *attributes, size_t count);

/* Stops publishing some attributes of a class, or all of them, and gives up owning them [5.3].
 *
 * Errors: OWNERSHIP_ACQUISITION_PENDING. */
PLENUM_API plenum_status plenum_unpublish(plenum_rti *rti, plenum_object_class object_class,
                                          const plenum_attribute *attributes, size_t count);
PLENUM_API plenum_status plenum_unpublish_class(plenum_rti *rti, plenum_object_class object_class);

/* Asks to discover the objects of a class and its subclasses, and to reflect these attributes
 * [5.6]. An object is discovered once another federate owns one of them. */
PLENUM_API plenum_status plenum_subscribe(plenum_rti *rti, plenum_object_class object_class,
                                          const plenum_attribute *attributes, size_t count);

/* The same with all the choices. A subscription that is not `active` hears just as much, but does
 * not count as interest when publishers are advised. `update_rate` names a rate in the FOM; NULL
 * and "" mean every update.
 *
 * Errors: INVALID_UPDATE_RATE_DESIGNATOR. */
PLENUM_API plenum_status plenum_subscribe_with(plenum_rti *rti, plenum_object_class object_class,
                                               const plenum_attribute *attributes, size_t count,
                                               bool active, const char *update_rate);

/* Stops hearing some attributes of a class, or all of them [5.7]. Objects stay known. */
PLENUM_API plenum_status plenum_unsubscribe(plenum_rti *rti, plenum_object_class object_class,
                                            const plenum_attribute *attributes, size_t count);
PLENUM_API plenum_status plenum_unsubscribe_class(plenum_rti *rti,
                                                  plenum_object_class object_class);

/* [5.4, 5.5] */
PLENUM_API plenum_status plenum_publish_interaction(plenum_rti *rti,
                                                    plenum_interaction_class interaction_class);
PLENUM_API plenum_status plenum_unpublish_interaction(plenum_rti *rti,
                                                      plenum_interaction_class interaction_class);

/* Asks to receive interactions of a class [5.8, 5.9]. Those of its subclasses arrive as this
 * class, with this class's parameters. */
PLENUM_API plenum_status plenum_subscribe_interaction(plenum_rti *rti,
                                                      plenum_interaction_class interaction_class);
PLENUM_API plenum_status plenum_subscribe_interaction_with(
    plenum_rti *rti, plenum_interaction_class interaction_class, bool active);
PLENUM_API plenum_status plenum_unsubscribe_interaction(plenum_rti *rti,
                                                        plenum_interaction_class interaction_class);

PLENUM_END_DECLARATIONS

#endif
