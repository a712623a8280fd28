#include "built_in_foms.h"
#include "demo/seaport/seaport.h"
#include "program.h"
#include "run.h"

TEST(the_seaport_tells_the_same_story_every_time) {
  ck_assert_str_eq(
      output_of("demo", "seaport"),
      "A rail yard, a port and two ships move 10000 items, through a SIP server on loopback.\n"
      "The yard names its receiver, and the port offers to the first taker.\n"
      "   00:00  Albatross berths, with room for 4000 items\n"
      "   01:00  Yard hands 2000 items to Port\n"
      "   02:00  Yard hands 2000 items to Port\n"
      "   02:00  Port hands 2000 items to Albatross\n"
      "   03:00  Yard hands 2000 items to Port\n"
      "   03:00  Port hands 2000 items to Albatross\n"
      "   04:00  Yard hands 2000 items to Port\n"
      "   04:00  Albatross is full, and declines\n"
      "   04:00  Port finds no taker, and keeps 2000 items\n"
      "   04:00  Petrel berths, with room for 6000 items\n"
      "   05:00  Yard hands 2000 items to Port\n"
      "   05:00  Port hands 2000 items to Petrel\n"
      "   06:00  Port hands 2000 items to Petrel\n"
      "   07:00  Port hands 2000 items to Petrel\n"
      "The auditor saw 10000 items: 10000 delivered, 0 lost and 0 duplicated.\n");
}

static void assert_count(json_t *line, const char *key, const char *expected) {
  ck_assert(json_is_integer(json_object_get(line, key)));
  ck_assert_int_eq(json_integer_value(json_object_get(line, key)), strtol(expected, NULL, 10));
}

static const char *const cargoes[] = {"1", "7", "1003"};

TEST(any_cargo_is_delivered_and_nothing_is_left_behind, .rows = COUNT_OF(cargoes)) {
  struct process *plenumd = start_airspace();
  json_t *line = last_json_line(
      output_of("demo", "seaport", "--cargo", cargoes[_i], "--json", "--server", plenumd->uri));
  assert_count(line, "cargo", cargoes[_i]);
  assert_count(line, "delivered", cargoes[_i]);
  assert_count(line, "lost", "0");
  assert_count(line, "duplicated", "0");
  ck_assert_str_eq(output_of("list"), "F\n");
  stop_plenumd(plenumd);
}

TEST(a_seaport_that_fails_says_why_and_cleans_up) {
  struct process *plenumd = start_plenumd("[limits]\nupdate_bytes = 1000\n");
  struct process *demo =
      run_plenum(WORDS("demo", "seaport", "--json", "--server", plenumd->uri), NULL, 1);
  json_t *line = last_json_line(process_output(demo));
  ck_assert(json_is_false(json_object_get(line, "ok")));
  assert_count(line, "delivered", "0");
  assert_count(line, "lost", "10000");
  assert_contains(process_log(demo), "LimitExceeded");
  ck_assert_str_eq(output_of("list", "--server", plenumd->uri), "");
  stop_plenumd(plenumd);
}

/* When the second train is in, a sixth federate makes a copy of the first item. */
static void forge(void *rti, int hour, const char *who, const char *what) {
  (void)what;
  if (hour != 2 || !text_equal(who, "Yard"))
    return;
  plenum_object_class cargo = 0;
  plenum_attribute attributes[2];
  plenum_object copy = 0;
  assert_ok(plenum_find_object_class(rti, "Cargo", &cargo));
  assert_ok(plenum_find_attribute(rti, cargo, "Serial", &attributes[0]));
  assert_ok(plenum_find_attribute(rti, cargo, "Contents", &attributes[1]));
  assert_ok(plenum_publish(rti, cargo, attributes, 2));
  assert_ok(plenum_register(rti, cargo, NULL, &copy));
  plenum_value values[] = {{attributes[0], PLENUM_ENCODE(int32be, 0)},
                           {attributes[1], PLENUM_ENCODE(int64be, 0)}};
  assert_ok(plenum_update(rti, copy, values, 2, PLENUM_NO_TAG));
  assert_ok(plenum_resign(rti, PLENUM_DIVEST_ATTRIBUTES));
}

TEST(the_auditor_finds_a_copy_from_its_own_callbacks) {
  plenum_module module = {"Seaport.xml", bytes_of_text(SEAPORT_FOM)};
  plenum_rti *rti = plenum_new();
  assert_ok(plenum_connect(rti, "embedded:", NULL));
  assert_ok(plenum_create_federation_with(rti, "F", &module, 1, NULL, NULL));
  assert_ok(plenum_join(rti, "F", "Forger"));
  struct seaport seaport = {.server = "embedded:",
                            .federation = "F",
                            .cargo = 10,
                            .context = rti,
                            .narrate = forge,
                            .is_interrupted = stop_requested};
  seaport_run(&seaport);
  ck_assert_str_eq(seaport.message, "");
  ck_assert_uint_eq(seaport.audit.cargo, 11);
  ck_assert_uint_eq(seaport.audit.delivered, 9);
  ck_assert_uint_eq(seaport.audit.duplicated, 1);
  assert_ok(plenum_destroy_federation(rti, "F"));
  plenum_free(rti);
}
