#include "server/floor_call.h"

#include <errno.h>
#include <stdio.h>
#include <sys/socket.h>
#include <unistd.h>

#include "base/log.h"
#include "bfcp/participant.h"
#include "channel/clock.h"
#include "rti/federate/lookup.h"
#include "server/stand_in.h"

_Static_assert((int)CALL_FLOOR_NAME_CAPACITY > (int)MAX_FLOOR_NAME, "an answer names floors whole");

#define THE_RTI_AS_HOLDER UINT32_MAX

struct floor_call {
  struct stand_in stand_in;
  struct participant *participant;
  int line;
  plenum_attribute attribute;
  plenum_federate self, last_holder;
  bool has_run_out_of_ids, is_restored;
};

static void add_floor(struct floor_call *call, plenum_object object) {
  if (participant_add_floor(call->participant, object, clock_now()) || call->has_run_out_of_ids)
    return;
  char *who = guest_describe(call->stand_in.guest);
  log_warning("%s has used all 65535 BFCP floor ids: further objects wait for one", who);
  free(who);
  call->has_run_out_of_ids = true;
}

static void take_event(struct floor_call *call, const plenum_event *event) {
  struct participant *participant = call->participant;
  switch (event->kind) {
  case PLENUM_EVENT_DISCOVER:
    add_floor(call, event->object);
    break;
  case PLENUM_EVENT_REMOVE:
    participant_remove_floor(participant, event->object, clock_now());
    break;
  case PLENUM_EVENT_OWNERSHIP_ACQUIRED:
    participant_decide(participant, event->object, REQUEST_GRANTED, NULL);
    break;
  case PLENUM_EVENT_RELEASE_REQUESTED:
    participant_decide(participant, event->object, REQUEST_GRANTED, "another has asked for it");
    break;
  case PLENUM_EVENT_OWNERSHIP_UNAVAILABLE:
    participant_decide(participant, event->object, REQUEST_DENIED, NULL);
    break;
  case PLENUM_EVENT_ACQUISITION_CANCELLED:
    participant_decide(participant, event->object, REQUEST_CANCELLED, NULL);
    break;
  case PLENUM_EVENT_OWNED_BY_FEDERATE:
  case PLENUM_EVENT_NOT_OWNED:
    call->last_holder = event->federate;
    break;
  case PLENUM_EVENT_OWNED_BY_RTI:
    call->last_holder = THE_RTI_AS_HOLDER;
    break;
  case PLENUM_EVENT_RESTORED:
    call->is_restored = true;
    break;
  default:
    break;
  }
}

/* After a restore, its ids and requests are about a state that is no more. */
static plenum_status take_events(struct floor_call *call) {
  for (plenum_event event; !call->is_restored && stand_in_next_event(&call->stand_in, &event);)
    take_event(call, &event);
  if (call->is_restored)
    return failure(PLENUM_NOT_CONNECTED, "the federation was restored, which ends floor control");
  plenum_status status = stand_in_check_may_call(&call->stand_in);
  return status == PLENUM_NOT_CONNECTED ? status : PLENUM_OK;
}

typedef plenum_status ownership_service(struct federate *federate,
                                        const struct selection *selection);

static plenum_status use(struct floor_call *call, ownership_service *service, plenum_object object,
                         const char *tag) {
  TRY(stand_in_check_may_call(&call->stand_in));
  TRY(service(call->stand_in.federate,
              &(struct selection){object, &call->attribute, 1, bytes_of_text(tag)}));
  return take_events(call);
}

static bool is_held(void *context, uint64_t object) {
  struct floor_call *call = context;
  bool is_owned = false;
  return federate_is_joined(call->stand_in.federate) &&
         federate_owns(call->stand_in.federate, object, call->attribute, &is_owned) == PLENUM_OK &&
         is_owned;
}

/* Management can have given it the attribute unasked. */
static plenum_status request(void *context, uint64_t object, const char *note) {
  struct floor_call *call = context;
  if (is_held(call, object)) {
    participant_decide(call->participant, object, REQUEST_GRANTED, NULL);
    return PLENUM_OK;
  }
  plenum_status status = use(call, federate_acquire, object, note);
  if (status == PLENUM_OBJECT_CLASS_NOT_PUBLISHED || status == PLENUM_ATTRIBUTE_NOT_PUBLISHED)
    return failure(PLENUM_UNAUTHORIZED, "this participant only listens");
  return status;
}

static plenum_status release(void *call, uint64_t object) {
  return use(call, is_held(call, object) ? federate_divest : federate_cancel_acquisition, object,
             NULL);
}

