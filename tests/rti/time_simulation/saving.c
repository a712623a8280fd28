/* The moves of saving and restoring. The model's state is copied when a save completes, and copied
 * back by a restore, so whatever the RTI forgets shows in the steps that follow. */
#include "rti/time_simulation/simulation.h"

#define LABEL "latest"

bool is_of_saving(enum message_type type) {
  return type >= MESSAGE_SAVE_INITIATED && type <= MESSAGE_RESTORE_STATUS;
}

plenum_status refusal_while_saving(const struct model *model) {
  return model->save.number      ? PLENUM_SAVE_IN_PROGRESS
         : model->restore.number ? PLENUM_RESTORE_IN_PROGRESS
                                 : PLENUM_OK;
}

void free_view(struct view *view) {
  array_free(&view->held);
  array_free(&view->arrived);
  *view = (struct view){0};
}

static void copy_view(struct view *copy, const struct view *view) {
  free_view(copy);
  *copy = *view;
  copy->held = copy->arrived = (notice_list){0};
  append_notices(&copy->held, &view->held);
  ARRAY_EACH (notice, &view->arrived)
    if (!is_of_saving(notice->type))
      array_push(&copy->arrived, *notice);
}

void restore_view(struct actor *actor, size_t place) {
  notice_list arrived = actor->view.arrived;
  actor->view.arrived = (notice_list){0};
  copy_view(&actor->view, &actor->saved_view);
  for (size_t i = place; i < arrived.count; i++)
    array_push(&actor->view.arrived, arrived.items[i]);
  array_free(&arrived);
  count_occasion(actor, QUEUE_RESTORED,
                 actor->simulation->saved_world.members[actor->index].queue.count);
}

void note_snapshot(struct simulation *simulation, uint64_t attempt) {
  struct model *model = &simulation->model;
  if (attempt != model->save.number || --simulation->snapshots_awaited)
    return;
  copy_world(&simulation->saved_world, &model->world);
  EACH_ACTOR (actor, simulation)
    copy_view(&actor->saved_view, &actor->view);
  model_end_save(model, false);
}

static plenum_status refusal_of_save_time(struct model *model, const struct member *asker,
                                          double time) {
  if (time < asker->clock.now)
    return PLENUM_LOGICAL_TIME_ALREADY_PASSED;
  EACH_MEMBER (member, model)
    if (member->clock.is_constrained && member->clock.assured.time > time)
      return PLENUM_FEDERATE_UNABLE_TO_USE_TIME;
  return PLENUM_OK;
}

static void request_save(struct actor *actor) {
  struct model *model = bring_up_to_date(actor);
  struct attempt save = {.is_requested = true, .has_time = !one_in(&actor->simulation->dice, 4)};
  save.time = save.has_time ? fabs(pick_time_near(actor, actor->view.clock.now)) : 0;
  trace(actor, "time %g", save.time);
  plenum_status expected = refusal_while_saving(model);
  if (expected == PLENUM_OK && save.has_time)
    expected = refusal_of_save_time(model, actor->member, save.time);
  if (expected == PLENUM_OK)
    replace_save(model, save);
  plenum_time time = time_for(actor, save.time);
  check_outcome(actor, federate_request_save(actor->federate, LABEL, save.has_time ? &time : NULL),
                expected);
}

static bool has_the_same_members(const struct world *a, const struct world *b) {
  for (unsigned i = 0; i < MAX_ACTORS; i++)
    if (!a->members[i].handle != !b->members[i].handle)
      return false;
  return true;
}

static void request_restore(struct actor *actor) {
  struct model *model = bring_up_to_date(actor);
  const struct world *saved = &actor->simulation->saved_world;
  unsigned count = count_members(&model->world);
  bool fits = count == count_members(saved);
  if (fits && !has_the_same_members(&model->world, saved))
    return;
  plenum_status expected = refusal_while_saving(model);
  if (expected == PLENUM_OK)
    owe(model, actor->member, (struct notice){MESSAGE_RESTORE_ANSWER, .has_failed = !fits});
  if (expected == PLENUM_OK && fits) {
    model->restore = (struct attempt){.number = ++model->last_attempt, .awaited = count};
    owe_everyone(model, (struct notice){.type = MESSAGE_RESTORE_BEGUN});
    owe_everyone(model,
                 (struct notice){MESSAGE_RESTORE_INITIATED, .serial = model->restore.number});
  }
  check_outcome(actor, federate_request_restore(actor->federate, LABEL), expected);
}

/* Returns whether it was the last to finish an attempt that is still under way. */
static bool finishes(const struct actor *actor, struct attempt *attempt, bool successfully) {
  if (attempt->number != actor->attempt)
    return false;
  attempt->has_failed |= !successfully;
  return --attempt->awaited == 0;
}

static void finish_save(struct actor *actor, bool successfully) {
  struct model *model = bring_up_to_date(actor);
  if (finishes(actor, &model->save, successfully)) {
    actor->simulation->snapshots_awaited = count_members(&model->world);
    if (model->save.has_failed)
      model_end_save(model, true);
  }
  actor->save_stage = PLENUM_STAGE_WAITING;
  check_outcome(actor, federate_finish_save(actor->federate, successfully), PLENUM_OK);
}

static void finish_restore(struct actor *actor, bool successfully) {
  struct model *model = bring_up_to_date(actor);
  if (finishes(actor, &model->restore, successfully))
    model_end_restore(model, model->restore.has_failed ? NULL : &actor->simulation->saved_world);
  actor->restore_stage = PLENUM_STAGE_WAITING;
  check_outcome(actor, federate_finish_restore(actor->federate, successfully), PLENUM_OK);
}

static void do_its_part(struct actor *actor) {
  bool succeeds = !one_in(&actor->simulation->dice, 20);
  if (actor->save_stage == PLENUM_STAGE_INSTRUCTED) {
    actor->save_stage = PLENUM_STAGE_WORKING;
    check_outcome(actor, federate_begin_save(actor->federate), PLENUM_OK);
  } else if (actor->save_stage == PLENUM_STAGE_WORKING) {
    finish_save(actor, succeeds);
  } else if (actor->restore_stage == PLENUM_STAGE_WORKING) {
    finish_restore(actor, succeeds);
  }
}

/* clang-format off */
const struct move saving_moves[] = {
    {"request save", request_save, 2, RUNNING,
     {PLENUM_SAVE_IN_PROGRESS, PLENUM_RESTORE_IN_PROGRESS, PLENUM_LOGICAL_TIME_ALREADY_PASSED,
      PLENUM_FEDERATE_UNABLE_TO_USE_TIME}},
    {"request restore", request_restore, 1, RUNNING,
     {PLENUM_SAVE_IN_PROGRESS, PLENUM_RESTORE_IN_PROGRESS}},
    {"save or restore", do_its_part, 80, MEMBERS, {0}},
    {0}};
/* clang-format on */
