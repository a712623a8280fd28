/* The HLAservice interactions. Each is the service that the federate itself would have called. */
#include "base/text.h"
#include "rti/federate/lookup.h"
#include "rti/federate/management.h"

enum {
  OBJECT = 1 << 0,
  CLASS = 1 << 1,
  INTERACTION = 1 << 2,
  ATTRIBUTES = 1 << 3,
  ACTIVE = 1 << 4,
  SUCCESS = 1 << 5,
  LABEL = 1 << 6,
  TRANSPORT = 1 << 7,
  ORDER = 1 << 8,
  TIME = 1 << 9,
  LOOKAHEAD = 1 << 10,
  DELETION = 1 << 11, /* a tag, and perhaps a time */
  WHILE_SAVING = 1 << 12,
  WHILE_RESTORING = 1 << 13
};

struct arguments {
  struct selection selection;
  struct id_set attributes;
  uint32_t class;
  bool flag;
  char *text;
  plenum_transport transport;
  plenum_order order;
  plenum_time time;
};

#define LISTED given->attributes.items, given->attributes.count

/* The name after "HLA", what it takes and when it may come, and the call. */
/* clang-format off */
#define MIMICKED_SERVICES(X) \
  X(synchronizationPointAchieved, LABEL, federate_achieve_sync_point(federate, given->text, true)) \
  X(federateSaveBegun, WHILE_SAVING, federate_begin_save(federate)) \
  X(federateSaveComplete, SUCCESS | WHILE_SAVING, federate_finish_save(federate, given->flag)) \
  X(federateRestoreComplete, SUCCESS | WHILE_RESTORING, \
    federate_finish_restore(federate, given->flag)) \
  X(publishObjectClassAttributes, CLASS | ATTRIBUTES, \
    federate_publish(federate, given->class, LISTED)) \
  X(unpublishObjectClassAttributes, CLASS | ATTRIBUTES, \
    federate_unpublish(federate, given->class, LISTED)) \
  X(publishInteractionClass, INTERACTION, federate_publish_interaction(federate, given->class)) \
  X(unpublishInteractionClass, INTERACTION, \
    federate_unpublish_interaction(federate, given->class)) \
  X(subscribeObjectClassAttributes, CLASS | ATTRIBUTES | ACTIVE, \
    federate_subscribe(federate, given->class, LISTED, given->flag, NULL)) \
  X(unsubscribeObjectClassAttributes, CLASS | ATTRIBUTES, \
    federate_unsubscribe(federate, given->class, LISTED)) \
  X(subscribeInteractionClass, INTERACTION | ACTIVE, \
    federate_subscribe_interaction(federate, given->class, given->flag)) \
  X(unsubscribeInteractionClass, INTERACTION, \
    federate_unsubscribe_interaction(federate, given->class)) \
  X(deleteObjectInstance, OBJECT | DELETION, delete_as_given(federate, given)) \
  X(localDeleteObjectInstance, OBJECT, federate_local_delete(federate, given->selection.object)) \
  X(requestAttributeTransportationTypeChange, OBJECT | ATTRIBUTES | TRANSPORT, \
    federate_change_attribute_transport(federate, &given->selection, given->transport)) \
  X(requestInteractionTransportationTypeChange, INTERACTION | TRANSPORT, \
    federate_change_interaction_transport(federate, given->class, given->transport)) \
  X(unconditionalAttributeOwnershipDivestiture, OBJECT | ATTRIBUTES, \
    federate_divest(federate, &given->selection)) \
  X(enableTimeRegulation, LOOKAHEAD, federate_enable_regulation(federate, given->time)) \
  X(disableTimeRegulation, 0, federate_disable_regulation(federate)) \
  X(enableTimeConstrained, 0, federate_enable_constraint(federate)) \
  X(disableTimeConstrained, 0, federate_disable_constraint(federate)) \
  X(timeAdvanceRequest, TIME, federate_advance(federate, ADVANCE_TIME, given->time)) \
  X(timeAdvanceRequestAvailable, TIME, \
    federate_advance(federate, ADVANCE_TIME_AVAILABLE, given->time)) \
  X(nextMessageRequest, TIME, federate_advance(federate, NEXT_MESSAGE, given->time)) \
  X(nextMessageRequestAvailable, TIME, \
    federate_advance(federate, NEXT_MESSAGE_AVAILABLE, given->time)) \
  X(flushQueueRequest, TIME, federate_advance(federate, FLUSH_QUEUE, given->time)) \
  X(enableAsynchronousDelivery, 0, federate_set_asynchronous_delivery(federate, true)) \
  X(disableAsynchronousDelivery, 0, federate_set_asynchronous_delivery(federate, false)) \
  X(modifyLookahead, LOOKAHEAD, federate_modify_lookahead(federate, given->time)) \
  X(changeAttributeOrderType, OBJECT | ATTRIBUTES | ORDER, \
    federate_change_attribute_order(federate, &given->selection, given->order)) \
  X(changeInteractionOrderType, INTERACTION | ORDER, \
    federate_change_interaction_order(federate, given->class, given->order))
