#include "channel/udp/lite.h"

#include <stdio.h>

#include "base/text.h"

void ice_lite_open(struct ice_lite *lite, int socket, const struct udp_terms *offer,
                   const struct udp_terms *answer) {
  *lite = (struct ice_lite){.route.socket = socket};
  snprintf(lite->username, sizeof lite->username, "%s:%s", answer->ufrag, offer->ufrag);
  memcpy(lite->password, answer->password, sizeof lite->password);
}

static bool is_our_check(const struct ice_lite *lite, const struct stun_message *message) {
  return message->verb == STUN_BINDING && message->kind == STUN_REQUEST && message->username &&
         text_equal(message->username, lite->username) &&
         stun_message_is_signed(message, bytes_of_text(lite->password));
}

/* A stranger gets no refusal, which could be aimed at someone else. */
void ice_lite_take(struct ice_lite *lite, const struct arrival *arrival,
                   const struct stun_message *message) {
  if (arrival->is_channel || (lite->has_selected && !arrived_by(arrival, &lite->route)) ||
      !is_our_check(lite, message))
    return;
  lite->was_checked = true;
  lite->route.next_hop = arrival->source;
  if (message->nominates && !lite->has_selected) {
    lite->has_selected = true;
    lite->is_relayed = priority_is_relayed(message->priority);
  }
  struct stun_message response = {
      .verb = STUN_BINDING, .kind = STUN_SUCCESS, .mapped = arrival->source};
  memcpy(response.id, message->id, sizeof response.id);
  stun_message_send(&lite->route, &response, bytes_of_text(lite->password));
}
