/* The focus's dialogs, from INVITE to BYE. All of this runs on the answerer's thread. */
#ifndef PLENUM_SIP_DIALOG_H
#define PLENUM_SIP_DIALOG_H

#include "base/id_map.h"
#include "sip/answerer/answerer.h"
#include "sip/answerer/services.h"
#include "sip/answerer/way_back.h"
#include "sip/session.h"
#include "sip/sofia.h"

#define SHUTTING_DOWN "the server is shutting down"

struct dialogs {
  struct answerer_events events;
  struct services services;
  struct id_map by_id;
  call_id last_id;
  /* Once it is set, no call is taken and no event is sent. It runs when the last dialog is gone. */
  void (*on_drained)(struct dialogs *dialogs);
};

enum dialog_state {
  DECIDING,    /* the owner has not answered the INVITE */
  ESTABLISHED, /* from the 200 on */
  ENDING       /* the owner is done with it: a BYE is sent, or waits for the ACK */
};

struct dialog {
  struct dialogs *dialogs;
  call_id id;
  enum dialog_state state;
  nta_leg_t *leg;
  nta_incoming_t *invite; /* until its ACK */
  nta_outgoing_t *bye;
  struct way_back way;
  sip_contact_t *contact;
  struct offer offer;
  struct call_answer answer;
  struct session_origin origin;
  char *last_sdp;
};

/* Adds a dialog to its set, and has it take the requests that belong to it. */
void dialog_open(struct dialog *dialog, nta_agent_t *agent, const sip_t *invite);
/* For one that is not in the set. */
void dialog_free(struct dialog *dialog);

/* These ignore a dialog that is gone, or past the point where they apply. */
void dialog_accept(struct dialogs *dialogs, call_id id, const struct call_answer *answer);
void dialog_refuse(struct dialogs *dialogs, call_id id, int code, const char *explanation);
void dialog_hang_up(struct dialogs *dialogs, call_id id);

/* Hangs up on everyone. */
void dialogs_drain(struct dialogs *dialogs, void (*on_drained)(struct dialogs *));
/* Forgets those that are left after draining. One that still waits for its ACK gets its BYE now. */
void dialogs_free(struct dialogs *dialogs);

#endif
