/* The reports that the focus can make by itself. */
#include "rti/federation/management.h"

enum { MOVING_TO_SYNC_POINT = 2, WAITING_FOR_REST_OF_FEDERATION = 3 };

static struct report begin(const struct federation *federation, const char *path) {
  return begin_report(federation->fom, INTERACTION_CLASSES, path);
}

static void send_about(const struct member *member, struct report *report) {
  send_federate_report(member->federation, handle_of(member), 0, report);
}

static struct id_set declared_classes(const struct member *member, enum class_kind kind,
                                      bool subscribed) {
  struct id_set classes = {0};
  ID_MAP_EACH (entry, &member->declarations.at[kind]) {
    const struct class_declaration *declaration = entry->value;
    if (subscribed ? declaration->subscribed.count : declaration->published.count)
      id_set_add(&classes, (uint32_t)entry->id);
  }
  return classes;
}

static void report_no_classes(const struct member *member, const char *path) {
  struct report report = begin(member->federation, path);
  put_number(&report, "HLAnumberOfClasses", 0);
  send_about(member, &report);
}

plenum_status report_publications(struct federation *federation, struct member *member,
                                  struct parameters *parameters) {
  (void)parameters;
  struct id_set classes = declared_classes(member, INTERACTION_CLASSES, false);
  struct report report = begin(federation, FEDERATE_REPORT("InteractionPublication"));
  put_handles(&report, "HLAinteractionClassList", &classes);
  send_about(member, &report);
  array_free(&classes);

  classes = declared_classes(member, OBJECT_CLASSES, false);
  ARRAY_EACH (class, &classes) {
    report = begin(federation, FEDERATE_REPORT("ObjectClassPublication"));
    put_number(&report, "HLAnumberOfClasses", classes.count);
    put_handle(&report, "HLAobjectClass", *class);
    put_handles(&report, "HLAattributeList",
                &declaration_at(&member->declarations, OBJECT_CLASSES, *class)->published);
    send_about(member, &report);
  }
  if (!classes.count)
    report_no_classes(member, FEDERATE_REPORT("ObjectClassPublication"));
  array_free(&classes);
  return PLENUM_OK;
}

static struct terms terms_at(const struct member *member, enum class_kind kind, uint32_t class,
                             plenum_attribute attribute) {
  return strongest_terms(member->federation->fom,
                         &declaration_at(&member->declarations, kind, class)->subscriptions,
                         attribute);
}

/* The attributes of one class that are subscribed actively, or those that are passively. */
struct subscription {
  uint32_t class;
  struct terms terms;
  struct id_set attributes;
};

static struct subscription subscription_at(const struct member *member, uint32_t class,
                                           bool is_passive) {
  struct subscription found = {.class = class};
  ARRAY_EACH (attribute,
              &declaration_at(&member->declarations, OBJECT_CLASSES, class)->subscribed) {
    struct terms terms = terms_at(member, OBJECT_CLASSES, class, *attribute);
    if (terms.is_passive != is_passive)
      continue;
    if (!found.attributes.count)
      found.terms = terms;
    strengthen_terms(member->federation->fom, &found.terms, terms);
    array_push(&found.attributes, *attribute);
  }
  return found;
}

static void report_class_subscriptions(const struct member *member) {
  const struct fom *fom = member->federation->fom;
  struct id_set classes = declared_classes(member, OBJECT_CLASSES, true);
  ARRAY(struct subscription) subscriptions = {0};
  ARRAY_EACH (class, &classes)
    for (int is_passive = 0; is_passive <= 1; is_passive++) {
      struct subscription found = subscription_at(member, *class, is_passive);
      if (found.attributes.items)
        array_push(&subscriptions, found);
    }
  ARRAY_EACH (subscription, &subscriptions) {
    uint32_t rate = subscription->terms.rate;
    struct report report = begin(member->federation, FEDERATE_REPORT("ObjectClassSubscription"));
    put_number(&report, "HLAnumberOfClasses", subscriptions.count);
    put_handle(&report, "HLAobjectClass", subscription->class);
    put_number(&report, "HLAactive", !subscription->terms.is_passive);
    put_text(&report, "HLAmaxUpdateRate",
             rate ? fom->update_rates.items[rate - 1].name : "HLAdefault");
    put_handles(&report, "HLAattributeList", &subscription->attributes);
    send_about(member, &report);
    array_free(&subscription->attributes);
  }
  if (!subscriptions.count)
    report_no_classes(member, FEDERATE_REPORT("ObjectClassSubscription"));
  array_free(&subscriptions);
  array_free(&classes);
}

