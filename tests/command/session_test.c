/* Commands against a server inside this process. */
#include "base/text.h"
#include "command/command.h"
#include "support/suite.h"

struct federate {
  struct command_session *session;
  struct buffer heard; /* every callback so far, a line each */
};

static struct federate a, b;

static void on_callback(void *context, const plenum_event *event, json_t *callback) {
  (void)event;
  struct federate *federate = context;
  command_put_callback(&federate->heard, callback);
  buffer_append_byte(&federate->heard, '\n');
}

/* Returns the result as text, or the status and the message. It lasts until the next call. */
static const char *say(struct federate *federate, const char *line) {
  static struct buffer text;
  text.size = 0;
  json_t *reply = command_run_line(federate->session, bytes_of_text(line));
  if (json_object_get(reply, "result"))
    command_put_result(&text, json_object_get(reply, "result"));
  if (!json_is_true(json_object_get(reply, "ok")))
    buffer_print(&text, "%s: %s", json_text_at(reply, "status"), json_text_at(reply, "message"));
  json_decref(reply);
  return buffer_text(&text);
}

#define gives(federate, line, expected) ck_assert_str_eq(say(&(federate), line), expected)
#define does(federate, line) gives(federate, line, "")
#define fails(federate, line, part) assert_contains(say(&(federate), line), part)

/* Waits for a callback of the kind that `expected` starts with, and checks that it was that. */
static void hears(struct federate *federate, const char *expected) {
  char *line = format_text("wait %.*s", (int)strcspn(expected, " "), expected);
  char *whole = format_text("%s\n", expected);
  does(*federate, line);
  assert_contains(buffer_text(&federate->heard), whole);
  free(whole);
  free(line);
}

static void start(struct federate *federate) {
  federate->session = command_session_new((struct command_host){
      .server = "embedded:", .context = federate, .on_callback = on_callback});
  does(*federate, "connect");
}

/* A has registered `one`, and B has discovered it. Both publish all attributes. */
static void set_up(void) {
  start(&a);
  start(&b);
  char *create = format_text("create F \"%s\"", source_path("fom/Airspace.xml"));
  does(a, create);
  free(create);
  gives(a, "join F A", "A");
  gives(b, "join F B", "B");
  does(a, "publish Aircraft");
  does(b, "publish Aircraft");
  does(b, "subscribe Aircraft");
  does(a, "reserve one");
  hears(&a, "name_reserved one");
  gives(a, "register Aircraft one", "one");
  hears(&b, "discover one class=Aircraft federate=A");
}

static void tear_down(void) {
  command_session_free(a.session);
  command_session_free(b.session);
  buffer_free(&a.heard);
  buffer_free(&b.heard);
}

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
      {"unsubscribe_", "[\"unsubscribe_class \",\"unsubscribe_interaction \"]"},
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
