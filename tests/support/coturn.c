#include "support/coturn.h"

#include <netdb.h>
#include <poll.h>
#include <stdio.h>
#include <unistd.h>

#include "base/array.h"
#include "support/suite.h"

#define PROGRAM "/usr/bin/turnserver"

enum { RETRY_MILLISECONDS = 10 };

typedef ARRAY(char *) word_list;

const char *coturn_is_absent(void) {
  return access(PROGRAM, X_OK) == 0 ? NULL : "coturn is not installed";
}

static void add_words(word_list *words, const char *const *more) {
  for (; more && *more; more++)
    array_push(words, copy_text(*more));
}

/* No line of its log says that it is ready, so it is asked until it answers. */
static void await_binding(const char *address, uint16_t port) {
  static const uint8_t request[20] = {0x00, 0x01, 0x00, 0x00, 0x21, 0x12, 0xa4, 0x42};
  char service[sizeof "65535"], response[1];
  snprintf(service, sizeof service, "%u", port);
  struct addrinfo hints = {.ai_flags = AI_NUMERICHOST, .ai_socktype = SOCK_DGRAM}, *found = NULL;
  ck_assert_int_eq(getaddrinfo(address, service, &hints, &found), 0);
  int asker = socket(found->ai_family, SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
  do {
    sendto(asker, request, sizeof request, 0, found->ai_addr, found->ai_addrlen);
    poll(&(struct pollfd){asker, POLLIN, 0}, 1, RETRY_MILLISECONDS);
  } while (recv(asker, response, sizeof response, 0) <= 0);
  close(asker);
  freeaddrinfo(found);
}

struct coturn *coturn_start(const char *address, const char *const *arguments) {
  struct coturn *coturn = NEW(struct coturn);
  coturn->port = (uint16_t)unused_port();
  word_list words = {0};
  add_words(&words, WORDS(PROGRAM, "-n", "--verbose", "--log-file=stdout", "--no-cli", "--no-tcp",
                          "--no-tls", "--no-dtls", "--no-tcp-relay", "--no-rfc5780",
                          "--relay-threads=0", "--listening-ip", address, "--relay-ip", address,
                          "--allow-loopback-peers", "--denied-peer-ip=0.0.0.0-126.255.255.255",
                          "--denied-peer-ip=128.0.0.0-255.255.255.255",
                          "--denied-peer-ip=::2-ffff:ffff:ffff:ffff:ffff:ffff:ffff:ffff",
                          "--pidfile", scratch_path("coturn.pid"), "--db",
                          scratch_path("coturn.db"), "--lt-cred-mech", "--realm=plenum"));
  array_push(&words, format_text("--user=%s:%s", COTURN_USER, COTURN_PASSWORD));
  array_push(&words, format_text("--listening-port=%u", coturn->port));
  add_words(&words, arguments);
  array_push(&words, NULL);
  coturn->process = process_start((const char *const *)words.items, NULL);
  ARRAY_EACH (word, &words)
    free(*word);
  array_free(&words);
  await_binding(address, coturn->port);
  return coturn;
}

void coturn_stop(struct coturn *coturn) {
  process_free(coturn->process);
  free(coturn);
}
