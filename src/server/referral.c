#include "server/referral.h"

#include "base/log.h"
#include "rti/federation/oversight.h"
#include "server/parts.h"

struct errand {
  call_id id;
  char *identity, *host, *federation, *federate;
};

static plenum_status carry_out(struct worker *worker, const struct errand *errand) {
  const struct principal who = {errand->identity, errand->host};
  if (worker->is_closing)
    return failure(PLENUM_NOT_CONNECTED, "the server is shutting down");
  return errand->federate
             ? focus_remove_federate(worker->focus, &who, errand->federation, errand->federate)
             : focus_check_may_invite(worker->focus, &who, errand->federation);
}

static void on_errand(struct reactor *reactor, void *argument) {
  struct worker *worker = CONTAINER_OF(reactor, struct worker, reactor);
  struct answerer *answerer = server_answerer(worker->server);
  struct errand *errand = argument;
  plenum_status status = carry_out(worker, errand);
  if (status == PLENUM_OK) {
    answerer_permit(answerer, errand->id);
  } else {
    log_info("refused a REFER from %s: %s", errand->host, plenum_last_error());
    answerer_refuse(answerer, errand->id, status, plenum_last_error());
  }
  free(errand->identity);
  free(errand->host);
  free(errand->federation);
  free(errand->federate);
  free(errand);
}

void post_referral(struct server *server, const struct incoming_referral *referral) {
  struct errand *errand = NEW(struct errand);
  *errand = (struct errand){.id = referral->id,
                            .identity = copy_text(referral->who.identity),
                            .host = copy_text(referral->who.host),
                            .federation = copy_text(referral->federation),
                            .federate = copy_text(referral->federate)};
  reactor_post(&worker_for(server, referral->federation)->reactor, on_errand, errand);
}

static void on_call_out(struct reactor *reactor, void *call) {
  struct worker *worker = CONTAINER_OF(reactor, struct worker, reactor);
  struct session *session = id_map_get(&worker->sessions_by_call, *(call_id *)call);
  if (session)
    guest_mark_called(session->guest);
  free(call);
}

void post_call_out(struct server *server, const struct incoming_call *call) {
  call_id *id = NEW(call_id);
  *id = call->id;
  reactor_post(&worker_for(server, call->federation)->reactor, on_call_out, id);
}
