#include "rti/federation/handover.h"
#include "rti/federation/management.h"
#include "rti/federation/rights.h"
#include "rti/federation/save.h"

enum audience_kind { ANY_GUEST, MEMBERS_ONLY };
enum answer_kind { REPLIES, ONE_WAY };

static const struct route {
  request_handler *handle;
  enum audience_kind who;
  enum answer_kind answer;
} routes[MESSAGE_TYPE_LIMIT] = {
    [MESSAGE_REGISTER] = {on_register, MEMBERS_ONLY, ONE_WAY},
    [MESSAGE_UPDATE] = {on_update, MEMBERS_ONLY, ONE_WAY},
    [MESSAGE_INTERACTION] = {on_interaction, MEMBERS_ONLY, ONE_WAY},
    [MESSAGE_DELETE] = {on_delete, MEMBERS_ONLY, ONE_WAY},
    [MESSAGE_WANT_HANDLES] = {on_want_handles, MEMBERS_ONLY, ONE_WAY},
    [MESSAGE_ADVANCE] = {on_advance, MEMBERS_ONLY, ONE_WAY},
    [MESSAGE_COMMIT_REGIONS] = {on_commit_regions, MEMBERS_ONLY, ONE_WAY},
    [MESSAGE_SOLICIT] = {on_solicit, MEMBERS_ONLY, ONE_WAY},
    [MESSAGE_SNAPSHOT] = {on_snapshot, ANY_GUEST, ONE_WAY},
    [MESSAGE_REPORT] = {on_report, MEMBERS_ONLY, ONE_WAY},
    [MESSAGE_CREATE] = {on_create, ANY_GUEST, REPLIES},
    [MESSAGE_DESTROY] = {on_destroy, ANY_GUEST, REPLIES},
    [MESSAGE_LIST] = {on_list, ANY_GUEST, REPLIES},
    [MESSAGE_DESCRIBE] = {on_describe, ANY_GUEST, REPLIES},
    [MESSAGE_JOIN] = {on_join, ANY_GUEST, REPLIES},
    [MESSAGE_RESIGN] = {on_resign, MEMBERS_ONLY, REPLIES},
    [MESSAGE_SET_DIRECTIVE] = {on_set_directive, MEMBERS_ONLY, REPLIES},
    [MESSAGE_FIND_FEDERATE] = {on_find_federate, MEMBERS_ONLY, REPLIES},
    [MESSAGE_REGISTER_SYNC] = {on_register_sync, MEMBERS_ONLY, REPLIES},
    [MESSAGE_ACHIEVE_SYNC] = {on_achieve_sync, MEMBERS_ONLY, REPLIES},
    [MESSAGE_DECLARE_CLASS] = {on_declare_class, MEMBERS_ONLY, REPLIES},
    [MESSAGE_DECLARE_INTERACTION] = {on_declare_interaction, MEMBERS_ONLY, REPLIES},
    [MESSAGE_RESERVE_NAMES] = {on_reserve_names, MEMBERS_ONLY, REPLIES},
    [MESSAGE_RELEASE_NAMES] = {on_release_names, MEMBERS_ONLY, REPLIES},
    [MESSAGE_FORGET] = {on_forget, MEMBERS_ONLY, REPLIES},
    [MESSAGE_REQUEST_UPDATE] = {on_request_update, MEMBERS_ONLY, REPLIES},
    [MESSAGE_FLOOR_REQUEST] = {on_floor_request, MEMBERS_ONLY, REPLIES},
    [MESSAGE_FLOOR_CANCEL] = {on_floor_cancel, MEMBERS_ONLY, REPLIES},
    [MESSAGE_FLOOR_OFFER] = {on_floor_offer, MEMBERS_ONLY, REPLIES},
    [MESSAGE_FLOOR_WITHDRAW] = {on_floor_withdraw, MEMBERS_ONLY, REPLIES},
    [MESSAGE_FLOOR_CONFIRM] = {on_floor_confirm, MEMBERS_ONLY, REPLIES},
    [MESSAGE_FLOOR_HAND_OVER] = {on_floor_hand_over, MEMBERS_ONLY, REPLIES},
    [MESSAGE_FLOOR_RELEASE] = {on_floor_release, MEMBERS_ONLY, REPLIES},
    [MESSAGE_FLOOR_DENY] = {on_floor_deny, MEMBERS_ONLY, REPLIES},
    [MESSAGE_FLOOR_QUERY] = {on_floor_query, MEMBERS_ONLY, REPLIES},
    [MESSAGE_FLOOR_ASSIGN] = {on_floor_assign, MEMBERS_ONLY, REPLIES},
    [MESSAGE_HAND_OVER] = {on_hand_over, MEMBERS_ONLY, REPLIES},
    [MESSAGE_REQUEST_HANDOVER] = {on_request_handover, MEMBERS_ONLY, REPLIES},
    [MESSAGE_ANSWER_HANDOVER] = {on_answer_handover, MEMBERS_ONLY, REPLIES},
    [MESSAGE_AMEND] = {on_amend, MEMBERS_ONLY, REPLIES},
    [MESSAGE_PING] = {on_ping, ANY_GUEST, REPLIES},
    [MESSAGE_SET_SWITCH] = {on_set_switch, MEMBERS_ONLY, REPLIES},
    [MESSAGE_ENABLE_REGULATION] = {on_enable_regulation, MEMBERS_ONLY, REPLIES},
    [MESSAGE_DISABLE_REGULATION] = {on_disable_regulation, MEMBERS_ONLY, REPLIES},
    [MESSAGE_ENABLE_CONSTRAINT] = {on_enable_constraint, MEMBERS_ONLY, REPLIES},
    [MESSAGE_DISABLE_CONSTRAINT] = {on_disable_constraint, MEMBERS_ONLY, REPLIES},
    [MESSAGE_MODIFY_LOOKAHEAD] = {on_modify_lookahead, MEMBERS_ONLY, REPLIES},
    [MESSAGE_QUERY_TIME] = {on_query_time, MEMBERS_ONLY, REPLIES},
    [MESSAGE_RETRACT] = {on_retract, MEMBERS_ONLY, REPLIES},
    [MESSAGE_DELETE_REGION] = {on_delete_region, MEMBERS_ONLY, REPLIES},
    [MESSAGE_ASSOCIATE] = {on_associate, MEMBERS_ONLY, REPLIES},
    [MESSAGE_CHANGE_TRANSPORT] = {on_change_transport, MEMBERS_ONLY, REPLIES},
    [MESSAGE_QUERY_TRANSPORT] = {on_query_transport, MEMBERS_ONLY, REPLIES},
    [MESSAGE_REQUEST_SAVE] = {on_request_save, MEMBERS_ONLY, REPLIES},
    [MESSAGE_SAVE_PROGRESS] = {on_save_progress, MEMBERS_ONLY, REPLIES},
    [MESSAGE_QUERY_SAVE] = {on_query_save, MEMBERS_ONLY, REPLIES},
    [MESSAGE_REQUEST_RESTORE] = {on_request_restore, MEMBERS_ONLY, REPLIES},
    [MESSAGE_RESTORE_PROGRESS] = {on_restore_progress, MEMBERS_ONLY, REPLIES},
    [MESSAGE_QUERY_RESTORE] = {on_query_restore, MEMBERS_ONLY, REPLIES},
};

