#include "sip/session.h"

#include <inttypes.h>
#include <stdio.h>

#include "base/error.h"
#include "sip/description.h"

#define NO_ADDRESS "0.0.0.0"

static void put_session(struct buffer *out, const char *host, struct session_origin origin) {
  const char *family = address_type(host);
  buffer_print(out, "v=0\r\no=- %" PRIu64 " %" PRIu64 " IN %s %s\r\ns=-\r\nc=IN %s %s\r\nt=0 0\r\n",
               origin.id, origin.version, family, host, family, host);
}

static void put_stream(struct buffer *out, unsigned port) {
  buffer_print(out, "m=application %u " CHANNEL_PROTOCOL " *\r\n", port);
}

static void put_fingerprint(struct buffer *out, const struct fingerprint *fingerprint) {
  if (fingerprint->present)
    fingerprint_write(out, fingerprint->bytes);
}

static void put_connection(struct buffer *out, const char *setup, bool is_kept) {
  buffer_print(out, "a=setup:%s\r\na=connection:%s\r\na=plenum-version:%d\r\n", setup,
               is_kept ? "existing" : "new", PROTOCOL_VERSION);
}

char *offer_write(const struct caller_terms *terms, uint64_t version, const struct udp_terms *udp) {
  enum { DISCARD_PORT = 9 };
  struct buffer out = {0};
  put_session(&out, NO_ADDRESS, (struct session_origin){1, version});
  put_stream(&out, DISCARD_PORT);
  put_connection(&out, "active", udp);
  if (terms->joins_on_channel)
    buffer_print(&out, "a=plenum-join:channel\r\n");
  put_fingerprint(&out, &terms->fingerprint);
  if (udp)
    udp_stream_write(&out, UDP_OFFER, udp);
  return buffer_take_text(&out);
}

static plenum_status read_channel_terms(const sdp_media_t *stream, struct offer *offer) {
  TRY(stream_check_version(stream));
  TRY(stream_read_fingerprint(stream, &offer->terms.fingerprint));
  offer->terms.joins_on_channel = su_casematch(stream_attribute(stream, "plenum-join"), "channel");
  offer->keeps_connection = su_casematch(stream_attribute(stream, "connection"), "existing");
  return PLENUM_OK;
}

/* RFC 8856. An offer that is silent on them is a client's, of version 2. */
static plenum_status read_floor_control_terms(const sdp_media_t *stream,
                                              struct stream_terms *terms) {
  terms->floor_control =
      (struct floor_control_offer){true, stream_kind(stream) == FLOOR_CONTROL_STREAM};
  if (stream_attribute(stream, "floorctrl") && !stream_lists(stream, "floorctrl", "c-only") &&
      !stream_lists(stream, "floorctrl", "c-s"))
    return failure(PLENUM_INVALID_ARGUMENT,
                   "the focus is the floor control server: offer a=floorctrl:c-only");
  if (stream_attribute(stream, "bfcpver") && !stream_lists(stream, "bfcpver", "2"))
    return failure(PLENUM_INVALID_ARGUMENT, "BFCP over UDP is version 2: offer a=bfcpver:2");
  if (!terms->floor_control.uses_dtls)
    return PLENUM_OK;
  TRY(stream_read_fingerprint(stream, &terms->fingerprint));
  if (!terms->fingerprint.present)
    return failure(PLENUM_INVALID_ARGUMENT, FLOOR_CONTROL_PROTOCOL " needs an a=fingerprint");
  return PLENUM_OK;
}

static plenum_status read_terms(const sdp_media_t *stream, size_t index, struct offer *offer) {
  bool is_channel = stream_kind(stream) == CHANNEL_STREAM;
  const char *setup = stream_attribute(stream, "setup");
  if (setup && !su_casematch(setup, "active") && !su_casematch(setup, "actpass"))
    return failure(PLENUM_INVALID_ARGUMENT, "the caller %s: offer a=setup:active",
                   is_channel ? "dials the channel" : "sends first");
  *offer = (struct offer){.terms = {.index = index,
                                    .sends = stream->m_mode & sdp_sendonly,
                                    .receives = stream->m_mode & sdp_recvonly}};
  return is_channel ? read_channel_terms(stream, offer)
                    : read_floor_control_terms(stream, &offer->terms);
}

