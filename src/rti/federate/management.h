/* The management object model in the federate's half. */
#ifndef PLENUM_RTI_FEDERATE_MANAGEMENT_H
#define PLENUM_RTI_FEDERATE_MANAGEMENT_H

#include "rti/federate/state.h"
#include "rti/management.h"

/* management.c */
arrival_handler on_chore;
/* Sends an interaction, or values of the federate's own object, and frees the report. `group` is a
 * plenum_service_group plus 1, or 0 for none. */
void send_to_focus(struct federate *federate, struct report *report, uint64_t group);

/* management_counts.c */
/* `queued_at_focus` counts towards HLATSOlength. */
void provide_own_values(struct federate *federate, attribute_bits wanted, uint64_t queued_at_focus);
/* Returns false if the path is not that of such a request. */
bool answer_request_for_counts(struct federate *federate, const char *path);
void write_tally_records(const struct membership *joined, struct queue *out);
bool read_tally_record(struct federate *federate, const struct message *record);
void forget_tallies(struct membership *joined);

/* management_services.c. It does nothing for a class that the standard does not have. */
plenum_status perform_service(struct federate *federate, struct parameters *parameters);

#endif
