/* Federates that make random calls with random delays, each checked against the model. */
#ifndef PLENUM_TESTS_RTI_TIME_SIMULATION_SIMULATION_H
#define PLENUM_TESTS_RTI_TIME_SIMULATION_SIMULATION_H

#include "rti/dice.h"
#include "rti/time_simulation/model.h"

#define FEDERATION "timely"

enum { MAX_MOVES = 32, MAX_REFUSALS = 5, STATUS_LIMIT = 256, EVENT_LIMIT = 128 };

struct actor {
  struct simulation *simulation;
  unsigned index, slowness;
  struct connection *connection;
  struct federate *federate;
  struct member *member;
  struct view view, saved_view;
  notice_list posted; /* calls that wait for no reply, on their way to the focus */
  plenum_stage save_stage, restore_stage;
  uint64_t attempt;
};

/* RUNNING members are neither saving nor restoring. */
enum players { RUNNING, MEMBERS, OUTSIDERS };

struct move {
  const char *name;
  void (*play)(struct actor *actor);
  unsigned weight;
  enum players players;
  plenum_status outcomes[MAX_REFUSALS + 1]; /* its refusals, and so at last PLENUM_OK */
};

#define OCCASIONS(X)                                                                               \
  X(EARLY_GRANT, "a next-message request ends at a message")                                       \
  X(EQUAL_TIMESTAMPS, "equal timestamps come in a row")                                            \
  X(ORDER_LOST, "a message sent in timestamp order is received in receive order")                  \
  X(MESSAGE_HELD, "a receive-order message waits for an advance")                                  \
  X(REGULATOR_JUMPS, "a new regulating federate jumps ahead")                                      \
  X(OBJECT_REVIVED, "a retraction brings an object back to a receiver")                            \
  X(TIMED_SAVE, "a timed save starts")                                                             \
  X(QUEUE_RESTORED, "a restore brings queued messages back")                                       \
  X(BLOCKER_NAMED, "the roster names a blocker")

#define OCCASION_ENUMERATOR(name, description) name,
enum occasion { OCCASIONS(OCCASION_ENUMERATOR) OCCASION_COUNT };

struct tally {
  struct move_tally {
    const struct move *move;
    uint64_t statuses[STATUS_LIMIT];
  } moves[MAX_MOVES];
  size_t move_count;
  uint64_t events[EVENT_LIMIT], occasions[OCCASION_COUNT];
};

struct schema {
  plenum_object_class class;
  plenum_attribute attributes[ATTRIBUTE_COUNT];
  plenum_interaction_class interaction;
};

struct simulation {
  uint64_t seed, step;
  struct dice dice;
  bool traces;
  struct tally *tally;
  struct move_tally *current; /* NULL at a quiet point */
  struct network *network;
  plenum_time_type time_type;
  double tick; /* the unit of the times that are asked for */
  struct schema schema;
  struct model model;
  struct world saved_world;
  struct actor actors[MAX_ACTORS];
  size_t actor_count;
  plenum_object objects[MAX_OBJECTS];
  unsigned object_count, snapshots_awaited;
  uint32_t last_tag;
};

#define EACH_ACTOR(actor, simulation)                                                              \
  for (struct actor *actor = (simulation)->actors;                                                 \
       actor < (simulation)->actors + (simulation)->actor_count; actor++)

#define require(actor, condition, ...) ((condition) ? (void)0 : report_failure(actor, __VA_ARGS__))
#define trace(actor, ...) ((actor)->simulation->traces ? print_trace(actor, __VA_ARGS__) : (void)0)

static inline bool is_paused(const struct actor *actor) {
  return actor->save_stage || actor->restore_stage;
}

static inline void count_occasion(const struct actor *actor, enum occasion occasion, bool occurs) {
  actor->simulation->tally->occasions[occasion] += occurs;
}

/* simulation.c */
void simulate(uint64_t seed, uint64_t steps, bool traces, const unsigned *ranks,
              struct tally *tally);
_Noreturn void report_failure(const struct actor *actor, const char *format, ...) PRINTF_LIKE(2);
void print_trace(const struct actor *actor, const char *format, ...) PRINTF_LIKE(2);
/* Returns whether the call succeeded. */
bool check_outcome(struct actor *actor, plenum_status status, plenum_status expected);

/* schema.c */
extern const char *const actor_names[MAX_ACTORS];
struct network *open_federation(plenum_time_type time_type, bool evaluates_late);
struct schema read_schema(const struct federate *federate);
/* Finds out, in a federation of its own, whose messages come first at equal timestamps. */
void find_ranks(unsigned ranks[MAX_ACTORS]);
plenum_time time_for(const struct actor *actor, double time);
/* INFINITY for no time. */
double number_of(const struct actor *actor, plenum_time time);
/* A few ticks after a time, and now and then before it. It may be negative. */
double pick_time_near(struct actor *actor, double time);

/* traffic.c */
extern const struct move traffic_moves[];
extern const struct network_tap simulation_tap;
/* Lets the actor's earlier calls reach the focus, so that the model is ready for its next. */
struct model *bring_up_to_date(struct actor *actor);
void drain(struct simulation *simulation);

/* events.c. Returns false if there was none. */
bool take_event(struct actor *actor);

/* membership.c */
extern const struct move membership_moves[];
void check_roster(struct simulation *simulation);

/* time.c */
extern const struct move time_moves[];

/* messages.c */
extern const struct move message_moves[];

/* saving.c */
extern const struct move saving_moves[];
plenum_status refusal_while_saving(const struct model *model);
bool is_of_saving(enum message_type type);
void note_snapshot(struct simulation *simulation, uint64_t attempt);
/* `place` is where the end of the restore stood among the notices that had arrived. */
void restore_view(struct actor *actor, size_t place);
void free_view(struct view *view);

#endif