static plenum_status find_holder(void *context, uint64_t object, struct floor_holder *holder) {
  struct floor_call *call = context;
  call->last_holder = 0;
  TRY(use(call, federate_query_ownership, object, NULL));
  *holder = (struct floor_holder){call->last_holder, call->last_holder == call->self};
  return PLENUM_OK;
}

static char *name_floor(void *context, uint64_t object) {
  struct floor_call *call = context;
  char *name = NULL;
  federate_object_name(call->stand_in.federate, object, &name);
  return name;
}

static char *name_holder(void *context, uint32_t holder) {
  struct floor_call *call = context;
  char *name = NULL;
  if (holder != THE_RTI_AS_HOLDER)
    federate_federate_name(call->stand_in.federate, holder, &name);
  return name;
}

/* If the line is full, this is lost like any datagram. */
static void send_on_line(void *context, plenum_bytes datagram) {
  const struct floor_call *call = context;
  send(call->line, datagram.data, datagram.size, MSG_DONTWAIT | MSG_NOSIGNAL);
}

/* The focus has seated it already, and this brings its half into step. */
static plenum_status declare_seat(struct floor_call *call, const struct invitation *invitation) {
  struct federate *federate = call->stand_in.federate;
  const struct fom *fom = federate_fom(federate);
  plenum_object_class class = 0;
  TRY(federate_self(federate, &call->self));
  TRY(lookup_class(fom, OBJECT_CLASSES, invitation->class_name, &class));
  TRY(lookup_member(fom, OBJECT_CLASSES, class, invitation->attribute_name, &call->attribute));
  TRY(federate_subscribe(federate, class, &call->attribute, 1, true, NULL));
  if (invitation->role & SPEAKER)
    TRY(federate_publish(federate, class, &call->attribute, 1));
  return take_events(call);
}

plenum_status floor_call_open(struct focus *focus, struct guest *guest,
                              const struct invitation *invitation, int line, uint64_t silence,
                              struct floor_call **call) {
  struct floor_call *opened = NEW(struct floor_call);
  struct moderator moderator = {opened,      request,    release,     is_held,
                                find_holder, name_floor, name_holder, send_on_line};
  opened->stand_in =
      (struct stand_in){.focus = focus, .guest = guest, .from_focus = invitation->outbox};
  opened->participant = participant_new(&moderator, silence);
  opened->line = line;
  plenum_status status = stand_in_open(&opened->stand_in);
  if (status == PLENUM_OK)
    status = declare_seat(opened, invitation);
  if (status == PLENUM_OK)
    *call = opened;
  else
    floor_call_close(opened);
  return status;
}

void floor_call_close(struct floor_call *call) {
  participant_free(call->participant);
  stand_in_close(&call->stand_in);
  close(call->line);
  free(call);
}

void floor_call_list_floors(struct floor_call *call, struct floor_control_answer *answer) {
  uint16_t id = 0;
  for (char *name; answer->floor_count < COUNT_OF(answer->floors) &&
                   (name = participant_next_floor(call->participant, &id));
       free(name)) {
    struct listed_floor *floor = &answer->floors[answer->floor_count++];
    floor->id = id;
    snprintf(floor->name, sizeof floor->name, "%s", name);
  }
}

plenum_status floor_call_receive(struct floor_call *call, bool *has_received) {
  uint8_t room[MAX_DATAGRAM];
  TRY(take_events(call));
  ssize_t size = recv(call->line, room, sizeof room, MSG_DONTWAIT);
  *has_received = size > 0;
  if (size < 0 && errno == EAGAIN)
    return PLENUM_OK;
  if (size <= 0)
    return failure(PLENUM_NOT_CONNECTED, "its DTLS association ended");
  participant_receive(call->participant, (plenum_bytes){room, (size_t)size}, clock_now());
  if (participant_has_left(call->participant))
    return failure(PLENUM_NOT_CONNECTED, "it said Goodbye");
  return floor_call_flush(call);
}

plenum_status floor_call_flush(struct floor_call *call) {
  TRY(take_events(call));
  participant_flush(call->participant, clock_now());
  return PLENUM_OK;
}

plenum_status floor_call_tick(struct floor_call *call, uint64_t now, bool listening) {
  TRY(take_events(call));
  return participant_tick(call->participant, now, listening);
}

bool floor_call_has_begun(const struct floor_call *call) {
  return participant_has_spoken(call->participant);
}

bool floor_call_is_over(const struct floor_call *call) {
  return participant_has_left(call->participant) || call->is_restored ||
         !federate_is_joined(call->stand_in.federate);
}
