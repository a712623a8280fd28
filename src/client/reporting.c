/* HLAreportServiceInvocation and HLAreportException, for services and for callbacks. */
#include "client/rti.h"
#include "rti/management.h"

/* Clause 4 is federation management, and the other groups follow in order. */
enum { FIRST_SERVICE_CLAUSE = 4 };

struct standard_service {
  const char *name, *clause;
};

static const struct standard_service services[] = {
#define SERVICE_ROW(function, clause, name, gate) [SERVICE_##function] = {#name, clause},
    SERVICES(SERVICE_ROW)};

/* Macros, so that a callback without one does not compile. */
#define NAME_OF_CONNECTION_LOST "connectionLost"
#define NAME_OF_FEDERATIONS_LISTED "reportFederationExecutions"
#define NAME_OF_SYNC_POINT_REGISTERED "synchronizationPointRegistrationSucceeded"
#define NAME_OF_SYNC_POINT_REFUSED "synchronizationPointRegistrationFailed"
#define NAME_OF_SYNC_POINT_ANNOUNCED "announceSynchronizationPoint"
#define NAME_OF_SYNCHRONIZED "federationSynchronized"
#define NAME_OF_NAME_RESERVED "objectInstanceNameReservationSucceeded"
#define NAME_OF_NAME_REFUSED "objectInstanceNameReservationFailed"
#define NAME_OF_NAMES_RESERVED "multipleObjectInstanceNameReservationSucceeded"
#define NAME_OF_NAMES_REFUSED "multipleObjectInstanceNameReservationFailed"
#define NAME_OF_DISCOVER "discoverObjectInstance"
#define NAME_OF_REFLECT "reflectAttributeValues"
#define NAME_OF_RECEIVE "receiveInteraction"
#define NAME_OF_REMOVE "removeObjectInstance"
#define NAME_OF_PROVIDE_UPDATE "provideAttributeValueUpdate"
#define NAME_OF_OWNERSHIP_OFFERED "requestAttributeOwnershipAssumption"
#define NAME_OF_OFFER_TAKEN "requestDivestitureConfirmation"
#define NAME_OF_OWNERSHIP_ACQUIRED "attributeOwnershipAcquisitionNotification"
#define NAME_OF_OWNERSHIP_UNAVAILABLE "attributeOwnershipUnavailable"
#define NAME_OF_RELEASE_REQUESTED "requestAttributeOwnershipRelease"
#define NAME_OF_ACQUISITION_CANCELLED "confirmAttributeOwnershipAcquisitionCancellation"
#define NAME_OF_OWNED_BY_FEDERATE "informAttributeOwnership"
#define NAME_OF_NOT_OWNED "attributeIsNotOwned"
#define NAME_OF_OWNED_BY_RTI "attributeIsOwnedByRTI"
#define NAME_OF_SAVE_INITIATED "initiateFederateSave"
#define NAME_OF_SAVED "federationSaved"
#define NAME_OF_NOT_SAVED "federationNotSaved"
#define NAME_OF_SAVE_STATUS "federationSaveStatusResponse"
#define NAME_OF_RESTORE_ACCEPTED "requestFederationRestoreSucceeded"
#define NAME_OF_RESTORE_REFUSED "requestFederationRestoreFailed"
#define NAME_OF_RESTORE_BEGUN "federationRestoreBegun"
#define NAME_OF_RESTORE_INITIATED "initiateFederateRestore"
#define NAME_OF_RESTORED "federationRestored"
#define NAME_OF_NOT_RESTORED "federationNotRestored"
#define NAME_OF_RESTORE_STATUS "federationRestoreStatusResponse"
#define NAME_OF_OBJECTS_WANTED "startRegistrationForObjectClass"
#define NAME_OF_OBJECTS_UNWANTED "stopRegistrationForObjectClass"
#define NAME_OF_INTERACTIONS_WANTED "turnInteractionsOn"
#define NAME_OF_INTERACTIONS_UNWANTED "turnInteractionsOff"
#define NAME_OF_IN_SCOPE "attributesInScope"
#define NAME_OF_OUT_OF_SCOPE "attributesOutOfScope"
#define NAME_OF_UPDATES_WANTED "turnUpdatesOnForObjectInstance"
#define NAME_OF_UPDATES_UNWANTED "turnUpdatesOffForObjectInstance"
#define NAME_OF_ATTRIBUTE_TRANSPORT_CHANGED "confirmAttributeTransportationTypeChange"
#define NAME_OF_ATTRIBUTE_TRANSPORT "reportAttributeTransportationType"
#define NAME_OF_INTERACTION_TRANSPORT_CHANGED "confirmInteractionTransportationTypeChange"
#define NAME_OF_INTERACTION_TRANSPORT "reportInteractionTransportationType"
#define NAME_OF_REGULATION_ENABLED "timeRegulationEnabled"
#define NAME_OF_CONSTRAINT_ENABLED "timeConstrainedEnabled"
#define NAME_OF_TIME_GRANTED "timeAdvanceGrant"
#define NAME_OF_RETRACTION_REQUESTED "requestRetraction"
/* These are not the standard's, and are not reported. */
#define NAME_OF_HANDOVER_OFFERED NULL
#define NAME_OF_HANDOVER_REQUESTED NULL
#define NAME_OF_HANDOVER_ENDED NULL

