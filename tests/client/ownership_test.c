#include "support/federation.h"

/* The arguments of most calls here. */
#define OF_MY_X(names) my_x, ATTRIBUTES(names)
#define UNTAGGED(names) OF_MY_X(names), PLENUM_NO_TAG

static plenum_rti *a, *b, *c;
static plenum_object my_x;

/* A owns myX, and B and C could. */
static void share_object(void) {
  a = join_as_talker("A");
  b = join_as_talker("B");
  c = join_as_talker("C");
  my_x = register_as(a, "X", "myX");
  expect(b, "discover myX");
  expect(c, "discover myX");
}

static void offer_a(void) {
  assert_ok(plenum_offer(a, OF_MY_X("a"), TAG("free")));
  expect(b, "ownership_offered myX a tag=free");
  expect(c, "ownership_offered myX a tag=free");
}

TEST(a_pull_troubles_only_the_owner_and_moves_only_what_is_wanted) {
  share_object();
  assert_ok(plenum_acquire(b, OF_MY_X("a"), TAG("please")));
  expect(a, "release_requested myX a tag=please");
  plenum_attribute divested[2] = {0};
  size_t count = 0;
  assert_ok(plenum_divest_if_wanted(a, OF_MY_X("a b"), TAG("yours"), divested, &count));
  ck_assert_uint_eq(count, 1);
  ck_assert_uint_eq(divested[0], member_named("a"));
  expect(b, "ownership_acquired myX a tag=yours");
  ck_assert(owns(b, my_x, "a") && !owns(a, my_x, "a") && owns(a, my_x, "b"));
  expect_nothing(c);

  assert_fails(plenum_update(a, my_x, VALUES("a=old"), PLENUM_NO_TAG), PLENUM_ATTRIBUTE_NOT_OWNED,
               "a of \"myX\"");
  update(b, my_x, "a=new");
  expect(a, "reflect myX a=new (X, B)");
  expect(c, "reflect myX a=new (X, B)");
}

TEST(a_denial_ends_every_request) {
  share_object();
  assert_ok(plenum_acquire(b, UNTAGGED("a")));
  assert_ok(plenum_acquire(c, UNTAGGED("a")));
  assert_ok(plenum_deny_release(a, OF_MY_X("a"), TAG("mine")));
  expect(b, "ownership_unavailable myX a tag=mine");
  expect(c, "ownership_unavailable myX a tag=mine");
  assert_ok(plenum_divest_if_wanted(a, UNTAGGED("a"), NULL, NULL));
  ck_assert(owns(a, my_x, "a"));
}

TEST(the_first_of_two_takers_wins_a_push) {
  share_object();
  offer_a();
  assert_ok(plenum_acquire_if_available(c, OF_MY_X("a"), TAG("me")));
  assert_ok(plenum_acquire_if_available(b, UNTAGGED("a")));
  expect(a, "offer_taken myX a tag=me");
  expect(b, "ownership_unavailable myX a");
  update(a, my_x, "a=still");
  assert_ok(plenum_confirm_offer(a, OF_MY_X("a"), TAG("done")));
  expect(c, "reflect myX a=still");
  expect(c, "ownership_acquired myX a tag=done");
  ck_assert(!owns(a, my_x, "a") && !owns(b, my_x, "a") && owns(c, my_x, "a"));
  expect_nothing(a);
}

TEST(an_offer_stands_when_its_taker_cancels) {
  share_object();
  offer_a();
  assert_ok(plenum_acquire(b, UNTAGGED("a")));
  expect(a, "offer_taken myX a");
  assert_ok(plenum_cancel_acquisition(b, OF_MY_X("a")));
  expect(b, "acquisition_cancelled myX a");
  assert_fails(plenum_confirm_offer(a, UNTAGGED("a")), PLENUM_NO_ACQUISITION_PENDING,
               "a of \"myX\"");
  assert_ok(plenum_acquire(c, UNTAGGED("a")));
  expect(a, "offer_taken myX a");
  assert_ok(plenum_confirm_offer(a, UNTAGGED("a")));
  expect(c, "ownership_acquired myX a");
}

