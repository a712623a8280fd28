/* Which conferences exist, and who sits in them.
 *
 * A class has a conference while someone declares that very class, or it has objects. A declaration
 * also seats its maker in the conferences of the subclasses, so routing never climbs the hierarchy.
 */
#include "rti/federation/services.h"

void gather_open_classes(const struct federation *federation, enum class_kind kind,
                         const struct fom_class *class, struct id_set *classes) {
  if (class_conference(federation, kind, class->handle))
    array_push(classes, class->handle);
  ARRAY_EACH (child, &class->children)
    gather_open_classes(federation, kind, fom_class(hierarchy_of(federation->fom, kind), *child),
                        classes);
}

static bool hears_everything(enum role role) {
  return role & LISTENER && !(role & SELECTIVE);
}

/* Someone who listens in two ways is selective only if both are. */
static enum role combine(enum role a, enum role b) {
  return hears_everything(a) || hears_everything(b) ? (a | b) & TALKER : a | b;
}

static enum role declared_role(const struct class_declaration *declaration,
                               plenum_attribute attribute) {
  enum role role = id_set_has(&declaration->published, attribute) ? SPEAKER : ABSENT;
  if (id_set_has(&declaration->subscribed, attribute))
    role |= find_binding(&declaration->subscriptions, DEFAULT_REGION, attribute)
                ? LISTENER
                : LISTENER | SELECTIVE;
  return role;
}

/* Publishing an interaction class says nothing of its subclasses. */
static enum role role_for(const struct member *member, enum class_kind kind,
                          const struct fom_class *class, plenum_attribute attribute) {
  enum role role = ABSENT;
  for (const struct fom_class *at = class; at; at = at->parent) {
    const struct class_declaration *declaration =
        declaration_at(&member->declarations, kind, at->handle);
    enum role declared = declaration ? declared_role(declaration, attribute) : ABSENT;
    role = combine(role, kind == INTERACTION_CLASSES && at != class ? declared & ~(enum role)SPEAKER
                                                                    : declared);
  }
  return role;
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

void note_may_know(const struct member *member, const struct object *object) {
  struct class_conference *open = conference_of(object);
  if (!id_set_has(&open->former_listeners, handle_of(member)) &&
      !hears_everything(conference_role(&open->conference, handle_of(member))))
    remember_listener(member, open);
}

static void seat(struct member *member, enum class_kind kind, struct class_conference *open,
                 const struct fom_class *class) {
  enum role overall =
      kind == INTERACTION_CLASSES ? role_for(member, kind, class, WHOLE_INTERACTION) : ABSENT;
  for (size_t slot = 0; slot < open->conference.subs.count; slot++) {
    enum role role = role_for(member, kind, class, class->members.items[slot]);
    conference_seat(&open->conference.subs.items[slot], &member->attendee, role);
    overall = combine(overall, role);
  }
  enum role former = conference_seat(&open->conference, &member->attendee, overall);
  if (hears_everything(overall))
    id_set_remove(&open->former_listeners, handle_of(member));
  else if (hears_everything(former))
    remember_listener(member, open);
}

struct class_conference *open_conference(struct federation *federation, enum class_kind kind,
                                         const struct fom_class *class) {
  struct class_conference *open = class_conference(federation, kind, class->handle);
  if (open)
    return open;
  open = NEW(struct class_conference);
  open->federation = federation;
  open->class = class->handle;
  if (kind == OBJECT_CLASSES)
    conference_subdivide(&open->conference, class->members.count);
  id_map_put(&federation->conferences[kind], class->handle, open);
  note_roster_change(federation);

  /* Everyone who inherits a seat here has one in the nearest conference above. */
  const struct class_conference *above = NULL;
  for (const struct fom_class *at = class->parent; at && !above; at = at->parent)
    above = class_conference(federation, kind, at->handle);
  if (above)
    ARRAY_EACH (delegate, &above->conference.delegates)
      seat(member_of(delegate->attendee), kind, open, class);
  return open;
}

void close_conference_if_idle(struct class_conference *open, enum class_kind kind) {
  if (open->conference.floor_sets.count)
    return;
  array_free(&open->former_listeners);
  cancel_review(open);
  if (open->declarations)
    return;
  id_map_remove(&open->federation->conferences[kind], open->class);
  note_roster_change(open->federation);
  conference_free(&open->conference);
  free(open);
}

void reseat(struct member *member, enum class_kind kind, const struct fom_class *class,
            int change) {
  struct federation *federation = member->federation;
  struct class_conference *open = open_conference(federation, kind, class);
  open->declarations += (size_t)change;
  note_roster_change(federation);

  struct id_set classes = {0};
  gather_open_classes(federation, kind, class, &classes);
  ARRAY_EACH (below, &classes)
    seat(member, kind, class_conference(federation, kind, *below),
         fom_class(hierarchy_of(federation->fom, kind), *below));
  array_free(&classes);
  close_conference_if_idle(open, kind);
}
