/* Commands against a server inside this process. */
#include "command/federates.h"

TEST(values_travel_through_the_datatypes_of_the_fom) {
  set_up();
  does(a, "update one Altitude=0.1 Callsign=Ørn Position={\"Latitude\":1, \"Longitude\":2} tag=hi");
  hears(&b, "reflect one Altitude=0.1 Callsign=\"Ørn\" Position={\"Latitude\":1,\"Longitude\":2} "
            "federate=A tag=hi");
  does(a, "update one Altitude=hex:01 Callsign=747 tag=hex:00ff");
  hears(&b, "reflect one Altitude=hex:01 Callsign=\"747\" federate=A tag=hex:00ff");
  fails(a, "update one Altitude=high", "CouldNotEncode: Altitude: ");
  gives(a, "encode Metres 1", "hex:3ff0000000000000");
  gives(a, "decode Urgency hex:00000001", "Mayday");
  tear_down();
}

TEST(object_commands_reach_their_services) {
  set_up();
  does(b, "request_update one tag=now");
  hears(&a, "provide_update one Altitude Callsign Position tag=now");
  does(b, "request_class_update Aircraft Callsign");
  hears(&a, "provide_update one Callsign");
  does(b, "local_delete one");
  hears(&b, "discover one class=Aircraft federate=A");
  does(a, "reserve_names x y");
  hears(&a, "names_reserved x y");
  does(a, "release_name x");
  fails(a, "release_names x y", "ObjectInstanceNameNotReserved");
  does(b, "unsubscribe Aircraft Altitude");
  does(a, "update one Altitude=1 Callsign=c");
  hears(&b, "reflect one Callsign=\"c\" federate=A");
  does(a, "unpublish Aircraft Altitude");
  fails(a, "update one Altitude=1", "AttributeNotOwned");
  does(a, "delete one tag=bye");
  hears(&b, "remove one federate=A tag=bye");
  does(b, "unsubscribe_class Aircraft");
  does(a, "unpublish_class Aircraft");
  fails(a, "register Aircraft", "ObjectClassNotPublished");
  tear_down();
}

TEST(interaction_commands_reach_their_services) {
  set_up();
  does(a, "publish_interaction RadioCall");
  does(b, "subscribe_interaction RadioCall passive=true");
  does(a, "send RadioCall Message=\"Engine out\" Urgency=Mayday");
  hears(&b, "receive RadioCall Message=\"Engine out\" Urgency=\"Mayday\" federate=A");
  does(b, "unsubscribe_interaction RadioCall");
  does(a, "unpublish_interaction RadioCall");
  fails(a, "send RadioCall", "InteractionClassNotPublished");
  tear_down();
}

TEST(ownership_commands_reach_their_services) {
  set_up();
  does(b, "acquire one Altitude Callsign Position tag=please");
  hears(&a, "release_requested one Altitude Callsign Position tag=please");
  does(a, "deny_release one Callsign");
  hears(&b, "ownership_unavailable one Callsign");
  does(b, "cancel_acquisition one Position");
  hears(&b, "acquisition_cancelled one Position");
  gives(a, "divest_if_wanted one Altitude Callsign", "Altitude");
  hears(&b, "ownership_acquired one Altitude");
  gives(b, "owns one Altitude", "true");
  does(a, "offer one Callsign Position");
  hears(&b, "ownership_offered one Callsign Position");
  does(a, "cancel_offer one Position");
  does(b, "acquire_if_available one Callsign");
  hears(&a, "offer_taken one Callsign");
  does(a, "confirm_offer one Callsign");
  hears(&b, "ownership_acquired one Callsign");
  does(a, "divest one Position");
  does(a, "query_ownership one");
  hears(&a, "owned_by_federate one Altitude Callsign federate=B");
  hears(&a, "not_owned one Position");
  tear_down();
}

