/* The callbacks about some attributes of one object. Each is cut down to the attributes for which
 * it still holds, since the federate may have acted while it was on its way. */
#include "rti/federate/state.h"

static bool is_published(const struct membership *joined, const struct known_object *object,
                         plenum_attribute attribute) {
  const struct class_declaration *declaration =
      declaration_at(&joined->declarations, OBJECT_CLASSES, object->class);
  return declaration && id_set_has(&declaration->published, attribute);
}

static bool take_answer(struct holding *holding) {
  if (!holding->unanswered)
    return false;
  holding->unanswered--;
  return true;
}

static bool take_offer(struct holding *holding, const struct message *message) {
  if (holding->owned || holding->unanswered ||
      (message->code & OFFER_IS_REMINDER && holding->was_offered))
    return false;
  holding->was_offered = true;
  return true;
}

static bool take_scope_advice(struct membership *joined, struct known_object *object,
                              plenum_attribute attribute, bool is_in_scope) {
  const struct class_declaration *declaration =
      declaration_at(&joined->declarations, OBJECT_CLASSES, object->class);
  bool is_subscribed = declaration && id_set_has(&declaration->subscribed, attribute);
  if (!has_switch(joined, PLENUM_ATTRIBUTE_SCOPE_ADVISORY) || (is_in_scope && !is_subscribed))
    return false;
  struct holding *holding = holding_for(joined, object, attribute);
  bool is_news = holding->is_in_scope != is_in_scope;
  holding->is_in_scope = is_in_scope;
  return is_news;
}

static bool take_transport(struct holding *holding, plenum_transport transport) {
  if (!holding->is_changing_transport)
    return false;
  holding->is_changing_transport = false;
  holding->transport = transport & TRANSPORT_MASK;
  return true;
}

static bool applies(struct membership *joined, struct known_object *object,
                    plenum_attribute attribute, const struct message *message) {
  if (!id_set_has(&known_class(joined, object)->members, attribute))
    return false;
  if (message->type == MESSAGE_FLOOR_HOLDER || message->type == MESSAGE_TRANSPORT_REPORT)
    return true;
  if (message->type == MESSAGE_SCOPE_ADVICE)
    return take_scope_advice(joined, object, attribute, message->code & SWITCHED_ON);
  if (!is_published(joined, object, attribute))
    return false;
  struct holding *holding = holding_for(joined, object, attribute);
  switch (message->type) {
  case MESSAGE_FLOOR_GRANTED:
    clear_holding(holding);
    holding->owned = true;
    holding->was_handed = message->code & GRANT_IS_HANDED;
    return true;
  case MESSAGE_FLOOR_REFUSED:
  case MESSAGE_FLOOR_CANCELLED:
    return take_answer(holding);
  case MESSAGE_FLOOR_ON_OFFER:
    return take_offer(holding, message);
  case MESSAGE_FLOOR_WANTED:
    return holding->owned && !holding->offering && !holding->is_handing_over;
  case MESSAGE_FLOOR_OFFER_TAKEN:
    return holding->offering;
  case MESSAGE_TRANSPORT_CHANGED:
    return take_transport(holding, message->transport);
  case MESSAGE_UPDATE_ADVICE:
    return holding->owned && has_switch(joined, PLENUM_ATTRIBUTE_RELEVANCE_ADVISORY);
  default:
    return holding->owned;
  }
}

static void name_update_rate(struct federate *federate, uint64_t rate, plenum_event *event) {
  const struct fom *fom = federate->joined.fom;
  if (!rate || rate > fom->update_rates.count)
    return;
  federate->room.update_rate.size = 0;
  buffer_print(&federate->room.update_rate, "%s", fom->update_rates.items[rate - 1].name);
  event->update_rate = buffer_text(&federate->room.update_rate);
  event->has |= PLENUM_HAS_UPDATE_RATE;
}

static void choose_kind(struct federate *federate, const struct message *message,
                        plenum_event *event) {
  bool is_on = message->code & SWITCHED_ON;
  if (message->type == MESSAGE_FLOOR_HOLDER && !message->federate)
    event->kind = message->code & HELD_BY_RTI ? PLENUM_EVENT_OWNED_BY_RTI : PLENUM_EVENT_NOT_OWNED;
  else if (message->type == MESSAGE_SCOPE_ADVICE && !is_on)
    event->kind = PLENUM_EVENT_OUT_OF_SCOPE;
  else if (message->type == MESSAGE_UPDATE_ADVICE && !is_on)
    event->kind = PLENUM_EVENT_UPDATES_UNWANTED;
  else if (message->type == MESSAGE_UPDATE_ADVICE)
    name_update_rate(federate, message->count, event);
}

/* The holdings of a doomed object are kept up to date, with no event, in case it comes back. */
bool make_attribute_notice(struct federate *federate, const struct message *message,
                           plenum_event *event) {
  struct id_set *attributes = &federate->room.handles;
  struct known_object *object = id_map_get(&federate->joined.objects, message->object);
  if (!object || (object->acquaintance != KNOWN && object->acquaintance != DOOMED) ||
      !unpack_handles(message->handles, attributes))
    return false;
  ARRAY_EACH (attribute, attributes)
    if (applies(&federate->joined, object, *attribute, message))
      attributes->items[event->attribute_count++] = *attribute;
  event->attributes = attributes->items;
  choose_kind(federate, message, event);
  describe_object(federate, object, event);
  if (message->type == MESSAGE_FLOOR_GRANTED && message->code & GRANT_IS_SILENT)
    return false;
  return event->attribute_count > 0 && object->acquaintance == KNOWN;
}

bool make_class_advice(struct federate *federate, const struct message *message,
                       plenum_event *event) {
  enum class_kind kind =
      message->type == MESSAGE_CLASS_ADVICE ? OBJECT_CLASSES : INTERACTION_CLASSES;
  const struct class_declaration *declaration =
      declaration_at(&federate->joined.declarations, kind, message->class);
  bool is_on = message->code & SWITCHED_ON;
  if (kind == OBJECT_CLASSES) {
    event->kind = is_on ? PLENUM_EVENT_OBJECTS_WANTED : PLENUM_EVENT_OBJECTS_UNWANTED;
    event->object_class = message->class;
  } else {
    event->kind = is_on ? PLENUM_EVENT_INTERACTIONS_WANTED : PLENUM_EVENT_INTERACTIONS_UNWANTED;
    event->interaction_class = message->class;
  }
  return declaration && declaration->published.count &&
         has_switch(&federate->joined, relevance_switch(kind));
}