struct focus *focus_new(const struct focus_limits *limits, const struct directory *directory) {
  struct focus *focus = NEW(struct focus);
  focus->limits = *limits;
  focus->directory = *directory;
  return focus;
}

void focus_use_storage(struct focus *focus, const struct storage *storage) {
  focus->storage = *storage;
}

void focus_set_clock(struct focus *focus, uint64_t now) {
  focus->now = now;
}

bool focus_work(struct focus *focus) {
  bool has_more = work_on_reviews(focus);
  return work_on_surveys(focus) || has_more;
}

void focus_free(struct focus *focus) {
  ARRAY(struct federation *) federations = {0};
  NAME_MAP_EACH (entry, &focus->federations)
    array_push(&federations, entry->value);
  ARRAY_EACH (federation, &federations)
    destroy_federation(*federation);
  array_free(&federations);
  name_map_free(&focus->federations);
  array_free(&focus->audience.attendees);
  array_free(&focus->notices);
  array_free(&focus->attributes);
  array_free(&focus->gathered);
  array_free(&focus->newcomers);
  array_free(&focus->lot_attributes);
  buffer_free(&focus->lot_field);
  array_free(&focus->advice);
  array_free(&focus->disturbed);
  array_free(&focus->bindings);
  array_free(&focus->ranges);
  array_free(&focus->matches);
  queue_free(&focus->frames);
  buffer_free(&focus->conveyed);
  buffer_free(&focus->packed);
  buffer_free(&focus->reply_field);
  free(focus);
}

/* `former` is the federation that it was a member of a moment ago, or NULL. */
static void review_after(const struct guest *guest, struct federation *former) {
  struct federation *federation = guest->member ? guest->member->federation : former;
  if (federation && federation->doubted_handovers.first)
    review_handovers(federation);
  if (federation && federation->management.is_wanted)
    review_management(federation);
}

