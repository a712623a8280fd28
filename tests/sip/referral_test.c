/* REFER at a real plenumd: calling in, and removing. */
#include "base/text.h"
#include "channel/channel.h"
#include "channel/socket.h"
#include "channel/thread.h"
#include "sip/session.h"
#include "sip/site.h"

#define DECLINED SDP_SESSION "m=application 0 TCP/TLS/PLENUM *\r\n"
#define REFER_TO(uri) REQUEST("REFER", .headers = kept_text("Refer-To: <%s>\r\n", uri))

static struct process *plenumd;
static plenum_rti *other_member;
static struct peer *chair, *callee;
static const char *callee_uri, *callee_contact;

static void close_peer(void *peer) {
  peer_close(peer);
}

static void open_callee(const char *host) {
  callee = peer_open_at(host, SOCK_DGRAM, 0);
  at_end(close_peer, callee);
  callee_uri = kept_text("sip:tower@%s:%d", host, callee->port);
  callee_contact = kept_text("Contact: <%s>\r\n", callee_uri);
}

static void begin(const char *configuration) {
  open_callee("127.0.0.1");
  plenumd = site_start(configuration);
  chair = site_peer("127.0.0.1", SOCK_STREAM);
}

static const char *notified(void) {
  peer_await(chair, "NOTIFY ");
  ck_assert_str_eq(peer_header(chair, "Content-Type"), "message/sipfrag");
  peer_respond(chair, "200 OK", "", "");
  return strstr(chair->received, "\r\n\r\n") + strlen("\r\n\r\n");
}

static const char *outcome(void) {
  const char *fragment;
  while (text_starts_with(fragment = notified(), "SIP/2.0 100"))
    assert_contains(peer_header(chair, "Subscription-State"), "active;expires=");
  ck_assert_str_eq(peer_header(chair, "Subscription-State"), "terminated;reason=noresource");
  return fragment;
}

static void be_called(void) {
  assert_code(peer_ask(chair, REFER_TO(callee_uri)), 202);
  peer_await(callee, "INVITE ");
}

static bool is_member(const char *name) {
  plenum_federate handle;
  round_trip(other_member);
  round_trip(other_member); /* the first may share a worker's round with the end of a call */
  return plenum_find_federate(other_member, name, &handle) == PLENUM_OK;
}

static void await_input(const struct stream *stream) {
  poll_until(&(struct pollfd){stream_socket(stream), POLLIN, 0}, 1, NEVER);
}

static void free_channel(void *channel) {
  channel_free(channel);
}

/* Dials the channel that an INVITE offers, and is welcomed on its ticket. */
static void enter_with(const char *invite) {
  static struct channel channel = {.max_frame = PAYLOAD_LIMIT};
  struct call_answer offer;
  int socket = -1;
  assert_ok(answer_read(strstr(invite, "v=0"), &offer));
  assert_ok(socket_dial(offer.host, offer.port, NEVER, &socket));
  assert_ok(stream_tls(socket, tls_client_context(), &channel.stream));
  at_end(free_channel, &channel);
  for (bool done; assert_ok(stream_handshake(channel.stream, &done)), !done;)
    await_input(channel.stream);
  ck_assert(stream_peer_is(channel.stream, offer.fingerprint.bytes));
  message_write(&channel.outbox, &(struct message){.type = MESSAGE_HELLO, .text = offer.ticket});
  assert_ok(channel_flush(&channel));
  plenum_bytes frame = {0};
  while (!frame.size) {
    await_input(channel.stream);
    channel_fill(&channel);
    assert_ok(channel_next(&channel, &frame));
  }
  ck_assert_int_eq(frame_type(frame), MESSAGE_WELCOME);
}

TEST(a_callee_that_takes_the_stream_is_a_member_until_it_is_removed) {
  begin(NULL);
  other_member = join("other");
  be_called();
  assert_contains(callee->received, kept_text("INVITE %s SIP/2.0", callee_uri));
  const char *conference = kept_text("<sip:" FEDERATION "@127.0.0.1:%d>", site_port());
  assert_contains(peer_header(callee, "From"), conference);
  ck_assert_str_eq(peer_header(callee, "Contact"), kept_text("%s;isfocus", conference));
  assert_contains(peer_header(callee, "Referred-By"), "anonymous");
  assert_contains(callee->received, "a=setup:passive");
  assert_contains(callee->received, "a=plenum-ticket:");
  const char *invite = kept(copy_text(callee->received));
  peer_respond(callee, "200 OK", callee_contact, OFFER);
  const char *answer = kept(copy_text(callee->sent));
  peer_await(callee, "ACK ");
  peer_send(callee, answer);
  peer_await(callee, "ACK ");
  ck_assert_str_eq(outcome(), "SIP/2.0 200 OK\r\n");
  ck_assert(is_member("tower"));
  enter_with(invite);

  assert_code(peer_ask(chair, REFER_TO("sip:tower@anything;method=BYE")), 202);
  ck_assert_str_eq(outcome(), "SIP/2.0 200 OK\r\n");
  peer_await(callee, "BYE ");
  peer_respond(callee, "200 OK", "", "");
  ck_assert(!is_member("tower"));
}

