/* The UDP stream, as any SIP client that adds it to a call sees it. */
#include "base/text.h"
#include "sip/focus.h"
#include "sip/site.h"

#define ASK(...) peer_ask(peer, REQUEST(__VA_ARGS__))
#define WITH_UDP(ufrag) OFFER SDP_UDP(ufrag, "actpass")
#define DECLINED SDP_UDP_STREAM("0")

static struct test_focus *focus;
static struct peer *peer;

static void finish(void *unused) {
  (void)unused;
  ASK("BYE");
  focus_stop(focus);
  peer_close(peer);
}

static const char *invite(const char *offer) {
  ASK("INVITE", .body = offer);
  peer_request(peer, REQUEST("ACK"));
  return peer->received;
}

static void call(unsigned session_seconds, const char *offer) {
  focus = focus_start_timed("sip:127.0.0.1:0", session_seconds);
  peer = peer_open(SOCK_STREAM, focus->port);
  at_end(finish, NULL);
  assert_code(invite(offer), 200);
  focus_await(focus, &focus->invites, 1);
}

static const char *answer(void) {
  assert_code(peer->received, 200);
  return kept(copy_text(strstr(peer->received, "v=0")));
}

static void answer_as(const char *ufrag) {
  struct udp_terms terms = udp_sample(ufrag);
  answerer_answer_udp(focus->answerer, focus->last.id, &terms);
}

static const char *replaced(const char *text, const char *part, const char *by) {
  const char *at = strstr(text, part);
  ck_assert_ptr_nonnull(at);
  return kept_text("%.*s%s%s", (int)(at - text), text, by, at + strlen(part));
}

TEST(a_udp_stream_is_declined_at_first_and_added_by_a_later_offer) {
  call(0, WITH_UDP("first") "a=candidate:a 1 udp 1 127.0.0.7 5000 typ host\r\n");
  assert_contains(answer(), DECLINED);
  ck_assert_ptr_null(strstr(answer(), "ice-lite"));
  ck_assert_uint_eq(focus->udp_offers, 0);

  invite(WITH_UDP("first") "a=candidate:a 1 udp 1 127.0.0.7 5000 typ host\r\n");
  assert_contains(answer(), "o=- 1 2 IN");
  assert_contains(answer(), "t=0 0\r\na=ice-lite\r\nm=application 4321 TCP/TLS/PLENUM *\r\n");
  assert_contains(answer(), "a=plenum-ticket:" FOCUS_TICKET "\r\na=sendrecv\r\n"
                            "m=application 5004 UDP/TLS/RTP/SAVPF 96\r\nc=IN IP6 ::1\r\n"
                            "a=rtpmap:96 plenum/90000\r\na=rtcp-mux\r\na=rtcp-rsize\r\n"
                            "a=setup:passive\r\na=fingerprint:sha-256 AB:00:");
  assert_contains(answer(), ":00:CD\r\na=ice-ufrag:Rfirst\r\na=ice-pwd:0123456789+abcdefghij/\r\n"
                            "a=candidate:1 1 UDP 2130706431 ::1 5004 typ host\r\na=candidate:2 ");
  focus_await(focus, &focus->udp_offers, 1);
  const struct udp_terms *offer = &focus->udp_offer;
  ck_assert_str_eq(focus->udp_address, "127.0.0.1");
  ck_assert_str_eq(offer->password, "twentytwo+characters/1");
  ck_assert_str_eq(offer->host, "127.0.0.7");
  ck_assert_uint_eq(offer->port, 5000);
  ck_assert_uint_eq(offer->fingerprint[31], 31);
  ck_assert_uint_eq(offer->candidate_count, 1);
  ck_assert_str_eq(offer->candidates[0], "a 1 udp 1 127.0.0.7 5000 typ host");
}

TEST(only_a_change_reaches_the_owner_or_raises_the_version) {
  call(0, OFFER);
  invite(WITH_UDP("first"));
  const char *first = answer();
  assert_contains(invite(WITH_UDP("first") "a=candidate:b 1 UDP 1 ::1 1 typ host\r\n"), first);
  assert_contains(ASK("UPDATE", .body = WITH_UDP("first")), first);
  assert_contains(invite(NULL), first);
  focus_await(focus, &focus->udp_offers, 1);
  ck_assert_uint_eq(focus->udp_offers, 1);

  assert_contains(ASK("UPDATE", .body = WITH_UDP("second")), "a=ice-ufrag:Rsecond");
  assert_contains(answer(), "o=- 1 3 IN");
  invite(replaced(WITH_UDP("second"), "00:01", "FF:01"));
  focus_await(focus, &focus->udp_offers, 3);

  assert_contains(invite(OFFER DECLINED), DECLINED);
  assert_contains(answer(), "o=- 1 4 IN");
  focus_await(focus, &focus->udp_offers, 4);
  ck_assert(!focus->udp_offer.present);

  focus->declines_udp = true;
  assert_contains(invite(WITH_UDP("third")), DECLINED);
  assert_contains(answer(), "o=- 1 4 IN");
  ck_assert_uint_eq(focus->ends, 0);
}

