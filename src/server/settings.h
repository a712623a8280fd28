/* Everything about a server that its operator can set. */
#ifndef PLENUM_SERVER_SETTINGS_H
#define PLENUM_SERVER_SETTINGS_H

#include "channel/udp/terms.h"
#include "rti/limits.h"
#include "sip/answerer/settings.h"

/* A ticket starts with its worker's index as one byte. */
enum { MAX_WORKERS = 256 };

struct policy;

struct server_settings {
  word_list listen;    /* SIP URIs; with none, only callers in this process are served */
  size_t channel_port; /* 0 picks a free one */
  char *state_dir;     /* NULL keeps nothing on disk */
  char *certificate_file, *key_file; /* NULL for a certificate that the server makes itself */
  bool insecure;                     /* may listen beyond loopback without authentication */
  size_t workers;                    /* threads for federations; 0 means one for each processor */
  size_t linger_microseconds;        /* for which a busy one stays awake after a message */
  size_t bfcp_port;                  /* 0 picks a free one */
  bool bfcp_insecure;                /* BFCP may go without DTLS */
  bool offers_udp;
  struct udp_settings udp;
  char *public_address;  /* of a server behind NAT, or NULL */
  struct policy *policy; /* NULL lets whoever is let in do anything */
  struct identity_settings identity;
  struct outbound_settings outbound;
  struct focus_limits limits;
  size_t sip_message_bytes;
  size_t bytes_before_ticket;
  size_t channel_seconds; /* from a call's 200 until its channel must have arrived */
  size_t session_seconds; /* within which a call must be refreshed */
  size_t grace_seconds;   /* for which a channel that is cut may resume */
  size_t silence_seconds; /* 0 means never */
};

#define SERVER_DEFAULT_SETTINGS                                                                    \
  ((struct server_settings){.linger_microseconds = 50,                                             \
                            .offers_udp = true,                                                    \
                            .limits = FOCUS_DEFAULT_LIMITS,                                        \
                            .sip_message_bytes = 64 << 10,                                         \
                            .bytes_before_ticket = 4 << 10,                                        \
                            .channel_seconds = 30,                                                 \
                            .session_seconds = USUAL_SESSION_SECONDS,                              \
                            .grace_seconds = 10,                                                   \
                            .silence_seconds = 120})

#endif
