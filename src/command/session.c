#include "command/table.h"

static void free_names(struct id_map *names) {
  ID_MAP_EACH (entry, names)
    free(entry->value);
  id_map_free(names);
}

void session_note_object(struct command_session *session, plenum_object object, const char *name) {
  session_forget_object(session, object);
  id_map_put(&session->object_names, object, copy_text(name));
}

void session_forget_object(struct command_session *session, plenum_object object) {
  free(id_map_remove(&session->object_names, object));
}

void session_forget_federation(struct command_session *session) {
  free_names(&session->object_names);
  free_names(&session->federate_names);
  json_object_clear(session->regions);
  json_object_clear(session->offered);
  session_forget_questions(session);
  memset(session->unclaimed, 0, sizeof session->unclaimed);
}

static void on_event(void *context, const plenum_event *event) {
  struct command_session *session = context;
  json_t *callback = describe_event(session, event);
  if (event->kind == PLENUM_EVENT_DISCOVER)
    session_note_object(session, event->object, event->name);
  if (event->kind == PLENUM_EVENT_REMOVE)
    session_forget_object(session, event->object);
  if (event->has & PLENUM_HAS_HANDOVER)
    session_note_handover(session, event);
  if (event->kind == PLENUM_EVENT_RESTORED) { /* handles are those of the save again */
    free_names(&session->federate_names);
    session_forget_questions(session);
  }
  if ((int)event->kind < EVENT_KIND_COUNT)
    session->unclaimed[event->kind]++;
  session->host.on_callback(session->host.context, event, callback);
  json_decref(callback);
}

struct command_session *command_session_new(struct command_host host) {
  struct command_session *session = NEW(struct command_session);
  session->host = host;
  session->rti = plenum_new();
  session->regions = json_object();
  session->offered = json_object();
  return session;
}

void command_session_free(struct command_session *session) {
  if (!session)
    return;
  /* Whatever led here keeps its message. */
  char *last_error = copy_text(plenum_last_error());
  plenum_resign(session->rti, PLENUM_CANCEL_THEN_DELETE_THEN_DIVEST);
  plenum_free(session->rti);
  session_forget_federation(session);
  json_decref(session->regions);
  json_decref(session->offered);
  free(session);
  set_last_error("%s", last_error);
  free(last_error);
}

plenum_status command_session_connect(struct command_session *session, const char *server) {
  TRY(plenum_connect(session->rti, server ? server : session->host.server,
                     PLENUM_CALLBACKS(.context = session, .other = on_event,
                                      .handover_offered = on_event,
                                      .handover_requested = on_event)));
  session_forget_federation(session);
  return PLENUM_OK;
}

plenum_rti *command_session_rti(const struct command_session *session) {
  return session->rti;
}

bool command_session_ended(const struct command_session *session) {
  return session->ended;
}
