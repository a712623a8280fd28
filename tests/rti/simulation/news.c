/* Frames and events in the model's terms. What they carry is checked on the way. */
#include <stdio.h>

#include "base/text.h"
#include "rti/simulation/simulation.h"

plenum_bytes value_for(uint32_t tag, uint32_t handle) {
  static const char pattern[] =
      "Each value is a stretch of this text that its tag and its member's "
      "handle choose.\0Some are empty, and some hold a zero.";
  uint64_t choice = scramble((uint64_t)tag << 32 | handle);
  return (plenum_bytes){pattern + choice % 96, (choice >> 32) % 20};
}

static uint32_t read_tag(const struct actor *actor, plenum_bytes bytes) {
  uint32_t tag = 0;
  require(actor->simulation, !bytes.size || bytes.size == sizeof tag, "a tag has changed its size");
  store_bytes((uint8_t *)&tag, bytes);
  return tag;
}

static struct model_object *read_object(const struct actor *actor, plenum_object handle) {
  struct model_object *object = id_map_get(&actor->simulation->federation.all_objects, handle);
  require(actor->simulation, object, "nobody registered object %ju", (uintmax_t)handle);
  return object;
}

static bits read_name(const struct actor *actor, const char *name) {
  for (unsigned i = 0; name && i < NAME_COUNT; i++)
    if (text_equal(names[i], name))
      return BIT(i);
  report_failure(actor->simulation, "nobody gave the name \"%s\"", name ? name : "");
}

static void add_member(const struct actor *actor, struct news *news, uint32_t handle) {
  enum class_kind kind = news->object ? OBJECT_CLASSES : INTERACTION_CLASSES;
  bits member = BIT(member_row(hierarchy(actor, kind), handle));
  require(actor->simulation, !(news->members & member), "member %u is given twice", handle);
  news->members |= member;
}

static void add_value(const struct actor *actor, struct news *news, const plenum_value *value) {
  require(actor->simulation, bytes_equal(value->bytes, value_for(news->tag, value->handle)),
          "the value of member %u has changed on its way", value->handle);
  add_member(actor, news, value->handle);
}

static void read_lists(const struct actor *to, const struct message *message, struct news *news) {
  struct reader values = reader_of(message->values), handles = reader_of(message->handles),
                listed = reader_of(message->names);
  for (plenum_value value; next_value(&values, &value);)
    add_value(to, news, &value);
  while (handles.left && news->object)
    add_member(to, news, read_varint32(&handles));
  while (handles.left)
    news->federates += scramble(read_varint32(&handles));
  while (listed.left)
    news->names |= read_name(to, read_text(&listed));
  require(to->simulation, !values.failed && !handles.failed, "a list is malformed");
}

uint64_t digest_name(const char *name) {
  uint64_t digest = 0;
  while (*name)
    digest = scramble(digest + (uint8_t)*name++);
  return digest;
}

uint64_t digest_progress(const plenum_progress *progress) {
  return scramble(scramble(progress->federate) + ((uint64_t)progress->restored_as << 8) +
                  progress->stage);
}

/* The number of a save or a restore stands in for a tag. */
static void read_attempt(const struct message *message, struct news *news) {
  news->tag += (uint32_t)message->serial;
  if (message->type == MESSAGE_RESTORE_INITIATED)
    news->federates = digest_name(message->text);
  if (message->type != MESSAGE_SAVE_STATUS && message->type != MESSAGE_RESTORE_STATUS)
    return;
  for (struct reader reader = reader_of(message->data); reader.left;) {
    plenum_progress progress = {.federate = read_varint32(&reader)};
    progress.stage = read_varint32(&reader);
    progress.restored_as = read_varint32(&reader);
    news->federates += digest_progress(&progress);
  }
}

