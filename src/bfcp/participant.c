#include "bfcp/state.h"

/* A quiet participant is asked for an acknowledgement, which also keeps a NAT's mapping open. */
#define LONGEST_QUIET (30 * SECOND)

struct participant *participant_new(const struct moderator *moderator, uint64_t silence) {
  struct participant *participant = NEW(struct participant);
  participant->moderator = *moderator;
  participant->transactions.context = moderator->context;
  participant->transactions.send = moderator->send;
  participant->silence = silence;
  return participant;
}

static void notify(struct participant *participant, struct floor_statement notice, uint64_t now) {
  notice.header.conference = participant->conference;
  notice.header.user = participant->user;
  transactions_begin(&participant->transactions, notice, now);
}

void participant_free(struct participant *participant) {
  if (participant_has_spoken(participant) && !participant->has_left)
    notify(participant, (struct floor_statement){.header.primitive = PRIMITIVE_GOODBYE}, 0);
  CHAIN_EACH (request, &participant->requests, struct own_request, link) {
    request->status = REQUEST_REVOKED;
    request->is_news = false;
  }
  sweep(participant);
  forget_watched(&participant->watched);
  floor_ids_free(&participant->ids);
  transactions_free(&participant->transactions);
  free(participant);
}

bool participant_add_floor(struct participant *participant, uint64_t subject, uint64_t now) {
  return floor_ids_add(&participant->ids, subject, now);
}

void participant_remove_floor(struct participant *participant, uint64_t subject, uint64_t now) {
  if (!floor_ids_remove(&participant->ids, subject, now))
    return;
  const struct own_request *request = ongoing_request(participant, subject);
  if (request)
    participant_decide(participant, subject,
                       request->status == REQUEST_GRANTED ? REQUEST_REVOKED : REQUEST_DENIED,
                       "the floor is gone");
  struct watched_floor *watched = watched_with_subject(&participant->watched, subject);
  if (watched)
    watched->is_gone = watched->is_news = true;
}

char *participant_next_floor(struct participant *participant, uint16_t *id) {
  *id = floor_id_after(&participant->ids, *id);
  return *id ? floor_name(participant, floor_subject(&participant->ids, *id)) : NULL;
}

void participant_decide(struct participant *participant, uint64_t subject,
                        enum request_status status, const char *remark) {
  struct own_request *request = ongoing_request(participant, subject);
  if (!request || (request->status == status && request->remark == remark))
    return;
  request->status = status;
  request->remark = remark;
  request->is_news = true;
  struct watched_floor *watched = watched_with_subject(&participant->watched, subject);
  if (watched)
    watched->is_news = true;
}

static void serve(struct participant *participant, const struct floor_header *header,
                  plenum_bytes datagram, uint64_t now) {
  struct floor_message message;
  struct draft response = {.statement.header = response_to(*header, PRIMITIVE_ERROR)};
  enum error_code error = floor_message_read(datagram, &message);
  if (!error)
    error = answer_request(participant, header->primitive, &message, &response);
  if (error)
    response.statement =
        (struct floor_statement){.header = response_to(*header, PRIMITIVE_ERROR),
                                 .error = error,
                                 .error_details = {message.unknown, message.unknown_count},
                                 .explanation = plenum_last_error()};
  transactions_respond(&participant->transactions, header, &response.statement, now);
  sweep(participant);
}

void participant_receive(struct participant *participant, plenum_bytes datagram, uint64_t now) {
  struct floor_header header;
  if (!floor_header_read(datagram, &header))
    return;
  participant->conference = header.conference;
  participant->user = header.user;
  participant->last_heard = now;
  if (floor_header_is_response(&header))
    transactions_take_response(&participant->transactions, &header);
  else if (!transactions_repeat(&participant->transactions, &header, now))
    serve(participant, &header, datagram, now);
}

/* What has been told goes to the back, so that a busy floor does not keep the others waiting. */
static bool draft_news(struct participant *participant, struct draft *draft) {
  CHAIN_EACH (request, &participant->requests, struct own_request, link) {
    if (!request->is_news)
      continue;
    request->is_news = false;
    draft->statement.header.primitive = PRIMITIVE_REQUEST_STATUS;
    add_report(draft, report_of_request(request));
    return true;
  }
  CHAIN_EACH (watched, &participant->watched, struct watched_floor, link) {
    if (!watched->is_news)
      continue;
    review_watched(participant, watched);
    describe_watched(participant, watched, draft);
    chain_remove(&participant->watched, &watched->link);
    chain_append(&participant->watched, &watched->link);
    return true;
  }
  return false;
}

void participant_flush(struct participant *participant, uint64_t now) {
  struct draft draft;
  draft.statement = (struct floor_statement){0};
  if (participant->has_left || !transactions_are_idle(&participant->transactions) ||
      !draft_news(participant, &draft))
    return;
  notify(participant, draft.statement, now);
  sweep(participant);
}

/* A moderator need not say when a floor moves. One that will not answer is not asked again. */
static void review_floors(struct participant *participant) {
  const struct moderator *moderator = &participant->moderator;
  CHAIN_EACH (request, &participant->requests, struct own_request, link) {
    if (!is_ongoing(request))
      continue;
    bool is_held = moderator->is_held(moderator->context, request->subject);
    if (is_held != (request->status == REQUEST_GRANTED))
      participant_decide(participant, request->subject, is_held ? REQUEST_GRANTED : REQUEST_REVOKED,
                         NULL);
  }
  CHAIN_EACH (watched, &participant->watched, struct watched_floor, link)
    if (review_watched(participant, watched) == PLENUM_UNAUTHORIZED)
      watched->is_gone = watched->is_news = true;
}

static plenum_status check_silence(struct participant *participant, uint64_t now) {
  uint64_t silence = participant->silence;
  uint64_t quiet = now > participant->last_heard ? now - participant->last_heard : 0;
  if (!silence)
    return PLENUM_OK;
  if (quiet > silence)
    return failure(PLENUM_NOT_CONNECTED, "it was silent for more than the limit of %ju s",
                   (uintmax_t)(silence / SECOND));
  if ((quiet >= silence / 4 || quiet >= LONGEST_QUIET) &&
      transactions_are_idle(&participant->transactions))
    notify(participant, (struct floor_statement){.header.primitive = PRIMITIVE_FLOOR_STATUS}, now);
  return PLENUM_OK;
}

plenum_status participant_tick(struct participant *participant, uint64_t now, bool listening) {
  floor_ids_tick(&participant->ids, now);
  if (!listening)
    participant->last_heard = now;
  if (!listening || !participant_has_spoken(participant))
    return PLENUM_OK;
  TRY(transactions_tick(&participant->transactions, now));
  review_floors(participant);
  participant_flush(participant, now);
  return check_silence(participant, now);
}

bool participant_has_spoken(const struct participant *participant) {
  return participant->conference;
}

bool participant_has_left(const struct participant *participant) {
  return participant->has_left;
}
