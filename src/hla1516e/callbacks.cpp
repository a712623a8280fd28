// From the C API's events to the FederateAmbassador's callbacks.
#include <RTI/time/HLAfloat64Time.h>
#include <RTI/time/HLAinteger64Time.h>

#include <cstdio>
#include <cxxabi.h>

#include "hla1516e/ambassador.hpp"

namespace rti1516e {

namespace {

// An event's members as the standard's types.
class Event {
public:
  explicit Event(const plenum_event &event) : c(event) {
    lend(tag, event.tag);
  }

  const plenum_event &c;
  VariableLengthData tag;

  bool has(uint32_t member) const {
    return c.has & member;
  }
  ObjectInstanceHandle object() const {
    return handleOf<ObjectInstanceHandle>(c.object);
  }
  ObjectClassHandle objectClass() const {
    return handleOf<ObjectClassHandle>(c.object_class);
  }
  InteractionClassHandle interactionClass() const {
    return handleOf<InteractionClassHandle>(c.interaction_class);
  }
  FederateHandle federate() const {
    return handleOf<FederateHandle>(c.federate);
  }
  AttributeHandleSet attributes() const {
    return setOf<AttributeHandle>(c.attributes, c.attribute_count);
  }
  // The C++ API asks about one attribute at a time.
  AttributeHandle attribute() const {
    return handleOf<AttributeHandle>(c.attributes[0]);
  }
  TransportationType transport() const {
    return static_cast<TransportationType>(c.transport);
  }
  OrderType sentOrder() const {
    return static_cast<OrderType>(c.sent_order);
  }
  std::wstring label() const {
    return widen(c.label);
  }
  std::wstring name() const {
    return widen(c.name);
  }

  std::set<std::wstring> names() const {
    std::set<std::wstring> wide;
    for (size_t i = 0; i < c.name_count; i++)
      wide.insert(widen(c.names[i]));
    return wide;
  }

  template <typename Info> Info producerInfo() const {
    return has(PLENUM_HAS_CONVEYED_FEDERATE) ? Info(federate()) : Info();
  }

  template <typename Info> Info info() const {
    Info supplement = producerInfo<Info>();
    supplement.hasSentRegions = has(PLENUM_HAS_REGIONS);
    if (supplement.hasSentRegions)
      supplement.sentRegions = setOf<RegionHandle>(c.regions, c.region_count);
    return supplement;
  }

  template <typename Call> void withTime(Call call) const {
    if (c.time.type == PLENUM_FLOAT64_TIME)
      call(HLAfloat64Time(c.time.real));
    else
      call(HLAinteger64Time(c.time.integer));
  }

  // Reflect, receive and remove each have three overloads, which differ in the same three
  // arguments.
  template <typename Call> void withTiming(Call call) const {
    const auto received = static_cast<OrderType>(c.received_order);
    if (has(PLENUM_HAS_RETRACTION))
      withTime([&](const LogicalTime &time) { call(time, received, handleOf(c.retraction)); });
    else if (has(PLENUM_HAS_TIME))
      withTime([&](const LogicalTime &time) { call(time, received); });
    else
      call();
  }

  FederationExecutionInformationVector federations() const {
    FederationExecutionInformationVector list;
    for (size_t i = 0; i < c.federation_count; i++)
      list.emplace_back(widen(c.federations[i].name), widen(c.federations[i].time_implementation));
    return list;
  }

  FederateHandleSaveStatusPairVector saveStatuses() const {
    static const SaveStatus statuses[] = {NO_SAVE_IN_PROGRESS, FEDERATE_INSTRUCTED_TO_SAVE,
                                          FEDERATE_SAVING, FEDERATE_WAITING_FOR_FEDERATION_TO_SAVE};
    FederateHandleSaveStatusPairVector list;
    for (size_t i = 0; i < c.progress_count; i++)
      list.emplace_back(handleOf<FederateHandle>(c.progress[i].federate),
                        statuses[c.progress[i].stage]);
    return list;
  }