plenum_status report_subscriptions(struct federation *federation, struct member *member,
                                   struct parameters *parameters) {
  (void)parameters;
  struct id_set classes = declared_classes(member, INTERACTION_CLASSES, true);
  struct report report = begin(federation, FEDERATE_REPORT("InteractionSubscription"));
  write_number(&report.value, classes.count);
  ARRAY_EACH (class, &classes) {
    write_handle(&report.value, *class);
    write_number(&report.value,
                 !terms_at(member, INTERACTION_CLASSES, *class, WHOLE_INTERACTION).is_passive);
  }
  put_value(&report, "HLAinteractionClassList");
  send_about(member, &report);
  array_free(&classes);
  report_class_subscriptions(member);
  return PLENUM_OK;
}

static plenum_status take_module_indicator(struct parameters *parameters, size_t count,
                                           uint32_t *indicator) {
  *indicator = take_number(parameters, "HLAFOMmoduleIndicator", 0, INT32_MAX);
  TRY(check_taken(parameters));
  if (*indicator >= count)
    return failure(PLENUM_INVALID_ARGUMENT,
                   "there is no module %u: the list has %zu, counted from 0", *indicator, count);
  return PLENUM_OK;
}

/* Takes the text. */
static struct report module_report(const struct federation *federation, const char *path,
                                   uint32_t indicator, char *text) {
  struct report report = begin(federation, path);
  put_number(&report, "HLAFOMmoduleIndicator", indicator);
  put_text(&report, "HLAFOMmoduleData", text);
  free(text);
  return report;
}

plenum_status report_joined_module(struct federation *federation, struct member *member,
                                   struct parameters *parameters) {
  uint32_t indicator = 0;
  TRY(take_module_indicator(parameters, member->guest->modules.count, &indicator));
  const struct joined_module *module = &member->guest->modules.items[indicator];
  struct report report = module_report(
      federation, FEDERATE_REPORT("FOMmoduleData"), indicator,
      module->text ? copy_text(module->text) : fom_module_text(federation->fom, module->index));
  send_about(member, &report);
  return PLENUM_OK;
}

plenum_status report_federation_module(struct federation *federation, struct member *member,
                                       struct parameters *parameters) {
  (void)member;
  uint32_t indicator = 0;
  TRY(take_module_indicator(parameters, fom_module_count(federation->fom) - 1, &indicator));
  struct report report = module_report(federation, FEDERATION_REPORT("FOMmoduleData"), indicator,
                                       fom_module_text(federation->fom, indicator + 1));
  send_report(federation, &report);
  return PLENUM_OK;
}

plenum_status report_mim(struct federation *federation, struct member *member,
                         struct parameters *parameters) {
  (void)member, (void)parameters;
  char *text = fom_module_text(federation->fom, 0);
  struct report report = begin(federation, FEDERATION_REPORT("MIMdata"));
  put_text(&report, "HLAMIMdata", text);
  send_report(federation, &report);
  free(text);
  return PLENUM_OK;
}

plenum_status report_sync_points(struct federation *federation, struct member *member,
                                 struct parameters *parameters) {
  (void)member, (void)parameters;
  struct report report = begin(federation, FEDERATION_REPORT("SynchronizationPoints"));
  write_number(&report.value, federation->sync_points.count);
  CHAIN_EACH (point, &federation->sync_points, struct sync_point, link)
    write_text(&report.value, point->label);
  put_value(&report, "HLAsyncPoints");
  send_report(federation, &report);
  return PLENUM_OK;
}

static void report_point(struct federation *federation, const struct sync_point *point) {
  struct report report = begin(federation, FEDERATION_REPORT("SynchronizationPointStatus"));
  put_text(&report, "HLAsyncPointName", point->label);
  write_number(&report.value, point->participants.count);
  ARRAY_EACH (participant, &point->participants) {
    write_handle(&report.value, *participant);
    write_number(&report.value, id_set_has(&point->awaited, *participant)
                                    ? MOVING_TO_SYNC_POINT
                                    : WAITING_FOR_REST_OF_FEDERATION);
  }
  put_value(&report, "HLAsyncPointFederates");
  send_report(federation, &report);
}

/* The standard MIM gives the request no parameter that could name a point, so it is about all. */
plenum_status report_sync_point_status(struct federation *federation, struct member *member,
                                       struct parameters *parameters) {
  (void)member, (void)parameters;
  CHAIN_EACH (point, &federation->sync_points, struct sync_point, link)
    report_point(federation, point);
  if (!federation->sync_points.count)
    report_point(federation, &(struct sync_point){0});
  return PLENUM_OK;
}
