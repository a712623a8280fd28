/* Chores, which the focus hands to this half, and reports on the federate's services. */
#include "rti/federate/management.h"

#include "base/text.h"

bool on_chore(struct federate *federate, const struct message *message) {
  message_write(&federate->joined.chores, message);
  return federate->joined.handle;
}

void send_to_focus(struct federate *federate, struct report *report, uint64_t group) {
  if (report->values.size && federate_is_joined(federate)) {
    bool is_update = report->hierarchy == &federate->joined.fom->objects;
    message_write(federate->uplink->outbox,
                  &(struct message){.type = MESSAGE_REPORT,
                                    .class = is_update ? 0 : report->class->handle,
                                    .count = group,
                                    .values = buffer_bytes(&report->values)});
  }
  free_report(report);
}

static plenum_status check_running(const struct federate *federate) {
  TRY(federate_check_not_saving(federate));
  return federate_check_not_restoring(federate);
}

/* Gives the attribute in federate->attributes to the heir that `assignment` names. */
static plenum_status assign(struct federate *federate, struct message assignment) {
  assignment.type = MESSAGE_FLOOR_ASSIGN;
  assignment.handles = pack_handles(&federate->packed, &federate->attributes);
  return uplink_call(federate->uplink, &assignment, NULL);
}

static plenum_status modify_attribute_state(struct federate *federate,
                                            struct parameters *parameters) {
  struct selection selection = {.object = take_object(parameters, "HLAobjectInstance"), .count = 1};
  plenum_attribute attribute = take_handle(parameters, "HLAattribute");
  bool is_to_own = take_flag(parameters, "HLAattributeState");
  struct known_object *object = NULL;
  selection.attributes = &attribute;
  TRY(check_taken(parameters));
  TRY(check_running(federate));
  if (!is_to_own)
    return federate_divest(federate, &selection);
  TRY(resolve_selection(federate, &selection, &object));
  return assign(federate, (struct message){.object = object->handle,
                                           .class = object->class,
                                           .federate = federate->joined.handle});
}

static plenum_status yield(struct federate *federate, const struct message *chore) {
  struct reader handles = reader_of(chore->handles);
  plenum_attribute attribute = read_varint32(&handles);
  struct known_object *object = NULL;
  TRY(check_running(federate));
  TRY(resolve_owned(
      federate, &(struct selection){.object = chore->object, .attributes = &attribute, .count = 1},
      &object));
  TRY(assign(federate, (struct message){.object = chore->object,
                                        .class = chore->class,
                                        .federate = chore->federate}));
  clear_holding(holding_for(&federate->joined, object, attribute));
  return PLENUM_OK;
}

static plenum_status report_object(struct federate *federate, struct parameters *parameters) {
  const struct membership *joined = &federate->joined;
  plenum_object handle = take_object(parameters, "HLAobjectInstance");
  TRY(check_taken(parameters));
  const struct known_object *object = known_object(joined, handle);
  struct report report =
      begin_report(joined->fom, INTERACTION_CLASSES, FEDERATE_REPORT("ObjectInstanceInformation"));
  write_object_handle(&report.value, handle);
  put_value(&report, "HLAobjectInstance");
  federate->attributes.count = 0;
  for (size_t slot = 0; object && slot < object->holding_count; slot++)
    if (owns_slot(object, slot))
      array_push(&federate->attributes, known_class(joined, object)->members.items[slot]);
  put_handles(&report, "HLAownedInstanceAttributeList", &federate->attributes);
  if (object) {
    put_handle(&report, "HLAregisteredClass", object->registered_class);
    put_handle(&report, "HLAknownClass", object->class);
  }
  send_to_focus(federate, &report, 0);
  return PLENUM_OK;
}

static plenum_status obey(struct federate *federate, struct parameters *parameters) {
  const char *path = management_path(parameters->class);
  if (text_equal(path, FEDERATE_ADJUST("modifyAttributeState")))
    return modify_attribute_state(federate, parameters);
  if (text_equal(path, FEDERATE_REQUEST("ObjectInstanceInformation")))
    return report_object(federate, parameters);
  return answer_request_for_counts(federate, path) ? PLENUM_OK
                                                   : perform_service(federate, parameters);
}

