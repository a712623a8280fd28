#include "command/federates.h"

struct federate a, b;

static void on_callback(void *context, const plenum_event *event, json_t *callback) {
  (void)event;
  struct federate *federate = context;
  command_put_callback(&federate->heard, callback);
  buffer_append_byte(&federate->heard, '\n');
}

const char *say(struct federate *federate, const char *line) {
  static struct buffer text;
  text.size = 0;
  json_t *reply = command_run_line(federate->session, bytes_of_text(line));
  if (json_object_get(reply, "result"))
    command_put_result(&text, json_object_get(reply, "result"));
  if (!json_is_true(json_object_get(reply, "ok")))
    buffer_print(&text, "%s: %s", json_text_at(reply, "status"), json_text_at(reply, "message"));
  json_decref(reply);
  return buffer_text(&text);
}

void hears(struct federate *federate, const char *expected) {
  char *line = format_text("wait %.*s", (int)strcspn(expected, " "), expected);
  char *whole = format_text("%s\n", expected);
  does(*federate, line);
  assert_contains(buffer_text(&federate->heard), whole);
  free(whole);
  free(line);
}

void start(struct federate *federate) {
  federate->session = command_session_new((struct command_host){
      .server = "embedded:", .context = federate, .on_callback = on_callback});
  does(*federate, "connect");
}

void set_up(void) {
  start(&a);
  start(&b);
  char *create = format_text("create F \"%s\"", source_path("fom/Airspace.xml"));
  does(a, create);
  free(create);
  gives(a, "join F A", "A");
  gives(b, "join F B", "B");
  does(a, "publish Aircraft");
  does(b, "publish Aircraft");
  does(b, "subscribe Aircraft");
  does(a, "reserve one");
  hears(&a, "name_reserved one");
  gives(a, "register Aircraft one", "one");
  hears(&b, "discover one class=Aircraft federate=A");
}

void tear_down(void) {
  command_session_free(a.session);
  command_session_free(b.session);
  buffer_free(&a.heard);
  buffer_free(&b.heard);
}
