#include "run.h"

TEST(fom_shows_the_class_tree_and_the_counts) {
  const char *more = scratch_module("more.xml", "<objectClass><name>Aircraft</name><objectClass>"
                                                "<name>Glider</name></objectClass></objectClass>");
  ck_assert_str_eq(output_of("fom", source_path("fom/Airspace.xml"), more),
                   "HLAobjectRoot: HLAprivilegeToDeleteObject\n"
                   "└─ Aircraft: Altitude, Callsign, Position\n"
                   "   └─ Glider\n"
                   "HLAinteractionRoot\n"
                   "└─ RadioCall: Message, Urgency\n"
                   "\n"
                   "2 object classes, declaring 3 attributes\n"
                   "1 interaction class, declaring 2 parameters\n");
}

TEST(our_own_foms_have_no_warnings) {
  ck_assert_str_eq(
      errors_of(0, "fom", source_path("fom/Airspace.xml"), source_path("fom/Bench.xml")), "");
}

TEST(undefined_datatype_is_a_warning) {
  const char *module =
      scratch_module("m.xml", "<objectClass><name>X</name><attribute><name>a</name>"
                              "<dataType>Furlongs</dataType></attribute></objectClass>");
  struct process *plenum = run_plenum(WORDS("fom", "--json", module), NULL, 0);
  assert_contains(process_log(plenum), "warning: ");
  json_t *warnings = json_object_get(last_json_line(process_output(plenum)), "warnings");
  assert_contains(json_string_value(json_array_get(warnings, 0)), "Furlongs");
}

TEST(broken_or_missing_module_is_named) {
  assert_contains(errors_of(1, "fom", scratch_module("broken.xml", "<a></b>")), "broken.xml:2");
  assert_contains(errors_of(1, "fom", scratch_file("empty.xml", "")), "empty.xml");
  assert_contains(errors_of(1, "fom", "--", "--absent.xml"), "--absent.xml");
}

TEST(real_foms_have_the_expected_counts, .rows = FOM_SET_COUNT, .skip_if = shared_is_absent) {
  static const char *const keys[] = {"object_classes", "attributes_declared", "interaction_classes",
                                     "parameters_declared"};
  const struct fom_set *set = fom_set(_i);
  const char *arguments[2 + COUNT_OF(set->paths)] = {"fom", "--json"};
  memcpy(arguments + 2, set->paths, sizeof set->paths);
  json_t *counts = last_json_line(process_output(run_plenum(arguments, NULL, 0)));
  for (size_t i = 0; i < COUNT_OF(keys); i++) {
    json_t *count = json_object_get(counts, keys[i]);
    ck_assert_msg(json_is_integer(count) && json_integer_value(count) == set->counts[i], "%s of %s",
                  keys[i], set->name);
  }
}
