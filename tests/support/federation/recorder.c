#include "support/federation/recorder.h"

#include <inttypes.h>

#include "base/text.h"
#include "channel/clock.h"
#include "fom/fom.h"
#include "support/federation.h"

/* Nothing here asks the server, which would read the socket behind the test's back. */

/* A look-up fails once the connection is lost. */
static void put_name(struct buffer *out, const char *before, const char *name, uint32_t handle) {
  if (name)
    buffer_print(out, "%s%s", before, name);
  else
    buffer_print(out, "%s#%u", before, handle);
}

static const char *last_part(const char *path) {
  const char *dot = path ? strrchr(path, '.') : NULL;
  return dot ? dot + 1 : path;
}

static void put_member(struct buffer *out, const plenum_event *event, uint32_t handle) {
  const char *name = NULL;
  if (event->has & PLENUM_HAS_INTERACTION)
    plenum_parameter_name(event->rti, event->interaction_class, handle, &name);
  else
    plenum_attribute_name(event->rti, event->object_class, handle, &name);
  put_name(out, " ", name, handle);
}

static void put_bytes(struct buffer *out, const char *before, plenum_bytes bytes) {
  char *text = copy_bytes(bytes.data, bytes.size);
  buffer_print(out, "%s", before);
  if (strlen(text) == bytes.size)
    text_put_printable(out, text);
  else
    text_put_hex(out, bytes);
  free(text);
}

static void put_subject(struct buffer *out, const plenum_event *event) {
  const char *name = NULL;
  if (event->has & PLENUM_HAS_LABEL)
    buffer_print(out, " %s", event->label);
  if (event->has & (PLENUM_HAS_OBJECT | PLENUM_HAS_NAME))
    buffer_print(out, " %s", event->name);
  if (event->has & PLENUM_HAS_CLASS) {
    plenum_object_class_name(event->rti, event->object_class, &name);
    put_name(out, " ", last_part(name), event->object_class);
  }
  if (event->has & PLENUM_HAS_INTERACTION) {
    plenum_interaction_class_name(event->rti, event->interaction_class, &name);
    put_name(out, " ", last_part(name), event->interaction_class);
  }
}

static void put_lists(struct buffer *out, const plenum_event *event) {
  for (size_t i = 0; event->has & PLENUM_HAS_NAMES && i < event->name_count; i++)
    buffer_print(out, " %s", event->names[i]);
  for (size_t i = 0; event->has & PLENUM_HAS_ATTRIBUTES && i < event->attribute_count; i++)
    put_member(out, event, event->attributes[i]);
  for (size_t i = 0; event->has & PLENUM_HAS_VALUES && i < event->value_count; i++) {
    put_member(out, event, event->values[i].handle);
    put_bytes(out, "=", event->values[i].bytes);
  }
  for (size_t i = 0; event->has & PLENUM_HAS_FEDERATES && i < event->federate_count; i++)
    put_name(out, " ", noted_name(event->federates[i]), event->federates[i]);
  for (size_t i = 0; event->has & PLENUM_HAS_FEDERATIONS && i < event->federation_count; i++)
    buffer_print(out, " %s=%s", event->federations[i].name,
                 event->federations[i].time_implementation);
}

static void put_lot(struct buffer *out, plenum_rti *rti, const plenum_lot *lot) {
  plenum_event about = {.rti = rti,
                        .object_class = lot->object_class,
                        .values = lot->values,
                        .value_count = lot->value_count};
  buffer_print(out, " [%s", lot->name);
  for (size_t i = 0; i < lot->attribute_count; i++) {
    const plenum_bytes *value = plenum_event_value(&about, lot->attributes[i]);
    if (lot->attributes[i] == FOM_PRIVILEGE)
      buffer_print(out, " privilege");
    else
      put_member(out, &about, lot->attributes[i]);
    if (value)
      put_bytes(out, "=", *value);
  }
  buffer_print(out, "]");
}

static void put_handover(struct buffer *out, const plenum_event *event) {
  buffer_print(out, " %" PRIu64, event->handover);
  if (event->has & PLENUM_HAS_OUTCOME)
    buffer_print(out, " %s%s", plenum_outcome_name(event->outcome),
                 event->is_receiver ? " in" : " out");
  for (size_t i = 0; i < event->lot_count; i++)
    put_lot(out, event->rti, &event->lots[i]);
}

static void put_progress(struct buffer *out, const plenum_progress *progress) {
  static const char *const stages[] = {"idle", "instructed", "working", "waiting"};
  put_name(out, " ", noted_name(progress->federate), progress->federate);
  if (progress->restored_as)
    put_name(out, ">", noted_name(progress->restored_as), progress->restored_as);
  buffer_print(out, "=%s", stages[progress->stage]);
}

static void put_region(struct buffer *out, plenum_rti *rti, plenum_region region) {
  plenum_dimension *dimensions = NULL;
  size_t count = 0;
  buffer_print(out, " [");
  plenum_region_dimensions(rti, region, &dimensions, &count);
  for (size_t i = 0; i < count; i++) {
    const char *name = NULL;
    uint64_t lower = 0, upper = 0;
    plenum_dimension_name(rti, dimensions[i], &name);
    plenum_get_range(rti, region, dimensions[i], &lower, &upper);
    put_name(out, i ? " " : "", name, dimensions[i]);
    buffer_print(out, "=%" PRIu64 "..%" PRIu64, lower, upper);
  }
  buffer_print(out, "]");
  free(dimensions);
}

