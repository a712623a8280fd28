#include <unistd.h>

#include "base/text.h"
#include "channel/socket.h"
#include "support/federation.h"
#include "support/federation/puppet.h"

static void exchange_an_update(void) {
  plenum_rti *a = join_as_talker("A"), *b = join_as_talker("B");
  update(a, register_as(a, "X", "myX"), "a=1");
  expect(b, "discover myX (X, A)");
  expect(b, "reflect myX a=1 (X, A)");
  assert_ok(plenum_resign(a, PLENUM_DELETE_OBJECTS));
  expect(b, "remove myX (X, A)");
  assert_ok(plenum_resign(b, PLENUM_NO_ACTION));
  assert_ok(plenum_destroy_federation(b, FEDERATION));
}

TEST(federates_meet_over_either_transport, .rows = 2) {
  use_designator(kept_text("%s;transport=%s", next_designator(), _i ? "udp" : "tcp"));
  exchange_an_update();
  ck_assert_uint_eq(count_in_log("warning: "), 0);
}

static const char *ipv6_is_absent(void) {
  int listener = -1;
  if (socket_listen("::1", &(uint16_t){0}, &listener) != PLENUM_OK)
    return "there is no IPv6 loopback";
  close(listener);
  return NULL;
}

TEST(federates_meet_over_ipv6, .rows = 2, .skip_if = ipv6_is_absent) {
  use_designator(kept_text("%s;transport=%s", open_venue("sip:[::1]:0"), _i ? "udp" : "tcp"));
  exchange_an_update();
}

TEST(federates_meet_in_an_embedded_server) {
  use_designator("embedded:");
  exchange_an_update();
}

TEST(an_embedded_federation_outlasts_the_connection_that_created_it) {
  use_designator("embedded:");
  free_federate(join("A"));
  plenum_rti *b = connected();
  assert_ok(plenum_destroy_federation(b, FEDERATION));
  assert_fails(plenum_join(b, FEDERATION, "B"), PLENUM_FEDERATION_EXECUTION_DOES_NOT_EXIST,
               FEDERATION);
}

TEST(an_empty_designator_means_the_one_in_the_environment, .rows = 2) {
  join("A");
  setenv("PLENUM_SERVER", next_designator(), true);
  plenum_rti *b = new_federate();
  assert_ok(plenum_connect(b, _i ? "" : NULL, NULL));
  assert_ok(plenum_join(b, FEDERATION, "B"));
}

TEST(the_designators_that_other_rtis_take_work_too) {
  use_designator(kept_text("crcAddress=%s", next_designator() + strlen("sip:")));
  exchange_an_update();
}

TEST(a_refused_connect_leaves_the_federate_free_to_try_again) {
  plenum_rti *a = new_federate();
  assert_fails(plenum_connect(a, kept_text("%s timeout=soon", next_designator()), NULL),
               PLENUM_INVALID_LOCAL_SETTINGS_DESIGNATOR, "timeout=soon");
  assert_fails(plenum_connect(a, next_designator(), PLENUM_CALLBACKS(.model = 7)),
               PLENUM_UNSUPPORTED_CALLBACK_MODEL, "7");
  assert_fails(plenum_connect(a, next_designator(), &(plenum_callbacks){.other = record}),
               PLENUM_INVALID_ARGUMENT, "PLENUM_CALLBACKS");
  join_as(connect_federate(a, NULL, NULL), "A");
}

TEST(connecting_twice_is_refused_and_harms_nothing) {
  plenum_rti *a = join("A");
  assert_fails(plenum_connect(a, next_designator(), NULL), PLENUM_ALREADY_CONNECTED, "already");
  assert_ok(plenum_reserve_name(a, "n"));
  expect(a, "name_reserved n");
}

TEST(a_member_must_resign_before_it_disconnects) {
  plenum_rti *a = join("A");
  assert_fails(plenum_disconnect(a), PLENUM_FEDERATE_IS_EXECUTION_MEMBER, "resign");
  assert_ok(plenum_resign(a, PLENUM_NO_ACTION));
  assert_ok(plenum_disconnect(a));
  assert_ok(plenum_disconnect(a));
  assert_status(plenum_join(a, FEDERATION, "A"), PLENUM_NOT_CONNECTED);
  join_as(connect_federate(a, NULL, NULL), "A");
  plenum_free(NULL);
}

TEST(a_federate_can_leave_from_an_exit_handler) {
  plenum_rti *b = join("B");
  subscribe(b, "X", "a");
  struct process *puppet = start_puppet(PLENUM_NO_ACTION);
  ck_assert_msg(process_wait(puppet) == 0, "status %d: %s", puppet->status, process_log(puppet));
  expect(b, "discover puppetX");
  expect(b, "remove puppetX (X, Puppet)");
}

TEST(the_version_and_the_names_of_statuses_and_events_can_be_read) {
  ck_assert_str_eq(plenum_version(), PLENUM_VERSION);
  ck_assert_str_eq(plenum_status_name(PLENUM_ATTRIBUTE_NOT_OWNED), "AttributeNotOwned");
  ck_assert_ptr_nonnull(plenum_status_name(NO_SUCH_HANDLE));
  ck_assert_str_eq(plenum_event_name(PLENUM_EVENT_OFFER_TAKEN), "offer_taken");
  ck_assert_str_eq(plenum_event_name(NO_SUCH_HANDLE), "unknown");
}

TEST(the_shared_library_exports_only_its_own_names) {
  struct process *nm = process_run(WORDS("nm", "--dynamic", "--defined-only", "--just-symbols",
                                         build_path("src/client/libplenum.so")),
                                   NULL, NULL);
  ck_assert_int_eq(nm->status, 0);
  assert_contains(process_output(nm), "plenum_connect\n");
  assert_contains(process_output(nm), "plenum_encode_float64be\n");
  char *symbols = kept(copy_text(process_output(nm)));
  for (const char *symbol; (symbol = strsep(&symbols, "\n")) && *symbol;)
    ck_assert_msg(text_starts_with(symbol, "plenum_"), "%s is exported", symbol);
  process_free(nm);
}
