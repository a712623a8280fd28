/* Holding cargo, and handing it over. */
#include <stdlib.h>

#include "model.h"

/* An item's values, and the room that they point to. */
struct encoded_item {
  plenum_value values[ATTRIBUTES];
  plenum_number room[ATTRIBUTES];
};

static void encode(const struct model *model, struct item item, struct encoded_item *encoded) {
  encoded->values[SERIAL] = (plenum_value){
      model->attributes[SERIAL], plenum_encode_int32be(item.serial, &encoded->room[SERIAL])};
  encoded->values[CONTENTS] = (plenum_value){
      model->attributes[CONTENTS], plenum_encode_int64be(item.contents, &encoded->room[CONTENTS])};
}

bool read_item(struct model *model, const plenum_lot *lot, struct item *item) {
  plenum_bytes serial = {0}, contents = {0};
  for (size_t i = 0; i < lot->value_count; i++) {
    if (lot->values[i].handle == model->attributes[SERIAL])
      serial = lot->values[i].bytes;
    if (lot->values[i].handle == model->attributes[CONTENTS])
      contents = lot->values[i].bytes;
  }
  item->object = lot->object;
  return check(model, plenum_decode_int32be(serial, &item->serial)) &&
         check(model, plenum_decode_int64be(contents, &item->contents));
}

size_t train_length(const struct seaport *seaport) {
  return (seaport->cargo + TRAINS - 1) / TRAINS;
}

void publish_cargo(struct model *model) {
  model->items = allocate_for(model, model->capacity, sizeof *model->items);
  check(model, plenum_publish(model->rti, model->cargo_class, model->attributes, ATTRIBUTES));
}

void take_item(struct model *model, struct item item, double hour) {
  if (model->arrived == model->capacity) {
    give_up(model, PLENUM_FEDERATE_INTERNAL_ERROR, "more cargo came than it has room for");
    return;
  }
  model->items[model->arrived++] = item;
  struct encoded_item encoded;
  encode(model, item, &encoded);
  check(model, plenum_update_at(model->rti, item.object, encoded.values, ATTRIBUTES, PLENUM_NO_TAG,
                                plenum_float_time(hour + LOOKAHEAD), NULL));
}

void receive_cargo(struct model *model, const plenum_event *ended) {
  struct item item;
  for (size_t i = 0; i < ended->lot_count && read_item(model, &ended->lots[i], &item); i++)
    take_item(model, item, ended->time.real);
}

bool offer_trainload(struct model *model, plenum_federate receiver) {
  size_t count = model->arrived - model->departed;
  if (count > train_length(model->seaport))
    count = train_length(model->seaport);
  if (!count)
    return false;
  plenum_lot *lots = allocate_for(model, count, sizeof *lots);
  struct encoded_item *encoded = allocate_for(model, count, sizeof *encoded);
  if (lots && encoded) {
    for (size_t i = 0; i < count; i++) {
      struct item item = model->items[model->departed + i];
      encode(model, item, &encoded[i]);
      /* With no list of attributes, it is the whole object. */
      lots[i] = (plenum_lot){
          .object = item.object, .values = encoded[i].values, .value_count = ATTRIBUTES};
    }
    check(model,
          plenum_hand_over_at(model->rti, receiver, lots, count, PLENUM_NO_TAG,
                              PLENUM_USUAL_TIMEOUT, plenum_float_time(model->hour + 1), NULL));
  }
  free(encoded);
  free(lots);
  return true;
}

void release_cargo(struct model *model, const plenum_event *ended) {
  if (ended->outcome != PLENUM_ACCEPTED) {
    give_up(model, PLENUM_FEDERATE_INTERNAL_ERROR, ended->explanation);
    return;
  }
  model->departed += ended->lot_count;
  char *receiver = NULL;
  if (check(model, plenum_federate_name(model->rti, ended->federate, &receiver)))
    set_news(model, "hands %zu %s to %s", ended->lot_count, item_or_items(ended->lot_count),
             receiver);
  free(receiver);
}
