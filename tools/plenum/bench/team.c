#include "bench/bench.h"
#include "built_in_foms.h"

static plenum_status create_federation(struct team *team, plenum_rti *rti) {
  catch_stop_signals();
  plenum_module module = {"Bench.xml", team->model.size ? team->model : bytes_of_text(BENCH_FOM)};
  char *name = unique_federation_name("Bench");
  plenum_status status = plenum_create_federation_with(rti, name, &module, 1, NULL, NULL);
  if (status == PLENUM_OK)
    team->federation = name;
  else
    free(name);
  return status;
}

plenum_status team_join(struct team *team, const plenum_callbacks *callbacks, plenum_rti **rti) {
  TRY(check_not_interrupted());
  *rti = plenum_new();
  array_push(&team->members, *rti);
  TRY(plenum_connect(*rti, team->server->designator, callbacks));
  if (!team->federation)
    TRY(create_federation(team, *rti));
  return plenum_join(*rti, team->federation, NULL);
}

plenum_status team_disband(struct team *team, plenum_status status) {
  char *message = copy_text(plenum_last_error());
  /* The first goes last, so that nobody has to hear of its objects' removal. */
  for (size_t i = team->members.count; i--;)
    plenum_resign(team->members.items[i], PLENUM_CANCEL_THEN_DELETE_THEN_DIVEST);
  plenum_status destroyed =
      team->federation ? plenum_destroy_federation(team->members.items[0], team->federation)
                       : PLENUM_OK;
  for (size_t i = 0; i < team->members.count; i++)
    plenum_free(team->members.items[i]);
  array_free(&team->members);
  free(team->federation);
  if (status != PLENUM_OK)
    set_last_error("%s", message);
  free(message);
  return status != PLENUM_OK ? status : destroyed;
}

plenum_status check_not_interrupted(void) {
  return stop_requested() ? failure(PLENUM_FEDERATE_INTERNAL_ERROR, "the benchmark was interrupted")
                          : PLENUM_OK;
}

plenum_status evoke_until(plenum_rti *rti, const bool *done) {
  for (uint64_t deadline = clock_after(clock_now(), PATIENCE_SECONDS); !*done;) {
    TRY(check_not_interrupted());
    if (clock_now() > deadline)
      return failure(PLENUM_RTI_INTERNAL_ERROR, "an answer did not come within %d s",
                     PATIENCE_SECONDS);
    TRY(plenum_evoke(rti, 0.1, NULL));
  }
  return PLENUM_OK;
}

void count_callback(void *tally, const plenum_event *event) {
  (void)event;
  struct tally *counted = tally;
  counted->is_complete = ++counted->count >= counted->expected;
}

plenum_status find_source(plenum_rti *rti, struct source *source) {
  TRY(plenum_find_object_class(rti, "Source", &source->class));
  return plenum_find_attribute(rti, source->class, "Payload", &source->payload);
}

plenum_status register_object(plenum_rti *rti, const struct source *source, plenum_object *object) {
  TRY(plenum_publish(rti, source->class, &source->payload, 1));
  return plenum_register(rti, source->class, NULL, object);
}

plenum_status register_source(plenum_rti *rti, struct source *source, plenum_object *object) {
  TRY(find_source(rti, source));
  return register_object(rti, source, object);
}