static plenum_status admit(struct guest *guest, const struct invitation *invitation) {
  enum admission admission = invitation->admission;
  if (admission == ADMIT_VISITOR || (admission == ADMIT_JOINER && !invitation->is_refusable))
    return PLENUM_OK;
  if (admission == ADMIT_CHAIR)
    TRY(check_permission(&guest->as, PERMIT_CREATE));
  TRY(check_permission(&guest->as, PERMIT_JOIN));
  return admission == ADMIT_JOINER
             ? find_federation(guest->focus, invitation->federation, &(struct federation *){NULL})
             : join_by_invitation(guest, invitation);
}

plenum_status focus_admit(struct focus *focus, const struct invitation *invitation,
                          struct guest **guest) {
  struct guest *admitted = NEW(struct guest);
  *admitted = (struct guest){.focus = focus,
                             .admission = invitation->admission,
                             .outbox = invitation->outbox,
                             .owner = invitation->owner,
                             .describe_path = invitation->describe_path};
  petitioner_init(&admitted->as, focus, &(struct principal){invitation->identity, invitation->host},
                  invitation->federation);
  chain_append(&focus->guests, &admitted->link);
  plenum_status status = admit(admitted, invitation);
  review_after(admitted, NULL);
  if (status != PLENUM_OK)
    focus_dismiss(admitted);
  else
    *guest = admitted;
  return status;
}

void focus_dismiss(struct guest *guest) {
  struct focus *focus = guest->focus;
  if (guest->member) {
    struct federation *federation = guest->member->federation;
    bool closes = !guest->is_lost && !guest->fault && closes_on_leaving(guest->member);
    resign(guest->member, guest->member->resign_directive);
    review_after(guest, federation);
    if (closes)
      close_federation(federation);
  }
  if (chain_has(&focus->written, &guest->written_link))
    chain_remove(&focus->written, &guest->written_link);
  if (focus->congested == guest)
    focus->congested = NULL;
  chain_remove(&focus->guests, &guest->link);
  petitioner_free(&guest->as);
  free(guest->fault);
  free(guest->former_name);
  free_joined_modules(guest);
  free(guest);
}

static plenum_status serve(const struct route *route, const struct request *request) {
  if (route->who == MEMBERS_ONLY && !request->member)
    return failure(PLENUM_FEDERATE_NOT_EXECUTION_MEMBER,
                   "%s is only for a federate that has joined",
                   message_name(request->message->type));
  if (request->focus->policy)
    TRY(check_request(request));
  return route->handle(request);
}

static plenum_status serve_and_reply(const struct route *route, struct request *request) {
  struct guest *guest = request->guest;
  if (guest->member && guest->member->awaits_reply)
    return failure(PLENUM_RTI_INTERNAL_ERROR, "%s came before the last request had its reply",
                   message_name(request->message->type));
  struct message reply = {.type = MESSAGE_REPLY};
  request->reply = &reply;
  plenum_status status = serve(route, request);
  if (status != PLENUM_OK)
    reply = (struct message){.type = MESSAGE_REPLY, .code = status, .text = plenum_last_error()};
  if (!guest->member || !guest->member->awaits_reply)
    tell(guest, &reply);
  request->reply = NULL;
  return PLENUM_OK;
}

plenum_status focus_receive(struct guest *guest, plenum_bytes frame) {
  struct message message;
  if (!message_read(frame, &message))
    return failure(PLENUM_RTI_INTERNAL_ERROR, "a message is malformed or cut short");
  const struct route *route = &routes[message.type];
  if (!route->handle && message.type >= MESSAGE_FIRST_OPTIONAL)
    return PLENUM_OK;
  if (!route->handle)
    return failure(PLENUM_RTI_INTERNAL_ERROR, "a focus does not take messages of type %u (%s)",
                   message.type, message_name(message.type));

  struct request request = {.focus = guest->focus,
                            .guest = guest,
                            .member = guest->member,
                            .federation = guest->member ? guest->member->federation : NULL,
                            .frame = frame,
                            .message = &message};
  bool closes = message.type == MESSAGE_RESIGN && guest->member && closes_on_leaving(guest->member);
  TRY(route->answer == ONE_WAY ? serve(route, &request) : serve_and_reply(route, &request));
  review_after(guest, request.federation);
  if (closes && !guest->member)
    close_federation(request.federation);
  return PLENUM_OK;
}

plenum_status malformed(const struct request *request) {
  return failure(PLENUM_RTI_INTERNAL_ERROR, "a %s message is malformed",
                 message_name(request->message->type));
}

plenum_status read_attributes(const struct request *request, const struct fom_class *class) {
  if (!unpack_handles(request->message->handles, &request->focus->attributes))
    return malformed(request);
  return check_attributes(request->federation->fom, class, &request->focus->attributes);
}

plenum_status read_instance_attributes(const struct request *request, struct object **object) {
  *object = id_map_get(&request->federation->objects, request->message->object);
  return *object ? read_attributes(request, class_of(request->federation, *object)) : PLENUM_OK;
}
