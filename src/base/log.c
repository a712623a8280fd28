#include "base/log.h"

#include "base/text.h"

static log_sink *current_sink;
static enum log_level lowest_level;

void log_set_sink(log_sink *sink, enum log_level lowest) {
  current_sink = sink;
  lowest_level = lowest;
}

void log_line(enum log_level level, const char *format, ...) {
  if (!current_sink || level < lowest_level)
    return;
  va_list arguments;
  va_start(arguments, format);
  char *line = format_text_list(format, arguments);
  va_end(arguments);

  struct buffer printable = {0};
  text_put_printable(&printable, line);
  current_sink(level, buffer_text(&printable));
  buffer_free(&printable);
  free(line);
}

const char *log_level_name(enum log_level level) {
  static const char *const names[] = {"debug", "info", "warning", "error"};
  return names[level];
}
