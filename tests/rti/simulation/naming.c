/* Reserving and releasing names for objects. */
#include "rti/simulation/simulation.h"

static struct model_name *name_at(const struct actor *actor, unsigned index) {
  return &actor->simulation->federation.names[index];
}

static size_t list_names(const struct call *call, const char **list) {
  size_t count = 0;
  EACH_BIT (index, call->names)
    list[count++] = names[index];
  return count;
}

/* A name that has been borne may be reserved afresh by its reserver, once its object has gone. */
static void reserve_all_or_none(struct call *call) {
  bool available = true;
  EACH_BIT (index, call->names) {
    const struct model_name *name = name_at(call->actor, index);
    available &=
        !name->bearer && (!name->reserver || (name->reserver == call->actor && name->was_borne));
  }
  EACH_BIT (index, available ? call->names : 0)
    *name_at(call->actor, index) = (struct model_name){.reserver = call->actor};
  foretell(call->actor, (struct news){available ? MESSAGE_NAMES_RESERVED : MESSAGE_NAMES_REFUSED,
                                      .names = call->names, .code = call->code});
}

static const char *pick_illegal_name(struct call *call) {
  if (!refuse_if(call, chance(call, 20), PLENUM_ILLEGAL_NAME))
    return NULL;
  return chance(call, 2) ? "" : "HLAmine";
}

static void reserve_name(struct call *call) {
  unsigned index = pick(call, NAME_COUNT);
  const char *illegal = pick_illegal_name(call);
  call->names = BIT(index);
  call->effect = reserve_all_or_none;
  succeeded(call, federate_reserve_name(call->federate, illegal ? illegal : names[index]));
}

static void reserve_names(struct call *call) {
  const char *list[NAME_COUNT + 1];
  for (uint32_t left = pick(call, 4); left--;)
    call->names |= BIT(pick(call, NAME_COUNT));
  size_t count = list_names(call, list);
  list[count] = pick_illegal_name(call);
  count += list[count] != NULL;
  refuse_if(call, !count, PLENUM_NAME_SET_WAS_EMPTY);
  call->code = NAMES_AS_A_SET;
  call->effect = reserve_all_or_none;
  succeeded(call, federate_reserve_names(call->federate, list, count));
}

bits reserved_names(const struct actor *actor) {
  bits reserved = 0;
  for (unsigned index = 0; index < NAME_COUNT; index++)
    if (name_at(actor, index)->reserver == actor)
      reserved |= BIT(index);
  return reserved;
}

static void release(struct actor *actor, bits released) {
  EACH_BIT (index, released)
    name_at(actor, index)->reserver = NULL;
}

static void release_as_asked(struct call *call) {
  release(call->actor, call->names);
}

static void release_names(struct call *call) {
  const char *list[NAME_COUNT];
  bits reserved = reserved_names(call->actor);
  call->names = chance(call, 8) ? BIT(pick(call, NAME_COUNT)) : pick_subset(call, reserved);
  refuse_if(call, call->names & ~reserved, PLENUM_OBJECT_INSTANCE_NAME_NOT_RESERVED);
  call->effect = release_as_asked;
  succeeded(call, federate_release_names(call->federate, list, list_names(call, list)));
}

static void release_all(struct actor *actor, plenum_resign_action action) {
  (void)action;
  release(actor, reserved_names(actor));
}

static bool take_answer(struct actor *actor, struct news *news) {
  (void)actor;
  if (news->code != NAMES_AS_A_SET)
    news->kind = news->type == MESSAGE_NAMES_RESERVED ? PLENUM_EVENT_NAME_RESERVED
                                                      : PLENUM_EVENT_NAME_REFUSED;
  return true;
}

static const struct move moves[] = {
    {"reserve a name", reserve_name, 10, MEMBERS, REFUSALS(PLENUM_ILLEGAL_NAME)},
    {"reserve names", reserve_names, 4, MEMBERS,
     REFUSALS(PLENUM_ILLEGAL_NAME, PLENUM_NAME_SET_WAS_EMPTY)},
    {"release names", release_names, 8, MEMBERS,
     REFUSALS(PLENUM_OBJECT_INSTANCE_NAME_NOT_RESERVED)},
    {0}};

static const struct message_rule rules[] = {
    {MESSAGE_NAMES_RESERVED, PLENUM_EVENT_NAMES_RESERVED, .take = take_answer},
    {MESSAGE_NAMES_REFUSED, PLENUM_EVENT_NAMES_REFUSED, .take = take_answer},
    {0}};

const struct service_group naming_group = {.moves = moves, .rules = rules, .on_leave = release_all};
