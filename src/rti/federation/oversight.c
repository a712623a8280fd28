/* Who may stay: the chair's powers, and a change of policy. */
#include "rti/federation/oversight.h"

#include "base/text.h"
#include "rti/federation/management.h"
#include "rti/federation/rights.h"
#include "rti/federation/save.h"

/* The right comes first, so that a stranger does not learn which federations exist. */
static plenum_status find_if_permitted(struct focus *focus, const struct petitioner *petitioner,
                                       enum permission permission, struct federation **federation) {
  TRY(check_permission(petitioner, permission));
  return find_federation(focus, petitioner->federation, federation);
}

plenum_status focus_check_may_invite(struct focus *focus, const struct principal *who,
                                     const char *federation) {
  struct petitioner petitioner;
  petitioner_init(&petitioner, focus, who, federation);
  plenum_status status =
      find_if_permitted(focus, &petitioner, PERMIT_INVITE, &(struct federation *){NULL});
  petitioner_free(&petitioner);
  return status;
}

plenum_status focus_describe(struct focus *focus, const struct principal *who,
                             const char *federation, json_t **description) {
  struct petitioner petitioner;
  struct federation *found = NULL;
  petitioner_init(&petitioner, focus, who, federation);
  plenum_status status = find_if_permitted(focus, &petitioner, PERMIT_WATCH, &found);
  if (status == PLENUM_OK)
    *description = describe_federation(found, &petitioner.rights, 0);
  petitioner_free(&petitioner);
  return status;
}

uint64_t focus_roster_version(struct focus *focus, const char *federation) {
  const struct federation *found = name_map_get(&focus->federations, federation);
  return found ? found->roster_version : 0;
}

bool is_chair(const struct member *member) {
  const struct guest *guest = member->guest;
  return guest &&
         (guest->admission == ADMIT_CHAIR || guest->as.rights.permissions >> PERMIT_CHAIR & 1);
}

void expel(struct member *member, plenum_resign_action action) {
  struct guest *guest = member->guest;
  condemn(guest);
  resign(member, action);
}

static bool has_identity(const struct member *member, const char *identity) {
  const char *own = member->guest->as.identity;
  return own && identity && text_equal(own, identity);
}

static bool is_chaired_by(const struct federation *federation, const char *identity) {
  ARRAY_EACH (delegate, &federation->root.delegates)
    if (is_chair(member_of(delegate->attendee)) &&
        has_identity(member_of(delegate->attendee), identity))
      return true;
  return false;
}

static void review(struct federation *federation) {
  if (federation->management.is_wanted)
    review_management(federation);
}

static plenum_status remove_named(struct federation *federation, const char *name) {
  const struct member *named = name_map_get(&federation->members_by_name, name);
  size_t count = federation->root.delegates.count;
  for (size_t i = count; i--;) {
    struct member *member = member_of(federation->root.delegates.items[i].attendee);
    if (named ? member != named : !has_identity(member, name))
      continue;
    set_last_error("the chair removed the federate from \"%s\"", federation->name);
    expel(member, member->resign_directive);
  }
  review(federation);
  if (count == federation->root.delegates.count)
    return failure(PLENUM_NAME_NOT_FOUND, "federation \"%s\" has no federate or user \"%s\"",
                   federation->name, name);
  return PLENUM_OK;
}

plenum_status focus_remove_federate(struct focus *focus, const struct principal *who,
                                    const char *federation, const char *federate) {
  struct petitioner petitioner;
  struct federation *found = name_map_get(&focus->federations, federation);
  petitioner_init(&petitioner, focus, who, federation);
  plenum_status status = found && is_chaired_by(found, who->identity)
                             ? PLENUM_OK
                             : find_if_permitted(focus, &petitioner, PERMIT_CHAIR, &found);
  petitioner_free(&petitioner);
  return status == PLENUM_OK ? remove_named(found, federate) : status;
}

void guest_mark_called(struct guest *guest) {
  guest->was_called = true;
}

bool closes_on_leaving(const struct member *member) {
  return is_chair(member) && !member->guest->was_called &&
         member->guest->as.rights.permissions >> PERMIT_CLOSE & 1;
}

void close_federation(struct federation *federation) {
  const delegate_list *members = &federation->root.delegates;
  set_last_error("the chair closed \"%s\"", federation->name);
  ARRAY_EACH (delegate, members)
    condemn(member_of(delegate->attendee)->guest);
  while (members->count)
    resign(member_of(members->items[members->count - 1].attendee), PLENUM_NO_ACTION);
  destroy_federation(federation);
}

static plenum_status check_may_stay(const struct member *member) {
  TRY(check_permission(&member->guest->as, PERMIT_JOIN));
  return check_may_stand_for(&member->guest->as, member);
}

/* Its library believes in its declarations, so a federate cannot be left with fewer. A restore
 * under way was checked against the old policy. */
static void apply_policy(struct federation *federation) {
  if (federation->restore)
    fail_restore(federation, PLENUM_REASON_RTI_UNABLE, "the policy changed during the restore");
  for (size_t i = federation->root.delegates.count; i--;) {
    struct member *member = member_of(federation->root.delegates.items[i].attendee);
    if (check_may_stay(member) != PLENUM_OK) {
      set_last_error("the policy has changed: %s", plenum_last_error());
      expel(member, member->resign_directive);
    }
  }
  note_roster_change(federation);
  review(federation);
}

void focus_set_policy(struct focus *focus, const struct policy *policy) {
  focus->policy = policy;
  CHAIN_EACH (guest, &focus->guests, struct guest, link) {
    rights_free(&guest->as.rights);
    guest->as.rights = rights_of(policy, guest->as.identity, guest->as.federation);
  }
  NAME_MAP_EACH (entry, &focus->federations)
    apply_policy(entry->value);
}
