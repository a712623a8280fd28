/* What the owner has decided about a call, on its way to the answerer's thread. */
#include "sip/answerer/parts.h"
#include "sip/refusal.h"

struct decision {
  enum { PERMIT, ACCEPT, REFUSE, HANG_UP, ANSWER_UDP } kind;
  struct answerer *answerer;
  call_id call;
  struct call_answer answer;
  struct udp_terms udp;
  int code;
  char *explanation;
};

static void decision_free(struct decision *decision) {
  free(decision->explanation);
  free(decision);
}

/* An id is a dialog's or a referral's, and the other ignores it. */
static void apply(void *argument) {
  struct decision *decision = argument;
  struct dialogs *dialogs = &decision->answerer->dialogs;
  struct referrals *referrals = &decision->answerer->referrals;
  switch (decision->kind) {
  case PERMIT:
    referral_permit(referrals, decision->call);
    break;
  case ACCEPT:
    dialog_accept(dialogs, decision->call, &decision->answer);
    referral_accept(referrals, decision->call, &decision->answer);
    break;
  case REFUSE:
    dialog_refuse(dialogs, decision->call, decision->code, decision->explanation);
    referral_refuse(referrals, decision->call, decision->code, decision->explanation);
    break;
  case HANG_UP:
    dialog_hang_up(dialogs, decision->call);
    referral_hang_up(referrals, decision->call);
    break;
  case ANSWER_UDP:
    dialog_answer_udp(dialogs, decision->call, &decision->udp);
    break;
  }
  decision_free(decision);
}

static void post(struct answerer *answerer, struct decision decision) {
  decision.answerer = answerer;
  struct decision *copy = copy_bytes(&decision, sizeof decision);
  pthread_mutex_lock(&answerer->lock);
  if (answerer->loop)
    sip_loop_post(answerer->loop, apply, copy);
  else
    decision_free(copy);
  pthread_mutex_unlock(&answerer->lock);
}

void answerer_permit(struct answerer *answerer, call_id referral) {
  post(answerer, (struct decision){.kind = PERMIT, .call = referral});
}

void answerer_accept(struct answerer *answerer, call_id call, const struct call_answer *answer) {
  post(answerer, (struct decision){.kind = ACCEPT, .call = call, .answer = *answer});
}

void answerer_refuse(struct answerer *answerer, call_id call, plenum_status status,
                     const char *explanation) {
  post(answerer,
       (struct decision){.kind = REFUSE,
                         .call = call,
                         .code = refusal_code(status),
                         .explanation = copy_text(explanation ?: plenum_status_name(status))});
}

void answerer_hang_up(struct answerer *answerer, call_id call) {
  post(answerer, (struct decision){.kind = HANG_UP, .call = call});
}

void answerer_answer_udp(struct answerer *answerer, call_id call, const struct udp_terms *answer) {
  post(answerer, (struct decision){.kind = ANSWER_UDP, .call = call, .udp = *answer});
}
