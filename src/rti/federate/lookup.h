/* The support services that the object model alone answers. The contracts are the C API's. */
#ifndef PLENUM_RTI_FEDERATE_LOOKUP_H
#define PLENUM_RTI_FEDERATE_LOOKUP_H

#include "fom/fom.h"

/* Object classes with their attributes, or interaction classes with their parameters. */
enum class_kind { OBJECT_CLASSES, INTERACTION_CLASSES };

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
/* 0 hertz stands for every update. */
plenum_status lookup_update_rate(const struct fom *fom, const char *name, double *hertz);

#endif
