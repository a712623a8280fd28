/* What a modified client sends once it has joined. It alone is cut off, and it is told why. */
#include <sys/socket.h>

#include "client/rti.h"
#include "support/federation.h"
#include "support/federation/bystanders.h"

static plenum_rti *owner, *listener, *rogue;
static plenum_object object;

static void set_scene(void) {
  start_bystanders();
  owner = join_as_talker("Owner");
  listener = join_as_talker("Listener");
  rogue = join_as_talker("Rogue");
  object = register_as(owner, "X", "myX");
  expect(listener, "discover myX");
  expect(rogue, "discover myX");
}

/* Sends bytes past the library's checks. */
static void send_raw(plenum_bytes bytes, bool then_close) {
  assert_ok(enter(rogue, EXTRA_WHEN_JOINED));
  queue_append(&rogue->line->channel.outbox, bytes);
  line_flush(rogue->line);
  if (then_close)
    shutdown(stream_socket(rogue->line->channel.stream), SHUT_WR);
  assert_ok(leave(rogue, PLENUM_OK));
}

static void send_message(struct message message, const plenum_value *values, size_t count) {
  struct queue frames = {0};
  message_write_with_values(&frames, &message, values, count);
  send_raw(queue_peek(&frames), false);
  queue_free(&frames);
}

static void expect_rogue_to_be_lost(const char *reason) {
  const char *line = next_line(rogue);
  assert_contains(line, "connection_lost");
  assert_contains(line, reason);
  assert_contains(await_log("warning: lost federate \"Rogue\" of \"Exercise\""), reason);
  update(owner, object, "a=true");
  expect(listener, "reflect myX a=true (X, Owner)");
  expect_nothing(listener);
  stop_bystanders();
}

static const struct {
  plenum_bytes bytes;
  const char *reason;
} garbage[] = {
    {{"\0\0\0\0", 4}, "a message has no type"},
    {{"GET / HTTP/1.1\r\n", 16}, "is over the limit of"},
    {{"\xff\xff\xff\xff", 4}, "a message of 4294967299 bytes is over the limit of"},
    {{"\0\0\0\1\xc8", 5}, "does not take messages of type 200"},
    {{"\0\0\0\1\1", 5}, "does not take messages of type 1 (HELLO)"},
    {{"\0\0\0\4\x09\x11\x7f\0", 8}, "(UPDATE): a message is malformed or cut short"},
    {{"\0\0\0\6\3\x0a\xff\xff\xff\x7f", 10}, "ACK counts bytes that were never sent"},
};

TEST(garbage_after_the_ticket_ends_the_call, .rows = COUNT_OF(garbage)) {
  set_scene();
  send_raw(garbage[_i].bytes, false);
  expect_rogue_to_be_lost(garbage[_i].reason);
}

TEST(a_message_cut_short_by_the_end_of_the_connection_reaches_nobody) {
  venue_settings()->grace_seconds = 0;
  set_scene();
  send_raw(BYTES("\0\0\0\x20\x09\x02"), true);
  expect_rogue_to_be_lost("closed the connection in the middle of a message");
}

TEST(an_update_from_a_federate_that_is_not_the_holder_reaches_nobody) {
  set_scene();
  send_message(
      (struct message){.type = MESSAGE_UPDATE, .federate = own_handle(rogue), .object = object},
      VALUES("a=false"));
  expect_rogue_to_be_lost("does not own a of \"myX\"");
}

TEST(an_update_in_the_name_of_the_holder_reaches_nobody) {
  set_scene();
  send_message(
      (struct message){.type = MESSAGE_UPDATE, .federate = own_handle(owner), .object = object},
      VALUES("a=false"));
  expect_rogue_to_be_lost("in the name of federate");
}

TEST(a_deletion_without_the_privilege_deletes_nothing) {
  set_scene();
  send_message((struct message){.type = MESSAGE_DELETE, .object = object}, NULL, 0);
  expect_rogue_to_be_lost("privilege to delete \"myX\"");
}

TEST(an_interaction_over_the_limit_reaches_nobody) {
  venue_settings()->limits.update_bytes = 1000;
  set_scene();
  plenum_interaction_class ping = interaction_named("Ping");
  assert_ok(plenum_publish_interaction(rogue, ping));
  assert_ok(plenum_subscribe_interaction(listener, ping));
  send_message(
      (struct message){.type = MESSAGE_INTERACTION, .federate = own_handle(rogue), .class = ping},
      VALUES(kept_text("p=%01001d", 0)));
  expect_rogue_to_be_lost("1001 bytes is over the server's limit of 1000");
}

TEST(an_optional_message_that_the_server_does_not_know_is_skipped) {
  rogue = join("Rogue");
  send_message((struct message){.type = MESSAGE_FIRST_OPTIONAL, .text = "news"}, NULL, 0);
  round_trip(rogue);
  expect_nothing(rogue);
}
