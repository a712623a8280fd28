/* The management object model, as both halves need it: its names, and its values in both
 * directions.
 *
 * Everything is found by name when it is used, so a MIM that lacks a part simply has none. */
#ifndef PLENUM_RTI_MANAGEMENT_H
#define PLENUM_RTI_MANAGEMENT_H

#include <plenum/encoding.h>

#include "rti/rules.h"

/* Paths start below HLAmanager. */
#define FEDERATE_CLASS "HLAfederate"
#define FEDERATION_CLASS "HLAfederation"
#define FEDERATE_ADJUST(name) "HLAfederate.HLAadjust.HLA" name
#define FEDERATE_REQUEST(name) "HLAfederate.HLArequest.HLArequest" name
#define FEDERATE_REPORT(name) "HLAfederate.HLAreport.HLAreport" name
#define FEDERATE_SERVICE(name) "HLAfederate.HLAservice.HLA" name
#define FEDERATION_ADJUST(name) "HLAfederation.HLAadjust.HLA" name
#define FEDERATION_REQUEST(name) "HLAfederation.HLArequest.HLArequest" name
#define FEDERATION_REPORT(name) "HLAfederation.HLAreport.HLAreport" name

/* The attributes of HLAfederate: the name after "HLA", when it is updated, and who knows it. */
/* clang-format off */
#define FEDERATE_ATTRIBUTES(X) \
  X(federateHandle, STATIC, FOCUS) X(federateName, STATIC, FOCUS) X(federateType, STATIC, FOCUS) \
  X(federateHost, STATIC, FOCUS) X(RTIversion, STATIC, FOCUS) \
  X(FOMmoduleDesignatorList, STATIC, FOCUS) \
  X(timeConstrained, CONDITIONAL, FOCUS) X(timeRegulating, CONDITIONAL, FOCUS) \
  X(asynchronousDelivery, CONDITIONAL, HALF) X(federateState, CONDITIONAL, FOCUS) \
  X(timeManagerState, CONDITIONAL, FOCUS) X(conveyRegionDesignatorSets, CONDITIONAL, FOCUS) \
  X(conveyProducingFederate, CONDITIONAL, FOCUS) \
  X(logicalTime, PERIODIC, FOCUS) X(lookahead, PERIODIC, FOCUS) X(GALT, PERIODIC, FOCUS) \
  X(LITS, PERIODIC, FOCUS) X(timeGrantedTime, PERIODIC, FOCUS) \
  X(timeAdvancingTime, PERIODIC, FOCUS) X(ROlength, PERIODIC, HALF) X(TSOlength, PERIODIC, HALF) \
  X(reflectionsReceived, PERIODIC, HALF) X(updatesSent, PERIODIC, HALF) \
  X(interactionsReceived, PERIODIC, HALF) X(interactionsSent, PERIODIC, HALF) \
  X(objectInstancesThatCanBeDeleted, PERIODIC, HALF) X(objectInstancesUpdated, PERIODIC, HALF) \
  X(objectInstancesReflected, PERIODIC, HALF) X(objectInstancesDeleted, PERIODIC, HALF) \
  X(objectInstancesRemoved, PERIODIC, HALF) X(objectInstancesRegistered, PERIODIC, HALF) \
  X(objectInstancesDiscovered, PERIODIC, HALF)
/* clang-format on */

enum federate_attribute {
#define FEDERATE_ENUMERATOR(name, when, who) FEDERATE_##name,
  FEDERATE_ATTRIBUTES(FEDERATE_ENUMERATOR)
#undef FEDERATE_ENUMERATOR
      FEDERATE_ATTRIBUTE_COUNT
};

enum update_type { UPDATED_STATIC, UPDATED_CONDITIONAL, UPDATED_PERIODIC };
enum knower { KNOWN_BY_FOCUS, KNOWN_BY_HALF };

extern const struct federate_attribute_row {
  const char *name;
  enum update_type when;
  enum knower who;
} federate_attributes[FEDERATE_ATTRIBUTE_COUNT];

/* A set of the attributes of one management class has a bit for each. */
typedef uint64_t attribute_bits;
#define ATTRIBUTE_BIT(which) ((attribute_bits)1 << (which))

attribute_bits federate_attributes_among(const struct fom *fom, const struct id_set *handles);

/* NULL if the MIM has no such class. */
const struct fom_class *management_class(const struct fom *fom, enum class_kind kind,
                                         const char *path);
/* The path of the standard interaction class that `class` is or extends; "" if there is none. */
const char *management_path(const struct fom_class *class);
/* 0 if the class, which may be NULL, has no such member. */
uint32_t member_handle(const struct fom_hierarchy *hierarchy, const struct fom_class *class,
                       const char *name);

/* The values of an interaction or an update that the RTI is putting together. */
struct report {
  const struct fom_hierarchy *hierarchy;
  const struct fom_class *class; /* NULL if the MIM lacks it */
  plenum_writer value;           /* the one in hand */
  struct buffer values;
};

struct report begin_report(const struct fom *fom, enum class_kind kind, const char *path);
/* Adds the value in hand under a name, and starts the next. */
void put_value(struct report *report, const char *name);
void put_number(struct report *report, const char *name, uint64_t number);
void put_text(struct report *report, const char *name, const char *text);
void put_handle(struct report *report, const char *name, uint32_t handle);
void put_handles(struct report *report, const char *name, const struct id_set *handles);
void free_report(struct report *report);

/* Counts stop at the greatest HLAinteger32BE. */
void write_number(plenum_writer *writer, uint64_t number);
void write_text(plenum_writer *writer, const char *text);
void write_handle(plenum_writer *writer, uint32_t handle);
void write_object_handle(plenum_writer *writer, plenum_object handle);
/* From a message's form of it. No time is an empty array. */
void write_time(plenum_writer *writer, uint64_t field);

/* The parameters of a management interaction. After one that is missing or malformed, the rest give
 * zeros, so one check_taken is enough. */
struct parameters {
  const struct fom *fom;
  const struct fom_class *class;
  plenum_bytes values;
  char *problem;
};

bool has_parameter(const struct parameters *parameters, const char *name);
uint32_t take_number(struct parameters *parameters, const char *name, uint32_t least,
                     uint32_t most);
bool take_flag(struct parameters *parameters, const char *name);
uint32_t take_handle(struct parameters *parameters, const char *name);
plenum_object take_object(struct parameters *parameters, const char *name);
void take_handles(struct parameters *parameters, const char *name, struct id_set *handles);
plenum_time take_time(struct parameters *parameters, const char *name, plenum_time_type type);
plenum_bytes take_bytes(struct parameters *parameters, const char *name);
/* The caller frees it. */
char *take_text(struct parameters *parameters, const char *name);
plenum_status check_taken(const struct parameters *parameters);

/* "AttributeNotOwned: ...", from the last error. The caller frees it. */
char *describe_exception(plenum_status status);
/* An HLAreportMOMexception for an interaction that has just failed. */
struct report report_of_failure(const struct parameters *parameters, plenum_status status);

#endif
