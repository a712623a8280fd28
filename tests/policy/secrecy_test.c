/* What a role may not hear does not leave the focus, by any way round. */
#include "base/text.h"
#include "policy/scene.h"

#define WHITE                                                                                      \
  "[role White]\nusers = white\nfederations = *\nmay = join save restore watch\n"                  \
  "publish = *\nsubscribe = *\n"
#define BLUE "[role Blue]\nusers = blue\nfederations = staged\nmay = join watch restore\n"

static struct connection *white;
static plenum_object car;

static void set_scene(const char *policy) {
  begin_scene();
  enforce(policy);
  white = join_as_user("white");
  assert_ok(federate_publish(white->federate, stage.vehicle,
                             (plenum_attribute[]){stage.position, stage.speed}, 2));
  assert_ok(federate_publish_interaction(white->federate, stage.signal));
  assert_ok(federate_reserve_name(white->federate, "hidden car"));
  car = register_vehicle(&stage, white, "hidden car");
  network_settle(stage.network);
}

static bool has_been_sent(struct connection *caller, const char *text) {
  network_settle(stage.network);
  struct buffer sent = {0};
  queue_copy_waiting(&caller->outbox, &sent);
  bool is_there = sent.size && memmem(sent.data, sent.size, text, strlen(text));
  buffer_free(&sent);
  return is_there;
}

static char *roster_for(const char *identity) {
  json_t *roster = NULL;
  assert_ok(focus_describe(stage.network->focus, &(struct principal){identity, NULL}, FEDERATION,
                           &roster));
  char *text = json_dumps(roster, JSON_COMPACT);
  json_decref(roster);
  return text;
}

TEST(an_update_is_cut_to_the_attributes_of_the_role) {
  set_scene(WHITE BLUE "subscribe = Vehicle:position");
  struct connection *blue = call_as("blue", ADMIT_MEMBER, FEDERATION);
  assert_ok(declare_raw(blue, SUBSCRIBING, "Vehicle", "position"));
  assert_fails(declare_raw(blue, SUBSCRIBING, "Vehicle", "speed"), PLENUM_UNAUTHORIZED,
               "no role lets \"blue\" subscribe to HLAobjectRoot.Vehicle:speed in federation "
               "\"staged\"");
  plenum_value values[] = {{stage.position, bytes_of_text("public")},
                           {stage.speed, bytes_of_text("secret")}};
  assert_ok(federate_update(white->federate, car, values, 2, PLENUM_NO_TAG));
  ck_assert(has_been_sent(blue, "public"));
  ck_assert(!has_been_sent(blue, "secret"));
  end_scene();
}

TEST(a_guessed_handle_does_not_give_away_an_objects_name) {
  set_scene(WHITE BLUE);
  struct connection *blue = call_as("blue", ADMIT_MEMBER, FEDERATION);
  static const enum message_type types[] = {MESSAGE_UPDATE,        MESSAGE_DELETE,
                                            MESSAGE_FLOOR_RELEASE, MESSAGE_FLOOR_QUERY,
                                            MESSAGE_SOLICIT,       MESSAGE_QUERY_TRANSPORT};
  for (size_t i = 0; i < COUNT_OF(types); i++) {
    assert_status(send_raw(blue, (struct message){types[i], .object = car,
                                                  .handles = one_handle(stage.position)}),
                  PLENUM_UNAUTHORIZED);
    ck_assert_ptr_null(strstr(plenum_last_error(), "hidden"));
  }
  end_scene();
}

TEST(the_roster_and_the_list_show_only_what_the_role_has_a_part_in) {
  set_scene(WHITE BLUE "subscribe = Vehicle:position");
  char *whole = roster_for("white"), *part = roster_for("blue");
  assert_contains(whole, "\"speed\"");
  assert_contains(whole, "Signal");
  assert_contains(part, "\"identity\":\"white\"");
  assert_contains(part, "\"position\"");
  ck_assert(!strstr(part, "speed") && !strstr(part, "Signal"));
  free(whole);
  free(part);

  focus_set_policy(stage.network->focus, NULL);
  assert_ok(create_base_federation(stage.network, "covert"));
  enforce(WHITE BLUE);
  struct connection *visitor = call_as("blue", ADMIT_VISITOR, NULL);
  message_write(&visitor->to_focus, &(struct message){.type = MESSAGE_LIST});
  ck_assert(has_been_sent(visitor, FEDERATION));
  ck_assert(!has_been_sent(visitor, "covert"));
  end_scene();
}

