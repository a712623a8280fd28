/* A seeded run of regions, advisories and transports against a brute-force model.
 *
 * Each call's frames arrive before the next call is made, and its events are taken at any later
 * moment. The model holds no pointers, so saving it is an assignment. */
#ifndef PLENUM_TESTS_RTI_REGION_SIMULATION_WORLD_H
#define PLENUM_TESTS_RTI_REGION_SIMULATION_WORLD_H

#include <stdio.h>

#include "rti/bits.h"
#include "rti/dice.h"
#include "rti/network.h"

#define FEDERATION "regional"

enum { PLAYERS = 4, NO_PLAYER = PLAYERS, OBJECTS = 5, EXTENT = 8 };
/* A player's regions are numbered from 0. The next number stands for having no region. */
enum { REGIONS = 4, PLAIN = REGIONS };
enum dimension { X, Y, BAND, DIMENSIONS };
/* In order of frequency. */
enum rate { SLOW, FAST, EVERY_UPDATE, RATES };

/* Interaction classes follow the object classes, and have the one attribute WHOLE. */
enum model_class { UNIT, TANK, SCOUT, CALL, MAYDAY, CLASSES, NO_CLASS = CLASSES };
enum attribute { PRIVILEGE, PLACE, NOISE, ARMOUR, SIGHT, WHOLE, ATTRIBUTES };

struct class_row {
  const char *name;
  enum model_class parent;
  bits attributes;
};

struct attribute_row {
  const char *name;
  bits dimensions;
  plenum_transport transport;
};

extern const struct class_row classes[CLASSES];
extern const struct attribute_row attributes[ATTRIBUTES];
extern const char *const rate_names[RATES];
extern const uint64_t rate_periods[RATES];

#define EACH_BELOW(index, count) for (unsigned index = 0; index < (count); index++)
#define EACH_ANCESTOR(at, class)                                                                   \
  for (unsigned at = (class); at != NO_CLASS; at = classes[at].parent)

struct shape {
  bits dimensions;
  uint64_t lower[DIMENSIONS], upper[DIMENSIONS];
};

struct model_region {
  plenum_region handle; /* 0 if there is none */
  bool is_committed;
  struct shape draft, committed;
};

struct interest {
  bool exists, is_active;
  enum rate rate;
};

/* One player's part in one attribute of an object, or in an interaction class. */
struct part {
  bits regions;
  plenum_transport chosen;    /* as the focus has it; 0 for the FOM's */
  plenum_transport confirmed; /* as the player has been told */
  bool is_changing;
  uint64_t due; /* when its rate lets it have another update */
  /* The last advice that it has had. */
  bool is_in_scope, is_wanted;
  enum rate wanted_rate;
};

struct model_player {
  plenum_federate handle;
  bits switches, published, ever_plain; /* the last two have a bit for each class */
  struct model_region regions[REGIONS];
  struct interest interests[CLASSES][ATTRIBUTES][REGIONS + 1];
  struct part classes[CLASSES];
};

struct model_view {
  bool is_known, was_introduced;
  enum model_class class;
  struct part parts[ATTRIBUTES];
};

struct model_object {
  plenum_object handle; /* 0 if there is none */
  enum model_class class;
  unsigned holders[ATTRIBUTES];
  plenum_federate left_by[ATTRIBUTES]; /* of an attribute that nobody holds */
  struct model_view views[PLAYERS];
};

struct model {
  bool auto_provides;
  struct model_player players[PLAYERS];
  struct model_object objects[OBJECTS];
};

/* A frame or an event that carries data or asks for it. */
struct delivery {
  enum message_type type;
  unsigned to;
  plenum_object object;
  bits attributes;
  plenum_transport transport;
  uint64_t regions; /* the sum of their digests */
};

typedef ARRAY(struct delivery) delivery_list;

enum { STATUS_LIMIT = 1000, EVENT_KIND_LIMIT = 128 };

/* How often things happened, over any number of runs. */
struct tally {
  uint64_t statuses[STATUS_LIMIT], events[EVENT_KIND_LIMIT];
  uint64_t matched, filtered, thinned, conveyed, solicited;
};

struct world {
  uint64_t seed, step, now;
  const char *move;
  bool traces;
  struct dice dice;
  struct tally *tally;
  struct network *network;
  struct connection *connections[PLAYERS];
  uint32_t class_handles[CLASSES], attribute_handles[ATTRIBUTES], dimension_handles[DIMENSIONS];
  struct model model, saved;
  bool has_saved;
  unsigned last_name;

  delivery_list sent, due; /* frames since they were last compared */
  delivery_list given;     /* events since the list was last emptied */
  struct id_set refusals;  /* of the call in hand */
};

