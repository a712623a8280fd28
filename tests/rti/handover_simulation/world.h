/* Federates that hand objects about, and a ledger of what they have done and been told.
 *
 * The ledger predicts nothing. It says what each change of holder and each callback would need to
 * be justified, and once all is quiet, that nothing is still owed. */
#ifndef PLENUM_TESTS_RTI_HANDOVER_SIMULATION_WORLD_H
#define PLENUM_TESTS_RTI_HANDOVER_SIMULATION_WORLD_H

#include "rti/bits.h"
#include "rti/dice.h"
#include "rti/lots.h"
#include "rti/network.h"

#define FEDERATION "harbour"

enum { ACTORS = 4, MAX_THINGS = 32, MAX_DEALS = 200, MAX_SHARES = 3, NO_ACTOR = ACTORS };

/* A reefer is a crate that also has a chill. Only the privilege and the spot go by timestamp. */
enum class { CRATE, REEFER, CLASSES };
enum attribute { PRIVILEGE, SPOT, NOTE, CHILL, ATTRIBUTES };
#define ATTRIBUTES_OF(class) ((class) == CRATE ? BIT(CHILL) - 1 : BIT(ATTRIBUTES) - 1)

struct thing {
  plenum_object handle;
  bool exists, may_go;
  plenum_federate holders[ATTRIBUTES]; /* as last seen at the focus */
};

/* One object's part in a deal. Values are numbers that grow with each call, and 0 is none. */
struct share {
  unsigned thing;
  bits attributes;
  uint32_t values[ATTRIBUTES];
};

/* A handover. Its sets are of actors. */
struct deal {
  plenum_handover number;
  unsigned giver, receiver; /* NO_ACTOR once it has left, or for the first taker */
  struct share shares[MAX_SHARES];
  size_t share_count;
  int64_t time; /* 0 if it has none */
  uint64_t deadline;
  bool is_request, is_named, was_declined, has_lost_a_side;
  bool is_open, is_off, has_moved; /* at the focus */
  bits offered, willing, dismissed;
  bits awaiting; /* are owed an outcome */
  bits in_order; /* are owed it in timestamp order */
  plenum_outcome outcome;
};

/* What an actor's own calls and callbacks have told it of one object. */
struct acquaintance {
  bool is_known, is_gone;
  enum class class;
  bits owned, divesting, asking, has_asked, wanted;
  plenum_handover on_offer[ATTRIBUTES];
  uint32_t heard[ATTRIBUTES], handed[ATTRIBUTES];
};

struct view {
  plenum_federate handle; /* 0 unless it has joined */
  bool is_standard;
  plenum_resign_action directive;
  bits published[CLASSES];
  struct acquaintance things[MAX_THINGS];
  int64_t now, requested, last_timestamp;
  enum advance advance;
  bool is_regulating, is_constrained, awaits_regulation, awaits_constraint;
};

/* A save copies all of this, and a restore copies it back. */
struct ledger {
  struct view views[ACTORS];
  struct thing things[MAX_THINGS];
  unsigned thing_count;
  struct deal deals[MAX_DEALS]; /* by number */
};

struct actor {
  struct world *world;
  unsigned index;
  struct view *view;
  struct connection *connection;
  bool is_paused;
  plenum_federate restored_as;
};

/* clang-format off */
#define OCCASIONS(X) \
  X(BATCH_MOVED) X(FIRST_TAKER_CHOSEN) X(REQUEST_GRANTED) X(STANDARD_RECEIVER_SERVED) \
  X(MOVED_AS_THE_GIVER_LEFT) X(OUTCOME_IN_TIMESTAMP_ORDER) X(UPDATED_WHILE_ON_OFFER) \
  X(UPDATE_CAME_TOO_LATE) X(KNOWN_AS_ANOTHER_CLASS) X(RECEIVER_WAS_WAITING) X(HOLDER_KNEW_OF_LINE) \
  X(DELETED_BY_DIRECTIVE) X(LEFT_BY_DIRECTIVE) X(OPEN_DEAL_RESTORED) X(RESTORED_AS_ANOTHER) \
  X(SAVED_AT_A_TIME)
#define OCCASION_NAME(name) name,
/* clang-format on */
enum occasion { OCCASIONS(OCCASION_NAME) OCCASION_COUNT };

struct tally {
  uint64_t occasions[OCCASION_COUNT], outcomes[PLENUM_GONE + 1];
};

