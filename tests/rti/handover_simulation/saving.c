/* A save goes on among the other moves. The ledger is copied with it, so whatever a restore forgets
 * shows in the steps that follow. */
#include "rti/handover_simulation/world.h"

#define LABEL "latest"

void request_save(struct actor *actor, int64_t time) {
  plenum_time when = use_time(actor->world, time);
  network_settle(actor->world->network);
  trace(actor, "requests a save at %jd", (intmax_t)time);
  if (actor->world->is_saving)
    return;
  plenum_status status = federate_request_save(half_of(actor), LABEL, time ? &when : NULL);
  if (status != PLENUM_LOGICAL_TIME_ALREADY_PASSED)
    succeeds_unless(actor, status, PLENUM_FEDERATE_UNABLE_TO_USE_TIME);
}

/* Each connection goes to the actor whose place it takes. */
static void take_saved_places(struct world *world) {
  EACH_ACTOR (actor, world) {
    plenum_federate saved = world->saved.views[actor->index].handle;
    struct actor *other = actor;
    while (other->restored_as != saved)
      other++;
    count(world, RESTORED_AS_ANOTHER, saved && saved != other->view->handle);
    struct actor former = *actor;
    actor->connection = other->connection;
    other->connection = former.connection;
    other->restored_as = former.restored_as;
    actor->connection->owner = actor;
    actor->is_paused = saved;
  }
  world->ledger = world->saved;
  EACH_DEAL(deal, world)
  count(world, OPEN_DEAL_RESTORED, deal->is_open && !deal->is_off && !deal->has_moved);
}

void restore(struct actor *actor) {
  struct world *world = actor->world;
  drain(world);
  trace(actor, "requests a restore");
  EACH_ACTOR (any, world)
    any->restored_as = 0;
  must(actor, federate_request_restore(half_of(actor), LABEL));
  drain(world);
  if (!actor->restored_as)
    return; /* those who have joined are not as many of each type */
  struct federate *last = half_of(actor);
  EACH_ACTOR (other, world)
    if (other->restored_as && other != actor)
      must(other, federate_finish_restore(half_of(other), true));
  take_saved_places(world);
  must(actor, federate_finish_restore(last, true));
}
