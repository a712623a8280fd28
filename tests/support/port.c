#include <fcntl.h>
#include <net/if.h>
#include <netinet/in.h>
#include <sched.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/text.h"
#include "support/process.h"
#include "support/suite.h"

/* Below the ports that the kernel hands out, so that no connection takes it meanwhile. */
enum { LOWEST = 10000, RANGE = 20000, STRIDE = 16 };

static bool can_bind(int type, int port) {
  struct sockaddr_in address = {.sin_family = AF_INET,
                                .sin_port = htons((uint16_t)port),
                                .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
  int probe = socket(AF_INET, type | SOCK_CLOEXEC, 0);
  ck_assert_int_ge(probe, 0);
  bool bound = bind(probe, (struct sockaddr *)&address, sizeof address) == 0;
  close(probe);
  return bound;
}

int unused_port(void) {
  static unsigned tried;
  for (;;) {
    int port = LOWEST + (int)(((unsigned)getpid() * STRIDE + tried++) % RANGE);
    if (can_bind(SOCK_STREAM, port) && can_bind(SOCK_DGRAM, port))
      return port;
  }
}

static bool write_setting(const char *path, const char *text) {
  int file = open(path, O_WRONLY | O_CLOEXEC);
  bool is_written = file >= 0 && write(file, text, strlen(text)) > 0;
  close(file);
  return is_written;
}

static bool keep_id(const char *map, unsigned id) {
  char *line = format_text("%u %u 1", id, id);
  bool is_kept = write_setting(map, line);
  free(line);
  return is_kept;
}

/* For one who is not root. The ids are kept, so that files still have an owner. */
static bool unshare_with_users(void) {
  unsigned user = geteuid(), group = getegid();
  return unshare(CLONE_NEWUSER | CLONE_NEWNET) == 0 && keep_id("/proc/self/uid_map", user) &&
         write_setting("/proc/self/setgroups", "deny") && keep_id("/proc/self/gid_map", group);
}

bool isolate_network(void) {
  if (unshare(CLONE_NEWNET) != 0 && !unshare_with_users())
    return false;
  struct ifreq loopback = {.ifr_name = "lo", .ifr_flags = IFF_UP};
  int control = socket(AF_INET, SOCK_DGRAM, 0);
  bool up = ioctl(control, SIOCSIFFLAGS, &loopback) == 0;
  close(control);
  return up;
}

const char *cannot_isolate(void) {
  int status = -1;
  pid_t child = fork();
  if (child == 0)
    _exit(!isolate_network());
  waitpid(child, &status, 0);
  return status == 0 ? NULL : "network namespaces are not available";
}
