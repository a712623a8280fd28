/* Publications and subscriptions. A change is worked out on a copy, which takes the place of the
 * original once the focus has accepted it. */
#include "rti/federate/lookup.h"
#include "rti/federate/state.h"

static const plenum_attribute whole_interaction = WHOLE_INTERACTION;

/* Leaves the checked attributes in federate->attributes. */
static plenum_status resolve_attributes(struct federate *federate, enum class_kind kind,
                                        uint32_t handle, const plenum_attribute *attributes,
                                        size_t count) {
  const struct fom_class *class = NULL;
  TRY(find_class(federate->joined.fom, kind, handle, &class));
  id_set_assign(&federate->attributes, attributes, count);
  return kind == OBJECT_CLASSES
             ? check_attributes(federate->joined.fom, class, &federate->attributes)
             : PLENUM_OK;
}

static struct class_declaration *draft_of(const struct federate *federate, enum class_kind kind,
                                          uint32_t class) {
  return copy_declaration(declaration_at(&federate->joined.declarations, kind, class));
}

static void note_transports(struct federate *federate, enum class_kind kind, uint32_t class,
                            const struct id_set *members) {
  const struct fom *fom = federate->joined.fom;
  ARRAY_EACH (member, members)
    note_transport(federate, kind == OBJECT_CLASSES
                                 ? fom->objects.members.items[*member - 1]->delivery.transport
                                 : fom_class(&fom->interactions, class)->delivery.transport);
}

/* Takes the draft. */
static plenum_status commit(struct federate *federate, enum class_kind kind, uint32_t class,
                            struct class_declaration *draft) {
  struct buffer subscriptions = {0};
  struct message request = {.type = kind == OBJECT_CLASSES ? MESSAGE_DECLARE_CLASS
                                                           : MESSAGE_DECLARE_INTERACTION,
                            .class = class,
                            .handles = pack_handles(&federate->packed, &draft->published),
                            .bindings = pack_bindings(&subscriptions, &draft->subscriptions)};
  plenum_status status = uplink_call(federate->uplink, &request, NULL);
  buffer_free(&subscriptions);
  if (status != PLENUM_OK) {
    class_declaration_free(draft);
    return status;
  }
  bound_attributes(&draft->subscriptions, &draft->subscribed);
  note_transports(federate, kind, class, &draft->published);
  note_transports(federate, kind, class, &draft->subscribed);
  adopt_declaration(&federate->joined, kind, class, draft);
  return PLENUM_OK;
}

void adopt_declaration(struct membership *joined, enum class_kind kind, uint32_t class,
                       struct class_declaration *declaration) {
  class_declaration_free(declaration_at(&joined->declarations, kind, class));
  id_map_put(&joined->declarations.at[kind], class, declaration);
}

plenum_status federate_publish(struct federate *federate, plenum_object_class object_class,
                               const plenum_attribute *attributes, size_t count) {
  TRY(resolve_attributes(federate, OBJECT_CLASSES, object_class, attributes, count));
  struct class_declaration *draft = draft_of(federate, OBJECT_CLASSES, object_class);
  if (count && !draft->published.count)
    draft->privilege_is_implied = id_set_add(&draft->published, FOM_PRIVILEGE);
  if (id_set_has(&federate->attributes, FOM_PRIVILEGE))
    draft->privilege_is_implied = false;
  ARRAY_EACH (attribute, &federate->attributes)
    id_set_add(&draft->published, *attribute);
  return commit(federate, OBJECT_CLASSES, object_class, draft);
}

static plenum_status check_none_is_being_acquired(struct membership *joined,
                                                  plenum_object_class class,
                                                  const struct id_set *attributes) {
  CHAIN_EACH (object, &joined->involvements, struct known_object, involvement)
    if (object->class == class && object->acquaintance == KNOWN)
      TRY(check_no_acquisition(joined, object, attributes));
  return PLENUM_OK;
}

static void drop_holdings(struct membership *joined, plenum_object_class class,
                          const struct id_set *attributes) {
  CHAIN_EACH (object, &joined->involvements, struct known_object, involvement)
    if (object->class == class)
      ARRAY_EACH (attribute, attributes)
        clear_holding(holding_for(joined, object, *attribute));
}

plenum_status federate_unpublish(struct federate *federate, plenum_object_class object_class,
                                 const plenum_attribute *attributes, size_t count) {
  struct id_set *dropped = &federate->attributes;
  TRY(resolve_attributes(federate, OBJECT_CLASSES, object_class, attributes, count));
  struct class_declaration *draft = draft_of(federate, OBJECT_CLASSES, object_class);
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
  TRY(commit(federate, OBJECT_CLASSES, object_class, draft));
  drop_holdings(&federate->joined, object_class, dropped);
  forgo_arrivals(federate, object_class, dropped);
  return PLENUM_OK;
}

plenum_status federate_unpublish_class(struct federate *federate,
                                       plenum_object_class object_class) {
  const struct fom_class *class = NULL;
  TRY(find_class(federate->joined.fom, OBJECT_CLASSES, object_class, &class));
  return federate_unpublish(federate, object_class, class->members.items, class->members.count);
}

static plenum_status set_interaction_published(struct federate *federate,
                                               plenum_interaction_class class, bool is_published) {
  TRY(resolve_attributes(federate, INTERACTION_CLASSES, class, NULL, 0));
  struct class_declaration *draft = draft_of(federate, INTERACTION_CLASSES, class);
  id_set_put(&draft->published, WHOLE_INTERACTION, is_published);
  TRY(commit(federate, INTERACTION_CLASSES, class, draft));
  if (!is_published)
    free(id_map_remove(&federate->joined.interaction_choices, class));
  return PLENUM_OK;
}

