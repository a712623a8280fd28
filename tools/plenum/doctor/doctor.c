/* The order of the steps, and how what they find is printed. */
#include "doctor/doctor.h"

static const struct step {
  const char *name;
  step_function *run;
} steps[] = {{"designator", examine_designator},
             {"dns", examine_dns},
             {"proxy", examine_proxy},
             {"certificate", examine_certificate},
             {"credentials", examine_credentials},
             {"channel", examine_channel},
             {"udp", examine_udp},
             {"round trip", measure_round_trip},
             {"mtu", measure_mtu}};

static const char *const results[] = {[RESULT_OK] = "ok",
                                      [RESULT_SKIPPED] = "skipped",
                                      [RESULT_WARNING] = "warning",
                                      [RESULT_FAILED] = "failed"};

static const struct {
  const char *key, *heading;
} parties[] = {[NETWORK_ADMINISTRATOR] = {"network", "ask the network's administrator"},
               [SERVER_OPERATOR] = {"server", "ask the server's operator"},
               [PROXY_OPERATOR] = {"proxy", "ask the SIP proxy's operator"},
               [RELAY_OPERATOR] = {"relay", "ask the STUN or TURN server's operator"},
               [DESIGNATOR] = {"designator", "change the designator"},
               [THIS_MACHINE] = {"machine", "check this machine"}};

static json_t *advice_as_json(const struct advice *advice) {
  const struct way_out *way = &advice->way;
  json_t *rule = way->protocol ? json_pack("{s:s, s:s, s:o, s:i}", "direction", "outbound",
                                           "protocol", way->protocol, "host",
                                           command_json_string(way->host), "port", way->port)
                               : NULL;
  return json_pack("{s:s, s:o, s:o*}", "for", parties[advice->party].key, "text",
                   command_json_string(advice->text), "allow", rule);
}

static json_t *finding_as_json(const struct step *step, struct finding *finding) {
  json_t *advice = finding->advice.count ? json_array() : NULL;
  ARRAY_EACH (each, &finding->advice)
    json_array_append_new(advice, advice_as_json(each));
  json_t *json = json_pack("{s:s, s:s, s:s*, s:o, s:o*}", "step", step->name, "result",
                           results[finding->result], "cause", finding->cause, "found",
                           command_json_string(buffer_text(&finding->text)), "advice", advice);
  json_object_update(json, finding->figures);
  return json;
}

/* A request is on a line of its own and is not wrapped, so that it can be copied. */
static void print_advice(const struct step *step, const struct finding *finding) {
  ARRAY_EACH (advice, &finding->advice) {
    if (advice == finding->advice.items) {
      print_line("%s", "");
      print_line("About \"%s\", %s:", step->name, parties[advice->party].heading);
    } else {
      print_line("Or else, %s:", parties[advice->party].heading);
    }
    print_line("  %s", advice->text);
  }
}

static void print_conclusion(const struct finding *findings, bool would_work) {
  for (size_t i = 0; i < COUNT_OF(steps); i++)
    print_advice(&steps[i], &findings[i]);
  print_line("%s", "");
  print_line("A federate would %swork from here.", would_work ? "" : "not ");
}

static bool take_steps(struct walk *walk, struct finding *findings, bool as_json) {
  bool has_failed = false;
  for (size_t i = 0; i < COUNT_OF(steps); i++) {
    struct finding *finding = &findings[i];
    if (has_failed)
      skip(finding, "not reached");
    else if (walk->designator.embedded)
      skip(finding, "no network is used");
    else
      steps[i].run(walk, finding);
    has_failed |= finding->result == RESULT_FAILED;
    if (as_json)
      print_json(finding_as_json(&steps[i], finding));
    else
      print_line("%-12s %-8s %s", steps[i].name, results[finding->result],
                 buffer_text(&finding->text));
  }
  return !has_failed;
}

enum exit_status run_doctor(const struct options *options) {
  struct walk walk = {.designator_text = options->server};
  struct finding findings[COUNT_OF(steps)] = {0};
  bool would_work = take_steps(&walk, findings, options->json);
  if (options->json)
    print_json(json_pack("{s:b}", "ok", would_work));
  else
    print_conclusion(findings, would_work);

  if (walk.line)
    line_close(walk.line);
  exchange_close(&walk.exchange);
  designator_free(&walk.designator);
  array_free(&walk.knocks);
  for (size_t i = 0; i < COUNT_OF(steps); i++)
    finding_free(&findings[i]);
  forget_phrases();
  return would_work ? EXIT_DONE : EXIT_FAILED;
}
