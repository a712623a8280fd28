#include "rti/federation/state.h"

bool is_congested(const struct guest *guest) {
  return guest && queue_waiting(guest->outbox) > guest->focus->limits.backlog_bytes;
}

void guest_mark_written(struct guest *guest) {
  if (!chain_has(&guest->focus->written, &guest->written_link))
    chain_append(&guest->focus->written, &guest->written_link);
}

static void note_written(struct guest *guest) {
  struct focus *focus = guest->focus;
  guest_mark_written(guest);
  if (is_congested(guest) &&
      (!focus->congested || queue_waiting(guest->outbox) > queue_waiting(focus->congested->outbox)))
    focus->congested = guest;
}

void tell(struct guest *guest, const struct message *message) {
  if (!guest)
    return;
  message_write(guest->outbox, message);
  note_written(guest);
}

void tell_federate(const struct federation *federation, plenum_federate federate,
                   const struct message *message) {
  const struct member *member = find_member(federation, federate);
  if (member)
    tell(member->guest, message);
}

void forward(struct guest *guest, plenum_bytes frame) {
  if (!guest)
    return;
  queue_append(guest->outbox, frame);
  note_written(guest);
}

void *focus_next_written(struct focus *focus) {
  struct guest *guest = CHAIN_ITEM(focus->written.first, struct guest, written_link);
  if (!guest)
    return NULL;
  chain_remove(&focus->written, &guest->written_link);
  return guest->owner;
}

void *focus_next_congested(struct focus *focus) {
  struct guest *guest = focus->congested;
  focus->congested = NULL;
  return guest ? guest->owner : NULL;
}

char *guest_describe(const struct guest *guest) {
  const char *name = guest->member ? guest->member->name : guest->former_name;
  if (name)
    return format_text("federate \"%s\" of \"%s\"", name, guest->as.federation);
  if (guest->as.federation)
    return format_text("a caller of \"%s\"", guest->as.federation);
  return copy_text("a caller");
}

bool guest_is_best_effort(const struct guest *guest, plenum_transport transport) {
  return guest->member && fom_is_best_effort(guest->member->federation->fom, transport);
}

bool guest_is_member(const struct guest *guest) {
  return guest->member != NULL;
}

void condemn(struct guest *guest) {
  if (!guest || guest->fault)
    return;
  guest->fault = copy_text(plenum_last_error());
  guest_mark_written(guest);
}

const char *guest_fault(const struct guest *guest) {
  return guest->fault;
}