plenum_status federate_publish_interaction(struct federate *federate,
                                           plenum_interaction_class interaction_class) {
  return set_interaction_published(federate, interaction_class, true);
}

plenum_status federate_unpublish_interaction(struct federate *federate,
                                             plenum_interaction_class interaction_class) {
  return set_interaction_published(federate, interaction_class, false);
}

/* Subscribes to federate->bindings on these terms, or with NULL unsubscribes from them. */
static plenum_status change_subscriptions(struct federate *federate, enum class_kind kind,
                                          uint32_t class, const struct terms *terms) {
  struct class_declaration *draft = draft_of(federate, kind, class);
  ARRAY_EACH (binding, &federate->bindings) {
    if (terms)
      put_binding(&draft->subscriptions,
                  (struct binding){binding->region, binding->attribute, *terms});
    else
      remove_binding(&draft->subscriptions, binding->region, binding->attribute);
    if (terms && binding->region != DEFAULT_REGION)
      ((struct own_region *)id_map_get(&federate->joined.regions, binding->region))
          ->has_been_subscribed = true;
  }
  federate->joined.has_subscribed |= terms && kind == OBJECT_CLASSES;
  return commit(federate, kind, class, draft);
}

static plenum_status change_plain_subscriptions(struct federate *federate, enum class_kind kind,
                                                uint32_t class, const plenum_attribute *attributes,
                                                size_t count, const struct terms *terms) {
  TRY(resolve_attributes(federate, kind, class, attributes, count));
  federate->bindings.count = 0;
  ARRAY_EACH (attribute, &federate->attributes)
    array_push(&federate->bindings, (struct binding){.attribute = *attribute});
  return change_subscriptions(federate, kind, class, terms);
}

static plenum_status change_regional_subscriptions(struct federate *federate, enum class_kind kind,
                                                   uint32_t handle,
                                                   const plenum_attribute_regions *pairs,
                                                   size_t count, const struct terms *terms) {
  const struct fom_class *class = NULL;
  TRY(find_class(federate->joined.fom, kind, handle, &class));
  TRY(resolve_pairs(federate, kind, class, pairs, count, terms != NULL));
  return change_subscriptions(federate, kind, handle, terms);
}

plenum_status federate_subscribe(struct federate *federate, plenum_object_class object_class,
                                 const plenum_attribute *attributes, size_t count, bool active,
                                 const char *update_rate) {
  struct terms terms = {.is_passive = !active};
  TRY(lookup_update_rate(federate->joined.fom, update_rate, &terms.rate));
  return change_plain_subscriptions(federate, OBJECT_CLASSES, object_class, attributes, count,
                                    &terms);
}

plenum_status federate_unsubscribe(struct federate *federate, plenum_object_class object_class,
                                   const plenum_attribute *attributes, size_t count) {
  return change_plain_subscriptions(federate, OBJECT_CLASSES, object_class, attributes, count,
                                    NULL);
}

plenum_status federate_unsubscribe_class(struct federate *federate,
                                         plenum_object_class object_class) {
  const struct fom_class *class = NULL;
  TRY(find_class(federate->joined.fom, OBJECT_CLASSES, object_class, &class));
  return federate_unsubscribe(federate, object_class, class->members.items, class->members.count);
}

plenum_status federate_subscribe_interaction(struct federate *federate,
                                             plenum_interaction_class interaction_class,
                                             bool active) {
  return change_plain_subscriptions(federate, INTERACTION_CLASSES, interaction_class,
                                    &whole_interaction, 1, &(struct terms){.is_passive = !active});
}

plenum_status federate_unsubscribe_interaction(struct federate *federate,
                                               plenum_interaction_class interaction_class) {
  return change_plain_subscriptions(federate, INTERACTION_CLASSES, interaction_class,
                                    &whole_interaction, 1, NULL);
}

plenum_status federate_subscribe_with_regions(struct federate *federate,
                                              plenum_object_class object_class,
                                              const plenum_attribute_regions *pairs, size_t count,
                                              bool active, const char *update_rate) {
  struct terms terms = {.is_passive = !active};
  TRY(lookup_update_rate(federate->joined.fom, update_rate, &terms.rate));
  return change_regional_subscriptions(federate, OBJECT_CLASSES, object_class, pairs, count,
                                       &terms);
}

plenum_status federate_unsubscribe_with_regions(struct federate *federate,
                                                plenum_object_class object_class,
                                                const plenum_attribute_regions *pairs,
                                                size_t count) {
  return change_regional_subscriptions(federate, OBJECT_CLASSES, object_class, pairs, count, NULL);
}

plenum_status federate_subscribe_interaction_with_regions(
    struct federate *federate, plenum_interaction_class interaction_class,
    const plenum_region *regions, size_t count, bool active) {
  plenum_attribute_regions pair = {&whole_interaction, 1, regions, count};
  return change_regional_subscriptions(federate, INTERACTION_CLASSES, interaction_class, &pair, 1,
                                       &(struct terms){.is_passive = !active});
}

plenum_status
federate_unsubscribe_interaction_with_regions(struct federate *federate,
                                              plenum_interaction_class interaction_class,
                                              const plenum_region *regions, size_t count) {
  plenum_attribute_regions pair = {&whole_interaction, 1, regions, count};
  return change_regional_subscriptions(federate, INTERACTION_CLASSES, interaction_class, &pair, 1,
                                       NULL);
}
