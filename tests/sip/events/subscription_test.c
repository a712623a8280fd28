/* The life of a subscription, message by message. */
#include <unistd.h>

#include "sip/events/subscriber.h"
#include "support/federation.h"

#define STATE "Subscription-State: "
#define USER(name) "users sip:" name "@127.0.0.1"

static const int socket_types[] = {SOCK_DGRAM, SOCK_STREAM};

TEST(a_subscription_is_granted_refreshed_and_ended, .rows = 2) {
  join("A");
  struct subscriber *subscriber = new_subscriber(socket_types[_i]);
  const char *granted = ask_for_roster(subscriber, "o: conference;id=7\r\nExpires: 99999\r\n"
                                                   "Accept: text/plain, application/*;q=0.5\r\n");
  assert_contains(granted, "Expires: 3600\r\n");
  assert_contains(granted, ";isfocus");
  assert_contains(take_notify(subscriber), "Event: conference;id=7\r\n");
  ck_assert_str_eq(mirror_text(&subscriber->mirror, USER("A") " display-text"), "A");

  assert_contains(ask_for_roster(subscriber, EVENT), "SIP/2.0 403");
  assert_contains(ask_for_roster(subscriber, "Event: conference;id=7\r\nExpires: 1\r\n"),
                  "SIP/2.0 423");
  assert_contains(peer_ask(subscriber->peer, (struct peer_request){.method = "BYE"}), "2.0 405");
  assert_contains(ask_for_roster(subscriber, "Event: conference;id=7\r\nExpires: 600\r\n"),
                  "Expires: 600\r\n");
  assert_contains(take_notify(subscriber), "state=\"full\" version=\"2\"");
  assert_contains(subscriber->peer->received, STATE "active;expires=600\r\n");

  assert_contains(ask_for_roster(subscriber, "Event: conference;id=7\r\nExpires: 0\r\n"),
                  "Expires: 0\r\n");
  assert_contains(take_notify(subscriber), "state=\"full\" version=\"3\"");
  assert_contains(subscriber->peer->received, STATE "terminated;reason=timeout");
  assert_is_gone(subscriber);
}

TEST(a_fetch_gets_the_roster_once, .rows = 2) {
  join("A");
  struct subscriber *subscriber = new_subscriber(socket_types[_i]);
  assert_contains(ask_for_roster(subscriber, EVENT "Expires: 0\r\n"), "SIP/2.0 200");
  assert_contains(take_notify(subscriber), STATE "terminated;reason=timeout");
  ck_assert_str_eq(mirror_text(&subscriber->mirror, "conference-state user-count"), "1");
  assert_is_gone(subscriber);
}

TEST(a_subscription_expires_unless_it_is_refreshed) {
  join("A");
  struct subscriber *renewed = new_subscriber(SOCK_STREAM), *lapsed = new_subscriber(SOCK_STREAM);
  ask_for_roster(renewed, EVENT "Expires: 2\r\n");
  take_notify(renewed);
  assert_contains(ask_for_roster(renewed, EVENT), "SIP/2.0 200");
  take_notify(renewed);
  ask_for_roster(lapsed, EVENT "Expires: 2\r\n");
  assert_contains(take_last_notify(lapsed), STATE "terminated;reason=timeout");
  assert_is_gone(lapsed);
  assert_contains(ask_for_roster(renewed, EVENT), "SIP/2.0 200");
}

static const struct {
  const char *uri, *headers, *status, *part;
} refusals[] = {
    {"sip:Nowhere@127.0.0.1", EVENT, "404", "\\\"Nowhere\\\""},
    {"sip:127.0.0.1", EVENT, "404", "sip:NAME@HOST"},
    {"sip:%FF@127.0.0.1", EVENT, "400", "UTF-8"},
    {"sip:Exercise:x@127.0.0.1", EVENT, "400", "percent-encoded"},
    {NULL, "", "489", "Allow-Events: conference"},
    {NULL, "Event: presence\r\n", "489", "Allow-Events: conference"},
    {NULL, "Event: conference.winfo\r\n", "489", "Allow-Events: conference"},
    {NULL, EVENT "Accept: application/pidf+xml\r\n", "406", "Accept: application/conference-info"},
    {NULL, EVENT "Accept:\r\n", "406", "Accept: application/conference-info"},
    {NULL, EVENT "Accept: */*;q=0.0\r\n", "406", "Accept: application/conference-info"},
    {NULL, EVENT "Expires: 1\r\n", "423", "Min-Expires: 2\r\n"},
    {NULL, EVENT "Expires: soon\r\n", "400", "Expires"},
    {NULL, EVENT "Require: eventlist\r\n", "420", "Unsupported: eventlist"},
};

