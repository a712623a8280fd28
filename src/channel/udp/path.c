#include <unistd.h>

#include "base/text.h"
#include "channel/udp/state.h"

enum { UFRAG_LENGTH = 8, PASSWORD_LENGTH = 24 };

void udp_path_fail(struct udp_path *path, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  char *reason = format_text_list(format, arguments), *none = NULL;
  va_end(arguments);
  if (!atomic_compare_exchange_strong(&path->failure, &none, reason))
    free(reason);
  path->state = UDP_FAILED;
}

void udp_path_set_open(struct udp_path *path, bool is_relayed) {
  enum udp_state opening = UDP_OPENING;
  atomic_compare_exchange_strong(&path->state, &opening, is_relayed ? UDP_RELAYED : UDP_DIRECT);
}

static void make_word(char *word, size_t length) {
  static const char letters[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  tls_random(word, length);
  for (size_t i = 0; i < length; i++)
    word[i] = letters[(uint8_t)word[i] % (sizeof letters - 1)];
}

static plenum_status new_path(const struct udp_settings *settings, bool is_focus,
                              union udp_address *address, struct udp_path **made) {
  struct udp_terms terms = {.present = true, .is_lite = is_focus};
  int socket = -1;
  TRY(handshake_fingerprint(terms.fingerprint));
  TRY(udp_socket_open(settings, address, &socket));
  make_word(terms.ufrag, UFRAG_LENGTH);
  make_word(terms.password, PASSWORD_LENGTH);
  struct udp_path *path = *made = NEW(struct udp_path);
  path->socket = socket;
  path->is_focus = is_focus;
  path->terms = terms;
  path->deadline = clock_now() + OPENING_SECONDS * SECOND;
  return PLENUM_OK;
}

static void free_path(struct udp_path *path) {
  ice_agent_close(&path->agent);
  turn_relay_close(&path->relay);
  handshake_free(&path->handshake);
  traffic_close(&path->traffic);
  close(path->socket);
  free(path->failure);
  free(path);
}

static plenum_status start_opening(struct udp_path **path) {
  plenum_status status = opener_add(*path);
  if (status != PLENUM_OK) {
    free_path(*path);
    *path = NULL;
  }
  return status;
}

static plenum_status parse(const char *text, union udp_address *address) {
  return udp_address_parse(text, 0, address)
             ? PLENUM_OK
             : failure(PLENUM_INVALID_ARGUMENT, "%s is not a numeric address", text);
}

static plenum_status offer(const struct udp_settings *settings, const char *focus,
                           udp_gathered *on_gathered, void *context, struct udp_path **made) {
  union udp_address far_end, host;
  TRY(parse(focus, &far_end));
  TRY(udp_source_for(&far_end, &host));
  union udp_address bound = udp_binding_for(&host);
  TRY(new_path(settings, false, &bound, made));
  struct udp_path *path = *made;
  path->on_gathered = on_gathered;
  path->context = context;
  udp_address_set_port(&host, udp_address_port(&bound));
  ice_agent_open(&path->agent, clock_now(), settings, path->socket, &host, &path->relay);
  return start_opening(made);
}

plenum_status udp_path_offer(const struct udp_settings *settings, const char *focus,
                             udp_gathered *on_gathered, void *context, struct udp_path **path) {
  return offer(settings, focus, on_gathered, context, path) == PLENUM_OK ? PLENUM_OK
                                                                         : PLENUM_CONNECTION_FAILED;
}

void udp_path_take_answer(struct udp_path *path, const struct udp_terms *answer) {
  opener_post_answer(path, answer);
}

void udp_path_give_up(struct udp_path *path, const char *reason) {
  udp_path_fail(path, "%s", reason);
}

plenum_status udp_path_answer(const struct udp_settings *settings, const char *address,
                              const char *public_address, const struct udp_terms *offer,
                              struct udp_terms *answer, struct udp_path **path) {
  union udp_address bound, named;
  if (!offer->present || offer->is_lite || text_is_empty(offer->ufrag))
    return failure(PLENUM_INVALID_ARGUMENT, "the offer of UDP is not that of a full ICE agent");
  TRY(parse(address, &bound));
  TRY(parse(public_address ?: address, &named));
  TRY(new_path(settings, true, &bound, path));
  struct udp_path *made = *path;
  udp_address_set_port(&named, udp_address_port(&bound));
  candidate_add(&made->terms, CANDIDATE_HOST, &named, NULL);
  memcpy(made->peer_fingerprint, offer->fingerprint, sizeof made->peer_fingerprint);
  ice_lite_open(&made->lite, made->socket, offer, &made->terms);
  *answer = made->terms;
  return start_opening(path);
}

void udp_path_close(struct udp_path *path) {
  if (!path)
    return;
  opener_remove(path);
  free_path(path);
}

enum udp_state udp_path_state(const struct udp_path *path) {
  return path->state;
}

const char *udp_path_failure(const struct udp_path *path) {
  const char *reason = path->failure;
  return reason ?: "";
}

void udp_path_figures(const struct udp_path *path, struct udp_figures *figures) {
  *figures = path->is_keyed ? traffic_figures(&path->traffic) : (struct udp_figures){0};
}

int udp_path_descriptor(const struct udp_path *path) {
  return path->socket;
}
