/* The management object model at the focus. */
#ifndef PLENUM_RTI_FEDERATION_MANAGEMENT_H
#define PLENUM_RTI_FEDERATION_MANAGEMENT_H

#include "rti/federation/services.h"
#include "rti/management.h"

#define RTI_VERSION "Plenum " PLENUM_VERSION

/* management.c: the objects */
/* Makes the objects that are missing, and announces what has changed. Announcing uses the focus's
 * scratch space, so this waits until a message has been dealt with. */
void review_management(struct federation *federation);
void provide_management_values(struct federation *federation, const struct object *object,
                               const struct id_set *attributes);
/* Frees the report. */
void announce_values(struct federation *federation, plenum_object object, struct report *report);
/* Sends a report about the federation, or else about a federate, and frees it. `group` is a
 * plenum_service_group plus 1, or 0 for none. */
void send_report(struct federation *federation, struct report *report);
void send_federate_report(struct federation *federation, plenum_federate federate, uint64_t group,
                          struct report *report);
void leave_management(struct member *member);
void free_management(struct federation *federation);
void write_management_records(const struct federation *federation, struct queue *out);
bool read_management_record(struct federation *federation, struct member *member,
                            const struct message *record);

/* management_federate.c: HLAfederate */
/* After a member's clock or switches may have changed. */
void note_status(struct member *member);
attribute_bits federate_attributes_that_are(enum update_type when);
/* `status` stands in for the member's present one. */
void provide_federate_values(struct member *member, attribute_bits wanted, attribute_bits status);
void set_report_period(struct member *member, uint32_t seconds);
void note_joined_modules(struct guest *guest, const module_list *modules);
void free_joined_modules(struct guest *guest);

/* management_federation.c: HLAfederation */
attribute_bits federation_attributes_among(const struct fom *fom, const struct id_set *handles);
/* Returns the conditional attributes that have changed since it was last called. */
attribute_bits take_federation_changes(struct federation *federation);
void provide_federation_values(struct federation *federation, attribute_bits wanted);
/* An HLAfederateState. */
uint32_t federate_state(const struct federation *federation);

/* management_fdd.c. The caller frees it. */
char *current_fdd(const struct fom *fom);

/* management_interactions.c */
request_handler on_report;
/* Acts on a management interaction, which may resign its sender. */
void obey(const struct request *request, const struct fom_class *class);
/* A federate that heard of its own services would never hear the end of them. */
plenum_status check_may_report_services(const struct member *member);
plenum_status check_may_hear_reports(const struct request *request);

/* management_reports.c. `member` is the one that the interaction is about, if any. */
typedef plenum_status management_handler(struct federation *federation, struct member *member,
                                         struct parameters *parameters);
management_handler report_publications, report_subscriptions, report_joined_module,
    report_sync_points, report_sync_point_status, report_federation_module, report_mim;

/* management_ownership.c */
request_handler on_floor_assign;
/* For an HLAmodifyAttributeState that is about this member. */
void note_assignment(struct member *member, struct parameters parameters);

#endif
