/* Publications and subscriptions. A change is worked out on a copy, which takes the place of the
 * original once the focus has accepted it. */
#include "rti/federate/lookup.h"
#include "rti/federate/state.h"

static void copy_set(struct id_set *copy, const struct id_set *original) {
  id_set_assign(copy, original->items, original->count);
}

/* Leaves the checked attributes in federate->attributes. */
static plenum_status begin_change(struct federate *federate, plenum_object_class handle,
                                  const plenum_attribute *attributes, size_t count,
                                  struct class_declaration **draft) {
  const struct fom_class *class = NULL;
  TRY(find_object_class(federate->joined.fom, handle, &class));
  id_set_assign(&federate->attributes, attributes, count);
  TRY(check_attributes(federate->joined.fom, class, &federate->attributes));

  const struct class_declaration *current = id_map_get(&federate->joined.declarations, handle);
  *draft = NEW(struct class_declaration);
  if (current) {
    copy_set(&(*draft)->published, &current->published);
    copy_set(&(*draft)->subscribed, &current->subscribed);
    copy_set(&(*draft)->passive, &current->passive);
    (*draft)->privilege_is_implied = current->privilege_is_implied;
  }
  return PLENUM_OK;
}

/* Takes the draft. */
static plenum_status commit_change(struct federate *federate, plenum_object_class class,
                                   struct class_declaration *draft) {
  struct buffer subscribed = {0}, passive = {0};
  struct message request = {.type = MESSAGE_DECLARE_CLASS,
                            .class = class,
                            .handles = pack_handles(&federate->packed, &draft->published),
                            .subscribed = pack_handles(&subscribed, &draft->subscribed),
                            .passive = pack_handles(&passive, &draft->passive)};
  plenum_status status = uplink_call(federate->uplink, &request, NULL);
  buffer_free(&subscribed);
  buffer_free(&passive);
  if (status != PLENUM_OK) {
    class_declaration_free(draft);
    return status;
  }
  class_declaration_free(id_map_get(&federate->joined.declarations, class));
  id_map_put(&federate->joined.declarations, class, draft);
  return PLENUM_OK;
}

plenum_status federate_publish(struct federate *federate, plenum_object_class object_class,
                               const plenum_attribute *attributes, size_t count) {
  struct class_declaration *draft = NULL;
  TRY(begin_change(federate, object_class, attributes, count, &draft));
  if (count && !draft->published.count)
    draft->privilege_is_implied = id_set_add(&draft->published, FOM_PRIVILEGE);
  if (id_set_has(&federate->attributes, FOM_PRIVILEGE))
    draft->privilege_is_implied = false;
  ARRAY_EACH (attribute, &federate->attributes)
    id_set_add(&draft->published, *attribute);
  return commit_change(federate, object_class, draft);
}

static plenum_status check_none_is_being_acquired(struct membership *joined,
                                                  plenum_object_class class,
                                                  const struct id_set *attributes) {
  CHAIN_EACH (object, &joined->involvements, struct known_object, involvement)
    if (object->class == class)
      TRY(check_no_acquisition(joined, object, attributes));
  return PLENUM_OK;
}

static void drop_holdings(struct membership *joined, plenum_object_class class,
                          const struct id_set *attributes) {
  CHAIN_EACH (object, &joined->involvements, struct known_object, involvement)
    if (object->class == class)
      ARRAY_EACH (attribute, attributes)
        *holding_for(joined, object, *attribute) = (struct holding){0};
}

