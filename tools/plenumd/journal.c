#include "journal.h"

#include <errno.h>
#include <fcntl.h>
#include <jansson.h>
#include <libgen.h>
#include <pthread.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

#include "base/audit.h"
#include "base/error.h"
#include "base/text.h"

enum { NANOSECONDS_A_MILLISECOND = 1000000, LONGEST_FIELD = 1024 };

static pthread_mutex_t audit_lock = PTHREAD_MUTEX_INITIALIZER;
static int audit_file = -1;

static char *timestamp(void) {
  struct timespec now;
  struct tm parts;
  char moment[sizeof "2000-01-01T00:00:00"];
  clock_gettime(CLOCK_REALTIME, &now);
  strftime(moment, sizeof moment, "%FT%T", gmtime_r(&now.tv_sec, &parts));
  return format_text("%s.%03ldZ", moment, now.tv_nsec / NANOSECONDS_A_MILLISECOND);
}

static void write_log_line(enum log_level level, const char *line) {
  char *time = timestamp();
  fprintf(stderr, "%s %s %s\n", time, log_level_name(level), line);
  free(time);
}

/* A stranger chooses some of these, so they are cut short, and made UTF-8 if they are not. */
static json_t *field(const char *text) {
  if (!text)
    return json_null();
  char *start = copy_bytes(text, strnlen(text, LONGEST_FIELD));
  struct buffer printable = {0};
  text_put_printable(&printable, start);
  json_t *string = json_string(buffer_text(&printable));
  buffer_free(&printable);
  free(start);
  return string;
}

static bool append_to_audit_file(const char *json) {
  char *line = format_text("%s\n", json);
  pthread_mutex_lock(&audit_lock);
  bool is_written =
      audit_file >= 0 && write(audit_file, line, strlen(line)) == (ssize_t)strlen(line);
  pthread_mutex_unlock(&audit_lock);
  free(line);
  return is_written;
}

/* What the file cannot take goes to the log, whatever its level, so that no record is lost. */
static void write_record(const struct refusal_record *record) {
  char *time = timestamp();
  json_t *entry = json_pack("{s:s, s:o, s:o, s:o, s:o, s:o}", "time", time, "identity",
                            field(record->who.identity), "host", field(record->who.host),
                            "operation", field(record->operation), "federation",
                            field(record->federation), "reason", field(record->reason));
  char *json = json_dumps(entry, JSON_COMPACT);
  if (json && !append_to_audit_file(json))
    fprintf(stderr, "%s audit %s\n", time, json);
  free(json);
  json_decref(entry);
  free(time);
}

void journal_start(enum log_level lowest) {
  log_set_sink(write_log_line, lowest);
  audit_set_sink(write_record);
}

static plenum_status cannot_open(const char *path) {
  return failure(PLENUM_INVALID_ARGUMENT, "cannot open the audit file %s: %s", path,
                 strerror(errno));
}

plenum_status journal_check_audit_file(const char *path) {
  if (!path)
    return PLENUM_OK;
  char *copy = copy_text(path);
  int opened = open(path, O_WRONLY | O_NONBLOCK | O_CLOEXEC);
  bool is_usable = opened >= 0 || errno == ENXIO /* a pipe that has no reader yet */ ||
                   (errno == ENOENT && access(dirname(copy), W_OK | X_OK) == 0);
  plenum_status status = is_usable ? PLENUM_OK : cannot_open(path);
  if (opened >= 0)
    close(opened);
  free(copy);
  return status;
}

plenum_status journal_open_audit_file(const char *path) {
  if (!path)
    return PLENUM_OK;
  int opened = open(path, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, S_IRUSR | S_IWUSR);
  if (opened < 0)
    return cannot_open(path);
  pthread_mutex_lock(&audit_lock);
  if (audit_file >= 0)
    close(audit_file);
  audit_file = opened;
  pthread_mutex_unlock(&audit_lock);
  return PLENUM_OK;
}