TEST(a_callee_that_declines_the_stream_gets_a_bye_and_counts_as_success) {
  begin(NULL);
  other_member = join("other");
  be_called();
  peer_respond(callee, "200 OK", callee_contact, DECLINED);
  peer_await(callee, "ACK ");
  peer_await(callee, "BYE ");
  peer_respond(callee, "200 OK", "", "");
  assert_code(outcome(), 200);
  ck_assert(!is_member("tower"));
}

TEST(an_answer_cannot_make_the_focus_send_to_an_address_in_it) {
  begin(NULL);
  other_member = join("other");
  struct peer *third = peer_open_at("127.0.0.2", SOCK_DGRAM, 0);
  at_end(close_peer, third);
  be_called();
  const char *elsewhere = kept_text("Contact: <sip:127.0.0.2:%d>\r\n", third->port);
  peer_respond(callee, "200 OK", elsewhere, DECLINED);
  char *second_fork = kept(copy_text(callee->sent));
  strstr(second_fork, ";tag=peer")[strlen(";tag=")] = 'b';
  peer_send(callee, second_fork);
  peer_await(callee, "BYE ");
  peer_respond(callee, "200 OK", "", "");
  assert_code(peer_ask(callee, REQUEST("OPTIONS")), 200);
  char byte;
  ck_assert_int_eq(recv(third->socket, &byte, 1, MSG_DONTWAIT), -1);
}

TEST(a_callees_refusal_is_passed_on_and_frees_its_place) {
  begin(NULL);
  other_member = join("other");
  be_called();
  peer_respond(callee, "486 Busy \x1b Here", "Warning: 399 x \"at lunch\"\r\n", "");
  ck_assert_str_eq(outcome(),
                   "SIP/2.0 486 Busy \\x1b Here\r\nWarning: 399 plenum \"at lunch\"\r\n");
  ck_assert(!is_member("tower"));
  assert_code(peer_ask(chair, REFER_TO(kept_text("%s;transport=tcp", callee_uri))), 202);
  assert_code(outcome(), 503);
}

TEST(a_callee_that_rings_too_long_is_cancelled_and_a_late_answer_is_hung_up_on) {
  begin("channel_seconds = 1");
  other_member = join("other");
  be_called();
  peer_respond(callee, "180 Ringing", "", "");
  char *invite = copy_text(callee->received);
  peer_await(callee, "CANCEL ");
  peer_respond(callee, "200 OK", "", "");
  assert_code(outcome(), 480);
  free(callee->received);
  callee->received = invite;
  peer_respond(callee, "200 OK", callee_contact, OFFER);
  peer_await(callee, "ACK ");
  peer_await(callee, "BYE ");
  peer_respond(callee, "200 OK", "", "");
}

TEST(a_refer_inside_a_call_has_that_calls_identity_and_reports_in_it) {
  site_write("roles", "[role A]\nusers = alice\nfederations = *\nmay = create join invite\n");
  begin(USERS "policy_file = roles");
  assert_code(
      ask_as(chair, NULL, NULL,
             REQUEST("INVITE", "sip:h", .headers = "Subject: " FEDERATION "\r\n", .body = OFFER)),
      200);
  peer_request(chair, REQUEST("ACK"));
  be_called();
  assert_contains(peer_header(callee, "Referred-By"), "<sip:alice@");
  peer_respond(callee, "603 Decline", "", "");
  assert_code(outcome(), 603);
  ck_assert_str_eq(peer_header(chair, "Event"), "refer;id=3");
  ck_assert_str_eq(peer_header(chair, "From"), chair->to);

  struct peer *other = site_peer("127.0.0.1", SOCK_STREAM);
  assert_code(ask_as(other, "bob", "bob's", REFER_TO(callee_uri)), 403);
  assert_code(ask_as(other, "bob", "bob's", REFER_TO("sip:alice@h;method=BYE")), 403);
  assert_contains(site_audited(""), "\"identity\":\"bob\"");
  assert_code(peer_ask(chair, REQUEST("BYE")), 200);
}

