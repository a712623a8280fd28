/* Completion of a line that is being typed. */
#include "command/table.h"

void suggest_commands(struct command_call *call, json_t *words) {
  for (const struct command_group *const *group = command_groups; *group; group++)
    for (size_t i = 0; i < (*group)->count; i++)
      json_array_append_new(words, json_string((*group)->commands[i].name));
}

void suggest_callbacks(struct command_call *call, json_t *words) {
  for (int kind = 1; kind < EVENT_KIND_COUNT; kind++)
    json_array_append_new(words, json_string(plenum_event_name((plenum_event_kind)kind)));
}

void suggest_objects(struct command_call *call, json_t *words) {
  ID_MAP_EACH (entry, &call->session->object_names)
    json_array_append_new(words, command_json_string(entry->value));
}

/* Each class by the shortest ending of its path that names it. */
static void suggest_classes(plenum_rti *rti, bool interactions, json_t *words) {
  json_t *paths = json_array();
  list_classes(rti, interactions, paths);
  for (size_t i = 0; i < json_array_size(paths); i++) {
    const char *path = json_string_value(json_array_get(paths, i));
    const char *ending = path;
    uint32_t wanted = 0, found = 0;
    __typeof__(&plenum_find_object_class) find =
        interactions ? plenum_find_interaction_class : plenum_find_object_class;
    find(rti, path, &wanted);
    for (const char *dot = strchr(path, '.'); dot; dot = strchr(dot + 1, '.'))
      if (find(rti, dot + 1, &found) == PLENUM_OK && found == wanted)
        ending = dot + 1;
    json_array_append_new(words, json_string(ending));
  }
  json_decref(paths);
}

void suggest_object_classes(struct command_call *call, json_t *words) {
  suggest_classes(call->rti, false, words);
}

void suggest_interaction_classes(struct command_call *call, json_t *words) {
  suggest_classes(call->rti, true, words);
}

void suggest_members(struct command_call *call, json_t *words) {
  list_members(call, words);
}

/* The FOM numbers the rows of these tables from 1. */
static void suggest_rows(plenum_status (*name_of)(plenum_rti *, uint32_t, const char **),
                         plenum_rti *rti, json_t *words) {
  const char *name = NULL;
  for (uint32_t handle = 1; name_of(rti, handle, &name) == PLENUM_OK; handle++)
    json_array_append_new(words, command_json_string(name));
}

void suggest_dimensions(struct command_call *call, json_t *words) {
  suggest_rows(plenum_dimension_name, call->rti, words);
}

void suggest_transports(struct command_call *call, json_t *words) {
  suggest_rows(plenum_transport_name, call->rti, words);
}

void suggest_orders(struct command_call *call, json_t *words) {
  const char *name = NULL;
  for (plenum_order order = PLENUM_RECEIVE_ORDER; order <= PLENUM_TIMESTAMP_ORDER; order++)
    if (plenum_order_name(call->rti, order, &name) == PLENUM_OK)
      json_array_append_new(words, json_string(name));
}

/* Returns what follows a finished word of that kind. */
static const char *suggest_next(struct command_call *call, json_t *words) {
  const struct command *command = NULL;
  if (command_find(json_text_at(call->request, "command"), &command) != PLENUM_OK) {
    suggest_commands(call, words);
    return " ";
  }
  struct signature signature = command_signature(command);
  const struct argument *next = signature_next(&signature, call->request);
  if (!next || !next->suggest)
    return " ";
  for (size_t i = 0; signature.arguments[i] != next; i++)
    if (call_resolve(call, signature.arguments[i]) != PLENUM_OK)
      return " ";
  next->suggest(call, words);
  return next->shape == SHAPE_PAIRS ? "=" : " ";
}

static size_t last_word_start(const char *line) {
  const char *word = line;
  for (;;) {
    word += strspn(word, " \t");
    bool whole = false;
    const char *end = word_end(word, &whole);
    if (!*end)
      return (size_t)(word - line);
    word = end + 1;
  }
}

json_t *command_complete(struct command_session *session, const char *line, size_t *start) {
  *start = last_word_start(line);
  struct command_call call = {.session = session, .rti = session->rti};
  char *finished = copy_bytes(line, *start);
  json_t *names = json_array(), *words = json_array();
  const char *ending = "";
  if (command_parse_line(finished, &call.request) == PLENUM_OK)
    ending = suggest_next(&call, names);
  for (size_t i = 0; i < json_array_size(names); i++) {
    const char *name = json_string_value(json_array_get(names, i));
    struct buffer word = {0};
    command_put_word(&word, name);
    buffer_print(&word, "%s", ending);
    if (text_starts_with(name, line + *start) ||
        text_starts_with(buffer_text(&word), line + *start))
      json_array_append_new(words, json_string(buffer_text(&word)));
    buffer_free(&word);
  }
  json_decref(names);
  json_decref(call.request);
  call_free(&call);
  free(finished);
  return words;
}
