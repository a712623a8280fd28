/* Ownership: the pre-conditions of each service, and what it does to the federate's holdings. */
#include "rti/federate/state.h"

/* A pre-condition on each attribute of a call. */
struct condition {
  bool (*holds)(const struct holding *holding);
  plenum_status status;
  const char *complaint; /* follows "this federate " */
};

static bool is_not_owned(const struct holding *holding) {
  return !holding->owned;
}

static bool is_offering(const struct holding *holding) {
  return holding->offering;
}

static bool is_not_offering(const struct holding *holding) {
  return !holding->offering;
}

static bool is_not_handing_over(const struct holding *holding) {
  return !holding->is_handing_over;
}

static bool is_acquiring(const struct holding *holding) {
  return holding->unanswered && holding->insisting;
}

static bool is_not_acquiring(const struct holding *holding) {
  return !is_acquiring(holding);
}

static bool has_no_request(const struct holding *holding) {
  return !holding->unanswered;
}

static const struct condition
    not_owned = {is_not_owned, PLENUM_FEDERATE_OWNS_ATTRIBUTES, "owns"},
    not_yet_acquired = {is_not_owned, PLENUM_ATTRIBUTE_ALREADY_OWNED, "already owns"},
    offering = {is_offering, PLENUM_ATTRIBUTE_DIVESTITURE_WAS_NOT_REQUESTED, "has not offered"},
    not_offering = {is_not_offering, PLENUM_ATTRIBUTE_ALREADY_BEING_DIVESTED,
                    "has already offered"},
    not_handing_over = {is_not_handing_over, PLENUM_ATTRIBUTE_ALREADY_BEING_DIVESTED,
                        "is handing over"},
    acquiring = {is_acquiring, PLENUM_ATTRIBUTE_ACQUISITION_WAS_NOT_REQUESTED, "is not acquiring"},
    not_acquiring = {is_not_acquiring, PLENUM_ATTRIBUTE_ALREADY_BEING_ACQUIRED,
                     "is already acquiring"},
    no_request = {has_no_request, PLENUM_OWNERSHIP_ACQUISITION_PENDING, "is still asking for"};

static plenum_status check(const struct membership *joined, const struct known_object *object,
                           const struct id_set *attributes, const struct condition *condition) {
  const struct id_set *all = &known_class(joined, object)->members;
  if (!attributes)
    attributes = all;
  ARRAY_EACH (attribute, attributes) {
    size_t slot = id_set_position(all, *attribute);
    if (!condition->holds(slot < object->holding_count ? &object->holdings[slot]
                                                       : &(struct holding){0}))
      return failure(condition->status, "this federate %s %s of \"%s\"", condition->complaint,
                     attribute_name(joined->fom, *attribute), object->name);
  }
  return PLENUM_OK;
}

plenum_status check_no_acquisition(const struct membership *joined,
                                   const struct known_object *object,
                                   const struct id_set *attributes) {
  return check(joined, object, attributes, &no_request);
}

plenum_status check_not_handing_over(const struct membership *joined,
                                     const struct known_object *object,
                                     const struct id_set *attributes) {
  return check(joined, object, attributes, &not_handing_over);
}

plenum_status check_not_on_offer(const struct membership *joined, const struct known_object *object,
                                 const struct id_set *attributes) {
  TRY(check(joined, object, attributes, &not_offering));
  return check_not_handing_over(joined, object, attributes);
}

void list_owned(const struct membership *joined, const struct known_object *object,
                struct id_set *owned) {
  const struct id_set *all = &known_class(joined, object)->members;
  owned->count = 0;
  for (size_t slot = 0; slot < object->holding_count; slot++)
    if (object->holdings[slot].owned)
      array_push(owned, all->items[slot]);
}

plenum_status check_nothing_owned(const struct membership *joined,
                                  const struct known_object *object) {
  return check(joined, object, NULL, &not_owned);
}

plenum_status resolve_owned(struct federate *federate, const struct selection *selection,
                            struct known_object **object) {
  TRY(resolve_selection(federate, selection, object));
  const struct id_set *all = &known_class(&federate->joined, *object)->members;
  ARRAY_EACH (attribute, &federate->attributes)
    if (!owns_slot(*object, id_set_position(all, *attribute)))
      return attribute_not_owned(federate->joined.fom, *attribute, (*object)->name);
  return PLENUM_OK;
}

static plenum_status resolve_free(struct federate *federate, const struct selection *selection,
                                  struct known_object **object) {
  TRY(resolve_owned(federate, selection, object));
  return check_not_handing_over(&federate->joined, *object, &federate->attributes);
}

/* Sends federate->attributes. `affected`, unless NULL, becomes those that the reply names. */
static plenum_status call(struct federate *federate, struct message request,
                          const struct selection *selection, struct id_set *affected) {
  request.object = selection->object;
  request.tag = selection->tag;
  request.handles = pack_handles(&federate->packed, &federate->attributes);
  struct message reply;
  TRY(uplink_call(federate->uplink, &request, &reply));
  if (affected && (!unpack_handles(reply.handles, affected) ||
                   !id_set_includes(&federate->attributes, affected)))
    return unexpected_message(MESSAGE_REPLY);
  return PLENUM_OK;
}

static plenum_status call_simply(struct federate *federate, enum message_type type,
                                 const struct selection *selection) {
  return call(federate, (struct message){.type = type}, selection, NULL);
}