TEST(a_removed_federate_is_told_and_a_sender_may_do_without_reports) {
  begin(NULL);
  other_member = join("other");
  plenum_rti *removed = join("Ü 1");
  assert_code(
      peer_ask(chair, REQUEST("REFER", .headers = "Refer-To: <sip:%C3%9C%201@h;method=BYE>\r\n"
                                                  "Require: norefersub\r\nRefer-Sub: false\r\n")),
      202);
  ck_assert_str_eq(peer_header(chair, "Refer-Sub"), "false");
  assert_contains(next_line(removed), "the chair removed the federate");
  peer_request(chair, REQUEST("OPTIONS"));
  assert_code(peer_receive(chair), 200);
}

TEST(what_cannot_be_referred_is_refused_with_its_cause) {
  static const char *const cases[][3] = {
      {"tel:+1234", "400", "sip: or sips:"},
      {"sip:a@127.0.0.1:9?Replaces=x", "400", "no headers"},
      {"sip:a:secret@127.0.0.1:9", "400", "password"},
      {"sip:a@127.0.0.1:9;method=MESSAGE", "400", "INVITE or BYE"},
      {"sip:%ff@127.0.0.1:9", "400", "not UTF-8"},
      {"sip:h;method=BYE", "400", "name the federate"},
      {"sip:nobody@h;method=BYE", "404", "no federate or user"},
      {"sip:a@127.0.0.2:9", "403", "calls only the address that asks"},
      {"sips:a@127.0.0.1:9", "403", "no listener"}};
  begin(NULL);
  assert_code(peer_ask(chair, REFER_TO(callee_uri)), 404);
  other_member = join("other");
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    assert_contains(peer_ask(chair, REFER_TO(cases[i][0])), kept_text("SIP/2.0 %s ", cases[i][1]));
    assert_contains(chair->received, cases[i][2]);
  }
  assert_contains(peer_ask(chair, REQUEST("REFER")), "needs a Refer-To");
  assert_contains(peer_ask(chair, REQUEST("REFER", "sip:h")), "goes to a federation");
}

TEST(with_a_proxy_every_call_goes_there_without_what_could_divert_it) {
  open_callee("127.0.0.3");
  site_start(kept_text("proxy = sip:127.0.0.3:%d", callee->port));
  chair = site_peer("127.0.0.1", SOCK_STREAM);
  other_member = join("other");
  assert_code(peer_ask(chair, REFER_TO("sip:+1@127.0.0.4:9;maddr=127.0.0.5;user=phone")), 202);
  peer_await(callee, "INVITE sip:+1@127.0.0.4:9;user=phone SIP/2.0");
  peer_respond(callee, "404 Not Found", "", "");
  assert_code(outcome(), 404);
  assert_contains(peer_ask(chair, REFER_TO("sips:a@127.0.0.4:9")), "called only over TLS");
}

TEST(the_challenges_of_a_proxy_and_a_callee_are_answered_but_not_for_ever) {
  site_write("password", PASSWORD "\n");
  begin("user = alice\npassword_file = password");
  other_member = join("other");
  be_called();
  peer_respond(callee, "407 Who", "Proxy-Authenticate: Digest realm=\"p\", nonce=\"1\"\r\n", "");
  assert_contains(peer_await(callee, "INVITE "), "Proxy-Authorization: Digest");
  const char *challenge = "WWW-Authenticate: Digest realm=\"lab\", nonce=\"2\"\r\n";
  peer_respond(callee, "401 Who", challenge, "");
  struct digest_hex secret = digest_secret(DIGEST_MD5, "alice", REALM, PASSWORD);
  struct digest_terms terms = {.method = "INVITE", .uri = callee_uri, .nonce = "2"};
  assert_contains(peer_await(callee, "INVITE "), digest_response(DIGEST_MD5, &secret, &terms).text);
  assert_contains(callee->received, "Proxy-Authorization: Digest");
  peer_respond(callee, "401 Who", challenge, "");
  assert_code(outcome(), 401);
}

TEST(only_so_many_calls_are_made_at_once) {
  begin("log_level = error");
  other_member = join("other");
  int accepted = 0;
  while (strstr(peer_ask(chair, REFER_TO(callee_uri)), "SIP/2.0 202"))
    ck_assert_int_le(++accepted, 256);
  assert_code(chair->received, 486);
  ck_assert_int_eq(accepted, 256);
}