struct news news_of_frame(const struct actor *to, plenum_bytes frame) {
  struct message message;
  require(to->simulation, message_read(frame, &message), "the focus wrote a malformed frame");
  struct news news = {.type = message.type};
  if (message.type == MESSAGE_REPLY || message.type == MESSAGE_LEASE ||
      message.type == MESSAGE_SWITCHES)
    return news;
  news.federate = message.federate;
  news.code = message.code;
  news.tag = read_tag(to, message.tag);
  news.is_best_effort = message.transport == PLENUM_BEST_EFFORT;
  if (message.object && message.type != MESSAGE_RESTORE_ENDED) /* where it begins a lease */
    news.object = read_object(to, message.object);
  if (message.class)
    news.class =
        class_row(hierarchy(to, news.object ? OBJECT_CLASSES : INTERACTION_CLASSES), message.class);
  if (message.name && message.type != MESSAGE_JOINED)
    news.names = read_name(to, message.name);
  read_lists(to, &message, &news);
  read_attempt(&message, &news);
  return news;
}

static void read_event_object(const struct actor *actor, const plenum_event *event,
                              struct news *news) {
  news->object = read_object(actor, event->object);
  news->class = class_row(hierarchy(actor, OBJECT_CLASSES), event->object_class);
  unsigned name = news->object->name;
  require(actor->simulation,
          name == NO_NAME ? text_starts_with(event->name, "HLA")
                          : text_equal(event->name, names[name]),
          "object %ju is not named \"%s\"", (uintmax_t)event->object, event->name);
}

struct news news_of_event(const struct actor *actor, const plenum_event *event) {
  struct news news = {.kind = event->kind,
                      .federate = event->federate,
                      .tag = read_tag(actor, event->tag),
                      .code = event->reason,
                      .is_best_effort = event->transport == PLENUM_BEST_EFFORT};
  if (event->object)
    read_event_object(actor, event, &news);
  else if (event->name || event->label)
    news.names = read_name(actor, event->label ? event->label : event->name);
  if (event->label && event->name)
    news.federates = digest_name(event->name);
  for (size_t i = 0; i < event->progress_count; i++)
    news.federates += digest_progress(&event->progress[i]);
  if (event->interaction_class)
    news.class = class_row(hierarchy(actor, INTERACTION_CLASSES), event->interaction_class);
  for (size_t i = 0; i < event->value_count; i++)
    add_value(actor, &news, &event->values[i]);
  for (size_t i = 0; i < event->attribute_count; i++)
    add_member(actor, &news, event->attributes[i]);
  for (size_t i = 0; i < event->federate_count; i++)
    news.federates += scramble(event->federates[i]);
  for (size_t i = 0; i < event->name_count; i++)
    news.names |= read_name(actor, event->names[i]);
  for (size_t i = 0; i < event->federation_count; i++)
    news.members += text_equal(event->federations[i].name, FEDERATION) ? 1 : 2;
  return news;
}

struct news news_as_event(struct news news, uint32_t has) {
  news.type = 0;
  if (has & PLENUM_HAS_OBJECT)
    news.names = 0;
  if (!(has & PLENUM_HAS_REASON))
    news.code = 0;
  return news;
}

bool same_news(const struct news *a, const struct news *b) {
  return a->type == b->type && a->kind == b->kind && a->object == b->object &&
         a->class == b->class && a->members == b->members && a->names == b->names &&
         a->federate == b->federate && a->federates == b->federates && a->tag == b->tag &&
         a->code == b->code && a->is_best_effort == b->is_best_effort;
}

const char *news_text(const struct news *news) {
  static char texts[2][200];
  static unsigned turn;
  char *text = texts[turn++ % 2];
  snprintf(
      text, sizeof *texts,
      "%s(object %ju class %u members %#x names %#x federate %u federates %#x code %u tag %u%s)",
      news->kind ? plenum_event_name(news->kind) : message_name(news->type),
      (uintmax_t)(news->object ? news->object->handle : 0), news->class, news->members, news->names,
      news->federate, (uint16_t)news->federates, news->code, news->tag,
      news->is_best_effort ? " best effort" : "");
  return text;
}
