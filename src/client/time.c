#include "client/arguments.h"
#include "client/rti.h"

plenum_status plenum_get_time_type(plenum_rti *rti, plenum_time_type *type) {
  NEED(type);
  TRY(enter(rti, EXTRA_WHEN_JOINED));
  return leave(rti, federate_get_time_type(rti->federate, type));
}

plenum_status plenum_enable_regulation(plenum_rti *rti, plenum_time lookahead) {
  ENTER(rti, SERVICE_enable_regulation, IN(lookahead));
  return leave(rti, federate_enable_regulation(rti->federate, lookahead));
}

plenum_status plenum_disable_regulation(plenum_rti *rti) {
  TRY(enter(rti, SERVICE_disable_regulation));
  return leave(rti, federate_disable_regulation(rti->federate));
}

plenum_status plenum_enable_constraint(plenum_rti *rti) {
  TRY(enter(rti, SERVICE_enable_constraint));
  return leave(rti, federate_enable_constraint(rti->federate));
}

plenum_status plenum_disable_constraint(plenum_rti *rti) {
  TRY(enter(rti, SERVICE_disable_constraint));
  return leave(rti, federate_disable_constraint(rti->federate));
}

plenum_status plenum_advance_time(plenum_rti *rti, plenum_time time) {
  ENTER(rti, SERVICE_advance_time, IN(time));
  return leave(rti, federate_advance(rti->federate, ADVANCE_TIME, time));
}

plenum_status plenum_advance_time_available(plenum_rti *rti, plenum_time time) {
  ENTER(rti, SERVICE_advance_time_available, IN(time));
  return leave(rti, federate_advance(rti->federate, ADVANCE_TIME_AVAILABLE, time));
}

plenum_status plenum_next_message(plenum_rti *rti, plenum_time time) {
  ENTER(rti, SERVICE_next_message, IN(time));
  return leave(rti, federate_advance(rti->federate, NEXT_MESSAGE, time));
}

plenum_status plenum_next_message_available(plenum_rti *rti, plenum_time time) {
  ENTER(rti, SERVICE_next_message_available, IN(time));
  return leave(rti, federate_advance(rti->federate, NEXT_MESSAGE_AVAILABLE, time));
}

plenum_status plenum_flush_queue(plenum_rti *rti, plenum_time time) {
  ENTER(rti, SERVICE_flush_queue, IN(time));
  return leave(rti, federate_advance(rti->federate, FLUSH_QUEUE, time));
}

plenum_status plenum_enable_asynchronous_delivery(plenum_rti *rti) {
  TRY(enter(rti, SERVICE_enable_asynchronous_delivery));
  return leave(rti, federate_set_asynchronous_delivery(rti->federate, true));
}

plenum_status plenum_disable_asynchronous_delivery(plenum_rti *rti) {
  TRY(enter(rti, SERVICE_disable_asynchronous_delivery));
  return leave(rti, federate_set_asynchronous_delivery(rti->federate, false));
}

plenum_status plenum_query_time(plenum_rti *rti, plenum_time *time) {
  NEED(time);
  ENTER(rti, SERVICE_query_time, OUT(time));
  return leave(rti, federate_query_time(rti->federate, time));
}

plenum_status plenum_query_galt(plenum_rti *rti, plenum_time *time) {
  NEED(time);
  ENTER(rti, SERVICE_query_galt, OUT(time));
  return leave(rti, federate_query_galt(rti->federate, time));
}

plenum_status plenum_query_lits(plenum_rti *rti, plenum_time *time) {
  NEED(time);
  ENTER(rti, SERVICE_query_lits, OUT(time));
  return leave(rti, federate_query_lits(rti->federate, time));
}

plenum_status plenum_modify_lookahead(plenum_rti *rti, plenum_time lookahead) {
  ENTER(rti, SERVICE_modify_lookahead, IN(lookahead));
  return leave(rti, federate_modify_lookahead(rti->federate, lookahead));
}

plenum_status plenum_query_lookahead(plenum_rti *rti, plenum_time *lookahead) {
  NEED(lookahead);
  ENTER(rti, SERVICE_query_lookahead, OUT(lookahead));
  return leave(rti, federate_query_lookahead(rti->federate, lookahead));
}

plenum_status plenum_update_at(plenum_rti *rti, plenum_object object, const plenum_value *values,
                               size_t count, plenum_bytes tag, plenum_time time,
                               plenum_retraction *retraction) {
  TRY(need_values(values, count));
  NEED_BYTES(tag);
  ENTER(rti, SERVICE_update_at, IN(object), IN_LIST(values, count), IN(tag), IN(time),
        OUT(retraction));
  return leave(rti,
               federate_update_at(rti->federate, object, values, count, tag, time, retraction));
}

plenum_status plenum_send_at(plenum_rti *rti, plenum_interaction_class interaction_class,
                             const plenum_value *values, size_t count, plenum_bytes tag,
                             plenum_time time, plenum_retraction *retraction) {
  TRY(need_values(values, count));
  NEED_BYTES(tag);
  ENTER(rti, SERVICE_send_at, IN(interaction_class), IN_LIST(values, count), IN(tag), IN(time),
        OUT(retraction));
  return leave(rti, federate_send_as(rti->federate, interaction_class, values, count, tag,
                                     &(struct sending){.time = &time, .retraction = retraction}));
}

plenum_status plenum_delete_at(plenum_rti *rti, plenum_object object, plenum_bytes tag,
                               plenum_time time, plenum_retraction *retraction) {
  NEED_BYTES(tag);
  ENTER(rti, SERVICE_delete_at, IN(object), IN(tag), IN(time), OUT(retraction));
  return leave(rti, federate_delete_at(rti->federate, object, tag, time, retraction));
}

plenum_status plenum_retract(plenum_rti *rti, plenum_retraction retraction) {
  ENTER(rti, SERVICE_retract, IN(retraction));
  return leave(rti, federate_retract(rti->federate, retraction));
}

plenum_status plenum_change_attribute_order(plenum_rti *rti, plenum_object object,
                                            const plenum_attribute *attributes, size_t count,
                                            plenum_order order) {
  NEED_ARRAY(attributes, count);
  ENTER(rti, SERVICE_change_attribute_order, IN(object), IN_LIST(attributes, count), IN(order));
  return leave(rti, federate_change_attribute_order(
                        rti->federate,
                        &(struct selection){object, attributes, count, PLENUM_NO_TAG}, order));
}

plenum_status plenum_change_interaction_order(plenum_rti *rti,
                                              plenum_interaction_class interaction_class,
                                              plenum_order order) {
  ENTER(rti, SERVICE_change_interaction_order, IN(interaction_class), IN(order));
  return leave(rti, federate_change_interaction_order(rti->federate, interaction_class, order));
}
