/* The table of commands, and what their handlers work with.
 *
 * A new service needs a handler and a row in its group's file. If it takes an argument that no
 * other does, that needs a member of command_call and a row in arguments.c. */
#ifndef PLENUM_COMMAND_TABLE_H
#define PLENUM_COMMAND_TABLE_H

#include "base/array.h"
#include "base/error.h"
#include "base/id_map.h"
#include "base/text.h"
#include "command/command.h"

#define PLENUM_PLUS_ONE(kind, member, clause, members) +1
enum { EVENT_KIND_COUNT = 1 PLENUM_EVENTS(PLENUM_PLUS_ONE), MAX_ARGUMENTS = 8 };
#undef PLENUM_PLUS_ONE

/* An offer or a request that this federate has yet to answer. */
struct question {
  plenum_handover handover;
  ARRAY(plenum_object) objects; /* those that a request asks for */
};

struct command_session {
  struct command_host host;
  plenum_rti *rti;
  bool ended;
  size_t unclaimed[EVENT_KIND_COUNT]; /* callbacks that no `wait` has taken yet */
  struct id_map object_names;         /* for completion */
  struct id_map federate_names;       /* so that a federate that has left still has its name */
  json_t *regions; /* handles by name. A deleted one is kept, as a restore may bring it back */
  json_t *offered; /* handles by name, of objects that were offered and have not been received */
  ARRAY(struct question) questions; /* the oldest first */
};

struct dimension_range {
  plenum_dimension dimension;
  uint64_t lower, upper;
};

/* A request's arguments as the C API takes them. Those that were left out are zero. */
struct command_call {
  struct command_session *session;
  plenum_rti *rti;
  json_t *request;
  json_t *result; /* for the handler to set */

  const char *server, *federation, *name, *type, *label, *mim, *time_implementation, *rate;
  const char *datatype, *topic;
  bool passive, failed, on;
  double seconds;
  uint64_t handle, floors;
  plenum_event_kind callback;
  plenum_resign_action action;
  plenum_object object;
  plenum_object_class object_class; /* the one named, or that of `object` */
  plenum_interaction_class interaction_class;
  plenum_attribute attribute;
  plenum_parameter parameter;
  plenum_federate federate;
  plenum_dimension dimension;
  plenum_region region;
  plenum_transport transport;
  plenum_order order;
  plenum_switch which_switch;
  plenum_service_group group;
  plenum_time time; /* or a lookahead */
  plenum_retraction retraction;
  plenum_handover handover;
  plenum_bytes tag, bytes;
  json_t *value;
  ARRAY(plenum_attribute) attributes;
  ARRAY(plenum_value) values;
  ARRAY(plenum_object) objects;
  ARRAY(plenum_lot) lots;
  ARRAY(plenum_federate) federates;
  ARRAY(plenum_region) regions;
  ARRAY(struct dimension_range) ranges;
  ARRAY(const char *) names;
  ARRAY(plenum_module) modules;
  ARRAY(void *) allocations; /* freed with the call */
};

/* An array as the two arguments of a service. */
#define ITEMS(array) (array).items, (array).count

struct command {
  const char *name;      /* that of the service, without `plenum_` and `_with` */
  const char *signature; /* names from arguments.c, each in brackets if it may be left out */
  const char *help;
  plenum_status (*run)(struct command_call *call);
  const char *alias;
};

#define COMMAND(name, signature, help, ...)                                                        \
  { #name, signature, help, run_##name, "" __VA_ARGS__ }

struct command_group {
  const char *title;
  const struct command *commands;
  size_t count;
};

#define COMMAND_GROUP(group, title)                                                                \
  const struct command_group group##_commands = {title, commands, COUNT_OF(commands)}

extern const struct command_group help_commands, connection_commands, federation_commands,
    declaration_commands, object_commands, ownership_commands, handover_commands, model_commands,
    support_commands, save_commands, time_commands, region_commands, setting_commands;
/* Ends with NULL. */
extern const struct command_group *const command_groups[];

/* A hyphen in the name stands for an underscore. */
plenum_status command_find(const char *name, const struct command **command);

/* How an argument is typed on a line. */
enum argument_shape {
  SHAPE_WORD,  /* text, even if it looks like a number */
  SHAPE_BYTES, /* the same, or hex:... */
  SHAPE_JSON,  /* the same, unless it is JSON */
  SHAPE_WORDS, /* all the words that are left */
  SHAPE_PAIRS  /* NAME=JSON, as often as wanted */
};

struct argument {
  const char *name;
  size_t member; /* its offset in command_call */
  enum argument_shape shape;
  /* Checks a value and stores it. For SHAPE_WORDS it is called with each word. */
  plenum_status (*resolve)(struct command_call *call, json_t *value, void *member);
  /* Appends what the argument could be, given those before it. May be NULL. */
  void (*suggest)(struct command_call *call, json_t *words);
};

struct signature {
  const struct argument *arguments[MAX_ARGUMENTS];
  bool optional[MAX_ARGUMENTS];
  size_t count;
};

struct signature command_signature(const struct command *command);
/* NULL if there is none of that name. */
const struct argument *signature_find(const struct signature *signature, const char *name);
/* The argument that takes NAME=VALUE, or NULL. */
const struct argument *signature_pairs(const struct signature *signature);
/* The argument that a word without a name would be, or NULL. */
const struct argument *signature_next(const struct signature *signature, const json_t *request);
void command_put_usage(struct buffer *out, const struct command *command);

/* arguments.c */
plenum_status call_resolve(struct command_call *call, const struct argument *argument);
void call_free(struct command_call *call);

static inline plenum_status expected(const char *what) {
  return failure(PLENUM_INVALID_ARGUMENT, "expected %s", what);
}

static inline bool call_has(const struct command_call *call, const char *argument) {
  json_t *value = json_object_get(call->request, argument);
  return value && !json_is_null(value);
}

/* Sets the result, and gives PLENUM_OK. The last of them frees its argument. */
plenum_status answer(struct command_call *call, json_t *result);
plenum_status answer_number(struct command_call *call, uint64_t number);
plenum_status answer_text(struct command_call *call, const char *text);
plenum_status answer_and_free(struct command_call *call, char *text);

/* A handler that gives what a service puts in its last argument. */
#define LOOK_UP(service, type, give, ...)                                                          \
  static plenum_status run_##service(struct command_call *call) {                                  \
    type found = {0};                                                                              \
    TRY(plenum_##service(call->rti, ##__VA_ARGS__, &found));                                       \
    return give(call, found);                                                                      \
  }

/* A handler that only passes arguments on. */
#define PASS_ON(service, ...)                                                                      \
  static plenum_status run_##service(struct command_call *call) {                                  \
    return plenum_##service(call->rti, ##__VA_ARGS__);                                             \
  }