TEST(a_cancelled_offer_cannot_be_taken) {
  share_object();
  offer_a();
  assert_ok(plenum_cancel_offer(a, OF_MY_X("a")));
  assert_ok(plenum_acquire_if_available(b, UNTAGGED("a")));
  expect(b, "ownership_unavailable myX a");
  expect_nothing(a);
}

TEST(what_is_divested_goes_to_whoever_asked_and_the_rest_is_offered) {
  share_object();
  assert_ok(plenum_acquire(b, UNTAGGED("a")));
  assert_ok(plenum_divest(a, OF_MY_X("a b"), TAG("bye")));
  expect(b, "ownership_acquired myX a tag=bye");
  expect(b, "ownership_offered myX b tag=bye");
  expect(c, "ownership_offered myX b tag=bye");
  assert_ok(plenum_acquire_if_available(c, UNTAGGED("a b")));
  expect(c, "ownership_acquired myX b");
  expect(c, "ownership_unavailable myX a");
  expect_nothing(b);
}

TEST(a_cancellation_that_comes_too_late_is_answered_by_the_acquisition) {
  share_object();
  assert_ok(plenum_acquire(b, UNTAGGED("a")));
  assert_ok(plenum_divest(a, UNTAGGED("a")));
  assert_ok(plenum_cancel_acquisition(b, OF_MY_X("a")));
  expect(b, "ownership_acquired myX a");
  expect_nothing(b);
}

TEST(the_privilege_to_delete_moves_like_any_attribute) {
  share_object();
  assert_ok(plenum_acquire(b, UNTAGGED(PRIVILEGE)));
  expect(a, "release_requested myX " PRIVILEGE);
  assert_ok(plenum_divest_if_wanted(a, UNTAGGED(PRIVILEGE), NULL, NULL));
  expect(b, "ownership_acquired myX " PRIVILEGE);
  assert_fails(plenum_delete(a, my_x, PLENUM_NO_TAG), PLENUM_DELETE_PRIVILEGE_NOT_HELD, "\"myX\"");
  assert_ok(plenum_delete(b, my_x, PLENUM_NO_TAG));
  expect(a, "remove myX (X, B)");
  expect(c, "remove myX (X, B)");
}

TEST(a_query_is_answered_once_for_each_owner) {
  share_object();
  assert_ok(plenum_acquire(b, UNTAGGED("a")));
  assert_ok(plenum_divest(a, UNTAGGED("a b")));
  expect(c, "ownership_offered myX b");
  assert_ok(plenum_query_ownership(c, OF_MY_X("a b " PRIVILEGE)));
  expect(c, "not_owned myX b");
  expect(c, "owned_by_federate myX " PRIVILEGE " (X, A)");
  expect(c, "owned_by_federate myX a (X, B)");
  expect_nothing(c);
}

TEST(an_answer_that_the_rti_is_the_owner_has_its_own_callback) {
  plenum_object federation = 0;
  a = join("A");
  subscribe(a, "HLAfederation", "HLAfederationName");
  const char *name = next_line(a) + strlen("discover ");
  name = kept_text("%.*s", (int)strcspn(name, " "), name);
  assert_ok(plenum_find_object(a, name, &federation));
  assert_ok(plenum_query_ownership(a, federation, ATTRIBUTES("HLAfederationName")));
  expect(a, kept_text("owned_by_rti %s HLAfederationName", name));
}

#define assert_refused(call, status) assert_fails(call, status, "a of \"myX\"")

TEST(only_an_owner_can_part_with_an_attribute) {
  share_object();
  assert_refused(plenum_divest(b, UNTAGGED("a")), PLENUM_ATTRIBUTE_NOT_OWNED);
  assert_refused(plenum_offer(b, UNTAGGED("a")), PLENUM_ATTRIBUTE_NOT_OWNED);
  assert_refused(plenum_confirm_offer(b, UNTAGGED("a")), PLENUM_ATTRIBUTE_NOT_OWNED);
  assert_refused(plenum_cancel_offer(b, OF_MY_X("a")), PLENUM_ATTRIBUTE_NOT_OWNED);
  assert_refused(plenum_deny_release(b, UNTAGGED("a")), PLENUM_ATTRIBUTE_NOT_OWNED);
  assert_refused(plenum_divest_if_wanted(b, UNTAGGED("a"), NULL, NULL), PLENUM_ATTRIBUTE_NOT_OWNED);
  expect_nothing(c);
}

