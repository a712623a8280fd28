/* A server that is absent, goes away or cannot start. */
#include <unistd.h>

#include "channel/socket.h"
#include "server/server.h"
#include "support/federation.h"
#include "support/federation/bystanders.h"
#include "support/process.h"

static const char *const transports[] = {"tcp", "udp"};

static const char *over(const char *uri, int transport) {
  return kept_text("%s;transport=%s", uri, transports[transport]);
}

TEST(connecting_to_no_server_fails_and_names_it, .rows = 2) {
  const char *uri = next_designator();
  close_venue();
  assert_fails(plenum_connect(new_federate(), over(uri, _i), NULL), PLENUM_CONNECTION_FAILED, uri);
  assert_contains(plenum_last_error(), "is plenumd running?");
}

TEST(connecting_to_a_port_that_never_answers_ends_at_the_timeout) {
  uint16_t port = 0;
  int listener = -1;
  assert_ok(socket_listen("127.0.0.1", &port, &listener));
  assert_fails(
      plenum_connect(new_federate(), kept_text("sip:127.0.0.1:%u timeout=0.2", port), NULL),
      PLENUM_CONNECTION_FAILED, "no answer came within 0.2 s");
  close(listener);
}

/* The rows are each transport with each signal. */
TEST(federates_learn_that_the_server_is_gone_and_can_connect_again, .rows = 4) {
  int signal_number = _i / 2 ? SIGKILL : SIGTERM;
  struct process *plenumd = start_plenumd("[limits]\ngrace_seconds = 1\n");
  const char *uri = kept_text("%s", plenumd->uri);
  use_designator(over(uri, _i % 2));
  plenum_rti *a = join_as_talker("A");
  plenum_rti *b = join_with_callbacks("B", .model = PLENUM_IMMEDIATE, .other = record);
  plenum_object object = register_as(a, "X", "myX");
  round_trip(a);

  process_signal(plenumd, signal_number);
  ck_assert_int_eq(process_wait(plenumd), signal_number == SIGKILL ? 128 + SIGKILL : 0);
  process_free(plenumd);
  const char *reason =
      signal_number == SIGKILL
          ? "the other side closed the connection, and it did not resume within 1 s"
          : "the server is shutting down";
  expect(b, kept_text("connection_lost reason=1 (%s)", reason));
  assert_fails(plenum_reserve_name(a, "n"), PLENUM_NOT_CONNECTED, reason);
  assert_fails(plenum_delete(a, object, PLENUM_NO_TAG), PLENUM_NOT_CONNECTED, reason);
  expect(a, "connection_lost reason=1");
  expect_nothing(a);
  assert_ok(plenum_disconnect(b));

  plenumd = start_plenumd_at(uri, NULL);
  publish(join_as(connect_federate(a, NULL, NULL), "A"), "X", "a");
  subscribe(join_as(connect_federate(b, NULL, NULL), "B"), "X", "a");
  register_as(a, "X", "myX");
  expect(b, "discover myX");
  stop_plenumd(plenumd);
}

TEST(a_federate_that_has_not_joined_outlasts_a_restart_of_the_server, .rows = 2) {
  const char *uri = next_designator();
  use_designator(over(uri, _i));
  plenum_rti *a = connected();
  close_venue();
  assert_fails(plenum_list_federations(a), PLENUM_NOT_CONNECTED, uri);
  open_venue(uri);
  join_as(a, "A");
}

TEST(what_arrived_before_the_server_stopped_is_delivered_before_the_loss) {
  plenum_rti *a = join_as_talker("A"), *b = join_as_talker("B");
  register_as(a, "X", "myX");
  round_trip(a);
  close_venue();
  expect(b, "discover myX");
  expect(b, "connection_lost reason=1 (the server is shutting down)");
}

static plenum_status start_second_server(const char *uri, uint16_t channel_port) {
  struct server_settings settings = SERVER_DEFAULT_SETTINGS;
  settings.channel_port = channel_port;
  array_push(&settings.listen, (char *)uri);
  plenum_status status = server_start(&settings, &(struct server *){NULL});
  array_free(&settings.listen);
  return status;
}

TEST(a_port_in_use_is_named_and_its_user_is_not_disturbed) {
  start_bystanders();
  const char *port = strrchr(next_designator(), ':') + 1;
  assert_fails(start_second_server("sip:127.0.0.1:0", (uint16_t)strtoul(port, NULL, 10)),
               PLENUM_CONNECTION_FAILED, "Address already in use");
  assert_contains(plenum_last_error(), "the channel");
  assert_contains(plenum_last_error(), port);
  assert_fails(start_second_server(next_designator(), 0), PLENUM_CONNECTION_FAILED,
               "Address already in use");
  assert_contains(plenum_last_error(), port);
  join("A");
  stop_bystanders();
}