plenum_status federate_unpublish(struct federate *federate, plenum_object_class object_class,
                                 const plenum_attribute *attributes, size_t count) {
  struct class_declaration *draft = NULL;
  struct id_set *dropped = &federate->attributes;
  TRY(begin_change(federate, object_class, attributes, count, &draft));
  ARRAY_EACH (attribute, dropped)
    id_set_remove(&draft->published, *attribute);
  if (draft->privilege_is_implied && draft->published.count == 1 &&
      id_set_remove(&draft->published, FOM_PRIVILEGE))
    id_set_add(dropped, FOM_PRIVILEGE);

  plenum_status status = check_none_is_being_acquired(&federate->joined, object_class, dropped);
  if (status != PLENUM_OK) {
    class_declaration_free(draft);
    return status;
  }
  TRY(commit_change(federate, object_class, draft));
  drop_holdings(&federate->joined, object_class, dropped);
  return PLENUM_OK;
}

plenum_status federate_unpublish_class(struct federate *federate,
                                       plenum_object_class object_class) {
  const struct fom_class *class = NULL;
  TRY(find_object_class(federate->joined.fom, object_class, &class));
  return federate_unpublish(federate, object_class, class->members.items, class->members.count);
}

plenum_status federate_subscribe(struct federate *federate, plenum_object_class object_class,
                                 const plenum_attribute *attributes, size_t count, bool active,
                                 const char *update_rate) {
  double hertz = 0;
  struct class_declaration *draft = NULL;
  TRY(lookup_update_rate(federate->joined.fom, update_rate, &hertz));
  TRY(begin_change(federate, object_class, attributes, count, &draft));
  ARRAY_EACH (attribute, &federate->attributes) {
    id_set_add(&draft->subscribed, *attribute);
    id_set_put(&draft->passive, *attribute, !active);
  }
  federate->joined.has_subscribed = true;
  return commit_change(federate, object_class, draft);
}

plenum_status federate_unsubscribe(struct federate *federate, plenum_object_class object_class,
                                   const plenum_attribute *attributes, size_t count) {
  struct class_declaration *draft = NULL;
  TRY(begin_change(federate, object_class, attributes, count, &draft));
  ARRAY_EACH (attribute, &federate->attributes) {
    id_set_remove(&draft->subscribed, *attribute);
    id_set_remove(&draft->passive, *attribute);
  }
  return commit_change(federate, object_class, draft);
}

plenum_status federate_unsubscribe_class(struct federate *federate,
                                         plenum_object_class object_class) {
  const struct fom_class *class = NULL;
  TRY(find_object_class(federate->joined.fom, object_class, &class));
  return federate_unsubscribe(federate, object_class, class->members.items, class->members.count);
}

static plenum_status change_interaction(struct federate *federate, plenum_interaction_class handle,
                                        uint32_t removed, uint32_t added) {
  const struct fom_class *class = NULL;
  TRY(find_interaction_class(federate->joined.fom, handle, &class));
  uint32_t declares =
      (interaction_declares(&federate->joined.interactions, handle) & ~removed) | added;
  TRY(uplink_call(
      federate->uplink,
      &(struct message){.type = MESSAGE_DECLARE_INTERACTION, .class = handle, .code = declares},
      NULL));
  set_interaction_declares(&federate->joined.interactions, handle, declares);
  return PLENUM_OK;
}

plenum_status federate_publish_interaction(struct federate *federate,
                                           plenum_interaction_class interaction_class) {
  return change_interaction(federate, interaction_class, 0, DECLARES_PUBLISH);
}

plenum_status federate_unpublish_interaction(struct federate *federate,
                                             plenum_interaction_class interaction_class) {
  return change_interaction(federate, interaction_class, DECLARES_PUBLISH, 0);
}

plenum_status federate_subscribe_interaction(struct federate *federate,
                                             plenum_interaction_class interaction_class,
                                             bool active) {
  return change_interaction(federate, interaction_class, DECLARES_PASSIVE,
                            DECLARES_SUBSCRIBE | (active ? 0U : DECLARES_PASSIVE));
}

plenum_status federate_unsubscribe_interaction(struct federate *federate,
                                               plenum_interaction_class interaction_class) {
  return change_interaction(federate, interaction_class, DECLARES_SUBSCRIBE | DECLARES_PASSIVE, 0);
}