static const struct standard_service callbacks[] = {
#define CALLBACK_ROW(kind, member, clause, members)                                                \
  [PLENUM_EVENT_##kind] = {NAME_OF_##kind, clause},
    PLENUM_EVENTS(CALLBACK_ROW)};

void note_arguments(plenum_rti *rti, const struct argument arguments[MOST_ARGUMENTS]) {
  memcpy(rti->call.arguments, arguments, sizeof rti->call.arguments);
}

static void report_invocation(plenum_rti *rti, const struct standard_service *service,
                              const char *exception, const struct argument *arguments,
                              size_t count) {
  struct buffer supplied = {0}, returned = {0};
  put_argument_texts(&supplied, arguments, count, false);
  if (!exception)
    put_argument_texts(&returned, arguments, count, true);
  plenum_service_group group =
      (plenum_service_group)(strtoul(service->clause, NULL, 10) - FIRST_SERVICE_CLAUSE);
  federate_report_invocation(rti->federate, &(struct invocation){service->name, exception, group,
                                                                 buffer_bytes(&supplied),
                                                                 buffer_bytes(&returned)});
  buffer_free(&supplied);
  buffer_free(&returned);
}

void report_call(plenum_rti *rti, plenum_status status) {
  struct service_call *call = &rti->call;
  const struct standard_service *service = &services[call->service];
  bool as_invocation =
      call->has_arguments && federate_reports(rti->federate, PLENUM_SERVICE_REPORTING);
  bool as_exception =
      status != PLENUM_OK && federate_reports(rti->federate, PLENUM_EXCEPTION_REPORTING);
  call->has_arguments = false;
  if (!service->name || !(as_invocation || as_exception))
    return;
  char *last_error = copy_text(plenum_last_error());
  char *exception = status == PLENUM_OK ? NULL : describe_exception(status);
  if (as_invocation)
    report_invocation(rti, service, exception, call->arguments, MOST_ARGUMENTS);
  if (as_exception)
    federate_report_exception(
        rti->federate, &(struct invocation){.service = service->name, .exception = exception});
  if (exception)
    end_burst(rti); /* a service that fails sends nothing by itself */
  set_last_error("%s", last_error);
  free(last_error);
  free(exception);
}

void report_callback(plenum_rti *rti, const plenum_event *event) {
  if (!callbacks[event->kind].name || !federate_may_report_event(rti->federate, event))
    return;
  const struct {
    uint32_t if_it_has;
    struct argument argument;
  } members[] = {
      {PLENUM_HAS_OBJECT, IN(event->object)},
      {PLENUM_HAS_OBJECT | PLENUM_HAS_CLASS, IN(event->object_class)},
      {PLENUM_HAS_OBJECT | PLENUM_HAS_NAME, IN(event->name)},
      {PLENUM_HAS_INTERACTION, IN(event->interaction_class)},
      {PLENUM_HAS_ATTRIBUTES, IN_LIST(event->attributes, event->attribute_count)},
      {PLENUM_HAS_VALUES, IN_LIST(event->values, event->value_count)},
      {PLENUM_HAS_LABEL, IN(event->label)},
      {PLENUM_HAS_TAG, IN(event->tag)},
      {PLENUM_HAS_FEDERATE, IN(event->federate)},
      {PLENUM_HAS_FEDERATES, IN_LIST(event->federates, event->federate_count)},
      {PLENUM_HAS_NAMES, IN_LIST(event->names, event->name_count)},
      {PLENUM_HAS_REASON, IN(event->reason)},
      {PLENUM_HAS_FEDERATIONS, IN_LIST(event->federations, event->federation_count)},
      {PLENUM_HAS_TRANSPORT, IN(event->transport)},
      {PLENUM_HAS_TIME, IN(event->time)},
      {PLENUM_HAS_ORDER, IN(event->sent_order)},
      {PLENUM_HAS_ORDER, IN(event->received_order)},
      {PLENUM_HAS_RETRACTION, IN(event->retraction)},
      {PLENUM_HAS_REGIONS, IN_LIST(event->regions, event->region_count)},
      {PLENUM_HAS_UPDATE_RATE, IN(event->update_rate)},
      {PLENUM_HAS_PROGRESS, IN_LIST(event->progress, event->progress_count)},
  };
  struct argument arguments[COUNT_OF(members)];
  size_t count = 0;
  for (size_t i = 0; i < COUNT_OF(members); i++)
    if (event->has & members[i].if_it_has)
      arguments[count++] = members[i].argument;
  report_invocation(rti, &callbacks[event->kind], NULL, arguments, count);
}
