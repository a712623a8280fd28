/* The floor control server as one participant sees it. It is handed datagrams and the time, and a
 * moderator decides who holds what. */
#ifndef PLENUM_BFCP_PARTICIPANT_H
#define PLENUM_BFCP_PARTICIPANT_H

#include "bfcp/codec.h"

/* Participants have user ids from here up, and other holders are shown under those below. */
enum { FIRST_PARTICIPANT_USER = 0x8000 };

struct participant;

struct floor_holder {
  uint32_t id; /* 0 for nobody */
  bool is_participant;
};

/* A floor is known here by its subject. Any of these may call participant_decide. A failure is
 * explained in the last error, and UNAUTHORIZED has a BFCP error of its own. */
struct moderator {
  void *context;
  /* The request is pending until it is decided. */
  plenum_status (*request)(void *context, uint64_t subject, const char *note);
  /* Gives up the floor, or the request for it. */
  plenum_status (*release)(void *context, uint64_t subject);
  bool (*is_held)(void *context, uint64_t subject); /* by the participant */
  plenum_status (*find_holder)(void *context, uint64_t subject, struct floor_holder *holder);
  /* The caller frees a name. It may be NULL. */
  char *(*name_floor)(void *context, uint64_t subject);
  char *(*name_holder)(void *context, uint32_t holder);
  void (*send)(void *context, plenum_bytes datagram);
};

/* It is lost after `silence` nanoseconds without a word; 0 means never. */
struct participant *participant_new(const struct moderator *moderator, uint64_t silence);
/* Says Goodbye, unless the participant has. */
void participant_free(struct participant *participant);

/* Returns false if the floor has to wait for an id. */
bool participant_add_floor(struct participant *participant, uint64_t subject, uint64_t now);
void participant_remove_floor(struct participant *participant, uint64_t subject, uint64_t now);
/* The floor with the next id above `*id`, which it updates. The caller frees the name. NULL if
 * there is none. */
char *participant_next_floor(struct participant *participant, uint16_t *id);

/* News of its request for a floor, if it has one. `remark` is NULL or lasts for ever. */
void participant_decide(struct participant *participant, uint64_t subject,
                        enum request_status status, const char *remark);

/* The datagram has this participant's conference and user ids. */
void participant_receive(struct participant *participant, plenum_bytes datagram, uint64_t now);
/* Sends the next piece of news, unless the last is still unacknowledged. */
void participant_flush(struct participant *participant, uint64_t now);
/* Call it a few times a second. Silence counts only while this side is `listening`.
 *
 * Errors: NOT_CONNECTED, if the participant is lost. */
plenum_status participant_tick(struct participant *participant, uint64_t now, bool listening);

bool participant_has_spoken(const struct participant *participant);
bool participant_has_left(const struct participant *participant);

#endif
