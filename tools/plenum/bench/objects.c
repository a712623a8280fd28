/* Many objects of ten attributes, and a subscriber who comes late. Meanwhile two bystanders in the
 * same federation pass the time of day, which shows how long the server keeps them waiting. */
#include <stdatomic.h>

#include "bench/bench.h"
#include "channel/thread.h"

enum { DEFAULT_OBJECTS = 1000000, ATTRIBUTES = 10 };

struct crowd {
  plenum_object_class class;
  plenum_attribute attributes[ATTRIBUTES];
  struct tally discoveries;
};

struct bystanders {
  plenum_rti *sender;
  struct source source;
  plenum_object object;
  pthread_t thread;
  atomic_bool must_stop;
  atomic_uint_fast64_t last_heard, longest_delay;
};

static plenum_status find_crowd(plenum_rti *rti, struct crowd *crowd) {
  TRY(plenum_find_object_class(rti, "Crowd", &crowd->class));
  for (int i = 0; i < ATTRIBUTES; i++)
    TRY(plenum_find_attribute(rti, crowd->class, (char[]){(char)('A' + i), '\0'},
                              &crowd->attributes[i]));
  return PLENUM_OK;
}

static plenum_status register_crowd(plenum_rti *rti, const struct crowd *crowd) {
  TRY(plenum_publish(rti, crowd->class, crowd->attributes, ATTRIBUTES));
  for (uint64_t i = 0; i < crowd->discoveries.expected; i++) {
    TRY(check_not_interrupted());
    TRY(plenum_register(rti, crowd->class, NULL, &(plenum_object){0}));
  }
  /* The answer comes after the server has dealt with the last of them. */
  return plenum_publish(rti, crowd->class, crowd->attributes, ATTRIBUTES);
}

static void on_time_of_day(void *context, const plenum_event *event) {
  struct bystanders *bystanders = context;
  uint64_t sent = load_big_endian(event->values[0].bytes.data, sizeof sent);
  uint64_t delay = clock_now() - sent;
  if (delay > bystanders->longest_delay)
    bystanders->longest_delay = delay;
  bystanders->last_heard = sent;
}

static void *pass_the_time(void *argument) {
  struct bystanders *bystanders = argument;
  uint8_t bytes[sizeof(uint64_t)];
  plenum_value value = {bystanders->source.payload, {bytes, sizeof bytes}};
  while (!bystanders->must_stop) {
    uint64_t now = clock_now();
    store_big_endian(bytes, now, sizeof bytes);
    plenum_update(bystanders->sender, bystanders->object, &value, 1, PLENUM_NO_TAG);
    poll_until(NULL, 0, now + MILLISECOND);
  }
  return NULL;
}

static plenum_status start_bystanders(struct team *team, struct bystanders *bystanders) {
  struct source *source = &bystanders->source;
  plenum_rti *listener = NULL;
  TRY(team_join(team, NULL, &bystanders->sender));
  TRY(team_join(
      team,
      PLENUM_CALLBACKS(.model = PLENUM_IMMEDIATE, .context = bystanders, .reflect = on_time_of_day),
      &listener));
  TRY(find_source(listener, source));
  TRY(plenum_subscribe(listener, source->class, &source->payload, 1));
  TRY(register_source(bystanders->sender, source, &bystanders->object));
  return thread_start(&bystanders->thread, "bystander", pass_the_time, bystanders);
}

/* Once this returns, every update that was sent before it has been heard. */
static plenum_status await_bystanders(const struct bystanders *bystanders) {
  for (uint64_t now = clock_now(); bystanders->last_heard < now;) {
    if (clock_now() > clock_after(now, PATIENCE_SECONDS))
      return failure(PLENUM_RTI_INTERNAL_ERROR, "the bystanders' updates have stopped coming");
    poll_until(NULL, 0, clock_now() + MILLISECOND);
  }
  return PLENUM_OK;
}

static plenum_status discover_late(struct team *team, struct crowd *crowd,
                                   const struct bystanders *bystanders, double *seconds) {
  plenum_rti *rti = NULL;
  TRY(team_join(team, PLENUM_CALLBACKS(.context = &crowd->discoveries, .discover = count_callback),
                &rti));
  uint64_t start = clock_now();
  TRY(plenum_subscribe(rti, crowd->class, crowd->attributes, ATTRIBUTES));
  TRY(evoke_until(rti, &crowd->discoveries.is_complete));
  *seconds = seconds_since(start);
  return await_bystanders(bystanders);
}

static plenum_status measure(struct team *team, const struct options *options, struct crowd *crowd,
                             struct bystanders *bystanders) {
  plenum_rti *owner = NULL;
  TRY(team_join(team, NULL, &owner));
  TRY(find_crowd(owner, crowd));
  double before = resident_bytes(team->server->process), discovering = 0;
  uint64_t start = clock_now();
  TRY(register_crowd(owner, crowd));
  double registering = seconds_since(start);

  TRY(start_bystanders(team, bystanders));
  plenum_status status = discover_late(team, crowd, bystanders, &discovering);
  bystanders->must_stop = true;
  pthread_join(bystanders->thread, NULL);
  TRY(status);
  double peak = peak_resident_bytes(team->server->process);
  print_figures(
      options, "objects",
      FIGURES({"objects", 0, (double)crowd->discoveries.count, "objects of 10 attributes"},
              {"register_seconds", 3, registering, "s to register them"},
              {"discover_seconds", 3, discovering, "s for a late subscriber to discover them"},
              {"longest_delay_milliseconds", 1, (double)bystanders->longest_delay / MILLISECOND,
               "ms at most for another federate's update meanwhile"},
              {"server_megabytes", 1, peak / 1e6, "MB in the server at its peak"},
              {"server_growth_megabytes", 1, (peak - before) / 1e6, "MB more than without them"}));
  return PLENUM_OK;
}

plenum_status bench_objects(const struct options *options, const struct bench_server *server) {
  struct team team = {.server = server};
  struct crowd crowd = {.discoveries.expected = options->count ?: DEFAULT_OBJECTS};
  struct bystanders bystanders = {0};
  return team_disband(&team, measure(&team, options, &crowd, &bystanders));
}
