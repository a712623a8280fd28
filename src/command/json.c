/* JSON as text. Jansson's own writer would print 0.1 with 17 digits, and leaves the control
 * characters above U+007E as they are, where they can drive a terminal. */
#include <float.h>
#include <stdio.h>

#include "command/table.h"

json_t *command_json_string(const char *text) {
  if (text_is_utf8(text))
    return json_string(text);
  struct buffer printable = {0};
  text_put_printable(&printable, text);
  json_t *json = json_string(buffer_text(&printable));
  buffer_free(&printable);
  return json;
}

static void put_string(struct buffer *out, const char *text, size_t size) {
  buffer_append_byte(out, '"');
  for (const char *end = text + size; text < end;) {
    uint32_t character = text_next_character(&text);
    if (character == '"' || character == '\\')
      buffer_print(out, "\\%c", (char)character);
    else if (character == '\n')
      buffer_print(out, "\\n");
    else if (text_is_control(character))
      buffer_print(out, "\\u%04x", character);
    else
      text_put_character(out, character);
  }
  buffer_append_byte(out, '"');
}

/* With the fewest digits that read back the same, and never so that it reads as an integer. */
static void put_real(struct buffer *out, double number) {
  char text[32] = "";
  for (int digits = DBL_DIG; digits <= DBL_DECIMAL_DIG; digits++) {
    snprintf(text, sizeof text, "%.*g", digits, number);
    if (strtod(text, NULL) == number)
      break;
  }
  buffer_print(out, "%s%s", text, strpbrk(text, ".e") ? "" : ".0");
}

static void put_object(struct buffer *out, json_t *object) {
  const char *key = NULL, *separator = "";
  json_t *value = NULL;
  buffer_append_byte(out, '{');
  json_object_foreach (object, key, value) {
    buffer_print(out, "%s", separator);
    put_string(out, key, strlen(key));
    buffer_append_byte(out, ':');
    command_put_json(out, value);
    separator = ",";
  }
  buffer_append_byte(out, '}');
}

static void put_array(struct buffer *out, json_t *array) {
  buffer_append_byte(out, '[');
  for (size_t i = 0; i < json_array_size(array); i++) {
    if (i)
      buffer_append_byte(out, ',');
    command_put_json(out, json_array_get(array, i));
  }
  buffer_append_byte(out, ']');
}

void command_put_json(struct buffer *out, json_t *json) {
  if (json_is_object(json))
    put_object(out, json);
  else if (json_is_array(json))
    put_array(out, json);
  else if (json_is_string(json))
    put_string(out, json_string_value(json), json_string_length(json));
  else if (json_is_real(json))
    put_real(out, json_real_value(json));
  else if (json_is_integer(json))
    buffer_print(out, "%" JSON_INTEGER_FORMAT, json_integer_value(json));
  else
    buffer_print(out, "%s", json_is_true(json) ? "true" : json_is_false(json) ? "false" : "null");
}
