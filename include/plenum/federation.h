/* Federation management: creating, joining, leaving and meeting at synchronization points. */
#ifndef PLENUM_FEDERATION_H
#define PLENUM_FEDERATION_H

#include <plenum/status.h>

PLENUM_BEGIN_DECLARATIONS

/* A FOM module. If `content.data` is NULL, `name` is the path or file: URL to read it from. */
typedef struct plenum_module {
  const char *name;
  plenum_bytes content;
} plenum_module;

/* Creates a federation from FOM modules, which may come in any order [4.5]. It lasts until it is
 * destroyed. `mim` takes the place of the standard MIM unless it is NULL. `time_implementation` is
 * "HLAfloat64Time", which NULL and "" also mean, or "HLAinteger64Time".
 *
 * Errors: FEDERATION_EXECUTION_ALREADY_EXISTS, COULD_NOT_OPEN_FDD, ERROR_READING_FDD,
 * INCONSISTENT_FDD, COULD_NOT_OPEN_MIM, ERROR_READING_MIM, DESIGNATOR_IS_HLA_STANDARD_MIM,
 * COULD_NOT_CREATE_LOGICAL_TIME_FACTORY, LIMIT_EXCEEDED. */
PLENUM_API plenum_status plenum_create_federation_with(plenum_rti *rti, const char *federation,
                                                       const plenum_module *modules, size_t count,
                                                       const plenum_module *mim,
                                                       const char *time_implementation);

/* The same, from one FOM file. */
PLENUM_API plenum_status plenum_create_federation(plenum_rti *rti, const char *federation,
                                                  const char *fom_path);

/* [4.6] Errors: FEDERATES_CURRENTLY_JOINED, FEDERATION_EXECUTION_DOES_NOT_EXIST. */
PLENUM_API plenum_status plenum_destroy_federation(plenum_rti *rti, const char *federation);

/* Asks which federations the server has [4.7]. The answer is `federations_listed`. */
PLENUM_API plenum_status plenum_list_federations(plenum_rti *rti);

/* Joins a federation and adds modules to its FOM [4.9]. If `name` is NULL or "", the RTI picks
 * one. `type` is free text for other federates to read, and may be NULL; so may `self`.
 *
 * Errors: FEDERATION_EXECUTION_DOES_NOT_EXIST, FEDERATE_NAME_ALREADY_IN_USE,
 * FEDERATE_ALREADY_EXECUTION_MEMBER, COULD_NOT_OPEN_FDD, ERROR_READING_FDD, INCONSISTENT_FDD,
 * LIMIT_EXCEEDED, CALL_NOT_ALLOWED_FROM_WITHIN_CALLBACK. */
PLENUM_API plenum_status plenum_join_with(plenum_rti *rti, const char *federation, const char *name,
                                          const char *type, const plenum_module *modules,
                                          size_t count, plenum_federate *self);

/* The same, with no type and no modules. */
PLENUM_API plenum_status plenum_join(plenum_rti *rti, const char *federation, const char *name);

/* Leaves the federation [4.10]. Callbacks that have not run yet are dropped.
 *
 * Errors: FEDERATE_OWNS_ATTRIBUTES and OWNERSHIP_ACQUISITION_PENDING if `action` leaves either
 * behind, INVALID_RESIGN_ACTION, CALL_NOT_ALLOWED_FROM_WITHIN_CALLBACK. */
PLENUM_API plenum_status plenum_resign(plenum_rti *rti, plenum_resign_action action);

/* Names a point at which federates will wait for each other [4.11]. With a `count` of 0 it is for
 * everyone, those who join while it is open included. The answer is `sync_point_registered` or
 * `sync_point_refused`.
 *
 * Errors: INVALID_FEDERATE_HANDLE. */
PLENUM_API plenum_status plenum_register_sync_point(plenum_rti *rti, const char *label,
                                                    const plenum_federate *federates, size_t count,
                                                    plenum_bytes tag);

/* Says that this federate has reached a point [4.14]. `synchronized` follows once all have.
 *
 * Errors: SYNCHRONIZATION_POINT_LABEL_NOT_ANNOUNCED. */
PLENUM_API plenum_status plenum_achieve_sync_point(plenum_rti *rti, const char *label,
                                                   bool successfully);

/* Describes a federation's conferences, delegates, floors and holders as JSON, which the caller
 * frees. It needs no membership. At most `max_floors` floors of each conference are listed.
 *
 * Errors: FEDERATION_EXECUTION_DOES_NOT_EXIST, LIMIT_EXCEEDED. */
PLENUM_API plenum_status plenum_describe_federation(plenum_rti *rti, const char *federation,
                                                    size_t max_floors, char **json);

PLENUM_END_DECLARATIONS

#endif
