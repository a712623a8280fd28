#include "sip/events/roster.h"

#include "base/text.h"

static json_t *users_of(const json_t *federates) {
  json_t *users = json_object(), *federate;
  size_t index;
  json_array_foreach (federates, index, federate)
    json_object_set_new(users, member_text(federate, "name"),
                        json_pack("{s:b, s:s*}", "chair",
                                  json_is_true(json_object_get(federate, "chair")), "identity",
                                  member_text(federate, "identity")));
  return users;
}

/* As the delegate would put it in an offer. */
static const char *direction_of(const char *role) {
  return text_equal(role, "speaker")    ? "sendonly"
         : text_equal(role, "listener") ? "recvonly"
         : text_equal(role, "talker")   ? "sendrecv"
                                        : "inactive";
}

static json_t *directions_of(const json_t *delegates) {
  json_t *directions = json_object(), *delegate;
  size_t index;
  json_array_foreach (delegates, index, delegate)
    json_object_set_new(directions, member_text(delegate, "federate"),
                        json_string(direction_of(member_text(delegate, "role"))));
  return directions;
}

/* `attribute` is NULL for the conference of the class itself. */
static void add_sidebar(json_t *sidebars, const json_t *class, const json_t *attribute) {
  const json_t *conference = attribute ?: class;
  struct buffer parameters = {0}, name = {0};
  buffer_print(&name, "%s", member_text(class, "name"));
  buffer_print(&parameters, ";class=");
  text_put_percent_encoded(&parameters, member_text(class, "name"));
  if (attribute) {
    buffer_print(&name, ".%s", member_text(attribute, "name"));
    buffer_print(&parameters, ";attribute=");
    text_put_percent_encoded(&parameters, member_text(attribute, "name"));
  }
  json_object_set_new(sidebars, buffer_text(&parameters),
                      json_pack("{s:s, s:s, s:o}", "name", buffer_text(&name), "kind",
                                member_text(conference, "kind"), "users",
                                directions_of(json_object_get(conference, "delegates"))));
  buffer_free(&parameters);
  buffer_free(&name);
}

json_t *roster_from_description(const json_t *description) {
  json_t *sidebars = json_object(), *class, *attribute;
  size_t class_index, attribute_index;
  json_array_foreach (json_object_get(description, "conferences"), class_index, class) {
    add_sidebar(sidebars, class, NULL);
    json_array_foreach (json_object_get(class, "conferences"), attribute_index, attribute)
      add_sidebar(sidebars, class, attribute);
  }
  return json_pack("{s:o, s:o}", "users", users_of(json_object_get(description, "federates")),
                   "sidebars", sidebars);
}
