#include "command/table.h"

const struct command_group *const command_groups[] = {&help_commands,        &connection_commands,
                                                      &federation_commands,  &save_commands,
                                                      &declaration_commands, &object_commands,
                                                      &ownership_commands,   &handover_commands,
                                                      &time_commands,        &region_commands,
                                                      &setting_commands,     &model_commands,
                                                      &support_commands,     NULL};

static bool is_called(const char *name, const char *typed) {
  for (; *name; name++, typed++)
    if (*name != (*typed == '-' ? '_' : *typed))
      return false;
  return !*typed;
}

plenum_status command_find(const char *name, const struct command **command) {
  for (const struct command_group *const *group = command_groups; *name && *group; group++) {
    for (size_t i = 0; i < (*group)->count; i++) {
      *command = &(*group)->commands[i];
      if (is_called((*command)->name, name) || is_called((*command)->alias, name))
        return PLENUM_OK;
    }
  }
  return failure(PLENUM_INVALID_ARGUMENT, "there is no command \"%s\"; `help` lists them", name);
}

const struct argument *signature_find(const struct signature *signature, const char *name) {
  for (size_t i = 0; i < signature->count; i++)
    if (text_equal(signature->arguments[i]->name, name))
      return signature->arguments[i];
  return NULL;
}

const struct argument *signature_pairs(const struct signature *signature) {
  for (size_t i = 0; i < signature->count; i++)
    if (signature->arguments[i]->shape == SHAPE_PAIRS)
      return signature->arguments[i];
  return NULL;
}

const struct argument *signature_next(const struct signature *signature, const json_t *request) {
  for (size_t i = 0; i < signature->count; i++) {
    const struct argument *argument = signature->arguments[i];
    enum argument_shape shape = argument->shape;
    if (shape == SHAPE_WORDS || shape == SHAPE_PAIRS || !json_object_get(request, argument->name))
      return argument;
  }
  return NULL;
}

static plenum_status wrong_usage(const struct command *command, const char *problem,
                                 const char *argument) {
  struct buffer usage = {0};
  command_put_usage(&usage, command);
  set_last_error("%s \"%s\". Usage: %s", problem, argument, buffer_text(&usage));
  buffer_free(&usage);
  return PLENUM_INVALID_ARGUMENT;
}

static plenum_status check_arguments(const struct command_call *call, const struct command *command,
                                     const struct signature *signature) {
  const char *key = NULL;
  json_t *value = NULL;
  json_object_foreach (call->request, key, value)
    if (!text_equal(key, "command") && !text_equal(key, "id") && !signature_find(signature, key))
      return wrong_usage(command, "there is no argument", key);
  for (size_t i = 0; i < signature->count; i++)
    if (!signature->optional[i] && !call_has(call, signature->arguments[i]->name))
      return wrong_usage(command, "missing the argument", signature->arguments[i]->name);
  return PLENUM_OK;
}

static plenum_status dispatch(struct command_call *call) {
  const char *name = json_text_at(call->request, "command");
  if (!*name)
    return failure(PLENUM_INVALID_ARGUMENT, "a request needs a \"command\", as text");
  const struct command *command = NULL;
  TRY(command_find(name, &command));
  struct signature signature = command_signature(command);
  TRY(check_arguments(call, command, &signature));
  for (size_t i = 0; i < signature.count; i++)
    TRY(call_resolve(call, signature.arguments[i]));
  return command->run(call);
}

static json_t *make_reply(json_t *request, plenum_status status, json_t *result) {
  json_t *reply = json_pack("{s:O*, s:b, s:O*}", "command", json_object_get(request, "command"),
                            "ok", status == PLENUM_OK, "id", json_object_get(request, "id"));
  if (status != PLENUM_OK) {
    json_object_set_new(reply, "status", json_string(plenum_status_name(status)));
    json_object_set_new(reply, "message", command_json_string(plenum_last_error()));
  } else if (result) {
    json_object_set(reply, "result", result);
  }
  return reply;
}

json_t *command_run(struct command_session *session, json_t *request) {
  struct command_call call = {.session = session, .rti = session->rti, .request = request};
  plenum_status status = dispatch(&call);
  json_t *reply = make_reply(request, status, call.result);
  call_free(&call);
  return reply;
}

json_t *command_run_line(struct command_session *session, plenum_bytes line) {
  char *text = copy_bytes(line.data, line.size);
  json_t *request = NULL;
  plenum_status status =
      strlen(text) == line.size
          ? command_parse_line(text, &request)
          : failure(PLENUM_INVALID_ARGUMENT, "the line has a NUL in it; commands are UTF-8 text");
  free(text);
  if (status != PLENUM_OK)
    return make_reply(NULL, status, NULL);
  json_t *reply = request ? command_run(session, request) : NULL;
  json_decref(request);
  return reply;
}

plenum_status answer(struct command_call *call, json_t *result) {
  call->result = result;
  return PLENUM_OK;
}

plenum_status answer_number(struct command_call *call, uint64_t number) {
  return answer(call, json_integer((json_int_t)number));
}

plenum_status answer_text(struct command_call *call, const char *text) {
  return answer(call, command_json_string(text));
}

plenum_status answer_and_free(struct command_call *call, char *text) {
  array_push(&call->allocations, text);
  return answer_text(call, text);
}