  FederateRestoreStatusVector restoreStatuses() const {
    static const RestoreStatus statuses[] = {NO_RESTORE_IN_PROGRESS, FEDERATE_PREPARED_TO_RESTORE,
                                             FEDERATE_RESTORING,
                                             FEDERATE_WAITING_FOR_FEDERATION_TO_RESTORE};
    FederateRestoreStatusVector list;
    for (size_t i = 0; i < c.progress_count; i++)
      list.emplace_back(handleOf<FederateHandle>(c.progress[i].federate),
                        handleOf<FederateHandle>(c.progress[i].restored_as),
                        statuses[c.progress[i].stage]);
    return list;
  }

  std::pair<SaveFailureReason, RestoreFailureReason> failure() const {
    switch (c.reason) {
    case PLENUM_REASON_FEDERATE_REPORTED_FAILURE:
      return {FEDERATE_REPORTED_FAILURE_DURING_SAVE, FEDERATE_REPORTED_FAILURE_DURING_RESTORE};
    case PLENUM_REASON_FEDERATE_RESIGNED:
      return {FEDERATE_RESIGNED_DURING_SAVE, FEDERATE_RESIGNED_DURING_RESTORE};
    case PLENUM_REASON_RTI_DETECTED_FAILURE:
      return {RTI_DETECTED_FAILURE_DURING_SAVE, RTI_DETECTED_FAILURE_DURING_RESTORE};
    case PLENUM_REASON_ABORTED:
      return {SAVE_ABORTED, RESTORE_ABORTED};
    default:
      return {RTI_UNABLE_TO_SAVE, RTI_UNABLE_TO_RESTORE};
    }
  }
};

// There is no default case, so the compiler finds a kind of event that is left out.
void dispatch(Recipient &recipient, const Event &event) {
  FederateAmbassador &to = *recipient.federate;
  switch (event.c.kind) {
  case PLENUM_NO_EVENT:
    return;
  case PLENUM_EVENT_CONNECTION_LOST:
    return to.connectionLost(widen(event.c.explanation));
  case PLENUM_EVENT_FEDERATIONS_LISTED:
    return to.reportFederationExecutions(event.federations());
  case PLENUM_EVENT_SYNC_POINT_REGISTERED:
    return to.synchronizationPointRegistrationSucceeded(event.label());
  case PLENUM_EVENT_SYNC_POINT_REFUSED:
    return to.synchronizationPointRegistrationFailed(
        event.label(), event.c.reason == PLENUM_REASON_LABEL_NOT_UNIQUE
                           ? SYNCHRONIZATION_POINT_LABEL_NOT_UNIQUE
                           : SYNCHRONIZATION_SET_MEMBER_NOT_JOINED);
  case PLENUM_EVENT_SYNC_POINT_ANNOUNCED:
    return to.announceSynchronizationPoint(event.label(), event.tag);
  case PLENUM_EVENT_SYNCHRONIZED:
    return to.federationSynchronized(
        event.label(), setOf<FederateHandle>(event.c.federates, event.c.federate_count));
  case PLENUM_EVENT_SAVE_INITIATED:
    if (event.has(PLENUM_HAS_TIME))
      return event.withTime(
          [&](const LogicalTime &time) { to.initiateFederateSave(event.label(), time); });
    return to.initiateFederateSave(event.label());
  case PLENUM_EVENT_SAVED:
    return to.federationSaved();
  case PLENUM_EVENT_NOT_SAVED:
    return to.federationNotSaved(event.failure().first);
  case PLENUM_EVENT_SAVE_STATUS:
    return to.federationSaveStatusResponse(event.saveStatuses());
  case PLENUM_EVENT_RESTORE_ACCEPTED:
    return to.requestFederationRestoreSucceeded(event.label());
  case PLENUM_EVENT_RESTORE_REFUSED:
    return to.requestFederationRestoreFailed(event.label());
  case PLENUM_EVENT_RESTORE_BEGUN:
    return to.federationRestoreBegun();
  case PLENUM_EVENT_RESTORE_INITIATED:
    return to.initiateFederateRestore(event.label(), event.name(), event.federate());
  case PLENUM_EVENT_RESTORED:
    return to.federationRestored();
  case PLENUM_EVENT_NOT_RESTORED:
    return to.federationNotRestored(event.failure().second);
  case PLENUM_EVENT_RESTORE_STATUS:
    return to.federationRestoreStatusResponse(event.restoreStatuses());

  case PLENUM_EVENT_OBJECTS_WANTED:
    return to.startRegistrationForObjectClass(event.objectClass());
  case PLENUM_EVENT_OBJECTS_UNWANTED:
    return to.stopRegistrationForObjectClass(event.objectClass());
  case PLENUM_EVENT_INTERACTIONS_WANTED:
    return to.turnInteractionsOn(event.interactionClass());
  case PLENUM_EVENT_INTERACTIONS_UNWANTED:
    return to.turnInteractionsOff(event.interactionClass());

  case PLENUM_EVENT_NAME_RESERVED:
    return to.objectInstanceNameReservationSucceeded(event.name());
  case PLENUM_EVENT_NAME_REFUSED:
    return to.objectInstanceNameReservationFailed(event.name());
  case PLENUM_EVENT_NAMES_RESERVED:
    return to.multipleObjectInstanceNameReservationSucceeded(event.names());
  case PLENUM_EVENT_NAMES_REFUSED:
    return to.multipleObjectInstanceNameReservationFailed(event.names());
  case PLENUM_EVENT_DISCOVER:
    if (event.has(PLENUM_HAS_CONVEYED_FEDERATE))
      return to.discoverObjectInstance(event.object(), event.objectClass(), event.name(),
                                       event.federate());
    return to.discoverObjectInstance(event.object(), event.objectClass(), event.name());
  case PLENUM_EVENT_REFLECT:
    return event.withTiming([&](const auto &...timing) {
      to.reflectAttributeValues(event.object(), recipient.attributes.of(event.c), event.tag,
                                event.sentOrder(), event.transport(), timing...,
                                event.info<SupplementalReflectInfo>());
    });
  case PLENUM_EVENT_RECEIVE:
    return event.withTiming([&](const auto &...timing) {
      to.receiveInteraction(event.interactionClass(), recipient.parameters.of(event.c), event.tag,
                            event.sentOrder(), event.transport(), timing...,
                            event.info<SupplementalReceiveInfo>());
    });
  case PLENUM_EVENT_REMOVE:
    return event.withTiming([&](const auto &...timing) {
      to.removeObjectInstance(event.object(), event.tag, event.sentOrder(), timing...,
                              event.producerInfo<SupplementalRemoveInfo>());
    });
  case PLENUM_EVENT_IN_SCOPE:
    return to.attributesInScope(event.object(), event.attributes());
  case PLENUM_EVENT_OUT_OF_SCOPE:
    return to.attributesOutOfScope(event.object(), event.attributes());
  case PLENUM_EVENT_PROVIDE_UPDATE:
    return to.provideAttributeValueUpdate(event.object(), event.attributes(), event.tag);
  case PLENUM_EVENT_UPDATES_WANTED:
    if (event.has(PLENUM_HAS_UPDATE_RATE))
      return to.turnUpdatesOnForObjectInstance(event.object(), event.attributes(),
                                               widen(event.c.update_rate));
    return to.turnUpdatesOnForObjectInstance(event.object(), event.attributes());
  case PLENUM_EVENT_UPDATES_UNWANTED:
    return to.turnUpdatesOffForObjectInstance(event.object(), event.attributes());
  case PLENUM_EVENT_ATTRIBUTE_TRANSPORT_CHANGED:
    return to.confirmAttributeTransportationTypeChange(event.object(), event.attributes(),
                                                       event.transport());
  case PLENUM_EVENT_ATTRIBUTE_TRANSPORT:
    return to.reportAttributeTransportationType(event.object(), event.attribute(),
                                                event.transport());
  case PLENUM_EVENT_INTERACTION_TRANSPORT_CHANGED:
    return to.confirmInteractionTransportationTypeChange(event.interactionClass(),
                                                         event.transport());
  case PLENUM_EVENT_INTERACTION_TRANSPORT:
    return to.reportInteractionTransportationType(event.federate(), event.interactionClass(),
                                                  event.transport());

  case PLENUM_EVENT_OWNERSHIP_OFFERED:
    return to.requestAttributeOwnershipAssumption(event.object(), event.attributes(), event.tag);
  case PLENUM_EVENT_OFFER_TAKEN:
    return to.requestDivestitureConfirmation(event.object(), event.attributes());
  case PLENUM_EVENT_OWNERSHIP_ACQUIRED:
    return to.attributeOwnershipAcquisitionNotification(event.object(), event.attributes(),
                                                        event.tag);
  case PLENUM_EVENT_OWNERSHIP_UNAVAILABLE:
    return to.attributeOwnershipUnavailable(event.object(), event.attributes());
  case PLENUM_EVENT_RELEASE_REQUESTED:
    return to.requestAttributeOwnershipRelease(event.object(), event.attributes(), event.tag);
  case PLENUM_EVENT_ACQUISITION_CANCELLED:
    return to.confirmAttributeOwnershipAcquisitionCancellation(event.object(), event.attributes());
  case PLENUM_EVENT_OWNED_BY_FEDERATE:
    return to.informAttributeOwnership(event.object(), event.attribute(), event.federate());
  case PLENUM_EVENT_NOT_OWNED:
    return to.attributeIsNotOwned(event.object(), event.attribute());
  case PLENUM_EVENT_OWNED_BY_RTI:
    return to.attributeIsOwnedByRTI(event.object(), event.attribute());

  case PLENUM_EVENT_REGULATION_ENABLED:
    return event.withTime([&](const LogicalTime &time) { to.timeRegulationEnabled(time); });
  case PLENUM_EVENT_CONSTRAINT_ENABLED:
    return event.withTime([&](const LogicalTime &time) { to.timeConstrainedEnabled(time); });
  case PLENUM_EVENT_TIME_GRANTED:
    return event.withTime([&](const LogicalTime &time) { to.timeAdvanceGrant(time); });
  case PLENUM_EVENT_RETRACTION_REQUESTED:
    return to.requestRetraction(handleOf(event.c.retraction));

  // The first two come only if `connect` has asked for them.
  case PLENUM_EVENT_HANDOVER_OFFERED:
    return recipient.handovers->handoverOffered(handoverOf(event.c));
  case PLENUM_EVENT_HANDOVER_REQUESTED:
    return recipient.handovers->handoverRequested(handoverOf(event.c));
  case PLENUM_EVENT_HANDOVER_ENDED:
    if (recipient.handovers)
      recipient.handovers->handoverEnded(handoverOf(event.c));
    return;
  }
}

void report(const plenum_event *event, const char *message) {
  std::fprintf(stderr, "plenum: the federate's %s callback threw: %s\n",
               plenum_event_name(event->kind), message);
}

// A message may be any wide string at all.
std::string printable(const std::wstring &message) {
  std::string ascii;
  for (const wchar_t character : message)
    ascii += character >= L' ' && character <= L'~' ? static_cast<char>(character) : '?';
  return ascii;
}

} // namespace

// No exception may unwind through the C library, which would leave its callback turn taken.
void deliver(void *recipient, const plenum_event *event) {
  try {
    dispatch(*static_cast<Recipient *>(recipient), Event(*event));
  } catch (const Exception &exception) {
    report(event, printable(exception.what()).c_str());
  } catch (const std::exception &exception) {
    report(event, exception.what());
  } catch (const abi::__forced_unwind &) {
    throw; // the thread is ending
  } catch (...) {
    report(event, "something that is no exception class");
  }
}

} // namespace rti1516e
