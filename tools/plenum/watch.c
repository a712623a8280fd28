/* `plenum watch`: a federate that listens to everything and says nothing. */
#include <poll.h>
#include <unistd.h>

#include "base/id_map.h"
#include "program.h"

/* No callback says that a joiner has added to the FOM, so we look this often. */
enum { LOOK_MILLISECONDS = 100 };

struct watch {
  const struct options *options;
  struct command_session *session;
  plenum_rti *rti;
  /* The classes that were asked for, which may be one of each kind, or NULL. */
  const char *object_path, *interaction_path;
  ARRAY(size_t) attribute_counts; /* of each object class, when we last looked */
  size_t interaction_count;
  /* A discovery that was queued before we subscribed to new classes may name an ancestor of the
   * object's class. Until the queue has run dry, objects are discovered a second time. */
  struct id_set outgrown_classes;
  struct id_map rediscovering;
  ARRAY(char *) sync_points; /* announced, and yet to be achieved */
  bool is_pausing;           /* for a save or a restore */
  bool was_restored;         /* and so has the subscriptions of whichever watch was saved */
  char *lost;                /* why the connection went */
  char *refusal;             /* the first of a subscription */
  bool is_allowed_any;
};

static bool is_put_off(plenum_status status) {
  return status == PLENUM_SAVE_IN_PROGRESS || status == PLENUM_RESTORE_IN_PROGRESS;
}

static bool is_within(const char *path, const char *ancestor) {
  if (!ancestor || !text_starts_with(path, ancestor))
    return false;
  char next = path[strlen(ancestor)];
  return !next || next == '.';
}

/* Subscribing to a root would bring in the management classes too. */
static bool is_wanted(const struct watch *watch, const char *path, const char *asked_for) {
  if (watch->object_path || watch->interaction_path)
    return is_within(path, asked_for);
  return strchr(path, '.') && !is_within(path_below_root(path), "HLAmanager");
}

static plenum_status note_outgrown_parent(struct watch *watch, const char *path) {
  const char *dot = strrchr(path, '.');
  char *parent_path = copy_bytes(path, dot ? (size_t)(dot - path) : 0);
  plenum_object_class parent = 0;
  plenum_status status = plenum_find_object_class(watch->rti, parent_path, &parent);
  if (status == PLENUM_OK)
    id_set_add(&watch->outgrown_classes, parent);
  free(parent_path);
  return status;
}

/* A role may allow only some of what there is. */
static plenum_status unless_refused(struct watch *watch, plenum_status status) {
  watch->is_allowed_any |= status == PLENUM_OK;
  if (status != PLENUM_UNAUTHORIZED)
    return status;
  if (!watch->refusal)
    watch->refusal = copy_text(plenum_last_error());
  return PLENUM_OK;
}

static plenum_status subscribe_to_class(struct watch *watch, plenum_object_class class,
                                        const plenum_attribute *attributes, size_t count) {
  plenum_status status = plenum_subscribe_with(watch->rti, class, attributes, count, false, NULL);
  /* The first is the privilege to delete, which is allowed if any other is. */
  for (size_t i = 0; status == PLENUM_UNAUTHORIZED && i < count; i++) {
    plenum_status one = plenum_subscribe_with(watch->rti, class, &attributes[i], 1, false, NULL);
    TRY(unless_refused(watch, one));
    if (i == 0 && one != PLENUM_OK)
      break;
  }
  return unless_refused(watch, status);
}

static plenum_status subscribe_to_objects(struct watch *watch) {
  const plenum_object_class *classes = NULL;
  size_t count = 0;
  TRY(plenum_object_classes(watch->rti, &classes, &count));
  bool first_look = !watch->attribute_counts.count;
  while (watch->attribute_counts.count < count)
    array_push(&watch->attribute_counts, 0);
  /* Subclasses first, so that an object is discovered as the class that it really has. */
  for (size_t i = count; i--;) {
    const plenum_attribute *attributes = NULL;
    size_t attribute_count = 0, known = watch->attribute_counts.items[i];
    const char *path = NULL;
    TRY(plenum_attributes(watch->rti, classes[i], &attributes, &attribute_count));
    TRY(plenum_object_class_name(watch->rti, classes[i], &path));
    bool is_news = attribute_count != known && is_wanted(watch, path, watch->object_path);
    if (is_news)
      TRY(subscribe_to_class(watch, classes[i], attributes, attribute_count));
    if (is_news && !first_look && !known && strchr(path, '.'))
      TRY(note_outgrown_parent(watch, path));
    watch->attribute_counts.items[i] = attribute_count;
  }
  return PLENUM_OK;
}

