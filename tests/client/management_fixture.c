#include "management_fixture.h"

#include "base/id_set.h"
#include "base/text.h"

plenum_rti *manager, *subject;
static ARRAY(const char *) lines;
static struct id_set used;

static void clear(void *unused) {
  (void)unused;
  array_free(&lines);
  array_free(&used);
}

static const char *shorten(const char *text) {
  static const char hex[] = "{\"hex\":\"";
  struct buffer out = {0};
  while (*text) {
    if (text_starts_with(text, hex)) {
      text += strlen(hex);
      text += strspn(text, "0") - (text[strspn(text, "0")] == '"' && *text == '0');
      buffer_append_byte(&out, '#');
      buffer_append(&out, text, strcspn(text, "\""));
      text += strcspn(text, "}") + 1;
    } else if (text_starts_with(text, "HLA")) {
      text += strlen("HLA");
    } else if (*text++ != '"') {
      buffer_append_byte(&out, (uint8_t)text[-1]);
    }
  }
  return kept(buffer_take_text(&out));
}

static const char *show(const plenum_event *event, const plenum_value *value) {
  const char *name = NULL, *datatype = NULL;
  char *json = NULL;
  if (event->kind == PLENUM_EVENT_REFLECT) {
    assert_ok(plenum_attribute_name(manager, event->object_class, value->handle, &name));
    assert_ok(plenum_attribute_datatype(manager, value->handle, &datatype));
  } else {
    assert_ok(plenum_parameter_name(manager, event->interaction_class, value->handle, &name));
    assert_ok(plenum_parameter_datatype(manager, value->handle, &datatype));
  }
  assert_ok(plenum_value_to_json(manager, datatype, value->bytes, &json));
  return shorten(kept_text("%s=%s", name, (char *)kept(json)));
}

static const char *name_of(plenum_interaction_class class) {
  const char *name = NULL;
  assert_ok(plenum_interaction_class_name(manager, class, &name));
  return kept(copy_text(name));
}

static void note(void *context, const plenum_event *event) {
  (void)context;
  if (event->kind == PLENUM_EVENT_REFLECT) {
    for (size_t i = 0; i < event->value_count; i++)
      array_push(&lines,
                 kept_text("%ju %s;", (uintmax_t)event->object, show(event, &event->values[i])));
  } else if (event->kind == PLENUM_EVENT_RECEIVE) {
    const char *line = shorten(strrchr(name_of(event->interaction_class), '.') + 1);
    for (size_t i = 0; i < event->value_count; i++)
      line = kept_text("%s %s", line, show(event, &event->values[i]));
    array_push(&lines, line);
    id_set_add(&used, event->interaction_class);
  } else {
    array_push(&lines,
               kept_text("%s %ju", plenum_event_name(event->kind), (uintmax_t)event->object));
  }
}

static struct id_set leaves_with(const char *part) {
  const plenum_interaction_class *classes = NULL;
  size_t count = 0;
  struct id_set leaves = {0};
  assert_ok(plenum_interaction_classes(manager, &classes, &count));
  for (size_t i = 0; i < count; i++) {
    size_t depth = 0;
    for (const char *at = name_of(classes[i]); *at; at++)
      depth += *at == '.';
    if (depth == 4 && strstr(name_of(classes[i]), part))
      id_set_add(&leaves, classes[i]);
  }
  ck_assert_msg(leaves.count, "no class has %s in its name", part);
  kept(leaves.items);
  return leaves;
}

void open_management(void) {
  at_end(clear, NULL);
  manager = join_with_callbacks("Manager", .other = note);
  subject = join("A");
  struct id_set classes = leaves_with(".HLAmanager.");
  ARRAY_EACH (class, &classes)
    assert_ok(strstr(name_of(*class), ".HLAreport.") ? plenum_subscribe_interaction(manager, *class)
                                                     : plenum_publish_interaction(manager, *class));
}

void assert_all_used(const char *part) {
  struct id_set classes = leaves_with(part);
  ARRAY_EACH (class, &classes)
    ck_assert_msg(id_set_has(&used, *class), "%s is not tested", name_of(*class));
}

