/* What the simulation believes, worked out from the HLA rules and never read from the RTI's state.
 *
 * It has two layers. The federation's facts change as each call reaches the focus. A federate's
 * view of them changes with its own calls, and with each event as it is taken. */
#ifndef PLENUM_TESTS_RTI_SIMULATION_MODEL_H
#define PLENUM_TESTS_RTI_SIMULATION_MODEL_H

#include "base/id_map.h"
#include "rti/dice.h"
#include "rti/network.h"
#include "rti/simulation/schema.h"

#define FEDERATION "simulated"

enum { MAX_ACTORS = 5, UPDATE_LIMIT = 1000 };

/* Objects, federates and synchronization points all take their names from one short list. */
enum { NAME_COUNT = 6, NO_NAME = NAME_COUNT };
extern const char *const names[NAME_COUNT];

struct wish {
  struct actor *who;
  bool insists;
  uint32_t tag;
};

/* One attribute of one object. */
struct model_floor {
  struct actor *holder;
  plenum_federate offered_by; /* who may have left */
  uint32_t offer_tag;
  ARRAY(struct wish) line;
};

struct object_view {
  bool is_known, has_deleted;
  unsigned class;
  bits owned, offering;
  bits asking, insisting; /* requests whose answers it has not taken, and those that are full */
  bits asking_in_vain;    /* made after the object had gone */
  bits offered;           /* it has been offered these since it last could not be */

  /* What the focus has sent it, and still owes it. */
  bool was_ever_introduced, is_introduced;
  bits unheard_offers, unheard_requests;
};

struct model_object {
  plenum_object handle;
  unsigned class, name;
  plenum_federate registrant;
  enum { OBJECT_ON_ITS_WAY, OBJECT_EXISTS, OBJECT_GONE } state;
  struct model_floor floors[MEMBER_ROWS];
  struct object_view views[MAX_ACTORS];
};

struct model_name {
  struct actor *reserver;
  struct model_object *bearer;
  bool was_borne; /* since it was last reserved */
};

/* Its sets have a bit for each actor. */
struct model_point {
  bool is_open, takes_newcomers;
  uint32_t tag;
  bits participants, awaited, unsuccessful;
};

/* A frame or an event in the model's terms. Members that do not apply are zero. */
struct news {
  enum message_type type;
  plenum_event_kind kind;
  struct model_object *object;
  unsigned class;
  bits members, names;
  plenum_federate federate;
  uint64_t federates; /* the sum of their scrambled handles, or another digest */
  uint32_t tag, code;
  bool is_best_effort;
};

typedef ARRAY(struct news) news_list;

/* One call: its arguments, and what the model makes of them. */
struct call {
  struct simulation *simulation;
  struct actor *actor;
  struct federate *federate;
  struct model_object *object; /* NULL for a handle that no object ever had */
  unsigned class;
  bits members, names, actors;
  uint32_t tag, code;
  /* Changes the model when the call reaches the focus. It may refuse the call instead. */
  void (*effect)(struct call *call);
  bool took_effect;
  /* The standard does not rank exceptions, so any that applies is right. */
  plenum_status refusals[8];
  size_t refusal_count;
  /* What the real call's arguments point to. */
  uint32_t handles[MEMBER_ROWS];
};

enum attempt_kind { NO_ATTEMPT, SAVING, RESTORING };

/* The save or restore that is under way at the focus. */
struct model_attempt {
  enum attempt_kind kind;
  uint32_t number;
  unsigned label;
  plenum_stage stages[MAX_ACTORS];
  bool has_failed;
  bits snapshots; /* a bit for each actor whose snapshot has come */
};

/* The one that a federate has been told of. It is paused while there is one. */
struct part_in_attempt {
  enum attempt_kind kind;
  plenum_stage stage;
  uint32_t number;
};

/* One federate's half, through any number of memberships. */
struct actor {
  struct simulation *simulation;
  unsigned index;
  struct connection *connection;
  unsigned slowness;
  struct call call;
  ARRAY(struct call) underway; /* calls that returned before they reached the focus */
  news_list due, posted, arrived;
  size_t passed_over;    /* how much of `arrived` was waiting out a pause at the last event */
  news_list undelivered; /* at the save that has just been restored */

  struct actor_membership {
    bool is_member;
    plenum_federate handle;
    char name[32];
    plenum_resign_action directive;
    bits modules; /* those that have reached it */
    unsigned edition;
    /* By class_kind and class. For an interaction class they are 1 or 0. */
    bits published[2][CLASS_ROWS], subscribed[2][CLASS_ROWS];
    bits implied_privileges, ever_subscribed; /* a bit for each object class */
    struct model_object *bearers[NAME_COUNT];
    struct part_in_attempt part;
  } joined;
};

/* The model as it was at a save. It has no members if there has been none. */
struct keepsake {
  struct actor_membership memberships[MAX_ACTORS];
  news_list undelivered[MAX_ACTORS];
  ARRAY(struct model_object) objects;
  struct model_name names[NAME_COUNT];
  struct model_point points[NAME_COUNT];
};

struct simulation {
  uint64_t seed, step;
  struct dice dice;
  bool traces;
  struct tally *tally;
  const struct move *move;
  struct network *network;
  struct actor actors[MAX_ACTORS];
  unsigned actor_count;
  uint32_t last_tag;

  struct model_federation {
    bool exists;
    bits modules;
    bits editions[BROKEN_MODULE]; /* the modules after each join that added to them */
    unsigned edition;
    struct hierarchy hierarchies[2]; /* by class_kind */
    struct id_set handles;           /* of all who have ever joined */
    struct id_map all_objects;
    ARRAY(struct model_object *) objects; /* less those that had gone by the last quiet point */
    struct model_name names[NAME_COUNT];
    struct model_point points[NAME_COUNT];
    struct model_attempt attempt;
    struct keepsake keepsakes[NAME_COUNT]; /* by label */
  } federation;
};

#define EACH_ACTOR(each, simulation)                                                               \
  for (struct actor *each = (simulation)->actors;                                                  \
       each != (simulation)->actors + (simulation)->actor_count; each++)

#define EACH_MEMBER(each, simulation)                                                              \
  EACH_ACTOR (each, simulation)                                                                    \
    if (each->joined.is_member)

static inline struct hierarchy *hierarchy(const struct actor *actor, enum class_kind kind) {
  return &actor->simulation->federation.hierarchies[kind];
}

static inline struct object_view *view_of(const struct actor *actor, struct model_object *object) {
  return &object->views[actor->index];
}

/* What an actor publishes at the class as which it knows an object. */
static inline bits published_for(const struct actor *actor, struct model_object *object) {
  const struct object_view *view = view_of(actor, object);
  return view->is_known ? actor->joined.published[OBJECT_CLASSES][view->class] : 0;
}

#endif
