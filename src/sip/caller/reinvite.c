#include <math.h>
#include <sys/param.h>

#include "base/text.h"
#include "channel/clock.h"
#include "sip/caller/outgoing_call.h"
#include "sip/headers.h"
#include "sip/refusal.h"

enum { REQUEST_PENDING = 491 };

static const double shortest_pause = 0.05, longest_pause = 2;
/* RFC 3261 section 14.1, for the side that chose the Call-ID. */
static const double shortest_glare_pause = 2.1, longest_glare_pause = 4;

static void conclude(struct udp_proposal *proposal, const struct udp_terms *answer,
                     const char *why) {
  struct udp_proposal over = *proposal;
  *proposal = (struct udp_proposal){0};
  if (over.answered && (answer || why))
    over.answered(over.context, answer, why);
  free(over.setback);
}

void reinvite_stop(struct reinvite *reinvite, const char *why) {
  conclude(&reinvite->proposal, NULL, why);
}

void reinvite_propose(struct outgoing_call *call, const struct udp_terms *terms,
                      caller_udp_answered *answered, void *context) {
  struct udp_proposal *proposal = &call->reinvite.proposal;
  conclude(proposal, NULL, NULL);
  *proposal =
      (struct udp_proposal){.terms = *terms,
                            .answered = answered,
                            .context = context,
                            .deadline = clock_after(clock_now(), designator_of(call)->timeout)};
}

/* By lot, so that the callers behind one proxy do not all come back at once. */
static void wait_between(struct reinvite *reinvite, double shortest, double longest) {
  uint8_t lot = 0;
  tls_random(&lot, sizeof lot);
  reinvite->not_before =
      clock_after(clock_now(), shortest + (longest - shortest) * lot / UINT8_MAX);
}

static void back_off(struct reinvite *reinvite) {
  reinvite->pause = fmin(fmax(2 * reinvite->pause, shortest_pause), longest_pause);
  wait_between(reinvite, reinvite->pause / 2, reinvite->pause);
}

void reinvite_follow(struct outgoing_call *call) {
  struct reinvite *reinvite = &call->reinvite;
  struct flow *for_new_calls = call->invite.caller->route.flow;
  if (for_new_calls)
    for_new_calls->may_be_dead = true;
  reinvite->needs_flow = reinvite->is_moving = true;
  reinvite->not_before = 0;
  reinvite->pause = 0;
}

void reinvite_reconnect(struct outgoing_call *call) {
  struct reinvite *reinvite = &call->reinvite;
  call->flow->may_be_dead = true;
  if (!reinvite->needs_flow)
    back_off(reinvite);
  reinvite->needs_flow = reinvite->is_moving = true;
}

static void note_setback(struct udp_proposal *proposal) {
  free(proposal->setback);
  proposal->setback = proposal->answered ? copy_text(plenum_last_error()) : NULL;
}

static void take_acceptance(struct outgoing_call *call, const sip_t *response) {
  struct reinvite *reinvite = &call->reinvite;
  struct udp_stream answer;
  char *sdp = message_sdp(response), *fault = NULL;
  if (udp_stream_read(sdp, UDP_ANSWER, &answer))
    fault = format_text("the server's answer cannot be used: %s", plenum_last_error());
  else if (!answer.terms.present)
    fault = copy_text("the server declined the UDP stream");
  call->session.agreed = call->session.offered;
  call->session.agreed.present &= !fault;
  reinvite->is_moving = reinvite->needs_flow;
  reinvite->pause = 0;
  upkeep_take_answer(call, &call->errand, response);
  if (reinvite->proposal.is_sent)
    conclude(&reinvite->proposal, fault ? NULL : &answer.terms, fault);
  free(fault);
  free(sdp);
}

/* A move is then left to a refresh, which may have no SDP to object to. */
static void take_refusal(struct outgoing_call *call, bool was_of_proposal) {
  struct reinvite *reinvite = &call->reinvite;
  if (was_of_proposal) {
    char *why = format_text("the offer of UDP was refused: %s", plenum_last_error());
    conclude(&reinvite->proposal, NULL, why);
    free(why);
  } else if (reinvite->is_moving && !reinvite->needs_flow) {
    reinvite->is_moving = false;
    call->upkeep.refresh_time = 0;
  }
}

static void take_failure(struct outgoing_call *call, const sip_t *response) {
  struct reinvite *reinvite = &call->reinvite;
  int code = code_of(response);
  bool was_of_proposal = reinvite->proposal.is_sent;
  reinvite->proposal.is_sent = false;
  note_setback(&reinvite->proposal);
  if (!response)
    reinvite_reconnect(call);
  else if (code == REQUEST_PENDING)
    wait_between(reinvite, shortest_glare_pause, longest_glare_pause);
  else if (upkeep_lengthen(&call->upkeep, response) || refusal_is_passing(code))
    back_off(reinvite);
  else
    take_refusal(call, was_of_proposal);
}

static void on_outcome(struct errand *errand, const sip_t *response, int error) {
  (void)error;
  struct outgoing_call *call = CONTAINER_OF(errand, struct outgoing_call, errand);
  if (call_is_forgotten(call, response))
    return;
  if (succeeded(response))
    take_acceptance(call, response);
  else
    take_failure(call, response);
  upkeep_schedule(call);
}

static void send_invite(struct outgoing_call *call) {
  struct udp_proposal *proposal = &call->reinvite.proposal;
  proposal->is_sent = proposal->answered;
  own_session_offer(&call->session, proposal->is_sent ? &proposal->terms : &call->session.agreed);
  tagi_t *headers = upkeep_headers(call, call->flow, true);
  errand_start(&call->errand, &call->flow->outlet, call->leg, sip_method_invite, NULL, headers,
               on_outcome);
  su_free(NULL, headers);
}

/* A request on a flow that may be dead is not waited for. */
static uint64_t time_to_send(const struct outgoing_call *call) {
  const struct reinvite *reinvite = &call->reinvite;
  bool is_wanted = reinvite->is_moving || reinvite->proposal.answered;
  return is_wanted && (reinvite->needs_flow || !call->errand.outlet) ? reinvite->not_before : NEVER;
}

uint64_t reinvite_due(const struct outgoing_call *call) {
  const struct udp_proposal *proposal = &call->reinvite.proposal;
  return MIN(time_to_send(call), proposal->answered ? proposal->deadline : NEVER);
}

static void give_up_proposal(struct outgoing_call *call) {
  struct udp_proposal *proposal = &call->reinvite.proposal;
  char *why =
      format_text("the offer of UDP got no answer within %g s%s%s", designator_of(call)->timeout,
                  proposal->setback ? ": " : "", proposal->setback ?: "");
  conclude(proposal, NULL, why);
  free(why);
}

void reinvite_act(struct outgoing_call *call, uint64_t now) {
  struct reinvite *reinvite = &call->reinvite;
  if (reinvite->proposal.answered && now >= reinvite->proposal.deadline)
    give_up_proposal(call);
  if (now < time_to_send(call))
    return;
  if (reinvite->needs_flow && call_move(call) != PLENUM_OK) {
    note_setback(&reinvite->proposal);
    back_off(reinvite);
    return;
  }
  reinvite->needs_flow = false;
  send_invite(call);
}