TEST(federation_commands_reach_their_services) {
  set_up();
  does(a, "register_sync_point go A B tag=t");
  hears(&b, "sync_point_announced go tag=t");
  hears(&a, "sync_point_announced go tag=t");
  does(a, "achieve_sync_point go");
  does(b, "achieve_sync_point go failed=true");
  hears(&a, "synchronized go federates=[\"B\"]");
  does(a, "list");
  hears(&a, "federations_listed federations=[{\"name\":\"F\",\"time_implementation\":"
            "\"HLAfloat64Time\"}]");
  assert_contains(say(&a, "describe F"), "\"holder\":\"A\"");
  does(a, "set_resign_directive delete_objects");
  gives(a, "get_resign_directive", "delete_objects");
  fails(a, "resign no_action", "FederateOwnsAttributes");
  does(a, "resign");
  hears(&b, "remove one federate=A");
  does(b, "resign");
  does(a, "destroy F");
  does(a, "disconnect");
  fails(a, "list", "NotConnected");
  tear_down();
}

TEST(look_ups_go_from_name_to_handle_and_back) {
  static const char *const rows[][3] = {
      {"self", "federate_name", "A"},
      {"find_federate B", "federate_name", "B"},
      {"find_object_class Aircraft", "object_class_name", "HLAobjectRoot.Aircraft"},
      {"find_object one", "object_name", "one"},
      {"find_attribute Aircraft Callsign", "attribute_name Aircraft", "Callsign"},
      {"find_interaction_class RadioCall", "interaction_class_name",
       "HLAinteractionRoot.RadioCall"},
      {"find_parameter RadioCall Urgency", "parameter_name RadioCall", "Urgency"},
      {"find_order TimeStamp", "order_name", "TimeStamp"},
      {"find_transport HLAbestEffort", "transport_name", "HLAbestEffort"},
      {"find_dimension HLAserviceGroup", "dimension_name", "HLAserviceGroup"},
  };
  set_up();
  for (size_t i = 0; i < COUNT_OF(rows); i++) {
    char *back = format_text("%s %s", rows[i][1], say(&a, rows[i][0]));
    gives(a, back, rows[i][2]);
    free(back);
  }
  fails(a, "object_class_name 4294967297", "InvalidObjectClassHandle");
  gives(a, "known_class one", "HLAobjectRoot.Aircraft");
  gives(a, "parameters RadioCall", "Message\nUrgency");
  gives(a, "attributes Aircraft", COMMAND_PRIVILEGE "\nAltitude\nCallsign\nPosition");
  gives(a, "attribute_datatype Aircraft Altitude", "Metres");
  gives(a, "parameter_datatype RadioCall Message", "HLAunicodeString");
  assert_contains(say(&a, "object_classes"), "\nHLAobjectRoot.Aircraft");
  assert_contains(say(&a, "interaction_classes"), "\nHLAinteractionRoot.RadioCall");
  tear_down();
}

TEST(wait_takes_each_callback_once_even_if_it_came_earlier) {
  set_up();
  does(a, "update one Altitude=1");
  does(a, "delete one");
  does(b, "disable_callbacks");
  fails(b, "wait reflect 0.05", "no `reflect` came within 0.05 s");
  does(b, "enable_callbacks");
  does(b, "wait remove");
  does(b, "evoke 0");
  does(b, "wait reflect 0");
  fails(b, "wait reflect 0", "no `reflect` came");
  tear_down();
}

TEST(wrong_argument_is_named) {
  set_up();
  fails(a, "update one", "missing the argument \"values\". Usage: update OBJECT NAME=VALUE...");
  fails(a, "delete one colour=red", "no argument \"colour\"");
  fails(a, "subscribe Aircraft passive=1", "\"passive\": expected true or false");
  fails(a, "delete one tag=hex:f", "\"tag\": expected text, or pairs of hex digits");
  fails(a, "wait nothing", "\"callback\": expected the name of a callback");
  fails(a, "{\"command\":\"delete\",\"object\":7}", "\"object\": expected text");
  fails(a, "delete \"one\\u0000more\"", "\"object\": expected text");
  fails(a, "{\"object\":\"one\"}", "needs a \"command\"");
  fails(a, "update one Speed=1", "Speed");
  tear_down();
}

