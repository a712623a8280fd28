#include "bfcp/path.h"

#include <netdb.h>
#include <poll.h>
#include <unistd.h>

#include "support/federation/leftovers.h"
#include "support/suite.h"

/* A connected socket takes nothing from any other address than the one that it sent to. */
TEST(an_answer_comes_from_the_address_that_was_called, .rows = 2) {
  static const char *const addresses[][3] = {{"0.0.0.0", "127.0.0.2", "127.0.0.1:"},
                                             {"::1", "::1", "[::1]:"}};
  uint16_t port = 0;
  int server = -1;
  assert_ok(path_listen(addresses[_i][0], &port, &server));
  struct addrinfo hints = {.ai_flags = AI_NUMERICHOST, .ai_socktype = SOCK_DGRAM}, *called = NULL;
  ck_assert_int_eq(getaddrinfo(addresses[_i][1], kept_text("%u", port), &hints, &called), 0);
  int client = socket(called->ai_family, SOCK_DGRAM, 0);
  ck_assert_int_eq(connect(client, called->ai_addr, called->ai_addrlen), 0);
  freeaddrinfo(called);

  char room[8];
  plenum_bytes datagram;
  struct path path;
  ck_assert_int_eq(send(client, "ping", 4, 0), 4);
  ck_assert_int_eq(poll(&(struct pollfd){server, POLLIN, 0}, 1, -1), 1);
  ck_assert(path_receive(server, room, sizeof room, &datagram, &path));
  assert_contains(path.name, addresses[_i][2]);
  path_send(&path, datagram);
  ck_assert_int_eq(recv(client, room, sizeof room, 0), 4);
  close(client);
  close(server);
}
