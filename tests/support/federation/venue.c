#include "support/federation/venue.h"

#include "base/log.h"
#include "server/server.h"
#include "support/federation/leftovers.h"
#include "support/federation/transcript.h"
#include "support/suite.h"

static struct server *server;
static const char *chosen_designator;
static struct transcript log_lines;

struct server_settings *venue_settings(void) {
  static struct server_settings settings;
  if (!settings.workers) {
    settings = SERVER_DEFAULT_SETTINGS;
    settings.workers = 2;
  }
  return &settings;
}

static void take_log_line(enum log_level level, const char *line) {
  transcript_add(&log_lines, format_text("%s: %s", log_level_name(level), line));
}

void close_venue(void) {
  if (server)
    server_stop(server);
  server = NULL;
}

static void clear_venue(void *unused) {
  (void)unused;
  close_venue();
  transcript_free(&log_lines);
}

const char *open_venue(const char *uri) {
  static bool was_opened;
  ck_assert_ptr_null(server);
  if (!was_opened) {
    log_set_sink(take_log_line, LOG_LEVEL_INFO);
    at_end(clear_venue, NULL);
  }
  was_opened = true;
  struct server_settings settings = *venue_settings();
  array_push(&settings.listen, (char *)uri);
  assert_ok(server_start(&settings, &server));
  array_free(&settings.listen);
  use_designator(server_uri(server, 0));
  return chosen_designator;
}

void use_designator(const char *designator) {
  chosen_designator = kept(copy_text(designator));
}

const char *next_designator(void) {
  return chosen_designator ? chosen_designator : open_venue("sip:127.0.0.1:0");
}

const char *await_log(const char *part) {
  const char *last = "nothing";
  for (const char *line; (line = transcript_take(&log_lines, PATIENCE)); last = line)
    if (strstr(line, part))
      return line;
  ck_abort_msg("the server did not log \"%s\"; its last line is: %s", part, last);
  return NULL;
}

size_t count_in_log(const char *part) {
  return transcript_count(&log_lines, part);
}
