#include <unistd.h>

#include "run.h"

TEST(ca_prints_settings_with_whole_paths) {
  ck_assert_int_eq(chdir(scratch_path("")), 0);
  const char *output = output_of("ca", "lab", "--host", "::1", "--user", "tower");
  char *lab = realpath("lab", NULL);
  char *settings = format_text("    [server]\n    certificate_file = %s/host-%%3A%%3A1.pem\n"
                               "    key_file = %s/host-%%3A%%3A1.key\n"
                               "    [identity]\n    ca_file = %s/ca.pem\n",
                               lab, lab, lab);
  char *designator = format_text(
      "    ca=%s/ca.pem certificate=%s/user-tower.pem key=%s/user-tower.key\n", lab, lab, lab);
  assert_contains(output, "Made the authority");
  assert_contains(output, settings);
  assert_contains(output, designator);
  free(designator);
  free(settings);
  free(lab);
}

TEST(the_settings_that_ca_prints_work_as_they_are) {
  char *output =
      copy_text(output_of("ca", scratch_path("my lab"), "--host", "127.0.0.1", "--user", "tower"));
  char *settings = strstr(output, "[server]"), *end = strstr(settings, "Made");
  const char *credentials = strstr(end, "ca=");
  char *configuration =
      format_text("%.*sclient_certificates = required\n", (int)(end - settings), settings);
  struct process *plenumd = start_plenumd_at("sips:127.0.0.1:0", configuration);
  char *designator = format_text("%s %s", plenumd->uri, credentials);
  output_of("list", "--server", designator);
  stop_plenumd(plenumd);
  free(designator);
  free(configuration);
  free(output);
}

TEST(ca_run_again_adds_to_the_same_authority) {
  const char *lab = scratch_path("the lab");
  assert_contains(output_of("ca", lab, "--host", "a.example"), "the lab/host-a.example.key\"\n");
  const char *output = output_of("ca", lab, "--json", "--host", "a.example", "--user", "Zoë");
  assert_contains(output, "{\"kind\":\"authority\",\"outcome\":\"kept\",");
  assert_contains(output, "{\"kind\":\"host\",\"name\":\"a.example\",\"outcome\":\"kept\",");
  assert_contains(output, "{\"kind\":\"user\",\"name\":\"Zoë\",\"outcome\":\"made\",");
  const char *user = json_string_value(json_object_get(last_json_line(output), "certificate"));
  finish(process_start(WORDS("openssl", "verify", "-CAfile", scratch_path("the lab/ca.pem"), user,
                             scratch_path("the lab/host-a.example.pem")),
                       NULL),
         0);
}

TEST(ca_makes_nothing_if_any_name_is_wrong) {
  const char *lab = scratch_path("lab");
  assert_contains(errors_of(2, "ca", lab, "--host", "a", "--host", "b:5061"), "without a port");
  ck_assert_int_ne(access(lab, F_OK), 0);
  assert_contains(errors_of(1, "ca", scratch_file("file", "")), "Not a directory");
  assert_contains(errors_of(1, "ca", ""), "name is empty");
}
