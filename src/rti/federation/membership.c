/* Joining and resigning. */
#include "base/log.h"
#include "base/text.h"
#include "rti/federation/handover.h"
#include "rti/federation/management.h"
#include "rti/federation/rights.h"
#include "rti/federation/save.h"

/* Where an invitation's URI asks to be seated. */
struct seat {
  enum class_kind kind;
  const struct fom_class *class;
  plenum_attribute attribute;
};

static plenum_status check_room(const struct federation *federation) {
  TRY(check_no_save_or_restore(federation));
  size_t limit = federation->focus->limits.federates;
  if (federation->root.delegates.count >= limit)
    return failure(PLENUM_LIMIT_EXCEEDED, "federation \"%s\" is at the limit of %zu federates",
                   federation->name, limit);
  if (federation->last_federate + 1 == THE_RTI)
    return failure(PLENUM_LIMIT_EXCEEDED, "federation \"%s\" has used all its federate handles",
                   federation->name);
  return PLENUM_OK;
}

static char *unused_name(const struct federation *federation, const char *wish) {
  if (!text_is_empty(wish) && !name_map_get(&federation->members_by_name, wish))
    return copy_text(wish);
  for (uint64_t number = federation->last_federate;; number++) {
    char *name = format_text("%s-%ju", text_is_empty(wish) ? "federate" : wish, (uintmax_t)number);
    if (!name_map_get(&federation->members_by_name, name))
      return name;
    free(name);
  }
}

struct member *new_member(struct federation *federation, plenum_federate handle, const char *name,
                          const char *type, uint32_t switches) {
  struct member *member = NEW(struct member);
  member->attendee.id = handle;
  member->federation = federation;
  member->name = copy_text(name);
  member->type = copy_text(type ? type : "");
  member->resign_directive = federation->fom->resign_directive;
  member->switches = switches & ~FEDERATION_SWITCHES;
  member->timing.clock.type = federation->time_type;
  member->management.counted_until = federation->focus->now;
  note_status(member);
  count_advisee(member, 1);
  conference_seat(&federation->root, &member->attendee, TALKER);
  note_roster_change(federation);
  name_map_put(&federation->members_by_name, member->name, member);
  return member;
}

static struct member *add_member(struct federation *federation, struct guest *guest,
                                 const char *wish, const char *type) {
  plenum_federate handle = ++federation->last_federate;
  char *name = unused_name(federation, wish);
  struct member *member = new_member(federation, handle, name, type, switches_of(federation->fom));
  free(name);
  member->guest = guest;
  guest->member = member;
  log_info("federate \"%s\" joined \"%s\"", member->name, federation->name);

  tell(guest, &(struct message){.type = MESSAGE_JOINED,
                                .count = member->switches | federation->switches,
                                .federate = handle_of(member),
                                .code = member->resign_directive,
                                .name = member->name,
                                .text = time_type_name(federation->time_type),
                                .data = buffer_bytes(&federation->fom_image)});
  grant_lease(member);
  enter_open_sync_points(member);
  return member;
}

plenum_status on_join(const struct request *request) {
  const struct message *message = request->message;
  if (request->member)
    return failure(PLENUM_FEDERATE_ALREADY_EXECUTION_MEMBER,
                   "this call has joined already, as \"%s\"", request->member->name);
  if (request->guest->admission == ADMIT_VISITOR)
    return failure(PLENUM_UNAUTHORIZED, "a control call cannot join");
  struct federation *federation = NULL;
  TRY(find_federation(request->focus, request->guest->as.federation, &federation));
  TRY(check_room(federation));
  if (message->name && name_map_get(&federation->members_by_name, message->name))
    return failure(PLENUM_FEDERATE_NAME_ALREADY_IN_USE,
                   "federation \"%s\" has a federate named \"%s\" already", federation->name,
                   message->name);

  module_list modules = {0};
  plenum_status status = unpack_modules(message->data, &modules)
                             ? extend_federation(federation, &modules)
                             : malformed(request);
  if (status == PLENUM_OK) {
    request->guest->takes = message->code;
    add_member(federation, request->guest, message->name, message->text);
    note_joined_modules(request->guest, &modules);
  }
  array_free(&modules);
  return status;
}

