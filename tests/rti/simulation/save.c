/* Saving and restoring: who is told what, and how far each federate has come. */
#include "rti/records.h"
#include "rti/simulation/simulation.h"

/* With few labels, most requests to restore find a save. */
enum { RARE_LABEL_ODDS = 8 };

static struct model_attempt *attempt_of(const struct actor *actor) {
  return &actor->simulation->federation.attempt;
}

static bool is_at(const struct actor *actor, enum attempt_kind kind, plenum_stage stage) {
  return actor->joined.part.kind == kind && actor->joined.part.stage == stage;
}

void check_pause(const struct actor *actor) {
  const struct federate *federate = actor->connection->federate;
  enum attempt_kind kind = actor->joined.part.kind;
  require(actor->simulation,
          federate_check_not_saving(federate) ==
                  (kind == SAVING ? PLENUM_SAVE_IN_PROGRESS : PLENUM_OK) &&
              federate_check_not_restoring(federate) ==
                  (kind == RESTORING ? PLENUM_RESTORE_IN_PROGRESS : PLENUM_OK),
          "%u is wrong about whether it is saving or restoring", actor->index);
}

bool refuse_during_attempt(struct call *call) {
  enum attempt_kind kind = attempt_of(call->actor)->kind;
  return refuse_if(call, kind,
                   kind == SAVING ? PLENUM_SAVE_IN_PROGRESS : PLENUM_RESTORE_IN_PROGRESS);
}

static void tell_all(struct simulation *simulation, struct news news) {
  EACH_MEMBER (member, simulation)
    foretell(member, news);
}

static void begin_attempt(struct call *call, enum attempt_kind kind, plenum_stage stage) {
  struct model_attempt *attempt = attempt_of(call->actor);
  *attempt =
      (struct model_attempt){.kind = kind, .number = attempt->number + 1, .label = call->code};
  EACH_MEMBER (member, call->simulation)
    attempt->stages[member->index] = stage;
}

static void end_attempt(struct simulation *simulation, plenum_reason reason) {
  struct model_attempt *attempt = &simulation->federation.attempt;
  EACH_MEMBER (member, simulation)
    foretell(member,
             (struct news){attempt->kind == SAVING ? MESSAGE_SAVE_ENDED : MESSAGE_RESTORE_ENDED,
                           .code = reason,
                           .federate =
                               attempt->kind == RESTORING && !reason ? member->joined.handle : 0});
  *attempt = (struct model_attempt){.number = attempt->number};
}

static const char *pick_label(struct call *call) {
  call->code = chance(call, RARE_LABEL_ODDS) ? pick(call, NAME_COUNT) : 0;
  call->names = BIT(call->code);
  return names[call->code];
}

static void initiate_save(struct call *call) {
  if (refuse_during_attempt(call))
    return;
  call->simulation->network->is_storage_full = chance(call, 10);
  begin_attempt(call, SAVING, PLENUM_STAGE_INSTRUCTED);
  tell_all(call->simulation, (struct news){MESSAGE_SAVE_INITIATED, .names = call->names,
                                           .tag = attempt_of(call->actor)->number});
}

static void request_save(struct call *call) {
  call->effect = initiate_save;
  succeeded(call, federate_request_save(call->federate, pick_label(call), NULL));
}

/* An actor's type is its own, so a save suits only the actors that made it, under any names. */
static void initiate_restore(struct call *call) {
  if (refuse_during_attempt(call))
    return;
  const struct keepsake *kept = &call->simulation->federation.keepsakes[call->code];
  bool suits = true;
  EACH_ACTOR (actor, call->simulation)
    suits &= actor->joined.is_member == kept->memberships[actor->index].is_member;
  foretell(call->actor, (struct news){MESSAGE_RESTORE_ANSWER, .names = call->names,
                                      .code = suits ? 0 : PLENUM_REASON_RTI_UNABLE});
  if (!suits)
    return;
  begin_attempt(call, RESTORING, PLENUM_STAGE_WORKING);
  tell_all(call->simulation, (struct news){.type = MESSAGE_RESTORE_BEGUN});
  EACH_MEMBER (member, call->simulation) {
    const struct actor_membership *saved = &kept->memberships[member->index];
    foretell(member, (struct news){MESSAGE_RESTORE_INITIATED, .names = call->names,
                                   .federate = saved->handle, .federates = digest_name(saved->name),
                                   .tag = attempt_of(member)->number});
  }
}

static void request_restore(struct call *call) {
  call->effect = initiate_restore;
  succeeded(call, federate_request_restore(call->federate, pick_label(call)));
}

