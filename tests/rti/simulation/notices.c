/* The ownership callbacks: when each may be sent, when it is given, and that none is missing. */
#include "rti/simulation/simulation.h"

static bool is_answer(const struct news *news) {
  return news->type == MESSAGE_FLOOR_GRANTED || news->type == MESSAGE_FLOOR_REFUSED ||
         news->type == MESSAGE_FLOOR_CANCELLED;
}

static bits answers_in(const news_list *list, const struct model_object *object) {
  bits answered = 0;
  ARRAY_EACH (news, list)
    if (news->object == object && is_answer(news))
      answered |= news->members;
  return answered;
}

static void stop_waiting(struct object_view *view, bits attributes) {
  view->asking &= ~attributes;
  view->insisting &= ~attributes;
  view->asking_in_vain &= ~attributes;
}

static void require_request(struct actor *actor, const struct news *news) {
  require(actor->simulation, !(news->members & ~view_of(actor, news->object)->asking),
          "%u has %s without having asked", actor->index, news_text(news));
}

static bool take_grant(struct actor *actor, struct news *news) {
  struct object_view *view = view_of(actor, news->object);
  if (view->has_deleted)
    return false;
  require_request(actor, news);
  EACH_MEMBER (member, actor->simulation)
    require(actor->simulation, !(view_of(member, news->object)->owned & news->members),
            "%u has %s while %u owns it", actor->index, news_text(news), member->index);
  stop_waiting(view, news->members);
  view->owned |= news->members;
  view->offered &= ~news->members;
  return true;
}

/* The end of one request does not end a later one for the same attribute. */
static bool take_end_of_request(struct actor *actor, struct news *news) {
  struct object_view *view = view_of(actor, news->object);
  if (view->has_deleted)
    return false;
  require_request(actor, news);
  bits asked_again = view->asking_in_vain | answers_in(&actor->arrived, news->object) |
                     answers_in(&actor->posted, news->object);
  EACH_BIT (row, news->members)
    if (!(asked_again & BIT(row)) && !find_wish(&news->object->floors[row], actor))
      stop_waiting(view, BIT(row));
  return true;
}

static bool has_wish_tagged(const struct model_floor *floor, uint32_t tag) {
  ARRAY_EACH (wish, &floor->line)
    if (wish->tag == tag)
      return true;
  return false;
}

static bool holder_may_hear(struct actor *to, const struct news *news) {
  EACH_BIT (row, news->members) {
    const struct model_floor *floor = &news->object->floors[row];
    if (floor->holder != to || !has_wish_tagged(floor, news->tag) ||
        (news->type == MESSAGE_FLOOR_OFFER_TAKEN) != (floor->offered_by != 0))
      return false;
  }
  return news->members && news->object->state == OBJECT_EXISTS;
}

static bool take_word_of_request(struct actor *actor, struct news *news) {
  struct object_view *view = view_of(actor, news->object);
  news->members &=
      news->type == MESSAGE_FLOOR_OFFER_TAKEN ? view->offering : view->owned & ~view->offering;
  view->unheard_requests &= ~news->members;
  return news->members;
}

static bool may_hear_offer(struct actor *to, const struct news *news) {
  bits published = inherited(hierarchy(to, OBJECT_CLASSES), to->joined.published[OBJECT_CLASSES],
                             news->object->class);
  EACH_BIT (row, news->members) {
    const struct model_floor *floor = &news->object->floors[row];
    if (!seeks_holder(floor) || floor->offered_by == to->joined.handle ||
        floor->offer_tag != news->tag || !(published & BIT(row)))
      return false;
  }
  return news->members && news->object->state == OBJECT_EXISTS;
}

static bits eligible_for(const struct actor *actor, struct model_object *object) {
  const struct object_view *view = view_of(actor, object);
  return published_for(actor, object) & ~view->owned & ~view->asking;
}

static bool take_offer(struct actor *actor, struct news *news) {
  struct object_view *view = view_of(actor, news->object);
  news->members &= eligible_for(actor, news->object);
  if (news->code == OFFER_IS_REMINDER)
    news->members &= ~view->offered;
  view->offered |= news->members;
  view->unheard_offers &= ~news->members;
  return news->members;
}

/* The object may have been forgotten since the query, and discovered again as another class. */
static bool take_holder(struct actor *actor, struct news *news) {
  const struct object_view *view = view_of(actor, news->object);
  if (!news->federate)
    news->kind = PLENUM_EVENT_NOT_OWNED;
  news->members &= members_of(hierarchy(actor, OBJECT_CLASSES), view->class, actor->joined.modules);
  return view->is_known && news->members;
}

static void check_floor(struct actor *member, struct model_object *object, unsigned row) {
  const struct model_floor *floor = &object->floors[row];
  const struct object_view *view = view_of(member, object);
  bool holds = floor->holder == member, owns = false;
  federate_owns(member->connection->federate, object->handle,
                hierarchy(member, OBJECT_CLASSES)->member_handles[row], &owns);
  const char *problem = NULL;
  if (owns != holds)
    problem = "is wrong about owning";
  else if (!(view->asking & BIT(row)) != !find_wish(floor, member))
    problem = "has had no answer, yet is not in line for";
  else if (floor->line.count && !floor->holder)
    problem = "sees a request wait on the unheld";
  else if (floor->line.count && holds && view->unheard_requests & BIT(row))
    problem = "has not heard of a request for";
  else if (seeks_holder(floor) && floor->offered_by != member->joined.handle &&
           eligible_for(member, object) & view->unheard_offers & BIT(row))
    problem = "has not heard of the offer of";
  require(member->simulation, !problem, "%u %s attribute %#x of object %ju", member->index, problem,
          BIT(row), (uintmax_t)object->handle);
}

static void check_floors(struct simulation *simulation) {
  ARRAY_EACH (object, &simulation->federation.objects)
    EACH_MEMBER (member, simulation)
      for (unsigned row = 0; (*object)->state == OBJECT_EXISTS && row < MEMBER_ROWS; row++)
        check_floor(member, *object, row);
}

static const struct message_rule rules[] = {
    {MESSAGE_FLOOR_GRANTED, PLENUM_EVENT_OWNERSHIP_ACQUIRED, .take = take_grant},
    {MESSAGE_FLOOR_REFUSED, PLENUM_EVENT_OWNERSHIP_UNAVAILABLE, .take = take_end_of_request},
    {MESSAGE_FLOOR_CANCELLED, PLENUM_EVENT_ACQUISITION_CANCELLED, .take = take_end_of_request},
    {MESSAGE_FLOOR_WANTED, PLENUM_EVENT_RELEASE_REQUESTED, holder_may_hear,
     .take = take_word_of_request},
    {MESSAGE_FLOOR_OFFER_TAKEN, PLENUM_EVENT_OFFER_TAKEN, holder_may_hear,
     .take = take_word_of_request},
    {MESSAGE_FLOOR_ON_OFFER, PLENUM_EVENT_OWNERSHIP_OFFERED, may_hear_offer, .take = take_offer},
    {MESSAGE_FLOOR_HOLDER, PLENUM_EVENT_OWNED_BY_FEDERATE, .take = take_holder},
    {0}};

const struct service_group notices_group = {.rules = rules, .check_when_quiet = check_floors};
