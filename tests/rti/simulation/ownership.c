/* The ownership services: their pre-conditions, and what they do to their caller's view. */
#include "rti/simulation/simulation.h"

typedef plenum_status ownership_service(struct federate *federate,
                                        const struct selection *selection);

static bits offering(const struct actor *actor, struct model_object *object) {
  return view_of(actor, object)->offering;
}

static bits not_offering(const struct actor *actor, struct model_object *object) {
  return view_of(actor, object)->owned & ~offering(actor, object);
}

static bits acquirable(const struct actor *actor, struct model_object *object) {
  return published_for(actor, object) & ~view_of(actor, object)->owned;
}

static bits acquiring(const struct actor *actor, struct model_object *object) {
  return view_of(actor, object)->insisting;
}

static bits wanted(const struct actor *actor, struct model_object *object) {
  bits rows = 0;
  EACH_BIT (row, view_of(actor, object)->owned)
    if (object->floors[row].line.count)
      rows |= BIT(row);
  return rows;
}

void stop_owning(struct object_view *view, bits attributes) {
  view->owned &= ~attributes;
  view->offering &= ~attributes;
  view->offered &= ~attributes;
}

/* A call on an object whose removal is on its way does nothing to the federation. */
static void operate(struct call *call, floor_operation *operation) {
  EACH_BIT (row, call->object->state == OBJECT_EXISTS ? call->members : 0)
    operation(&(struct floor_move){call->actor, call->object, row, call->tag});
}

static struct selection pick_owned(struct call *call, attribute_preference *prefer) {
  struct selection selection = pick_selection(call, chance(call, 4) ? owned_attributes : prefer);
  refuse_if(call, call->members & ~caller_view(call)->owned, PLENUM_ATTRIBUTE_NOT_OWNED);
  return selection;
}

static void call_service(struct call *call, ownership_service *service, struct selection selection,
                         void (*effect)(struct call *call)) {
  call->effect = effect;
  succeeded(call, service(call->federate, &selection));
}

static void divest_effect(struct call *call) {
  operate(call, release_floor);
  stop_owning(caller_view(call), call->members);
}

static void divest(struct call *call) {
  call_service(call, federate_divest, pick_owned(call, owned_attributes), divest_effect);
}

static void offer_effect(struct call *call) {
  operate(call, offer_floor);
  caller_view(call)->offering |= call->members;
}

static void offer(struct call *call) {
  struct selection selection = pick_owned(call, not_offering);
  refuse_if(call, call->members & caller_view(call)->offering,
            PLENUM_ATTRIBUTE_ALREADY_BEING_DIVESTED);
  call_service(call, federate_offer, selection, offer_effect);
}

static struct selection pick_offering(struct call *call) {
  struct selection selection = pick_owned(call, offering);
  refuse_if(call, call->members & ~caller_view(call)->offering,
            PLENUM_ATTRIBUTE_DIVESTITURE_WAS_NOT_REQUESTED);
  return selection;
}

static void confirm_effect(struct call *call) {
  bits unwanted = call->members & ~wanted(call->actor, call->object);
  if (!refuse_if(call, unwanted && call->object->state == OBJECT_EXISTS,
                 PLENUM_NO_ACQUISITION_PENDING))
    divest_effect(call);
}

static void confirm_offer(struct call *call) {
  call_service(call, federate_confirm_offer, pick_offering(call), confirm_effect);
}

static void cancel_offer_effect(struct call *call) {
  operate(call, withdraw_offer);
  caller_view(call)->offering &= ~call->members;
}

static void cancel_offer(struct call *call) {
  call->tag = 0;
  call_service(call, federate_cancel_offer, pick_offering(call), cancel_offer_effect);
}

static void deny_effect(struct call *call) {
  operate(call, deny_floor);
}

static void deny_release(struct call *call) {
  call_service(call, federate_deny_release, pick_owned(call, wanted), deny_effect);
}

/* It cuts the call's members down to those that are divested. */
static void divest_wanted_effect(struct call *call) {
  call->members &= call->object->state == OBJECT_EXISTS ? wanted(call->actor, call->object) : 0;
  divest_effect(call);
}

static void divest_if_wanted(struct call *call) {
  struct selection selection = pick_owned(call, wanted);
  plenum_attribute divested[MEMBER_ROWS];
  size_t count = MEMBER_ROWS;
  call->effect = divest_wanted_effect;
  if (!succeeded(call, federate_divest_if_wanted(call->federate, &selection, divested, &count)))
    return;
  bits rows = 0;
  for (size_t i = 0; i < count; i++)
    rows ^= BIT(member_row(hierarchy(call->actor, OBJECT_CLASSES), divested[i]));
  require(call->simulation, rows == call->members, "it divested %#x, not %#x", rows, call->members);
}

static struct selection pick_acquirable(struct call *call) {
  struct selection selection = pick_selection(call, acquirable);
  bits published = call->object ? published_for(call->actor, call->object) : 0;
  refuse_if(call, !published, PLENUM_OBJECT_CLASS_NOT_PUBLISHED);
  refuse_if(call, published && call->members & ~published, PLENUM_ATTRIBUTE_NOT_PUBLISHED);
  refuse_if(call, call->members & caller_view(call)->owned, PLENUM_FEDERATE_OWNS_ATTRIBUTES);
  return selection;
}

