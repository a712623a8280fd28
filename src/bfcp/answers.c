/* The answer to each request that a participant can make (RFC 8855 section 13). */
#include "bfcp/state.h"

#define CHECK(call)                                                                                \
  do {                                                                                             \
    enum error_code checked = (call);                                                              \
    if (checked)                                                                                   \
      return checked;                                                                              \
  } while (0)

static enum error_code error_for(plenum_status status) {
  if (status == PLENUM_OK)
    return NO_ERROR;
  return status == PLENUM_UNAUTHORIZED ? ERROR_UNAUTHORIZED : ERROR_GENERIC;
}

/* The explanation lets a participant step over the ids that are not in use. */
static enum error_code check_floor(const struct participant *participant, uint16_t floor) {
  if (floor_subject(&participant->ids, floor))
    return NO_ERROR;
  uint16_t next = floor_id_after(&participant->ids, floor);
  if (next)
    return floor_error(ERROR_INVALID_FLOOR, "there is no floor %u; the next is %u", floor, next);
  return floor_error(ERROR_INVALID_FLOOR, "there is no floor %u, and none above it", floor);
}

static enum error_code check_is_for_self(const struct participant *participant,
                                         const struct floor_message *message) {
  if (message->has_beneficiary && message->beneficiary != participant->user)
    return floor_error(ERROR_UNAUTHORIZED, "a participant speaks only for itself");
  return NO_ERROR;
}

static enum error_code report_on(struct own_request *request, struct draft *response) {
  response->statement.header.primitive = PRIMITIVE_REQUEST_STATUS;
  add_report(response, report_of_request(request));
  request->is_news = false;
  return NO_ERROR;
}

static enum error_code check_may_request(const struct participant *participant,
                                         const struct floor_message *message) {
  if (!message->floor_count)
    return floor_error(ERROR_UNPARSABLE, "a FloorRequest needs a FLOOR-ID");
  CHECK(check_is_for_self(participant, message));
  for (size_t i = 0; i < message->floor_count; i++)
    CHECK(check_floor(participant, message->floors[i]));
  if (message->floor_count > 1)
    return floor_error(ERROR_GENERIC, "floors cannot be granted together: ask for one at a time");
  const struct own_request *earlier =
      ongoing_request(participant, floor_subject(&participant->ids, message->floors[0]));
  if (earlier)
    return floor_error(ERROR_ALREADY_REQUESTED, "request %u is for that floor already",
                       earlier->id);
  if (participant->requests.count >= MAX_REQUESTS)
    return floor_error(ERROR_GENERIC, "a participant may have %d requests at most", MAX_REQUESTS);
  return NO_ERROR;
}

static enum error_code on_request(struct participant *participant,
                                  const struct floor_message *message, struct draft *response) {
  const struct moderator *moderator = &participant->moderator;
  CHECK(check_may_request(participant, message));
  struct own_request *request = open_request(participant, message->floors[0]);
  plenum_status status = moderator->request(moderator->context, request->subject, message->note);
  if (status != PLENUM_OK) {
    request->status = REQUEST_DENIED;
    return error_for(status);
  }
  struct watched_floor *watched = watched_with_subject(&participant->watched, request->subject);
  if (watched)
    watched->is_news = true;
  return report_on(request, response);
}

/* One of the two is found. */
static enum error_code find_request(const struct participant *participant,
                                    const struct floor_message *message, struct own_request **own,
                                    struct watched_floor **watched) {
  if (!message->has_request)
    return floor_error(ERROR_UNPARSABLE, "the message needs a FLOOR-REQUEST-ID");
  *own = request_with_id(participant, message->request);
  *watched = watched_with_tenure(participant, message->request);
  if (!*own && !*watched)
    return floor_error(ERROR_NO_SUCH_REQUEST, "there is no request %u", message->request);
  return NO_ERROR;
}

