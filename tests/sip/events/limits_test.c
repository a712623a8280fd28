/* Many subscriptions, and large rosters. */
#include <unistd.h>

#include "sip/events/subscriber.h"
#include "support/federation.h"
#include "support/kamailio.h"

#define STATE "Subscription-State: "

static const char *ask_afresh(struct peer *peer) {
  peer->call++;
  return peer_ask(peer, (struct peer_request){.method = "SUBSCRIBE", .headers = EVENT});
}

TEST(subscriptions_are_limited_for_each_subscriber_and_in_all) {
  join("A");
  struct subscriber *first = subscribed(SOCK_STREAM);
  struct peer *peer = new_subscriber(SOCK_STREAM)->peer;
  peer->call = first->peer->call;
  int sockets[4];
  for (int host = 1; host <= 4; host++) {
    for (int i = host == 1; i < 256; i++)
      assert_contains(ask_afresh(peer), "SIP/2.0 200");
    if (host < 4)
      assert_contains(ask_afresh(peer), kept_text("127.0.0.%d has its limit of 256", host));
    sockets[host - 1] = move_to(peer, kept_text("127.0.0.%d", host + 1));
    peer->unread.size = 0;
  }
  assert_contains(ask_afresh(peer), "SIP/2.0 486");
  assert_contains(peer->received, "the server has its limit of 1024 subscriptions");
  ask_for_roster(first, EVENT "Expires: 0\r\n");
  take_last_notify(first);
  assert_is_gone(first);
  assert_contains(ask_afresh(peer), "SIP/2.0 200");
  close_venue();
  for (size_t i = 0; i < COUNT_OF(sockets); i++)
    close(sockets[i]);
}

/* Each takes about two kilobytes of a document. */
static void join_with_long_names(int count) {
  for (int i = 0; i < count; i++) {
    plenum_rti *rti = join(kept_text("%0200d", i));
    subscribe(rti, "Z", "a b c d");
  }
}

TEST(a_roster_past_the_mtu_goes_by_tcp_or_else_in_one_datagram) {
  join_with_long_names(2);
  struct subscriber *only_udp = subscribed(SOCK_DGRAM), *both = new_subscriber(SOCK_DGRAM);
  ck_assert_uint_gt(strlen(only_udp->peer->received), 1300);

  ck_assert_int_eq(listen(both->tcp_twin, 1), 0);
  ask_for_roster(both, EVENT);
  close(both->peer->socket);
  both->peer->socket = accept(both->tcp_twin, NULL, NULL);
  both->peer->is_stream = true;
  assert_contains(take_notify(both), "Via: SIP/2.0/TCP");
  ck_assert(json_equal(both->mirror.state, only_udp->mirror.state));
}

TEST(a_roster_past_a_datagram_needs_tcp_and_says_so) {
  join_with_long_names(24);
  ck_assert_uint_gt(strlen(subscribed(SOCK_STREAM)->peer->received), 65535);
  struct subscriber *subscriber = new_subscriber(SOCK_DGRAM);
  ask_for_roster(subscriber, EVENT);
  assert_contains(take_notify(subscriber), STATE "terminated;reason=rejected");
  assert_contains(peer_header(subscriber->peer, "Warning"), "subscribe over TCP");
}

/* Kamailio closes a connection on which a message is larger than its tcp_rd_buf_size. */
TEST(a_large_roster_gets_through_kamailio, .skip_if = kamailio_is_absent) {
  join_with_long_names(24);
  struct kamailio *kamailio = kamailio_start(
      (struct kamailio_settings){.focus = kept_text("%s;transport=tcp", next_designator())});
  use_designator(kept_text("sip:127.0.0.1:%d", kamailio->port));
  struct subscriber *subscriber = new_subscriber(SOCK_STREAM);
  peer_request(subscriber->peer, (struct peer_request){.method = "SUBSCRIBE", .headers = EVENT});
  take_notify(subscriber);
  ck_assert_str_eq(mirror_text(&subscriber->mirror, "conference-state user-count"), "24");
  kamailio_stop(kamailio);
}
