#include <netinet/in.h>
#include <unistd.h>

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
