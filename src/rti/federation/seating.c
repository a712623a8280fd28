/* Which conferences exist, and who sits in them.
 *
 * A class has a conference while someone declares that very class, or it has objects. A declaration
 * also seats its maker in the conferences of the subclasses, so routing never climbs the hierarchy.
 */
#include "rti/federation/services.h"

/* Object classes and interaction classes differ only in how a member's seats are worked out. */
struct wing {
  struct id_map *conferences;
  const struct fom_hierarchy *hierarchy;
  void (*seat)(struct member *member, struct class_conference *open, const struct fom_class *class);
  bool has_sub_conferences;
};

struct class_conference *class_conference(const struct federation *federation, uint32_t class) {
  return id_map_get(&federation->class_conferences, class);
}

struct class_conference *interaction_conference(const struct federation *federation,
                                                uint32_t class) {
  return id_map_get(&federation->interaction_conferences, class);
}

void gather_open_classes(const struct id_map *conferences, const struct fom_hierarchy *hierarchy,
                         const struct fom_class *class, struct id_set *classes) {
  if (id_map_get(conferences, class->handle))
    array_push(classes, class->handle);
  ARRAY_EACH (child, &class->children)
    gather_open_classes(conferences, hierarchy, fom_class(hierarchy, *child), classes);
}

static void remember_listener(const struct member *member, struct class_conference *open) {
  struct id_set *former = &open->former_listeners;
  if (!open->conference.floor_sets.count || !find_member(member->federation, handle_of(member)))
    return;
  for (size_t i = former->count; i--;)
    if (!find_member(member->federation, former->items[i]))
      array_remove(former, i);
  id_set_add(former, handle_of(member));
}

static void add_role(enum role *roles, const struct fom_class *class,
                     const struct id_set *attributes, enum role role) {
  ARRAY_EACH (attribute, attributes)
    roles[slot_of(class, *attribute)] |= role;
}

static void seat_in_class(struct member *member, struct class_conference *open,
                          const struct fom_class *class) {
  enum role *roles = NEW_ARRAY(enum role, class->members.count);
  for (const struct fom_class *at = class; at; at = at->parent) {
    const struct class_declaration *declaration = id_map_get(&member->declarations, at->handle);
    if (declaration) {
      add_role(roles, class, &declaration->published, SPEAKER);
      add_role(roles, class, &declaration->subscribed, LISTENER);
    }
  }
  enum role overall = ABSENT;
  for (size_t slot = 0; slot < class->members.count; slot++) {
    conference_seat(&open->conference.subs.items[slot], &member->attendee, roles[slot]);
    overall |= roles[slot];
  }
  free(roles);

  enum role former = conference_seat(&open->conference, &member->attendee, overall);
  if (overall & LISTENER)
    id_set_remove(&open->former_listeners, handle_of(member));
  else if (former & LISTENER)
    remember_listener(member, open);
}

static void seat_in_interaction(struct member *member, struct class_conference *open,
                                const struct fom_class *class) {
  enum role role = id_set_has(&member->interactions.published, class->handle) ? SPEAKER : ABSENT;
  if (receiving_class(&member->interactions.subscribed, class))
    role |= LISTENER;
  conference_seat(&open->conference, &member->attendee, role);
}

static struct class_conference *open_conference(const struct wing *wing,
                                                const struct fom_class *class) {
  struct class_conference *open = NEW(struct class_conference);
  open->class = class->handle;
  if (wing->has_sub_conferences)
    conference_subdivide(&open->conference, class->members.count);
  id_map_put(wing->conferences, class->handle, open);

  /* Everyone who inherits a seat here has one in the nearest conference above. */
  const struct class_conference *above = NULL;
  for (const struct fom_class *at = class->parent; at && !above; at = at->parent)
    above = id_map_get(wing->conferences, at->handle);
  if (above)
    ARRAY_EACH (delegate, &above->conference.delegates)
      wing->seat(member_of(delegate->attendee), open, class);
  return open;
}

static void close_if_idle(struct id_map *conferences, struct class_conference *open) {
  if (open->conference.floor_sets.count)
    return;
  array_free(&open->former_listeners);
  if (open->declarations)
    return;
  id_map_remove(conferences, open->class);
  conference_free(&open->conference);
  free(open);
}

static void reseat(const struct wing *wing, struct member *member, const struct fom_class *class,
                   int change) {
  struct class_conference *open = id_map_get(wing->conferences, class->handle);
  if (!open)
    open = open_conference(wing, class);
  open->declarations += (size_t)change;

  struct id_set classes = {0};
  gather_open_classes(wing->conferences, wing->hierarchy, class, &classes);
  ARRAY_EACH (below, &classes)
    wing->seat(member, id_map_get(wing->conferences, *below), fom_class(wing->hierarchy, *below));
  array_free(&classes);
  close_if_idle(wing->conferences, open);
}

void reseat_in_classes(struct member *member, const struct fom_class *class, int change) {
  struct federation *federation = member->federation;
  struct wing wing = {&federation->class_conferences, &federation->fom->objects, seat_in_class,
                      true};
  reseat(&wing, member, class, change);
}

void reseat_in_interactions(struct member *member, const struct fom_class *class, int change) {
  struct federation *federation = member->federation;
  struct wing wing = {&federation->interaction_conferences, &federation->fom->interactions,
                      seat_in_interaction, false};
  reseat(&wing, member, class, change);
}

void close_class_conference_if_idle(struct federation *federation,
                                    struct class_conference *conference) {
  close_if_idle(&federation->class_conferences, conference);
}