TEST(attributes_of_the_session_count_for_both_streams_and_each_keeps_its_place) {
  static const char session[] =
      SDP_SESSION "a=sendonly\r\na=setup:actpass\r\na=plenum-version:1\r\n"
                  "a=fingerprint:sha-256 " SDP_DIGEST "\r\n"
                  "a=ice-ufrag:whole\r\na=ice-pwd:twentytwo+characters/1\r\n";
  call(0, kept_text("%s" DECLINED "m=audio 1 RTP/AVP 8\r\n" SDP_STREAM, session));
  invite(kept_text(
      "%s" SDP_UDP_STREAM("1") "a=rtpmap:96 PLENUM/90000\r\na=rtcp-mux\r\n"
                               "m=audio 1 RTP/AVP 8\r\n" SDP_STREAM SDP_UDP("another", "active"),
      session));
  assert_contains(answer(), "a=ice-lite\r\n" SDP_UDP_STREAM("5004"));
  assert_contains(answer(), "a=ice-ufrag:Rwhole");
  assert_contains(answer(), "rport 9\r\na=recvonly\r\nm=audio 0 RTP/AVP 8\r\nm=application 4321");
  assert_contains(answer(), "a=recvonly\r\n" DECLINED);
  focus_await(focus, &focus->udp_offers, 1);
  ck_assert_str_eq(focus->udp_offer.host, "127.0.0.1");
  ck_assert_uint_eq(focus->udp_offer.fingerprint[31], 31);
}

TEST(candidates_that_are_unusable_too_long_or_too_many_are_left_out) {
  struct buffer offer = {0};
  const char *longest = kept_text("x 1 UDP 1 ::1 1 typ host %0*d", UDP_CANDIDATE_CAPACITY - 26, 0);
  buffer_print(&offer, WITH_UDP("many") "a=candidate\r\na=candidate:%s0\r\n", longest);
  for (const char *const *bad =
           WORDS("", "x 1 UDP", "x 2 UDP 1 ::1 1 typ host", "x 1 TCP 1 ::1 1 typ host",
                 "x 1 UDP 1 ::1 p typ host", "x 1 UDP 1 ::1 1 typ", "x 1 UDP 1 \x1b 1 typ host");
       *bad; bad++)
    buffer_print(&offer, "a=candidate:%s\r\n", *bad);
  for (int i = 0; i < 20; i++)
    buffer_print(&offer, "a=candidate:%s\r\n", longest);
  call(0, OFFER);
  assert_code(invite(kept(buffer_take_text(&offer))), 200);
  focus_await(focus, &focus->udp_offers, 1);
  ck_assert_uint_eq(strlen(longest), UDP_CANDIDATE_CAPACITY - 1);
  ck_assert_uint_eq(focus->udp_offer.candidate_count, UDP_CANDIDATES);
  for (size_t i = 0; i < UDP_CANDIDATES; i++)
    ck_assert_str_eq(focus->udp_offer.candidates[i], longest);
}

TEST(a_malformed_udp_stream_is_refused_with_its_cause_and_changes_nothing) {
  const char *too_long = kept_text("%0*d", UDP_WORD_CAPACITY, 1);
  const char *const faults[][3] = {
      {"SAVPF 96", "SAVPF 97", "payload type 96"},
      {"rtpmap:96", "rtpmap:97", "payload type 96"},
      {"a=rtcp-mux", "a=rtcp:1", "a=rtcp-mux"},
      {"actpass", "passive", "a=setup:active or"},
      {"t=0 0", "t=0 0\r\na=ice-lite", "full ICE"},
      {"a=fingerprint", "a=thumb", "needs an a=fingerprint"},
      {"sha-256", "sha-1", "must be sha-256"},
      {":1F", "", "must be sha-256"},
      {"a=ice-ufrag:other", "a=ice-ufrag", "a=ice-ufrag of 4 to 63"},
      {"other", "abc", "a=ice-ufrag"},
      {"other", "ot:her", "a=ice-ufrag"},
      {"other", too_long, "a=ice-ufrag"},
      {"characters/1", "characters/", "a=ice-pwd of 22 to 63"},
      {"twentytwo+characters/1", too_long, "a=ice-pwd"},
      {"127.0.0.7", too_long, "an address in c="},
      {"5000", "65536", "a port of at most"},
      {"a=connection:new", "a=sendonly", "the channel's stream cannot change"},
  };
  call(0, OFFER);
  invite(WITH_UDP("first"));
  const char *first = answer();
  for (size_t i = 0; i < COUNT_OF(faults); i++) {
    assert_contains(invite(replaced(WITH_UDP("other"), faults[i][0], faults[i][1])), faults[i][2]);
    assert_code(peer->received, 488);
  }
  assert_contains(invite(NULL), first);
  focus_await(focus, &focus->udp_offers, 1);
  ck_assert_uint_eq(focus->udp_offers, 1);
  assert_contains(invite(replaced(WITH_UDP("other"), "plenum/9", "t140/9")), DECLINED);
}

