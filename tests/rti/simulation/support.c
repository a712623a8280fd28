/* The resign directive, and looking up federates and objects. */
#include "base/text.h"
#include "rti/simulation/simulation.h"

static void adopt_directive(struct call *call) {
  call->actor->joined.directive = call->code;
}

static void set_directive(struct call *call) {
  pick_resign_action(call);
  call->effect = adopt_directive;
  succeeded(call, federate_set_resign_directive(call->federate, call->code));
}

static void ask_about_self(struct call *call) {
  plenum_resign_action directive = 0;
  plenum_federate self = 0;
  succeeded(call, federate_get_resign_directive(call->federate, &directive));
  succeeded(call, federate_self(call->federate, &self));
  require(call->simulation,
          directive == call->actor->joined.directive && self == call->actor->joined.handle,
          "the federate is wrong about its directive or its handle");
}

static void find_federate(struct call *call) {
  const char *name = names[pick(call, NAME_COUNT)];
  plenum_federate expected = 0, found = 0;
  EACH_MEMBER (member, call->simulation)
    if (text_equal(member->joined.name, name))
      expected = member->joined.handle;
  refuse_if(call, !expected, PLENUM_NAME_NOT_FOUND);
  call->effect = change_nothing;
  if (succeeded(call, federate_find_federate(call->federate, name, &found)))
    require(call->simulation, found == expected, "\"%s\" is %u, not %u", name, expected, found);
}

static void name_federate(struct call *call) {
  const struct actor *member = NULL;
  plenum_federate handle = pick_federate(call, &member);
  char *name = NULL;
  refuse_if(call, !member && !call->refusal_count, PLENUM_FEDERATE_HANDLE_NOT_KNOWN);
  call->effect = change_nothing;
  if (succeeded(call, federate_federate_name(call->federate, handle, &name)))
    require(call->simulation, member && text_equal(name, member->joined.name), "%u is not \"%s\"",
            handle, name);
  free(name);
}

static void ask_known_class(struct call *call) {
  plenum_object_class class = 0;
  pick_object(call, known_attributes);
  if (succeeded(call, federate_known_class(call->federate, object_handle(call), &class)))
    require(call->simulation, class == class_handle(call, OBJECT_CLASSES),
            "the object is known as another class");
}

static void name_object(struct call *call) {
  char *name = NULL;
  plenum_object found = 0;
  pick_object(call, known_attributes);
  if (!succeeded(call, federate_object_name(call->federate, object_handle(call), &name)))
    return;
  const struct model_object *object = call->object;
  if (object->name == NO_NAME)
    require(call->simulation,
            federate_find_object(call->federate, name, &found) == PLENUM_OK &&
                found == object->handle,
            "the automatic name \"%s\" does not lead back to its object", name);
  else
    require(call->simulation, text_equal(name, names[object->name]), "it is not named \"%s\"",
            name);
  free(name);
}

static void find_object(struct call *call) {
  unsigned name = pick(call, NAME_COUNT);
  plenum_object found = 0;
  call->names = BIT(name);
  call->object = call->actor->joined.bearers[name];
  refuse_if(call, !caller_view(call)->is_known, PLENUM_OBJECT_INSTANCE_NOT_KNOWN);
  if (succeeded(call, federate_find_object(call->federate, names[name], &found)))
    require(call->simulation, found == object_handle(call), "it found object %ju",
            (uintmax_t)found);
}

static const struct move moves[] = {
    {"set the directive", set_directive, 3, ALL_MEMBERS, REFUSALS(PLENUM_INVALID_RESIGN_ACTION)},
    {"ask about itself", ask_about_self, 1, MEMBERS, {0}},
    {"find a federate", find_federate, 1, MEMBERS, REFUSALS(PLENUM_NAME_NOT_FOUND)},
    {"name a federate", name_federate, 2, MEMBERS,
     REFUSALS(PLENUM_INVALID_FEDERATE_HANDLE, PLENUM_FEDERATE_HANDLE_NOT_KNOWN)},
    {"ask the known class", ask_known_class, 2, MEMBERS,
     REFUSALS(PLENUM_OBJECT_INSTANCE_NOT_KNOWN)},
    {"name an object", name_object, 2, MEMBERS, REFUSALS(PLENUM_OBJECT_INSTANCE_NOT_KNOWN)},
    {"find an object", find_object, 8, MEMBERS, REFUSALS(PLENUM_OBJECT_INSTANCE_NOT_KNOWN)},
    {0}};

const struct service_group support_group = {.moves = moves};
