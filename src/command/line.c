/* Typed lines: a command, then its arguments in order or as name=value. */
#include "command/table.h"

static const char spaces[] = " \t\r\n";

const char *word_end(const char *word, bool *whole) {
  size_t depth = 0;
  bool quoted = false;
  for (; *word && (quoted || depth || !strchr(spaces, *word)); word++) {
    if (quoted && *word == '\\' && word[1])
      word++;
    else if (*word == '"')
      quoted = !quoted;
    else if (!quoted && strchr("{[", *word))
      depth++;
    else if (!quoted && depth && strchr("}]", *word))
      depth--;
  }
  *whole = !quoted && !depth;
  return word;
}

static plenum_status parse_value(const char *word, enum argument_shape shape, json_t **value) {
  bool may_be_json = shape == SHAPE_JSON || shape == SHAPE_PAIRS;
  if ((may_be_json || shape == SHAPE_BYTES) && text_starts_with(word, "hex:")) {
    *value = json_pack("{s:s}", "hex", word + strlen("hex:"));
    return PLENUM_OK;
  }
  bool must_be_json = *word && strchr(shape == SHAPE_WORD ? "\"" : "\"{[", *word);
  json_error_t error = {0};
  *value = NULL;
  if (may_be_json || must_be_json)
    *value = json_loads(word, JSON_DECODE_ANY | JSON_ALLOW_NUL | JSON_REJECT_DUPLICATES, &error);
  if (!*value && must_be_json)
    return failure(PLENUM_INVALID_ARGUMENT, "not JSON (%s): %s", error.text, word);
  if (!*value)
    *value = json_string(word);
  return PLENUM_OK;
}

/* Takes over `value`. */
static plenum_status set_once(json_t *object, const char *key, json_t *value) {
  if (!json_object_get(object, key)) {
    json_object_set_new(object, key, value);
    return PLENUM_OK;
  }
  json_decref(value);
  return failure(PLENUM_INVALID_ARGUMENT, "\"%s\" is given twice", key);
}

static json_t *container_at(json_t *request, const char *key, json_t *(*make)(void)) {
  if (!json_object_get(request, key))
    json_object_set_new(request, key, make());
  return json_object_get(request, key);
}

static plenum_status add_argument(json_t *request, const struct argument *argument,
                                  const char *word) {
  json_t *value = NULL;
  TRY(parse_value(word, argument->shape, &value));
  if (argument->shape == SHAPE_PAIRS && (!json_is_object(value) || *word != '{')) {
    json_decref(value);
    return failure(PLENUM_INVALID_ARGUMENT, "expected NAME=VALUE, not %s", word);
  }
  if (argument->shape != SHAPE_WORDS)
    return set_once(request, argument->name, value);
  json_t *list = container_at(request, argument->name, json_array);
  if (json_is_array(value))
    json_array_extend(list, value);
  else
    json_array_append(list, value);
  json_decref(value);
  return PLENUM_OK;
}

/* An attribute that is called like an argument gets its value if its name is in quotes. */
static plenum_status add_named(json_t *request, const struct signature *signature, const char *name,
                               bool quoted, const char *word) {
  const struct argument *argument = quoted ? NULL : signature_find(signature, name);
  if (argument)
    return add_argument(request, argument, word);
  json_t *value = NULL;
  TRY(parse_value(word, SHAPE_JSON, &value));
  const struct argument *pairs = signature_pairs(signature);
  return set_once(pairs ? container_at(request, pairs->name, json_object) : request, name, value);
}

/* Returns the name in name=value, or NULL if the word has none. A path or a URI has none. */
static json_t *name_of(const char *word, size_t *length) {
  json_error_t error = {0};
  if (*word != '"') {
    *length = strcspn(word, "=:/\"{[");
    return *length && word[*length] == '=' ? json_stringn(word, *length) : NULL;
  }
  json_t *name = json_loads(word, JSON_DECODE_ANY | JSON_DISABLE_EOF_CHECK, &error);
  *length = (size_t)error.position;
  if (name && word[*length] == '=')
    return name;
  json_decref(name);
  return NULL;
}

static plenum_status add_word(json_t *request, const char *word) {
  const struct command *command = NULL;
  if (!json_object_size(request)) {
    TRY(command_find(word, &command));
    return set_once(request, "command", json_string(command->name));
  }
  TRY(command_find(json_text_at(request, "command"), &command));
  struct signature signature = command_signature(command);
  size_t length = 0;
  json_t *name = name_of(word, &length);
  if (name) {
    plenum_status status =
        add_named(request, &signature, json_string_value(name), *word == '"', word + length + 1);
    json_decref(name);
    return status;
  }
  const struct argument *argument = signature_next(&signature, request);
  if (!argument)
    return failure(PLENUM_INVALID_ARGUMENT, "%s is one word too many for `%s`", word,
                   command->name);
  return add_argument(request, argument, word);
}

static plenum_status add_words(json_t *request, const char *line) {
  while (*line && *line != '#') {
    bool whole = false;
    const char *end = word_end(line, &whole);
    char *word = copy_bytes(line, (size_t)(end - line));
    plenum_status status =
        whole ? add_word(request, word)
              : failure(PLENUM_INVALID_ARGUMENT, "a quote or a bracket is not closed: %s", word);
    free(word);
    TRY(status);
    line = end + strspn(end, spaces);
  }
  return PLENUM_OK;
}

plenum_status command_parse_line(const char *line, json_t **request) {
  *request = NULL;
  line += strspn(line, spaces);
  if (!*line || *line == '#')
    return PLENUM_OK;
  if (!text_is_utf8(line))
    return failure(PLENUM_INVALID_ARGUMENT, "the line is not UTF-8");
  if (*line == '{')
    return parse_value(line, SHAPE_JSON, request);
  json_t *typed = json_object();
  plenum_status status = add_words(typed, line);
  if (status == PLENUM_OK)
    *request = typed;
  else
    json_decref(typed);
  return status;
}