struct world {
  uint64_t seed, step;
  struct dice dice;
  bool traces;
  struct tally *tally;
  struct network *network;
  plenum_object_class classes[CLASSES];
  plenum_attribute attributes[ATTRIBUTES];
  struct actor actors[ACTORS];
  struct ledger ledger, being_saved, saved;
  bool is_saving;

  /* The call in hand. */
  struct deal *offering;
  const struct actor *letting_go, *leaving;

  /* These only grow, even over a restore. */
  plenum_handover last_deal;
  uint32_t last_value, joins;
  int64_t latest_time;
  uint64_t clock;
};

#define EACH_ACTOR(one, world)                                                                     \
  for (struct actor *one = (world)->actors; one < (world)->actors + ACTORS; one++)
#define EACH_DEAL(one, world)                                                                      \
  for (struct deal *one = (world)->ledger.deals + 1;                                               \
       one <= (world)->ledger.deals + (world)->last_deal; one++)
#define EACH_SHARE(share, deal)                                                                    \
  for (struct share *share = (deal)->shares; share < (deal)->shares + (deal)->share_count; share++)

#define SECOND UINT64_C(1000000000)

/* world.c */
struct world *open_world(uint64_t seed, bool traces, struct tally *tally);
void close_world(struct world *world);
_Noreturn void report_failure(const struct actor *actor, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
void trace(const struct actor *actor, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
#define require(actor, condition, ...) ((condition) ? (void)0 : report_failure(actor, __VA_ARGS__))
#define must(actor, call) require(actor, (call) == PLENUM_OK, "%s: %s", #call, plenum_last_error())
/* Any other failure is a fault. Returns whether it succeeded. */
bool succeeds_unless(const struct actor *actor, plenum_status status, plenum_status refusal);
size_t list_attributes(const struct world *world, bits set, plenum_attribute list[ATTRIBUTES]);
bits attribute_bits(const struct world *world, const plenum_attribute *list, size_t count);
size_t list_values(const struct world *world, const struct share *share,
                   plenum_value list[ATTRIBUTES]);
void read_values(const struct world *world, const plenum_value *list, size_t count,
                 uint32_t values[ATTRIBUTES]);
unsigned thing_of(const struct actor *actor, plenum_object handle);
/* Notes that the time has been used. */
plenum_time use_time(struct world *world, int64_t time);

static inline struct federate *half_of(const struct actor *actor) {
  return actor->connection->federate;
}

static inline void count(const struct world *world, enum occasion occasion, bool happened) {
  world->tally->occasions[occasion] += happened;
}

/* custody.c: who holds what at the focus */
extern const struct network_tap custody_tap;
/* The attributes for which an actor is in line. */
bits waiting_for(const struct actor *actor, unsigned thing);
bool focus_has_handovers(const struct world *world);

/* events.c. Returns false if there was no event. */
bool evoke(struct actor *actor);

/* calls.c */
void join(struct actor *actor, bool is_standard, plenum_resign_action directive);
void leave(struct actor *actor, bool is_lost);
void publish(struct actor *actor, enum class class, bits attributes);
void unpublish(struct actor *actor, enum class class, bits attributes);
void subscribe(struct actor *actor, enum class class);
void register_thing(struct actor *actor, enum class class);
void update(struct actor *actor, unsigned thing, bits attributes, int64_t time);
void delete_thing(struct actor *actor, unsigned thing, int64_t time);
void acquire(struct actor *actor, unsigned thing, bits attributes, bool insists);
void advance(struct actor *actor, enum advance kind, int64_t time);
void regulate(struct actor *actor, int64_t lookahead);
void constrain(struct actor *actor);

/* deals.c. `terms` has the receiver, the shares and the time; and a number, to grant a request. */
void offer(struct actor *actor, struct deal terms, unsigned seconds);
void request(struct actor *actor, struct deal terms, unsigned seconds);
void answer(struct actor *actor, struct deal *deal, uint32_t code);
void let_time_pass(struct world *world, unsigned seconds);

/* saving.c */
void request_save(struct actor *actor, int64_t time);
void restore(struct actor *actor);

/* quiet.c */
void drain(struct world *world);
void reach_quiet_point(struct world *world);

/* moves.c */
void simulate(uint64_t seed, bool traces, struct tally *tally);

#endif
