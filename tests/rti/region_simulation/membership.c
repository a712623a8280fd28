/* Joining and leaving, saving and restoring. */
#include "rti/region_simulation/world.h"

#define LABEL "checkpoint"

/* All are of one type, and each has a name that none has had. */
static void join(const struct turn *turn) {
  char *name = format_text("player-%u", ++turn->world->last_name);
  succeeded(turn, connection_join(turn->world->connections[turn->who], FEDERATION, name, NULL, 0));
  free(name);
  *turn->player = (struct model_player){0};
  federate_self(turn->federate, &turn->player->handle);
}

void open_federation(struct world *world) {
  plenum_module module = regional_module();
  require(world,
          federate_create_federation(network_visit(world->network, FEDERATION), &module, 1, NULL,
                                     NULL) == PLENUM_OK,
          "%s", plenum_last_error());
  EACH_BELOW (who, PLAYERS) {
    struct turn turn = turn_of(world, who);
    join(&turn);
  }
  learn_handles(world, federate_fom(world->connections[0]->federate));
}

void rejoin(const struct turn *turn) {
  struct world *world = turn->world;
  succeeded(turn, federate_resign(turn->federate, PLENUM_CANCEL_THEN_DELETE_THEN_DIVEST));
  EACH_BELOW (index, OBJECTS) {
    struct model_object *object = &world->model.objects[index];
    if (held_by(object, turn->who) & BIT(PRIVILEGE))
      end_object(world, object, turn->who);
    let_go(&world->model, turn->who, object, held_by(object, turn->who));
    object->views[turn->who] = (struct model_view){0};
  }
  join(turn);
}

static plenum_status save_own_state(struct federate *federate, bool successfully) {
  TRY(federate_begin_save(federate));
  return federate_finish_save(federate, successfully);
}

static void see_it_through(struct world *world, plenum_status (*finish)(struct federate *, bool),
                           plenum_event_kind outcome) {
  uint64_t before = world->tally->events[outcome];
  drain(world);
  EACH_BELOW (who, PLAYERS) {
    struct turn turn = turn_of(world, who);
    succeeded(&turn, finish(turn.federate, true));
  }
  drain(world);
  require(world, world->tally->events[outcome] == before + PLAYERS, "not everyone had %s",
          plenum_event_name(outcome));
}

void save(const struct turn *turn) {
  succeeded(turn, federate_request_save(turn->federate, LABEL, NULL));
  see_it_through(turn->world, save_own_state, PLENUM_EVENT_SAVED);
  turn->world->saved = turn->world->model;
  turn->world->has_saved = true;
}

/* Newcomers take the saved places in the order of their handles. */
static void seat_newcomers(struct world *world) {
  struct connection *in_order[PLAYERS];
  memcpy(in_order, world->connections, sizeof in_order);
  EACH_BELOW (who, PLAYERS) {
    unsigned rank = 0;
    EACH_BELOW (other, PLAYERS)
      rank += world->saved.players[other].handle < world->saved.players[who].handle;
    world->connections[who] = in_order[rank];
  }
}

/* As if the server had been restarted. */
static void start_afresh(struct world *world) {
  EACH_BELOW (who, PLAYERS) {
    connection_hang_up(world->connections[who]);
    federate_reset(world->connections[who]->federate);
  }
  require(world,
          federate_destroy_federation(network_visit(world->network, FEDERATION)) == PLENUM_OK, "%s",
          plenum_last_error());
  world->sent.count = 0;
  world->model = (struct model){0};
  open_federation(world);
  seat_newcomers(world);
}

static bool has_the_same_players(const struct world *world) {
  EACH_BELOW (who, PLAYERS)
    if (world->model.players[who].handle != world->saved.players[who].handle)
      return false;
  return true;
}

void restore(const struct turn *turn) {
  struct world *world = turn->world;
  if (!world->has_saved)
    return;
  if (!has_the_same_players(world))
    start_afresh(world);
  succeeded(turn, federate_request_restore(turn->federate, LABEL));
  see_it_through(world, federate_finish_restore, PLENUM_EVENT_RESTORED);
  world->model = world->saved;
  /* The clock of the rates is the server's, and is no part of a save. */
  EACH_BELOW (index, OBJECTS)
    EACH_BELOW (who, PLAYERS)
      EACH_BELOW (attribute, ATTRIBUTES)
        world->model.objects[index].views[who].parts[attribute].due = 0;
}
