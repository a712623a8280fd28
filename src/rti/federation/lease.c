/* Blocks of object handles, lent to federates so that registering needs no round trip. */
#include "rti/federation/services.h"

/* Handles stay small where there are few objects, and a busy federate rarely waits for more. */
enum { FIRST_LEASE = 32, LEASE_GROWTH = 8, LARGEST_LEASE = 1 << 20 };

struct lease renew_lease(struct member *member) {
  struct federation *federation = member->federation;
  if (member->lease_size < LARGEST_LEASE)
    member->lease_size = member->lease_size ? member->lease_size * LEASE_GROWTH : FIRST_LEASE;
  plenum_object first = federation->last_leased + 1;
  federation->last_leased += member->lease_size;
  member->next_lease = (struct lease){first, first + member->lease_size};
  return member->next_lease;
}

void grant_lease(struct member *member) {
  struct lease lease = renew_lease(member);
  tell(member->guest, &(struct message){.type = MESSAGE_LEASE,
                                        .object = lease.next,
                                        .count = lease.end - lease.next});
}

plenum_status on_want_handles(const struct request *request) {
  if (request->member->next_lease.end)
    return failure(PLENUM_RTI_INTERNAL_ERROR,
                   "it asked for more object handles before it had begun on the last");
  grant_lease(request->member);
  return PLENUM_OK;
}

static bool covers(const struct lease *lease, plenum_object handle) {
  return handle >= lease->next && handle < lease->end;
}

plenum_status use_leased_handle(struct member *member, plenum_object handle) {
  if (covers(&member->next_lease, handle)) {
    member->lease = member->next_lease;
    member->next_lease = (struct lease){0};
  }
  if (!covers(&member->lease, handle))
    return failure(PLENUM_RTI_INTERNAL_ERROR, "object handle %ju is not the federate's to use",
                   (uintmax_t)handle);
  member->lease.next = handle + 1;
  return PLENUM_OK;
}
