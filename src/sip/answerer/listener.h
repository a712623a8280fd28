/* One URI that the focus listens at, and the requests that belong to no dialog. */
#ifndef PLENUM_SIP_LISTENER_H
#define PLENUM_SIP_LISTENER_H

#include "sip/answerer/dialog.h"

struct listener {
  struct dialogs *dialogs;
  size_t index;
  char *uri;
  nta_agent_t *agent;
};

/* A listener that failed to open is closed like any other. Closing leaves `uri` to be freed.
 *
 * Errors: CONNECTION_FAILED. */
plenum_status listener_open(struct listener *listener, su_root_t *root, endpoint wanted,
                            size_t max_message_bytes);
void listener_close(struct listener *listener);

#endif
