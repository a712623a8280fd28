#include "support/tinyproxy.h"

#include <unistd.h>

#include "base/file.h"
#include "support/suite.h"

#define PROGRAM "/usr/bin/tinyproxy"

const char *tinyproxy_is_absent(void) {
  return access(PROGRAM, X_OK) == 0 ? NULL : "tinyproxy is not installed";
}

struct process *tinyproxy_start(int port, const char *configuration) {
  const char *file = scratch_path("tinyproxy.conf");
  char *text = format_text("Listen 127.0.0.1\nPort %d\nLogLevel Info\n%s\n", port, configuration);
  ck_assert_int_eq(file_replace(file, bytes_of_text(text)), 0);
  free(text);
  struct process *process = process_start(WORDS(PROGRAM, "-d", "-c", file), NULL);
  process_await_output(process, "Accepting connections");
  return process;
}
