#include "doctor/advice.h"

#include <limits.h>
#include <unistd.h>

#include "sip/caller/hops.h"

static ARRAY(char *) phrases;

__attribute__((format(printf, 1, 0))) static const char *phrase_list(const char *format,
                                                                     va_list arguments) {
  char *text = format_text_list(format, arguments);
  array_push(&phrases, text);
  return text;
}

const char *phrase(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  const char *text = phrase_list(format, arguments);
  va_end(arguments);
  return text;
}

void forget_phrases(void) {
  ARRAY_EACH (text, &phrases)
    free(*text);
  array_free(&phrases);
}

void note(struct finding *finding, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  buffer_print(&finding->text, "%s", phrase_list(format, arguments));
  va_end(arguments);
}

static void conclude(struct finding *finding, enum result result, const char *cause,
                     const char *text) {
  finding->result = result;
  finding->cause = cause;
  note(finding, "%s", text);
}

void skip(struct finding *finding, const char *reason) {
  conclude(finding, RESULT_SKIPPED, NULL, reason);
}

void warn(struct finding *finding, const char *cause, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  conclude(finding, RESULT_WARNING, cause, phrase_list(format, arguments));
  va_end(arguments);
}

void fail(struct finding *finding, const char *cause, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  conclude(finding, RESULT_FAILED, cause, phrase_list(format, arguments));
  va_end(arguments);
}

void add_figure(struct finding *finding, const char *key, json_t *value) {
  finding->figures = finding->figures ?: json_object();
  json_object_set_new(finding->figures, key, value);
}

void advise(struct finding *finding, enum party party, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  array_push(&finding->advice, (struct advice){party, .text = phrase_list(format, arguments)});
  va_end(arguments);
}

void ask_for(struct finding *finding, const struct way_out *way, const char *text) {
  array_push(&finding->advice, (struct advice){NETWORK_ADMINISTRATOR, text, *way});
}

void ask_to_allow(struct finding *finding, const struct way_out *way, const char *symptom) {
  ask_for(finding, way,
          phrase("Please allow outbound %s from %s to %s, and the replies, for %s. %s "
                 "Nothing needs to be opened inbound.",
                 way->protocol, near_end(way), far_end(way), way->purpose, symptom));
}

const char *far_end(const struct way_out *way) {
  return way->name && !text_equal(way->name, way->host)
             ? phrase("%s (%s) port %d", way->name, way->host, way->port)
             : phrase("%s port %d", way->host, way->port);
}

const char *near_end(const struct way_out *way) {
  endpoint far = {.port = way->port}, near;
  if (host_needs_no_dns(way->host) && server_uri_set_host(&far, way->host) &&
      endpoint_facing(&far, &near) == 0)
    return phrase("%s", near.host);
  char name[HOST_NAME_MAX + 1] = "";
  gethostname(name, sizeof name - 1);
  return phrase("the machine %s", name);
}

void finding_free(struct finding *finding) {
  buffer_free(&finding->text);
  array_free(&finding->advice);
  json_decref(finding->figures);
}
