/* The verbs that ask a focus to make or end a call: invite and remove. */
#include "program.h"
#include "sip/caller/caller.h"

struct invitee {
  struct outgoing_refer *refer;
  char *refusal; /* if the focus would not try */
};

plenum_status read_sip_designator(const struct options *options, struct designator *designator) {
  TRY(designator_parse(options->server, designator));
  if (designator->embedded)
    return failure(PLENUM_INVALID_ARGUMENT, "`%s` needs SIP, which an embedded server has none of",
                   options->verb);
  return designator_take_credentials(designator, NULL, NULL);
}

/* Returns whether it answered. */
static bool print_outcome(const struct options *options, const char *uri, struct invitee invitee) {
  int code = 0;
  bool answered = invitee.refer && caller_await_report(invitee.refer, &code) == PLENUM_OK;
  const char *reason = answered ? NULL : invitee.refusal ?: plenum_last_error();
  if (options->json)
    print_json(json_pack("{s:s, s:b, s:o*, s:s*}", "uri", uri, "answered", answered, "status",
                         code ? json_integer(code) : NULL, "reason", reason));
  else if (answered)
    print_line("%s answered", uri);
  else
    print_line("%s did not answer: %s", uri, reason);
  free(invitee.refusal);
  return answered;
}

/* All are called at once, so that one that rings holds up no other. */
static plenum_status invite(const struct options *options, struct caller *caller) {
  const char *federation = options->operands.items[0], *const *uris = options->operands.items + 1;
  size_t count = options->operands.count - 1, missing = 0;
  struct invitee *invitees = NEW_ARRAY(struct invitee, count);
  for (size_t i = 0; i < count; i++)
    if (caller_refer_in(caller, federation, uris[i], &invitees[i].refer) != PLENUM_OK)
      invitees[i].refusal = copy_text(plenum_last_error());
  for (size_t i = 0; i < count; i++)
    missing += !print_outcome(options, uris[i], invitees[i]);
  free(invitees);
  return missing ? failure(PLENUM_CONNECTION_FAILED, "%zu of %zu did not answer", missing, count)
                 : PLENUM_OK;
}

static plenum_status remove_federate(const struct options *options, struct caller *caller) {
  const char *federation = options->operands.items[0], *federate = options->operands.items[1];
  struct outgoing_refer *refer = NULL;
  TRY(caller_refer_out(caller, federation, federate, &refer));
  TRY(caller_await_report(refer, &(int){0}));
  if (options->json)
    print_json(json_pack("{s:s}", "removed", federate));
  else
    print_line("Removed federate %s", federate);
  return PLENUM_OK;
}

static enum exit_status run_with_caller(const struct options *options,
                                        plenum_status (*run)(const struct options *options,
                                                             struct caller *caller)) {
  struct designator designator;
  struct caller *caller = NULL;
  enum exit_status status = report(read_sip_designator(options, &designator)
                                       ?: caller_open(&designator, &caller)
                                       ?: run(options, caller));
  caller_close(caller);
  designator_free(&designator);
  return status;
}

static plenum_status check_name(const char *name) {
  return *name && text_is_utf8(name)
             ? PLENUM_OK
             : failure(PLENUM_INVALID_ARGUMENT, "a name must be UTF-8, and not empty");
}

enum exit_status run_invite(const struct options *options) {
  for (size_t i = 0; i < options->operands.count; i++)
    if ((i ? caller_check_invitee : check_name)(options->operands.items[i]) != PLENUM_OK)
      return report_wrong_usage(options->verb);
  return run_with_caller(options, invite);
}

enum exit_status run_remove(const struct options *options) {
  ARRAY_EACH (name, &options->operands)
    if (check_name(*name) != PLENUM_OK)
      return report_wrong_usage(options->verb);
  return run_with_caller(options, remove_federate);
}
