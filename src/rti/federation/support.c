/* The support services that only the focus can answer. */
#include "rti/federation/management.h"

#define ATTRIBUTE_ADVISORIES                                                                       \
  (SWITCH_BIT(PLENUM_ATTRIBUTE_SCOPE_ADVISORY) | SWITCH_BIT(PLENUM_ATTRIBUTE_RELEVANCE_ADVISORY))

plenum_status on_set_directive(const struct request *request) {
  TRY(check_resign_action(request->message->code));
  request->member->resign_directive = request->message->code;
  return PLENUM_OK;
}

plenum_status check_federate_handle(const struct federation *federation, plenum_federate handle) {
  if (!handle || handle > federation->last_federate)
    return invalid_federate_handle(handle);
  return PLENUM_OK;
}

plenum_status on_find_federate(const struct request *request) {
  const struct federation *federation = request->federation;
  const struct message *message = request->message;
  const struct member *found = NULL;
  if (message->name) {
    found = name_map_get(&federation->members_by_name, message->name);
    if (!found)
      return failure(PLENUM_NAME_NOT_FOUND, "\"%s\" has no federate named \"%s\"", federation->name,
                     message->name);
  } else {
    TRY(check_federate_handle(federation, message->federate));
    found = find_member(federation, message->federate);
    if (!found)
      return failure(PLENUM_FEDERATE_HANDLE_NOT_KNOWN, "federate %u has left \"%s\"",
                     message->federate, federation->name);
  }
  request->reply->federate = handle_of(found);
  request->reply->name = found->name;
  return PLENUM_OK;
}

plenum_status on_ping(const struct request *request) {
  (void)request;
  return PLENUM_OK;
}

void tell_switches(const struct member *member) {
  tell(member->guest, &(struct message){.type = MESSAGE_SWITCHES,
                                        .code = member->resign_directive,
                                        .count = member->switches | member->federation->switches});
}

void count_advisee(const struct member *member, int change) {
  if (member->switches & ATTRIBUTE_ADVISORIES)
    member->federation->attribute_advisees += (size_t)change;
}

void set_switches(struct member *member, uint32_t switches) {
  struct federation *federation = member->federation;
  uint32_t changed = (member->switches ^ switches) & ~FEDERATION_SWITCHES;
  /* A pass that is still taking in the switch going off must not miss that it ever was. */
  if (changed & switches & ATTRIBUTE_ADVISORIES)
    finish_reviews(federation);
  count_advisee(member, -1);
  member->switches ^= changed;
  note_status(member);
  count_advisee(member, 1);
  tell_switches(member);

  if (changed & ATTRIBUTE_ADVISORIES)
    review_advice_below(federation, fom_class(&federation->fom->objects, FOM_ROOT_CLASS));
  for (enum class_kind kind = 0; kind < CLASS_KINDS; kind++)
    if (changed & SWITCH_BIT(relevance_switch(kind)))
      advise_publishers(federation, kind,
                        fom_class(hierarchy_of(federation->fom, kind), FOM_ROOT_CLASS));
}

void set_federation_switches(struct federation *federation, uint32_t switches) {
  if (federation->switches == (switches & FEDERATION_SWITCHES))
    return;
  federation->switches = switches & FEDERATION_SWITCHES;
  ARRAY_EACH (delegate, &federation->root.delegates)
    tell_switches(member_of(delegate->attendee));
}

plenum_status on_set_switch(const struct request *request) {
  uint32_t switches = request->member->switches | request->federation->switches;
  uint64_t which = request->message->count;
  bool on = request->message->code & SWITCHED_ON;
  TRY(check_switch_may_be_set(switches, which, on));
  if (on && which == PLENUM_SERVICE_REPORTING)
    TRY(check_may_report_services(request->member));
  switches = on ? switches | SWITCH_BIT(which) : switches & ~SWITCH_BIT(which);
  set_federation_switches(request->federation, switches);
  set_switches(request->member, switches);
  return PLENUM_OK;
}
