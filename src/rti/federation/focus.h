/* The focus: the server's half of the RTI, for any number of federations.
 *
 * It is handed frames, and writes frames into its guests' outboxes. It has no sockets, threads or
 * clock, and one thread at a time may use it. */
#ifndef PLENUM_RTI_FEDERATION_FOCUS_H
#define PLENUM_RTI_FEDERATION_FOCUS_H

#include <plenum/path.h>

#include "base/queue.h"
#include "conference/conference.h"
#include "rti/limits.h"

struct focus;
struct policy;

/* The other end of one call. It may or may not be a member of the federation that it called. */
struct guest;

/* The list of federations, which the foci of one server share. */
struct directory {
  void *context;
  /* Returns false, and adds nothing, if there are `limit` already. */
  bool (*add)(void *context, const char *name, const char *time_implementation, size_t limit);
  void (*remove)(void *context, const char *name);
  /* Puts each federation's name and time implementation with buffer_put_text. */
  void (*list)(void *context, struct buffer *out);
};

/* Where saves are kept. Each function explains its failure in the last error. */
struct storage {
  void *context;
  plenum_status (*write)(void *context, const char *federation, const char *label,
                         plenum_bytes save);
  plenum_status (*read)(void *context, const char *federation, const char *label,
                        struct buffer *save);
};

enum admission {
  ADMIT_VISITOR, /* to create, destroy, list or describe */
  ADMIT_JOINER,  /* who will send JOIN */
  ADMIT_MEMBER,  /* who joins now */
  ADMIT_CHAIR    /* who creates the federation and joins now */
};

struct invitation {
  enum admission admission;
  const char *federation; /* NULL for a visitor who names none */
  /* For those who join now: a name to start from, and optionally a seat in a sub-conference. */
  const char *name;
  const char *class_name, *attribute_name;
  enum role role;
  struct queue *outbox;
  void *owner; /* what focus_next_written and focus_next_congested give for this guest */
  void (*describe_path)(void *owner, plenum_path *path); /* may be NULL */
  const char *host;     /* where the call came from; it may be NULL */
  const char *identity; /* NULL unless it has been proved */
  bool is_refusable;    /* a joiner can be told now, and need not wait until it sends JOIN */
};

struct focus *focus_new(const struct focus_limits *limits, const struct directory *directory);
/* Until it has storage, saves and restores fail. */
void focus_use_storage(struct focus *focus, const struct storage *storage);
/* Puts a policy in force, or with NULL none, and has each member dismissed that it would not have
 * let do what it is doing. The focus has no more use for the one before. */
void focus_set_policy(struct focus *focus, const struct policy *policy);
/* Nanoseconds on a clock that never goes back, for update rates. */
void focus_set_clock(struct focus *focus, uint64_t now);
/* Sets the clock, ends the handovers that have timed out, and makes the periodic updates of
 * management objects that are due. */
void focus_tick(struct focus *focus, uint64_t now);
/* Its guests have been dismissed. */
void focus_free(struct focus *focus);

/* Errors: FEDERATION_EXECUTION_DOES_NOT_EXIST, FEDERATION_EXECUTION_ALREADY_EXISTS, NAME_NOT_FOUND,
 * LIMIT_EXCEEDED, UNAUTHORIZED. */
plenum_status focus_admit(struct focus *focus, const struct invitation *invitation,
                          struct guest **guest);

/* Acts on one frame. An error means that the guest broke the protocol and must be dismissed; the
 * frame has had no effect. */
plenum_status focus_receive(struct guest *guest, plenum_bytes frame);

/* Tells the federation of a fault for which a guest is about to be dismissed. */
void guest_report_lost(struct guest *guest, const char *fault);

/* Frees a guest. If it is a member, it is first resigned by its automatic resign directive. */
void focus_dismiss(struct guest *guest);

/* Does one slice of the work that is too long to do at once. Returns whether more can be done. */
bool focus_work(struct focus *focus);

/* Gives the owner of a guest whose outbox has grown since it was last given, or NULL. */
void *focus_next_written(struct focus *focus);

/* Has focus_next_written give a guest whose outbox its owner wrote to. */
void guest_mark_written(struct guest *guest);

/* Of the guests whose outboxes have grown since the last call, gives the owner of the one that is
 * furthest over the backlog limit; or NULL. Whoever sent the last frame should be made to wait for
 * it. */
void *focus_next_congested(struct focus *focus);

/* Who a guest is, for a log line. The caller frees it. */
char *guest_describe(const struct guest *guest);
/* Whether what has this transport may be lost. */
bool guest_is_best_effort(const struct guest *guest, plenum_transport transport);
bool guest_is_member(const struct guest *guest);
/* Why the focus wants a guest dismissed, or NULL. Look whenever focus_next_written gives it. */
const char *guest_fault(const struct guest *guest);

#endif
