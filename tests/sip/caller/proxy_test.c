/* deploy/kamailio.cfg, between two ends that the test plays by hand. */
#include <sys/socket.h>

#include "sip/caller/scene.h"
#include "sip/peer.h"

static struct peer *focus, *federate;
static struct kamailio *kamailio;

static void begin(const char *const *users) {
  focus = peer_open(SOCK_DGRAM, 0);
  kamailio = kamailio_start(
      (struct kamailio_settings){.focus = text("sip:127.0.0.1:%d", focus->port), .users = users});
  federate = peer_open(SOCK_STREAM, kamailio->port);
}

static void finish(void) {
  peer_close(federate);
  peer_close(focus);
  kamailio_stop(kamailio);
}

KAMAILIO_TEST(whatever_is_addressed_it_goes_to_the_focus_without_a_claimed_identity, 1) {
  static const char *const methods[] = {"OPTIONS", "SUBSCRIBE", "REFER", "INVITE"};
  begin(NULL);
  struct peer *bystander = peer_open(SOCK_DGRAM, 0);
  for (size_t i = 0; i < COUNT_OF(methods); i++) {
    peer_request(federate,
                 (struct peer_request){methods[i], text("sip:x@127.0.0.1:%d", bystander->port),
                                       .headers = text("P-Asserted-Identity: <sip:chair@plenum>\r\n"
                                                       "Route: <sip:127.0.0.1:%d;lr>\r\n",
                                                       bystander->port)});
    const char *request = peer_await(focus, methods[i]);
    ck_assert_ptr_null(strstr(request, "chair"));
    assert_contains(request, "Record-Route: <sip:127.0.0.1:");
    assert_contains(peer_header(focus, "Contact"), ";alias=127.0.0.1~");
    peer_respond(focus, "486 Busy", "", "");
    peer_await(federate, "SIP/2.0 486");
  }
  peer_close(bystander);
  finish();
}

KAMAILIO_TEST(a_stranger_is_challenged_and_cannot_relay_by_feigning_a_dialog, 1) {
  begin(USERS);
  assert_contains(peer_ask(federate, (struct peer_request){.method = "OPTIONS"}), "SIP/2.0 407");
  struct peer *bystander = peer_open(SOCK_DGRAM, 0);
  federate->to = copy_text("<sip:x@y>;tag=feigned");
  peer_request(federate, (struct peer_request){
                             "UPDATE", text("sip:x@127.0.0.1:%d", bystander->port),
                             .headers = text("Route: <sip:127.0.0.1:%d;lr>\r\n", kamailio->port)});
  peer_await(focus, "UPDATE");
  peer_close(bystander);
  finish();
}

/* The focus is at another address than the stranger's. */
KAMAILIO_TEST(only_the_focus_may_send_to_an_alias, 1) {
  focus = peer_open(SOCK_DGRAM, 0);
  kamailio = kamailio_start((struct kamailio_settings){.focus = "sip:127.0.0.2:1"});
  federate = peer_open(SOCK_STREAM, kamailio->port);
  federate->to = copy_text("<sip:x@y>;tag=feigned");
  struct peer_request request = {"BYE", text("sip:x@127.0.0.1;alias=127.0.0.1~%d~1", focus->port),
                                 .headers =
                                     text("Route: <sip:127.0.0.1:%d;lr>\r\n", kamailio->port)};
  assert_contains(peer_ask(federate, request), "403 Not Relayed");
  finish();
}

static const char *guess(struct peer *guesser, const char *user, const char *nonce) {
  static unsigned count;
  return peer_ask(
      guesser,
      (struct peer_request){
          "OPTIONS", "sip:127.0.0.1",
          .headers = text("Proxy-Authorization: Digest username=\"%s\", realm=\"" KAMAILIO_REALM
                          "\", nonce=\"%s\", uri=\"sip:127.0.0.1\", "
                          "qop=auth, nc=%08x, cnonce=\"c\", response=\"%032d\"\r\n",
                          user, nonce, ++count, 0)});
}

static const char *nonce_for(struct peer *peer) {
  assert_contains(peer_ask(peer, (struct peer_request){.method = "OPTIONS"}), "SIP/2.0 407");
  const char *nonce = strstr(peer->received, "nonce=\"") + strlen("nonce=\"");
  return text("%.*s", (int)strcspn(nonce, "\""), nonce);
}

/* The clock counts whole seconds, so a wait of one may be over at once. */
KAMAILIO_TEST(a_guesser_must_wait_but_not_another_address_or_transport, 2) {
  const char *user = _i ? "tower" : "nobody";
  begin(USERS);
  struct peer *other = peer_open_at("127.0.0.2", SOCK_STREAM, kamailio->port);
  struct peer *over_udp = peer_open(SOCK_DGRAM, kamailio->port);
  const char *nonce = nonce_for(federate);
  for (int i = 0; i < 5; i++)
    assert_contains(guess(federate, user, nonce), "SIP/2.0 407");
  if (strstr(guess(federate, user, nonce), "SIP/2.0 407"))
    guess(federate, user, nonce);
  assert_contains(federate->received, "too many wrong passwords: try again in");
  assert_contains(federate->received, "Retry-After: ");
  process_await_log(kamailio->process, text("from 127.0.0.1, for %s", user));
  nonce_for(other);
  nonce_for(over_udp);
  peer_close(over_udp);
  peer_close(other);
  finish();
}

KAMAILIO_TEST(a_callee_gets_no_digest_of_the_focus, 1) {
  begin(NULL);
  peer_send(federate,
            "REGISTER sip:127.0.0.1 SIP/2.0\r\nVia: SIP/2.0/TCP 127.0.0.1;branch=z9hG4bKr\r\n"
            "From: <sip:tower@127.0.0.1>;tag=r\r\nTo: <sip:tower@127.0.0.1>\r\nCall-ID: r\r\n"
            "CSeq: 1 REGISTER\r\nContact: <sip:tower@127.0.0.1:1;transport=tcp>\r\n"
            "Content-Length: 0\r\n\r\n");
  peer_await(federate, "SIP/2.0 200");
  struct peer *caller = peer_open(SOCK_STREAM, kamailio->port);
  peer_send(caller,
            "INVITE sip:tower@127.0.0.1 SIP/2.0\r\nVia: SIP/2.0/TCP 127.0.0.1;branch=z9hG4bKi\r\n"
            "From: <sip:F@127.0.0.1>;tag=i\r\nTo: <sip:tower@127.0.0.1>\r\nCall-ID: i\r\n"
            "CSeq: 1 INVITE\r\nContact: <sip:F@127.0.0.1:1>;isfocus\r\n"
            "Authorization: Digest username=\"plenumd\", realm=\"plenum\"\r\n"
            "Proxy-Authorization: Digest username=\"plenumd\", realm=\"other\"\r\n"
            "Content-Length: 0\r\n\r\n");
  ck_assert_ptr_null(strstr(peer_await(federate, "INVITE"), "Digest"));
  peer_close(caller);
  finish();
}
