/* The focus's dialogs, from INVITE to BYE. All of this runs on the answerer's thread. */
#ifndef PLENUM_SIP_DIALOG_H
#define PLENUM_SIP_DIALOG_H

#include "base/id_map.h"
#include "sip/address.h"
#include "sip/answerer.h"
#include "sip/sofia.h"

struct dialogs {
  struct answerer_events events;
  struct id_map by_id;
  call_id last_id;
  /* Once it is set, no call is taken and no event is sent. It runs when the last dialog is gone. */
  void (*on_drained)(struct dialogs *dialogs);
};

/* Takes over an INVITE that belongs to no dialog. */
void dialog_begin(struct dialogs *dialogs, nta_agent_t *agent, size_t listener,
                  nta_incoming_t *invite, const sip_t *message);

/* These ignore a dialog that is gone, or past the point where they apply. */
void dialog_accept(struct dialogs *dialogs, call_id id, const struct call_answer *answer);
void dialog_refuse(struct dialogs *dialogs, call_id id, int code, const char *explanation);
void dialog_hang_up(struct dialogs *dialogs, call_id id);

/* Hangs up on everyone. */
void dialogs_drain(struct dialogs *dialogs, void (*on_drained)(struct dialogs *));
/* Forgets those that are left, without a word. */
void dialogs_free(struct dialogs *dialogs);

#endif
