/* The C API as commands and callbacks in JSON, with names in place of handles.
 *
 *   request   {"command": "update", "object": "myX", "values": {"a": 42}, "id": 7}
 *   reply     {"command": "update", "ok": true, "id": 7}, with "result" if there is one
 *             {"command": "update", "ok": false, "status": "AttributeNotOwned", "message": "..."}
 *   callback  {"callback": "reflect", "object": "myX", "values": {"a": 42}, ...}
 *
 * The caller owns every json_t that is returned. A session belongs to one thread. */
#ifndef PLENUM_COMMAND_COMMAND_H
#define PLENUM_COMMAND_COMMAND_H

#include <jansson.h>
#include <plenum/plenum.h>

#include "base/buffer.h"

#define COMMAND_PRIVILEGE "HLAprivilegeToDeleteObject"

/* How many floors of a conference are listed, unless the user says. */
enum { COMMAND_DEFAULT_FLOORS = 20 };

/* One federate, driven by commands. */
struct command_session;

/* What a session needs from the program that it serves. */
struct command_host {
  const char *server; /* the designator that `connect` uses unless it is given one */
  void *context;
  /* Hears every callback, from inside plenum_evoke. Both forms last until it returns. */
  void (*on_callback)(void *context, const plenum_event *event, json_t *callback);
  /* Whether a command that waits should give up. May be NULL. */
  bool (*interrupted)(void);
};

struct command_session *command_session_new(struct command_host host);
/* Resigns if need be, leaving no object, attribute or request behind. NULL is allowed. */
void command_session_free(struct command_session *session);
plenum_status command_session_connect(struct command_session *session, const char *server);
/* For evoking callbacks, and for calls that need no command. */
plenum_rti *command_session_rti(const struct command_session *session);
/* Whether `quit` has been run. */
bool command_session_ended(const struct command_session *session);

/* Returns the reply to a request. */
json_t *command_run(struct command_session *session, json_t *request);
/* The same for a typed line or a line of JSON. NULL if it is blank or a comment. */
json_t *command_run_line(struct command_session *session, plenum_bytes line);

/* Turns such a line into a request, which is NULL if the line is blank or a comment. */
plenum_status command_parse_line(const char *line, json_t **request);

/* Returns the words that could finish a line, as typed, and where the last word starts. */
json_t *command_complete(struct command_session *session, const char *line, size_t *start);

/* plenum_describe_federation, parsed. */
plenum_status command_describe_federation(plenum_rti *rti, const char *federation, size_t floors,
                                          json_t **description);

/* Appends a summary of every command, a line each. */
void command_put_summary(struct buffer *out);

/* These append text that is safe for a terminal, with no newline at the end. */
void command_put_json(struct buffer *out, json_t *json);
void command_put_callback(struct buffer *out, json_t *callback);
void command_put_result(struct buffer *out, json_t *result);
/* A name as it is typed: bare if it can be, else in quotes. */
void command_put_word(struct buffer *out, const char *word);

/* Never NULL: bytes that are not UTF-8 are spelled out. */
json_t *command_json_string(const char *text);

/* The text under a key, or "". */
static inline const char *json_text_at(const json_t *object, const char *key) {
  const char *text = json_string_value(json_object_get(object, key));
  return text ? text : "";
}

/* A class's dotted path without the root, which every path has. */
static inline const char *path_below_root(const char *path) {
  const char *dot = strchr(path, '.');
  return dot ? dot + 1 : path;
}

#endif
