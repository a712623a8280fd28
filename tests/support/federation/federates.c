#include "support/federation/federates.h"

#include <pthread.h>

#include "base/id_map.h"
#include "support/federation.h"

struct player {
  plenum_rti *rti; /* NULL once it is freed */
  bool is_immediate;
  struct transcript transcript;
};

/* For callbacks on other threads, which read what the main thread writes. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static ARRAY(struct player *) players;
static struct id_map names;

static struct player *player_of(const plenum_rti *rti) {
  struct player *found = NULL;
  pthread_mutex_lock(&lock);
  ARRAY_EACH (player, &players)
    if ((*player)->rti == rti)
      found = *player;
  pthread_mutex_unlock(&lock);
  if (!found)
    ck_abort_msg("that federate is not from new_federate");
  return found;
}

void free_federate(plenum_rti *rti) {
  struct player *player = player_of(rti);
  plenum_free(rti);
  pthread_mutex_lock(&lock);
  player->rti = NULL;
  pthread_mutex_unlock(&lock);
}

/* Everyone is silenced first, so that no callback outlives what the test gave it to work with. */
static void clear_players(void *unused) {
  (void)unused;
  ARRAY_EACH (player, &players)
    if ((*player)->rti)
      plenum_disable_callbacks((*player)->rti);
  ARRAY_EACH (player, &players)
    if ((*player)->rti)
      free_federate((*player)->rti);
  ARRAY_EACH (player, &players) {
    transcript_free(&(*player)->transcript);
    free(*player);
  }
  array_free(&players);
  ID_MAP_EACH (entry, &names)
    free(entry->value);
  id_map_free(&names);
}

plenum_rti *new_federate(void) {
  if (!players.count) {
    next_designator(); /* so that the server outlasts them */
    at_end(clear_players, NULL);
  }
  struct player *player = NEW(struct player);
  player->rti = plenum_new();
  pthread_mutex_lock(&lock);
  array_push(&players, player);
  pthread_mutex_unlock(&lock);
  return player->rti;
}

plenum_rti *connect_federate(plenum_rti *rti, const plenum_callbacks *callbacks,
                             const char *settings) {
  player_of(rti)->is_immediate = callbacks && callbacks->model == PLENUM_IMMEDIATE;
  assert_ok(plenum_connect(rti, kept_text("%s %s", next_designator(), settings ? settings : ""),
                           callbacks ? callbacks : PLENUM_CALLBACKS(.other = record)));
  return rti;
}

plenum_rti *join_as(plenum_rti *rti, const char *name) {
  plenum_federate self = 0;
  plenum_status status = plenum_join_with(rti, FEDERATION, name, NULL, NULL, 0, &self);
  if (status == PLENUM_FEDERATION_EXECUTION_DOES_NOT_EXIST) {
    assert_ok(plenum_create_federation_with(rti, FEDERATION, &test_fom, 1, NULL, NULL));
    status = plenum_join_with(rti, FEDERATION, name, NULL, NULL, 0, &self);
  }
  assert_ok(status);
  note_federate(name, self);
  return rti;
}

plenum_rti *join(const char *name) {
  return join_as(connected(), name);
}

void round_trip(plenum_rti *rti) {
  plenum_federate self = 0;
  char *name = NULL;
  if (plenum_self(rti, &self) == PLENUM_OK)
    assert_ok(plenum_federate_name(rti, self, &name));
  free(name);
}

void round_trip_all(void) {
  ARRAY_EACH (player, &players)
    if ((*player)->rti)
      round_trip((*player)->rti);
}

plenum_rti *any_member(void) {
  for (size_t i = players.count; i-- > 0;) {
    plenum_rti *rti = players.items[i]->rti;
    if (rti && plenum_self(rti, &(plenum_federate){0}) == PLENUM_OK)
      return rti;
  }
  ck_abort_msg("no federate has joined");
  return NULL;
}

void note_federate(const char *name, plenum_federate handle) {
  pthread_mutex_lock(&lock);
  free(id_map_get(&names, handle));
  id_map_put(&names, handle, copy_text(name));
  pthread_mutex_unlock(&lock);
}

const char *noted_name(plenum_federate handle) {
  pthread_mutex_lock(&lock);
  const char *name = id_map_get(&names, handle);
  pthread_mutex_unlock(&lock);
  return name;
}

struct transcript *transcript_of(const plenum_rti *rti) {
  return &player_of(rti)->transcript;
}

bool has_immediate_callbacks(const plenum_rti *rti) {
  return player_of(rti)->is_immediate;
}