TEST(a_refusal_says_what_would_do) {
  join("A");
  for (size_t i = 0; i < COUNT_OF(refusals); i++) {
    const char *response = peer_ask(new_subscriber(SOCK_DGRAM)->peer,
                                    (struct peer_request){.method = "SUBSCRIBE",
                                                          .uri = refusals[i].uri,
                                                          .headers = refusals[i].headers});
    assert_contains(response, kept_text("SIP/2.0 %s", refusals[i].status));
    assert_contains(response, refusals[i].part);
  }
}

TEST(a_request_without_the_dialogs_tag_changes_nothing) {
  join("A");
  struct subscriber *subscriber = subscribed(SOCK_STREAM);
  char *to = subscriber->peer->to;
  subscriber->peer->to = NULL;
  assert_contains(ask_for_roster(subscriber, EVENT "Expires: 0\r\n"), "SIP/2.0 481");
  subscriber->peer->to = to;
  assert_contains(ask_for_roster(subscriber, EVENT), "SIP/2.0 200");
}

TEST(the_roster_follows_a_subscriber_to_another_port_but_no_other_address) {
  join("A");
  struct subscriber *subscriber = subscribed(SOCK_STREAM);
  int first = move_to(subscriber->peer, "127.0.0.2");
  assert_contains(ask_for_roster(subscriber, EVENT), "SIP/2.0 481");
  close(move_to(subscriber->peer, "127.0.0.1"));
  assert_contains(ask_for_roster(subscriber, EVENT), "SIP/2.0 200");
  assert_contains(take_notify(subscriber), "state=\"full\" version=\"2\"");
  close(first);
}

TEST(an_ack_in_a_subscription_changes_nothing) {
  join("A");
  struct subscriber *subscriber = subscribed(SOCK_STREAM);
  assert_contains(ask_for_roster(subscriber, "Event: presence\r\n"), "SIP/2.0 489");
  peer_request(subscriber->peer, (struct peer_request){.method = "ACK"});
  assert_contains(ask_for_roster(subscriber, EVENT), "SIP/2.0 200");
}

/* The prompt subscriber shows that the focus has seen each change. */
TEST(changes_wait_for_the_notify_in_flight_and_then_come_as_one) {
  join("A");
  struct subscriber *prompt = subscribed(SOCK_STREAM), *slow = new_subscriber(SOCK_STREAM);
  ask_for_roster(slow, EVENT);
  await_notify(slow);
  plenum_rti *brief = join("Brief");
  assert_contains(take_notify(prompt), "sip:Brief@");
  join("B");
  assert_contains(take_notify(prompt), "sip:B@");
  assert_ok(plenum_resign(brief, PLENUM_NO_ACTION));
  assert_contains(take_notify(prompt), "<user entity=\"sip:Brief@127.0.0.1\" state=\"deleted\"/>");

  peer_respond(slow->peer, "200 OK", "", "");
  const char *changes = take_notify(slow);
  assert_contains(changes, "state=\"partial\" version=\"2\"");
  ck_assert_ptr_null(strstr(changes, "Brief"));
  ck_assert(json_equal(slow->mirror.state, prompt->mirror.state));
}

TEST(a_refused_notify_ends_the_subscription) {
  join("A");
  struct subscriber *subscriber = new_subscriber(SOCK_STREAM);
  ask_for_roster(subscriber, EVENT);
  await_notify(subscriber);
  peer_respond(subscriber->peer, "481 Gone", "", "");
  assert_is_gone(subscriber);
}

TEST(a_subscription_ends_with_its_federation, .rows = 2) {
  plenum_rti *rti = join("A");
  struct subscriber *subscriber = subscribed(socket_types[_i]);
  assert_ok(plenum_resign(rti, PLENUM_NO_ACTION));
  assert_ok(plenum_destroy_federation(rti, FEDERATION));
  assert_contains(take_last_notify(subscriber), STATE "terminated;reason=noresource");
  ck_assert_ptr_null(subscriber->mirror.state);
  assert_is_gone(subscriber);
}

TEST(a_subscription_ends_with_the_server, .rows = 2) {
  join("A");
  struct subscriber *subscriber = subscribed(socket_types[_i]);
  close_venue();
  assert_contains(await_notify(subscriber), STATE "terminated;reason=probation");
}
