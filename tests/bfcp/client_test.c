/* libre's client against plenumd. */
#include "support/federation.h"
#include "support/process.h"

static struct process *start_client(const struct process *plenumd, bool is_clear) {
  const char *client = build_path("tests/bfcp/bfcp_client");
  const char *uri =
      kept_text("sip:" FEDERATION "@%s;class=X;attribute=a", plenumd->uri + strlen("sip:"));
  return process_start(
      is_clear ? WORDS(client, "--hold", "--clear", uri) : WORDS(client, "--hold", uri), NULL);
}

TEST(a_bfcp_client_takes_a_floor_from_a_federate_and_gives_it_back, .rows = 2) {
  bool is_clear = _i;
  struct process *plenumd = start_plenumd(is_clear ? "[server]\nbfcp_insecure = true\n" : NULL);
  use_designator(plenumd->uri);
  plenum_rti *a = join_as_talker("A");
  plenum_object object = register_as(a, "X", "myX");

  struct process *client = start_client(plenumd, is_clear);
  process_await_output(client, is_clear ? "HelloAck" : "DTLS with ECDHE-ECDSA-");
  process_await_output(client, "floor 1 is Pending");
  expect(a, "release_requested myX a");
  assert_ok(plenum_divest_if_wanted(a, object, ATTRIBUTES("a"), PLENUM_NO_TAG, NULL, NULL));
  process_await_output(client, "floor 1 is Granted");
  ck_assert(!owns(a, object, "a"));

  struct process *tree = process_run(
      WORDS(build_path("tools/plenum/plenum"), "tree", FEDERATION, "--server", plenumd->uri), NULL,
      NULL);
  assert_contains(process_output(tree), "myX held by endpoint");
  process_free(tree);

  assert_ok(plenum_acquire(a, object, ATTRIBUTES("a"), PLENUM_NO_TAG));
  process_await_output(client, "another has asked for it");
  process_write(client, "\n");
  expect(a, "ownership_acquired myX a");
  ck_assert_msg(process_wait(client) == 0, "%s", process_log(client));
  assert_contains(process_output(client), "floor 1 is Released");
  process_await_log(plenumd, "it said Goodbye");
  process_free(client);
  free_federate(a);
  stop_plenumd(plenumd);
}