static plenum_status subscribe_to_interactions(struct watch *watch) {
  const plenum_interaction_class *classes = NULL;
  size_t count = 0;
  TRY(plenum_interaction_classes(watch->rti, &classes, &count));
  for (size_t i = count; i-- > watch->interaction_count;) {
    const char *path = NULL;
    TRY(plenum_interaction_class_name(watch->rti, classes[i], &path));
    if (is_wanted(watch, path, watch->interaction_path))
      TRY(unless_refused(watch, plenum_subscribe_interaction_with(watch->rti, classes[i], false)));
  }
  watch->interaction_count = count;
  return PLENUM_OK;
}

static void ask_for_values(struct watch *watch, const char *command, const char *key,
                           const char *name) {
  json_t *request = json_pack("{s:s, s:s}", "command", command, key, name);
  json_decref(command_run(watch->session, request)); /* if it has gone, `remove` will say so */
  json_decref(request);
}

/* Drops what the saved watch heard and this one does not, and asks for the restored values. */
static plenum_status start_afresh(struct watch *watch) {
  const uint32_t *classes = NULL;
  size_t count = 0;
  const char *path = NULL;
  TRY(plenum_interaction_classes(watch->rti, &classes, &count));
  for (size_t i = 0; i < count; i++) {
    TRY(plenum_interaction_class_name(watch->rti, classes[i], &path));
    if (!is_wanted(watch, path, watch->interaction_path))
      TRY(plenum_unsubscribe_interaction(watch->rti, classes[i]));
  }
  TRY(plenum_object_classes(watch->rti, &classes, &count));
  for (size_t i = 0; i < count; i++) {
    TRY(plenum_object_class_name(watch->rti, classes[i], &path));
    if (is_wanted(watch, path, watch->object_path))
      ask_for_values(watch, "request_class_update", "class", path);
    else
      TRY(plenum_unsubscribe_class(watch->rti, classes[i]));
  }
  watch->was_restored = false;
  return PLENUM_OK;
}

static plenum_status catch_up(struct watch *watch) {
  TRY(switch_off_advisories(watch->rti));
  TRY(subscribe_to_objects(watch));
  TRY(subscribe_to_interactions(watch));
  if (watch->refusal && !watch->is_allowed_any)
    return failure(PLENUM_UNAUTHORIZED, "%s", watch->refusal);
  return watch->was_restored ? start_afresh(watch) : PLENUM_OK;
}

/* What a save or a restore puts off is done at a later look. */
static plenum_status subscribe(struct watch *watch) {
  plenum_status status = catch_up(watch);
  return is_put_off(status) ? PLENUM_OK : status;
}

/* Returns whether the object has been forgotten, to be discovered afresh. */
static bool rediscover(struct watch *watch, const plenum_event *event) {
  const plenum_object_class *classes = NULL;
  size_t count = 0;
  if (plenum_object_classes(watch->rti, &classes, &count) == PLENUM_OK &&
      count != watch->attribute_counts.count)
    subscribe(watch); /* a failure will come again in the main loop */
  if (id_map_remove(&watch->rediscovering, event->object) ||
      !id_set_has(&watch->outgrown_classes, event->object_class))
    return false;
  id_map_put(&watch->rediscovering, event->object, watch);
  return plenum_local_delete(watch->rti, event->object) == PLENUM_OK;
}

/* A point that a save or a restore keeps us from achieving is left until that has ended. */
static void achieve_sync_points(struct watch *watch) {
  while (watch->sync_points.count) {
    if (is_put_off(plenum_achieve_sync_point(watch->rti, watch->sync_points.items[0], true)))
      return;
    free(watch->sync_points.items[0]);
    array_remove(&watch->sync_points, 0);
  }
}

/* Nothing that the whole federation does must wait for an onlooker, which has no state to save. An
 * answer can fail only if the matter has been settled without it. */
