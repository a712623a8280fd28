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

/* Those that callbacks have named. */
void suggest_federates(struct command_call *call, json_t *words) {
  ID_MAP_EACH (entry, &call->session->federate_names)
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

/* The word that is being typed, and the ways to finish it. */
struct completion {
  const char *typed;
  json_t *words;
};

/* Takes over `names`. */
static void offer(struct completion *completion, json_t *names, const char *ending) {
  for (size_t i = 0; i < json_array_size(names); i++) {
    const char *name = json_string_value(json_array_get(names, i));
    struct buffer word = {0};
    command_put_word(&word, name);
    buffer_print(&word, "%s", ending);
    if (text_starts_with(name, completion->typed) ||
        text_starts_with(buffer_text(&word), completion->typed))
      json_array_append_new(completion->words, json_string(buffer_text(&word)));
    buffer_free(&word);
  }
  json_decref(names);
}

static void offer_argument(struct completion *completion, struct command_call *call,
                           const struct signature *signature, const struct argument *argument) {
  if (!argument || !argument->suggest)
    return;
  for (size_t i = 0; signature->arguments[i] != argument; i++)
    if (call_resolve(call, signature->arguments[i]) != PLENUM_OK)
      return;
  json_t *names = json_array();
  argument->suggest(call, names);
  offer(completion, names, argument->shape == SHAPE_PAIRS ? "=" : " ");
}

/* What can only be given by name, since it follows a list. */
static void offer_after(struct completion *completion, struct command_call *call,
                        const struct signature *signature, const struct argument *list) {
  json_t *names = json_array();
  for (size_t i = signature->count - 1; signature->arguments[i] != list; i--) {
    const struct argument *argument = signature->arguments[i];
    if (argument->shape == SHAPE_PAIRS)
      offer_argument(completion, call, signature, argument);
    else if (argument->shape == SHAPE_WORDS || !call_has(call, argument->name))
      json_array_insert_new(names, 0, json_string(argument->name));
  }
  offer(completion, names, "=");
}

/* The argument that is being typed as name=value, if any. `typed` then moves on to the value. */
static const struct argument *named_argument(struct completion *completion,
                                             const struct signature *signature) {
  size_t length = strcspn(completion->typed, "=");
  char *name = copy_bytes(completion->typed, length);
  const struct argument *argument =
      completion->typed[length] ? signature_find(signature, name) : NULL;
  free(name);
  if (argument)
    completion->typed += length + 1;
  return argument;
}

static void offer_next(struct completion *completion, struct command_call *call) {
  const struct command *command = NULL;
  if (command_find(json_text_at(call->request, "command"), &command) != PLENUM_OK) {
    json_t *names = json_array();
    suggest_commands(call, names);
    offer(completion, names, " ");
    return;
  }
  struct signature signature = command_signature(command);
  const struct argument *named = named_argument(completion, &signature);
  const struct argument *next = named ? named : signature_next(&signature, call->request);
  offer_argument(completion, call, &signature, next);
  /* The list's own words come first. */
  if (!named && next && next->shape == SHAPE_WORDS && *completion->typed &&
      !json_array_size(completion->words))
    offer_after(completion, call, &signature, next);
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
  struct completion completion = {.typed = line + last_word_start(line), .words = json_array()};
  struct command_call call = {.session = session, .rti = session->rti};
  char *finished = copy_bytes(line, (size_t)(completion.typed - line));
  if (command_parse_line(finished, &call.request) == PLENUM_OK)
    offer_next(&completion, &call);
  *start = (size_t)(completion.typed - line);
  json_decref(call.request);
  call_free(&call);
  free(finished);
  return completion.words;
}
