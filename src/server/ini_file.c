#include "server/ini_file.h"

#include <ini.h>

#include "base/error.h"
#include "base/text.h"
#include "identity/text_file.h"

#define BLANKS " \t"
#define NO_BREAK_SPACE "\u00a0" /* comes with text that is pasted from a web page */

enum { LARGEST_FILE = 1 << 20, LINE_OVERHEAD = sizeof "\r\n" };

struct reading {
  const char *rest;
  int line;
  ini_entry_handler *handler;
  void *context;
  int failed_line;
};

/* For inih, in place of fgets. It counts lines, which may end in LF, CRLF or CR. */
static char *next_line(char *line, int capacity, void *context) {
  (void)capacity; /* the whole file would fit */
  struct reading *reading = context;
  if (!*reading->rest || reading->failed_line)
    return NULL;
  const char *end = reading->rest + strcspn(reading->rest, "\r\n");
  char *out = line;
  for (const char *at = reading->rest; at < end; out++) {
    bool is_blank = text_starts_with(at, NO_BREAK_SPACE);
    *out = *(is_blank ? " " : at);
    at += is_blank ? strlen(NO_BREAK_SPACE) : 1;
  }
  *out = '\0';
  reading->rest = end + (text_starts_with(end, "\r\n") ? 2 : *end ? 1 : 0);
  reading->line++;
  return line;
}

static bool starts_comment(const char *text) {
  return *text == '#' || *text == ';';
}

char *ini_copy_trimmed(const char *text, size_t length) {
  while (length && strchr(BLANKS, text[length - 1]))
    length--;
  size_t indent = length ? strspn(text, BLANKS) : 0;
  return copy_bytes(text + indent, length - indent);
}

/* Outside quotes a comment needs a blank before it, since a SIP URI has semicolons of its own. */
static plenum_status bare_value(const char *text, char **value) {
  static const char *const quotes[][2] = {{"\"", "\""}, {"'", "'"}, {"“", "”"}, {"‘", "’"}};
  for (size_t i = 0; i < COUNT_OF(quotes); i++) {
    if (!text_starts_with(text, quotes[i][0]))
      continue;
    const char *start = text + strlen(quotes[i][0]), *end = strstr(start, quotes[i][1]);
    if (!end)
      return failure(PLENUM_INVALID_ARGUMENT, "the quote is not closed");
    const char *after = end + strlen(quotes[i][1]);
    after += strspn(after, BLANKS);
    if (*after && !starts_comment(after))
      return failure(PLENUM_INVALID_ARGUMENT, "there is more after the closing quote: %s", after);
    *value = copy_bytes(start, (size_t)(end - start));
    return PLENUM_OK;
  }
  const char *end = text;
  while (*end && !(starts_comment(end) && (end == text || strchr(BLANKS, end[-1]))))
    end++;
  *value = ini_copy_trimmed(text, (size_t)(end - text));
  return PLENUM_OK;
}

static int on_entry(void *context, const char *section, const char *key, const char *text) {
  struct reading *reading = context;
  char *name = ini_copy_trimmed(section, strlen(section)), *value = NULL;
  plenum_status status = bare_value(text, &value);
  if (!status && !text_is_utf8(value))
    status = failure(PLENUM_INVALID_ARGUMENT, "\"%s\" is not UTF-8; save the file as that", value);
  if (!status)
    status =
        reading->handler(reading->context, &(struct ini_entry){name, key, value, reading->line});
  if (status)
    reading->failed_line = reading->line;
  free(value);
  free(name);
  return status == PLENUM_OK;
}

static plenum_status parse(const char *path, struct buffer *content, struct reading *reading) {
  TRY(text_file_read(path, LARGEST_FILE, content));

  ini_allow_multiline = ini_allow_inline_comments = ini_use_stack = false;
  ini_initial_alloc = ini_max_line = (int)content->size + LINE_OVERHEAD;
  reading->rest = buffer_text(content);
  int line = ini_parse_stream(next_line, reading, on_entry, reading);
  if (line == 0)
    return PLENUM_OK;
  return failure(PLENUM_INVALID_ARGUMENT, "%s:%d: %s", path, line,
                 line == reading->failed_line ? plenum_last_error()
                                              : "expected [section], key = value or a # comment");
}

plenum_status ini_file_read(const char *path, ini_entry_handler *handler, void *context) {
  struct buffer content = {0};
  plenum_status status =
      parse(path, &content, &(struct reading){.handler = handler, .context = context});
  buffer_free(&content);
  return status;
}

plenum_status ini_read_switch(const char *value, bool *is_on) {
  static const char *const words[] = {"no", "yes", "false", "true", "off", "on", "0", "1"};
  for (size_t i = 0; i < COUNT_OF(words); i++) {
    if (strcasecmp(value, words[i]) == 0) {
      *is_on = i % 2;
      return PLENUM_OK;
    }
  }
  return failure(PLENUM_INVALID_ARGUMENT, "expected yes or no");
}