/* One player's move. */
struct turn {
  struct world *world;
  unsigned who;
  struct model_player *player;
  struct federate *federate;
};

typedef void move(const struct turn *turn);

/* world.c */
void report_failure(const struct world *world, const char *format, ...) PRINTF_LIKE(2)
    __attribute__((noreturn));
#define require(world, condition, ...) ((condition) ? (void)0 : report_failure(world, __VA_ARGS__))
#define trace(world, format, ...)                                                                  \
  ((world)->traces ? (void)fprintf(stderr, format "\n", __VA_ARGS__) : (void)0)
void simulate(uint64_t seed, bool traces, struct tally *tally);
/* Returns `condition`. Any refusal that applies is right. */
bool refuse_if(const struct turn *turn, bool condition, plenum_status status);
/* Checks a status against the refusals, and lets all frames arrive. */
bool succeeded(const struct turn *turn, plenum_status status);
struct turn turn_of(struct world *world, unsigned who);

static inline uint32_t pick(const struct turn *turn, size_t count) {
  return roll(&turn->world->dice, count);
}

static inline bool chance(const struct turn *turn, size_t one_in_this_many) {
  return !pick(turn, one_in_this_many);
}

static inline bool is_object_class(enum model_class class) {
  return class < CALL;
}

static inline bool is_on(const struct model_player *player, plenum_switch which) {
  return player->switches & BIT(which);
}

/* schema.c */
plenum_module regional_module(void);
void learn_handles(struct world *world, const struct fom *fom);
/* The row of a handle that must be among `handles`. */
unsigned row_of(const struct world *world, const uint32_t *handles, unsigned count,
                uint32_t handle);

/* truth.c: the rules, by brute force */
uint64_t digest_shape(const struct shape *shape);
bool shapes_overlap(enum attribute attribute, const struct shape *a, const struct shape *b);
/* Whether any of a sender's regions overlaps a shape. */
bool reaches(const struct model_player *sender, bits regions, enum attribute attribute,
             const struct shape *shape);
/* The strongest of a listener's subscriptions that hear what is sent with these regions, or with
 * none. */
struct interest interest_in(const struct model_player *listener, enum model_class class,
                            enum attribute attribute, const struct model_player *sender,
                            bits regions);
/* The same for an attribute that another player holds. */
struct interest hearing_of(const struct model *model, unsigned who,
                           const struct model_object *object, enum attribute attribute);
bits subscribed_at(const struct model_player *player, enum model_class class);
enum model_class nearest_subscribed(const struct model_player *player, enum model_class class);
bool is_discoverable(const struct model *model, unsigned who, const struct model_object *object);
bits held_by(const struct model_object *object, unsigned who);
/* NULL if it has gone. */
struct model_object *find_object(struct model *model, plenum_object handle);

/* traffic.c */
extern const struct network_tap world_tap;
void foretell(struct world *world, struct delivery delivery);
/* Returns whether it was there. */
bool cross_off(delivery_list *list, const struct delivery *delivery);
/* Fails unless the lists hold the same, in any order, and empties them. */
void compare_deliveries(struct world *world, delivery_list *actual, delivery_list *expected);
/* Compares the frames since the last call with what was foretold or is warranted. */
void check_frames(struct world *world);

/* events.c */
bool take_event(struct world *world, unsigned who);
void take_all_events(const struct turn *turn);
void drain(struct world *world);
move take_events;

/* quiet.c */
void check_when_quiet(struct world *world);

/* choices.c */
struct choice {
  bits attributes, regions;
  plenum_attribute attribute_handles[ATTRIBUTES];
  plenum_region region_handles[REGIONS + 1];
  plenum_attribute_regions pair;
};
/* Never empty, unless the set is. */
bits pick_subset(const struct turn *turn, bits set);
/* NULL if the player knows none. */
struct model_object *pick_known_object(const struct turn *turn);
void choose_attributes(const struct turn *turn, struct choice *choice, bits chosen);
/* Adds regions to the chosen attributes, and the refusals for those that are not fit. */
void choose_regions(const struct turn *turn, struct choice *choice, bool is_adding);

/* regions.c */
move shape_region, commit_several, delete_region, associate_regions;

/* declarations.c */
move change_publication, change_subscription, flip_switch, blink_switch;

/* objects.c */
move register_object, delete_own_object, forget_object, move_ownership;
void let_go(struct model *model, unsigned who, struct model_object *object, bits released);
void end_object(struct world *world, struct model_object *object, unsigned by);

/* data.c */
move update, send_interaction, request_values, change_transport, query_transport;

/* membership.c */
void open_federation(struct world *world);
move rejoin, save, restore;

#endif