/* clang-format on */

static plenum_status delete_as_given(struct federate *federate, const struct arguments *given) {
  const struct selection *selection = &given->selection;
  return given->time.type
             ? federate_delete_at(federate, selection->object, selection->tag, given->time, NULL)
             : federate_delete(federate, selection->object, selection->tag);
}

#define SERVICE_FUNCTION(name, takes, call)                                                        \
  static plenum_status mimic_##name(struct federate *federate, const struct arguments *given) {    \
    (void)given;                                                                                   \
    return call;                                                                                   \
  }
MIMICKED_SERVICES(SERVICE_FUNCTION)

static const struct mimicked_service {
  const char *path;
  unsigned takes;
  plenum_status (*call)(struct federate *federate, const struct arguments *given);
} services[] = {
#define SERVICE_ROW(name, takes, call) {FEDERATE_SERVICE(#name), takes, mimic_##name},
    MIMICKED_SERVICES(SERVICE_ROW)};

static void take_arguments(struct parameters *parameters, unsigned takes,
                           plenum_time_type time_type, struct arguments *given) {
  if (takes & OBJECT)
    given->selection.object = take_object(parameters, "HLAobjectInstance");
  if (takes & (CLASS | INTERACTION))
    given->class =
        take_handle(parameters, takes & CLASS ? "HLAobjectClass" : "HLAinteractionClass");
  if (takes & ATTRIBUTES)
    take_handles(parameters, "HLAattributeList", &given->attributes);
  if (takes & (ACTIVE | SUCCESS))
    given->flag = take_flag(parameters, takes & ACTIVE ? "HLAactive" : "HLAsuccessIndicator");
  if (takes & (LABEL | TRANSPORT))
    given->text = take_text(parameters, takes & LABEL ? "HLAlabel" : "HLAtransportation");
  if (takes & ORDER)
    given->order =
        take_flag(parameters, "HLAsendOrder") ? PLENUM_TIMESTAMP_ORDER : PLENUM_RECEIVE_ORDER;
  if (takes & DELETION)
    given->selection.tag = take_bytes(parameters, "HLAtag");
  if (takes & DELETION && has_parameter(parameters, "HLAtimeStamp") &&
      take_bytes(parameters, "HLAtimeStamp").size)
    takes |= TIME;
  if (takes & (TIME | LOOKAHEAD))
    given->time = take_time(parameters, takes & TIME ? "HLAtimeStamp" : "HLAlookahead", time_type);
  given->selection.attributes = given->attributes.items;
  given->selection.count = given->attributes.count;
}

static plenum_status mimic(struct federate *federate, const struct mimicked_service *service,
                           struct parameters *parameters, struct arguments *given) {
  take_arguments(parameters, service->takes, federate->joined.clock.type, given);
  TRY(check_taken(parameters));
  if (!(service->takes & WHILE_SAVING))
    TRY(federate_check_not_saving(federate));
  if (!(service->takes & WHILE_RESTORING))
    TRY(federate_check_not_restoring(federate));
  if (service->takes & TRANSPORT)
    TRY(lookup_transport(federate->joined.fom, given->text, &given->transport));
  return service->call(federate, given);
}

plenum_status perform_service(struct federate *federate, struct parameters *parameters) {
  const char *path = management_path(parameters->class);
  for (size_t i = 0; i < COUNT_OF(services); i++) {
    if (!text_equal(path, services[i].path))
      continue;
    struct arguments given = {0};
    plenum_status status = mimic(federate, &services[i], parameters, &given);
    array_free(&given.attributes);
    free(given.text);
    return status;
  }
  return PLENUM_OK;
}
