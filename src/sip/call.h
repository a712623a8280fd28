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

/* A BFCP stream, which is taken in place of the channel if there is none. */
struct floor_control_offer {
  bool present, uses_dtls;
};

enum { CALL_LISTED_FLOORS = 4, CALL_FLOOR_NAME_CAPACITY = 129 };

struct listed_floor {
  uint16_t id;
  char name[CALL_FLOOR_NAME_CAPACITY];
};

/* It lists only the first floors, so that the answer stays fit for SIP over UDP. */
struct floor_control_answer {
  uint32_t conference;
  uint16_t user, floor_count;
  struct listed_floor floors[CALL_LISTED_FLOORS];
};

/* Where the application channel or the BFCP stream is, and how to get in: the SDP answer. */
struct call_answer {
  char host[CALL_HOST_CAPACITY]; /* an IPv6 address has no brackets */
  uint16_t port;
  unsigned version;
  struct fingerprint fingerprint;
  char ticket[CALL_TICKET_CAPACITY];
  struct floor_control_answer floor_control;
  /* Not in the SDP: the caller learns it on the channel. It may be empty. */
  char secret[CALL_TICKET_CAPACITY];
};

#endif
