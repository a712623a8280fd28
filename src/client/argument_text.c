/* Arguments as the text that HLAreportServiceInvocation has. */
#include "base/text.h"
#include "client/reporting.h"

/* A report says what a call was, and is not a copy of its data. */
enum { MOST_BYTES = 64, MOST_ITEMS = 256 };

static void put_argument(struct buffer *out, const struct argument *argument);

static void put_bytes(struct buffer *out, plenum_bytes bytes) {
  text_put_hex(out, (plenum_bytes){bytes.data, bytes.size < MOST_BYTES ? bytes.size : MOST_BYTES});
  if (bytes.size > MOST_BYTES)
    buffer_print(out, "...(%zu bytes)", bytes.size);
}

static void put_quoted(struct buffer *out, const char *text) {
  if (text)
    buffer_print(out, "\"%s\"", text);
  else
    buffer_print(out, "null");
}

static void put_time(struct buffer *out, const plenum_time *time) {
  if (time->type == PLENUM_FLOAT64_TIME)
    buffer_print(out, "%.17g", time->real);
  else if (time->type == PLENUM_INTEGER64_TIME)
    buffer_print(out, "%jd", (intmax_t)time->integer);
  else
    buffer_print(out, "null");
}

static void put_pair(struct buffer *out, const plenum_attribute_regions *pair) {
  put_argument(out, &(struct argument)IN_LIST(pair->attributes, pair->attribute_count));
  buffer_append_byte(out, ':');
  put_argument(out, &(struct argument)IN_LIST(pair->regions, pair->region_count));
}

static void put_item(struct buffer *out, enum argument_kind kind, const void *at) {
  const plenum_retraction *retraction = at;
  const plenum_value *value = at;
  const plenum_progress *progress = at;
  switch (kind) {
  case ARGUMENT_NUMBER:
    return buffer_print(out, "%u", *(const uint32_t *)at);
  case ARGUMENT_WIDE_NUMBER:
    return buffer_print(out, "%ju", (uintmax_t) * (const uint64_t *)at);
  case ARGUMENT_REAL:
    return buffer_print(out, "%.17g", *(const double *)at);
  case ARGUMENT_FLAG:
    return buffer_print(out, "%s", *(const bool *)at ? "true" : "false");
  case ARGUMENT_TEXT:
    return put_quoted(out, *(const char *const *)at);
  case ARGUMENT_BYTES:
    return put_bytes(out, *(const plenum_bytes *)at);
  case ARGUMENT_TIME:
    return put_time(out, at);
  case ARGUMENT_RETRACTION:
    return buffer_print(out, "%u:%ju", retraction->federate, (uintmax_t)retraction->serial);
  case ARGUMENT_VALUE:
    buffer_print(out, "%u:", value->handle);
    return put_bytes(out, value->bytes);
  case ARGUMENT_PAIR:
    return put_pair(out, at);
  case ARGUMENT_MODULE:
    return put_quoted(out, ((const plenum_module *)at)->name);
  case ARGUMENT_FEDERATION:
    return put_quoted(out, ((const plenum_federation_info *)at)->name);
  case ARGUMENT_PROGRESS:
    return buffer_print(out, "%u:%u", progress->federate, progress->stage);
  }
}

static void put_argument(struct buffer *out, const struct argument *argument) {
  if (!argument->count) {
    put_item(out, argument->kind, argument->at);
    return;
  }
  const char *items = argument->is_indirect ? *(const void *const *)argument->at : argument->at;
  buffer_append_byte(out, '[');
  for (size_t i = 0; i < *argument->count && i < MOST_ITEMS; i++) {
    if (i)
      buffer_append_byte(out, ' ');
    put_item(out, argument->kind, items + i * argument->size);
  }
  if (*argument->count > MOST_ITEMS)
    buffer_print(out, " ...(%zu items)", *argument->count);
  buffer_append_byte(out, ']');
}

void put_argument_texts(struct buffer *out, const struct argument *arguments, size_t count,
                        bool returned) {
  struct buffer text = {0}, printable = {0};
  for (const struct argument *argument = arguments; argument != arguments + count; argument++) {
    if (!argument->name || argument->is_returned != returned || (returned && !argument->at))
      continue;
    const char *arrow = strrchr(argument->name, '>');
    text.size = printable.size = 0;
    buffer_print(&text, "%s=", arrow ? arrow + 1 : argument->name);
    put_argument(&text, argument);
    text_put_printable(&printable, buffer_text(&text));
    buffer_put_text(out, buffer_text(&printable));
  }
  buffer_free(&text);
  buffer_free(&printable);
}
