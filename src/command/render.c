/* Results and callbacks for people to read, in the syntax that commands are typed in. */
#include "command/table.h"

static bool needs_quotes(const char *word) {
  if (!*word || *word == '#' || strpbrk(word, " \"=,{}[]") || text_starts_with(word, "hex:"))
    return true;
  while (*word)
    if (text_is_control(text_next_character(&word)))
      return true;
  return false;
}

static void put_bare_if_possible(struct buffer *out, json_t *json) {
  const char *text = json_string_value(json);
  if (hex_digits_of(json)) {
    buffer_print(out, "hex:");
    text_put_printable(out, hex_digits_of(json));
  } else if (text && strlen(text) == json_string_length(json) && !needs_quotes(text)) {
    buffer_print(out, "%s", text);
  } else {
    command_put_json(out, json);
  }
}

void command_put_word(struct buffer *out, const char *word) {
  json_t *json = command_json_string(word);
  put_bare_if_possible(out, json);
  json_decref(json);
}

static void put_pair(struct buffer *out, const char *key, json_t *value, bool quoted) {
  buffer_append_byte(out, ' ');
  command_put_word(out, key);
  buffer_append_byte(out, '=');
  if (quoted && json_is_string(value))
    command_put_json(out, value);
  else
    put_bare_if_possible(out, value);
}

static void put_words(struct buffer *out, json_t *words) {
  for (size_t i = 0; i < json_array_size(words); i++) {
    buffer_append_byte(out, ' ');
    put_bare_if_possible(out, json_array_get(words, i));
  }
}

static bool is_one_of(const char *key, const char *const *keys) {
  while (*keys && !text_equal(key, *keys))
    keys++;
  return *keys;
}

static bool goes_without_saying(const json_t *callback, const char *key, const json_t *value) {
  if (text_equal(key, "class"))
    return json_object_get(callback, "object") &&
           !text_equal(json_text_at(callback, "callback"), "discover");
  if (text_equal(key, "transport"))
    return json_object_get(callback, "values") &&
           text_equal(json_text_at(callback, key), "HLAreliable");
  if (text_equal(key, "explanation"))
    return json_object_get(callback, "outcome") && !json_string_length(value);
  if (text_equal(key, "sent_order"))
    return json_equal(value, json_object_get(callback, "received_order"));
  if (text_equal(key, "received_order"))
    return text_equal(json_text_at(callback, "sent_order"), "Receive");
  return text_equal(key, "callback") || (json_is_array(value) && !json_array_size(value)) ||
         (text_equal(key, "tag") && json_is_string(value) && !json_string_length(value));
}

static void put_member(struct buffer *out, const char *key, json_t *value) {
  static const char *const subjects[] = {"handover", "object", "label", "name", NULL};
  static const char *const classes[] = {"class", "interaction", NULL};
  static const char *const lists[] = {"attributes", "names", NULL};
  const char *name = NULL;
  json_t *item = NULL;
  if (is_one_of(key, subjects)) {
    buffer_append_byte(out, ' ');
    put_bare_if_possible(out, value);
  } else if (is_one_of(key, classes) && json_is_string(value)) {
    buffer_print(out, text_equal(key, "class") ? " class=" : " ");
    command_put_word(out, path_below_root(json_string_value(value)));
  } else if (is_one_of(key, lists)) {
    put_words(out, value);
  } else if (text_equal(key, "values")) {
    json_object_foreach (value, name, item)
      put_pair(out, name, item, true);
  } else {
    put_pair(out, key, value, false);
  }
}

/* In brackets, and without listing an attribute whose value follows. */
static void put_lot(struct buffer *out, json_t *lot) {
  json_t *attributes = json_object_get(lot, "attributes"), *values = json_object_get(lot, "values");
  buffer_print(out, " [");
  put_bare_if_possible(out, json_object_get(lot, "object"));
  if (json_object_get(lot, "class"))
    put_member(out, "class", json_object_get(lot, "class"));
  for (size_t i = 0; i < json_array_size(attributes); i++) {
    json_t *attribute = json_array_get(attributes, i);
    if (!json_object_get(values, json_string_value(attribute)))
      put_member(out, "name", attribute);
  }
  put_member(out, "values", values);
  buffer_append_byte(out, ']');
}

void command_put_callback(struct buffer *out, json_t *callback) {
  buffer_print(out, "%s", json_text_at(callback, "callback"));
  const char *key = NULL;
  json_t *value = NULL;
  json_object_foreach (callback, key, value) {
    if (text_equal(key, "lots")) {
      for (size_t i = 0; i < json_array_size(value); i++)
        put_lot(out, json_array_get(value, i));
    } else if (!goes_without_saying(callback, key, value)) {
      put_member(out, key, value);
    }
  }
}

/* A list has an item a line, and text is not quoted. */
void command_put_result(struct buffer *out, json_t *result) {
  for (size_t i = 0; i < json_array_size(result); i++) {
    if (i)
      buffer_append_byte(out, '\n');
    json_t *item = json_array_get(result, i);
    if (json_is_string(item))
      text_put_printable(out, json_string_value(item));
    else
      command_put_json(out, item);
  }
  if (!json_is_array(result))
    put_bare_if_possible(out, result);
}
