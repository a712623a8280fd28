/* What a server behind NAT tells others. */
#include "firewall/perimeter.h"

#define PUBLIC "127.0.0.77"
#define BEHIND_NAT "public_address = " PUBLIC "\n"

static void expect_public(struct peer *peer, const char *header, const char *before) {
  assert_contains(peer_header(peer, header), kept_text("%s" PUBLIC ":%d", before, site_port()));
}

static void expect_public_sdp(const struct peer *peer) {
  const char *sdp = strstr(peer->received, "v=0");
  assert_contains(sdp, "c=IN IP4 " PUBLIC "\r\n");
  ck_assert_ptr_null(strstr(sdp, "127.0.0.1"));
}

TEST(it_is_in_the_answer_and_in_the_bye, .rows = 2) {
  struct process *plenumd = site_start(BEHIND_NAT);
  struct peer *peer = site_peer("127.0.0.1", _i ? SOCK_DGRAM : SOCK_STREAM);
  assert_code(
      peer_ask(peer, REQUEST("INVITE", "sip:" PUBLIC, .headers = "Subject: F\r\n", .body = OFFER)),
      200);
  expect_public(peer, "Contact", "sip:F@");
  expect_public_sdp(peer);
  peer_request(peer, REQUEST("ACK"));
  process_signal(plenumd, SIGTERM);
  peer_await(peer, "BYE ");
  expect_public(peer, "Via", " ");
  peer_respond(peer, "200 OK", "", "");
}

TEST(it_is_in_a_call_out_and_in_notifications) {
  site_start(BEHIND_NAT USERS);
  struct peer *chair = site_peer("127.0.0.1", SOCK_STREAM), *callee = peer_open(SOCK_DGRAM, 0);
  struct peer *creator = site_peer("127.0.0.1", SOCK_STREAM);
  assert_code(ask_as(creator, NULL, NULL,
                     REQUEST("INVITE", "sip:" PUBLIC, .headers = "Subject: " FEDERATION "\r\n",
                             .body = OFFER)),
              200);
  assert_code(ask_as(chair, NULL, NULL,
                     REQUEST("REFER", .headers = kept_text("Refer-To: <sip:t@127.0.0.1:%d>\r\n",
                                                           callee->port))),
              202);
  peer_await(callee, "INVITE ");
  expect_public(callee, "Via", " ");
  expect_public(callee, "From", "@");
  expect_public(callee, "Contact", "@");
  expect_public(callee, "Referred-By", "alice@");
  expect_public_sdp(callee);
  peer_respond(callee, "486 Busy Here", "", "");
  peer_await(chair, "NOTIFY ");
  expect_public(chair, "Via", " ");
  expect_public(chair, "Contact", "@");
  peer_close(callee);
}

TEST(it_is_in_register) {
  struct peer *registrar = peer_open(SOCK_DGRAM, 0);
  site_start(kept_text(BEHIND_NAT "user = focus\nregister = sip:127.0.0.1:%d;transport=udp\n",
                       registrar->port));
  peer_await(registrar, "REGISTER ");
  expect_public(registrar, "Via", " ");
  expect_public(registrar, "Contact", "sip:focus@");
  peer_respond(registrar, "403 Forbidden", "", "");
  peer_close(registrar);
}

TEST(a_digest_may_be_made_for_it) {
  site_start(BEHIND_NAT USERS);
  struct peer *peer = site_peer("127.0.0.1", SOCK_STREAM);
  peer_ask(peer, REQUEST("OPTIONS"));
  struct answer_terms terms = {.nonce = nonce_of(peer), .uri = "sip:127.0.0.78"};
  assert_code(peer_ask(peer, REQUEST("OPTIONS", .headers = authorization(terms))), 400);
  terms.uri = "sip:" PUBLIC;
  assert_code(peer_ask(peer, REQUEST("OPTIONS", .headers = authorization(terms))), 200);
}

TEST(an_address_of_the_other_family_is_not_given) {
  site_start("public_address = ::1\n");
  assert_contains(
      peer_ask(site_peer("127.0.0.1", SOCK_STREAM),
               REQUEST("INVITE", "sip:127.0.0.1", .headers = "Subject: F\r\n", .body = OFFER)),
      "c=IN IP4 127.0.0.1\r\n");
}

PROXY_TEST(a_name_is_what_federates_dial_or_ask_their_proxy_for, 2) {
  int channel_port = unused_port();
  const char *proxy = _i ? start_http_proxy("") : "";
  struct process *plenumd =
      site_start(kept_text("public_address = localhost\nchannel_port = %d\n", channel_port));
  assert_ok(plenum_resign(run_a_federation(kept_text("%s %s", plenumd->uri, proxy)),
                          PLENUM_DELETE_OBJECTS));
  if (_i)
    process_await_output(http_proxy, kept_text("CONNECT localhost:%d ", channel_port));
}

TEST(it_is_where_bfcp_is_sent) {
  site_start("public_address = localhost\nbfcp_insecure = yes\n");
  join("A");
  assert_contains(peer_ask(site_peer("127.0.0.1", SOCK_STREAM),
                           REQUEST("INVITE", CONFERENCE ";class=X;attribute=a",
                                   .body = SDP_SESSION "m=application 9 UDP/BFCP *\r\n")),
                  "c=IN IP4 localhost\r\n");
}
