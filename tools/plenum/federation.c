/* The verbs that need a server but do not join: create, destroy, list and tree. */
#include <sys/random.h>
#include <unistd.h>

#include "channel/clock.h"
#include "program.h"

enum { LIST_SECONDS = 10 };

struct errand {
  const struct options *options;
  plenum_rti *rti;
  bool listed;
};

plenum_module *modules_at(const char *const *paths, size_t count) {
  plenum_module *modules = NEW_ARRAY(plenum_module, count);
  for (size_t i = 0; i < count; i++)
    modules[i].name = paths[i];
  return modules;
}

char *unique_federation_name(const char *stem) {
  unsigned number = 0;
  if (getrandom(&number, sizeof number, 0) < 0)
    number = (unsigned)getpid();
  return format_text("%s-%08x", stem, number);
}

static void on_listed(void *context, const plenum_event *event) {
  struct errand *errand = context;
  errand->listed = true;
  for (size_t i = 0; i < event->federation_count; i++) {
    const plenum_federation_info *federation = &event->federations[i];
    if (errand->options->json)
      print_json(json_pack("{s:s, s:s}", "name", federation->name, "time_implementation",
                           federation->time_implementation));
    else
      print_line("%s", federation->name);
  }
}

static plenum_status list(struct errand *errand) {
  TRY(plenum_list_federations(errand->rti));
  for (uint64_t deadline = clock_after(clock_now(), LIST_SECONDS); !errand->listed;) {
    if (clock_now() > deadline)
      return failure(PLENUM_CONNECTION_FAILED, "the server sent no list within %d s", LIST_SECONDS);
    TRY(plenum_evoke(errand->rti, 1, NULL));
  }
  return PLENUM_OK;
}

static plenum_status confirm(const struct errand *errand, const char *key, const char *word) {
  const char *name = errand->options->operands.items[0];
  if (errand->options->json)
    print_json(json_pack("{s:s}", key, name));
  else
    print_line("%s federation %s", word, name);
  return PLENUM_OK;
}

static plenum_status create(struct errand *errand) {
  const char *const *operands = errand->options->operands.items;
  size_t count = errand->options->operands.count - 1;
  plenum_module *modules = modules_at(operands + 1, count);
  plenum_status status =
      plenum_create_federation_with(errand->rti, operands[0], modules, count, NULL, NULL);
  free(modules);
  return status == PLENUM_OK ? confirm(errand, "created", "Created") : status;
}

static plenum_status destroy(struct errand *errand) {
  TRY(plenum_destroy_federation(errand->rti, errand->options->operands.items[0]));
  return confirm(errand, "destroyed", "Destroyed");
}

static plenum_status tree(struct errand *errand) {
  json_t *description = NULL;
  TRY(command_describe_federation(errand->rti, errand->options->operands.items[0],
                                  errand->options->floors, &description));
  if (errand->options->json)
    print_json(json_incref(description));
  else
    print_tree(description, "");
  json_decref(description);
  return PLENUM_OK;
}

static enum exit_status run_errand(const struct options *options,
                                   plenum_status (*run)(struct errand *errand)) {
  struct errand errand = {.options = options, .rti = plenum_new()};
  plenum_status status =
      plenum_connect(errand.rti, options->server,
                     PLENUM_CALLBACKS(.context = &errand, .federations_listed = on_listed));
  enum exit_status exit_status = report(status == PLENUM_OK ? run(&errand) : status);
  plenum_free(errand.rti);
  return exit_status;
}

enum exit_status run_create(const struct options *options) {
  return run_errand(options, create);
}

enum exit_status run_destroy(const struct options *options) {
  return run_errand(options, destroy);
}

enum exit_status run_list(const struct options *options) {
  return run_errand(options, list);
}

enum exit_status run_tree(const struct options *options) {
  return run_errand(options, tree);
}

plenum_status switch_off(plenum_rti *rti, plenum_switch which) {
  bool on = false;
  TRY(plenum_get_switch(rti, which, &on));
  return on ? plenum_set_switch(rti, which, false) : PLENUM_OK;
}

plenum_status switch_off_advisories(plenum_rti *rti) {
  static const plenum_switch switches[] = {
      PLENUM_ATTRIBUTE_SCOPE_ADVISORY, PLENUM_ATTRIBUTE_RELEVANCE_ADVISORY,
      PLENUM_CLASS_RELEVANCE_ADVISORY, PLENUM_INTERACTION_RELEVANCE_ADVISORY,
      PLENUM_SERVICE_REPORTING,        PLENUM_EXCEPTION_REPORTING};
  for (size_t i = 0; i < COUNT_OF(switches); i++)
    TRY(switch_off(rti, switches[i]));
  return PLENUM_OK;
}
