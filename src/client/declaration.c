#include "client/arguments.h"
#include "client/rti.h"

plenum_status plenum_publish(plenum_rti *rti, plenum_object_class object_class,
                             const plenum_attribute *attributes, size_t count) {
  NEED_ARRAY(attributes, count);
  ENTER(rti, SERVICE_publish, IN(object_class), IN_LIST(attributes, count));
  return leave(rti, federate_publish(rti->federate, object_class, attributes, count));
}

plenum_status plenum_unpublish(plenum_rti *rti, plenum_object_class object_class,
                               const plenum_attribute *attributes, size_t count) {
  NEED_ARRAY(attributes, count);
  ENTER(rti, SERVICE_unpublish, IN(object_class), IN_LIST(attributes, count));
  return leave(rti, federate_unpublish(rti->federate, object_class, attributes, count));
}

plenum_status plenum_unpublish_class(plenum_rti *rti, plenum_object_class object_class) {
  ENTER(rti, SERVICE_unpublish_class, IN(object_class));
  return leave(rti, federate_unpublish_class(rti->federate, object_class));
}

plenum_status plenum_subscribe(plenum_rti *rti, plenum_object_class object_class,
                               const plenum_attribute *attributes, size_t count) {
  return plenum_subscribe_with(rti, object_class, attributes, count, true, NULL);
}

plenum_status plenum_subscribe_with(plenum_rti *rti, plenum_object_class object_class,
                                    const plenum_attribute *attributes, size_t count, bool active,
                                    const char *update_rate) {
  NEED_ARRAY(attributes, count);
  ALLOW_TEXT(update_rate);
  ENTER(rti, SERVICE_subscribe_with, IN(object_class), IN_LIST(attributes, count), IN(active),
        IN(update_rate));
  return leave(
      rti, federate_subscribe(rti->federate, object_class, attributes, count, active, update_rate));
}

plenum_status plenum_unsubscribe(plenum_rti *rti, plenum_object_class object_class,
                                 const plenum_attribute *attributes, size_t count) {
  NEED_ARRAY(attributes, count);
  ENTER(rti, SERVICE_unsubscribe, IN(object_class), IN_LIST(attributes, count));
  return leave(rti, federate_unsubscribe(rti->federate, object_class, attributes, count));
}

plenum_status plenum_unsubscribe_class(plenum_rti *rti, plenum_object_class object_class) {
  ENTER(rti, SERVICE_unsubscribe_class, IN(object_class));
  return leave(rti, federate_unsubscribe_class(rti->federate, object_class));
}

plenum_status plenum_publish_interaction(plenum_rti *rti,
                                         plenum_interaction_class interaction_class) {
  ENTER(rti, SERVICE_publish_interaction, IN(interaction_class));
  return leave(rti, federate_publish_interaction(rti->federate, interaction_class));
}

plenum_status plenum_unpublish_interaction(plenum_rti *rti,
                                           plenum_interaction_class interaction_class) {
  ENTER(rti, SERVICE_unpublish_interaction, IN(interaction_class));
  return leave(rti, federate_unpublish_interaction(rti->federate, interaction_class));
}

plenum_status plenum_subscribe_interaction(plenum_rti *rti,
                                           plenum_interaction_class interaction_class) {
  return plenum_subscribe_interaction_with(rti, interaction_class, true);
}

plenum_status plenum_subscribe_interaction_with(plenum_rti *rti,
                                                plenum_interaction_class interaction_class,
                                                bool active) {
  ENTER(rti, SERVICE_subscribe_interaction_with, IN(interaction_class), IN(active));
  return leave(rti, federate_subscribe_interaction(rti->federate, interaction_class, active));
}

plenum_status plenum_unsubscribe_interaction(plenum_rti *rti,
                                             plenum_interaction_class interaction_class) {
  ENTER(rti, SERVICE_unsubscribe_interaction, IN(interaction_class));
  return leave(rti, federate_unsubscribe_interaction(rti->federate, interaction_class));
}
