#include "run.h"

TEST(federation_is_created_listed_and_destroyed) {
  struct process *plenumd = start_airspace();
  const char *fom = source_path("fom/Airspace.xml");
  assert_contains(errors_of(1, "create", "F", fom), "FederationExecutionAlreadyExists");
  assert_contains(errors_of(1, "create", "G", scratch_path("absent.xml")), "absent.xml");
  ck_assert_str_eq(output_of("list"), "F\n");
  ck_assert_str_eq(output_of("destroy", "F", "--json"), "{\"destroyed\":\"F\"}\n");
  assert_contains(errors_of(1, "destroy", "F"), "FederationExecutionDoesNotExist");
  assert_contains(errors_of(1, "tree", "F"), "FederationExecutionDoesNotExist");
  ck_assert_str_eq(output_of("list"), "");

  setenv("PLENUM_SERVER", "embedded:", 1);
  setenv("POSIXLY_CORRECT", "1", 1);
  ck_assert_str_eq(output_of("--json", "create", "Øvelse 1", "--server", plenumd->uri, fom),
                   "{\"created\":\"Øvelse 1\"}\n");
  ck_assert_str_eq(output_of("--server", plenumd->uri, "list", "--json"),
                   "{\"name\":\"Øvelse 1\",\"time_implementation\":\"HLAfloat64Time\"}\n");
  stop_plenumd(plenumd);
}

TEST(tree_draws_delegates_floors_and_holders) {
  struct process *plenumd = start_airspace();
  ck_assert_str_eq(output_of("tree", "F"), "federation F: HLAfloat64Time; no federates\n");
  struct process *a = start_plenum(WORDS("shell")), *b = start_plenum(WORDS("shell"));
  process_write(a, "join F A tower\npublish Aircraft Altitude\nreserve_names x y\n"
                   "wait names_reserved\nregister Aircraft x\nregister Aircraft y\n"
                   "offer x Altitude\npublish_interaction RadioCall\nversion\n");
  process_await_output(a, PLENUM_VERSION);
  process_write(b, "join F \"B\\u001b\"\npublish Aircraft Altitude\nsubscribe Aircraft Altitude\n"
                   "wait discover\nwait discover\nacquire x Altitude\n");
  process_await_output(a, "offer_taken x");
  ck_assert_str_eq(output_of("tree", "F", "--floors", "1"),
                   "federation F: HLAfloat64Time; federates A (tower), B\\x1b\n"
                   "├─ class Aircraft: speaker A; talker B\\x1b; 2 objects\n"
                   "│  ├─ HLAprivilegeToDeleteObject: speakers A, B\\x1b\n"
                   "│  │  ├─ floor x held by A\n"
                   "│  │  └─ 1 floor left out; --floors 2 lists all\n"
                   "│  ├─ Altitude: speaker A; talker B\\x1b\n"
                   "│  │  ├─ floor x held by A, on offer, wanted by B\\x1b\n"
                   "│  │  └─ 1 floor left out; --floors 2 lists all\n"
                   "│  └─ Callsign, Position: no delegate, no floor held\n"
                   "└─ interaction RadioCall: speaker A\n");
  json_t *tree = last_json_line(output_of("tree", "F", "--json"));
  ck_assert_uint_eq(json_array_size(json_object_get(tree, "conferences")), 2);
  assert_contains(errors_of(1, "destroy", "F"), "FederatesCurrentlyJoined");
  finish(a, 0);
  finish(b, 0);
  stop_plenumd(plenumd);
}

TEST(tree_says_whom_a_federate_waits_for) {
  struct process *plenumd = start_airspace();
  struct process *a = start_plenum(WORDS("shell")), *b = start_plenum(WORDS("shell"));
  process_write(a, "join F A\nenable_regulation 0.5\nwait regulation_enabled\nversion\n");
  process_await_output(a, PLENUM_VERSION);
  process_write(b, "join F B\nenable_constraint\nwait constraint_enabled\nadvance 3\n"
                   "create_region near East=1\nsubscribe_interaction_with_regions RadioCall near\n"
                   "version\n");
  process_await_output(b, PLENUM_VERSION);
  ck_assert_str_eq(
      output_of("tree", "F"),
      "federation F: HLAfloat64Time; federates A, B\n"
      "├─ time\n"
      "│  ├─ A at 0.0, regulating with lookahead 0.5\n"
      "│  └─ B at 0.0, constrained; advancing to 3.0\n"
      "│     └─ waits for A, which is at 0.0 with lookahead 0.5 and has not asked to advance\n"
      "└─ interaction RadioCall: listener B (by region)\n");
  finish(a, 0);
  finish(b, 0);
  stop_plenumd(plenumd);
}
