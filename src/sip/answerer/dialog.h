/* The focus's dialogs, from INVITE to BYE. All of this runs on the answerer's thread. */
#ifndef PLENUM_SIP_DIALOG_H
#define PLENUM_SIP_DIALOG_H

#include "base/name_map.h"
#include "sip/answerer/answerer.h"
#include "sip/answerer/request.h"
#include "sip/answerer/session_timer.h"
#include "sip/answerer/udp_offer.h"
#include "sip/headers.h"
#include "sip/session.h"

#define SHUTTING_DOWN "the server is shutting down"

struct dialogs {
  struct answerer_events events;
  struct services services;
  su_root_t *root;
  unsigned long session_seconds;
  bool takes_clear_floor_control;
  struct id_map by_id;
  struct name_map by_tag;
  call_id last_id;
  /* Once it is set, no call is taken and no event is sent. It runs when the last dialog is gone. */
  void (*on_drained)(struct dialogs *dialogs);
};

enum dialog_state {
  DECIDING,    /* the owner has not answered the INVITE */
  ESTABLISHED, /* from the 200 on */
  ENDING       /* the owner is done with it: a BYE is sent, or waits for the first ACK */
};

struct dialog {
  struct dialogs *dialogs;
  call_id id;
  enum dialog_state state;
  struct token tag;
  char *sip_call_id;
  uint32_t remote_sequence;
  bool is_proved;         /* a request has shown the secret, so all must */
  bool is_renewed;        /* by a re-INVITE or an UPDATE */
  nta_leg_t *leg;         /* only for sending */
  nta_incoming_t *invite; /* until its ACK */
  nta_outgoing_t *bye;
  struct way_back way;
  char *federation, *identity; /* each may be NULL */
  bool is_by_proxy;            /* one that is trusted */
  bool is_call_out;            /* so its identity is the inviter's, and cannot be proved */
  sip_contact_t *contact;
  struct offer offer;
  struct call_answer answer;
  struct udp_negotiation udp;
  struct session_origin origin;
  char *last_sdp;
  struct session_timer timer;
};

/* Adds a dialog to its set. */
void dialog_open(struct dialog *dialog);
/* For one that is not in the set. */
void dialog_free(struct dialog *dialog);

/* Keeps an INVITE's transaction until its ACK or CANCEL. */
void dialog_hold_invite(struct dialog *dialog, nta_incoming_t *invite);
/* Notes where the channel is, and describes the session for the first time. */
void dialog_take_answer(struct dialog *dialog, const struct call_answer *answer);
/* Brings `last_sdp` up to date with the offer and the answer. */
void dialog_describe(struct dialog *dialog);
/* Takes a re-INVITE or an UPDATE, accepts it, and starts the session's timer afresh. */
void dialog_renew(struct dialog *dialog, nta_incoming_t *request, bool with_sdp);

/* Each tells the owner, and may free the dialog. */
void dialog_take_bye(struct dialog *dialog);
void dialog_lose(struct dialog *dialog, const char *reason);

/* These ignore a dialog that is gone, or past the point where they apply. */
void dialog_accept(struct dialogs *dialogs, call_id id, const struct call_answer *answer);
void dialog_refuse(struct dialogs *dialogs, call_id id, int code, const char *explanation);
void dialog_hang_up(struct dialogs *dialogs, call_id id);
void dialog_answer_udp(struct dialogs *dialogs, call_id id, const struct udp_terms *answer);

/* Hangs up on everyone. */
void dialogs_drain(struct dialogs *dialogs, void (*on_drained)(struct dialogs *));
/* Forgets those that are left after draining. One that still waits for its ACK gets its BYE now. */
void dialogs_free(struct dialogs *dialogs);

#endif