static plenum_status find_seat(const struct fom *fom, const struct invitation *invitation,
                               struct seat *seat) {
  const char *name = invitation->class_name;
  if (!name)
    return PLENUM_OK;
  *seat = (struct seat){.kind = INTERACTION_CLASSES, .attribute = WHOLE_INTERACTION};
  if (!invitation->attribute_name &&
      fom_find_class(&fom->objects, name, &seat->class) != PLENUM_OK &&
      fom_find_class(&fom->interactions, name, &seat->class) == PLENUM_OK)
    return PLENUM_OK;
  TRY(fom_find_class(&fom->objects, name, &seat->class));
  const struct fom_member *attribute = fom_member(&fom->objects, FOM_PRIVILEGE);
  if (invitation->attribute_name)
    TRY(fom_find_member(&fom->objects, seat->class, invitation->attribute_name, &attribute));
  seat->kind = OBJECT_CLASSES;
  seat->attribute = attribute->handle;
  return PLENUM_OK;
}

/* A seat in a class conference alone is a declaration of the one attribute that every object has.
 */
static struct class_declaration *declaration_for(const struct seat *seat, enum role role) {
  struct class_declaration *declaration = copy_declaration(NULL);
  if (role & SPEAKER)
    id_set_add(&declaration->published, seat->attribute);
  if (role & SPEAKER && seat->kind == OBJECT_CLASSES)
    id_set_add(&declaration->published, FOM_PRIVILEGE);
  if (role & LISTENER)
    put_binding(&declaration->subscriptions, (struct binding){.attribute = seat->attribute});
  bound_attributes(&declaration->subscriptions, &declaration->subscribed);
  return declaration;
}

plenum_status join_by_invitation(struct guest *guest, const struct invitation *invitation) {
  struct federation *federation = NULL;
  bool creates = invitation->admission == ADMIT_CHAIR;
  if (creates)
    TRY(create_federation(guest->focus, invitation->federation, NULL, NULL, 0, NULL));
  TRY(find_federation(guest->focus, invitation->federation, &federation));

  struct seat seat = {0};
  plenum_status status = check_room(federation);
  if (status == PLENUM_OK)
    status = find_seat(federation->fom, invitation, &seat);
  struct class_declaration *declaration =
      declaration_for(&seat, seat.class ? invitation->role : ABSENT);
  if (status == PLENUM_OK)
    status = check_may_declare(&guest->as, federation->fom, seat.kind, seat.class, declaration);
  if (status != PLENUM_OK) {
    class_declaration_free(declaration);
    if (creates)
      destroy_federation(federation);
    return status;
  }
  struct member *member = add_member(federation, guest, invitation->name, NULL);
  if (seat.class)
    declare(member, seat.kind, seat.class, declaration, SURVEY_SILENTLY);
  else
    class_declaration_free(declaration);
  return PLENUM_OK;
}

/* Whatever the action, a floor cannot stay with someone who has gone, so only deleting is a choice.
 * The member leaves the conferences first, and so hears nothing of its own departure. */
void remove_member(struct member *member, plenum_resign_action action) {
  struct federation *federation = member->federation;
  abandon_surveys(member);
  leave_handovers(member);
  conference_seat(&federation->root, &member->attendee, ABSENT);
  note_roster_change(federation);
  name_map_remove(&federation->members_by_name, member->name);
  count_advisee(member, -1);
  withdraw_declarations(member);
  give_up_stakes(member, resign_action_deletes(action));
  delete_all_regions(member);
  release_all_names(member);
  leave_sync_points(federation, handle_of(member));
  leave_management(member);
  leave_time_management(member);
  review_handovers(federation);

  for (enum class_kind kind = 0; kind < CLASS_KINDS; kind++) {
    array_free(&member->wanted[kind]);
    array_free(&member->in_doubt[kind]);
  }
  id_map_free(&member->interaction_transports);
  array_free(&member->management.assignments);
  buffer_free(&member->snapshot);
  free(member->name);
  free(member->type);
  free(member);
}

void resign(struct member *member, plenum_resign_action action) {
  log_info("federate \"%s\" left \"%s\"", member->name, member->federation->name);
  struct guest *guest = member->guest;
  free(guest->former_name);
  guest->former_name = copy_text(member->name);
  guest->member = NULL;
  member->guest = NULL;
  fail_save_or_restore(member);
  remove_member(member, action);
}

plenum_status on_resign(const struct request *request) {
  TRY(check_resign_action(request->message->code));
  resign(request->member, request->message->code);
  return PLENUM_OK;
}
