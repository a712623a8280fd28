/* What a REFER asks for, read from its Refer-To. */
#ifndef PLENUM_SIP_ANSWERER_REFERRAL_TARGET_H
#define PLENUM_SIP_ANSWERER_REFERRAL_TARGET_H

#include <plenum/status.h>

#include "sip/sofia.h"

struct refer_target {
  bool is_removal;
  char *name; /* the URI's user, or else its host */
  url_t *uri; /* with no parameter but its transport and user */
};

/* It is to be freed even if this fails. Errors: INVALID_ARGUMENT. */
plenum_status refer_target_read(const sip_t *refer, struct refer_target *target);
void refer_target_free(struct refer_target *target);

#endif
