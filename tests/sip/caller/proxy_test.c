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
