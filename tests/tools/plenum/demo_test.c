#include "run.h"

TEST(demo_shows_the_reference_picture_and_each_handover) {
  const char *story = output_of("demo");
  assert_contains(story, "class Aircraft: speaker A; listener B; 1 object\n");
  assert_contains(story, "Altitude: speaker A; listener B; floor myAircraft held by A\n");
  assert_contains(story, "Callsign: speaker A; floor myAircraft held by A\n");
  assert_contains(story, "B ← reflect myAircraft Altitude=1000 federate=A\n");
  assert_contains(story, "A, C ← ownership_offered myAircraft Altitude\n");
  assert_contains(story, "A ✗ AttributeNotOwned: ");
  assert_contains(story, "C ← ownership_acquired myAircraft HLAprivilegeToDeleteObject\n");
  assert_contains(story, "callbacks were right");
  ck_assert_ptr_null(strchr(story, '\033'));
}

static void assert_verdict_is_good(const char *output) {
  json_t *verdict = last_json_line(output);
  ck_assert(json_is_true(json_object_get(verdict, "ok")));
  ck_assert_int_eq(json_integer_value(json_object_get(verdict, "callbacks_checked")), 20);
}

TEST(demo_on_a_shared_server_leaves_nothing_behind) {
  struct process *plenumd = start_airspace();
  const char *output = output_of("demo", "floors", "--json", "--server", plenumd->uri);
  assert_contains(output, plenumd->uri);
  assert_verdict_is_good(output);
  ck_assert_str_eq(output_of("list"), "F\n");
  stop_plenumd(plenumd);
}

TEST(demo_that_fails_says_so_and_cleans_up) {
  struct process *plenumd = start_plenumd("[limits]\nfederates = 2\n");
  struct process *demo = run_plenum(WORDS("demo", "--json", "--server", plenumd->uri), NULL, 1);
  ck_assert(json_is_false(json_object_get(last_json_line(process_output(demo)), "ok")));
  assert_contains(process_log(demo), "LimitExceeded");
  ck_assert_str_eq(output_of("list", "--server", plenumd->uri), "");
  stop_plenumd(plenumd);
}

TEST(demo_copes_with_one_attribute_of_an_undefined_datatype) {
  const char *module = scratch_module(
      "m.xml", "<objectClass><name>Bare</name></objectClass><objectClass><name>X</name><attribute>"
               "<name>a</name><dataType>Furlongs</dataType></attribute></objectClass>");
  assert_contains(output_of("demo", "--fom", module), "reflect myX a=hex:00000001");
  assert_contains(errors_of(1, "demo", "--fom", module, "--class", "Bare"),
                  "Bare has no attribute");
  assert_contains(errors_of(1, "demo", "--fom", module, "--class", "Y"), "NameNotFound");
  assert_contains(errors_of(1, "demo", "--class", "HLAfederation"), "management class");
}

TEST(demo_plays_with_real_foms, .rows = FOM_SET_COUNT, .skip_if = shared_is_absent) {
  const struct fom_set *set = fom_set(_i);
  const char *arguments[2 + 2 * COUNT_OF(set->paths)] = {"demo", "--json"};
  for (size_t i = 0; set->paths[i]; i++) {
    arguments[2 + 2 * i] = "--fom";
    arguments[3 + 2 * i] = set->paths[i];
  }
  if (set->counts[1])
    assert_verdict_is_good(process_output(run_plenum(arguments, NULL, 0)));
  else
    assert_contains(process_log(run_plenum(arguments, NULL, 1)), "needs an object class");
}

TEST(demo_takes_a_class_by_its_short_name, .skip_if = shared_is_absent) {
  const char *rpr = shared_path("foms/rpr2-merged/RPR_FOM_v2.0_1516-2010.xml");
  assert_contains(output_of("demo", "--fom", rpr, "--class", "Aircraft"), "floor myAircraft held");
  assert_contains(output_of("demo", "--fom", rpr, "--class", "BaseEntity"), "remove myBaseEntity");
}
