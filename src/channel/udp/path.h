/* A path for datagrams between a federate and the focus: found by ICE, keyed by DTLS, carrying
 * SRTP, and watched by RTCP. It knows nothing of what the packets hold.
 *
 * Opening is the work of a thread that all paths share, and that ends with the last of them. After
 * that the owner encrypts, sends, receives and keeps the path up, with no lock and no hop between
 * threads. One thread at a time may use a path, unless a function says otherwise. */
#ifndef PLENUM_CHANNEL_UDP_PATH_H
#define PLENUM_CHANNEL_UDP_PATH_H

#include "base/bytes.h"
#include "channel/udp/terms.h"

struct udp_path;

enum { UDP_LARGEST_PAYLOAD = 1500 };

enum udp_state {
  UDP_OPENING,
  UDP_DIRECT,
  UDP_RELAYED, /* by TURN */
  UDP_FAILED   /* it never opened, or nothing has come back for too long. This is final */
};

struct udp_figures {
  uint64_t packets_sent, packets_received; /* of SRTP */
  uint64_t bytes_sent;                     /* SRTP and RTCP, with their IP and UDP headers */
  uint64_t lost_sending, lost_receiving;   /* packets */
  double jitter_sending, jitter_receiving, round_trip; /* seconds; 0 until known */
  size_t mtu; /* the largest IP packet that is known to get through */
};

/* Called once, on the paths' thread, and never after udp_path_close has returned. It must not
 * block. It is not called if the path fails first. */
typedef void udp_gathered(void *context, const struct udp_terms *offer);

/* The federate's end. It does not block. `focus` is the numeric address of the channel's far end,
 * which decides the family and the interface. The settings are copied.
 *
 * Errors: CONNECTION_FAILED. */
plenum_status udp_path_offer(const struct udp_settings *settings, const char *focus,
                             udp_gathered *on_gathered, void *context, struct udp_path **path);
/* Any thread may call these two, and they do not block. */
void udp_path_take_answer(struct udp_path *path, const struct udp_terms *answer);
void udp_path_give_up(struct udp_path *path, const char *reason);

/* The focus's end. It binds to the numeric `address`, and names `public_address` in its place
 * unless that is NULL. It sends only to where a check with its password has come from.
 *
 * Errors: LIMIT_EXCEEDED if no port is free; INVALID_ARGUMENT. */
plenum_status udp_path_answer(const struct udp_settings *settings, const char *address,
                              const char *public_address, const struct udp_terms *offer,
                              struct udp_terms *answer, struct udp_path **path);

/* NULL is allowed. */
void udp_path_close(struct udp_path *path);

enum udp_state udp_path_state(const struct udp_path *path);
/* Once it has failed: which step did, and why. */
const char *udp_path_failure(const struct udp_path *path);
void udp_path_figures(const struct udp_path *path, struct udp_figures *figures);

/* The same for the path's life. Whenever it is readable, the owner calls udp_path_receive until
 * that returns false. The path opens and stays open only if the owner does so, or ticks it. */
int udp_path_descriptor(const struct udp_path *path);

/* Each end numbers its packets from 1. None is given twice, but they may be out of order. The
 * payload lasts until the next call. */
bool udp_path_receive(struct udp_path *path, uint64_t now, uint64_t *number, plenum_bytes *payload);

/* How many bytes the next packet may hold. It is 0 while the path is not open, while too many
 * packets are not yet reported on, and while reports are overdue. */
size_t udp_path_room(const struct udp_path *path, uint64_t now);
/* The packet takes the next number, even if the socket will not have it. */
void udp_path_send(struct udp_path *path, uint64_t now, plenum_bytes payload);

/* Call it a few times a second. It sends the reports and probes that are due. */
void udp_path_tick(struct udp_path *path, uint64_t now);

#endif
