/* A seeded run of random calls against the model, and what its service groups are made of.
 *
 * A call is checked in three places. Its status must be one that the caller's view allows. The
 * frames that it draws from the focus must be those that its effect foretold. And each of those
 * must become the event that its receiver's view foresees, in order, or none.
 *
 * To add a group, write a file like naming.c, and list it here and in simulation.c. */
#ifndef PLENUM_TESTS_RTI_SIMULATION_SIMULATION_H
#define PLENUM_TESTS_RTI_SIMULATION_SIMULATION_H

#include "rti/simulation/model.h"

enum { MAX_MOVES = 96, MAX_REFUSALS = 8, STATUS_LIMIT = 1000, EVENT_KIND_LIMIT = 128 };

/* MEMBERS are those that are not paused by a save or a restore. */
enum players { MEMBERS, PAUSED_MEMBERS, ALL_MEMBERS, MOSTLY_OUTSIDERS, ANYONE };

struct move {
  const char *name;
  void (*play)(struct call *call);
  unsigned weight;
  enum players players;
  /* Each of these must be seen to happen, and so must success. */
  plenum_status refusals[MAX_REFUSALS];
};

#define REFUSALS(...) .refusals = {__VA_ARGS__}

/* What may be said of one type of message from the focus. */
struct message_rule {
  enum message_type type;
  plenum_event_kind kind; /* PLENUM_NO_EVENT for one that is acted on as it arrives */
  /* For a frame that no effect foretold. If this is NULL, there must be none. */
  bool (*is_warranted)(struct actor *to, const struct news *news);
  /* Changes the view, and turns the news into its event. Returns false if there is to be none. If
   * this is NULL, the event says what the frame said. */
  bool (*take)(struct actor *actor, struct news *news);
  bool is_given_in_a_pause;
};

/* The tables end with a row of zeros. Any member may be NULL. */
struct service_group {
  const struct move *moves;
  const struct message_rule *rules;
  void (*on_join)(struct actor *actor);
  /* Groups are told in their order, once the actor has stopped being a member. */
  void (*on_leave)(struct actor *actor, plenum_resign_action action);
  /* After each frame that the focus takes. */
  void (*check_always)(struct simulation *simulation);
  /* When every frame has arrived and every event has been taken. */
  void (*check_when_quiet)(struct simulation *simulation);
};

extern const struct service_group traffic_group, membership_group, synchronization_group,
    declaration_group, naming_group, object_group, discovery_group, announcement_group,
    ownership_group, notices_group, support_group, roster_group, save_group;
extern const struct service_group *const service_groups[];

#define EACH_GROUP(group)                                                                          \
  for (const struct service_group *const *group = service_groups; *group; group++)

/* How often things happened, over any number of runs. Moves are in the order of the groups. */
struct tally {
  uint64_t events[EVENT_KIND_LIMIT], overtaken, restored_callbacks, restored_newcomers;
  struct move_tally {
    const struct move *move;
    uint64_t statuses[STATUS_LIMIT];
  } moves[MAX_MOVES];
  size_t move_count;
  struct move_tally *current;
};

/* simulation.c */
void simulate(uint64_t seed, uint64_t steps, bool traces, struct tally *tally);
void report_failure(const struct simulation *simulation, const char *format, ...) PRINTF_LIKE(2)
    __attribute__((noreturn));
void print_trace(const struct simulation *simulation, const char *format, ...) PRINTF_LIKE(2);

/* Check's own assertions write to a file each time that they hold, which is too slow here. */
#define require(simulation, condition, ...)                                                        \
  ((condition) ? (void)0 : report_failure(simulation, __VA_ARGS__))
#define trace(simulation, ...)                                                                     \
  ((simulation)->traces ? print_trace(simulation, __VA_ARGS__) : (void)0)

