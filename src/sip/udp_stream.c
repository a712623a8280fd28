#include "sip/udp_stream.h"

#include <stdio.h>

#include "base/error.h"
#include "sip/description.h"

#define UDP_PROTOCOL "UDP/TLS/RTP/SAVPF"
#define PAYLOAD_TYPE "96"
#define ENCODING "plenum/90000"
#define ICE_CHARACTERS "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ+/"

enum { SHORTEST_UFRAG = 4, SHORTEST_PASSWORD = 22 };

#define unusable(...) failure(PLENUM_INVALID_ARGUMENT, "the UDP stream needs " __VA_ARGS__)

static bool is_udp_stream(const sdp_media_t *stream) {
  return stream->m_type == sdp_media_application && stream->m_port &&
         su_casematch(stream->m_proto_name, UDP_PROTOCOL) &&
         stream_lists(stream, "rtpmap", ENCODING);
}

static bool has_our_payload_type(const sdp_media_t *stream) {
  const sdp_list_t *format = stream->m_format;
  while (format && !text_equal(format->l_text, PAYLOAD_TYPE))
    format = format->l_next;
  const sdp_attribute_t *map = sdp_attribute_find(stream->m_attributes, "rtpmap");
  while (map && !su_casematch(map->a_value, PAYLOAD_TYPE " " ENCODING))
    map = sdp_attribute_find(map->a_next, "rtpmap");
  return format && map;
}

static plenum_status check_roles(const sdp_media_t *stream, enum udp_side side) {
  const char *setup = stream_attribute(stream, "setup");
  if (side == UDP_ANSWER)
    return !setup || su_casematch(setup, "passive") ? PLENUM_OK : unusable("a=setup:passive");
  if (setup && !su_casematch(setup, "active") && !su_casematch(setup, "actpass"))
    return unusable("a=setup:active or a=setup:actpass");
  if (stream_attribute(stream, "ice-lite"))
    return unusable("full ICE, since the focus makes no checks: leave out a=ice-lite");
  return PLENUM_OK;
}

static plenum_status read_credential(const sdp_media_t *stream, const char *name, size_t shortest,
                                     char *word) {
  const char *value = stream_attribute(stream, name) ?: "";
  size_t length = strspn(value, ICE_CHARACTERS);
  if (value[length] || length < shortest || length >= UDP_WORD_CAPACITY)
    return unusable("an a=%s of %zu to %d letters, digits, + and /", name, shortest,
                    UDP_WORD_CAPACITY - 1);
  memcpy(word, value, length + 1);
  return PLENUM_OK;
}

static plenum_status read_fingerprint(const sdp_media_t *stream, struct udp_terms *terms) {
  struct fingerprint fingerprint;
  TRY(stream_read_fingerprint(stream, &fingerprint));
  memcpy(terms->fingerprint, fingerprint.bytes, sizeof terms->fingerprint);
  return fingerprint.present ? PLENUM_OK : unusable("an a=fingerprint");
}

static bool is_plain_and_fits(const char *text, size_t capacity) {
  for (const char *at = text; *at; at++)
    if (*at < ' ' || *at > '~')
      return false;
  return *text && strlen(text) < capacity;
}

static plenum_status read_default_candidate(const sdp_media_t *stream, struct udp_terms *terms) {
  const sdp_connection_t *connection = sdp_media_connections(stream);
  if (stream->m_port > UINT16_MAX)
    return unusable("a port of at most %d", UINT16_MAX);
  if (!connection || !is_plain_and_fits(connection->c_address ?: "", sizeof terms->host))
    return unusable("an address in c=");
  terms->port = (uint16_t)stream->m_port;
  snprintf(terms->host, sizeof terms->host, "%s", connection->c_address);
  return PLENUM_OK;
}

/* With rtcp-mux there is only component 1. */
static bool is_usable_candidate(const char *text) {
  char component[sizeof "256"], transport[sizeof "UDP?"], first_of_type;
  return is_plain_and_fits(text, UDP_CANDIDATE_CAPACITY) &&
         sscanf(text, "%*s %3s %4s %*[0-9] %*s %*[0-9] typ %c", component, transport,
                &first_of_type) == 3 &&
         text_equal(component, "1") && su_casematch(transport, "UDP");
}

static void read_candidates(const sdp_media_t *stream, struct udp_terms *terms) {
  for (const sdp_attribute_t *each = sdp_attribute_find(stream->m_attributes, "candidate");
       each && terms->candidate_count < UDP_CANDIDATES;
       each = sdp_attribute_find(each->a_next, "candidate"))
    if (is_usable_candidate(each->a_value ?: ""))
      snprintf(terms->candidates[terms->candidate_count++], UDP_CANDIDATE_CAPACITY, "%s",
               each->a_value);
}

static plenum_status read_terms(const sdp_media_t *stream, enum udp_side side,
                                struct udp_terms *terms) {
  if (!has_our_payload_type(stream))
    return unusable("payload type " PAYLOAD_TYPE " for " ENCODING);
  if (!stream_attribute(stream, "rtcp-mux"))
    return unusable("a=rtcp-mux");
  TRY(check_roles(stream, side));
  TRY(read_credential(stream, "ice-ufrag", SHORTEST_UFRAG, terms->ufrag));
  TRY(read_credential(stream, "ice-pwd", SHORTEST_PASSWORD, terms->password));
  TRY(read_fingerprint(stream, terms));
  TRY(read_default_candidate(stream, terms));
  read_candidates(stream, terms);
  terms->is_lite = stream_attribute(stream, "ice-lite");
  terms->present = true;
  return PLENUM_OK;
}

plenum_status udp_stream_read(const char *sdp, enum udp_side side, struct udp_stream *stream) {
  *stream = (struct udp_stream){0};
  sdp_parser_t *description;
  TRY(description_parse(sdp, &description));
  const sdp_media_t *found = description_streams(description);
  for (; found && !is_udp_stream(found); found = found->m_next)
    stream->index++;
  plenum_status status = found ? read_terms(found, side, &stream->terms) : PLENUM_OK;
  stream->sends = found && found->m_mode & sdp_sendonly;
  stream->receives = found && found->m_mode & sdp_recvonly;
  sdp_parser_free(description);
  return status;
}

void udp_stream_write(struct buffer *out, enum udp_side side, const struct udp_terms *terms) {
  buffer_print(out, "m=application %u " UDP_PROTOCOL " " PAYLOAD_TYPE "\r\n",
               terms->present ? terms->port : 0);
  if (!terms->present)
    return;
  buffer_print(out,
               "c=IN %s %s\r\na=rtpmap:" PAYLOAD_TYPE " " ENCODING "\r\n"
               "a=rtcp-mux\r\na=rtcp-rsize\r\na=setup:%s\r\n",
               address_type(terms->host), terms->host, side == UDP_OFFER ? "active" : "passive");
  fingerprint_write(out, terms->fingerprint);
  buffer_print(out, "a=ice-ufrag:%s\r\na=ice-pwd:%s\r\n", terms->ufrag, terms->password);
  for (size_t i = 0; i < terms->candidate_count; i++)
    buffer_print(out, "a=candidate:%s\r\n", terms->candidates[i]);
}

bool udp_terms_are_of_one_path(const struct udp_terms *a, const struct udp_terms *b) {
  if (!a->present || !b->present)
    return a->present == b->present;
  return text_equal(a->ufrag, b->ufrag) && text_equal(a->password, b->password) &&
         memcmp(a->fingerprint, b->fingerprint, sizeof a->fingerprint) == 0;
}
