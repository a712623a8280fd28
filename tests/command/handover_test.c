#include "command/federates.h"

#define PRIVILEGE "HLAprivilegeToDeleteObject"
#define EVERYTHING PRIVILEGE " Altitude Callsign Position"

/* A also has `two`, which B does not know. */
static void set_up_two(void) {
  set_up();
  does(b, "unsubscribe_class Aircraft");
  gives(b, "find_federate A", "1"); /* a round trip */
  does(a, "reserve two");
  hears(&a, "name_reserved two");
  gives(a, "register Aircraft two", "two");
  gives(a, "find_federate A", "1");
  fails(b, "owns two Altitude", "ObjectInstanceNotKnown");
}

static void completes(struct federate *federate, const char *line, const char *expected) {
  size_t start = 0;
  json_t *words = command_complete(federate->session, line, &start);
  struct buffer text = {0};
  buffer_print(&text, "%.*s", (int)start, line);
  command_put_result(&text, words);
  ck_assert_str_eq(buffer_text(&text), expected);
  buffer_free(&text);
  json_decref(words);
}

TEST(an_unknown_object_is_shown_in_the_offer_and_then_goes_by_its_name) {
  set_up_two();
  gives(a, "hand_over two to=B Altitude=3 tag=hi timeout=never", "1");
  hears(&b, "handover_offered 1 [two class=Aircraft " PRIVILEGE
            " Callsign Position Altitude=3] federate=A tag=hi");
  completes(&b, "accept ", "accept 1 \nnext ");
  completes(&b, "update t", "update ");
  does(a, "update two Altitude=4");
  does(b, "accept_handover 1");
  hears(&b, "handover_ended 1 outcome=accepted is_receiver=true [two class=Aircraft " PRIVILEGE
            " Callsign Position Altitude=4] federate=A tag=hi");
  hears(&a, "handover_ended 1 outcome=accepted is_receiver=false [two class=Aircraft " EVERYTHING
            "] federate=B tag=hi");
  does(b, "update two Altitude=5");
  completes(&b, "hand_over t", "hand_over two ");
  completes(&b, "hand_over two Al", "hand_over two Altitude=");
  completes(&b, "hand_over two ti", "hand_over two timeout=");
  completes(&b, "hand_over two to=", "hand_over two to=A ");
  completes(&b, "hand_over two attributes=C", "hand_over two attributes=Callsign ");
  tear_down();
}

TEST(each_lot_has_the_shared_values_and_attributes_and_its_own) {
  set_up_two();
  gives(a,
        "hand_over one {\"object\":\"two\", \"attributes\":[\"Callsign\"], "
        "\"values\":{\"Altitude\":2, \"Callsign\":\"c\"}} attributes=Altitude Altitude=1",
        "1");
  hears(&b, "handover_offered 1 [one class=Aircraft Altitude=1] "
            "[two class=Aircraft Altitude=2 Callsign=\"c\"] federate=A");
  does(b, "accept next");
  does(a, "wait handover_ended");
  gives(a, "owns one Altitude", "false");
  gives(a, "owns one Callsign", "true");
  tear_down();
}

TEST(next_is_the_oldest_that_is_still_open) {
  set_up_two();
  fails(b, "accept next", "no offer or request awaits an answer");
  gives(a, "hand_over one attributes=Altitude", "1");
  gives(a, "hand_over one attributes=Callsign", "2");
  gives(a, "hand_over two", "3");
  does(a, "cancel_handover 1");
  does(b, "wait handover_ended");
  assert_contains(buffer_text(&b.heard), "handover_ended 1 outcome=cancelled is_receiver=true");
  does(b, "decline next tag=full");
  does(b, "accept next");
  for (int i = 0; i < 3; i++)
    does(a, "wait handover_ended");
  assert_contains(buffer_text(&a.heard), "2 outcome=declined is_receiver=false [one class=Aircraft "
                                         "Callsign] federate=B tag=full");
  assert_contains(buffer_text(&a.heard), "3 outcome=accepted");
  tear_down();
}