/* Returns false if the attempt that the caller knows of has ended. */
static bool reach_stage(const struct call *call, plenum_stage stage) {
  struct model_attempt *attempt = attempt_of(call->actor);
  if (!attempt->kind || attempt->number != call->actor->joined.part.number)
    return false;
  attempt->stages[call->actor->index] = stage;
  return true;
}

static void note_begun(struct call *call) {
  reach_stage(call, PLENUM_STAGE_WORKING);
}

/* The call's code is whether it went well. */
static void note_finished(struct call *call) {
  struct simulation *simulation = call->simulation;
  struct model_attempt *attempt = attempt_of(call->actor);
  if (!reach_stage(call, PLENUM_STAGE_WAITING))
    return;
  attempt->has_failed |= !call->code;
  EACH_MEMBER (member, simulation)
    if (attempt->stages[member->index] != PLENUM_STAGE_WAITING)
      return;
  if (attempt->has_failed) {
    end_attempt(simulation, PLENUM_REASON_FEDERATE_REPORTED_FAILURE);
  } else if (attempt->kind == SAVING) {
    tell_all(simulation, (struct news){MESSAGE_SNAPSHOT_WANTED, .tag = attempt->number});
  } else {
    go_back_to(simulation, &simulation->federation.keepsakes[attempt->label]);
    tell_all(simulation, (struct news){MESSAGE_SNAPSHOT, .code = LAST_PART});
    tell_all(simulation, (struct news){.type = MESSAGE_SWITCHES});
    end_attempt(simulation, 0);
  }
}

void note_snapshot(struct actor *from, plenum_bytes frame) {
  struct simulation *simulation = from->simulation;
  struct model_attempt *attempt = attempt_of(from);
  struct message snapshot;
  if (!message_read(frame, &snapshot) || !attempt->kind || snapshot.serial != attempt->number)
    return;
  attempt->snapshots |= BIT(from->index);
  EACH_MEMBER (member, simulation)
    if (!(attempt->snapshots & BIT(member->index)))
      return;
  bool is_stored = !simulation->network->is_storage_full;
  if (is_stored)
    keep_model(simulation, &simulation->federation.keepsakes[attempt->label]);
  end_attempt(simulation, is_stored ? 0 : PLENUM_REASON_RTI_UNABLE);
}

static void begin_save(struct call *call) {
  refuse_if(call, !is_at(call->actor, SAVING, PLENUM_STAGE_INSTRUCTED), PLENUM_SAVE_NOT_INITIATED);
  call->effect = note_begun;
  if (succeeded(call, federate_begin_save(call->federate)))
    call->actor->joined.part.stage = PLENUM_STAGE_WORKING;
}

static void finish(struct call *call, enum attempt_kind kind) {
  refuse_if(call, !is_at(call->actor, kind, PLENUM_STAGE_WORKING),
            kind == SAVING ? PLENUM_FEDERATE_HAS_NOT_BEGUN_SAVE : PLENUM_RESTORE_NOT_REQUESTED);
  call->code = !chance(call, 30);
  call->effect = note_finished;
  if (succeeded(call, (kind == SAVING ? federate_finish_save
                                      : federate_finish_restore)(call->federate, call->code)))
    call->actor->joined.part.stage = PLENUM_STAGE_WAITING;
}

static void finish_save(struct call *call) {
  finish(call, SAVING);
}

static void finish_restore(struct call *call) {
  finish(call, RESTORING);
}

static void go_on(struct call *call) {
  if (is_at(call->actor, SAVING, PLENUM_STAGE_INSTRUCTED))
    begin_save(call);
  else if (call->actor->joined.part.stage == PLENUM_STAGE_WORKING)
    finish(call, call->actor->joined.part.kind);
}

/* Here and in a query, the call's code is the kind of attempt. */
static void abort_as_asked(struct call *call) {
  if (!refuse_if(call, attempt_of(call->actor)->kind != call->code,
                 call->code == SAVING ? PLENUM_SAVE_NOT_IN_PROGRESS
                                      : PLENUM_RESTORE_NOT_IN_PROGRESS))
    end_attempt(call->simulation, PLENUM_REASON_ABORTED);
}

static void abort_attempt(struct call *call) {
  call->code = chance(call, 2) ? SAVING : RESTORING;
  call->effect = abort_as_asked;
  succeeded(call,
            (call->code == SAVING ? federate_abort_save : federate_abort_restore)(call->federate));
}

static void report_status(struct call *call) {
  const struct model_attempt *attempt = attempt_of(call->actor);
  const struct keepsake *kept = &call->simulation->federation.keepsakes[attempt->label];
  struct news status = {.type =
                            call->code == SAVING ? MESSAGE_SAVE_STATUS : MESSAGE_RESTORE_STATUS};
  EACH_MEMBER (member, call->simulation) {
    plenum_progress progress = {.federate = member->joined.handle};
    if (attempt->kind == call->code)
      progress.stage = attempt->stages[member->index];
    if (attempt->kind == call->code && attempt->kind == RESTORING)
      progress.restored_as = kept->memberships[member->index].handle;
    status.federates += digest_progress(&progress);
  }
  foretell(call->actor, status);
}

