/* Publishing and subscribing. */
#include "rti/simulation/simulation.h"

static bits *published(const struct call *call, enum class_kind kind) {
  return &call->actor->joined.published[kind][call->class];
}

static bits *subscribed(const struct call *call, enum class_kind kind) {
  return &call->actor->joined.subscribed[kind][call->class];
}

static void add_publication(struct call *call) {
  bits *implied = &call->actor->joined.implied_privileges;
  bits *attributes = published(call, OBJECT_CLASSES);
  if (call->members & PRIVILEGE)
    *implied &= ~BIT(call->class);
  else if (call->members && !*attributes)
    *implied |= BIT(call->class);
  *attributes |= call->members | (call->members && !*attributes ? PRIVILEGE : 0);
}

static void publish(struct call *call) {
  pick_class(call, OBJECT_CLASSES);
  pick_members(call, OBJECT_CLASSES, chance(call, 2) ? ~(bits)PRIVILEGE : 0);
  call->effect = add_publication;
  succeeded(call, federate_publish(call->federate, class_handle(call, OBJECT_CLASSES),
                                   call->handles, list_handles(call, OBJECT_CLASSES)));
}

/* A privilege that came with the first attributes goes with the last. */
static bits attributes_unpublished(const struct call *call) {
  bool is_implied = call->actor->joined.implied_privileges & BIT(call->class);
  bits left = *published(call, OBJECT_CLASSES) & ~call->members;
  return call->members | (is_implied && left == PRIVILEGE ? PRIVILEGE : 0);
}

static void drop_publication(struct call *call) {
  bits dropped = attributes_unpublished(call);
  *published(call, OBJECT_CLASSES) &= ~dropped;
  ARRAY_EACH (object, &call->simulation->federation.objects) {
    struct object_view *view = view_of(call->actor, *object);
    if (!view->is_known || view->class != call->class)
      continue;
    let_go(call->actor, *object, dropped);
    stop_owning(view, dropped);
    view->unheard_offers |= dropped;
  }
}

static void prepare_to_unpublish(struct call *call) {
  bits asking = 0;
  ARRAY_EACH (object, &call->simulation->federation.objects)
    if (view_of(call->actor, *object)->class == call->class)
      asking |= view_of(call->actor, *object)->asking;
  refuse_if(call, asking & attributes_unpublished(call), PLENUM_OWNERSHIP_ACQUISITION_PENDING);
  call->effect = drop_publication;
}

static void unpublish(struct call *call) {
  pick_class(call, OBJECT_CLASSES);
  pick_members(call, OBJECT_CLASSES, *published(call, OBJECT_CLASSES));
  prepare_to_unpublish(call);
  succeeded(call, federate_unpublish(call->federate, class_handle(call, OBJECT_CLASSES),
                                     call->handles, list_handles(call, OBJECT_CLASSES)));
}

static void unpublish_class(struct call *call) {
  pick_class(call, OBJECT_CLASSES);
  call->members = *published(call, OBJECT_CLASSES);
  prepare_to_unpublish(call);
  succeeded(call, federate_unpublish_class(call->federate, class_handle(call, OBJECT_CLASSES)));
}

static void add_subscription(struct call *call) {
  *subscribed(call, OBJECT_CLASSES) |= call->members;
  if (call->members)
    call->actor->joined.ever_subscribed |= BIT(call->class);
}

static void subscribe(struct call *call) {
  pick_class(call, OBJECT_CLASSES);
  pick_members(call, OBJECT_CLASSES, 0);
  bool names_unknown_rate = chance(call, 30);
  refuse_if(call, names_unknown_rate, PLENUM_INVALID_UPDATE_RATE_DESIGNATOR);
  call->effect = add_subscription;
  size_t count = list_handles(call, OBJECT_CLASSES);
  succeeded(call,
            federate_subscribe(call->federate, class_handle(call, OBJECT_CLASSES), call->handles,
                               count, !chance(call, 4), names_unknown_rate ? "Yearly" : NULL));
}

static void drop_subscription(struct call *call) {
  *subscribed(call, OBJECT_CLASSES) &= ~call->members;
}

