#include "bfcp/usher.h"

#include <errno.h>
#include <unistd.h>

#include "base/log.h"
#include "base/text.h"
#include "bfcp/participant.h"

enum { DATAGRAMS_PER_ROUND = 64, SPARE_ASSOCIATIONS = 8, LARGEST_HANDSHAKE_DATAGRAM = 16 * 1024 };

static bool names_certificate(const struct usher_pass *pass, const uint8_t *fingerprint) {
  return pass->uses_dtls && memcmp(pass->fingerprint, fingerprint, TLS_FINGERPRINT_SIZE) == 0;
}

static bool is_at(const struct usher_pass *pass, const struct path *path) {
  return pass->has_path && text_equal(pass->path.name, path->name);
}

/* Here and below, `fingerprint` is NULL for the clear. */
static void send_to(struct usher *usher, const struct path *path, const uint8_t *fingerprint,
                    plenum_bytes message) {
  if (fingerprint)
    associations_send(&usher->associations, path, fingerprint, message);
  else
    path_send(path, message);
}

/* A certificate proves who a participant is at any address. In the clear only the first does. */
static enum error_code check_sender(const struct usher *usher, const struct usher_pass *pass,
                                    const struct floor_header *header, const struct path *path,
                                    const uint8_t *fingerprint) {
  if (!fingerprint && (!usher->allows_clear || (pass && pass->uses_dtls)))
    return ERROR_USE_DTLS;
  if (!pass)
    return ERROR_NO_SUCH_CONFERENCE;
  if (header->user != pass->user)
    return ERROR_NO_SUCH_USER;
  bool is_theirs =
      fingerprint ? names_certificate(pass, fingerprint) : !pass->has_path || is_at(pass, path);
  return is_theirs ? NO_ERROR : ERROR_UNAUTHORIZED;
}

/* With no explanation, so that a forged source gets hardly more than was sent. A Goodbye for a
 * conference that has gone is one whose acknowledgement was lost. */
static void turn_back(struct usher *usher, const struct floor_header *header, enum error_code error,
                      const struct path *path, const uint8_t *fingerprint) {
  bool has_left = error == ERROR_NO_SUCH_CONFERENCE && header->primitive == PRIMITIVE_GOODBYE;
  struct floor_statement response = {
      .header = response_to(*header, has_left ? PRIMITIVE_GOODBYE_ACK : PRIMITIVE_ERROR),
      .error = error};
  struct buffer bytes = {0};
  log_debug("refused a BFCP message from %s with error %u", path->name, error);
  floor_statement_write(&bytes, &response);
  send_to(usher, path, fingerprint, buffer_bytes(&bytes));
  buffer_free(&bytes);
}

static void route(struct usher *usher, const struct path *path, const uint8_t *fingerprint,
                  plenum_bytes message) {
  struct floor_header header;
  if (message.size > MAX_DATAGRAM || !floor_header_read(message, &header))
    return;
  struct usher_pass *pass =
      header.conference ? id_map_get(&usher->passes, header.conference) : NULL;
  enum error_code error = check_sender(usher, pass, &header, path, fingerprint);
  if (error || !pass) {
    if (!floor_header_is_response(&header))
      turn_back(usher, &header, error, path, fingerprint);
    return;
  }
  pass->has_path = true;
  pass->path = *path;
  /* If the line is full, this is lost like any datagram. */
  send(pass->line, message.data, message.size, MSG_DONTWAIT | MSG_NOSIGNAL);
}

__attribute__((nonnull)) static void on_message(void *usher, const struct dtls_peer *peer,
                                                plenum_bytes message) {
  route(usher, &peer->path, peer->fingerprint, message);
}

static void on_close(void *context, const struct dtls_peer *peer) {
  struct usher *usher = context;
  ID_MAP_EACH (entry, &usher->passes) {
    const struct usher_pass *pass = entry->value;
    if (names_certificate(pass, peer->fingerprint) && is_at(pass, &peer->path))
      shutdown(pass->line, SHUT_WR);
  }
}

static bool expects(void *context, const uint8_t *fingerprint) {
  struct usher *usher = context;
  size_t count = 0;
  ID_MAP_EACH (entry, &usher->passes)
    count += names_certificate(entry->value, fingerprint);
  if (count)
    associations_limit(&usher->associations, fingerprint, count + SPARE_ASSOCIATIONS);
  return count;
}

plenum_status usher_open(struct usher *usher, const char *address, uint16_t port,
                         bool allows_clear) {
  *usher = (struct usher){.port = port,
                          .allows_clear = allows_clear,
                          .dtls = {.context = usher, .expects = expects},
                          .associations = {.server = &usher->dtls,
                                           .context = usher,
                                           .on_message = on_message,
                                           .on_close = on_close}};
  return path_listen(address, &usher->port, &usher->socket);
}

void usher_close(struct usher *usher) {
  associations_free(&usher->associations);
  dtls_server_close(&usher->dtls);
  id_map_free(&usher->passes);
  close(usher->socket);
}

plenum_status usher_issue(struct usher *usher, struct usher_pass *pass) {
  if (pass->uses_dtls && !usher->dtls.tls && dtls_server_open(&usher->dtls) != PLENUM_OK) {
    dtls_server_close(&usher->dtls);
    return PLENUM_RTI_INTERNAL_ERROR;
  }
  do {
    tls_random(&pass->conference, sizeof pass->conference);
    pass->conference &= INT32_MAX; /* for endpoints that read it as signed */
  } while (!pass->conference || id_map_get(&usher->passes, pass->conference));
  tls_random(&pass->user, sizeof pass->user);
  pass->user |= FIRST_PARTICIPANT_USER;
  id_map_put(&usher->passes, pass->conference, pass);
  return PLENUM_OK;
}

void usher_revoke(struct usher *usher, struct usher_pass *pass) {
  if (pass->conference)
    id_map_remove(&usher->passes, pass->conference);
}

void usher_receive(struct usher *usher, uint64_t now) {
  uint8_t room[LARGEST_HANDSHAKE_DATAGRAM];
  plenum_bytes datagram;
  struct path path;
  for (int i = 0;
       i < DATAGRAMS_PER_ROUND && path_receive(usher->socket, room, sizeof room, &datagram, &path);
       i++) {
    if (!is_dtls(datagram))
      route(usher, &path, NULL, datagram);
    else if (usher->dtls.tls)
      associations_receive(&usher->associations, &path, datagram, now);
  }
}

bool usher_relay(struct usher *usher, struct usher_pass *pass) {
  uint8_t room[MAX_DATAGRAM];
  for (int i = 0; i < DATAGRAMS_PER_ROUND; i++) {
    ssize_t size = recv(pass->line, room, sizeof room, MSG_DONTWAIT);
    /* A reset only says that the other end left something unread. What it wrote follows. */
    if (size < 0 && errno == ECONNRESET)
      continue;
    if (size <= 0)
      return size < 0 && errno == EAGAIN;
    if (pass->has_path)
      send_to(usher, &pass->path, pass->uses_dtls ? pass->fingerprint : NULL,
              (plenum_bytes){room, (size_t)size});
  }
  return true;
}

void usher_tick(struct usher *usher, uint64_t now) {
  ID_MAP_EACH (entry, &usher->passes) {
    const struct usher_pass *pass = entry->value;
    if (pass->uses_dtls && pass->has_path)
      associations_keep(&usher->associations, &pass->path, pass->fingerprint, now);
  }
  associations_tick(&usher->associations, now);
}
