/* Squares that wander over a plane: small ones for a publisher's objects, and large ones for a few
 * subscribers. These ask for scope advisories, so every move has to be matched when it is made. */
#include <pthread.h>
#include <stdatomic.h>

#include "bench/bench.h"

enum { DEFAULT_OBJECTS = 10000, OBJECTS_PER_VIEW = 100, SUBSCRIBERS = 4 };
enum { MOVES_PER_SQUARE = 20, MOST_MOVES = 200000 };
/* An object has SPACING squared to itself, so a view sees about 100 of them. */
enum { SPACING = 100, OBJECT_SIDE = 20, VIEW_SIDE = 1000, LONGEST_STEP = 10, AXES = 2 };

struct square {
  plenum_rti *rti;
  plenum_region region;
  plenum_object object; /* 0 for a view */
  uint64_t corner[AXES], side;
};

struct subscriber {
  plenum_rti *rti;
  pthread_t thread;
  bool is_running, has_heard_all;
  atomic_bool must_stop;
  uint64_t reflections, advisories;
};

struct plane {
  struct team team;
  plenum_rti *publisher;
  struct subscriber subscribers[SUBSCRIBERS];
  plenum_object_class class;
  plenum_attribute attribute;
  plenum_dimension axes[AXES];
  uint64_t width;
  unsigned short dice[3];
  /* View i is subscriber i % SUBSCRIBERS's. */
  struct squares {
    struct square *items;
    uint64_t count, moves;
    double seconds;
  } objects, views;
};

static uint64_t roll(struct plane *plane, uint64_t limit) {
  return (uint64_t)(erand48(plane->dice) * (double)limit);
}

static void on_reflect(void *context, const plenum_event *event) {
  struct subscriber *subscriber = context;
  subscriber->has_heard_all = event->tag.size;
  subscriber->reflections += !event->tag.size;
}

static void on_advisory(void *context, const plenum_event *event) {
  (void)event;
  ((struct subscriber *)context)->advisories++;
}

static void *keep_evoking(void *context) {
  struct subscriber *subscriber = context;
  while (!subscriber->must_stop &&
         plenum_evoke_many(subscriber->rti, 0.02, 0.02, NULL) == PLENUM_OK)
    continue;
  return NULL;
}

static void stop_evoking(struct plane *plane) {
  for (struct subscriber *each = plane->subscribers; each < plane->subscribers + SUBSCRIBERS;
       each++) {
    each->must_stop = true;
    if (each->is_running)
      pthread_join(each->thread, NULL);
    each->is_running = false;
  }
}

static plenum_status join_all(struct plane *plane) {
  TRY(team_join(&plane->team, NULL, &plane->publisher));
  TRY(plenum_find_object_class(plane->publisher, "Mover", &plane->class));
  TRY(plenum_find_attribute(plane->publisher, plane->class, "Place", &plane->attribute));
  TRY(plenum_find_dimension(plane->publisher, "X", &plane->axes[0]));
  TRY(plenum_find_dimension(plane->publisher, "Y", &plane->axes[1]));
  for (struct subscriber *each = plane->subscribers; each < plane->subscribers + SUBSCRIBERS;
       each++) {
    TRY(team_join(&plane->team,
                  PLENUM_CALLBACKS(.context = each, .reflect = on_reflect, .in_scope = on_advisory,
                                   .out_of_scope = on_advisory),
                  &each->rti));
    TRY(plenum_set_switch(each->rti, PLENUM_ATTRIBUTE_SCOPE_ADVISORY, true));
    each->is_running = pthread_create(&each->thread, NULL, keep_evoking, each) == 0;
    if (!each->is_running)
      return failure(PLENUM_RTI_INTERNAL_ERROR, "cannot start a thread");
  }
  return plenum_publish(plane->publisher, plane->class, &plane->attribute, 1);
}

static plenum_status commit(const struct plane *plane, const struct square *square) {
  TRY(check_not_interrupted());
  for (size_t axis = 0; axis < AXES; axis++)
    TRY(plenum_set_range(square->rti, square->region, plane->axes[axis], square->corner[axis],
                         square->corner[axis] + square->side));
  return plenum_commit_regions(square->rti, &square->region, 1);
}

static plenum_status place(struct plane *plane, struct square *square, plenum_rti *rti,
                           uint64_t side) {
  *square = (struct square){.rti = rti, .side = side};
  for (size_t axis = 0; axis < AXES; axis++)
    square->corner[axis] = roll(plane, plane->width - side + 1);
  TRY(plenum_create_region(rti, plane->axes, AXES, &square->region));
  TRY(commit(plane, square));
  plenum_attribute_regions pair = {&plane->attribute, 1, &square->region, 1};
  if (rti == plane->publisher)
    return plenum_register_with_regions(rti, plane->class, NULL, &pair, 1, &square->object);
  return plenum_subscribe_with_regions(rti, plane->class, &pair, 1, true, NULL);
}

/* Only the server can answer this, and it does so after all that was sent before. */
static plenum_status make_round_trip(plenum_rti *rti) {
  plenum_federate self = 0;
  TRY(plenum_self(rti, &self));
  return plenum_normalize_federate(rti, self, &(uint64_t){0});
}

