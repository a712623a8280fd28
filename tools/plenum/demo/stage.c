#include "demo/stage.h"

#include "channel/clock.h"
#include "server/server.h"
#include "settled.h"

enum { PATIENCE_SECONDS = 10 };

static const char barrier_label[] = "end of scene";

/* Text that is the same for two events only if they say the same, in whatever order. */
static char *fingerprint(const plenum_event *event) {
  struct buffer text = {0};
  buffer_print(&text, "%s object=%llu class=%u/%u federate=%u tag=", plenum_event_name(event->kind),
               (unsigned long long)event->object, event->object_class, event->interaction_class,
               event->federate);
  text_put_hex(&text, event->tag);
  struct id_set handles = {0};
  id_set_assign(&handles, event->attributes, event->attribute_count);
  for (size_t i = 0; i < event->value_count; i++)
    id_set_add(&handles, event->values[i].handle);
  buffer_print(&text, " count=%zu", event->attribute_count + event->value_count);
  ARRAY_EACH (handle, &handles) {
    const plenum_bytes *value = plenum_event_value(event, *handle);
    buffer_print(&text, value ? " %u=" : " %u", *handle);
    if (value)
      text_put_hex(&text, *value);
  }
  array_free(&handles);
  return buffer_take_text(&text);
}

static void on_callback(void *context, const plenum_event *event, json_t *callback) {
  struct actor *actor = context;
  array_push(&actor->inbox, (struct delivery){fingerprint(event), json_incref(callback)});
}

static void drop_delivery(struct actor *actor) {
  free(actor->inbox.items[0].fingerprint);
  json_decref(actor->inbox.items[0].callback);
  array_remove(&actor->inbox, 0);
}

plenum_status stage_read_fom(struct stage *stage, plenum_module built_in) {
  const struct options *options = stage->options;
  stage->module_count = options->foms.count ? options->foms.count : 1;
  stage->modules = options->foms.count ? modules_at(options->foms.items, options->foms.count)
                                       : copy_bytes(&built_in, sizeof built_in);
  return read_model(stage->modules, stage->module_count, &stage->fom);
}

static plenum_status start_own_server(struct stage *stage) {
  struct server_settings settings = SERVER_DEFAULT_SETTINGS;
  char uri[] = "sip:127.0.0.1:0";
  array_push(&settings.listen, uri);
  plenum_status status = server_start(&settings, &stage->own_server);
  array_free(&settings.listen);
  TRY(status);
  stage->server = server_uri(stage->own_server, 0);
  return PLENUM_OK;
}

plenum_status stage_open(struct stage *stage) {
  stage->server = stage->options->server;
  if (!stage->server)
    TRY(start_own_server(stage));
  stage->director = plenum_new();
  TRY(plenum_connect(stage->director, stage->server, NULL));
  char *name = stage->own_server ? copy_text("Demo") : unique_federation_name("Demo");
  plenum_status status = plenum_create_federation_with(stage->director, name, stage->modules,
                                                       stage->module_count, NULL, NULL);
  if (status == PLENUM_OK)
    stage->federation = name;
  else
    free(name);
  return status;
}

plenum_status stage_join(struct stage *stage, struct actor **actor) {
  struct actor *joiner = *actor = &stage->actors[stage->actor_count];
  joiner->name[0] = (char)('A' + stage->actor_count++);
  joiner->session = command_session_new((struct command_host){
      .server = stage->server, .context = joiner, .on_callback = on_callback});
  joiner->rti = command_session_rti(joiner->session);
  TRY(command_session_connect(joiner->session, NULL));
  TRY(plenum_join_with(joiner->rti, stage->federation, joiner->name, NULL, NULL, 0,
                       &joiner->handle));
  /* The script accounts for every callback, whatever the FOM's switches say. */
  TRY(switch_off_advisories(joiner->rti));
  return switch_off(joiner->rti, PLENUM_AUTO_PROVIDE);
}

plenum_status stage_resign(struct actor *actor, plenum_resign_action action) {
  TRY(plenum_resign(actor->rti, action));
  actor->handle = 0;
  return PLENUM_OK;
}

plenum_status stage_close(struct stage *stage) {
  for (struct actor *actor = stage->actors; actor < stage->actors + stage->actor_count; actor++) {
    command_session_free(actor->session);
    while (actor->inbox.count)
      drop_delivery(actor);
    array_free(&actor->inbox);
  }
  plenum_status status =
      stage->federation ? plenum_destroy_federation(stage->director, stage->federation) : PLENUM_OK;
  plenum_free(stage->director);
  if (stage->own_server)
    server_stop(stage->own_server);
  fom_free(stage->fom);
  free(stage->federation);
  free(stage->modules);
  *stage = (struct stage){.options = stage->options};
  return status;
}

