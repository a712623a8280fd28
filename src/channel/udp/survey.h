/* Asks a STUN or a TURN server what a path would ask it, and says how that ended. A path cannot
 * tell: it lets its servers go as soon as it has no need of them. */
#ifndef PLENUM_CHANNEL_UDP_SURVEY_H
#define PLENUM_CHANNEL_UDP_SURVEY_H

#include "channel/udp/address.h"
#include "channel/udp/terms.h"

enum survey_outcome {
  SURVEY_SERVED,
  SURVEY_NO_ADDRESS,
  SURVEY_NO_ANSWER,
  SURVEY_WRONG_PASSWORD, /* or none */
  SURVEY_FOCUS_FORBIDDEN,
  SURVEY_REFUSED
};

struct survey {
  enum survey_outcome outcome;
  struct udp_address_text server; /* its address, once that is known */
  struct udp_address_text given;  /* how STUN sees us, or what TURN has allocated */
};

/* Each blocks, and leaves no allocation behind. `focus` is numeric. Unless the server has served,
 * the last error says why.
 *
 * Errors: those of udp_socket_open and udp_source_for. */
plenum_status survey_stun(const struct udp_settings *settings, const char *focus, uint16_t port,
                          uint64_t deadline, struct survey *survey);
plenum_status survey_turn(const struct udp_settings *settings, const char *focus, uint16_t port,
                          uint64_t deadline, struct survey *survey);

#endif