static plenum_status wander(struct plane *plane, struct squares *squares) {
  TRY(make_round_trip(plane->publisher));
  uint64_t start = clock_now();
  for (uint64_t move = 0; move < squares->moves; move++) {
    struct square *square = &squares->items[roll(plane, squares->count)];
    for (size_t axis = 0; axis < AXES; axis++) {
      /* A step below 0 wraps around, and so is off the plane too. */
      uint64_t corner = square->corner[axis] + roll(plane, 2 * LONGEST_STEP + 1) - LONGEST_STEP;
      if (corner <= plane->width - square->side)
        square->corner[axis] = corner;
    }
    TRY(commit(plane, square));
  }
  TRY(make_round_trip(squares->items[0].rti));
  squares->seconds = seconds_since(start);
  return PLENUM_OK;
}

static bool overlap(const struct square *a, const struct square *b) {
  for (size_t axis = 0; axis < AXES; axis++)
    if (a->corner[axis] >= b->corner[axis] + b->side ||
        b->corner[axis] >= a->corner[axis] + a->side)
      return false;
  return true;
}

static uint64_t count_in_view(const struct plane *plane, size_t subscriber) {
  uint64_t count = 0;
  for (size_t object = 0; object < plane->objects.count; object++) {
    size_t view = subscriber;
    while (view < plane->views.count &&
           !overlap(&plane->objects.items[object], &plane->views.items[view]))
      view += SUBSCRIBERS;
    count += view < plane->views.count;
  }
  return count;
}

/* Updates every object, and last, with a tag, one that has no region and so reaches everyone. */
static plenum_status check_matching(struct plane *plane) {
  stop_evoking(plane);
  plenum_value value = {plane->attribute, bytes_of_text("here")};
  for (size_t i = 0; i < plane->objects.count; i++)
    TRY(plenum_update(plane->publisher, plane->objects.items[i].object, &value, 1, PLENUM_NO_TAG));
  plenum_object everywhere = 0;
  TRY(plenum_register(plane->publisher, plane->class, NULL, &everywhere));
  TRY(plenum_update(plane->publisher, everywhere, &value, 1, bytes_of_text("last")));
  for (size_t i = 0; i < SUBSCRIBERS && i < plane->views.count; i++) {
    struct subscriber *subscriber = &plane->subscribers[i];
    TRY(evoke_until(subscriber->rti, &subscriber->has_heard_all));
    uint64_t in_view = count_in_view(plane, i);
    if (subscriber->reflections != in_view)
      return failure(PLENUM_RTI_INTERNAL_ERROR,
                     "a subscriber heard %ju objects, and %ju are in its regions",
                     (uintmax_t)subscriber->reflections, (uintmax_t)in_view);
  }
  return PLENUM_OK;
}

static plenum_status measure(struct plane *plane) {
  TRY(join_all(plane));
  for (size_t i = 0; i < plane->views.count; i++)
    TRY(place(plane, &plane->views.items[i], plane->subscribers[i % SUBSCRIBERS].rti, VIEW_SIDE));
  for (size_t i = 0; i < plane->objects.count; i++)
    TRY(place(plane, &plane->objects.items[i], plane->publisher, OBJECT_SIDE));
  TRY(wander(plane, &plane->objects));
  TRY(wander(plane, &plane->views));
  return check_matching(plane);
}

static void print_changes(const struct plane *plane, bool as_json) {
  const struct squares *objects = &plane->objects, *views = &plane->views;
  uint64_t changes = objects->moves + views->moves, advisories = 0;
  for (size_t i = 0; i < SUBSCRIBERS; i++)
    advisories += plane->subscribers[i].advisories;
  double mean = 1e6 * (objects->seconds + views->seconds) / (double)changes;
  double per_object = 1e6 * objects->seconds / (double)objects->moves;
  double per_view = 1e6 * views->seconds / (double)views->moves;
  if (as_json)
    print_json(json_pack("{s:s, s:I, s:I, s:I, s:I, s:f, s:f, s:f}", "benchmark", "regions",
                         "update_regions", (json_int_t)objects->count, "subscription_regions",
                         (json_int_t)views->count, "changes", (json_int_t)changes, "advisories",
                         (json_int_t)advisories, "microseconds", mean, "update_microseconds",
                         per_object, "subscription_microseconds", per_view));
  else
    print_line("regions  %.2f µs a change: %.2f µs for %ju update region%s, %.1f µs for %ju "
               "subscription region%s (%ju changes, %ju advisories)",
               mean, per_object, (uintmax_t)objects->count, plural(objects->count), per_view,
               (uintmax_t)views->count, plural(views->count), (uintmax_t)changes,
               (uintmax_t)advisories);
}

static struct squares make_squares(uint64_t count, uint64_t moves) {
  return (struct squares){.items = NEW_ARRAY(struct square, count), .count = count, .moves = moves};
}

static uint64_t share_of_views(uint64_t count) {
  return (count + OBJECTS_PER_VIEW - 1) / OBJECTS_PER_VIEW;
}

plenum_status bench_regions(const struct options *options, const struct bench_server *server) {
  uint64_t count = options->count ? options->count : DEFAULT_OBJECTS;
  uint64_t moves = count * MOVES_PER_SQUARE < MOST_MOVES ? count * MOVES_PER_SQUARE : MOST_MOVES;
  struct plane plane = {.team.server = server,
                        .width = VIEW_SIDE,
                        .objects = make_squares(count, moves),
                        .views = make_squares(share_of_views(count), share_of_views(moves))};
  while (plane.width * plane.width < count * SPACING * SPACING)
    plane.width += SPACING;
  plenum_status status = measure(&plane);
  stop_evoking(&plane);
  status = team_disband(&plane.team, status);
  if (status == PLENUM_OK)
    print_changes(&plane, options->json);
  free(plane.objects.items);
  free(plane.views.items);
  return status;
}