static void do_chore(struct federate *federate, const struct message *chore) {
  const struct fom *fom = federate->joined.fom;
  if (chore->code == CHORE_PROVIDE) {
    if (unpack_handles(chore->handles, &federate->attributes))
      provide_own_values(federate, federate_attributes_among(fom, &federate->attributes),
                         chore->count);
    return;
  }
  bool yields = chore->code == CHORE_YIELD;
  struct parameters parameters = {
      .fom = fom,
      .values = chore->values,
      .class = yields ? management_class(fom, INTERACTION_CLASSES,
                                         FEDERATE_ADJUST("modifyAttributeState"))
                      : fom_class(&fom->interactions, chore->class)};
  if (!parameters.class)
    return;
  plenum_status status = yields ? yield(federate, chore) : obey(federate, &parameters);
  if (status != PLENUM_OK) {
    struct report report = report_of_failure(&parameters, status);
    send_to_focus(federate, &report, 0);
  }
  free(parameters.problem);
}

bool federate_has_chores(const struct federate *federate) {
  return queue_waiting(&federate->joined.chores) && federate_is_joined(federate);
}

void federate_do_chores(struct federate *federate) {
  struct queue *chores = &federate->joined.chores;
  while (federate_has_chores(federate)) {
    struct message chore;
    if (message_read(frame_take(chores), &chore))
      do_chore(federate, &chore);
    queue_release(chores, chores->consumed);
  }
}

bool federate_may_always_send(const struct federate *federate, plenum_interaction_class handle) {
  const struct fom_class *class = fom_class(&federate->joined.fom->interactions, handle);
  const char *path = class ? management_path(class) : "";
  return text_equal(path, FEDERATE_SERVICE("resignFederationExecution")) ||
         text_starts_with(path, FEDERATE_SERVICE("federateSave")) ||
         text_equal(path, FEDERATE_SERVICE("federateRestoreComplete"));
}

bool federate_reports(const struct federate *federate, plenum_switch which) {
  return has_switch(&federate->joined, which) && federate->uplink;
}

bool federate_may_report_event(const struct federate *federate, const plenum_event *event) {
  if (event->kind != PLENUM_EVENT_RECEIVE || event->federate)
    return true;
  const struct fom_class *report = management_class(federate->joined.fom, INTERACTION_CLASSES,
                                                    FEDERATE_REPORT("ServiceInvocation"));
  return !report || !fom_is_a(report, event->interaction_class);
}

static void put_arguments(struct report *report, const char *name, plenum_bytes texts) {
  name_list arguments = {0};
  unpack_names(texts, &arguments);
  write_number(&report->value, arguments.count);
  ARRAY_EACH (argument, &arguments)
    write_text(&report->value, *argument);
  put_value(report, name);
  array_free(&arguments);
}

void federate_report_invocation(struct federate *federate, const struct invocation *invocation) {
  struct report report =
      begin_report(federate->joined.fom, INTERACTION_CLASSES, FEDERATE_REPORT("ServiceInvocation"));
  put_text(&report, "HLAservice", invocation->service);
  put_number(&report, "HLAsuccessIndicator", !invocation->exception);
  put_arguments(&report, "HLAsuppliedArguments", invocation->supplied);
  put_arguments(&report, "HLAreturnedArguments", invocation->returned);
  put_text(&report, "HLAexception", invocation->exception);
  put_number(&report, "HLAserialNumber", federate->joined.invocations_reported++);
  send_to_focus(federate, &report, (uint64_t)invocation->group + 1);
}

void federate_report_exception(struct federate *federate, const struct invocation *invocation) {
  struct report report =
      begin_report(federate->joined.fom, INTERACTION_CLASSES, FEDERATE_REPORT("Exception"));
  put_text(&report, "HLAservice", invocation->service);
  put_text(&report, "HLAexception", invocation->exception);
  send_to_focus(federate, &report, 0);
}
