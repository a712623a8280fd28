/* One thread drives the five federates, each over its own connection, an hour at a time. */
#include <poll.h>

#include "model.h"

enum { YARD, ALBATROSS, PETREL, PORT, AUDITOR, MODELS };
enum { LAST_HOUR = 24 };

/* Every model is evoked, since one that waits may need another to answer an offer. */
static void await_all(struct model *models) {
  struct pollfd ready[MODELS];
  for (int i = 0; i < MODELS; i++) {
    ready[i] = (struct pollfd){.fd = -1, .events = POLLIN};
    check(&models[i], plenum_descriptor(models[i].rti, &ready[i].fd));
  }
  for (struct model *model = models; model < models + MODELS; model++) {
    while (model->is_waiting && !has_failed(model)) {
      poll(ready, MODELS, 100);
      for (int i = 0; i < MODELS; i++)
        check(&models[i], plenum_evoke_many(models[i].rti, 0, 0.1, NULL));
      if (model->seaport->is_interrupted())
        give_up(model, PLENUM_FEDERATE_INTERNAL_ERROR, "the demo was interrupted");
    }
  }
}

static void start_clocks(struct model *models) {
  for (struct model *model = models; model < models + MODELS; model++)
    model->is_waiting =
        check(model, plenum_enable_regulation(model->rti, plenum_float_time(LOOKAHEAD)));
  await_all(models);
  for (struct model *model = models; model < models + MODELS; model++)
    model->is_waiting = check(model, plenum_enable_constraint(model->rti));
  await_all(models);
}

/* In the models' order, and not as their callbacks came, so that the story is always the same. */
static void narrate_news(struct model *models) {
  for (struct model *model = models; model < models + MODELS; model++) {
    if (*model->news && !has_failed(model))
      model->seaport->narrate(model->seaport->context, model->hour, model->name, model->news);
    *model->news = '\0';
  }
}

/* Returns whether any has cargo to pass on. */
static bool let_all_act(struct model *models) {
  bool is_moving = false;
  for (struct model *model = models; model < models + MODELS && !has_failed(model); model++)
    is_moving |= model->behaviour->act(model);
  narrate_news(models);
  return is_moving;
}

static void advance_all(struct model *models) {
  for (struct model *model = models; model < models + MODELS; model++)
    model->is_waiting =
        check(model, plenum_advance_time(model->rti, plenum_float_time(model->hour + 1)));
  await_all(models);
  narrate_news(models);
}

static void keep_time(struct model *models) {
  start_clocks(models);
  while (let_all_act(models) && models->hour < LAST_HOUR)
    advance_all(models);
  /* The last reports are due at half past, and then the auditor counts. */
  advance_all(models);
  let_all_act(models);
}

void seaport_run(struct seaport *seaport) {
  size_t train = train_length(seaport);
  seaport->audit = (struct audit){.lost = seaport->cargo}; /* until the auditor knows better */
  /* Petrel berths once Albatross is full, so the two never race for an offer. */
  struct model models[MODELS] = {
      {.name = "Yard", .behaviour = &yard_behaviour, .capacity = seaport->cargo},
      {.name = "Albatross", .behaviour = &ship_behaviour, .capacity = 2 * train},
      {.name = "Petrel", .behaviour = &ship_behaviour, .capacity = 3 * train, .berthing_hour = 4},
      {.name = "Port", .behaviour = &port_behaviour, .capacity = seaport->cargo},
      {.name = "Auditor", .behaviour = &auditor_behaviour},
  };
  for (int i = 0; i < MODELS && seaport->status == PLENUM_OK; i++) {
    models[i].seaport = seaport;
    model_join(&models[i]);
  }
  if (seaport->status == PLENUM_OK)
    keep_time(models);
  /* The ships go last, so that nobody has to hear of their cargo's removal. */
  static const int order_of_leaving[MODELS] = {AUDITOR, YARD, PORT, ALBATROSS, PETREL};
  for (int i = 0; i < MODELS; i++)
    model_leave(&models[order_of_leaving[i]]);
}
