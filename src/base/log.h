/* Log lines. Nothing is logged until a program sets a sink, so the library itself is silent. */
#ifndef PLENUM_BASE_LOG_H
#define PLENUM_BASE_LOG_H

#include "base/memory.h"

enum log_level { LOG_LEVEL_DEBUG, LOG_LEVEL_INFO, LOG_LEVEL_WARNING, LOG_LEVEL_ERROR };

/* Called on any thread, with one line that has no control characters in it. */
typedef void log_sink(enum log_level level, const char *line);

/* Call it before starting threads. */
void log_set_sink(log_sink *sink, enum log_level lowest);
void log_line(enum log_level level, const char *format, ...) PRINTF_LIKE(2);
const char *log_level_name(enum log_level level);

#define log_debug(...) log_line(LOG_LEVEL_DEBUG, __VA_ARGS__)
#define log_info(...) log_line(LOG_LEVEL_INFO, __VA_ARGS__)
#define log_warning(...) log_line(LOG_LEVEL_WARNING, __VA_ARGS__)
#define log_error(...) log_line(LOG_LEVEL_ERROR, __VA_ARGS__)

#endif
