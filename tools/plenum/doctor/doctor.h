/* `plenum doctor` goes the way that a federate would, with the library's own code, and looks
 * closer only where that fails. */
#ifndef PLENUM_TOOLS_DOCTOR_H
#define PLENUM_TOOLS_DOCTOR_H

#include "channel/clock.h"
#include "client/line.h"
#include "doctor/advice.h"
#include "sip/caller/witness.h"

/* A try at a hop, and what the library said of it if it failed. */
struct knock {
  struct attempt attempt;
  const char *complaint;
};

/* What each step leaves for the next. */
struct walk {
  const char *designator_text;
  struct designator designator;
  struct server_uri server, first_hop;
  ARRAY(struct knock) knocks;
  struct knock knock;      /* the one that got furthest */
  plenum_status admission; /* what opening the exchange came to */
  struct exchange exchange;
  struct line *line;
  plenum_path path;
  struct way_out udp_way; /* that its packets take */
};

/* Each runs only if none before it has failed. */
typedef void step_function(struct walk *walk, struct finding *finding);

step_function examine_designator, examine_dns, examine_proxy, examine_certificate,
    examine_credentials, examine_channel, examine_udp, measure_round_trip, measure_mtu;

/* names.c. Each makes the finding fail with the last error. */

void explain_designator(struct finding *finding);
void explain_lookup(const struct walk *walk, const char *name, struct finding *finding);

/* reach.c */

/* Opens a TCP connection as the library would, and closes it. If it cannot, the finding fails with
 * the reason and the advice. `keeper` is who runs what should be listening. */
bool reach(const struct walk *walk, const struct way_out *way, enum party keeper,
           struct finding *finding);

/* The same for a way that is known to have failed with this errno value. */
void explain_obstacle(const struct walk *walk, const struct way_out *way, enum party keeper,
                      int error, struct finding *finding);

/* Sends a datagram that means nothing. Returns the errno value of what comes back from the network,
 * which a path's own socket is not told of, or ETIMEDOUT. */
int knock_by_udp(const struct way_out *way);

/* "refused", "dropped" or "unreachable" */
const char *cause_of(int error);

/* channel.c */

struct way_out way_to_channel(const struct walk *walk);

/* relays.c. Each adds a clause to the finding if the designator has such a server. */

void examine_stun(const struct walk *walk, const struct way_out *focus, struct finding *finding);
/* Returns whether it would relay. */
bool examine_turn(const struct walk *walk, const struct way_out *focus, struct finding *finding);
struct way_out way_to_turn(const struct walk *walk);

/* Who runs the hop that gets every SIP request. */
static inline enum party hop_keeper(const struct walk *walk) {
  return walk->designator.proxy ? PROXY_OPERATOR : SERVER_OPERATOR;
}

static inline bool udp_is_open(const struct walk *walk) {
  return walk->path.udp == PLENUM_UDP_DIRECT || walk->path.udp == PLENUM_UDP_RELAYED;
}

#endif
