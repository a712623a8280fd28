/* What an INVITE outside any dialog asks for, read from its URI and headers. */
#ifndef PLENUM_SIP_INVITATION_H
#define PLENUM_SIP_INVITATION_H

#include "sip/call.h"
#include "sip/sofia.h"

/* The members are those of struct incoming_call. */
struct invitation {
  enum call_purpose purpose; /* never CALL_JOIN_ON_CHANNEL, which the offer decides */
  char *federation, *display_name, *class_name, *attribute_name;
};

/* It is to be freed even if this fails. Errors: INVALID_ARGUMENT. */
plenum_status invitation_read(const sip_t *invite, struct invitation *invitation);
void invitation_free(struct invitation *invitation);

/* Reads a name from a URI, for the caller to free even if this fails. Errors: INVALID_ARGUMENT. */
plenum_status name_decode(const char *encoded, const char *what, char **name);

#endif
