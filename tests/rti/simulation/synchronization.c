/* Synchronization points. */
#include "rti/simulation/simulation.h"

static struct model_point *point_of(const struct call *call) {
  return &call->simulation->federation.points[__builtin_ctz(call->names)];
}

static void announce(struct actor *actor, struct model_point *point, bits label) {
  point->participants |= BIT(actor->index);
  point->awaited |= BIT(actor->index);
  foretell(actor, (struct news){MESSAGE_SYNC_ANNOUNCED, .names = label, .tag = point->tag});
}

static void finish_if_achieved(struct simulation *simulation, struct model_point *point,
                               bits label) {
  if (point->awaited)
    return;
  struct news synchronized = {MESSAGE_SYNCHRONIZED, .names = label};
  EACH_BIT (index, point->unsuccessful)
    synchronized.federates += scramble(simulation->actors[index].joined.handle);
  EACH_BIT (index, point->participants)
    foretell(&simulation->actors[index], synchronized);
  *point = (struct model_point){0};
}

/* The call's code is the reason for refusing its set of federates, if there is one. */
static void open_point(struct call *call) {
  struct model_point *point = point_of(call);
  uint32_t reason = point->is_open ? PLENUM_REASON_LABEL_NOT_UNIQUE : call->code;
  foretell(call->actor, (struct news){reason ? MESSAGE_SYNC_REFUSED : MESSAGE_SYNC_REGISTERED,
                                      .names = call->names, .code = reason});
  if (reason)
    return;
  *point =
      (struct model_point){.is_open = true, .takes_newcomers = !call->actors, .tag = call->tag};
  EACH_MEMBER (member, call->simulation)
    if (point->takes_newcomers || call->actors & BIT(member->index))
      announce(member, point, call->names);
}

static void register_point(struct call *call) {
  unsigned label = pick(call, NAME_COUNT);
  call->names = BIT(label);
  size_t count = chance(call, 2) ? 0 : 1 + pick(call, 3);
  for (size_t i = 0; i < count; i++) {
    const struct actor *member = NULL;
    call->handles[i] = pick_federate(call, &member);
    if (member)
      call->actors |= BIT(member->index);
    else
      call->code = PLENUM_REASON_MEMBER_NOT_JOINED;
  }
  call->effect = open_point;
  succeeded(call, federate_register_sync_point(call->federate, names[label], call->handles, count,
                                               tag_of(call)));
}

static void reach_point(struct call *call) {
  struct model_point *point = point_of(call);
  point->awaited &= ~BIT(call->actor->index);
  if (!call->code)
    point->unsuccessful |= BIT(call->actor->index);
  finish_if_achieved(call->simulation, point, call->names);
}

static void achieve_point(struct call *call) {
  unsigned label = pick(call, NAME_COUNT);
  call->names = BIT(label);
  call->code = !chance(call, 4);
  refuse_if(call, !(point_of(call)->awaited & BIT(call->actor->index)),
            PLENUM_SYNCHRONIZATION_POINT_LABEL_NOT_ANNOUNCED);
  call->effect = reach_point;
  succeeded(call, federate_achieve_sync_point(call->federate, names[label], call->code));
}

static void enter_points(struct actor *actor) {
  struct model_point *points = actor->simulation->federation.points;
  for (unsigned label = 0; label < NAME_COUNT; label++)
    if (points[label].takes_newcomers)
      announce(actor, &points[label], BIT(label));
}

static void leave_points(struct actor *actor, plenum_resign_action action) {
  (void)action;
  struct model_point *points = actor->simulation->federation.points;
  for (unsigned label = 0; label < NAME_COUNT; label++) {
    points[label].participants &= ~BIT(actor->index);
    points[label].awaited &= ~BIT(actor->index);
    points[label].unsuccessful &= ~BIT(actor->index);
    finish_if_achieved(actor->simulation, &points[label], BIT(label));
  }
}

static const struct move moves[] = {
    {"register a point", register_point, 4, MEMBERS, REFUSALS(PLENUM_INVALID_FEDERATE_HANDLE)},
    {"achieve a point", achieve_point, 10, MEMBERS,
     REFUSALS(PLENUM_SYNCHRONIZATION_POINT_LABEL_NOT_ANNOUNCED)},
    {0}};

static const struct message_rule rules[] = {
    {MESSAGE_SYNC_REGISTERED, .kind = PLENUM_EVENT_SYNC_POINT_REGISTERED},
    {MESSAGE_SYNC_REFUSED, .kind = PLENUM_EVENT_SYNC_POINT_REFUSED},
    {MESSAGE_SYNC_ANNOUNCED, .kind = PLENUM_EVENT_SYNC_POINT_ANNOUNCED},
    {MESSAGE_SYNCHRONIZED, .kind = PLENUM_EVENT_SYNCHRONIZED},
    {0}};

const struct service_group synchronization_group = {
    .moves = moves, .rules = rules, .on_join = enter_points, .on_leave = leave_points};
