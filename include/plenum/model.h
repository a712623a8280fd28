/* The federation's object model, for programs that do not know it in advance.
 *
 * Lists and names last until the federate resigns. A list does not grow when a later federate
 * brings more modules: ask again. */
#ifndef PLENUM_MODEL_H
#define PLENUM_MODEL_H

#include <plenum/status.h>

PLENUM_BEGIN_DECLARATIONS

/* Lists every class, each after its parent, those of the management object model included. */
PLENUM_API plenum_status plenum_object_classes(plenum_rti *rti, const plenum_object_class **classes,
                                               size_t *count);
PLENUM_API plenum_status plenum_interaction_classes(plenum_rti *rti,
                                                    const plenum_interaction_class **classes,
                                                    size_t *count);

/* Lists a class's attributes or parameters, the inherited ones included. */
PLENUM_API plenum_status plenum_attributes(plenum_rti *rti, plenum_object_class object_class,
                                           const plenum_attribute **attributes, size_t *count);
PLENUM_API plenum_status plenum_parameters(plenum_rti *rti,
                                           plenum_interaction_class interaction_class,
                                           const plenum_parameter **parameters, size_t *count);

/* Gives the name of a datatype, or "" if the FOM names none. */
PLENUM_API plenum_status plenum_attribute_datatype(plenum_rti *rti, plenum_attribute attribute,
                                                   const char **datatype);
PLENUM_API plenum_status plenum_parameter_datatype(plenum_rti *rti, plenum_parameter parameter,
                                                   const char **datatype);

/* Decodes a value to JSON, which the caller frees. What the FOM does not describe, or describes
 * otherwise, comes out as {"hex": "..."}. */
PLENUM_API plenum_status plenum_value_to_json(plenum_rti *rti, const char *datatype,
                                              plenum_bytes value, char **json);

/* Encodes JSON of that form. The caller frees `*data`.
 *
 * Errors: COULD_NOT_ENCODE, naming the field that does not fit. */
PLENUM_API plenum_status plenum_value_from_json(plenum_rti *rti, const char *datatype,
                                                const char *json, void **data, size_t *size);

PLENUM_END_DECLARATIONS

#endif