static void unsubscribe(struct call *call) {
  pick_class(call, OBJECT_CLASSES);
  pick_members(call, OBJECT_CLASSES, *subscribed(call, OBJECT_CLASSES));
  call->effect = drop_subscription;
  succeeded(call, federate_unsubscribe(call->federate, class_handle(call, OBJECT_CLASSES),
                                       call->handles, list_handles(call, OBJECT_CLASSES)));
}

static void unsubscribe_class(struct call *call) {
  pick_class(call, OBJECT_CLASSES);
  call->members = *subscribed(call, OBJECT_CLASSES);
  call->effect = drop_subscription;
  succeeded(call, federate_unsubscribe_class(call->federate, class_handle(call, OBJECT_CLASSES)));
}

static void set_interaction_publication(struct call *call) {
  *published(call, INTERACTION_CLASSES) = call->code;
}

static void set_interaction_subscription(struct call *call) {
  *subscribed(call, INTERACTION_CLASSES) = call->code;
}

static plenum_interaction_class pick_interaction(struct call *call, bool declares,
                                                 void (*effect)(struct call *call)) {
  pick_class(call, INTERACTION_CLASSES);
  call->code = declares;
  call->effect = effect;
  return class_handle(call, INTERACTION_CLASSES);
}

static void publish_interaction(struct call *call) {
  plenum_interaction_class class = pick_interaction(call, true, set_interaction_publication);
  succeeded(call, federate_publish_interaction(call->federate, class));
}

static void unpublish_interaction(struct call *call) {
  plenum_interaction_class class = pick_interaction(call, false, set_interaction_publication);
  succeeded(call, federate_unpublish_interaction(call->federate, class));
}

static void subscribe_interaction(struct call *call) {
  plenum_interaction_class class = pick_interaction(call, true, set_interaction_subscription);
  succeeded(call, federate_subscribe_interaction(call->federate, class, !chance(call, 4)));
}

static void unsubscribe_interaction(struct call *call) {
  plenum_interaction_class class = pick_interaction(call, false, set_interaction_subscription);
  succeeded(call, federate_unsubscribe_interaction(call->federate, class));
}

#define BAD_CLASS PLENUM_OBJECT_CLASS_NOT_DEFINED
#define BAD_ATTRIBUTES BAD_CLASS, PLENUM_ATTRIBUTE_NOT_DEFINED
#define BAD_INTERACTION PLENUM_INTERACTION_CLASS_NOT_DEFINED

static const struct move moves[] = {
    {"publish", publish, 36, MEMBERS, REFUSALS(BAD_ATTRIBUTES)},
    {"unpublish", unpublish, 4, MEMBERS,
     REFUSALS(BAD_ATTRIBUTES, PLENUM_OWNERSHIP_ACQUISITION_PENDING)},
    {"unpublish a class", unpublish_class, 2, MEMBERS,
     REFUSALS(BAD_CLASS, PLENUM_OWNERSHIP_ACQUISITION_PENDING)},
    {"subscribe", subscribe, 20, MEMBERS,
     REFUSALS(BAD_ATTRIBUTES, PLENUM_INVALID_UPDATE_RATE_DESIGNATOR)},
    {"unsubscribe", unsubscribe, 6, MEMBERS, REFUSALS(BAD_ATTRIBUTES)},
    {"unsubscribe a class", unsubscribe_class, 5, MEMBERS, REFUSALS(BAD_CLASS)},
    {"publish an interaction", publish_interaction, 6, MEMBERS, REFUSALS(BAD_INTERACTION)},
    {"unpublish an interaction", unpublish_interaction, 2, MEMBERS, REFUSALS(BAD_INTERACTION)},
    {"subscribe an interaction", subscribe_interaction, 5, MEMBERS, REFUSALS(BAD_INTERACTION)},
    {"unsubscribe an interaction", unsubscribe_interaction, 4, MEMBERS, REFUSALS(BAD_INTERACTION)},
    {0}};

const struct service_group declaration_group = {.moves = moves};
