/* A participant's requests and the floors that it watches, and how each is reported. */
#include "bfcp/state.h"

/* One that is too long ends in its subject, so that it still tells floors apart. */
char *floor_name(const struct participant *participant, uint64_t subject) {
  const struct moderator *moderator = &participant->moderator;
  char *name = moderator->name_floor(moderator->context, subject);
  if (name && strlen(name) <= MAX_FLOOR_NAME)
    return name;
  char *ending = format_text("...#%ju", (uintmax_t)subject);
  size_t kept = name ? length_that_fits(name, MAX_FLOOR_NAME - strlen(ending)) : 0;
  char *shortened = format_text("%.*s%s", (int)kept, name ? name : "", ending);
  free(ending);
  free(name);
  return shortened;
}

static uint16_t unused_request_id(struct participant *participant) {
  uint16_t *id = &participant->last_request_id;
  do
    *id = (uint16_t)(*id % UINT16_MAX + 1);
  while (request_with_id(participant, *id) || watched_with_tenure(participant, *id));
  return *id;
}

struct own_request *open_request(struct participant *participant, uint16_t floor) {
  struct own_request *request = NEW(struct own_request);
  request->subject = floor_subject(&participant->ids, floor);
  request->id = unused_request_id(participant);
  request->floor = floor;
  request->status = REQUEST_PENDING;
  request->floor_name = floor_name(participant, request->subject);
  chain_append(&participant->requests, &request->link);
  return request;
}

struct own_request *request_with_id(const struct participant *participant, uint16_t id) {
  CHAIN_EACH (request, &participant->requests, struct own_request, link)
    if (request->id == id)
      return request;
  return NULL;
}

struct own_request *ongoing_request(const struct participant *participant, uint64_t subject) {
  CHAIN_EACH (request, &participant->requests, struct own_request, link)
    if (request->subject == subject && is_ongoing(request))
      return request;
  return NULL;
}

struct request_report report_of_request(const struct own_request *request) {
  return (struct request_report){.request = request->id,
                                 .floor = request->floor,
                                 .status = request->status,
                                 .floor_name = request->floor_name,
                                 .remark = request->remark};
}

struct watched_floor *new_watched(const struct participant *participant, uint16_t floor) {
  struct watched_floor *watched = NEW(struct watched_floor);
  watched->subject = floor_subject(&participant->ids, floor);
  watched->floor = floor;
  watched->floor_name = floor_name(participant, watched->subject);
  return watched;
}

struct watched_floor *watched_with_subject(const struct chain *watched, uint64_t subject) {
  CHAIN_EACH (each, watched, struct watched_floor, link)
    if (each->subject == subject && !each->is_gone)
      return each;
  return NULL;
}

struct watched_floor *watched_with_tenure(const struct participant *participant, uint16_t id) {
  CHAIN_EACH (watched, &participant->watched, struct watched_floor, link)
    if (watched->tenure == id)
      return watched;
  return NULL;
}

plenum_status review_watched(struct participant *participant, struct watched_floor *watched) {
  const struct moderator *moderator = &participant->moderator;
  struct floor_holder holder = {0};
  if (watched->is_gone)
    return PLENUM_OK;
  TRY(moderator->find_holder(moderator->context, watched->subject, &holder));
  if (watched->tenure && holder.id == watched->holder.id)
    return PLENUM_OK;
  watched->holder = holder;
  watched->tenure = unused_request_id(participant);
  watched->is_news = true;
  free(watched->holder_name);
  watched->holder_name = holder.id ? moderator->name_holder(moderator->context, holder.id) : NULL;
  return PLENUM_OK;
}

struct request_report report_of_tenure(const struct participant *participant,
                                       const struct watched_floor *watched) {
  const struct floor_holder *holder = &watched->holder;
  struct request_report report = {.request = watched->tenure,
                                  .floor = watched->floor,
                                  .status = REQUEST_RELEASED,
                                  .floor_name = watched->floor_name};
  if (watched->is_gone) {
    report.status = REQUEST_REVOKED;
    report.remark = "the floor is gone";
  } else if (holder->id) {
    report.status = REQUEST_GRANTED;
    report.user = holder->is_participant
                      ? participant->user
                      : (uint16_t)((holder->id - 1) % (FIRST_PARTICIPANT_USER - 1) + 1);
    report.user_name = watched->holder_name;
  }
  return report;
}

void describe_watched(const struct participant *participant, struct watched_floor *watched,
                      struct draft *draft) {
  const struct own_request *own = ongoing_request(participant, watched->subject);
  draft->statement.header.primitive = PRIMITIVE_FLOOR_STATUS;
  draft->statement.floor = watched->floor;
  if (!own || own->status != REQUEST_GRANTED)
    add_report(draft, report_of_tenure(participant, watched));
  if (own) {
    struct request_report report = report_of_request(own);
    report.user = participant->user;
    add_report(draft, report);
  }
  watched->is_news = false;
}

static void drop_watched(struct chain *chain, struct watched_floor *watched) {
  chain_remove(chain, &watched->link);
  free(watched->floor_name);
  free(watched->holder_name);
  free(watched);
}

void forget_watched(struct chain *watched) {
  CHAIN_EACH (each, watched, struct watched_floor, link)
    drop_watched(watched, each);
}

void sweep(struct participant *participant) {
  CHAIN_EACH (request, &participant->requests, struct own_request, link) {
    if (is_ongoing(request) || request->is_news)
      continue;
    chain_remove(&participant->requests, &request->link);
    free(request->floor_name);
    free(request);
  }
  CHAIN_EACH (watched, &participant->watched, struct watched_floor, link)
    if (watched->is_gone && !watched->is_news)
      drop_watched(&participant->watched, watched);
}