static void query_status(struct call *call) {
  call->code = chance(call, 2) ? SAVING : RESTORING;
  call->effect = report_status;
  succeeded(call, (call->code == SAVING ? federate_query_save_status
                                        : federate_query_restore_status)(call->federate));
}

static void end_on_departure(struct actor *actor, plenum_resign_action action) {
  (void)action;
  if (attempt_of(actor)->kind)
    end_attempt(actor->simulation, PLENUM_REASON_FEDERATE_RESIGNED);
}

static bool take_instruction(struct actor *actor, struct news *news) {
  actor->joined.part = (struct part_in_attempt){
      news->type == MESSAGE_SAVE_INITIATED ? SAVING : RESTORING,
      news->type == MESSAGE_RESTORE_INITIATED ? PLENUM_STAGE_WORKING : PLENUM_STAGE_INSTRUCTED,
      news->tag};
  news->tag = 0;
  return true;
}

static bool take_answer(struct actor *actor, struct news *news) {
  (void)actor;
  if (news->code)
    news->kind = PLENUM_EVENT_RESTORE_REFUSED;
  return true;
}

static bool take_outcome(struct actor *actor, struct news *news) {
  if (news->code)
    news->kind =
        news->type == MESSAGE_SAVE_ENDED ? PLENUM_EVENT_NOT_SAVED : PLENUM_EVENT_NOT_RESTORED;
  if (news->kind == PLENUM_EVENT_RESTORED)
    bring_back_undelivered(actor);
  actor->joined.part = (struct part_in_attempt){0};
  news->federate = 0;
  return true;
}

#define DURING_AN_ATTEMPT PLENUM_SAVE_IN_PROGRESS, PLENUM_RESTORE_IN_PROGRESS

static const struct move moves[] = {
    {"request a save", request_save, 2, MEMBERS, REFUSALS(DURING_AN_ATTEMPT)},
    {"request a restore", request_restore, 2, MEMBERS, REFUSALS(DURING_AN_ATTEMPT)},
    {"go on saving or restoring", go_on, 200, PAUSED_MEMBERS, {0}},
    {"begin to save", begin_save, 1, ALL_MEMBERS, REFUSALS(PLENUM_SAVE_NOT_INITIATED)},
    {"finish saving", finish_save, 1, ALL_MEMBERS, REFUSALS(PLENUM_FEDERATE_HAS_NOT_BEGUN_SAVE)},
    {"finish restoring", finish_restore, 1, ALL_MEMBERS, REFUSALS(PLENUM_RESTORE_NOT_REQUESTED)},
    {"abort", abort_attempt, 1, ALL_MEMBERS,
     REFUSALS(PLENUM_SAVE_NOT_IN_PROGRESS, PLENUM_RESTORE_NOT_IN_PROGRESS)},
    {"query the status", query_status, 4, ALL_MEMBERS, {0}},
    {0}};

static const struct message_rule rules[] = {
    {MESSAGE_SAVE_INITIATED, PLENUM_EVENT_SAVE_INITIATED, .take = take_instruction,
     .is_given_in_a_pause = true},
    {MESSAGE_SAVE_ENDED, PLENUM_EVENT_SAVED, .take = take_outcome, .is_given_in_a_pause = true},
    {MESSAGE_SAVE_STATUS, PLENUM_EVENT_SAVE_STATUS, .is_given_in_a_pause = true},
    {MESSAGE_RESTORE_ANSWER, PLENUM_EVENT_RESTORE_ACCEPTED, .take = take_answer,
     .is_given_in_a_pause = true},
    {MESSAGE_RESTORE_BEGUN, PLENUM_EVENT_RESTORE_BEGUN, .take = take_instruction,
     .is_given_in_a_pause = true},
    {MESSAGE_RESTORE_INITIATED, PLENUM_EVENT_RESTORE_INITIATED, .take = take_instruction,
     .is_given_in_a_pause = true},
    {MESSAGE_RESTORE_ENDED, PLENUM_EVENT_RESTORED, .take = take_outcome,
     .is_given_in_a_pause = true},
    {MESSAGE_RESTORE_STATUS, PLENUM_EVENT_RESTORE_STATUS, .is_given_in_a_pause = true},
    {.type = MESSAGE_SNAPSHOT_WANTED},
    {.type = MESSAGE_SNAPSHOT},
    {.type = MESSAGE_SWITCHES},
    {0}};

const struct service_group save_group = {
    .moves = moves, .rules = rules, .on_leave = end_on_departure};
