#include <math.h>

#include "bench/bench.h"

static int compare_numbers(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

double percentile(double *samples, size_t count, unsigned rank) {
  qsort(samples, count, sizeof *samples, compare_numbers);
  return samples[(count * rank + 99) / 100 - 1];
}

static void print_as_json(const char *benchmark, const struct figure *figures) {
  json_t *line = json_pack("{s:s}", "benchmark", benchmark);
  for (const struct figure *figure = figures; figure->key; figure++)
    if (!isnan(figure->value))
      json_object_set_new(line, figure->key,
                          figure->decimals ? json_real(figure->value)
                                           : json_integer(llround(figure->value)));
  print_json(line);
}

void print_figures(const struct options *options, const char *benchmark,
                   const struct figure *figures) {
  if (options->json) {
    print_as_json(benchmark, figures);
    return;
  }
  for (const struct figure *figure = figures; figure->key; figure++)
    if (!isnan(figure->value))
      print_line("%-10s %9.*f %s", figure == figures ? benchmark : "", figure->decimals,
                 figure->value, figure->meaning);
}
