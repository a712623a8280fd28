/* HLAmodifyAttributeState: a floor goes to an heir with no callback to either side. Only its
 * holder's half can say that no more updates are on their way, so a floor that is held moves on its
 * word. */
#include "rti/federation/handover.h"
#include "rti/federation/management.h"
#include "rti/federation/rights.h"

static void ignore(void *context, const struct floor_notice *notice) {
  (void)context, (void)notice;
}

static void move_floor(struct focus *focus, struct floor *floor, plenum_federate heir) {
  static const struct floor_events silence = {ignore, NULL};
  if (!floor->holder) {
    floor_request(floor, &(struct floor_request){.who = heir}, &silence);
    return;
  }
  struct floor_events events = collect_notices(focus);
  floor_cancel(floor, heir, &silence);
  floor_withdraw_offer(floor, floor->holder, PLENUM_NO_TAG, &events);
  floor->holder = heir;
}

static plenum_status check_heir(const struct request *request, const struct member *heir,
                                const struct object *object, const struct fom_class **known_as) {
  const struct fom *fom = request->federation->fom;
  if (!heir)
    return invalid_federate_handle(request->message->federate);
  TRY(find_class(fom, OBJECT_CLASSES, request->message->class, known_as));
  if (request->focus->attributes.count != 1 ||
      !fom_is_a(class_of(request->federation, object), (*known_as)->handle))
    return malformed(request);
  return check_attributes_are_published(fom, &heir->declarations, *known_as,
                                        &request->focus->attributes);
}

/* What is wrong with the parameters is for the member's half to report. */
void note_assignment(struct member *member, struct parameters parameters) {
  parameters.problem = NULL;
  struct assignment order = {take_object(&parameters, "HLAobjectInstance"),
                             take_handle(&parameters, "HLAattribute")};
  if (take_flag(&parameters, "HLAattributeState") && !parameters.problem)
    array_push(&member->management.assignments, order);
  free(parameters.problem);
}

/* Otherwise any client could take a floor without its holder's consent. */
static plenum_status use_assignment(const struct request *request) {
  const struct id_set *attributes = &request->focus->attributes;
  struct member_management *management = &request->member->management;
  for (size_t i = 0; i < management->assignments.count; i++) {
    struct assignment order = management->assignments.items[i];
    if (order.object == request->message->object && id_set_has(attributes, order.attribute)) {
      array_remove(&management->assignments, i);
      return PLENUM_OK;
    }
  }
  return refuse_petition(&request->guest->as, permission_word(PERMIT_MANAGE),
                         copy_text("move an attribute that no manager has ordered moved in"));
}

plenum_status on_floor_assign(const struct request *request) {
  struct federation *federation = request->federation;
  struct member *heir = find_member(federation, request->message->federate);
  struct message news = {.object = request->message->object, .handles = request->message->handles};
  struct object *object = NULL;
  const struct fom_class *known_as = NULL;
  char room[AUTOMATIC_NAME_CAPACITY];
  TRY(read_instance_attributes(request, &object));
  if (!object)
    return PLENUM_OK;
  TRY(use_assignment(request));
  TRY(check_heir(request, heir, object, &known_as));
  plenum_attribute attribute = request->focus->attributes.items[0];
  struct floor *floor = &object->set.floors[slot_of(class_of(federation, object), attribute)];
  if (floor->holder == THE_RTI)
    return failure(PLENUM_INVALID_ARGUMENT, "%s of \"%s\" is owned by the RTI",
                   attribute_name(federation->fom, attribute), object_label(object, room));
  if (floor->holder == handle_of(heir))
    return PLENUM_OK;
  if (floor->holder != handle_of(request->member) && heir != request->member)
    return attribute_not_owned(federation->fom, attribute, object_label(object, room));

  if (floor->holder && heir == request->member) {
    news.type = MESSAGE_CHORE;
    news.code = CHORE_YIELD;
    news.federate = handle_of(heir);
    news.class = known_as->handle;
    struct member *holder = find_member(federation, floor->holder);
    array_push(&holder->management.assignments, (struct assignment){object->handle, attribute});
    tell(holder->guest, &news);
    return PLENUM_OK;
  }
  move_floor(request->focus, floor, handle_of(heir));
  doubt_handovers_of_object(federation, object->handle);
  news.type = MESSAGE_FLOOR_GRANTED;
  news.code = GRANT_IS_SILENT;
  tell(heir->guest, &news);
  add_stake(heir, object, known_as);
  deliver_notices(federation, object);
  review_stake(request->member, object);
  introduce_to_listeners(object);
  return PLENUM_OK;
}