TEST(a_refusal_does_not_say_whether_a_federation_exists) {
  set_scene(WHITE);
  for (int exists = 0; exists <= 1; exists++)
    assert_status(connection_dial(connection_new(stage.network),
                                  (struct invitation){ADMIT_JOINER, exists ? FEDERATION : "none",
                                                      .identity = "blue", .is_refusable = true}),
                  PLENUM_UNAUTHORIZED);
  end_scene();
}

TEST(a_class_added_under_an_allowed_name_is_not_allowed) {
  set_scene(WHITE BLUE "publish = Aircraft");
  assert_status(
      declare_raw(call_as("blue", ADMIT_MEMBER, FEDERATION), PUBLISHING, "Aircraft", "position"),
      PLENUM_UNAUTHORIZED);
  end_scene();
}

TEST(a_new_policy_turns_out_only_those_who_exceed_it) {
  set_scene(WHITE BLUE "subscribe = Vehicle");
  struct connection *modest = call_as("blue", ADMIT_MEMBER, FEDERATION),
                    *greedy = call_as("blue", ADMIT_MEMBER, FEDERATION);
  assert_ok(declare_raw(modest, SUBSCRIBING, "Vehicle", "position"));
  assert_ok(declare_raw(greedy, SUBSCRIBING, "Vehicle", "speed"));
  uint64_t version = focus_roster_version(stage.network->focus, FEDERATION);
  enforce(WHITE BLUE "subscribe = Vehicle:position");
  ck_assert_ptr_null(guest_fault(modest->guest));
  assert_contains(guest_fault(greedy->guest), "the policy has changed: no role lets \"blue\" sub");
  ck_assert(!guest_is_member(greedy->guest));
  ck_assert_uint_ne(focus_roster_version(stage.network->focus, FEDERATION), version);
  ck_assert_str_eq(take_audit(), "blue subscribe\n");
  enforce(WHITE);
  assert_contains(guest_fault(modest->guest), "no role lets \"blue\" join");
  end_scene();
}

TEST(a_former_listener_hears_of_a_deletion_only_while_it_could_listen, .rows = 2) {
  set_scene(WHITE BLUE "subscribe = Vehicle");
  struct connection *blue = call_as("blue", ADMIT_MEMBER, FEDERATION);
  assert_ok(declare_raw(blue, SUBSCRIBING, "Vehicle", "position"));
  assert_ok(send_raw(blue, (struct message){MESSAGE_DECLARE_CLASS, .class = stage.vehicle}));
  if (_i)
    enforce(WHITE BLUE);
  assert_ok(federate_delete(white->federate, car, bytes_of_text("last words")));
  ck_assert_int_eq(has_been_sent(blue, "last words"), !_i);
  end_scene();
}

TEST(nobody_is_restored_into_the_place_of_one_who_heard_more) {
  set_scene(WHITE BLUE);
  assert_ok(federate_request_save(white->federate, "label", NULL));
  expect_event(white, PLENUM_EVENT_NAME_RESERVED);
  expect_event(white, PLENUM_EVENT_SAVE_INITIATED);
  assert_ok(federate_begin_save(white->federate));
  assert_ok(federate_finish_save(white->federate, true));
  expect_event(white, PLENUM_EVENT_SAVED);
  connection_hang_up(white);

  struct connection *blue = join_as_user("blue");
  assert_ok(federate_request_restore(blue->federate, "label"));
  assert_contains(expect_event(blue, PLENUM_EVENT_RESTORE_REFUSED).explanation,
                  "no role lets \"blue\" publish");
  end_scene();
}
