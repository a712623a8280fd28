/* The shipped policy on a real plenumd, with passwords, as an operator and its users meet it. */
#include <stdio.h>
#include <unistd.h>

#include "identity/users_edit.h"
#include "tools/plenum/run.h"

static struct process *plenumd;

static void become(const char *user) {
  char *designator = format_text("%s user=%s", plenumd->uri, user);
  setenv("PLENUM_SERVER", designator, 1);
  setenv("PLENUM_PASSWORD", user, 1);
  free(designator);
}

static void add_user(const char *user) {
  assert_ok(users_add(scratch_path("users"), NULL, user, user, NULL));
}

static void open_airspace(void) {
  add_user("control");
  add_user("tower");
  add_user("visitor");
  char *configuration =
      format_text("policy_file = %s\naudit_file = %s\nusers_file = %s\n",
                  scratch_file("roles.conf", content_of(source_path("deploy/roles.conf"))),
                  scratch_path("audit"), scratch_path("users"));
  plenumd = start_plenumd(configuration);
  free(configuration);
  become("control");
  output_of("create", "Airspace", source_path("fom/Airspace.xml"));
}

static void reload(void) {
  process_signal(plenumd, SIGHUP);
  process_await_log(plenumd, "reloaded");
}

TEST(an_onlooker_sees_its_one_attribute_in_the_values_and_in_the_tree) {
  open_airspace();
  become("visitor");
  struct process *watch = start_plenum(WORDS("watch", "Airspace"));
  process_await_log(watch, "Watching Airspace");
  become("tower");
  struct process *tower = start_plenum(WORDS("shell"));
  process_write(tower, "join Airspace T\npublish Aircraft\nreserve one\nwait name_reserved\n"
                       "register Aircraft one\nupdate one Altitude=12.5 "
                       "Position={\"Latitude\": 59.4, \"Longitude\": 17.9}\n");
  ck_assert_ptr_null(strstr(process_await_output(watch, "reflect one Position="), "Altitude"));
  assert_contains(errors_of(1, "tree", "Airspace"), "no role lets \"tower\" watch federation");

  become("visitor");
  const char *tree = output_of("tree", "Airspace", "--json");
  assert_contains(tree, "\"identity\":\"tower\"");
  assert_contains(tree, "Position");
  ck_assert_ptr_null(strstr(tree, "Altitude"));
  assert_contains(errors_of(1, "watch", "Airspace", "RadioCall"),
                  "subscribe to HLAinteractionRoot");
  process_signal(watch, SIGINT);
  finish(watch, 0);
  finish(tower, 0);
  stop_plenumd(plenumd);
}

TEST(a_refusal_is_one_line_of_the_audit_file_whatever_its_names) {
  open_airspace();
  become("visitor");
  assert_contains(errors_of(1, "destroy", "\"}\n{ü"), "Unauthorized");
  json_t *record = last_json_line(content_of(scratch_path("audit")));
  ck_assert_str_eq(json_string_value(json_object_get(record, "identity")), "visitor");
  ck_assert_str_eq(json_string_value(json_object_get(record, "host")), "127.0.0.1");
  ck_assert_str_eq(json_string_value(json_object_get(record, "operation")), "destroy");
  ck_assert_str_eq(json_string_value(json_object_get(record, "federation")), "\"}\\x0a{ü");

  ck_assert_int_eq(rename(scratch_path("audit"), scratch_path("audit.1")), 0);
  reload();
  errors_of(1, "create", "Mine", source_path("fom/Airspace.xml"));
  assert_contains(content_of(scratch_path("audit")), "\"operation\":\"create\"");
  stop_plenumd(plenumd);
}

TEST(sighup_keeps_the_old_policy_for_a_bad_file_and_applies_a_good_one_to_those_inside) {
  open_airspace();
  become("tower");
  struct process *tower = start_plenum(WORDS("shell"));
  process_write(tower, "join Airspace T\n");
  process_await_log(plenumd, "federate \"T\" joined");

  scratch_file("roles.conf", "[role All]\nusers = *\nfederations = *\nmay = everything\n");
  add_user("sim-1");
  reload();
  assert_contains(process_log(plenumd), "roles.conf:4: may: \"everything\" is not one of");
  become("sim-1");
  ck_assert_str_eq(output_of("list"), "Airspace\n");
  errors_of(1, "tree", "Airspace");

  scratch_file("roles.conf", "[role All]\nusers = *\nfederations = *\nmay = watch\n");
  reload();
  assert_contains(output_of("tree", "Airspace", "--json"), "\"federates\":[]");
  process_write(tower, "wait connection_lost\n");
  assert_contains(process_await_output(tower, "connection_lost"), "the policy has changed");
  process_free(tower);
  stop_plenumd(plenumd);
}

TEST(plenumd_does_not_start_on_a_bad_policy) {
  scratch_file("roles.conf", "[role A]\nmay = fly\n");
  const char *configuration = scratch_file("plenumd.conf", "policy_file = roles.conf\n");
  struct process *check = process_run(
      WORDS(build_path("tools/plenumd/plenumd"), "--check", "--config", configuration), NULL, NULL);
  ck_assert_int_eq(check->status, 1);
  assert_contains(process_log(check), "roles.conf:2: may: \"fly\"");
  process_free(check);
}

TEST(a_check_finds_an_audit_file_that_cannot_be_made_and_makes_none, .rows = 3) {
  const char *path = scratch_path((const char *[]){"audit", "absent/audit", "."}[_i]);
  char *setting = format_text("audit_file = %s\n", path);
  struct process *check = process_run(WORDS(build_path("tools/plenumd/plenumd"), "--check",
                                            "--config", scratch_file("plenumd.conf", setting)),
                                      NULL, NULL);
  ck_assert_int_eq(check->status, _i > 0);
  if (_i > 0)
    assert_contains(process_log(check), "cannot open the audit file");
  ck_assert_int_ne(access(scratch_path("audit"), F_OK), 0);
  process_free(check);
  free(setting);
}