static void start_asking(struct call *call, floor_operation *operation) {
  operate(call, operation);
  caller_view(call)->asking |= call->members;
  if (call->object->state != OBJECT_EXISTS)
    caller_view(call)->asking_in_vain |= call->members;
}

static void acquire_effect(struct call *call) {
  start_asking(call, ask_for_floor);
  caller_view(call)->insisting |= call->members;
}

static void acquire(struct call *call) {
  call_service(call, federate_acquire, pick_acquirable(call), acquire_effect);
}

static void acquire_available_effect(struct call *call) {
  start_asking(call, ask_if_available);
}

static void acquire_if_available(struct call *call) {
  struct selection selection = pick_acquirable(call);
  refuse_if(call, call->members & caller_view(call)->insisting,
            PLENUM_ATTRIBUTE_ALREADY_BEING_ACQUIRED);
  call_service(call, federate_acquire_if_available, selection, acquire_available_effect);
}

static void cancel_acquisition_effect(struct call *call) {
  operate(call, stop_asking);
}

static void cancel_acquisition(struct call *call) {
  call->tag = 0;
  struct selection selection = pick_selection(call, acquiring);
  const struct object_view *view = caller_view(call);
  refuse_if(call, call->members & view->owned, PLENUM_ATTRIBUTE_ALREADY_OWNED);
  refuse_if(call, call->members & ~view->owned & ~view->insisting,
            PLENUM_ATTRIBUTE_ACQUISITION_WAS_NOT_REQUESTED);
  call_service(call, federate_cancel_acquisition, selection, cancel_acquisition_effect);
}

static void name_holder(const struct floor_move *move) {
  const struct actor *holder = move->object->floors[move->row].holder;
  foretell(move->actor,
           (struct news){MESSAGE_FLOOR_HOLDER, .object = move->object, .members = BIT(move->row),
                         .federate = holder ? holder->joined.handle : 0});
}

static void query_effect(struct call *call) {
  operate(call, name_holder);
}

static void query(struct call *call) {
  call->tag = 0;
  call_service(call, federate_query_ownership, pick_selection(call, known_attributes),
               query_effect);
}

static void ask_whether_owned(struct call *call) {
  const struct hierarchy *classes = hierarchy(call->actor, OBJECT_CLASSES);
  unsigned row = pick(call, MEMBER_ROWS);
  bool owned = false;
  pick_object(call, known_attributes);
  call->members = BIT(row);
  refuse_if(call, call->members & ~members_of(classes, call->class, call->actor->joined.modules),
            PLENUM_ATTRIBUTE_NOT_DEFINED);
  if (succeeded(call, federate_owns(call->federate, object_handle(call),
                                    classes->member_handles[row], &owned)))
    require(call->simulation, owned == ((caller_view(call)->owned & call->members) != 0),
            "the federate is wrong about what it owns");
}

static void let_all_go(struct actor *actor, plenum_resign_action action) {
  (void)action;
  ARRAY_EACH (object, &actor->simulation->federation.objects)
    let_go(actor, *object, BIT(MEMBER_ROWS) - 1);
}

#define NOT_OWNED BAD_SELECTION, PLENUM_ATTRIBUTE_NOT_OWNED
#define NOT_OFFERED NOT_OWNED, PLENUM_ATTRIBUTE_DIVESTITURE_WAS_NOT_REQUESTED
#define NOT_ACQUIRABLE                                                                             \
  BAD_SELECTION, PLENUM_OBJECT_CLASS_NOT_PUBLISHED, PLENUM_ATTRIBUTE_NOT_PUBLISHED,                \
      PLENUM_FEDERATE_OWNS_ATTRIBUTES

static const struct move moves[] = {
    {"divest", divest, 10, MEMBERS, REFUSALS(NOT_OWNED)},
    {"offer", offer, 18, MEMBERS, REFUSALS(NOT_OWNED, PLENUM_ATTRIBUTE_ALREADY_BEING_DIVESTED)},
    {"confirm an offer", confirm_offer, 16, MEMBERS,
     REFUSALS(NOT_OFFERED, PLENUM_NO_ACQUISITION_PENDING)},
    {"cancel an offer", cancel_offer, 10, MEMBERS, REFUSALS(NOT_OFFERED)},
    {"deny release", deny_release, 10, MEMBERS, REFUSALS(NOT_OWNED)},
    {"divest if wanted", divest_if_wanted, 14, MEMBERS, REFUSALS(NOT_OWNED)},
    {"acquire", acquire, 36, MEMBERS, REFUSALS(NOT_ACQUIRABLE)},
    {"acquire if available", acquire_if_available, 28, MEMBERS,
     REFUSALS(NOT_ACQUIRABLE, PLENUM_ATTRIBUTE_ALREADY_BEING_ACQUIRED)},
    {"cancel an acquisition", cancel_acquisition, 14, MEMBERS,
     REFUSALS(BAD_SELECTION, PLENUM_ATTRIBUTE_ALREADY_OWNED,
              PLENUM_ATTRIBUTE_ACQUISITION_WAS_NOT_REQUESTED)},
    {"query ownership", query, 5, MEMBERS, REFUSALS(BAD_SELECTION)},
    {"ask whether owned", ask_whether_owned, 4, MEMBERS, REFUSALS(BAD_SELECTION)},
    {0}};

const struct service_group ownership_group = {.moves = moves, .on_leave = let_all_go};