TEST(completion_knows_commands_classes_objects_and_attributes) {
  static const char *const rows[][2] = {
      {"unpublish_", "[\"unpublish_class \",\"unpublish_interaction \"]"},
      {"create_region near Ea", "[\"East=\"]"},
      {"commit ", "[\"far \"]"},
      {"set_switch au", "[\"auto_provide \"]"},
      {"change_interaction_order RadioCall T", "[\"TimeStamp \"]"},
      {"change_interaction_transport RadioCall HLAb", "[\"HLAbestEffort \"]"},
      {"publish Air", "[\"Aircraft \"]"},
      {"send Ra", "[\"RadioCall \"]"},
      {"send RadioCall Message=\"a b\" U", "[\"Urgency=\"]"},
      {"acquire ", "[\"one \"]"},
      {"acquire one Altitude C", "[\"Callsign \"]"},
      {"wait disc", "[\"discover \"]"},
      {"acquire nobody A", "[]"},
      {"nonsense a", "[]"},
  };
  set_up();
  does(b, "create_region far East=999");
  for (size_t i = 0; i < COUNT_OF(rows); i++) {
    size_t start = 0;
    json_t *words = command_complete(b.session, rows[i][0], &start);
    struct buffer text = {0};
    command_put_json(&text, words);
    ck_assert_str_eq(buffer_text(&text), rows[i][1]);
    ck_assert_ptr_null(strchr(rows[i][0] + start, ' '));
    buffer_free(&text);
    json_decref(words);
  }
  tear_down();
}

static void keep_time(struct federate *federate) {
  does(*federate, "enable_regulation 1");
  hears(federate, "regulation_enabled time=0.0");
  does(*federate, "enable_constraint");
  hears(federate, "constraint_enabled time=0.0");
}

TEST(time_commands_reach_their_services) {
  set_up();
  gives(a, "get_time_type", "HLAfloat64Time");
  gives(a, "query_galt", "null");
  keep_time(&a);
  keep_time(&b);
  gives(a, "update_at one 2.5 Altitude=1", "1:1");
  gives(a, "update_at one 3 Altitude=2", "1:2");
  gives(a, "delete_at one 9", "1:3");
  does(a, "retract 1:3");
  fails(a, "retract 3", "such as 1:7");
  fails(a, "advance soon", "\"time\": expected a number");
  does(a, "modify_lookahead 2");
  gives(a, "query_lookahead", "2.0");
  does(b, "flush_queue 10");
  hears(&b, "reflect one Altitude=1 federate=A time=2.5 received_order=TimeStamp retraction=1:1");
  hears(&b, "time_granted time=2.0");
  gives(b, "query_time", "2.0");
  does(a, "retract 1:2");
  hears(&b, "retraction_requested retraction=1:2");
  does(b, "disable_constraint");
  gives(a, "update_at one 4 Altitude=3", "1:4");
  does(b, "wait reflect");
  hears(&b, "reflect one Altitude=3 federate=A time=4.0 sent_order=TimeStamp "
            "received_order=Receive retraction=1:4");
  does(a, "change_attribute_order one Receive Altitude");
  does(a, "update_at one 5 Altitude=4");
  hears(&b, "reflect one Altitude=4 federate=A time=5.0");
  tear_down();
}

TEST(integer_time_takes_no_fraction) {
  start(&a);
  char *create = format_text("create F \"%s\" time_implementation=HLAinteger64Time",
                             source_path("fom/Airspace.xml"));
  does(a, create);
  free(create);
  gives(a, "join F A", "A");
  fails(a, "advance 1.5", "expected a whole number");
  fails(a, "advance 1e30", "expected a whole number");
  fails(a, "advance -1", "InvalidLogicalTime");
  does(a, "advance 2e3");
  hears(&a, "time_granted time=2000");
  does(a, "next_message 9007199254740993");
  hears(&a, "time_granted time=9007199254740993");
  tear_down();
}