TEST(an_offer_that_waits_holds_up_others_and_may_be_cancelled) {
  call(0, OFFER);
  focus->holds_udp_offers = true;
  peer_request(peer, REQUEST("INVITE", .body = WITH_UDP("first")));
  assert_code(ASK("CANCEL"), 200);
  peer_await(peer, "SIP/2.0 487");
  peer_request(peer, REQUEST("ACK"));

  peer_request(peer, REQUEST("INVITE", .body = WITH_UDP("second")));
  assert_code(ASK("UPDATE", .body = WITH_UDP("third")), 500);
  ck_assert_str_eq(peer_header(peer, "Retry-After"), "1");
  assert_code(ASK("UPDATE"), 200);
  answer_as("forfirst");
  answer_as("forsecond");
  answer_as("unasked");
  assert_contains(peer_receive(peer), "a=ice-ufrag:forsecond");
  assert_contains(invite(WITH_UDP("second")), "a=ice-ufrag:forsecond");
  ck_assert_uint_eq(focus->ends, 0);

  peer_request(peer, REQUEST("INVITE", .body = WITH_UDP("last")));
  peer_request(peer, REQUEST("BYE"));
  assert_code(peer_receive(peer), 487);
  focus_await(focus, &focus->ends, 1);
  answer_as("late");
}

TEST(the_focus_refreshes_with_both_streams_and_an_offer_that_crosses_that_gets_491) {
  call(2, OFFER);
  invite(WITH_UDP("first"));
  const char *first = answer();
  char *refresh = copy_text(peer_await(peer, "INVITE sip:"));
  assert_contains(refresh, first);
  assert_code(invite(WITH_UDP("second")), 491);
  free(peer->received);
  peer->received = refresh;
  peer_respond(peer, "200 OK", "", OFFER SDP_UDP("first", "active"));
  peer_await(peer, "ACK sip:");
  assert_contains(invite(WITH_UDP("second")), "a=ice-ufrag:Rsecond");
}

/* Returns the old connection. */
static struct peer *reconnect(void) {
  struct peer *old = peer;
  peer = peer_open(SOCK_STREAM, focus->port);
  peer->call = old->call;
  peer->sequence = old->sequence;
  peer->branch = old->branch;
  peer->to = copy_text(old->to);
  return old;
}

TEST(a_refresh_that_went_the_old_way_does_not_hold_up_a_move) {
  call(2, OFFER);
  peer_await(peer, "INVITE sip:");
  struct peer *old = reconnect();
  assert_code(invite(OFFER), 200);
  peer_respond(old, "408 Timeout", "", "");
  assert_contains(peer_receive(peer), "INVITE sip:");
  ck_assert_uint_eq(focus->ends, 0);
  peer_close(old);
}

TEST(a_call_whose_offer_was_cancelled_is_still_refreshed) {
  call(2, OFFER);
  focus->holds_udp_offers = true;
  peer_await(peer, "INVITE sip:");
  peer_close(reconnect());
  peer_request(peer, REQUEST("INVITE", .body = WITH_UDP("first")));
  assert_code(ASK("CANCEL"), 200);
  assert_code(peer_receive(peer), 487);
  assert_contains(peer_receive(peer), "INVITE sip:");
}

TEST(the_bye_of_the_focus_does_not_wait_for_the_ack_of_a_later_offer) {
  call(0, OFFER);
  assert_code(ASK("INVITE", .body = WITH_UDP("first")), 200);
  answerer_hang_up(focus->answerer, focus->last.id);
  peer_await(peer, "BYE sip:");
}

TEST(sipp_adds_the_stream_and_removes_it, .skip_if = sipp_is_absent) {
  focus = focus_start("sip:127.0.0.1:0");
  const char *server = kept_text("127.0.0.1:%d", focus->port);
  site_sipp_succeeds(
      site_sipp("add_udp", unused_port(), WORDS(server, "-key", "uri", "sip:F@127.0.0.1")));
  focus_await(focus, &focus->ends, 1);
  ck_assert_uint_eq(focus->udp_offers, 2);
  focus_stop(focus);
}