static void take_part(struct watch *watch, const plenum_event *event) {
  switch (event->kind) {
  case PLENUM_EVENT_SYNC_POINT_ANNOUNCED:
    array_push(&watch->sync_points, copy_text(event->label));
    achieve_sync_points(watch);
    break;
  case PLENUM_EVENT_SAVE_INITIATED:
    watch->is_pausing = true;
    plenum_begin_save(watch->rti);
    plenum_finish_save(watch->rti, true);
    break;
  case PLENUM_EVENT_RESTORE_INITIATED:
    watch->is_pausing = true;
    plenum_finish_restore(watch->rti, true);
    break;
  case PLENUM_EVENT_RESTORED:
    watch->attribute_counts.count = watch->interaction_count = 0;
    id_map_free(&watch->rediscovering);
    watch->was_restored = true;
    /* fall through */
  case PLENUM_EVENT_NOT_RESTORED:
  case PLENUM_EVENT_SAVED:
  case PLENUM_EVENT_NOT_SAVED:
    watch->is_pausing = false;
    achieve_sync_points(watch);
    break;
  default:
    break;
  }
}

static void on_callback(void *context, const plenum_event *event, json_t *callback) {
  struct watch *watch = context;
  if (event->kind == PLENUM_EVENT_DISCOVER) {
    if (rediscover(watch, event))
      return;
    ask_for_values(watch, "request_update", "object", event->name);
  }
  take_part(watch, event);
  if (event->kind == PLENUM_EVENT_CONNECTION_LOST)
    watch->lost = copy_text(json_text_at(callback, "explanation"));
  print_callback(callback, watch->options->json);
}

static plenum_status find_classes(struct watch *watch, const char *name) {
  uint32_t handle = 0;
  if (plenum_find_interaction_class(watch->rti, name, &handle) == PLENUM_OK)
    TRY(plenum_interaction_class_name(watch->rti, handle, &watch->interaction_path));
  char *not_interaction = copy_text(plenum_last_error());
  plenum_status status = plenum_find_object_class(watch->rti, name, &handle);
  if (status == PLENUM_OK)
    status = plenum_object_class_name(watch->rti, handle, &watch->object_path);
  else if (watch->interaction_path)
    status = PLENUM_OK;
  else if (!text_equal(not_interaction, plenum_last_error()))
    set_last_error("%s, and %s", plenum_last_error(), not_interaction);
  free(not_interaction);
  return status;
}

static plenum_status join(struct watch *watch) {
  const struct options *options = watch->options;
  TRY(command_session_connect(watch->session, NULL));
  TRY(plenum_join_with(watch->rti, options->operands.items[0], NULL, "plenum watch", NULL, 0,
                       NULL));
  if (options->operands.count > 1)
    TRY(find_classes(watch, options->operands.items[1]));
  TRY(subscribe(watch));
  print_notice("Watching %s. Ctrl-C ends it.", options->operands.items[0]);
  return PLENUM_OK;
}

static plenum_status listen_until_stopped(struct watch *watch) {
  /* With no events asked for, poll still reports that the reader of a pipe has gone. */
  struct pollfd sources[] = {
      {.events = POLLIN}, {.fd = stop_descriptor(), .events = POLLIN}, {.fd = STDOUT_FILENO}};
  TRY(plenum_descriptor(watch->rti, &sources[0].fd));
  bool more = false;
  while (!stop_requested() && !output_error() && !sources[2].revents) {
    poll(sources, COUNT_OF(sources), more ? 0 : LOOK_MILLISECONDS);
    TRY(plenum_evoke_many(watch->rti, 0, LOOK_MILLISECONDS / 1e3, &more));
    if (watch->lost)
      return PLENUM_NOT_CONNECTED;
    if (!more)
      watch->outgrown_classes.count = 0;
    TRY(subscribe(watch));
  }
  /* To resign now would fail the save or the restore. */
  while (watch->is_pausing && !watch->lost)
    TRY(plenum_evoke(watch->rti, 1, NULL));
  return PLENUM_OK;
}

enum exit_status run_watch(const struct options *options) {
  catch_stop_signals();
  struct watch watch = {.options = options};
  watch.session = command_session_new((struct command_host){
      .server = options->server, .context = &watch, .on_callback = on_callback});
  watch.rti = command_session_rti(watch.session);
  plenum_status status = join(&watch);
  if (status == PLENUM_OK)
    status = listen_until_stopped(&watch);
  if (watch.lost)
    status = failure(PLENUM_NOT_CONNECTED, "the connection is lost: %s", watch.lost);
  command_session_free(watch.session);
  array_free(&watch.attribute_counts);
  array_free(&watch.outgrown_classes);
  id_map_free(&watch.rediscovering);
  ARRAY_EACH (label, &watch.sync_points)
    free(*label);
  array_free(&watch.sync_points);
  free(watch.lost);
  free(watch.refusal);
  return report(status);
}
