/* A request from outside any dialog, pursued from hop to hop and through redirects until it has an
 * answer that counts. */
#ifndef PLENUM_SIP_PETITION_H
#define PLENUM_SIP_PETITION_H

#include "sip/caller/caller_private.h"

struct petition;

/* The functions run on the loop's thread. */
struct petition_kind {
  sip_method_t method;
  const char *refusal; /* what the server did, if it says no */
  /* Calls petition_send. `leg` and `flow` are set. */
  void (*send)(struct petition *petition);
  /* Returns whether a refusal is one that sending again will mend. May be NULL. */
  bool (*amend)(struct petition *petition, const sip_t *response);
  /* Takes a 2xx. To keep the leg, it sets that to NULL and holds the flow. */
  plenum_status (*take)(struct petition *petition, const sip_t *response);
};

/* What one try at one hop came to. */
struct verdict {
  int code;         /* 0 if no response came */
  int error;        /* then, why not */
  long retry_after; /* seconds, or -1 */
  char *contact;    /* the URI that a redirect prefers */
};

/* Lives inside its owner, who sets the first three. */
struct petition {
  const struct petition_kind *kind;
  struct caller *caller;
  const struct call_request *request; /* says which federation, if any, and who asks */

  struct route *route;
  size_t hop;
  char *federation; /* that a redirect has named instead */
  struct flow *flow;
  nta_leg_t *leg;
  struct errand errand;
  struct task *task;
  struct verdict verdict;
};

/* Blocks. Where OPTIONS is redirected to, the caller stays.
 *
 * Errors: those of outcome_status and of `take`; INVALID_LOCAL_SETTINGS_DESIGNATOR. */
plenum_status petition_pursue(struct petition *petition);

/* Blocks for one try at `hop` of `route`, and leaves a verdict. */
plenum_status petition_try(struct petition *petition);

void petition_send(struct petition *petition, const tagi_t *headers);

/* Tells the witness, if there is one, of a try's outcome. `request` is NULL if none was sent. */
void petition_bear_witness(const struct petition *petition, nta_outgoing_t *request,
                           const sip_t *response, int error);

#endif
