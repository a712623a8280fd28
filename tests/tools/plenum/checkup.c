#include "checkup.h"

static json_t *steps;

static const char *text_at(const json_t *object, const char *key) {
  return json_string_value(json_object_get(object, key)) ?: "";
}

void examine(const char *results, const char *designator_format, ...) {
  va_list arguments;
  va_start(arguments, designator_format);
  const char *designator = kept(format_text_list(designator_format, arguments));
  va_end(arguments);
  struct process *doctor = start_plenum(WORDS("doctor", "--json", "--server", designator));
  process_wait(doctor);
  const char *output = process_output(doctor);
  bool is_ok = json_is_true(json_object_get(last_json_line(output), "ok"));
  struct buffer actual = {0};
  json_decref(steps);
  steps = json_object();
  for (const char *line = output; text_starts_with(line, "{\"step\"");
       line = strchr(line, '\n') + 1) {
    json_t *step = json_loads(line, JSON_DISABLE_EOF_CHECK, NULL);
    buffer_print(&actual, "%.1s", text_at(step, "result"));
    json_object_set_new(steps, text_at(step, "step"), step);
  }
  ck_assert_msg(text_equal(buffer_text(&actual), results), "%s, not %s:\n%.3000s",
                buffer_text(&actual), results, output);
  ck_assert_int_eq(is_ok, !strchr(results, 'f'));
  ck_assert_str_eq(process_log(doctor), "");
  finish(doctor, is_ok ? 0 : 1);
  buffer_free(&actual);
}

json_t *step_named(const char *name) {
  return json_object_get(steps, name);
}

const char *found_at(const char *step) {
  return text_at(step_named(step), "found");
}

void assert_cause(const char *step, const char *cause) {
  ck_assert_msg(text_equal(text_at(step_named(step), "cause"), cause), "not %s: %s", cause,
                found_at(step));
}

static json_t *advice_at(const char *step, size_t index) {
  return json_array_get(json_object_get(step_named(step), "advice"), index);
}

void assert_advice(const char *step, size_t index, const char *party, const char *part) {
  assert_contains(text_at(advice_at(step, index), "text"), part);
  ck_assert_str_eq(text_at(advice_at(step, index), "for"), party);
}

void assert_rule(const char *step, size_t index, const char *protocol, const char *host, int port) {
  assert_advice(step, index, "network", kept_text("outbound %s", protocol));
  assert_advice(step, index, "network", host);
  assert_advice(step, index, "network", kept_text("port %d", port));
  json_t *rule = json_pack("{s:s, s:s, s:s, s:i}", "direction", "outbound", "protocol", protocol,
                           "host", host, "port", port);
  ck_assert(json_equal(json_object_get(advice_at(step, index), "allow"), rule));
  json_decref(rule);
}

static void stop(void *plenumd) {
  stop_plenumd(plenumd);
}

struct process *serve(const char *uri, const char *configuration) {
  struct process *plenumd = start_plenumd_at(uri, configuration);
  at_end(stop, plenumd);
  return plenumd;
}

int port_of(const struct process *plenumd) {
  return (int)strtol(strrchr(plenumd->uri, ':') + 1, NULL, 10);
}

static void free_files(void *files) {
  lab_files_free(files);
}

const struct lab_files *certify(enum lab_kind kind, const char *name,
                                struct lab_validity validity) {
  struct lab_files *files = kept(NEW(struct lab_files));
  assert_ok(lab_ca_issue(scratch_path("ca"), kind, name, validity, files));
  at_end(free_files, files);
  return files;
}

static void free_process(void *process) {
  process_free(process);
}

void keep(struct process *process) {
  at_end(free_process, process);
}
