/* A plenum_rti: the federate's half, its line, and the threads that serve them.
 *
 * One lock guards it all. A call holds the lock from start to end, even while it waits for its
 * reply, so each call is atomic. Callbacks run without it. */
#ifndef PLENUM_CLIENT_RTI_H
#define PLENUM_CLIENT_RTI_H

#include <plenum/plenum.h>

#include "channel/thread.h"
#include "client/line.h"
#include "client/reporting.h"
#include "client/services.h"
#include "rti/federate/services.h"

/* Sends what a burst has held back, and keeps the line alive while the program is busy. */
struct keeper {
  pthread_t thread;
  bool is_running, must_stop;
  int alarm;
  uint64_t alarm_time; /* 0 if it is not set */
  uint64_t last_write, last_glance;
  uint64_t burst_start; /* in the outbox */
  int calls_until_glance;
  bool is_holding;       /* a burst */
  bool is_reading;       /* because the program has stopped evoking */
  bool program_has_read; /* since the keeper last looked */
};

/* Runs callbacks, on whichever thread evokes or on one of its own. */
struct courier {
  plenum_callbacks callbacks;
  bool is_disabled;
  pthread_t thread;
  bool is_running, must_stop;

  bool is_polling, is_in_callback; /* one thread at a time does either */
  pthread_t busy_thread;
  size_t others_waiting;
  pthread_cond_t became_idle;

  int bell; /* readable when the thread that polls has something to look at */
  bool is_ringing;
  int descriptor;                /* for the program's own event loop; -1 until it is asked for */
  int watched[LINE_DESCRIPTORS]; /* by that one */
};

struct plenum_rti {
  pthread_mutex_t lock;
  pthread_mutex_t
      lifecycle_lock; /* taken first, by connect and disconnect, which release the other */
  bool is_connected;
  struct own_credentials credentials;
  struct exchange exchange;
  struct federate *federate;
  struct line *line;        /* the one that it has joined on, or NULL */
  struct line *broken_line; /* not closed until disconnect, since its BYE may have to time out */
  struct keeper keeper;
  struct courier courier;
  struct service_call call;
};

/* A service starts with this. If the federate may call it now, the lock is held until leave(). */
plenum_status enter(plenum_rti *rti, enum service service);
/* Its two steps, between which ENTER lists the arguments. */
plenum_status begin_call(plenum_rti *rti, enum service service);
plenum_status admit_call(plenum_rti *rti);
/* For the services that a callback must not call, named for the message. */
plenum_status refuse_in_callback(plenum_rti *rti, const char *service);
/* Sends what the service wrote, and returns its status. */
plenum_status leave(plenum_rti *rti, plenum_status status);

/* Does chores, acts on a fault of the line, and wakes whoever waits for callbacks. Call it before
 * unlocking. */
void settle(plenum_rti *rti);
void set_line(plenum_rti *rti, struct line *line);

/* Ends the line that it has joined on. */
void hang_up(plenum_rti *rti);

/* keeper.c. The keeper and the courier are started with the lock, and stopped without it. */
plenum_status keeper_start(plenum_rti *rti);
void keeper_stop(plenum_rti *rti);
/* Writes the outbox now or soon, and blocks while the server is too far behind. */
plenum_status pace_output(plenum_rti *rti);
/* The program is about to wait, so nothing more is coming. */
void end_burst(plenum_rti *rti);

/* courier.c */
void courier_init(struct courier *courier);
void courier_free(struct courier *courier);
plenum_status courier_start(plenum_rti *rti, const plenum_callbacks *callbacks);
/* Returns once no callback is running. */
void courier_stop(plenum_rti *rti);
/* `anyway` wakes a thread that polls even if there is no event, to look at the line afresh. */
void courier_ring(plenum_rti *rti, bool anyway);
/* Puts a line's descriptors behind the program's own. `line` may be NULL. */
void courier_watch_line(struct courier *courier, const struct line *line);

#endif
