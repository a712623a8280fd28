/* A copy of the model, taken when a save is stored, and going back to it.
 *
 * Every member is paused at both moments, so its view can change together with the facts. */
#include "rti/simulation/simulation.h"

void free_lines(struct model_object *object) {
  for (unsigned row = 0; row < MEMBER_ROWS; row++)
    array_free(&object->floors[row].line);
}

static void copy_object(struct model_object *copy, const struct model_object *original) {
  *copy = *original;
  for (unsigned row = 0; row < MEMBER_ROWS; row++) {
    memset(&copy->floors[row].line, 0, sizeof copy->floors[row].line);
    ARRAY_EACH (wish, &original->floors[row].line)
      array_push(&copy->floors[row].line, *wish);
  }
}

void free_keepsake(struct keepsake *kept) {
  ARRAY_EACH (object, &kept->objects)
    free_lines(object);
  array_free(&kept->objects);
  for (unsigned i = 0; i < MAX_ACTORS; i++)
    array_free(&kept->undelivered[i]);
  *kept = (struct keepsake){0};
}

void keep_model(struct simulation *simulation, struct keepsake *kept) {
  const struct model_federation *federation = &simulation->federation;
  free_keepsake(kept);
  memcpy(kept->names, federation->names, sizeof kept->names);
  memcpy(kept->points, federation->points, sizeof kept->points);
  ARRAY_EACH (object, &federation->objects) {
    struct model_object copy;
    copy_object(&copy, *object);
    array_push(&kept->objects, copy);
  }
  EACH_MEMBER (member, simulation) {
    kept->memberships[member->index] = member->joined;
    ARRAY_EACH (news, &member->arrived)
      if (waits_out_a_pause(member, news))
        array_push(&kept->undelivered[member->index], *news);
  }
}

/* Modules that have come since stay, and no handle is ever used again. */
static void take_saved_place(struct actor *actor, const struct keepsake *kept) {
  struct actor_membership present = actor->joined;
  actor->simulation->tally->restored_newcomers +=
      present.handle != kept->memberships[actor->index].handle;
  actor->joined = kept->memberships[actor->index];
  actor->joined.modules = present.modules;
  actor->joined.edition = present.edition;
  actor->joined.part = present.part;
  actor->undelivered.count = 0;
  ARRAY_EACH (news, &kept->undelivered[actor->index])
    array_push(&actor->undelivered, *news);
}

void go_back_to(struct simulation *simulation, const struct keepsake *kept) {
  struct model_federation *federation = &simulation->federation;
  memcpy(federation->names, kept->names, sizeof kept->names);
  memcpy(federation->points, kept->points, sizeof kept->points);
  ARRAY_EACH (object, &federation->objects)
    (*object)->state = OBJECT_GONE;
  federation->objects.count = 0;
  ARRAY_EACH (saved, &kept->objects) {
    struct model_object *object = id_map_get(&federation->all_objects, saved->handle);
    free_lines(object);
    copy_object(object, saved);
    array_push(&federation->objects, object);
  }
  EACH_MEMBER (member, simulation)
    take_saved_place(member, kept);
}

void bring_back_undelivered(struct actor *actor) {
  news_list *next = &actor->undelivered;
  actor->simulation->tally->restored_callbacks += next->count;
  for (size_t i = actor->passed_over; i < actor->arrived.count; i++)
    array_push(next, actor->arrived.items[i]);
  actor->arrived.count = 0;
  ARRAY_EACH (news, next)
    array_push(&actor->arrived, *news);
}