static void put_circumstances(struct buffer *out, const plenum_event *event) {
  /* By the order sent and the order received. */
  static const char *const orders[3][3] = {
      {" no-order", " no-order", " no-order"},
      {" no-order", "", " ordered-only-when-received"},
      {" no-order", " ordered-only-when-sent", " ordered"},
  };
  for (size_t i = 0; event->has & PLENUM_HAS_PROGRESS && i < event->progress_count; i++)
    put_progress(out, &event->progress[i]);
  for (size_t i = 0; event->has & PLENUM_HAS_REGIONS && i < event->region_count; i++)
    put_region(out, event->rti, event->regions[i]);
  if (event->has & PLENUM_HAS_UPDATE_RATE)
    buffer_print(out, " rate=%s", event->update_rate);
  if (event->has & PLENUM_HAS_TIME && event->time.type == PLENUM_INTEGER64_TIME)
    buffer_print(out, " time=%" PRId64, event->time.integer);
  else if (event->has & PLENUM_HAS_TIME)
    buffer_print(out, " time=%.15g", event->time.real);
  if (event->has & PLENUM_HAS_ORDER)
    buffer_print(out, "%s", orders[event->sent_order][event->received_order]);
}

/* Each is put after ", ". */
static void put_details(struct buffer *out, const plenum_event *event) {
  const char *class = NULL, *transport = NULL;
  if (event->has & PLENUM_HAS_OBJECT) {
    plenum_object_class_name(event->rti, event->object_class, &class);
    put_name(out, ", ", last_part(class), event->object_class);
  }
  if (event->has & PLENUM_HAS_FEDERATE)
    put_name(out, ", ", noted_name(event->federate), event->federate);
  if (event->has & PLENUM_HAS_TRANSPORT && event->transport != PLENUM_RELIABLE) {
    plenum_transport_name(event->rti, event->transport, &transport);
    put_name(out, ", ", transport, event->transport);
  }
  if (event->has & PLENUM_HAS_RETRACTION) {
    put_name(out, ", ", noted_name(event->retraction.federate), event->retraction.federate);
    buffer_print(out, "/%" PRIu64, event->retraction.serial);
  }
  if (event->has & (PLENUM_HAS_REASON | PLENUM_HAS_OUTCOME) && *event->explanation)
    buffer_print(out, ", %s", event->explanation);
}

void record(void *context, const plenum_event *event) {
  (void)context;
  note_callback(event->kind);
  struct buffer line = {0}, details = {0};
  buffer_print(&line, "%s", plenum_event_name(event->kind));
  put_subject(&line, event);
  if (event->has & PLENUM_HAS_HANDOVER)
    put_handover(&line, event);
  put_lists(&line, event);
  put_circumstances(&line, event);
  if (event->has & PLENUM_HAS_TAG && event->tag.size)
    put_bytes(&line, " tag=", event->tag);
  if (event->has & PLENUM_HAS_REASON)
    buffer_print(&line, " reason=%u", event->reason);
  put_details(&details, event);
  if (details.size)
    buffer_print(&line, " (%s)", buffer_text(&details) + strlen(", "));
  buffer_free(&details);
  transcript_add(transcript_of(event->rti), buffer_take_text(&line));
}

const char *next_line(plenum_rti *rti) {
  struct transcript *transcript = transcript_of(rti);
  const char *line = transcript_take(transcript, has_immediate_callbacks(rti) ? PATIENCE : 0);
  uint64_t deadline = clock_after(clock_now(), has_immediate_callbacks(rti) ? 0 : PATIENCE);
  while (!line && clock_now() < deadline) {
    assert_ok(plenum_evoke(rti, PATIENCE, NULL));
    line = transcript_take(transcript, 0);
  }
  return line ? line : "nothing";
}

void expect_at(plenum_rti *rti, const char *expected, const char *file, int line) {
  const char *actual = next_line(rti);
  if (!text_equal(actual, expected) &&
      !(text_starts_with(actual, expected) && text_starts_with(actual + strlen(expected), " (")))
    ck_abort_msg("%s:%d: expected \"%s\", got \"%.1000s\"", file, line, expected, actual);
}

/* The answer to a listing queues up behind whatever the library's thread has still to deliver. */
static const char *line_before_marker(plenum_rti *rti) {
  assert_ok(plenum_list_federations(rti));
  const char *line = next_line(rti);
  return text_starts_with(line, "federations_listed") ? NULL : line;
}

static const char *waiting_line(plenum_rti *rti) {
  assert_ok(plenum_evoke_many(rti, 0, PATIENCE, NULL));
  return transcript_take(transcript_of(rti), 0);
}

void expect_nothing_at(plenum_rti *rti, const char *file, int line) {
  round_trip_all();
  round_trip(rti);
  const char *actual = has_immediate_callbacks(rti) ? line_before_marker(rti) : waiting_line(rti);
  if (actual)
    ck_abort_msg("%s:%d: expected nothing, got \"%.1000s\"", file, line, actual);
}
