/* What is remembered of a participant, and what the files that serve it offer each other. */
#ifndef PLENUM_BFCP_STATE_H
#define PLENUM_BFCP_STATE_H

#include "bfcp/floor_ids.h"
#include "bfcp/participant.h"
#include "bfcp/transactions.h"

/* As many as one UserStatus can list without fragments. */
enum { MAX_REQUESTS = 64 };

/* One of the participant's own. One that has ended is kept until it has been reported. */
struct own_request {
  struct link link;
  uint64_t subject;
  uint16_t id, floor;
  enum request_status status;
  bool is_news;
  const char *remark;
  char *floor_name;
};

/* A floor that its last FloorQuery named. BFCP can show a holder, or a name, only as part of a
 * request, so each tenure and each vacancy has a request id. */
struct watched_floor {
  struct link link;
  uint64_t subject;
  uint16_t floor, tenure;
  struct floor_holder holder;
  bool is_news, is_gone;
  char *floor_name, *holder_name;
};

struct participant {
  struct moderator moderator;
  struct transactions transactions;
  struct floor_ids ids;
  struct chain requests, watched;
  uint16_t last_request_id;
  uint32_t conference; /* 0 until it has spoken */
  uint16_t user;
  bool has_left;
  uint64_t silence, last_heard;
};

/* A statement, with room for what it reports. */
struct draft {
  struct floor_statement statement;
  struct request_report reports[MAX_REQUESTS];
};

static inline bool is_ongoing(const struct own_request *request) {
  return request->status == REQUEST_PENDING || request->status == REQUEST_GRANTED;
}

static inline void add_report(struct draft *draft, struct request_report report) {
  draft->reports[draft->statement.report_count++] = report;
  draft->statement.reports = draft->reports;
}

/* ledger.c */
char *floor_name(const struct participant *participant, uint64_t subject);
struct own_request *open_request(struct participant *participant, uint16_t floor);
struct own_request *request_with_id(const struct participant *participant, uint16_t id);
struct own_request *ongoing_request(const struct participant *participant, uint64_t subject);
struct request_report report_of_request(const struct own_request *request);
struct watched_floor *new_watched(const struct participant *participant, uint16_t floor);
struct watched_floor *watched_with_subject(const struct chain *watched, uint64_t subject);
struct watched_floor *watched_with_tenure(const struct participant *participant, uint16_t id);
/* Asks the moderator who holds it. */
plenum_status review_watched(struct participant *participant, struct watched_floor *watched);
struct request_report report_of_tenure(const struct participant *participant,
                                       const struct watched_floor *watched);
void describe_watched(const struct participant *participant, struct watched_floor *watched,
                      struct draft *draft);
void forget_watched(struct chain *watched);
/* Frees what has ended and been reported. */
void sweep(struct participant *participant);

/* answers.c. It sets the primitive of the response, and what that reports. */
enum error_code answer_request(struct participant *participant, enum primitive primitive,
                               const struct floor_message *message, struct draft *response);

#endif