/* A chore may lead to one for another federate, and that to a report. */
void catch_up_with_all(void) {
  for (int round = 0; round < 4; round++)
    round_trip_all();
  for (bool more = true; more;)
    assert_ok(plenum_evoke(manager, 0, &more));
}

static const char **find_heard(const char *part) {
  ARRAY_EACH (line, &lines)
    if (strstr(*line, part))
      return line;
  return NULL;
}

const char *take_heard(const char *part, const char *file, int line) {
  if (!find_heard(part))
    catch_up_with_all();
  const char **found = find_heard(part);
  if (!found) {
    struct buffer all = {0};
    ARRAY_EACH (other, &lines)
      buffer_print(&all, "\n%.300s", *other);
    ck_abort_msg("%s:%d: \"%s\" is not among:%.2000s", file, line, part, buffer_text(&all));
    return NULL;
  }
  const char *text = *found;
  array_remove(&lines, (size_t)(found - lines.items));
  return text;
}

size_t count_heard(const char *part) {
  size_t count = 0;
  catch_up_with_all();
  ARRAY_EACH (line, &lines)
    count += strstr(*line, part) != NULL;
  return count;
}

void await_heard(const char *part) {
  while (!find_heard(part))
    assert_ok(plenum_evoke(manager, PATIENCE, NULL));
}

void forget_heard(void) {
  catch_up_with_all();
  lines.count = 0;
}

static void subscribe_to_all(const char *name) {
  const plenum_attribute *attributes = NULL;
  size_t count = 0;
  assert_ok(plenum_attributes(manager, class_named(name), &attributes, &count));
  assert_ok(plenum_subscribe(manager, class_named(name), attributes, count));
}

static plenum_object next_discovered(void) {
  return strtoull(heard("discover ") + strlen("discover "), NULL, 10);
}

void watch_objects(plenum_object *of_subject, plenum_object *of_federation) {
  subscribe_to_all("HLAfederation");
  *of_federation = next_discovered();
  subscribe_to_all("HLAfederate");
  next_discovered();
  *of_subject = next_discovered();
}

void request_all(plenum_object object) {
  plenum_object_class class = 0;
  const plenum_attribute *attributes = NULL;
  size_t count = 0;
  assert_ok(plenum_known_class(manager, object, &class));
  assert_ok(plenum_attributes(manager, class, &attributes, &count));
  assert_ok(plenum_request_update(manager, object, attributes, count, PLENUM_NO_TAG));
  /* Each but the privilege to delete comes once. */
  ck_assert_uint_eq(count_heard(kept_text("%ju ", (uintmax_t)object)), count - 1);
}

void send_as_manager(const char *path, const char *parameters) {
  plenum_interaction_class class = interaction_named(kept_text("HLAmanager.%s", path));
  ARRAY(plenum_value) values = {0};
  char *rest = kept(copy_text(parameters));
  for (char *word; (word = strtok_r(NULL, " ", &rest));) {
    const char *datatype = NULL, *name = kept_text("HLA%s", strsep(&word, "="));
    plenum_value value = {0};
    void *data = NULL;
    assert_ok(plenum_find_parameter(manager, class, name, &value.handle));
    assert_ok(plenum_parameter_datatype(manager, value.handle, &datatype));
    assert_ok(plenum_value_from_json(manager, datatype, word, &data, &value.bytes.size));
    value.bytes.data = kept(data);
    array_push(&values, value);
  }
  assert_ok(plenum_send(manager, class, values.items, values.count, PLENUM_NO_TAG));
  array_free(&values);
  id_set_add(&used, class);
  /* An expelled subject cannot make a round trip. */
  if (!strstr(path, "resign"))
    catch_up_with_all();
}

void command(const char *path, const char *parameters) {
  send_as_manager(kept_text("HLAfederate.%s", path),
                  kept_text("federate=" HANDLE " %s", 2, parameters));
}

const char *time_json(double time) {
  uint64_t bits = 0;
  memcpy(&bits, &time, sizeof bits);
  return kept_text(OBJECT, (uintmax_t)bits);
}

const char *time_shown(double time) {
  return shorten(time_json(time));
}
