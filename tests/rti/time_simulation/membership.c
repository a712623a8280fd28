/* Joining, resigning and being lost; and what the roster says about time. */
#include <jansson.h>

#include "base/text.h"
#include "rti/time_simulation/simulation.h"

static void must(const struct actor *actor, plenum_status status) {
  require(actor, status == PLENUM_OK, "%s", plenum_last_error());
}

static bool has_messages_queued(struct model *model, unsigned sender) {
  EACH_MEMBER (member, model)
    ARRAY_EACH (message, &member->queue)
      if (message->sender == sender)
        return true;
  return false;
}

static void declare_everything(struct actor *actor) {
  struct federate *federate = actor->federate;
  struct schema *schema = &actor->simulation->schema;
  if (!schema->class)
    *schema = read_schema(federate);
  must(actor, federate_set_resign_directive(federate, PLENUM_CANCEL_THEN_DELETE_THEN_DIVEST));
  must(actor, federate_publish(federate, schema->class, schema->attributes, ATTRIBUTE_COUNT));
  must(actor, federate_subscribe(federate, schema->class, schema->attributes, ATTRIBUTE_COUNT, true,
                                 NULL));
  must(actor, federate_publish_interaction(federate, schema->interaction));
  must(actor, federate_subscribe_interaction(federate, schema->interaction, true));
}

/* No order is promised between the messages of two federates that had the same name. */
static void join(struct actor *actor) {
  struct model *model = &actor->simulation->model;
  if (has_messages_queued(model, actor->index))
    return;
  plenum_status status =
      connection_join(actor->connection, FEDERATION, actor_names[actor->index], NULL, 0);
  if (!check_outcome(actor, status, refusal_while_saving(model)))
    return;
  must(actor, federate_self(actor->federate, &actor->view.handle));
  actor->member->handle = actor->view.handle;
  actor->member->listens = actor->view.listens = true;
  declare_everything(actor);
  ARRAY_EACH (introduction, &actor->view.arrived)
    require(actor, model->world.objects[introduction->object] == ALIVE,
            "it is to discover an object that has been deleted");
}

static void forget(struct actor *actor) {
  connection_hang_up(actor->connection);
  federate_reset(actor->federate);
  free_view(&actor->view);
  actor->posted.count = actor->simulation->model.owed[actor->index].count = 0;
  actor->save_stage = actor->restore_stage = PLENUM_STAGE_IDLE;
}

static void resign(struct actor *actor) {
  if (!one_in(&actor->simulation->dice, 2))
    return;
  struct model *model = bring_up_to_date(actor);
  model_leave(model, actor->member);
  actor->connection->owner = NULL;
  check_outcome(actor, federate_resign(actor->federate, PLENUM_CANCEL_THEN_DELETE_THEN_DIVEST),
                PLENUM_OK);
  actor->connection->owner = actor;
  forget(actor);
}

/* Whatever it has on its way is lost with it. */
static void get_lost(struct actor *actor) {
  if (!one_in(&actor->simulation->dice, 2))
    return;
  model_leave(&actor->simulation->model, actor->member);
  forget(actor);
  actor->simulation->current->statuses[PLENUM_OK]++;
  trace(actor, "is lost");
}

const struct move membership_moves[] = {
    {"join", join, 30, OUTSIDERS, {PLENUM_SAVE_IN_PROGRESS, PLENUM_RESTORE_IN_PROGRESS}},
    {"resign", resign, 1, MEMBERS, {0}},
    {"get lost", get_lost, 1, MEMBERS, {0}},
    {0}};

static struct actor *actor_named(struct simulation *simulation, const json_t *name) {
  EACH_ACTOR (actor, simulation)
    if (text_equal(actor_names[actor->index], json_string_value(name)))
      return actor;
  report_failure(simulation->actors, "the roster has a stranger");
}

static unsigned blockers_of(struct model *model, const struct member *member) {
  unsigned blockers = 0;
  if (member->is_ready_to_save || !(member->clock.advance || member->clock.awaits_constraint))
    return 0;
  EACH_MEMBER (other, model)
    if (other != member && is_earlier(standing_promise(other), next_need(model, member)))
      blockers |= 1U << index_of(model, other);
  return blockers;
}

static void check_timing(struct actor *actor, const json_t *timing) {
  const struct member *member = actor->member;
  const json_t *names = json_object_get(timing, "waiting_for");
  unsigned named = 0;
  for (size_t i = 0; i < json_array_size(names); i++)
    named |= 1U << actor_named(actor->simulation, json_array_get(names, i))->index;
  require(actor, named == blockers_of(&actor->simulation->model, member) && (named || !names),
          "the roster names the wrong blockers");
  count_occasion(actor, BLOCKER_NAMED, named);
  require(actor,
          json_number_value(json_object_get(timing, "now")) == member->clock.now &&
              (size_t)json_integer_value(json_object_get(timing, "queued")) ==
                  member->queue.count &&
              json_is_true(json_object_get(timing, "waiting_to_save")) == member->is_ready_to_save,
          "the roster has the wrong time, queue or readiness");
}

void check_roster(struct simulation *simulation) {
  char *text = NULL;
  must(simulation->actors,
       federate_describe_federation(network_visit(simulation->network, FEDERATION), 0, &text));
  json_t *roster = json_loads(text, 0, NULL);
  const json_t *federates = json_object_get(roster, "federates");
  require(simulation->actors, json_array_size(federates) == count_members(&simulation->model.world),
          "the roster has the wrong number of federates");
  for (size_t i = 0; i < json_array_size(federates); i++) {
    const json_t *federate = json_array_get(federates, i);
    check_timing(actor_named(simulation, json_object_get(federate, "name")),
                 json_object_get(federate, "time"));
  }
  json_decref(roster);
  free(text);
}
