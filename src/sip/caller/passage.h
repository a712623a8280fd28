/* SIP through an HTTP proxy. sofia-sip makes its connections itself, and has no way to let a
 * CONNECT go first that suits TLS, names or passwords. So it is given an entrance on loopback as
 * its hop, and each connection that it makes there is spliced to a new tunnel. Other processes are
 * turned away. All of this runs on the loop's thread, and never blocks. */
#ifndef PLENUM_SIP_PASSAGE_H
#define PLENUM_SIP_PASSAGE_H

#include "sip/designator.h"
#include "sip/sofia.h"

struct passage;

/* NULL if the designator, which must outlive it, has no HTTP proxy. */
struct passage *passage_create(su_root_t *root, const struct designator *designator,
                               const struct server_uri *target);
/* After the agent has been destroyed, so that its last words are passed on. NULL is allowed. */
void passage_destroy(struct passage *passage);

/* Replaces a place of the proxy with the entrance that leads there. With a `passage` of NULL the
 * place stays as it is. Returns 0 or an errno value. */
int passage_add_entrance(struct passage *passage, endpoint *place);

/* Returns 0 if the last tunnel from that entrance opened, or if `passage` is NULL. Otherwise it
 * sets the last error, and returns EHOSTUNREACH if the proxy was not reached, or else EPROTO. */
int passage_explain(const struct passage *passage, const endpoint *entrance);

#endif
