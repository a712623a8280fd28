/* Handovers. One is named by its number, or as `next`: the oldest that awaits an answer here. */
#include <math.h>

#include "command/table.h"

static struct question *find_question(struct command_session *session, plenum_handover handover) {
  ARRAY_EACH (question, &session->questions)
    if (question->handover == handover)
      return question;
  return NULL;
}

static void drop_question(struct command_session *session, plenum_handover handover) {
  struct question *question = find_question(session, handover);
  if (!question)
    return;
  array_free(&question->objects);
  struct question *last = session->questions.items + --session->questions.count;
  memmove(question, question + 1, (size_t)(last - question) * sizeof *question);
}

void session_forget_questions(struct command_session *session) {
  ARRAY_EACH (question, &session->questions)
    array_free(&question->objects);
  array_free(&session->questions);
}

void session_note_handover(struct command_session *session, const plenum_event *event) {
  struct question question = {.handover = event->handover};
  for (size_t i = 0; i < event->lot_count; i++) {
    const plenum_lot *lot = &event->lots[i];
    if (event->kind == PLENUM_EVENT_HANDOVER_REQUESTED) {
      array_push(&question.objects, lot->object);
    } else if (event->kind == PLENUM_EVENT_HANDOVER_OFFERED) {
      json_object_set_new(session->offered, lot->name, json_integer((json_int_t)lot->object));
    } else if (event->is_receiver) {
      json_object_del(session->offered, lot->name);
      session_note_object(session, lot->object, lot->name);
    }
  }
  drop_question(session, event->handover);
  if (event->kind != PLENUM_EVENT_HANDOVER_ENDED)
    array_push(&session->questions, question);
}

static bool is_word(const json_t *value, const char *word) {
  return json_is_string(value) && text_equal(json_string_value(value), word);
}

static plenum_status not_a_request(plenum_handover handover) {
  return failure(PLENUM_INVALID_ARGUMENT, "handover %ju is not a request that awaits an answer",
                 (uintmax_t)handover);
}

plenum_status resolve_handover(struct command_call *call, json_t *value, void *member) {
  if (is_word(value, "next")) {
    if (!call->session->questions.count)
      return failure(PLENUM_INVALID_ARGUMENT, "no offer or request awaits an answer");
    call->handover = call->session->questions.items[0].handover;
  } else if (json_integer_value(value) > 0) {
    call->handover = (plenum_handover)json_integer_value(value);
  } else {
    return expected("the number of a handover, or `next`");
  }
  /* A grant need not name its objects, and its values are read by their class. */
  const struct question *question = find_question(call->session, call->handover);
  if (question && question->objects.count)
    plenum_known_class(call->rti, question->objects.items[0], &call->object_class);
  bool needs_class = call_has(call, "values") || call_has(call, "attributes");
  if (needs_class && !call->object_class && !call_has(call, "lots"))
    return not_a_request(call->handover);
  return PLENUM_OK;
}

void suggest_handovers(struct command_call *call, json_t *words) {
  ARRAY_EACH (question, &call->session->questions)
    json_array_append_new(words, json_sprintf("%ju", (uintmax_t)question->handover));
  if (call->session->questions.count)
    json_array_append_new(words, json_string("next"));
}

plenum_status resolve_timeout(struct command_call *call, json_t *value, void *member) {
  call->seconds = is_word(value, "never") ? INFINITY : json_number_value(value);
  return call->seconds > 0 ? PLENUM_OK : expected("a number of seconds above 0, or `never`");
}

static plenum_status answer_handover(struct command_call *call, plenum_status status) {
  return status == PLENUM_OK ? answer_number(call, call->handover) : status;
}

static plenum_status run_hand_over(struct command_call *call) {
  return answer_handover(call, plenum_hand_over(call->rti, call->federate, ITEMS(call->lots),
                                                call->tag, call->seconds, &call->handover));
}

static plenum_status run_hand_over_at(struct command_call *call) {
  return answer_handover(call, plenum_hand_over_at(call->rti, call->federate, ITEMS(call->lots),
                                                   call->tag, call->seconds, call->time,
                                                   &call->handover));
}

static plenum_status run_request_handover(struct command_call *call) {
  return answer_handover(call, plenum_request_handover(call->rti, ITEMS(call->objects), call->tag,
                                                       call->seconds, &call->handover));
}

static plenum_status note_answered(struct command_call *call, plenum_status status) {
  if (status == PLENUM_OK)
    drop_question(call->session, call->handover);
  return status;
}

static plenum_status run_accept_handover(struct command_call *call) {
  return note_answered(call, plenum_accept_handover(call->rti, call->handover));
}

static plenum_status run_decline_handover(struct command_call *call) {
  return note_answered(call, plenum_decline_handover(call->rti, call->handover, call->tag));
}

PASS_ON(cancel_handover, call->handover)

static plenum_status default_to_requested_lots(struct command_call *call) {
  if (call_has(call, "lots"))
    return PLENUM_OK;
  const struct question *question = find_question(call->session, call->handover);
  if (!question || !question->objects.count)
    return not_a_request(call->handover);
  ARRAY_EACH (object, &question->objects)
    TRY(call_add_lot(call, *object, NULL));
  return PLENUM_OK;
}

static plenum_status run_grant_handover(struct command_call *call) {
  TRY(default_to_requested_lots(call));
  return note_answered(
      call, plenum_grant_handover(call->rti, call->handover, ITEMS(call->lots), call->tag));
}

static plenum_status run_grant_handover_at(struct command_call *call) {
  TRY(default_to_requested_lots(call));
  return note_answered(call, plenum_grant_handover_at(call->rti, call->handover, ITEMS(call->lots),
                                                      call->tag, call->time));
}

static const struct command commands[] = {
    COMMAND(hand_over, "lots [values] [attributes] [to] [tag] [timeout]",
            "Offers objects to a federate, or else to the first taker, and gives the offer's "
            "number. A lot is an object's name, or {\"object\", \"attributes\", \"values\"}"),
    COMMAND(hand_over_at, "time lots [values] [attributes] [to] [tag] [timeout]",
            "Offers objects as `hand_over` does, to move at a logical time"),
    COMMAND(accept_handover, "handover",
            "Takes an offer, by its number or as `next`; `handover_ended` follows", "accept"),
    COMMAND(decline_handover, "handover [tag]",
            "Refuses an offer or a request, by its number or as `next`", "decline"),
    COMMAND(cancel_handover, "handover", "Withdraws this federate's offer or request"),
    COMMAND(request_handover, "objects [tag] [timeout]",
            "Asks their holder for whole objects, by name or by handle, and gives the request's "
            "number"),
    COMMAND(grant_handover, "handover [lots] [values] [attributes] [tag]",
            "Answers a request, by its number or as `next`, with the objects that it asks for",
            "grant"),
    COMMAND(grant_handover_at, "time handover [lots] [values] [attributes] [tag]",
            "Answers a request as `grant_handover` does, to move at a logical time"),
};

COMMAND_GROUP(handover, "Handing objects over");