TEST(the_steps_of_a_push_and_a_pull_must_come_in_order) {
  share_object();
  assert_refused(plenum_confirm_offer(a, UNTAGGED("a")),
                 PLENUM_ATTRIBUTE_DIVESTITURE_WAS_NOT_REQUESTED);
  assert_refused(plenum_cancel_offer(a, OF_MY_X("a")),
                 PLENUM_ATTRIBUTE_DIVESTITURE_WAS_NOT_REQUESTED);
  offer_a();
  assert_refused(plenum_offer(a, UNTAGGED("a b")), PLENUM_ATTRIBUTE_ALREADY_BEING_DIVESTED);
  assert_refused(plenum_acquire(a, UNTAGGED("a")), PLENUM_FEDERATE_OWNS_ATTRIBUTES);
  assert_refused(plenum_acquire_if_available(a, UNTAGGED("a")), PLENUM_FEDERATE_OWNS_ATTRIBUTES);
  assert_refused(plenum_cancel_acquisition(a, OF_MY_X("a")), PLENUM_ATTRIBUTE_ALREADY_OWNED);
  assert_refused(plenum_cancel_acquisition(b, OF_MY_X("a")),
                 PLENUM_ATTRIBUTE_ACQUISITION_WAS_NOT_REQUESTED);
  assert_ok(plenum_acquire(b, UNTAGGED("a")));
  assert_refused(plenum_acquire_if_available(b, UNTAGGED("a")),
                 PLENUM_ATTRIBUTE_ALREADY_BEING_ACQUIRED);
  expect_nothing(c);
}

typedef plenum_status tagged_call(plenum_rti *, plenum_object, const plenum_attribute *, size_t,
                                  plenum_bytes);
typedef plenum_status untagged_call(plenum_rti *, plenum_object, const plenum_attribute *, size_t);

TEST(only_a_publisher_can_acquire, .rows = 2) {
  tagged_call *acquire = _i ? plenum_acquire : plenum_acquire_if_available;
  share_object();
  assert_ok(plenum_unpublish(b, class_named("X"), ATTRIBUTES("a")));
  assert_fails(acquire(b, UNTAGGED("a")), PLENUM_ATTRIBUTE_NOT_PUBLISHED, "a of HLAobjectRoot.X");
  assert_ok(plenum_unpublish_class(b, class_named("X")));
  assert_fails(acquire(b, UNTAGGED("a")), PLENUM_OBJECT_CLASS_NOT_PUBLISHED, "HLAobjectRoot.X");
  expect_nothing(a);
}

TEST(every_call_checks_its_object_and_attributes, .rows = 2) {
  tagged_call *const tagged[] = {plenum_divest,  plenum_offer,        plenum_confirm_offer,
                                 plenum_acquire, plenum_deny_release, plenum_acquire_if_available};
  untagged_call *const untagged[] = {plenum_cancel_offer, plenum_cancel_acquisition,
                                     plenum_query_ownership};
  plenum_status status = _i ? PLENUM_OBJECT_INSTANCE_NOT_KNOWN : PLENUM_ATTRIBUTE_NOT_DEFINED;
  const char *part = _i ? "9999" : "HLAobjectRoot.X has no attribute c";
  share_object();
  my_x = _i ? NO_SUCH_HANDLE : my_x;
  for (size_t i = 0; i < COUNT_OF(tagged); i++)
    assert_fails(tagged[i](a, UNTAGGED("c")), status, part);
  for (size_t i = 0; i < COUNT_OF(untagged); i++)
    assert_fails(untagged[i](a, OF_MY_X("c")), status, part);
  assert_fails(plenum_divest_if_wanted(a, UNTAGGED("c"), NULL, NULL), status, part);
  assert_fails(plenum_owns(a, my_x, member_named("c"), &(bool){false}), status, part);
}