static enum error_code on_release(struct participant *participant,
                                  const struct floor_message *message, struct draft *response) {
  const struct moderator *moderator = &participant->moderator;
  struct own_request *request = NULL;
  CHECK(find_request(participant, message, &request, &(struct watched_floor *){NULL}));
  if (!request)
    return floor_error(ERROR_UNAUTHORIZED, "request %u is not this participant's",
                       message->request);
  if (is_ongoing(request)) {
    bool was_granted = request->status == REQUEST_GRANTED;
    CHECK(error_for(moderator->release(moderator->context, request->subject)));
    participant_decide(participant, request->subject,
                       was_granted ? REQUEST_RELEASED : REQUEST_CANCELLED, NULL);
  }
  return report_on(request, response);
}

static enum error_code on_request_query(struct participant *participant,
                                        const struct floor_message *message,
                                        struct draft *response) {
  struct own_request *request = NULL;
  struct watched_floor *watched = NULL;
  CHECK(find_request(participant, message, &request, &watched));
  if (request)
    return report_on(request, response);
  response->statement.header.primitive = PRIMITIVE_REQUEST_STATUS;
  add_report(response, report_of_tenure(participant, watched));
  return NO_ERROR;
}

static enum error_code on_user_query(struct participant *participant,
                                     const struct floor_message *message, struct draft *response) {
  CHECK(check_is_for_self(participant, message));
  response->statement.header.primitive = PRIMITIVE_USER_STATUS;
  CHAIN_EACH (request, &participant->requests, struct own_request, link)
    if (is_ongoing(request))
      add_report(response, (struct request_report){.request = request->id,
                                                   .floor = request->floor,
                                                   .status = request->status});
  return NO_ERROR;
}

static enum error_code watch_floors(struct participant *participant,
                                    const struct floor_message *message, struct chain *chain) {
  for (size_t i = 0; i < message->floor_count; i++) {
    CHECK(check_floor(participant, message->floors[i]));
    if (watched_with_subject(chain, floor_subject(&participant->ids, message->floors[i])))
      continue;
    struct watched_floor *watched = new_watched(participant, message->floors[i]);
    chain_append(chain, &watched->link);
    CHECK(error_for(review_watched(participant, watched)));
  }
  return NO_ERROR;
}

/* The response is about the first floor, and the others follow as news. */
static enum error_code on_floor_query(struct participant *participant,
                                      const struct floor_message *message, struct draft *response) {
  struct chain fresh = {0};
  enum error_code error = watch_floors(participant, message, &fresh);
  forget_watched(error ? &fresh : &participant->watched);
  CHECK(error);
  participant->watched = fresh;
  response->statement.header.primitive = PRIMITIVE_FLOOR_STATUS;
  if (fresh.first)
    describe_watched(participant, CHAIN_ITEM(fresh.first, struct watched_floor, link), response);
  return NO_ERROR;
}

enum error_code answer_request(struct participant *participant, enum primitive primitive,
                               const struct floor_message *message, struct draft *response) {
  switch (primitive) {
  case PRIMITIVE_FLOOR_REQUEST:
    return on_request(participant, message, response);
  case PRIMITIVE_FLOOR_RELEASE:
    return on_release(participant, message, response);
  case PRIMITIVE_REQUEST_QUERY:
    return on_request_query(participant, message, response);
  case PRIMITIVE_USER_QUERY:
    return on_user_query(participant, message, response);
  case PRIMITIVE_FLOOR_QUERY:
    return on_floor_query(participant, message, response);
  case PRIMITIVE_HELLO:
    response->statement.header.primitive = PRIMITIVE_HELLO_ACK;
    return NO_ERROR;
  case PRIMITIVE_GOODBYE:
    participant->has_left = true;
    response->statement.header.primitive = PRIMITIVE_GOODBYE_ACK;
    return NO_ERROR;
  case PRIMITIVE_CHAIR_ACTION:
    return floor_error(ERROR_UNAUTHORIZED, "floors have no chair: each holder decides");
  default:
    return floor_error(ERROR_UNKNOWN_PRIMITIVE, "primitive %u is not a request to a server",
                       primitive);
  }
}
