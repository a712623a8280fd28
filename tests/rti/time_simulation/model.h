/* What the rules of HLA time management say should happen, worked out by brute force.
 *
 * A `member` is a federate as the RTI knows it: it changes when a call reaches the focus, and says
 * which notices the federate is owed. A `view` is the federate as it knows itself: it changes with
 * its own calls and with the events that it takes. Times of both types are doubles here. */
#ifndef PLENUM_TESTS_RTI_TIME_SIMULATION_MODEL_H
#define PLENUM_TESTS_RTI_TIME_SIMULATION_MODEL_H

#include <math.h>

#include "rti/network.h"

enum { MAX_ACTORS = 5, MAX_OBJECTS = 48, NO_OBJECT = MAX_OBJECTS };
enum { PRIVILEGE, ORDERED_ATTRIBUTE, PLAIN_ATTRIBUTE, ATTRIBUTE_COUNT };

/* "At or after `time`", or "strictly after" it. */
struct bound {
  double time;
  bool is_strict;
};

static inline bool is_earlier(struct bound a, struct bound b) {
  return a.time < b.time || (a.time == b.time && a.is_strict < b.is_strict);
}

static inline void raise_bound(struct bound *bound, struct bound to) {
  if (is_earlier(*bound, to))
    *bound = to;
}

struct clock {
  double now, lookahead, requested;
  struct bound promised; /* what it may send */
  struct bound assured;  /* what it may receive */
  enum advance advance;
  bool is_regulating, is_constrained, awaits_regulation, awaits_constraint;
};

/* A call on its way to the focus, or a callback on its way to a federate. */
struct notice {
  enum message_type type;
  bool has_time, has_failed;
  double time;
  struct bound promised;
  enum advance advance;
  unsigned sender, object, attributes; /* two indexes, and a bit for each attribute */
  unsigned recipients;                 /* a bit for each actor */
  plenum_federate sender_handle;
  uint32_t tag;
  uint64_t serial; /* of a message in timestamp order, a save or a restore */
};

typedef ARRAY(struct notice) notice_list;

struct member {
  plenum_federate handle; /* 0 unless it has joined */
  struct clock clock;
  bool listens, is_ready_to_save;
  notice_list queue; /* in the order of delivery */
  notice_list retractable;
};

enum object_state { UNKNOWN, ALIVE, DELETED_IN_TIME, GONE };

struct view {
  plenum_federate handle;
  struct clock clock;
  bool listens, is_asynchronous;
  bool has_heard; /* in timestamp order, in this advance */
  double last_heard;
  uint64_t last_serial;
  plenum_order interaction_order;
  struct object_view {
    enum object_state state;
    plenum_order orders[ATTRIBUTE_COUNT]; /* 0 for the FOM's */
    unsigned owned_when_deleted;
  } objects[MAX_OBJECTS];
  notice_list held, arrived;
};

/* All that a restore brings back at the focus. */
struct world {
  struct member members[MAX_ACTORS];
  enum object_state objects[MAX_OBJECTS];
};

struct attempt {
  bool is_requested, has_time, has_failed;
  double time;
  uint64_t number; /* 0 unless it is under way */
  unsigned awaited;
};

struct model {
  struct world world;
  bool evaluates_late;
  const unsigned *ranks; /* of each actor's name, for equal timestamps */
  unsigned registrants[MAX_OBJECTS];
  struct attempt save, restore;
  uint64_t last_attempt;
  notice_list owed[MAX_ACTORS]; /* sent by the focus, and not yet arrived */
};

#define EACH_MEMBER(each, model)                                                                   \
  for (struct member *each = (model)->world.members; each < (model)->world.members + MAX_ACTORS;   \
       each++)                                                                                     \
    if (each->handle)

static inline unsigned index_of(const struct model *model, const struct member *member) {
  return (unsigned)(member - model->world.members);
}

static inline void owe(struct model *model, const struct member *member, struct notice notice) {
  array_push(&model->owed[index_of(model, member)], notice);
}

static inline struct notice take_first(notice_list *list) {
  struct notice first = list->items[0];
  array_remove(list, 0);
  return first;
}

static inline bool closes_time(enum advance advance) {
  return advance == ADVANCE_TIME || advance == NEXT_MESSAGE;
}

static inline bool ends_at_next_message(enum advance advance) {
  return advance == NEXT_MESSAGE || advance == NEXT_MESSAGE_AVAILABLE;
}

/* model_time.c */
struct bound sending_bound(const struct clock *clock);
void grant_clock(struct clock *clock, double time);
void change_lookahead(struct clock *clock, double lookahead);
/* What it would promise if nothing more were sent to it. */
struct bound standing_promise(const struct member *member);
/* The earliest that the others can send, whatever anyone does. Its time is INFINITY if none can. */
struct bound available_to(struct model *model, const struct member *member);
/* What the others must promise before a waiting member gets anything. */
struct bound next_need(const struct model *model, const struct member *member);
void model_enable_regulation(struct model *model, struct member *member, double lookahead);
/* Delivers, grants and starts whatever may be. */
void model_settle(struct model *model);

/* model_mail.c */
void model_post(struct model *model, struct notice message);
bool is_unheard(struct model *model, const struct member *member, const struct notice *message);
void deliver_until(struct model *model, struct member *member, double time);
void deliver_first(struct model *model, struct member *member);
void expire_retractable(struct member *member, double time);
/* Returns false if the message can no longer be retracted. */
bool model_retract(struct model *model, struct member *sender, uint64_t serial,
                   struct notice *message);
void model_leave(struct model *model, struct member *member);

/* model_save.c */
unsigned count_members(const struct world *world);
void owe_everyone(struct model *model, struct notice notice);
void start_save_if_ready(struct model *model);
void replace_save(struct model *model, struct attempt save);
void model_end_save(struct model *model, bool has_failed);
void model_end_restore(struct model *model, const struct world *saved);
void append_notices(notice_list *list, const notice_list *more);
void copy_world(struct world *copy, const struct world *world);
void free_world(struct world *world);

#endif