/* call.c: choosing arguments, and judging the outcome */
typedef bits attribute_preference(const struct actor *actor, struct model_object *object);
attribute_preference owned_attributes, known_attributes;
bool chance(const struct call *call, size_t one_in_this_many);
uint32_t pick(const struct call *call, size_t count);
/* Seldom empty. */
bits pick_subset(const struct call *call, bits set);
/* These usually choose what is valid. They add the refusals for what is not. */
void pick_class(struct call *call, enum class_kind kind);
void pick_members(struct call *call, enum class_kind kind, bits preferred);
void pick_object(struct call *call, attribute_preference *prefer);
struct selection pick_selection(struct call *call, attribute_preference *prefer);
#define BAD_SELECTION PLENUM_OBJECT_INSTANCE_NOT_KNOWN, PLENUM_ATTRIBUTE_NOT_DEFINED
void pick_resign_action(struct call *call);
/* `member` is left alone unless the handle is a member's. */
plenum_federate pick_federate(struct call *call, const struct actor **member);
/* Puts call->members into call->handles, in any order, and returns how many there are. */
size_t list_handles(struct call *call, enum class_kind kind);
uint32_t class_handle(const struct call *call, enum class_kind kind);
plenum_object object_handle(const struct call *call);
/* An empty view if the object is not known. */
struct object_view *caller_view(const struct call *call);
plenum_bytes tag_of(const struct call *call);
/* Returns `condition`. */
bool refuse_if(struct call *call, bool condition, plenum_status status);
/* Every move that makes a call gives its status to this. Returns whether that is PLENUM_OK. */
bool succeeded(struct call *call, plenum_status status);
/* The effect of a call that only asks. */
void change_nothing(struct call *call);
/* For a call that has returned with its frame still on its way. */
void take_effect_later(struct call *call, void (*effect)(struct call *call));

/* news.c: frames and events in the model's terms */
struct news news_of_frame(const struct actor *to, plenum_bytes frame);
struct news news_of_event(const struct actor *actor, const plenum_event *event);
/* Clears the members that an event with these PLENUM_HAS_... bits does not give. */
struct news news_as_event(struct news news, uint32_t has);
bool same_news(const struct news *a, const struct news *b);
/* The text lasts until the next call but one. */
const char *news_text(const struct news *news);
/* The value that a call with this tag gives to a member. */
plenum_bytes value_for(uint32_t tag, uint32_t handle);
uint64_t digest_name(const char *name);
uint64_t digest_progress(const plenum_progress *progress);

/* traffic.c: frames on their way, and events being taken */
extern const struct network_tap simulation_tap;
/* Says that the frame in hand must draw this from the focus. News that differs only in its members
 * is gathered into one. */
void foretell(struct actor *to, struct news news);
/* Returns false if none was waiting. */
bool take_event(struct actor *actor);
bool waits_out_a_pause(const struct actor *actor, const struct news *news);
void drain(struct simulation *simulation);

/* membership.c */
void forget_federation(struct simulation *simulation);

/* save.c */
void check_pause(const struct actor *actor);
/* Returns whether a save or a restore is under way at the focus. */
bool refuse_during_attempt(struct call *call);
void note_snapshot(struct actor *from, plenum_bytes frame);

/* keepsake.c */
void keep_model(struct simulation *simulation, struct keepsake *kept);
void go_back_to(struct simulation *simulation, const struct keepsake *kept);
/* What was undelivered at the save takes the place of what has waited out the restore. */
void bring_back_undelivered(struct actor *actor);
void free_keepsake(struct keepsake *kept);
void free_lines(struct model_object *object);

/* naming.c */
bits reserved_names(const struct actor *actor);

/* discovery.c */
void come_to_know(struct actor *actor, struct model_object *object, unsigned class);
void cease_to_know(struct object_view *view);

/* ownership.c */
void stop_owning(struct object_view *view, bits attributes);

/* floors.c: who holds each attribute, and who waits for it */
struct wish *find_wish(const struct model_floor *floor, const struct actor *who);
bool seeks_holder(const struct model_floor *floor);
/* One actor's operation on one attribute. */
struct floor_move {
  struct actor *actor;
  struct model_object *object;
  unsigned row;
  uint32_t tag;
};
typedef void floor_operation(const struct floor_move *move);
floor_operation ask_for_floor, ask_if_available, stop_asking, offer_floor, withdraw_offer,
    release_floor, deny_floor;
/* Gives up whichever of these attributes an actor holds or waits for. */
void let_go(struct actor *actor, struct model_object *object, bits attributes);

#endif
