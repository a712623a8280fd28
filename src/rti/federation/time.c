/* The time management services. Each changes a member's clock, and then sees who can advance. */
#include "rti/federation/services.h"

static plenum_status settle(struct member *member) {
  reschedule(member);
  grant_what_is_due(member->federation);
  return PLENUM_OK;
}

static plenum_status read_time(const struct request *request, time_value *value) {
  return time_from_field(request->federation->time_type, request->message->time, value);
}

/* Its own counts too: what it sends can wake another, whose answer comes back to it. */
static time_edge latest_assurance(const struct member *member) {
  time_edge latest = 0;
  ARRAY_EACH (delegate, &member->federation->root.delegates) {
    const struct member *other = member_of(delegate->attendee);
    if (other->timing.clock.is_constrained && other->timing.assured > latest)
      latest = other->timing.assured;
  }
  return latest;
}

static void deliver_up_to(struct member *member, time_value time) {
  for (time_value next = 0; next_timestamp(member, &next) && next <= time;)
    deliver_next(member);
}

/* A federate that is behind jumps to where the constrained ones are. Every other regulating
 * federate has promised that much already, so it never has to wait. */
plenum_status on_enable_regulation(const struct request *request) {
  struct member *member = request->member;
  struct logical_clock *clock = &member->timing.clock;
  time_value lookahead = 0;
  TRY(read_time(request, &lookahead));
  TRY(check_may_regulate(clock));
  time_edge assured = latest_assurance(member);
  clock->promised = 0;
  clock_set_lookahead(clock, lookahead);
  if (clock->promised < assured) {
    clock->now = time_of_edge(assured);
    clock->promised = assured;
    clock_set_lookahead(clock, lookahead);
    deliver_up_to(member, clock->now);
    if (member->timing.assured < edge_before(clock->now))
      member->timing.assured = edge_before(clock->now);
  }
  clock->is_regulating = true;
  tell(request->guest, &(struct message){.type = MESSAGE_REGULATION_ENABLED,
                                         .time = time_to_field(clock->now),
                                         .count = clock->promised});
  return settle(member);
}

plenum_status on_disable_regulation(const struct request *request) {
  struct member *member = request->member;
  TRY(check_regulating(&member->timing.clock));
  member->timing.clock.is_regulating = false;
  expire_records(member, NO_EDGE);
  return settle(member);
}

plenum_status on_enable_constraint(const struct request *request) {
  TRY(check_may_be_constrained(&request->member->timing.clock));
  request->member->timing.clock.awaits_constraint = true;
  return settle(request->member);
}

plenum_status on_disable_constraint(const struct request *request) {
  struct member *member = request->member;
  TRY(check_constrained(&member->timing.clock));
  member->timing.clock.is_constrained = false;
  member->timing.is_ready_to_save = false;
  deliver_up_to(member, UINT64_MAX);
  return settle(member);
}

plenum_status on_modify_lookahead(const struct request *request) {
  struct logical_clock *clock = &request->member->timing.clock;
  time_value lookahead = 0;
  TRY(read_time(request, &lookahead));
  TRY(check_may_modify_lookahead(clock));
  clock_set_lookahead(clock, lookahead);
  expire_records(request->member, clock->promised);
  return settle(request->member);
}

plenum_status on_advance(const struct request *request) {
  struct logical_clock *clock = &request->member->timing.clock;
  uint32_t advance = request->message->code;
  time_value time = 0;
  if (advance == NOT_ADVANCING || advance > FLUSH_QUEUE)
    return malformed(request);
  TRY(read_time(request, &time));
  TRY(check_may_advance(clock, time));
  clock->advance = advance;
  clock->requested = time;
  return settle(request->member);
}

void time_bounds(const struct member *member, uint64_t *galt, uint64_t *lits) {
  time_edge available = 0;
  time_value next = 0;
  *galt = *lits =
      greatest_available_time(member, &available) ? time_to_field(time_of_edge(available)) : 0;
  if (next_timestamp(member, &next) && (!*lits || time_to_field(next) < *lits))
    *lits = time_to_field(next);
}

plenum_status on_query_time(const struct request *request) {
  time_bounds(request->member, &request->reply->time, &request->reply->count);
  return PLENUM_OK;
}

/* What it has sent stays on its way. It has no guest any more, so delivering only empties its
 * queue. */
void leave_time_management(struct member *member) {
  struct timing *timing = &member->timing;
  timing->clock = (struct logical_clock){.type = timing->clock.type};
  reschedule(member);
  deliver_up_to(member, UINT64_MAX);
  expire_records(member, NO_EDGE);
  array_free(&timing->queue);
  array_free(&timing->retractable);
  id_map_free(&timing->retractable_by_serial);
  grant_what_is_due(member->federation);
}
