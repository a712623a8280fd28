/* The commands that are about the shell itself. */
#include <ctype.h>

#include "command/table.h"

static void put_capitals(struct buffer *out, const char *text) {
  for (; *text; text++)
    buffer_append_byte(out, (uint8_t)toupper(*text));
}

void command_put_usage(struct buffer *out, const struct command *command) {
  struct signature signature = command_signature(command);
  buffer_print(out, "%s", command->name);
  bool needs_name = false;
  for (size_t i = 0; i < signature.count; i++) {
    const struct argument *argument = signature.arguments[i];
    bool is_list = argument->shape == SHAPE_WORDS || argument->shape == SHAPE_PAIRS;
    buffer_print(out, signature.optional[i] ? " [" : " ");
    if (argument->shape == SHAPE_PAIRS)
      buffer_print(out, argument->resolve == resolve_ranges ? "DIMENSION=RANGE" : "NAME=VALUE");
    else if (needs_name)
      buffer_print(out, "%s=", argument->name);
    else
      put_capitals(out, argument->name);
    buffer_print(out, "%s%s", is_list ? "..." : "", signature.optional[i] ? "]" : "");
    needs_name |= is_list;
  }
}

/* Takes the line out of the buffer. */
static void add_line(json_t *lines, struct buffer *line) {
  json_array_append_new(lines, json_string(buffer_text(line)));
  buffer_free(line);
}

static json_t *summary(void) {
  json_t *lines = json_array();
  struct buffer line = {0};
  for (const struct command_group *const *group = command_groups; *group; group++) {
    json_array_append_new(lines, json_string((*group)->title));
    for (size_t i = 0; i < (*group)->count; i++) {
      buffer_print(&line, "  ");
      command_put_usage(&line, &(*group)->commands[i]);
      add_line(lines, &line);
    }
  }
  json_array_append_new(lines, json_string("`help COMMAND` explains one. Any argument can be given "
                                           "as name=value."));
  return lines;
}

void command_put_summary(struct buffer *out) {
  json_t *lines = summary();
  command_put_result(out, lines);
  json_decref(lines);
}

/* Lists the words that an argument can be, if they are the same in every federation. */
static void add_choices(json_t *lines, const struct argument *argument) {
  if (!text_equal(argument->name, "action") && !text_equal(argument->name, "callback") &&
      !text_equal(argument->name, "switch") && !text_equal(argument->name, "group"))
    return;
  struct buffer line = {0};
  put_capitals(&line, argument->name);
  buffer_print(&line, " is one of:");
  add_line(lines, &line);
  json_t *words = json_array();
  argument->suggest(NULL, words);
  for (size_t i = 0; i < json_array_size(words); i++)
    json_array_append_new(lines, json_sprintf("  %s", json_string_value(json_array_get(words, i))));
  json_decref(words);
}

static plenum_status run_help(struct command_call *call) {
  if (!call->topic)
    return answer(call, summary());
  const struct command *command = NULL;
  TRY(command_find(call->topic, &command));
  json_t *lines = json_array();
  struct buffer line = {0};
  command_put_usage(&line, command);
  add_line(lines, &line);
  json_array_append_new(lines, json_sprintf("  %s.", command->help));
  if (*command->alias)
    json_array_append_new(lines, json_sprintf("  Also called `%s`.", command->alias));
  struct signature signature = command_signature(command);
  for (size_t i = 0; i < signature.count; i++)
    add_choices(lines, signature.arguments[i]);
  return answer(call, lines);
}

static plenum_status run_quit(struct command_call *call) {
  call->session->ended = true;
  return PLENUM_OK;
}

static const struct command commands[] = {
    COMMAND(help, "[topic]", "Lists the commands, or explains one", "?"),
    COMMAND(quit, "", "Resigns, deleting this federate's objects, and ends the shell", "exit"),
};

COMMAND_GROUP(help, "The shell");
