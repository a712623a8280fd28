/* A demo's story, as text or as one JSON object a line. */
#include <stdio.h>
#include <unistd.h>

#include "demo/stage.h"

#define BOLD "1"
#define RED "31"
#define GREEN "32"
#define CYAN "36"

/* A real FOM's records can be long enough to bury the story. */
enum { MAX_CALLBACK_BYTES = 140 };

static bool wants_colour(void) {
  const char *terminal = getenv("TERM");
  return isatty(STDOUT_FILENO) && text_is_empty(getenv("NO_COLOR")) && !text_is_empty(terminal) &&
         !text_equal(terminal, "dumb");
}

/* Takes over `text`. */
static void print_coloured(const char *colour, char *text) {
  struct buffer line = {0};
  bool coloured = wants_colour();
  if (coloured)
    buffer_print(&line, "\033[%sm", colour);
  text_put_printable(&line, text);
  if (coloured)
    buffer_print(&line, "\033[m");
  print_buffer(&line);
  free(text);
}

void narrate(const struct stage *stage, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  char *text = format_text_list(format, arguments);
  va_end(arguments);
  if (stage->options->json)
    print_json(json_pack("{s:o}", "note", command_json_string(text)));
  else
    print_line("%s", text);
  free(text);
}

void narrate_scene(struct stage *stage, const char *title) {
  stage->scenes++;
  if (stage->options->json)
    print_json(json_pack("{s:I, s:s}", "scene", (json_int_t)stage->scenes, "title", title));
  else
    print_coloured(BOLD, format_text("%zu. %s", stage->scenes, title));
}

void narrate_action(const struct stage *stage, const struct actor *actor, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  char *text = format_text_list(format, arguments);
  va_end(arguments);
  if (stage->options->json)
    print_json(json_pack("{s:s, s:s}", "actor", actor->name, "action", text));
  else
    print_line("   %s %s", actor->name, text);
  free(text);
}

static void print_callback_json(const char *who, json_t *callback) {
  for (; *who; who++) {
    json_t *line = json_pack("{s:s#}", "actor", who, 1);
    json_object_update(line, callback);
    print_json(line);
  }
}

void narrate_callback(const struct stage *stage, const char *who, json_t *callback) {
  if (stage->options->json) {
    print_callback_json(who, callback);
    return;
  }
  struct buffer text = {0};
  for (const char *letter = who; *letter; letter++)
    buffer_print(&text, "%s%c", letter == who ? "      " : ", ", *letter);
  buffer_print(&text, " ← ");
  command_put_callback(&text, callback);
  if (text.size > MAX_CALLBACK_BYTES) {
    for (text.size = MAX_CALLBACK_BYTES; (text.data[text.size] & 0xc0) == 0x80;)
      text.size--;
    buffer_print(&text, "…");
  }
  print_coloured(CYAN, buffer_take_text(&text));
}

void narrate_refusal(const struct stage *stage, const struct actor *actor, plenum_status status) {
  if (stage->options->json)
    print_json(json_pack("{s:s, s:s, s:s}", "actor", actor->name, "status",
                         plenum_status_name(status), "message", plenum_last_error()));
  else
    print_coloured(RED, format_text("      %s ✗ %s: %s", actor->name, plenum_status_name(status),
                                    plenum_last_error()));
}

void narrate_path(const struct stage *stage, const struct actor *actor, json_t *path) {
  if (stage->options->json)
    print_json(json_pack("{s:s, s:O}", "actor", actor->name, "path", path));
  else
    print_line("   %s's UDP is %s: %lld sent by it, and %lld received", actor->name,
               json_text_at(path, "udp"),
               json_integer_value(json_object_get(path, "messages_sent")),
               json_integer_value(json_object_get(path, "messages_received")));
}

void narrate_tree(const struct stage *stage, json_t *description) {
  if (stage->options->json)
    print_json(json_pack("{s:O}", "tree", description));
  else
    print_tree(description, "   ");
}

void narrate_outcome(const struct stage *stage, const struct findings *findings,
                     plenum_status status) {
  if (stage->options->json) {
    json_t *line = json_pack("{s:b}", "ok", status == PLENUM_OK);
    json_object_update(line, findings->counts);
    if (status != PLENUM_OK)
      json_object_set_new(line, "message", command_json_string(plenum_last_error()));
    print_json(line);
  } else if (status == PLENUM_OK) {
    print_coloured(GREEN, copy_text(findings->summary));
  }
}