static plenum_status choose_stream(const sdp_media_t *streams, struct offer *offer) {
  plenum_status status =
      failure(PLENUM_INVALID_ARGUMENT, "the offer has no m=application stream of " CHANNEL_PROTOCOL
                                       " or " FLOOR_CONTROL_PROTOCOL);
  for (enum stream_kind kind = CHANNEL_STREAM; status && kind != OTHER_STREAM; kind--) {
    size_t index = 0;
    for (const sdp_media_t *stream = streams; status && stream; stream = stream->m_next, index++)
      if (stream_kind(stream) == kind && stream->m_port)
        status = read_terms(stream, index, offer);
  }
  return status;
}

static char *declining_line(const sdp_media_t *stream) {
  const char *type = stream->m_type_name, *protocol = stream->m_proto_name;
  if (stream->m_rtpmaps)
    return format_text("m=%s 0 %s %u\r\n", type, protocol, (unsigned)stream->m_rtpmaps->rm_pt);
  return format_text("m=%s 0 %s %s\r\n", type, protocol,
                     stream->m_format ? stream->m_format->l_text : "*");
}

plenum_status offer_read(const char *text, struct offer *offer) {
  *offer = (struct offer){0};
  sdp_parser_t *description;
  TRY(description_parse(text, &description));
  plenum_status status = choose_stream(description_streams(description), offer);
  for (const sdp_media_t *each = description_streams(description); each; each = each->m_next)
    array_push(&offer->declined, declining_line(each));
  sdp_parser_free(description);
  if (status)
    offer_free(offer);
  return status;
}

void offer_free(struct offer *offer) {
  ARRAY_EACH (line, &offer->declined)
    free(*line);
  array_free(&offer->declined);
  *offer = (struct offer){0};
}

bool stream_terms_equal(const struct stream_terms *a, const struct stream_terms *b) {
  return a->index == b->index && a->sends == b->sends && a->receives == b->receives &&
         a->joins_on_channel == b->joins_on_channel &&
         a->floor_control.present == b->floor_control.present &&
         a->floor_control.uses_dtls == b->floor_control.uses_dtls &&
         memcmp(&a->fingerprint, &b->fingerprint, sizeof a->fingerprint) == 0;
}

static void put_channel(struct buffer *out, const struct offer *offer,
                        const struct call_answer *answer) {
  put_stream(out, answer->port);
  put_connection(out, "passive", offer->keeps_connection);
  put_fingerprint(out, &answer->fingerprint);
  buffer_print(out, "a=plenum-ticket:%s\r\n", answer->ticket);
}

static void put_floor_control(struct buffer *out, const struct offer *offer,
                              const struct call_answer *answer) {
  const struct floor_control_answer *control = &answer->floor_control;
  buffer_print(out, "m=application %u %s *\r\na=setup:passive\r\n", answer->port,
               offer->terms.floor_control.uses_dtls ? FLOOR_CONTROL_PROTOCOL
                                                    : CLEAR_FLOOR_CONTROL_PROTOCOL);
  put_fingerprint(out, &answer->fingerprint);
  buffer_print(out, "a=floorctrl:s-only\r\na=bfcpver:2\r\na=confid:%" PRIu32 "\r\na=userid:%u\r\n",
               control->conference, control->user);
  for (size_t i = 0; i < control->floor_count; i++) {
    const struct listed_floor *floor = &control->floors[i];
    buffer_print(out, "a=floorid:%u\r\na=plenum-floor:%u ", floor->id, floor->id);
    text_put_percent_encoded(out, floor->name);
    buffer_print(out, "\r\n");
  }
}

