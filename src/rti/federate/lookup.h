/* The support services that the object model alone answers. The contracts are the C API's. */
#ifndef PLENUM_RTI_FEDERATE_LOOKUP_H
#define PLENUM_RTI_FEDERATE_LOOKUP_H

#include "rti/declaration.h"

plenum_status lookup_class(const struct fom *fom, enum class_kind kind, const char *name,
                           uint32_t *class);
plenum_status lookup_class_name(const struct fom *fom, enum class_kind kind, uint32_t class,
                                const char **name);
plenum_status lookup_classes(const struct fom *fom, enum class_kind kind, const uint32_t **classes,
                             size_t *count);

plenum_status lookup_member(const struct fom *fom, enum class_kind kind, uint32_t class,
                            const char *name, uint32_t *member);
plenum_status lookup_member_name(const struct fom *fom, enum class_kind kind, uint32_t class,
                                 uint32_t member, const char **name);
plenum_status lookup_members(const struct fom *fom, enum class_kind kind, uint32_t class,
                             const uint32_t **members, size_t *count);
plenum_status lookup_datatype(const struct fom *fom, enum class_kind kind, uint32_t member,
                              const char **datatype);

plenum_status lookup_order(const char *name, plenum_order *order);
plenum_status lookup_order_name(plenum_order order, const char **name);
plenum_status lookup_transport(const struct fom *fom, const char *name,
                               plenum_transport *transport);
plenum_status lookup_transport_name(const struct fom *fom, plenum_transport transport,
                                    const char **name);
plenum_status lookup_dimension(const struct fom *fom, const char *name,
                               plenum_dimension *dimension);
plenum_status lookup_dimension_name(const struct fom *fom, plenum_dimension dimension,
                                    const char **name);
plenum_status lookup_dimension_upper_bound(const struct fom *fom, plenum_dimension dimension,
                                           uint64_t *upper_bound);
/* `attribute` is WHOLE_INTERACTION for an interaction class. */
plenum_status lookup_dimensions(const struct fom *fom, enum class_kind kind, uint32_t class,
                                plenum_attribute attribute, const plenum_dimension **dimensions,
                                size_t *count);
/* Gives the `rate` of struct terms. */
plenum_status lookup_update_rate(const struct fom *fom, const char *name, uint32_t *rate);
plenum_status lookup_hertz(const struct fom *fom, const char *name, double *hertz);
plenum_status lookup_service_group(plenum_service_group group, uint64_t *value);

#endif