static plenum_status evoke_briefly(struct actor *actor, double seconds) {
  return stop_requested() ? failure(PLENUM_FEDERATE_INTERNAL_ERROR, "the demo was interrupted")
                          : plenum_evoke(actor->rti, seconds, NULL);
}

static bool is_opening_udp(const struct actor *actor) {
  plenum_path path = {.size = sizeof path};
  return plenum_query_path(actor->rti, &path) == PLENUM_OK && !path_is_settled(&path);
}

plenum_status stage_await_paths(struct stage *stage) {
  uint64_t explain_at = clock_now() + 2 * SECOND;
  for (struct actor *actor = stage->actors; actor < stage->actors + stage->actor_count; actor++) {
    while (is_opening_udp(actor)) {
      if (clock_now() > explain_at) {
        narrate_action(stage, actor, "waits to learn whether UDP gets through");
        explain_at = NEVER;
      }
      TRY(evoke_briefly(actor, 0.01));
    }
  }
  return PLENUM_OK;
}

void stage_show_paths(struct stage *stage) {
  for (struct actor *actor = stage->actors; actor < stage->actors + stage->actor_count; actor++) {
    json_t *reply = command_run_line(actor->session, bytes_of_text("query_path"));
    json_t *path = json_object_get(reply, "result");
    if (path && !text_equal(json_text_at(path, "udp"), "unused"))
      narrate_path(stage, actor, path);
    json_decref(reply);
  }
}

static plenum_status await_delivery(struct actor *actor, plenum_event_kind kind) {
  for (uint64_t deadline = clock_after(clock_now(), PATIENCE_SECONDS); !actor->inbox.count;) {
    if (clock_now() > deadline)
      return failure(PLENUM_RTI_INTERNAL_ERROR, "%s got no `%s` within %d s", actor->name,
                     plenum_event_name(kind), PATIENCE_SECONDS);
    TRY(evoke_briefly(actor, 0.1));
  }
  return PLENUM_OK;
}

/* Leaves the delivery in the inbox. `instead` is what to call the expected one if it is wrong. */
static plenum_status check_delivery(struct actor *actor, const plenum_event *expected,
                                    const char *instead) {
  TRY(await_delivery(actor, expected->kind));
  const struct delivery *delivery = &actor->inbox.items[0];
  char *wanted = fingerprint(expected);
  struct buffer got = {0};
  command_put_callback(&got, delivery->callback);
  plenum_status status = PLENUM_OK;
  if (!text_equal(delivery->fingerprint, wanted))
    status =
        failure(PLENUM_RTI_INTERNAL_ERROR, "%s got `%s`, that is [%s], in place of [%s]",
                actor->name, buffer_text(&got), delivery->fingerprint, instead ? instead : wanted);
  buffer_free(&got);
  free(wanted);
  return status;
}

plenum_status expect(struct stage *stage, const char *who, plenum_event expected) {
  for (const char *letter = who; *letter; letter++)
    TRY(check_delivery(&stage->actors[*letter - 'A'], &expected, NULL));
  narrate_callback(stage, who, stage->actors[*who - 'A'].inbox.items[0].callback);
  for (const char *letter = who; *letter; letter++, stage->callbacks_checked++)
    drop_delivery(&stage->actors[*letter - 'A']);
  return PLENUM_OK;
}

static plenum_status expect_quietly(struct actor *actor, plenum_event_kind kind) {
  TRY(check_delivery(actor, &(plenum_event){.kind = kind}, "no callback"));
  drop_delivery(actor);
  return PLENUM_OK;
}

/* Whatever the federates did before they reach a synchronization point is delivered before it. */
plenum_status expect_nothing_else(struct stage *stage) {
  struct actor *first = stage->actors, *end = stage->actors + stage->actor_count;
  while (!first->handle)
    first++;
  TRY(plenum_register_sync_point(first->rti, barrier_label, NULL, 0, PLENUM_NO_TAG));
  TRY(expect_quietly(first, PLENUM_EVENT_SYNC_POINT_REGISTERED));
  for (struct actor *actor = first; actor < end; actor++) {
    if (!actor->handle)
      continue;
    TRY(expect_quietly(actor, PLENUM_EVENT_SYNC_POINT_ANNOUNCED));
    TRY(plenum_achieve_sync_point(actor->rti, barrier_label, true));
  }
  for (struct actor *actor = first; actor < end; actor++)
    if (actor->handle)
      TRY(expect_quietly(actor, PLENUM_EVENT_SYNCHRONIZED));
  return PLENUM_OK;
}

plenum_status expect_refusal(struct stage *stage, const struct actor *actor, plenum_status status,
                             plenum_status expected) {
  if (status != expected)
    return failure(PLENUM_RTI_INTERNAL_ERROR, "%s's call gave %s in place of %s", actor->name,
                   plenum_status_name(status), plenum_status_name(expected));
  narrate_refusal(stage, actor, status);
  return PLENUM_OK;
}
