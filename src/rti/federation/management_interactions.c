/* Management interactions. The focus does what it can itself, and makes the rest a chore for the
 * half of the federate that they are about. */
#include "base/text.h"
#include "rti/federation/management.h"

static const struct fom_class *invocation_report(const struct federation *federation) {
  return management_class(federation->fom, INTERACTION_CLASSES,
                          FEDERATE_REPORT("ServiceInvocation"));
}

plenum_status check_may_report_services(const struct member *member) {
  const struct fom_class *class = invocation_report(member->federation);
  if (class && subscribed_class(&member->declarations, INTERACTION_CLASSES, class) == class)
    return failure(PLENUM_FEDERATE_SERVICE_INVOCATIONS_ARE_BEING_REPORTED_VIA_MOM,
                   "federate \"%s\" subscribes to %s, so its services cannot be reported",
                   member->name, class->short_name);
  return PLENUM_OK;
}

plenum_status check_may_hear_reports(const struct request *request) {
  if (!has_switch(request->member, PLENUM_SERVICE_REPORTING) || !request->message->bindings.size)
    return PLENUM_OK;
  const struct fom_class *class = invocation_report(request->federation);
  if (class && class->handle == request->message->class)
    return failure(
        PLENUM_FEDERATE_SERVICE_INVOCATIONS_ARE_BEING_REPORTED_VIA_MOM,
        "the services of federate \"%s\" are being reported, so it cannot subscribe to %s",
        request->member->name, class->short_name);
  return PLENUM_OK;
}

static plenum_status set_timing(struct federation *federation, struct member *member,
                                struct parameters *parameters) {
  (void)federation;
  uint32_t seconds = take_number(parameters, "HLAreportPeriod", 0, INT32_MAX);
  TRY(check_taken(parameters));
  set_report_period(member, seconds);
  return PLENUM_OK;
}

static uint32_t take_switch(struct parameters *parameters, const char *name, uint32_t switches,
                            plenum_switch which) {
  return take_flag(parameters, name) ? switches | SWITCH_BIT(which) : switches & ~SWITCH_BIT(which);
}

static plenum_status set_reporting(struct member *member, struct parameters *parameters,
                                   plenum_switch which) {
  uint32_t switches = take_switch(parameters, "HLAreportingState", member->switches, which);
  TRY(check_taken(parameters));
  if (switches & ~member->switches & SWITCH_BIT(PLENUM_SERVICE_REPORTING))
    TRY(check_may_report_services(member));
  set_switches(member, switches);
  return PLENUM_OK;
}

static plenum_status set_service_reporting(struct federation *federation, struct member *member,
                                           struct parameters *parameters) {
  (void)federation;
  return set_reporting(member, parameters, PLENUM_SERVICE_REPORTING);
}

static plenum_status set_exception_reporting(struct federation *federation, struct member *member,
                                             struct parameters *parameters) {
  (void)federation;
  return set_reporting(member, parameters, PLENUM_EXCEPTION_REPORTING);
}

/* Either switch may be left out, but not both. */
static plenum_status set_federate_switches(struct federation *federation, struct member *member,
                                           struct parameters *parameters) {
  (void)federation;
  static const char regions[] = "HLAconveyRegionDesignatorSets",
                    producer[] = "HLAconveyProducingFederate";
  uint32_t switches = member->switches;
  if (has_parameter(parameters, regions) || !has_parameter(parameters, producer))
    switches = take_switch(parameters, regions, switches, PLENUM_CONVEY_REGIONS);
  if (has_parameter(parameters, producer))
    switches = take_switch(parameters, producer, switches, PLENUM_CONVEY_PRODUCING_FEDERATE);
  TRY(check_taken(parameters));
  set_switches(member, switches);
  return PLENUM_OK;
}

static plenum_status set_auto_provide(struct federation *federation, struct member *member,
                                      struct parameters *parameters) {
  (void)member;
  uint32_t switches =
      take_switch(parameters, "HLAautoProvide", federation->switches, PLENUM_AUTO_PROVIDE);
  TRY(check_taken(parameters));
  set_federation_switches(federation, switches);
  return PLENUM_OK;
}

/* It asks nothing of the federate, which may be hanging. */
static plenum_status resign_federate(struct federation *federation, struct member *member,
                                     struct parameters *parameters) {
  plenum_resign_action action =
      take_number(parameters, "HLAresignAction", PLENUM_DIVEST_ATTRIBUTES, PLENUM_NO_ACTION);
  TRY(check_taken(parameters));
  set_last_error("the federate was resigned from \"%s\" by an %s interaction", federation->name,
                 parameters->class->short_name);
  expel(member, action);
  return PLENUM_OK;
}