static void put_mirrored_direction(struct buffer *out, bool sends, bool receives) {
  static const char *const mirrored[2][2] = {{"inactive", "sendonly"}, {"recvonly", "sendrecv"}};
  buffer_print(out, "a=%s\r\n", mirrored[sends][receives]);
}

char *answer_write(const struct offer *offer, const struct call_answer *answer,
                   const struct udp_terms *udp, struct session_origin origin) {
  bool takes_udp = offer->udp.terms.present && udp->present;
  struct buffer out = {0};
  put_session(&out, answer->host, origin);
  if (takes_udp)
    buffer_print(&out, "a=ice-lite\r\n");
  for (size_t i = 0; i < offer->declined.count; i++) {
    if (i == offer->terms.index) {
      (offer->terms.floor_control.present ? put_floor_control : put_channel)(&out, offer, answer);
      put_mirrored_direction(&out, offer->terms.sends, offer->terms.receives);
    } else if (takes_udp && i == offer->udp.index) {
      udp_stream_write(&out, UDP_ANSWER, udp);
      put_mirrored_direction(&out, offer->udp.sends, offer->udp.receives);
    } else {
      buffer_print(&out, "%s", offer->declined.items[i]);
    }
  }
  return buffer_take_text(&out);
}

static plenum_status find_channel(sdp_parser_t *description, const sdp_media_t **stream) {
  for (*stream = description_streams(description); *stream; *stream = (*stream)->m_next)
    if (stream_kind(*stream) == CHANNEL_STREAM)
      return stream_check_version(*stream);
  return failure(PLENUM_INVALID_ARGUMENT, "it does not speak " CHANNEL_PROTOCOL);
}

static bool copy_if_fits(char *to, size_t capacity, const char *text) {
  return !text_is_empty(text) && (size_t)snprintf(to, capacity, "%s", text) < capacity;
}

static plenum_status read_channel(const sdp_media_t *stream, struct call_answer *answer) {
  if (stream->m_port == 0 || stream->m_port > UINT16_MAX)
    return failure(PLENUM_INVALID_ARGUMENT, "it gives no port for the channel");
  answer->port = (uint16_t)stream->m_port;
  answer->version = PROTOCOL_VERSION;
  TRY(stream_read_fingerprint(stream, &answer->fingerprint));
  if (!answer->fingerprint.present)
    return failure(PLENUM_INVALID_ARGUMENT, "it gives no fingerprint for the channel");
  if (!copy_if_fits(answer->ticket, sizeof answer->ticket,
                    stream_attribute(stream, "plenum-ticket")))
    return failure(PLENUM_INVALID_ARGUMENT, "it gives no usable ticket for the channel");
  const sdp_connection_t *connection = sdp_media_connections(stream);
  if (!connection || !copy_if_fits(answer->host, sizeof answer->host, connection->c_address))
    return failure(PLENUM_INVALID_ARGUMENT, "it gives no address for the channel");
  return PLENUM_OK;
}

plenum_status answer_read(const char *text, struct call_answer *answer) {
  *answer = (struct call_answer){0};
  sdp_parser_t *description;
  const sdp_media_t *stream;
  TRY(description_parse(text, &description));
  plenum_status status = find_channel(description, &stream);
  if (status == PLENUM_OK)
    status = read_channel(stream, answer);
  sdp_parser_free(description);
  return status;
}

char *capabilities_write(void) {
  struct buffer out = {0};
  put_session(&out, NO_ADDRESS, (struct session_origin){1, 1});
  put_stream(&out, 0);
  buffer_print(&out, "a=plenum-version:%d\r\n", PROTOCOL_VERSION);
  return buffer_take_text(&out);
}

plenum_status capabilities_check(const char *text) {
  sdp_parser_t *description;
  const sdp_media_t *stream;
  TRY(description_parse(text, &description));
  plenum_status status = find_channel(description, &stream);
  sdp_parser_free(description);
  return status;
}
