/* An answerer's insides. Apart from the lock and the loop, only its thread touches them. */
#ifndef PLENUM_SIP_ANSWERER_PARTS_H
#define PLENUM_SIP_ANSWERER_PARTS_H

#include <pthread.h>

#include "sip/answerer/dialog.h"
#include "sip/answerer/identity/gate.h"
#include "sip/answerer/listener.h"
#include "sip/answerer/outbound.h"
#include "sip/answerer/referral/referral.h"
#include "sip/answerer/registrar.h"

struct answerer {
  pthread_mutex_t lock;
  struct sip_loop *loop; /* under the lock; NULL once it is stopping */
  struct dialogs dialogs;
  struct referrals referrals;
  struct gate gate;
  struct outbound outbound;
  struct registrar registrar;
  struct sip_trust *trust; /* that the listeners start with; NULL if none has TLS */
  struct listener *listeners;
  size_t listener_count, max_message_bytes;
  struct task *stopping;
  su_timer_t *patience;
};

/* setup.c. An answerer is given even if this fails, and must be undone. */
plenum_status setup_answerer(const struct answerer_settings *settings, struct answerer **answerer);
void setup_undo(struct answerer *answerer);
/* Gives NULL if no listener has TLS. Any thread may call it. */
plenum_status setup_load_trust(const struct answerer *answerer,
                               const struct answerer_settings *settings, struct sip_trust **trust);

/* dispatch.c: answers a request, or hands it to whatever will. */
void dispatch(struct answerer *answerer, struct request *request);

#endif
