/* Where the policy is enforced. A refusal is UNAUTHORIZED, and is audited. */
#ifndef PLENUM_RTI_FEDERATION_RIGHTS_H
#define PLENUM_RTI_FEDERATION_RIGHTS_H

#include "rti/federation/state.h"

void petitioner_init(struct petitioner *petitioner, const struct focus *focus,
                     const struct principal *who, const char *federation);
void petitioner_free(struct petitioner *petitioner);

/* "No role lets X `deed` federation F". It takes `deed`. */
plenum_status refuse_petition(const struct petitioner *petitioner, const char *operation,
                              char *deed);

plenum_status check_permission(const struct petitioner *petitioner, enum permission permission);
plenum_status check_may_declare(const struct petitioner *petitioner, const struct fom *fom,
                                enum class_kind kind, const struct fom_class *class,
                                const struct class_declaration *declaration);
/* All that a member has declared, who need not be the petitioner's own. */
plenum_status check_may_stand_for(const struct petitioner *petitioner, const struct member *member);
/* The permission that its type needs, and the object that it names: anyone can guess a handle. */
plenum_status check_request(const struct request *request);
plenum_status check_may_see_attributes(const struct member *member, const struct object *object,
                                       const struct id_set *attributes);
/* For the reason in the last error. */
void audit_last_refusal(const struct petitioner *petitioner, const char *operation);

/* These two audit nothing. A handover brings values, so taking one is hearing them. */
plenum_status check_may_take(const struct member *member, const struct fom_class *class,
                             const struct id_set *attributes);
bool may_know(const struct member *member, const struct object *object);

#endif
