/* A federation's description as a drawing. */
#include "program.h"

/* Of the attributes that share a line, this many are named. */
enum { NAMED_IDLE_ATTRIBUTES = 3 };

static size_t count_at(const json_t *object, const char *key) {
  return (size_t)json_integer_value(json_object_get(object, key));
}

static void print_item(const char *indent, bool last, struct buffer *text) {
  print_line("%s%s%s", indent, branch(last), buffer_text(text));
  buffer_free(text);
}

/* Such as "; speakers A, C; listener B". */
static void put_delegates(struct buffer *out, const json_t *conference, const char **separator) {
  static const char *const roles[] = {"speaker", "listener", "talker"};
  json_t *delegates = json_object_get(conference, "delegates");
  for (size_t role = 0; role < COUNT_OF(roles); role++) {
    struct buffer names = {0};
    size_t count = 0;
    for (size_t i = 0; i < json_array_size(delegates); i++) {
      json_t *delegate = json_array_get(delegates, i);
      if (text_equal(json_text_at(delegate, "role"), roles[role]))
        buffer_print(&names, "%s%s%s", count++ ? ", " : "", json_text_at(delegate, "federate"),
                     json_is_true(json_object_get(delegate, "regional")) ? " (by region)" : "");
    }
    if (count) {
      buffer_print(out, "%s%s%s %s", *separator, roles[role], plural(count), buffer_text(&names));
      *separator = "; ";
    }
    buffer_free(&names);
  }
}

static void put_floor(struct buffer *out, const json_t *floor) {
  const char *holder = json_text_at(floor, "holder");
  buffer_print(out, "floor %s %s%s", json_text_at(floor, "object"), *holder ? "held by " : "unheld",
               holder);
  if (json_is_true(json_object_get(floor, "offered")))
    buffer_print(out, ", on offer");
  json_t *waiting = json_object_get(floor, "waiting");
  for (size_t i = 0; i < json_array_size(waiting); i++) {
    const char *name = json_string_value(json_array_get(waiting, i));
    buffer_print(out, ", %s %s", i ? "then" : "wanted by", name ? name : "");
  }
}

static void print_attribute(const json_t *conference, const char *indent, bool last) {
  json_t *floors = json_object_get(conference, "floors");
  size_t listed = json_array_size(floors), count = count_at(conference, "floor_count");
  struct buffer text = {0};
  const char *separator = ": ";
  buffer_print(&text, "%s", json_text_at(conference, "name"));
  put_delegates(&text, conference, &separator);
  if (count == 1 && listed == 1) {
    buffer_print(&text, "%s", separator);
    put_floor(&text, json_array_get(floors, 0));
    count = listed = 0;
  }
  print_item(indent, last, &text);

  char *deeper = format_text("%s%s", indent, below_branch(last));
  for (size_t i = 0; i < listed; i++) {
    put_floor(&text, json_array_get(floors, i));
    print_item(deeper, i + 1 >= count, &text);
  }
  if (count > listed)
    print_line("%s%s%zu floor%s left out; --floors %zu lists all", deeper, branch(true),
               count - listed, plural(count - listed), count);
  free(deeper);
}

/* A holder is always a delegate, so floors that are left out cannot be held either. */
static bool is_idle(const json_t *conference) {
  json_t *floors = json_object_get(conference, "floors");
  for (size_t i = 0; i < json_array_size(floors); i++)
    if (*json_text_at(json_array_get(floors, i), "holder"))
      return false;
  return !json_array_size(json_object_get(conference, "delegates"));
}

static void print_attributes(const json_t *conferences, const char *indent) {
  struct buffer idle_names = {0};
  size_t idle = 0, left = json_array_size(conferences);
  for (size_t i = 0; i < json_array_size(conferences); i++) {
    json_t *conference = json_array_get(conferences, i);
    if (is_idle(conference) && ++idle <= NAMED_IDLE_ATTRIBUTES)
      buffer_print(&idle_names, "%s%s", idle > 1 ? ", " : "", json_text_at(conference, "name"));
  }
  for (size_t i = 0; i < json_array_size(conferences); i++)
    if (!is_idle(json_array_get(conferences, i)))
      print_attribute(json_array_get(conferences, i), indent, !--left);
  if (idle > NAMED_IDLE_ATTRIBUTES)
    buffer_print(&idle_names, " and %zu more", idle - NAMED_IDLE_ATTRIBUTES);
  if (idle) {
    buffer_print(&idle_names, ": no delegate, no floor held");
    print_item(indent, true, &idle_names);
  }
}

static void print_class(const json_t *conference, const char *indent, bool last) {
  struct buffer text = {0};
  const char *separator = ": ";
  buffer_print(&text, "%s %s", json_text_at(conference, "kind"),
               path_below_root(json_text_at(conference, "name")));
  put_delegates(&text, conference, &separator);
  size_t objects = count_at(conference, "objects");
  if (objects)
    buffer_print(&text, "%s%zu object%s", separator, objects, plural(objects));
  print_item(indent, last, &text);
  char *deeper = format_text("%s%s", indent, below_branch(last));
  print_attributes(json_object_get(conference, "conferences"), deeper);
  free(deeper);
}

static void put_federate(struct buffer *out, const json_t *federate) {
  const char *type = json_text_at(federate, "type");
  buffer_print(out, "%s", json_text_at(federate, "name"));
  if (*type)
    buffer_print(out, " (%s)", type);
  if (json_is_true(json_object_get(federate, "chair")))
    buffer_print(out, " in the chair");
  const json_t *path = json_object_get(federate, "path");
  const char *udp = path ? json_text_at(path, "udp") : "";
  if (json_is_true(json_object_get(path, "is_resuming")))
    buffer_print(out, " [cut off]");
  else if (text_equal(udp, "direct") || text_equal(udp, "relayed"))
    buffer_print(out, " [UDP, %s]", udp);
}

void print_tree(json_t *description, const char *indent) {
  json_t *federates = json_object_get(description, "federates");
  json_t *conferences = json_object_get(description, "conferences");
  struct buffer names = {0};
  for (size_t i = 0; i < json_array_size(federates); i++) {
    buffer_print(&names, "%s", i ? ", " : " ");
    put_federate(&names, json_array_get(federates, i));
  }
  print_line("%sfederation %s: %s; %sfederate%s%s", indent, json_text_at(description, "federation"),
             json_text_at(description, "time_implementation"), names.size ? "" : "no ",
             plural(json_array_size(federates)), buffer_text(&names));
  buffer_free(&names);
  print_clocks(federates, indent, !json_array_size(conferences));
  for (size_t i = 0; i < json_array_size(conferences); i++)
    print_class(json_array_get(conferences, i), indent, i + 1 == json_array_size(conferences));
}