TEST(regions_go_by_name_and_show_their_ranges) {
  set_up();
  does(a, "create_region here East=10..20 North=5");
  gives(a, "get_range here North", "5..6");
  gives(a, "region_dimensions here", "East\nNorth");
  gives(a, "attribute_dimensions Aircraft Altitude", "East\nNorth");
  gives(a, "dimension_upper_bound East", "1000");
  fails(a, "create_region here East=1", "already");
  fails(a, "create_region far East=1..2000", "InvalidRangeBound");
  fails(a, "create_region far East=-1", "a range such as 10..20");
  fails(a, "commit far", "there is no region \"far\"");
  does(b, "create_region near East=0..10");
  does(b, "set_switch convey_regions true");
  does(b, "subscribe_interaction_with_regions RadioCall near");
  does(a, "publish_interaction RadioCall");
  does(a, "send_with_regions RadioCall here Message=unheard");
  does(a, "set_range here East=9..20");
  does(a, "commit here");
  does(a, "send_with_regions RadioCall here Message=heard");
  hears(&b, "receive RadioCall Message=\"heard\" regions=[{\"East\":\"9..20\",\"North\":\"5..6\"}] "
            "federate=A");
  does(a, "associate_regions one here");
  fails(a, "delete_region here", "RegionInUse");
  does(b, "request_update_with_regions Aircraft near");
  hears(&a, "provide_update one Altitude Position");
  does(a, "unassociate_regions one here");
  does(a, "delete_region here");
  fails(a, "get_range here East", "there is no region \"here\"");
  does(a, "create_region here East=1");
  tear_down();
}

TEST(setting_commands_reach_their_services) {
  set_up();
  gives(a, "get_switch class_relevance_advisory", "false");
  does(a, "set_switch class_relevance_advisory true");
  hears(&a, "objects_wanted class=Aircraft");
  fails(a, "get_switch light", "`help set_switch` lists them");
  assert_contains(say(&a, "help set_switch"), "  auto_provide\n");
  does(b, "query_attribute_transport one Altitude");
  hears(&b, "attribute_transport one Altitude transport=HLAreliable");
  does(a, "change_attribute_transport one HLAbestEffort Altitude");
  hears(&a, "attribute_transport_changed one Altitude transport=HLAbestEffort");
  gives(a, "update_rate RadarSweep", "0.25");
  gives(b, "attribute_update_rate one Altitude", "0.0");
  gives(a, "normalize_service_group time_management", "4");
  tear_down();
}

TEST(save_commands_reach_their_services) {
  set_up();
  does(a, "request_save noon");
  hears(&a, "save_initiated noon");
  hears(&b, "save_initiated noon");
  does(b, "abort_save");
  does(a, "wait not_saved");
  does(b, "wait not_saved");
  assert_contains(buffer_text(&a.heard), "not_saved reason=aborted");
  does(a, "request_restore never");
  does(a, "wait restore_refused");
  fails(a, "abort_restore", "RestoreNotInProgress");
  does(a, "query_restore_status");
  hears(
      &a,
      "restore_status "
      "progress=[{\"federate\":\"A\",\"stage\":\"idle\"},{\"federate\":\"B\",\"stage\":\"idle\"}]");
  keep_time(&a);
  does(a, "request_save_at dusk 5");
  does(a, "advance 6");
  hears(&a, "save_initiated dusk time=5.0");
  tear_down();
}

TEST(objects_are_registered_and_heard_within_regions) {
  set_up();
  does(b, "unsubscribe_class Aircraft");
  does(b, "create_region near East=0..10");
  does(b, "subscribe_with_regions Aircraft near rate=RadarSweep");
  does(a, "set_switch attribute_relevance_advisory true");
  does(a, "create_region here East=5");
  does(a, "reserve two");
  hears(&a, "name_reserved two");
  gives(a, "register_with_regions Aircraft here attributes=Altitude name=two", "two");
  hears(&b, "discover two class=Aircraft federate=A");
  gives(b, "attribute_update_rate two Altitude", "0.25");
  hears(&a, "updates_wanted one Altitude Position update_rate=RadarSweep");
  fails(b, "subscribe_with_regions Aircraft near attributes=Callsign", "InvalidRegionContext");
  does(b, "unsubscribe_with_regions Aircraft near");
  does(b, "delete_region near");
  tear_down();
}