TEST(an_offer_times_out_or_names_what_is_not_published) {
  set_up();
  gives(a, "hand_over one to=B timeout=0.01", "1");
  does(b, "wait handover_ended");
  assert_contains(buffer_text(&b.heard), "1 outcome=timed_out");
  does(a, "wait handover_ended");
  does(b, "unpublish Aircraft Callsign");
  gives(b, "find_federate A", "1");
  gives(a, "hand_over one to=B", "2");
  does(b, "wait handover_ended");
  assert_contains(buffer_text(&b.heard), "2 outcome=receiver_unable is_receiver=true Callsign "
                                         "federate=A explanation=");
  tear_down();
}

TEST(an_unknown_object_is_requested_by_handle_or_by_a_name_from_an_offer) {
  set_up_two();
  fails(b, "request_handover two", "subscribe to its class, or give its handle");
  char *request = format_text("request_handover %s one tag=please", say(&a, "find_object two"));
  gives(b, request, "1");
  free(request);
  hears(&a, "handover_requested 1 [two class=Aircraft " EVERYTHING
            "] [one class=Aircraft " EVERYTHING "] federate=B tag=please");
  does(a, "decline 1");
  gives(a, "hand_over two", "2");
  does(b, "wait handover_offered");
  fails(b, "grant next", "handover 2 is not a request");
  does(b, "decline next");
  gives(b, "request_handover two", "3");
  does(a, "wait handover_requested");
  does(a, "grant next Altitude=7 tag=here");
  does(b, "wait handover_ended");
  does(b, "wait handover_ended");
  hears(&b, "handover_ended 3 outcome=accepted is_receiver=true [two class=Aircraft " PRIVILEGE
            " Callsign Position Altitude=7] federate=A tag=here");
  tear_down();
}

TEST(an_offer_and_a_grant_take_a_time) {
  set_up_two();
  does(a, "enable_regulation 1");
  does(a, "wait regulation_enabled");
  gives(a, "hand_over_at 2.5 two to=B attributes=Altitude", "1");
  hears(&b, "handover_offered 1 [two class=Aircraft Altitude] federate=A time=2.5");
  gives(b, "request_handover one", "2");
  does(a, "wait handover_requested");
  does(a, "grant_handover_at 4 2 one attributes=Altitude Altitude=1");
  hears(&b, "handover_ended 2 outcome=accepted is_receiver=true [one class=Aircraft Altitude=1] "
            "federate=A time=4.0");
  tear_down();
}

TEST(a_malformed_handover_is_refused_with_its_cause) {
  static const char *const rows[][2] = {
      {"hand_over to=B", "missing the argument \"lots\""},
      {"hand_over []", "a handover needs an object"},
      {"hand_over nobody", "knows no object named \"nobody\""},
      {"hand_over [1]", "wrong \"lots\": expected text"},
      {"hand_over {}", "expected an \"object\" in each lot"},
      {"hand_over {\"object\":\"one\",\"value\":1}", "and no \"value\""},
      {"hand_over {\"object\":\"one\",\"values\":1}", "expected names, each with a value"},
      {"hand_over one too=B", "too"},
      {"hand_over one to=Nobody", "Nobody"},
      {"hand_over one Altitude=high", "CouldNotEncode: Altitude"},
      {"hand_over one attributes=Callsign Altitude=1", "has a value, but is not handed over"},
      {"hand_over one timeout=0", "seconds above 0, or `never`"},
      {"hand_over one timeout=soon", "seconds above 0, or `never`"},
      {"accept 0", "the number of a handover, or `next`"},
      {"accept 1.5", "the number of a handover, or `next`"},
      {"grant 9 Altitude=1", "handover 9 is not a request"},
  };
  set_up();
  for (size_t i = 0; i < COUNT_OF(rows); i++)
    fails(a, rows[i][0], rows[i][1]);
  tear_down();
}
