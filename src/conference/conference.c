#include "conference/conference.h"

#include "conference/floor_set.h"

static size_t position_in(const delegate_list *list, attendee_id who) {
  size_t low = 0, high = list->count;
  while (low < high) {
    size_t middle = (low + high) / 2;
    if (list->items[middle].id < who)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

static void place(delegate_list *list, struct delegate delegate, bool belongs) {
  size_t at = position_in(list, delegate.id);
  bool listed = at < list->count && list->items[at].id == delegate.id;
  if (belongs && !listed)
    array_open_gap(list, at);
  if (belongs)
    list->items[at] = delegate;
  else if (listed)
    array_remove(list, at);
}

enum role conference_seat(struct conference *conference, struct attendee *attendee,
                          enum role role) {
  enum role former = conference_role(conference, attendee->id);
  if (role != former) {
    struct delegate delegate = {attendee->id, role, attendee};
    place(&conference->delegates, delegate, role != ABSENT);
    place(&conference->listeners, delegate, role & LISTENER);
    place(&conference->unselective_listeners, delegate, role & LISTENER && !(role & SELECTIVE));
  }
  return former;
}

const struct delegate *conference_delegate(const struct conference *conference, attendee_id who) {
  const delegate_list *list = &conference->delegates;
  size_t at = position_in(list, who);
  return at < list->count && list->items[at].id == who ? &list->items[at] : NULL;
}

enum role conference_role(const struct conference *conference, attendee_id who) {
  const struct delegate *delegate = conference_delegate(conference, who);
  return delegate ? delegate->role : ABSENT;
}

void conference_subdivide(struct conference *conference, size_t count) {
  size_t former = conference->subs.count;
  if (count <= former)
    return;
  array_reserve(&conference->subs, count);
  while (conference->subs.count < count)
    array_push(&conference->subs, (struct conference){0});
  CHAIN_EACH (set, &conference->floor_sets, struct floor_set, link) {
    set->floors = reallocate(set->floors, count, sizeof *set->floors);
    memset(set->floors + former, 0, (count - former) * sizeof *set->floors);
  }
}

bool conference_has_sub(const struct conference *conference, size_t index) {
  return conference->floor_sets.count || conference->subs.items[index].delegates.count;
}

void conference_free(struct conference *conference) {
  ARRAY_EACH (sub, &conference->subs)
    conference_free(sub);
  array_free(&conference->subs);
  array_free(&conference->delegates);
  array_free(&conference->listeners);
  array_free(&conference->unselective_listeners);
}

const char *role_name(enum role role) {
  static const char *const names[] = {"absent", "speaker", "listener", "talker"};
  return names[role & TALKER];
}
