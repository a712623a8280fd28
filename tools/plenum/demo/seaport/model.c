#include "model.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

bool has_failed(const struct model *model) {
  return model->seaport->status != PLENUM_OK;
}

void give_up(struct model *model, plenum_status status, const char *message) {
  struct seaport *seaport = model->seaport;
  if (has_failed(model))
    return;
  seaport->status = status;
  snprintf(seaport->message, sizeof seaport->message, "%s: %s", model->name, message);
}

bool check(struct model *model, plenum_status status) {
  if (status != PLENUM_OK)
    give_up(model, status, plenum_last_error());
  return status == PLENUM_OK;
}

void *allocate_for(struct model *model, size_t count, size_t size) {
  void *memory = calloc(count, size);
  if (!memory)
    give_up(model, PLENUM_FEDERATE_INTERNAL_ERROR, "out of memory");
  return memory;
}

void set_news(struct model *model, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(model->news, sizeof model->news, format, arguments);
  va_end(arguments);
}

static void on_time(void *context, const plenum_event *event) {
  struct model *model = context;
  model->hour = (int)event->time.real;
  model->is_waiting = false;
}

static void on_connection_lost(void *model, const plenum_event *event) {
  give_up(model, PLENUM_NOT_CONNECTED, event->explanation);
}

void model_join(struct model *model) {
  plenum_callbacks callbacks = model->behaviour->callbacks;
  callbacks.size = sizeof callbacks;
  callbacks.context = model;
  callbacks.regulation_enabled = callbacks.constraint_enabled = callbacks.time_granted = on_time;
  callbacks.connection_lost = on_connection_lost;
  plenum_rti *rti = model->rti = plenum_new();
  if (!check(model, plenum_connect(rti, model->seaport->server, &callbacks)) ||
      !check(model, plenum_join(rti, model->seaport->federation, model->name)))
    return;
  plenum_attribute *attributes = model->attributes;
  check(model, plenum_find_object_class(rti, "Cargo", &model->cargo_class));
  check(model, plenum_find_attribute(rti, model->cargo_class, "Serial", &attributes[SERIAL]));
  check(model, plenum_find_attribute(rti, model->cargo_class, "Contents", &attributes[CONTENTS]));
  model->behaviour->declare(model);
}

void model_leave(struct model *model) {
  if (model->rti)
    plenum_resign(model->rti, PLENUM_CANCEL_THEN_DELETE_THEN_DIVEST);
  plenum_free(model->rti);
  free(model->items);
  ledger_free(model->ledger);
}
