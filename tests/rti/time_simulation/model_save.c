/* The model's rules for when saves and restores start and end. */
#include "rti/time_simulation/model.h"

unsigned count_members(const struct world *world) {
  unsigned count = 0;
  for (unsigned i = 0; i < MAX_ACTORS; i++)
    count += world->members[i].handle != 0;
  return count;
}

void owe_everyone(struct model *model, struct notice notice) {
  EACH_MEMBER (member, model)
    owe(model, member, notice);
}

void start_save_if_ready(struct model *model) {
  struct attempt *save = &model->save;
  if (!save->is_requested || save->number || model->restore.number)
    return;
  EACH_MEMBER (member, model)
    if (save->has_time && member->clock.is_constrained && !member->is_ready_to_save)
      return;
  save->number = ++model->last_attempt;
  save->awaited = count_members(&model->world);
  owe_everyone(model, (struct notice){MESSAGE_SAVE_INITIATED, .has_time = save->has_time,
                                      .time = save->time, .serial = save->number});
  if (!save->awaited)
    *save = (struct attempt){0};
}

void replace_save(struct model *model, struct attempt save) {
  model->save = save;
  EACH_MEMBER (member, model)
    member->is_ready_to_save = false;
  model_settle(model);
}

void model_end_save(struct model *model, bool has_failed) {
  owe_everyone(model, (struct notice){MESSAGE_SAVE_ENDED, .has_failed = has_failed});
  replace_save(model, (struct attempt){0});
}

/* `saved` is NULL if it failed. */
void model_end_restore(struct model *model, const struct world *saved) {
  owe_everyone(model, (struct notice){MESSAGE_RESTORE_ENDED, .has_failed = !saved});
  model->restore = (struct attempt){0};
  if (!saved) {
    model_settle(model);
    return;
  }
  copy_world(&model->world, saved);
  replace_save(model, (struct attempt){0});
}

void append_notices(notice_list *list, const notice_list *more) {
  ARRAY_EACH (notice, more)
    array_push(list, *notice);
}

void free_world(struct world *world) {
  for (unsigned i = 0; i < MAX_ACTORS; i++) {
    array_free(&world->members[i].queue);
    array_free(&world->members[i].retractable);
  }
}

void copy_world(struct world *copy, const struct world *world) {
  free_world(copy);
  *copy = *world;
  for (unsigned i = 0; i < MAX_ACTORS; i++) {
    struct member *member = &copy->members[i];
    member->queue = member->retractable = (notice_list){0};
    append_notices(&member->queue, &world->members[i].queue);
    append_notices(&member->retractable, &world->members[i].retractable);
  }
}
