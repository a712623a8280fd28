/* tshark's capture of a test's own ports on loopback. */
#ifndef PLENUM_TESTS_VOIP_CAPTURE_H
#define PLENUM_TESTS_VOIP_CAPTURE_H

#include <stdbool.h>

#include "support/process.h"

struct capture {
  struct process *tshark;
  const char *path;
  int socket, port; /* a UDP socket that sends to itself, and is captured too */
  unsigned marks;
};

/* For `.skip_if`. */
const char *capturing_is_impossible(void);

/* `ports` is a capture filter for ports that the test already holds. */
struct capture capture_start(const char *ports);
/* Sends a datagram to the capture's own port. */
void capture_send(const struct capture *capture, const char *text);
/* Waits until the file has all that has been sent. */
void capture_catch_up(struct capture *capture);
/* Whether the bytes are anywhere in the file. */
bool capture_shows(const struct capture *capture, const char *text);
void capture_stop(struct capture *capture);
/* Changes the first byte of each UDP payload to or from a port, in a capture that has stopped. */
void capture_flip_bits(const struct capture *capture, int port, uint8_t bits);

#endif
