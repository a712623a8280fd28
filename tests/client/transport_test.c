/* Changing and querying transportation types. */
#include "client/arena.h"

TEST(an_attributes_transport_changes_from_its_confirmation_until_it_changes_hands) {
  open_arena();
  plenum_rti *a = join_as_sender("A"), *b = join_as_receiver("B");
  plenum_object tank = register_as(a, "Unit", "tank");
  expect(b, "discover tank");
  assert_ok(plenum_change_attribute_transport(a, tank, ATTRIBUTES("note"), PLENUM_BEST_EFFORT));
  assert_status(plenum_change_attribute_transport(a, tank, ATTRIBUTES("note"), PLENUM_RELIABLE),
                PLENUM_ATTRIBUTE_ALREADY_BEING_CHANGED);
  update(a, tank, "note=before");
  expect(a, "attribute_transport_changed tank note (Unit, HLAbestEffort)");
  update(a, tank, "note=after");
  expect(b, "reflect tank note=before (Unit, A)");
  expect(b, "reflect tank note=after (Unit, A, HLAbestEffort)");
  assert_ok(plenum_query_attribute_transport(b, tank, member_named("note")));
  expect(b, "attribute_transport tank note (Unit, HLAbestEffort)");

  assert_status(plenum_change_attribute_transport(a, tank, ATTRIBUTES("note"), NO_SUCH_HANDLE),
                PLENUM_INVALID_TRANSPORTATION_TYPE);
  assert_status(plenum_change_attribute_transport(b, tank, ATTRIBUTES("note"), PLENUM_RELIABLE),
                PLENUM_ATTRIBUTE_NOT_OWNED);
  assert_status(plenum_query_attribute_transport(b, tank, NO_SUCH_HANDLE),
                PLENUM_ATTRIBUTE_NOT_DEFINED);
  assert_status(plenum_query_attribute_transport(b, NO_SUCH_HANDLE, member_named("note")),
                PLENUM_OBJECT_INSTANCE_NOT_KNOWN);

  assert_ok(plenum_divest(a, tank, ATTRIBUTES("note"), PLENUM_NO_TAG));
  assert_ok(plenum_acquire(a, tank, ATTRIBUTES("note"), PLENUM_NO_TAG));
  expect(a, "ownership_acquired tank note");
  update(a, tank, "note=anew");
  expect(b, "reflect tank note=anew (Unit, A)");
  assert_ok(plenum_query_attribute_transport(b, tank, member_named("note")));
  expect(b, "attribute_transport tank note (Unit)");
}

TEST(an_interactions_transport_changes_for_one_sender) {
  open_arena();
  plenum_rti *a = join_as_sender("A"), *b = join_as_receiver("B");
  plenum_interaction_class talk = interaction_named("Chat");
  assert_ok(plenum_change_interaction_transport(a, talk, PLENUM_BEST_EFFORT));
  assert_status(plenum_change_interaction_transport(a, talk, PLENUM_RELIABLE),
                PLENUM_INTERACTION_CLASS_ALREADY_BEING_CHANGED);
  expect(a, "interaction_transport_changed Chat (HLAbestEffort)");
  chat(a, "hello");
  expect(b, "receive Chat word=hello (A, HLAbestEffort)");
  assert_ok(plenum_query_interaction_transport(b, own_handle(a), talk));
  expect(b, "interaction_transport Chat (A, HLAbestEffort)");
  assert_ok(plenum_query_interaction_transport(a, own_handle(b), talk));
  expect(a, "interaction_transport Chat (B)");

  assert_status(plenum_change_interaction_transport(a, talk, NO_SUCH_HANDLE),
                PLENUM_INVALID_TRANSPORTATION_TYPE);
  assert_status(plenum_change_interaction_transport(b, talk, PLENUM_RELIABLE),
                PLENUM_INTERACTION_CLASS_NOT_PUBLISHED);
  assert_status(plenum_query_interaction_transport(b, own_handle(a), NO_SUCH_HANDLE),
                PLENUM_INTERACTION_CLASS_NOT_DEFINED);
}
