/* Joining and resigning. */
#include "base/log.h"
#include "base/text.h"
#include "rti/federation/services.h"

/* Where an invitation's URI asks to be seated. */
struct seat {
  const struct fom_class *object_class, *interaction_class;
  plenum_attribute attribute;
};

static plenum_status check_room(const struct federation *federation) {
  size_t limit = federation->focus->limits.federates;
  if (federation->root.delegates.count >= limit)
    return failure(PLENUM_LIMIT_EXCEEDED, "federation \"%s\" is at the limit of %zu federates",
                   federation->name, limit);
  if (federation->last_federate == UINT32_MAX)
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

static struct member *add_member(struct federation *federation, struct guest *guest,
                                 const char *name, const char *type) {
  struct member *member = NEW(struct member);
  member->attendee.id = ++federation->last_federate;
  member->guest = guest;
  member->federation = federation;
  member->name = unused_name(federation, name);
  member->type = copy_text(type ? type : "");
  member->is_chair = guest->admission == ADMIT_CHAIR;
  member->resign_directive = federation->fom->resign_directive;
  guest->member = member;
  conference_seat(&federation->root, &member->attendee, TALKER);
  name_map_put(&federation->members_by_name, member->name, member);
  log_info("federate \"%s\" joined \"%s\"", member->name, federation->name);

  tell(guest, &(struct message){.type = MESSAGE_JOINED,
                                .federate = handle_of(member),
                                .code = member->resign_directive,
                                .name = member->name,
                                .text = federation->time_implementation,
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
  TRY(find_federation(request->focus, request->guest->federation_name, &federation));
  TRY(check_room(federation));
  if (message->name && name_map_get(&federation->members_by_name, message->name))
    return failure(PLENUM_FEDERATE_NAME_ALREADY_IN_USE,
                   "federation \"%s\" has a federate named \"%s\" already", federation->name,
                   message->name);

  module_list modules = {0};
  plenum_status status = unpack_modules(message->data, &modules)
                             ? extend_federation(federation, &modules)
                             : malformed(request);
  array_free(&modules);
  if (status == PLENUM_OK)
    add_member(federation, request->guest, message->name, message->text);
  return status;
}

static plenum_status find_seat(const struct fom *fom, const struct invitation *invitation,
                               struct seat *seat) {
  const char *name = invitation->class_name;
  if (!name)
    return PLENUM_OK;
  if (!invitation->attribute_name &&
      fom_find_class(&fom->objects, name, &seat->object_class) != PLENUM_OK &&
      fom_find_class(&fom->interactions, name, &seat->interaction_class) == PLENUM_OK)
    return PLENUM_OK;
  TRY(fom_find_class(&fom->objects, name, &seat->object_class));
  const struct fom_member *attribute = fom_member(&fom->objects, FOM_PRIVILEGE);
  if (invitation->attribute_name)
    TRY(fom_find_member(&fom->objects, seat->object_class, invitation->attribute_name, &attribute));
  seat->attribute = attribute->handle;
  return PLENUM_OK;
}

/* A seat in a class conference alone is a declaration of the one attribute that every object has.
 */
static void take_seat(struct member *member, const struct seat *seat, enum role role) {
  if (seat->interaction_class) {
    declare_interaction(member, seat->interaction_class,
                        (role & SPEAKER ? DECLARES_PUBLISH : 0U) |
                            (role & LISTENER ? DECLARES_SUBSCRIBE : 0U));
    return;
  }
  struct class_declaration *declaration = NEW(struct class_declaration);
  if (role & SPEAKER)
    id_set_assign(&declaration->published, (uint32_t[]){FOM_PRIVILEGE, seat->attribute}, 2);
  if (role & LISTENER)
    id_set_add(&declaration->subscribed, seat->attribute);
  declare_class(member, seat->object_class, declaration, SURVEY_SILENTLY);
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
  if (status != PLENUM_OK) {
    if (creates)
      destroy_federation(federation);
    return status;
  }
  struct member *member = add_member(federation, guest, invitation->name, NULL);
  if (invitation->class_name && invitation->role != ABSENT)
    take_seat(member, &seat, invitation->role);
  return PLENUM_OK;
}

/* Whatever the action, a floor cannot stay with someone who has gone, so only deleting is a choice.
 * The member leaves the conferences first, and so hears nothing of its own departure. */
void resign(struct member *member, plenum_resign_action action) {
  struct federation *federation = member->federation;
  log_info("federate \"%s\" left \"%s\"", member->name, federation->name);
  abandon_surveys(member);
  conference_seat(&federation->root, &member->attendee, ABSENT);
  name_map_remove(&federation->members_by_name, member->name);
  withdraw_declarations(member);
  give_up_stakes(member, resign_action_deletes(action));
  release_all_names(member);
  leave_sync_points(federation, handle_of(member));

  member->guest->member = NULL;
  free(member->name);
  free(member->type);
  free(member);
}

plenum_status on_resign(const struct request *request) {
  TRY(check_resign_action(request->message->code));
  resign(request->member, request->message->code);
  return PLENUM_OK;
}
