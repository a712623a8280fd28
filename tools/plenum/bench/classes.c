/* A model of many classes, each of which is looked up, declared, and used for one object. */
#include "bench/bench.h"

enum { DEFAULT_CLASSES = 10000, ATTRIBUTES = 5 };

static void write_model(struct buffer *xml, uint64_t classes) {
  buffer_print(xml, "<objectModel xmlns='http://standards.ieee.org/IEEE1516-2010'><objects>"
                    "<objectClass><name>HLAobjectRoot</name>");
  for (uint64_t number = 0; number < classes; number++) {
    buffer_print(xml, "<objectClass><name>C%ju</name>", (uintmax_t)number);
    for (int i = 0; i < ATTRIBUTES; i++)
      buffer_print(xml,
                   "<attribute><name>%c</name><transportation>HLAreliable</transportation>"
                   "<order>Receive</order></attribute>",
                   'A' + i);
    buffer_print(xml, "</objectClass>");
  }
  buffer_print(xml, "</objectClass></objects></objectModel>");
}

static plenum_status use_class(plenum_rti *publisher, plenum_rti *subscriber, const char *name) {
  plenum_object_class class = 0;
  plenum_attribute attributes[ATTRIBUTES];
  plenum_object object = 0;
  TRY(check_not_interrupted());
  TRY(plenum_find_object_class(publisher, name, &class));
  for (int i = 0; i < ATTRIBUTES; i++)
    TRY(plenum_find_attribute(publisher, class, (char[]){(char)('A' + i), '\0'}, &attributes[i]));
  TRY(plenum_subscribe(subscriber, class, attributes, ATTRIBUTES));
  TRY(plenum_publish(publisher, class, attributes, ATTRIBUTES));
  TRY(plenum_register(publisher, class, NULL, &object));
  return plenum_update(publisher, object, &(plenum_value){attributes[0], bytes_of_text(name)}, 1,
                       PLENUM_NO_TAG);
}

static plenum_status measure(struct team *team, const struct options *options,
                             struct tally *reflections) {
  plenum_rti *publisher = NULL, *subscriber = NULL;
  double empty = resident_bytes(team->server->process);
  uint64_t start = clock_now();
  TRY(team_join(team, NULL, &publisher));
  TRY(team_join(team, PLENUM_CALLBACKS(.context = reflections, .reflect = count_callback),
                &subscriber));
  for (uint64_t i = 0; i < reflections->expected; i++) {
    char *name = format_text("C%ju", (uintmax_t)i);
    plenum_status status = use_class(publisher, subscriber, name);
    free(name);
    TRY(status);
  }
  TRY(evoke_until(subscriber, &reflections->is_complete));
  print_figures(
      options, "classes",
      FIGURES({"classes", 0, (double)reflections->count, "classes of 5 attributes"},
              {"seconds", 3, seconds_since(start), "s to create, join, declare and update them"},
              {"server_growth_megabytes", 1,
               (peak_resident_bytes(team->server->process) - empty) / 1e6,
               "MB more in the server at its peak"}));
  return PLENUM_OK;
}

plenum_status bench_classes(const struct options *options, const struct bench_server *server) {
  struct tally reflections = {.expected = options->count ?: DEFAULT_CLASSES};
  struct buffer xml = {0};
  write_model(&xml, reflections.expected);
  struct team team = {.server = server, .model = buffer_bytes(&xml)};
  plenum_status status = team_disband(&team, measure(&team, options, &reflections));
  buffer_free(&xml);
  return status;
}
