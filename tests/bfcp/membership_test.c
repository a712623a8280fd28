/* What comes with being a member: a role, synchronization, saves and management. */
#include "base/file.h"
#include "bfcp/endpoint.h"
#include "client/management_fixture.h"
#include "server/policy_file.h"

static void free_policy(void *policy) {
  policy_free(policy);
}

static void use_role(const char *keys) {
  const char *path = scratch_path("roles.conf");
  const char *text = kept_text("[role All]\nanonymous = yes\nfederations = *\n%s", keys);
  ck_assert_int_eq(file_replace(path, bytes_of_text(text)), 0);
  assert_ok(policy_file_read(path, &venue_settings()->policy));
  at_end(free_policy, venue_settings()->policy);
}

TEST(a_role_that_may_not_acquire_gets_unauthorized_operation) {
  use_role("may = create join\npublish = X:a\nsubscribe = X:a\n");
  plenum_rti *a = join("A");
  publish(a, "X", "a");
  register_as(a, "X", "myX");
  round_trip(a);
  struct endpoint *e = participant(DTLS);
  assert_contains(ask(e, FLOOR_REQUEST, FLOOR(1)), "Error 5 ");
  says(ask(e, USER_QUERY, ""), "UserStatus");
  assert_contains(ask(e, FLOOR_QUERY, FLOOR(1)), "'myX' by=1 'A'");
  expect_nothing(a);
  const char *offer = kept_text(DTLS_STREAM "%s", fingerprint_line(e->identity));
  assert_contains(invite("sip:" FEDERATION "@127.0.0.1;class=X;attribute=b", offer)->answer,
                  "SIP/2.0 403");
}

TEST(a_participant_that_only_receives_may_watch_but_not_request) {
  allow(CLEAR);
  plenum_object object;
  owner_of(&object);
  struct endpoint *e = invite(ATTRIBUTE_CONFERENCE, CLEAR_STREAM "a=recvonly\r\n");
  dial(e);
  assert_contains(ask(e, FLOOR_QUERY, FLOOR(1)), "'myX' by=1 'A'");
  says(ask(e, FLOOR_REQUEST, FLOOR(1)), "Error 5 'this participant only listens'");
}

TEST(a_participant_holds_up_no_synchronization_save_or_restore) {
  venue_settings()->state_dir = (char *)scratch_path("state");
  plenum_object object;
  plenum_rti *a = owner_of(&object);
  struct endpoint *e = participant(DTLS);
  update(a, object, "a=1");
  assert_ok(plenum_register_sync_point(a, "go", NULL, 0, PLENUM_NO_TAG));
  expect(a, "sync_point_registered go");
  expect(a, "sync_point_announced go");
  assert_ok(plenum_achieve_sync_point(a, "go", true));
  expect(a, "synchronized go");

  assert_ok(plenum_request_save(a, "noon"));
  expect(a, "save_initiated noon");
  says(ask(e, FLOOR_REQUEST, FLOOR(1)), "Error 14 'the federation is saving'");
  assert_ok(plenum_begin_save(a));
  assert_ok(plenum_finish_save(a, true));
  expect(a, "saved");
  assert_contains(ask(e, FLOOR_REQUEST, FLOOR(1)), "Pending");
  expect(a, "release_requested myX a");

  assert_ok(plenum_request_restore(a, "noon"));
  expect(a, "restore_accepted noon");
  expect(a, "restore_begun");
  assert_contains(next_line(a), "restore_initiated");
  assert_ok(plenum_finish_restore(a, true));
  expect(a, "restored");
  says(next_notice(e), "Goodbye");
  await_bye(e);
  ck_assert(owns(a, object, "a"));
  ck_assert_uint_eq(count_in_log("warning: "), 0);
}

static void set_state(plenum_federate federate, plenum_object object, bool is_owned) {
  send_as_manager("HLAfederate.HLAadjust.HLAmodifyAttributeState",
                  kept_text("federate=" HANDLE " objectInstance=" OBJECT " attribute=" HANDLE
                            " attributeState=%d",
                            federate, (uintmax_t)object, member_named("a"), is_owned));
}

TEST(a_manager_can_move_a_floor_and_resign_a_participant) {
  open_management();
  publish(subject, "X", "a");
  plenum_object object;
  assert_ok(plenum_register(subject, class_named("X"), NULL, &object));
  round_trip(subject);
  struct endpoint *e = participant(DTLS);
  plenum_federate handle;
  assert_ok(plenum_find_federate(subject, "peer", &handle));

  assert_contains(ask(e, FLOOR_REQUEST, FLOOR(1)), "#1 Pending");
  set_state(handle, object, true);
  assert_contains(next_notice(e), "#1 Granted");
  set_state(own_handle(subject), object, true);
  assert_contains(next_notice(e), "#1 Revoked");

  send_as_manager("HLAfederate.HLAservice.HLAresignFederationExecution",
                  kept_text("federate=" HANDLE " resignAction=\"NoAction\"", handle));
  says(next_notice(e), "Goodbye");
  await_bye(e);
}
