/* The attributes of HLAfederate. What the focus knows it gives at once, so that a federate that
 * hangs can be looked at. It asks the federate's half for the rest. */
#include "rti/federation/handover.h"
#include "rti/federation/management.h"

#define NANOSECONDS_PER_MILLISECOND UINT64_C(1000000)
#define NANOSECONDS_PER_SECOND UINT64_C(1000000000)

static attribute_bits bit_if(bool is_set, enum federate_attribute which) {
  return is_set ? ATTRIBUTE_BIT(which) : 0;
}

static void count_time_spent(struct member *member) {
  struct member_management *management = &member->management;
  uint64_t now = member->federation->focus->now;
  bool is_advancing = management->status & ATTRIBUTE_BIT(FEDERATE_timeManagerState);
  *(is_advancing ? &management->time_advancing : &management->time_granted) +=
      now - management->counted_until;
  management->counted_until = now;
}

void note_status(struct member *member) {
  const struct logical_clock *clock = &member->timing.clock;
  struct member_management *management = &member->management;
  attribute_bits status =
      bit_if(clock->is_constrained, FEDERATE_timeConstrained) |
      bit_if(clock->is_regulating, FEDERATE_timeRegulating) |
      bit_if(clock->advance, FEDERATE_timeManagerState) |
      bit_if(has_switch(member, PLENUM_CONVEY_REGIONS), FEDERATE_conveyRegionDesignatorSets) |
      bit_if(has_switch(member, PLENUM_CONVEY_PRODUCING_FEDERATE),
             FEDERATE_conveyProducingFederate);
  if (status == management->status)
    return;
  count_time_spent(member);
  if (management->object && member->guest)
    array_push(&member->federation->management.changes,
               (struct status_change){handle_of(member), status ^ management->status, status});
  management->status = status;
}

attribute_bits federate_attributes_that_are(enum update_type when) {
  attribute_bits found = 0;
  for (enum federate_attribute which = 0; which < FEDERATE_ATTRIBUTE_COUNT; which++)
    found |= bit_if(federate_attributes[which].when == when, which);
  return found;
}

static void write_time_spent(plenum_writer *writer, struct member *member, uint64_t *spent) {
  count_time_spent(member);
  write_number(writer, *spent / NANOSECONDS_PER_MILLISECOND);
  *spent %= NANOSECONDS_PER_MILLISECOND;
}

static void write_attribute(plenum_writer *writer, struct member *member,
                            enum federate_attribute which, attribute_bits status) {
  const struct logical_clock *clock = &member->timing.clock;
  uint64_t galt = 0, lits = 0;
  switch (which) {
  case FEDERATE_federateHandle:
    return write_handle(writer, handle_of(member));
  case FEDERATE_federateName:
    return write_text(writer, member->name);
  case FEDERATE_federateType:
    return write_text(writer, member->type);
  case FEDERATE_federateHost:
    return write_text(writer, member->guest->as.host);
  case FEDERATE_RTIversion:
    return write_text(writer, RTI_VERSION);
  case FEDERATE_FOMmoduleDesignatorList:
    write_number(writer, member->guest->modules.count);
    ARRAY_EACH (module, &member->guest->modules)
      write_text(writer, module->name);
    return;
  case FEDERATE_federateState:
    return write_number(writer, federate_state(member->federation));
  case FEDERATE_logicalTime:
    return write_time(writer, time_to_field(clock->now));
  case FEDERATE_lookahead:
    return write_time(writer, clock->is_regulating ? time_to_field(actual_lookahead(clock)) : 0);
  case FEDERATE_GALT:
  case FEDERATE_LITS:
    time_bounds(member, &galt, &lits);
    return write_time(writer, which == FEDERATE_GALT ? galt : lits);
  case FEDERATE_timeGrantedTime:
    return write_time_spent(writer, member, &member->management.time_granted);
  case FEDERATE_timeAdvancingTime:
    return write_time_spent(writer, member, &member->management.time_advancing);
  default:
    return write_number(writer, status >> which & 1);
  }
}