/* complete.c */
void suggest_commands(struct command_call *call, json_t *words);
void suggest_callbacks(struct command_call *call, json_t *words);
void suggest_objects(struct command_call *call, json_t *words);
void suggest_object_classes(struct command_call *call, json_t *words);
void suggest_interaction_classes(struct command_call *call, json_t *words);
void suggest_dimensions(struct command_call *call, json_t *words);
void suggest_orders(struct command_call *call, json_t *words);
void suggest_transports(struct command_call *call, json_t *words);
void suggest_federates(struct command_call *call, json_t *words);
void suggest_members(struct command_call *call, json_t *words);

/* declaration.c: stands for a list of attributes that was left out. */
plenum_status default_to_all_attributes(struct command_call *call);

/* event.c. A handle that has no name comes out as a number. */
json_t *describe_event(struct command_session *session, const plenum_event *event);
json_t *describe_attributes(plenum_rti *rti, plenum_object_class object_class,
                            const plenum_attribute *attributes, size_t count);
json_t *describe_values(const plenum_event *event);

/* handover.c */
plenum_status resolve_handover(struct command_call *call, json_t *value, void *member);
plenum_status resolve_timeout(struct command_call *call, json_t *value, void *member);
void suggest_handovers(struct command_call *call, json_t *words);
void session_note_handover(struct command_session *session, const plenum_event *event);
void session_forget_questions(struct command_session *session);

/* lots.c. `own` has the lot's own attributes and values, and may be NULL. */
plenum_status call_add_lot(struct command_call *call, plenum_object object, json_t *own);
plenum_status resolve_lot(struct command_call *call, json_t *value, void *member);
plenum_status resolve_wanted_object(struct command_call *call, json_t *value, void *member);
json_t *describe_lots(const plenum_event *event);

/* line.c: the end of the word that starts here. `*whole` is false if a quote or bracket is open. */
const char *word_end(const char *word, bool *whole);

/* model.c: the dotted paths of all object classes or interaction classes, and the names of the
 * attributes or parameters of the call's class. */
plenum_status list_classes(plenum_rti *rti, bool interactions, json_t *names);
plenum_status list_members(struct command_call *call, json_t *names);

/* object.c: gives the name of the call's object, which has just been registered. */
plenum_status answer_new_object(struct command_call *call);

/* ranges.c */
plenum_status resolve_region(struct command_call *call, json_t *value, void *member);
plenum_status resolve_ranges(struct command_call *call, json_t *value, void *member);
void suggest_regions(struct command_call *call, json_t *words);
/* 0 unless a region of that name exists now. */
plenum_region region_called(const struct command_session *session, const char *name);
json_t *describe_range(uint64_t lower, uint64_t upper);
/* Its ranges by dimension. */
json_t *describe_region(plenum_rti *rti, plenum_region region);
json_t *describe_dimensions(plenum_rti *rti, const plenum_dimension *dimensions, size_t count);

/* setting.c */
plenum_status resolve_switch(struct command_call *call, json_t *value, void *member);
plenum_status resolve_group(struct command_call *call, json_t *value, void *member);
void suggest_switches(struct command_call *call, json_t *words);
void suggest_groups(struct command_call *call, json_t *words);

/* time.c. No time, and no retraction, are null. */
plenum_status resolve_time(struct command_call *call, json_t *value, void *member);
plenum_status resolve_retraction(struct command_call *call, json_t *value, void *member);
json_t *describe_time(plenum_time time);
json_t *describe_retraction(plenum_retraction retraction);
plenum_status answer_retraction(struct command_call *call);

/* session.c */
void session_note_object(struct command_session *session, plenum_object object, const char *name);
void session_forget_object(struct command_session *session, plenum_object object);
void session_forget_federation(struct command_session *session);

/* values.c */
extern const char *const resign_action_names[PLENUM_NO_ACTION + 1];
/* Two whole numbers with `separator` between them, and nothing else. */
bool parse_number_pair(const char *text, const char *separator, uint64_t *first, uint64_t *second);
json_t *describe_bytes(plenum_bytes bytes);
json_t *describe_value(plenum_rti *rti, const char *datatype, plenum_bytes value);
plenum_status resolve_bytes(struct command_call *call, json_t *value, void *member);
plenum_status resolve_values(struct command_call *call, json_t *value, void *member);
plenum_status encode_value(struct command_call *call, const char *datatype, json_t *value,
                           plenum_bytes *bytes);
/* The digits of {"hex": "..."}, or NULL for any other value. */
const char *hex_digits_of(const json_t *value);
json_t *hex_value_of(plenum_bytes bytes);

#endif
