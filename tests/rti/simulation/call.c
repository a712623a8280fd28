/* Choosing a call's arguments, and judging its outcome. */
#include "rti/simulation/simulation.h"

/* One choice in this many pays no heed to what is valid. */
enum { RECKLESSNESS = 12 };

#define UNUSED_OBJECT_HANDLE ((plenum_object)1 << 40)

static const struct {
  plenum_status no_class, no_member;
} undefined[] = {
    [OBJECT_CLASSES] = {PLENUM_OBJECT_CLASS_NOT_DEFINED, PLENUM_ATTRIBUTE_NOT_DEFINED},
    [INTERACTION_CLASSES] = {PLENUM_INTERACTION_CLASS_NOT_DEFINED,
                             PLENUM_INTERACTION_PARAMETER_NOT_DEFINED},
};

bool chance(const struct call *call, size_t one_in_this_many) {
  return one_in(&call->simulation->dice, one_in_this_many);
}

uint32_t pick(const struct call *call, size_t count) {
  return roll(&call->simulation->dice, count);
}

bits pick_subset(const struct call *call, bits set) {
  bits subset = set & roll_bits(&call->simulation->dice);
  return subset || chance(call, RECKLESSNESS) ? subset : set;
}

void pick_class(struct call *call, enum class_kind kind) {
  const struct hierarchy *classes = hierarchy(call->actor, kind);
  bool is_defined = false;
  do {
    call->class = pick(call, CLASS_ROWS);
    is_defined = class_is_defined(classes, call->class, call->actor->joined.modules);
  } while ((!is_defined || classes->classes[call->class].above == NO_CLASS) && !chance(call, 6));
  refuse_if(call, !is_defined, undefined[kind].no_class);
}

void pick_members(struct call *call, enum class_kind kind, bits preferred) {
  bits defined = members_of(hierarchy(call->actor, kind), call->class, call->actor->joined.modules);
  call->members = pick_subset(call, preferred & defined ? preferred & defined : defined);
  if (chance(call, RECKLESSNESS))
    call->members |= BIT(pick(call, MEMBER_ROWS));
  refuse_if(call, call->members & ~defined, undefined[kind].no_member);
}

bits owned_attributes(const struct actor *actor, struct model_object *object) {
  return view_of(actor, object)->owned;
}

bits known_attributes(const struct actor *actor, struct model_object *object) {
  return view_of(actor, object)->is_known ? ~(bits)0 : 0;
}

static struct model_object *find_preferred(struct call *call, attribute_preference *prefer) {
  const struct model_federation *federation = &call->simulation->federation;
  size_t count = federation->objects.count, first = pick(call, count);
  for (size_t i = 0; i < count; i++) {
    struct model_object *object = federation->objects.items[(first + i) % count];
    if (!prefer || prefer(call->actor, object))
      return object;
  }
  return NULL;
}

void pick_object(struct call *call, attribute_preference *prefer) {
  call->object = find_preferred(call, chance(call, RECKLESSNESS) ? NULL : prefer);
  if (!call->object)
    call->object = find_preferred(call, known_attributes);
  call->class = caller_view(call)->class;
  refuse_if(call, !caller_view(call)->is_known, PLENUM_OBJECT_INSTANCE_NOT_KNOWN);
}

struct selection pick_selection(struct call *call, attribute_preference *prefer) {
  pick_object(call, prefer);
  pick_members(call, OBJECT_CLASSES, call->object ? prefer(call->actor, call->object) : 0);
  size_t count = list_handles(call, OBJECT_CLASSES);
  return (struct selection){object_handle(call), call->handles, count, tag_of(call)};
}

void pick_resign_action(struct call *call) {
  call->code = pick(call, PLENUM_NO_ACTION + 2);
  refuse_if(call, !call->code || call->code > PLENUM_NO_ACTION, PLENUM_INVALID_RESIGN_ACTION);
}

plenum_federate pick_federate(struct call *call, const struct actor **member) {
  const struct id_set *handles = &call->simulation->federation.handles;
  if (refuse_if(call, chance(call, RECKLESSNESS), PLENUM_INVALID_FEDERATE_HANDLE))
    return chance(call, 2) ? 0 : handles->items[handles->count - 1] + 1;
  plenum_federate handle =
      call->simulation->actors[pick(call, call->simulation->actor_count)].joined.handle;
  if (!handle || chance(call, 4))
    handle = handles->items[pick(call, handles->count)];
  EACH_MEMBER (actor, call->simulation)
    if (actor->joined.handle == handle)
      *member = actor;
  return handle;
}

size_t list_handles(struct call *call, enum class_kind kind) {
  size_t count = 0;
  EACH_BIT (row, call->members) {
    size_t place = pick(call, count + 1);
    call->handles[count++] = call->handles[place];
    call->handles[place] = hierarchy(call->actor, kind)->member_handles[row];
  }
  return count;
}

uint32_t class_handle(const struct call *call, enum class_kind kind) {
  return hierarchy(call->actor, kind)->class_handles[call->class];
}

plenum_object object_handle(const struct call *call) {
  if (call->object)
    return call->object->handle;
  return chance(call, 2) ? 0 : UNUSED_OBJECT_HANDLE;
}

struct object_view *caller_view(const struct call *call) {
  static struct object_view unknown;
  return call->object ? view_of(call->actor, call->object) : &unknown;
}

plenum_bytes tag_of(const struct call *call) {
  return call->tag ? (plenum_bytes){&call->tag, sizeof call->tag} : PLENUM_NO_TAG;
}

bool refuse_if(struct call *call, bool condition, plenum_status status) {
  if (condition)
    call->refusals[call->refusal_count++] = status;
  return condition;
}

bool succeeded(struct call *call, plenum_status status) {
  struct simulation *simulation = call->simulation;
  trace(simulation, "%u calls %s: object %ju class %u members %#x names %#x code %u tag %u: %s",
        call->actor->index, simulation->move->name,
        (uintmax_t)(call->object ? call->object->handle : 0), call->class, call->members,
        call->names, call->code, call->tag, plenum_status_name(status));
  bool is_right = status == PLENUM_OK && !call->refusal_count;
  for (size_t i = 0; i < call->refusal_count; i++)
    is_right |= status == call->refusals[i];
  require(simulation, is_right, "the call gave %s, not %s: %s", plenum_status_name(status),
          plenum_status_name(call->refusals[0]), status ? plenum_last_error() : "");
  require(simulation, status != PLENUM_OK || !call->effect || call->took_effect,
          "the call returned before it had reached the focus");
  simulation->tally->current->statuses[status]++;
  return status == PLENUM_OK;
}

void change_nothing(struct call *call) {
  (void)call;
}

void take_effect_later(struct call *call, void (*effect)(struct call *call)) {
  struct call later = *call;
  later.effect = effect;
  array_push(&call->actor->underway, later);
}