void provide_federate_values(struct member *member, attribute_bits wanted, attribute_bits status) {
  if (!member->management.object || !member->guest)
    return;
  struct report report = begin_report(member->federation->fom, OBJECT_CLASSES, FEDERATE_CLASS);
  struct buffer asked = {0};
  for (enum federate_attribute which = 0; which < FEDERATE_ATTRIBUTE_COUNT; which++) {
    const struct federate_attribute_row *row = &federate_attributes[which];
    uint32_t handle = wanted & ATTRIBUTE_BIT(which)
                          ? member_handle(report.hierarchy, report.class, row->name)
                          : 0;
    if (handle && row->who == KNOWN_BY_HALF) {
      buffer_put_varint(&asked, handle);
    } else if (handle) {
      write_attribute(&report.value, member, which, status);
      put_value(&report, row->name);
    }
  }
  announce_values(member->federation, member->management.object, &report);
  if (asked.size)
    tell(member->guest, &(struct message){.type = MESSAGE_CHORE,
                                          .code = CHORE_PROVIDE,
                                          .handles = buffer_bytes(&asked),
                                          .count = member->timing.queue.count});
  buffer_free(&asked);
}

void set_report_period(struct member *member, uint32_t seconds) {
  struct focus *focus = member->federation->focus;
  struct member_management *management = &member->management;
  if (management->period)
    chain_remove(&focus->timed_members, &management->link);
  management->period = seconds;
  management->due = focus->now + seconds * NANOSECONDS_PER_SECOND;
  if (seconds)
    chain_append(&focus->timed_members, &management->link);
}

void focus_tick(struct focus *focus, uint64_t now) {
  focus_set_clock(focus, now);
  expire_handovers(focus);
  CHAIN_EACH (member, &focus->timed_members, struct member, management.link) {
    struct member_management *management = &member->management;
    if (now < management->due)
      continue;
    uint64_t period = management->period * NANOSECONDS_PER_SECOND;
    management->due = now + period - (now - management->due) % period;
    provide_federate_values(member, federate_attributes_that_are(UPDATED_PERIODIC),
                            management->status);
  }
}

void guest_report_lost(struct guest *guest, const char *fault) {
  guest->is_lost = true;
  const struct member *member = guest->member;
  if (!member)
    return;

  struct report report =
      begin_report(member->federation->fom, INTERACTION_CLASSES, FEDERATE_REPORT("FederateLost"));
  put_text(&report, "HLAfederateName", member->name);
  write_time(&report.value, time_to_field(member->timing.clock.now));
  put_value(&report, "HLAtimeStamp");
  put_text(&report, "HLAfaultDescription", fault);
  send_federate_report(member->federation, handle_of(member), 0, &report);
}

static bool is_repeat(const module_list *modules, const plenum_module *module) {
  for (const plenum_module *earlier = modules->items; earlier != module; earlier++)
    if (bytes_equal(earlier->content, module->content))
      return true;
  return false;
}

void note_joined_modules(struct guest *guest, const module_list *modules) {
  const struct fom *fom = guest->member->federation->fom;
  free_joined_modules(guest);
  ARRAY_EACH (module, modules) {
    if (is_repeat(modules, module))
      continue;
    struct joined_module joined = {.name = copy_text(module->name)};
    while (joined.index < fom_module_count(fom) &&
           !bytes_equal(fom_module(fom, joined.index).content, module->content))
      joined.index++;
    if (joined.index == fom_module_count(fom))
      joined.text = copy_bytes(module->content.data, module->content.size);
    array_push(&guest->modules, joined);
  }
}

void free_joined_modules(struct guest *guest) {
  ARRAY_EACH (module, &guest->modules) {
    free(module->name);
    free(module->text);
  }
  array_free(&guest->modules);
}
