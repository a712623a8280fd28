/* What the two ends of a SIP call tell each other, with nothing of SIP's syntax left in it. */
#ifndef PLENUM_SIP_CALL_H
#define PLENUM_SIP_CALL_H

#include <plenum/status.h>

enum call_purpose {
  CALL_JOIN,            /* INVITE sip:NAME@HOST: a member from the 200 on */
  CALL_JOIN_ON_CHANNEL, /* the same with a=plenum-join:channel: the channel brings the details */
  CALL_FACTORY,         /* INVITE sip:HOST with a Subject: creates the federation and joins it */
  CALL_CONTROL          /* INVITE sip:NAME@HOST;control or sip:HOST;control: joins nothing */
};

enum { FINGERPRINT_SIZE = 32, CALL_HOST_CAPACITY = 256, CALL_TICKET_CAPACITY = 128 };

/* The SHA-256 of a certificate. */
struct fingerprint {
  bool present;
  uint8_t bytes[FINGERPRINT_SIZE];
};

/* What is offered beside the channel, or in its place. */
struct floor_control_offer {
  bool present;
};

/* Where the application channel is, and how to get in: the SDP answer. */
struct call_answer {
  char host[CALL_HOST_CAPACITY]; /* an IPv6 address has no brackets */
  uint16_t port;
  unsigned version;
  struct fingerprint fingerprint;
  char ticket[CALL_TICKET_CAPACITY];
};

#endif