static void give_up(struct federate *federate, struct known_object *object,
                    const struct id_set *attributes) {
  ARRAY_EACH (attribute, attributes)
    clear_holding(holding_for(&federate->joined, object, *attribute));
}

static void set_offering(struct federate *federate, struct known_object *object, bool is_on_offer) {
  ARRAY_EACH (attribute, &federate->attributes)
    holding_for(&federate->joined, object, *attribute)->offering = is_on_offer;
}

plenum_status federate_divest(struct federate *federate, const struct selection *selection) {
  struct known_object *object = NULL;
  TRY(resolve_free(federate, selection, &object));
  TRY(call_simply(federate, MESSAGE_FLOOR_RELEASE, selection));
  give_up(federate, object, &federate->attributes);
  return PLENUM_OK;
}

plenum_status federate_offer(struct federate *federate, const struct selection *selection) {
  struct known_object *object = NULL;
  TRY(resolve_free(federate, selection, &object));
  TRY(check(&federate->joined, object, &federate->attributes, &not_offering));
  TRY(call_simply(federate, MESSAGE_FLOOR_OFFER, selection));
  set_offering(federate, object, true);
  return PLENUM_OK;
}

plenum_status federate_confirm_offer(struct federate *federate, const struct selection *selection) {
  struct known_object *object = NULL;
  TRY(resolve_free(federate, selection, &object));
  TRY(check(&federate->joined, object, &federate->attributes, &offering));
  TRY(call_simply(federate, MESSAGE_FLOOR_CONFIRM, selection));
  give_up(federate, object, &federate->attributes);
  return PLENUM_OK;
}

plenum_status federate_cancel_offer(struct federate *federate, const struct selection *selection) {
  struct known_object *object = NULL;
  TRY(resolve_free(federate, selection, &object));
  TRY(check(&federate->joined, object, &federate->attributes, &offering));
  TRY(call_simply(federate, MESSAGE_FLOOR_WITHDRAW, selection));
  set_offering(federate, object, false);
  return PLENUM_OK;
}

plenum_status federate_deny_release(struct federate *federate, const struct selection *selection) {
  struct known_object *object = NULL;
  TRY(resolve_free(federate, selection, &object));
  return call_simply(federate, MESSAGE_FLOOR_DENY, selection);
}

plenum_status federate_divest_if_wanted(struct federate *federate,
                                        const struct selection *selection,
                                        plenum_attribute *divested, size_t *divested_count) {
  struct known_object *object = NULL;
  struct id_set *handed_over = &federate->affected;
  TRY(resolve_free(federate, selection, &object));
  TRY(call(federate, (struct message){.type = MESSAGE_FLOOR_HAND_OVER}, selection, handed_over));
  give_up(federate, object, handed_over);
  for (size_t i = 0; divested && i < handed_over->count; i++)
    divested[i] = handed_over->items[i];
  if (divested_count)
    *divested_count = handed_over->count;
  return PLENUM_OK;
}

static plenum_status request_floors(struct federate *federate, const struct selection *selection,
                                    bool insistent) {
  struct membership *joined = &federate->joined;
  struct known_object *object = NULL;
  TRY(resolve_selection(federate, selection, &object));
  TRY(check_attributes_are_published(joined->fom, &joined->declarations,
                                     known_class(joined, object), &federate->attributes));
  TRY(check(joined, object, &federate->attributes, &not_owned));
  if (!insistent)
    TRY(check(joined, object, &federate->attributes, &not_acquiring));

  struct id_set *opened = &federate->affected;
  struct message request = {.type = MESSAGE_FLOOR_REQUEST,
                            .class = object->class,
                            .code = insistent ? 0 : REQUEST_ONLY_IF_AVAILABLE};
  TRY(call(federate, request, selection, opened));
  ARRAY_EACH (attribute, &federate->attributes) {
    struct holding *holding = holding_for(joined, object, *attribute);
    holding->insisting = insistent;
    holding->unanswered += id_set_has(opened, *attribute);
  }
  return PLENUM_OK;
}

plenum_status federate_acquire(struct federate *federate, const struct selection *selection) {
  return request_floors(federate, selection, true);
}

plenum_status federate_acquire_if_available(struct federate *federate,
                                            const struct selection *selection) {
  return request_floors(federate, selection, false);
}

plenum_status federate_cancel_acquisition(struct federate *federate,
                                          const struct selection *selection) {
  struct known_object *object = NULL;
  TRY(resolve_selection(federate, selection, &object));
  TRY(check(&federate->joined, object, &federate->attributes, &not_yet_acquired));
  TRY(check(&federate->joined, object, &federate->attributes, &acquiring));
  return call_simply(federate, MESSAGE_FLOOR_CANCEL, selection);
}

plenum_status federate_query_ownership(struct federate *federate,
                                       const struct selection *selection) {
  struct known_object *object = NULL;
  TRY(resolve_selection(federate, selection, &object));
  return call_simply(federate, MESSAGE_FLOOR_QUERY, selection);
}

plenum_status federate_owns(struct federate *federate, plenum_object object,
                            plenum_attribute attribute, bool *owned) {
  struct known_object *known = NULL;
  TRY(resolve_selection(federate,
                        &(struct selection){.object = object, .attributes = &attribute, .count = 1},
                        &known));
  *owned =
      owns_slot(known, id_set_position(&known_class(&federate->joined, known)->members, attribute));
  return PLENUM_OK;
}
