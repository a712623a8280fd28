/* Slows the guessing of passwords. A guess that comes too soon is not looked at, since only to
 * delay its answer would not slow those who guess in parallel.
 *
 * Only a source that has itself guessed wrong ever waits, so nobody can lock a user out from
 * elsewhere. All zeros knows of no guess. */
#ifndef PLENUM_SIP_ANSWERER_GUESSES_H
#define PLENUM_SIP_ANSWERER_GUESSES_H

#include "sip/answerer/identity/recent.h"

struct guesses {
  struct recent by_source, by_user;
  struct recent regulars; /* users at sources where they have been right */
};

struct guess {
  const char *host, *user;
  uint64_t now;
};

/* The seconds until it may be looked at; 0 if it may be now. */
unsigned guess_wait(const struct guesses *guesses, const struct guess *guess);
void guess_record(struct guesses *guesses, const struct guess *guess, bool was_right);
void guesses_free(struct guesses *guesses);

#endif
