/* Each federate's logical time, and who is holding it up, in plain words. */
#include "program.h"

/* The server names no more than this many. */
enum { MOST_BLOCKERS_NAMED = 16 };

static bool is_set(const json_t *time, const char *key) {
  return json_is_true(json_object_get(time, key));
}

static void put_number(struct buffer *out, const char *before, const json_t *time,
                       const char *key) {
  json_t *number = json_object_get(time, key);
  if (!number)
    return;
  buffer_print(out, "%s", before);
  command_put_json(out, number);
}

static void put_clock(struct buffer *out, const json_t *time) {
  put_number(out, " at ", time, "now");
  put_number(out, ", regulating with lookahead ", time, "lookahead");
  if (is_set(time, "constrained"))
    buffer_print(out, ", constrained");
  put_number(out, "; advancing to ", time, "advancing_to");
  if (json_object_get(time, "waiting_for") && !is_set(time, "constrained"))
    buffer_print(out, "; asking to be constrained");
  if (is_set(time, "waiting_to_save"))
    buffer_print(out, "; waiting for the others to reach the time of a save");
  json_int_t queued = json_integer_value(json_object_get(time, "queued"));
  if (queued)
    buffer_print(out, "; %lld message%s queued", (long long)queued, plural((uint64_t)queued));
}

static void put_blocker(struct buffer *out, const char *name, const json_t *time) {
  buffer_print(out, "waits for %s", name);
  put_number(out, ", which is at ", time, "now");
  put_number(out, " with lookahead ", time, "lookahead");
  put_number(out, " and is advancing to ", time, "advancing_to");
  if (!json_object_get(time, "advancing_to"))
    buffer_print(out, " and has not asked to advance");
}

static void put_unanswered(struct buffer *out, const char *name, const char *receiver,
                           const json_t *time) {
  if (text_equal(name, receiver))
    buffer_print(out, "has yet");
  else
    buffer_print(out, "waits for %s", receiver);
  put_number(out, " to answer handover ", time, "waiting_for_handover");
}

static void print_clock(const char *name, const json_t *times, const char *indent, bool last) {
  const json_t *time = json_object_get(times, name),
               *blockers = json_object_get(time, "waiting_for");
  struct buffer text = {0};
  put_clock(&text, time);
  print_line("%s%s%s%s", indent, branch(last), name, buffer_text(&text));
  size_t count = json_array_size(blockers);
  bool is_cut_short = count == MOST_BLOCKERS_NAMED;
  for (size_t i = 0; i < count; i++) {
    const char *blocker = json_string_value(json_array_get(blockers, i));
    if (!blocker)
      continue;
    text.size = 0;
    if (json_object_get(time, "waiting_for_handover"))
      put_unanswered(&text, name, blocker, time);
    else
      put_blocker(&text, blocker, json_object_get(times, blocker));
    print_line("%s%s%s%s", indent, below_branch(last), branch(i + 1 == count && !is_cut_short),
               buffer_text(&text));
  }
  if (is_cut_short)
    print_line("%s%s%sand perhaps for others", indent, below_branch(last), branch(true));
  buffer_free(&text);
}

void print_clocks(json_t *federates, const char *indent, bool last) {
  json_t *times = json_object(), *time = NULL;
  for (size_t i = 0; i < json_array_size(federates); i++) {
    json_t *federate = json_array_get(federates, i);
    if (json_object_get(federate, "time"))
      json_object_set(times, json_text_at(federate, "name"), json_object_get(federate, "time"));
  }
  size_t left = json_object_size(times);
  if (left)
    print_line("%s%stime", indent, branch(last));
  char *deeper = format_text("%s%s", indent, below_branch(last));
  const char *name = NULL;
  json_object_foreach (times, name, time)
    print_clock(name, times, deeper, !--left);
  free(deeper);
  json_decref(times);
}