static const struct {
  const char *path;
  management_handler *handle;
} handlers[] = {
    {FEDERATE_ADJUST("setTiming"), set_timing},
    {FEDERATE_ADJUST("setServiceReporting"), set_service_reporting},
    {FEDERATE_ADJUST("setExceptionReporting"), set_exception_reporting},
    {FEDERATE_ADJUST("setSwitches"), set_federate_switches},
    {FEDERATE_REQUEST("Publications"), report_publications},
    {FEDERATE_REQUEST("Subscriptions"), report_subscriptions},
    {FEDERATE_REQUEST("FOMmoduleData"), report_joined_module},
    {FEDERATE_SERVICE("resignFederationExecution"), resign_federate},
    {FEDERATION_ADJUST("setSwitches"), set_auto_provide},
    {FEDERATION_REQUEST("SynchronizationPoints"), report_sync_points},
    {FEDERATION_REQUEST("SynchronizationPointStatus"), report_sync_point_status},
    {FEDERATION_REQUEST("FOMmoduleData"), report_federation_module},
    {FEDERATION_REQUEST("MIMdata"), report_mim},
};

static bool is_about_a_federate(const char *path) {
  return text_starts_with(path, FEDERATE_ADJUST("")) ||
         text_starts_with(path, FEDERATE_REQUEST("")) ||
         text_starts_with(path, FEDERATE_SERVICE(""));
}

/* `subject` becomes the federate that the interaction names, if it names one. */
static plenum_status dispatch(struct federation *federation, struct parameters *parameters,
                              plenum_federate *subject) {
  const char *path = management_path(parameters->class);
  struct member *member = NULL;
  if (is_about_a_federate(path)) {
    plenum_federate named = take_handle(parameters, "HLAfederate");
    TRY(check_taken(parameters));
    *subject = named;
    member = find_member(federation, named);
    if (!member)
      return failure(PLENUM_FEDERATE_NOT_EXECUTION_MEMBER, "federation \"%s\" has no federate %u",
                     federation->name, named);
  }
  for (size_t i = 0; i < COUNT_OF(handlers); i++)
    if (text_equal(path, handlers[i].path))
      return handlers[i].handle(federation, member, parameters);
  if (text_equal(path, FEDERATE_ADJUST("modifyAttributeState")))
    note_assignment(member, *parameters);
  if (member)
    tell(member->guest, &(struct message){.type = MESSAGE_CHORE,
                                          .class = parameters->class->handle,
                                          .values = parameters->values});
  return PLENUM_OK;
}

void obey(const struct request *request, const struct fom_class *class) {
  struct parameters parameters = {request->federation->fom, class, request->message->values, NULL};
  plenum_federate subject = handle_of(request->member);
  plenum_status status = dispatch(request->federation, &parameters, &subject);
  if (status != PLENUM_OK) {
    struct report report = report_of_failure(&parameters, status);
    send_federate_report(request->federation, subject, 0, &report);
  }
  free(parameters.problem);
}

static plenum_status pass_on_values(const struct request *request) {
  const struct fom *fom = request->federation->fom;
  struct reader values = reader_of(request->message->values);
  for (plenum_value value; next_value(&values, &value);) {
    attribute_bits found = federate_attributes_among(fom, &(struct id_set){&value.handle, 1, 1});
    if (!found || federate_attributes[__builtin_ctzll(found)].who != KNOWN_BY_HALF)
      return malformed(request);
  }
  if (values.failed)
    return malformed(request);
  struct report report = {0};
  buffer_append(&report.values, request->message->values.data, request->message->values.size);
  announce_values(request->federation, request->member->management.object, &report);
  return PLENUM_OK;
}

/* A half speaks only of its own federate: the focus says which that is. */
plenum_status on_report(const struct request *request) {
  const struct message *message = request->message;
  const struct fom *fom = request->federation->fom;
  if (!message->class)
    return pass_on_values(request);
  struct report report = {.hierarchy = &fom->interactions};
  TRY(find_class(fom, INTERACTION_CLASSES, message->class, &report.class));
  const char *path = management_path(report.class);
  struct reader values = reader_of(message->values);
  for (plenum_value value; next_value(&values, &value);)
    TRY(check_parameter(fom, report.class, value.handle));
  if (values.failed || !text_starts_with(path, FEDERATE_REPORT("")) ||
      text_equal(path, FEDERATE_REPORT("FederateLost")) ||
      message->count > PLENUM_SUPPORT_SERVICES + 1 ||
      has_parameter(&(struct parameters){fom, report.class, message->values, NULL}, "HLAfederate"))
    return malformed(request);
  buffer_append(&report.values, message->values.data, message->values.size);
  send_federate_report(request->federation, handle_of(request->member), message->count, &report);
  return PLENUM_OK;
}
