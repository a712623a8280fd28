#include "sip/answerer/referral/referral.h"

#include "sip/answerer/invitation.h"
#include "sip/answerer/parts.h"
#include "sip/answerer/referral/call_out.h"

enum { MOST_REFERRALS = 256 };

void referral_report(struct referral *referral, int code, const char *phrase,
                     const char *explanation) {
  if (referral->report)
    report_end(referral->report, code, phrase, explanation);
  referral->report = NULL;
}

void referral_free(struct referral *referral) {
  id_map_remove(&referral->answerer->referrals.by_id, referral->id);
  su_timer_destroy(referral->patience);
  nta_outgoing_destroy(referral->invite);
  if (referral->dialog)
    dialog_free(referral->dialog);
  digest_client_free(referral->digest);
  refer_target_free(&referral->target);
  free(referral);
}

static plenum_status read_federation(const sip_t *refer, const struct dialog *dialog,
                                     char **federation) {
  const char *user = refer->sip_request->rq_url->url_user;
  if (dialog ? !dialog->federation : !user)
    return failure(PLENUM_INVALID_ARGUMENT, "a REFER goes to a federation, sip:NAME@HOST");
  if (!dialog && !refer->sip_contact)
    return failure(PLENUM_INVALID_ARGUMENT, "a REFER needs a Contact");
  if (!dialog)
    return name_decode(user, "federation's name", federation);
  *federation = copy_text(dialog->federation);
  return PLENUM_OK;
}

static plenum_status plan_call(struct referral *referral, const struct request *request,
                               const char *federation) {
  struct dialog *dialog = referral->dialog = NEW(struct dialog);
  *dialog = (struct dialog){.dialogs = &referral->answerer->dialogs,
                            .id = referral->id,
                            .tag = random_token(),
                            .sip_call_id = copy_text(random_token().text),
                            .federation = copy_text(federation),
                            .identity = copy_text(request->identity),
                            .is_call_out = true};
  TRY(outbound_route(referral->answerer, referral->target.uri, request, &dialog->way));
  dialog->contact = way_back_contact(&dialog->way, federation);
  return PLENUM_OK;
}

static void ask_owner(struct referral *referral, struct request *request,
                      const struct dialog *dialog, const char *federation) {
  struct referrals *referrals = &referral->answerer->referrals;
  struct dialogs *dialogs = &referral->answerer->dialogs;
  const struct refer_target *target = &referral->target;
  id_map_put(&referrals->by_id, referral->id, referral);
  referral->report = report_open(&referrals->reports, dialogs, request, dialog, federation);
  dialogs->events.on_refer(
      dialogs->events.context,
      &(struct incoming_referral){.id = referral->id,
                                  .who = {request->identity, request->host},
                                  .federation = federation,
                                  .federate = target->is_removal ? target->name : NULL});
}

void referral_take(struct answerer *answerer, struct request *request,
                   const struct dialog *dialog) {
  const struct referrals *referrals = &answerer->referrals;
  struct referral *referral = NEW(struct referral);
  char *federation = NULL;
  *referral = (struct referral){.answerer = answerer, .id = ++answerer->dialogs.last_id};
  if (read_federation(request->message, dialog, &federation) != PLENUM_OK ||
      refer_target_read(request->message, &referral->target) != PLENUM_OK)
    reply_with_warning(request->transaction, 400, plenum_last_error(), NULL);
  else if (referrals->by_id.count >= MOST_REFERRALS || referrals->reports.count >= MOST_REFERRALS)
    reply_with_warning(request->transaction, 486, "too many REFERs are under way", NULL);
  else if (!referral->target.is_removal && plan_call(referral, request, federation) != PLENUM_OK)
    request_deny(request, 403, plenum_last_error(), NULL);
  else
    ask_owner(referral, request, dialog, federation);
  if (!referral->report)
    referral_free(referral);
  free(federation);
}

static struct referral *find_in_state(struct referrals *referrals, call_id id,
                                      enum referral_state state) {
  struct referral *referral = id_map_get(&referrals->by_id, id);
  return referral && referral->state == state ? referral : NULL;
}

static void ask_for_a_seat(struct referral *referral) {
  const struct dialog *dialog = referral->dialog;
  const struct answerer_events *events = &dialog->dialogs->events;
  char *source = server_uri_authority(&dialog->way.source);
  referral->state = SEATING;
  events->on_invite(events->context,
                    &(struct incoming_call){.id = referral->id,
                                            .purpose = CALL_JOIN,
                                            .federation = dialog->federation,
                                            .display_name = referral->target.name,
                                            .sends = true,
                                            .receives = true,
                                            .is_call_out = true,
                                            .identity = dialog->identity,
                                            .listener = dialog->way.listener->index,
                                            .source = source});
  free(source);
}

void referral_permit(struct referrals *referrals, call_id id) {
  struct referral *referral = find_in_state(referrals, id, ASKING);
  if (!referral)
    return;
  report_accept(referral->report);
  if (referral->target.is_removal) {
    referral_report(referral, 200, NULL, NULL);
    referral_free(referral);
  } else {
    report_trying(referral->report);
    ask_for_a_seat(referral);
  }
}

void referral_accept(struct referrals *referrals, call_id id, const struct call_answer *answer) {
  struct referral *referral = find_in_state(referrals, id, SEATING);
  if (referral)
    call_out_start(referral, answer);
}

void referral_refuse(struct referrals *referrals, call_id id, int code, const char *explanation) {
  struct referral *referral = id_map_get(&referrals->by_id, id);
  if (referral && referral->state == CALLING) {
    call_out_cancel(referral, code, explanation);
  } else if (referral && referral->state != CANCELLING) {
    referral_report(referral, code, NULL, explanation);
    referral_free(referral);
  }
}

void referral_hang_up(struct referrals *referrals, call_id id) {
  referral_refuse(referrals, id, 480, "the server ended the call before it was answered");
}

void referrals_drain(struct referrals *referrals) {
  size_t count = referrals->by_id.count;
  call_id *ids = id_map_sorted_ids(&referrals->by_id);
  for (size_t i = 0; i < count; i++)
    referral_refuse(referrals, ids[i], 503, SHUTTING_DOWN);
  free(ids);
}

void referrals_free(struct referrals *referrals) {
  for (struct id_entry *entry; (entry = id_map_next(&referrals->by_id, NULL));)
    referral_free(entry->value);
  id_map_free(&referrals->by_id);
  reports_free(&referrals->reports);
}
