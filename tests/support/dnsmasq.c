#include "support/dnsmasq.h"

#include <unistd.h>

#include "base/file.h"
#include "support/suite.h"

#define PROGRAM "/usr/sbin/dnsmasq"

const char *dnsmasq_is_absent(void) {
  return access(PROGRAM, X_OK) == 0 ? NULL : "dnsmasq is not installed";
}

struct process *dnsmasq_start(int port, const char *records) {
  const char *path = scratch_path("zone");
  char *zone = format_text("port=%d\nlocal=/#/\n%s", port, records);
  ck_assert_int_eq(file_replace(path, bytes_of_text(zone)), 0);
  free(zone);
  struct process *dnsmasq =
      process_start(WORDS(PROGRAM, "--no-daemon", "-C", path, "--no-resolv", "--no-hosts",
                          "--listen-address=127.0.0.1", "--bind-interfaces"),
                    NULL);
  process_await_log(dnsmasq, "started");
  return dnsmasq;
}
