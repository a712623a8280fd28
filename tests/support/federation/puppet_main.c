/* The program behind start_puppet: puppet DESIGNATOR FEDERATION DIRECTIVE */
#include <plenum/plenum.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static plenum_rti *rti;

static void insist(plenum_status status) {
  if (status == PLENUM_OK)
    return;
  fprintf(stderr, "%s: %s\n", plenum_status_name(status), plenum_last_error());
  _Exit(EXIT_FAILURE);
}

static void print_callback(void *context, const plenum_event *event) {
  (void)context;
  puts(plenum_event_name(event->kind));
}

/* As the destructor of a C++ global would. */
static void leave_at_exit(void) {
  insist(plenum_resign(rti, PLENUM_DELETE_THEN_DIVEST));
  insist(plenum_list_federations(rti));
  insist(plenum_disconnect(rti));
  plenum_free(rti);
}

static void register_object(void) {
  plenum_object_class class = 0;
  plenum_attribute attributes[2] = {0};
  insist(plenum_find_object_class(rti, "X", &class));
  insist(plenum_find_attribute(rti, class, "a", &attributes[0]));
  insist(plenum_find_attribute(rti, class, "b", &attributes[1]));
  insist(plenum_publish(rti, class, attributes, 2));
  insist(plenum_reserve_name(rti, "puppetX"));
  insist(plenum_register(rti, class, "puppetX", &(plenum_object){0}));
}

int main(int count, char **arguments) {
  if (count != 4)
    return EXIT_FAILURE;
  setlinebuf(stdout);
  rti = plenum_new();
  atexit(leave_at_exit);
  insist(plenum_connect(rti, arguments[1],
                        PLENUM_CALLBACKS(.model = PLENUM_IMMEDIATE, .other = print_callback)));
  insist(plenum_join(rti, arguments[2], "Puppet"));
  register_object();
  insist(plenum_set_resign_directive(rti, (plenum_resign_action)strtoul(arguments[3], NULL, 10)));
  puts("ready");
  for (char line[64]; fgets(line, sizeof line, stdin);) {
    if (strcmp(line, "regulate\n") == 0)
      insist(plenum_enable_regulation(rti, plenum_float_time(1)));
    printf("status %s\n",
           plenum_status_name(plenum_find_federate(rti, "Puppet", &(plenum_federate){0})));
  }
  return EXIT_SUCCESS;
}
