/* What the five federates have in common. */
#ifndef PLENUM_TOOLS_DEMO_SEAPORT_MODEL_H
#define PLENUM_TOOLS_DEMO_SEAPORT_MODEL_H

#include "seaport.h"

#define LOOKAHEAD 0.5

enum { TRAINS = 5 };
enum { SERIAL, CONTENTS, ATTRIBUTES };

struct model;

/* Each kind of federate is a file that defines one of these. */
struct behaviour {
  plenum_callbacks callbacks; /* whose context is the model */
  void (*declare)(struct model *model);
  /* Called on each hour. Returns whether it has cargo to pass on. */
  bool (*act)(struct model *model);
};

extern const struct behaviour yard_behaviour, port_behaviour, ship_behaviour, auditor_behaviour;

struct model {
  const char *name;
  const struct behaviour *behaviour;
  struct seaport *seaport;
  char news[80];

  plenum_rti *rti;
  plenum_object_class cargo_class;
  plenum_attribute attributes[ATTRIBUTES];
  int hour;
  bool is_waiting; /* for an answer about time */

  /* Of a ship. It is full once it has had to decline. */
  bool is_full;
  int berthing_hour;

  /* It holds the items from `departed` up to `arrived`. At most `capacity` ever arrive. */
  struct item *items;
  size_t departed, arrived, capacity;
  struct ledger *ledger; /* the auditor's */
};

/* model.c. The first failure ends the run, so a model need not pass it on. */

bool check(struct model *model, plenum_status status);
void give_up(struct model *model, plenum_status status, const char *message);
bool has_failed(const struct model *model);
/* As calloc, but NULL is a failure. */
void *allocate_for(struct model *model, size_t count, size_t size);
/* Gives the model's line in the story of this hour. */
void set_news(struct model *model, const char *format, ...) __attribute__((format(printf, 2, 3)));
void model_join(struct model *model);
void model_leave(struct model *model);

/* cargo.c */

size_t train_length(const struct seaport *seaport);
void publish_cargo(struct model *model);
bool read_item(struct model *model, const plenum_lot *lot, struct item *item);
/* Adds an item to those that the model holds, and reports it half an hour after `hour`. */
void take_item(struct model *model, struct item item, double hour);
/* Takes what an accepted handover has brought. */
void receive_cargo(struct model *model, const plenum_event *ended);
/* Offers the oldest trainload that the model holds, for the next hour. False if it holds none. */
bool offer_trainload(struct model *model, plenum_federate receiver);
/* For the giver: lets go of what an offer has moved. Anything but acceptance is a failure. */
void release_cargo(struct model *model, const plenum_event *ended);

static inline const char *item_or_items(size_t count) {
  return count == 1 ? "item" : "items";
}

#endif
