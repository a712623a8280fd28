/* Handovers beside the work-arounds, each in a federation of its own. */
#include "bench/move.h"

enum { DEFAULT_OBJECTS = 100000 };

static void print_way(const struct options *options, size_t count, const struct move_cost *costs,
                      int way) {
  const struct move_cost *cost = &costs[way];
  double objects = (double)count, rate = objects / cost->seconds;
  double calls = cost->calls / objects, bytes = cost->bytes / objects;
  double ratio = costs[NEGOTIATED].seconds / cost->seconds;
  if (options->json)
    print_json(json_pack("{s:s, s:s, s:I, s:I, s:f, s:f, s:f}", "benchmark", "handover", "way",
                         ways[way].name, "objects", (json_int_t)count, "objects_per_second",
                         (json_int_t)rate, "times_negotiated", ratio, "calls_each", calls,
                         "bytes_each", bytes));
  else
    print_line("  %-32s %9.0f %14.1f %11.3f %11.1f", ways[way].description, rate, ratio, calls,
               bytes);
}

plenum_status bench_handover(const struct options *options, const struct bench_server *server) {
  size_t count = options->count ?: DEFAULT_OBJECTS;
  struct move_cost costs[WAYS];
  for (int way = 0; way < WAYS; way++)
    TRY(measure_move(server, &ways[way], count, &costs[way]));
  if (!options->json) {
    print_line("handover of %zu object%s, with %d attributes of 8 bytes", count, plural(count),
               VALUES);
    print_line("  %-32s %9s %14s %11s %11s", "Way", "Objects/s", "To negotiated", "Calls each",
               "Bytes each");
  }
  for (int way = 0; way < WAYS; way++)
    print_way(options, count, costs, way);
  return PLENUM_OK;
}
