/* What an answerer is started with. */
#ifndef PLENUM_SIP_ANSWERER_SETTINGS_H
#define PLENUM_SIP_ANSWERER_SETTINGS_H

#include <stdbool.h>

#include "base/array.h"

struct sip_service;

enum { USUAL_SESSION_SECONDS = 1800, LONGEST_SESSION_SECONDS = 7 * 24 * 60 * 60 };

typedef ARRAY(char *) word_list;

enum client_certificates { CERTIFICATES_IGNORED, CERTIFICATES_OPTIONAL, CERTIFICATES_REQUIRED };

/* How callers prove who they are. All zeros asks nothing of anyone. */
struct identity_settings {
  char *users_file;
  char *ca_file; /* which signs the certificates of callers and proxies */
  enum client_certificates client_certificates;
  word_list trusted_proxies; /* addresses, networks, and names in certificates */
  bool anonymous;            /* lets in those who prove nothing, although there are ways to */
};

static inline bool identity_is_required(const struct identity_settings *settings) {
  return !settings->anonymous &&
         (settings->users_file || settings->client_certificates || settings->trusted_proxies.count);
}

/* For the requests that the focus begins. Each may be NULL. */
struct outbound_settings {
  char *proxy;
  char *registrar; /* the domain in which to register the user */
  char *user, *password_file;
};

struct answerer_settings {
  const char *const *uris; /* sip: or sips: with an address; port 0 picks a free one */
  size_t uri_count;
  size_t channel_port; /* whose connections come from answerer_adopt, if a URI has it too */
  const char *public_address, *public_ip; /* the second is the first as a number; may be NULL */
  size_t max_message_bytes;
  struct sip_service *const *services; /* any may be NULL; they must last until answerer_stop */
  size_t service_count;
  size_t session_seconds; /* 0 means the usual */
  bool takes_clear_floor_control;
  const char *certificate_file, *key_file;
  struct identity_settings identity;
  struct outbound_settings outbound;
};

#endif
