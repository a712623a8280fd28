/* Many federates that all publish and subscribe to one attribute, and then have nothing to do. */
#include <unistd.h>

#include "bench/bench.h"
#include "channel/socket.h"

enum { DEFAULT_FEDERATES = 1000, IDLE_SECONDS = 2 };

static plenum_status gather(struct team *team, struct tally *reflections, size_t count) {
  struct source source;
  plenum_rti *rti = NULL;
  for (size_t i = 0; i < count; i++) {
    reflections[i].expected = 1;
    TRY(team_join(team, PLENUM_CALLBACKS(.context = &reflections[i], .reflect = count_callback),
                  &rti));
    TRY(find_source(rti, &source));
    TRY(plenum_publish(rti, source.class, &source.payload, 1));
    TRY(plenum_subscribe(rti, source.class, &source.payload, 1));
  }
  plenum_object object = 0;
  TRY(register_source(rti, &source, &object));
  TRY(plenum_update(rti, object, &(plenum_value){source.payload, bytes_of_text("here")}, 1,
                    PLENUM_NO_TAG));
  for (size_t i = 0; i + 1 < count; i++)
    TRY(evoke_until(team->members.items[i], &reflections[i].is_complete));
  return PLENUM_OK;
}

static plenum_status measure(struct team *team, const struct options *options,
                             struct tally *reflections, size_t count) {
  pid_t server = team->server->process;
  double empty = resident_bytes(server);
  uint64_t start = clock_now();
  TRY(gather(team, reflections, count));
  double seconds = seconds_since(start), growth = peak_resident_bytes(server) - empty;

  double server_used = processor_seconds(server), own_used = processor_seconds(getpid());
  start = clock_now();
  TRY(plenum_evoke_many(team->members.items[0], IDLE_SECONDS, IDLE_SECONDS, NULL));
  double percent = 100 / seconds_since(start);
  print_figures(
      options, "federates",
      FIGURES({"federates", 0, (double)count, "federates"},
              {"seconds", 3, seconds, "s to join, declare and hear one update"},
              {"server_growth_megabytes", 1, growth / 1e6, "MB more in the server"},
              {"server_kilobytes_each", 1, growth / 1e3 / (double)count, "KB for each"},
              {"idle_server_percent", 3, (processor_seconds(server) - server_used) * percent,
               "% of a core for the server while they are idle"},
              {"idle_federate_percent", 3,
               (processor_seconds(getpid()) - own_used) * percent / (double)count,
               "% of a core for each of them, of which one waits in evoke"}));
  return PLENUM_OK;
}

plenum_status bench_federates(const struct options *options, const struct bench_server *server) {
  size_t count = options->federates ?: DEFAULT_FEDERATES;
  struct tally *reflections = NEW_ARRAY(struct tally, count);
  struct team team = {.server = server};
  allow_many_sockets();
  plenum_status status = team_disband(&team, measure(&team, options, reflections, count));
  free(reflections);
  return status;
}
