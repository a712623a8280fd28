/* Merges dimensions, transportations, update rates and switches. Rows move as their tables grow, so
 * the history of each is kept under the address of its name. */
#include <math.h>
#include <strings.h>

#include "fom/merge.h"
#include "fom/number.h"

static const char *const switch_tags[FOM_SWITCH_COUNT] = {
    [FOM_AUTO_PROVIDE] = "autoProvide",
    [FOM_CONVEY_REGION_DESIGNATOR_SETS] = "conveyRegionDesignatorSets",
    [FOM_CONVEY_PRODUCING_FEDERATE] = "conveyProducingFederate",
    [FOM_ATTRIBUTE_SCOPE_ADVISORY] = "attributeScopeAdvisory",
    [FOM_ATTRIBUTE_RELEVANCE_ADVISORY] = "attributeRelevanceAdvisory",
    [FOM_OBJECT_CLASS_RELEVANCE_ADVISORY] = "objectClassRelevanceAdvisory",
    [FOM_INTERACTION_RELEVANCE_ADVISORY] = "interactionRelevanceAdvisory",
    [FOM_SERVICE_REPORTING] = "serviceReporting",
    [FOM_EXCEPTION_REPORTING] = "exceptionReporting",
    [FOM_DELAY_SUBSCRIPTION_EVALUATION] = "delaySubscriptionEvaluation",
};

static const char *const resign_actions[] = {
    [PLENUM_DIVEST_ATTRIBUTES] = "UnconditionallyDivestAttributes",
    [PLENUM_DELETE_OBJECTS] = "DeleteObjects",
    [PLENUM_CANCEL_ACQUISITIONS] = "CancelPendingOwnershipAcquisitions",
    [PLENUM_DELETE_THEN_DIVEST] = "DeleteObjectsThenDivest",
    [PLENUM_CANCEL_THEN_DELETE_THEN_DIVEST] = "CancelThenDeleteThenDivest",
    [PLENUM_NO_ACTION] = "NoAction",
};

plenum_dimension mention_dimension(struct merge *merge, const struct node *node, const char *name) {
  plenum_dimension handle = model_dimension(merge->fom, name);
  history_of(merge, merge->fom->dimensions.items[handle - 1].name, node);
  return handle;
}

plenum_transport mention_transport(struct merge *merge, const struct node *node, const char *name) {
  if (!strcasecmp(name, "HLAreliable") || !strcasecmp(name, "reliable"))
    return PLENUM_RELIABLE;
  if (!strcasecmp(name, "HLAbestEffort") || !strcasecmp(name, "best_effort"))
    return PLENUM_BEST_EFFORT;
  plenum_transport handle = model_transport(merge->fom, name);
  history_of(merge, merge->fom->transports.items[handle - 1].name, node);
  return handle;
}

/* Returns whether `node` is the first definition of a row. */
static bool define(struct merge *merge, const struct node *node, const char *name, bool same) {
  struct origin *first = &history_of(merge, name, node)->definition;
  if (!first->node) {
    *first = here(merge, node);
    return true;
  }
  if (!same)
    merge_disagree(merge, *first, here(merge, node), false,
                   "the %s %s is defined in one way here and in another", node->tag, name);
  return false;
}

static bool read_flag(struct merge *merge, const struct node *node) {
  static const char *const words[] = {"false", "true", "0",        "1",
                                      "No",    "Yes",  "Disabled", "Enabled"};
  for (size_t i = 0; i < COUNT_OF(words); i++)
    if (strcasecmp(node->text, words[i]) == 0)
      return i % 2;
  merge_malformed(merge, node, "\"%s\" is neither true nor false", node->text);
  return false;
}

/* A range is "[2..5)", and one point is "[2)" or "2". */
static void read_default_range(struct merge *merge, const struct node *value,
                               struct fom_dimension *dimension) {
  const char *rest = value->text, *separators = "[]() .";
  const char *lower = next_item(&merge->scratch, &rest, separators);
  const char *upper = next_item(&merge->scratch, &rest, separators);
  bool valid = lower && text_parse_number(lower, UINT64_MAX - 1, &dimension->default_lower);
  dimension->default_upper = dimension->default_lower + 1;
  if (upper)
    valid = valid && text_parse_number(upper, UINT64_MAX, &dimension->default_upper);
  dimension->has_default = valid && dimension->default_lower < dimension->default_upper &&
                           dimension->default_upper <= dimension->upper_bound;
  if (dimension->has_default)
    return;
  dimension->default_lower = dimension->default_upper = 0;
  merge_warn(merge, here(merge, value),
             "\"%s\" is not a range of the dimension %s, and is taken as Excluded", value->text,
             dimension->name);
}

static void merge_dimension(struct merge *merge, const struct node *node, const char *name) {
  plenum_dimension handle = mention_dimension(merge, node, name);
  struct fom_dimension *known = &merge->fom->dimensions.items[handle - 1];
  struct fom_dimension given = {.name = known->name, .upper_bound = FOM_NO_UPPER_BOUND};
  const struct node *bound = node_property(node, "upperBound");
  if (bound && !text_parse_number(bound->text, UINT64_MAX, &given.upper_bound))
    merge_malformed(merge, bound, "the upper bound \"%s\" is not a whole number", bound->text);
  const struct node *value = node_property(node, "value");
  if (value && strcasecmp(value->text, "Excluded") != 0)
    read_default_range(merge, value, &given);
  if (define(merge, node, known->name,
             given.upper_bound == known->upper_bound &&
                 given.default_lower == known->default_lower &&
                 given.default_upper == known->default_upper))
    *known = given;
}

static void merge_transport(struct merge *merge, const struct node *node, const char *name) {
  plenum_transport handle = mention_transport(merge, node, name);
  struct fom_transport *known = &merge->fom->transports.items[handle - 1];
  const struct node *given = node_property(node, "reliable");
  if (!given)
    return;
  bool reliable = read_flag(merge, given);
  if (define(merge, node, known->name, reliable == known->reliable) && handle > PLENUM_BEST_EFFORT)
    known->reliable = reliable;
}

static void merge_update_rate(struct merge *merge, const struct node *node, const char *name) {
  uint32_t handle = model_update_rate(merge->fom, name);
  struct fom_update_rate *known = &merge->fom->update_rates.items[handle - 1];
  const char *rate = node_text(node, "rate");
  double hertz = 0;
  if (!number_parse_real(rate, &hertz) || !isfinite(hertz) || hertz < 0)
    merge_malformed(merge, node, "the rate \"%s\" of %s is not a number of hertz", rate, name);
  if (define(merge, node, known->name, hertz == known->hertz))
    known->hertz = hertz;
}

/* Modules that are used together often come from authors who set their switches differently.
 * Nothing is misread for that, so the first stands. Returns whether this is the first. */
static bool set_switch(struct merge *merge, struct origin *first, const struct node *node,
                       bool same) {
  if (!first->node) {
    *first = here(merge, node);
    return true;
  }
  if (!same)
    merge_warn(merge, here(merge, node), "the switch %s is set otherwise in %s, which stands",
               node->tag, place_of(merge, *first));
  return false;
}

/* The value is the node's text in 1516-2000, and an XML attribute of it later. */
static const struct node *switch_value(const struct node *node, const char *tag) {
  return node && *node->text ? node : node_property(node, tag);
}

static void merge_resign_directive(struct merge *merge, const struct node *node) {
  const struct node *value = switch_value(node, "resignAction");
  if (!value)
    return;
  plenum_resign_action action = PLENUM_DIVEST_ATTRIBUTES;
  while (action <= PLENUM_NO_ACTION && strcasecmp(value->text, resign_actions[action]) != 0)
    action++;
  if (action > PLENUM_NO_ACTION)
    merge_malformed(merge, value, "there is no resign action \"%s\"", value->text);
  else if (set_switch(merge, &merge->resign_directive, node,
                      action == merge->fom->resign_directive))
    merge->fom->resign_directive = action;
}

static void merge_switches(struct merge *merge, const struct node *table) {
  for (size_t i = 0; i < FOM_SWITCH_COUNT; i++) {
    const struct node *node = node_child(table, switch_tags[i]);
    const struct node *value = switch_value(node, "isEnabled");
    if (!value || text_equal(value->text, "NA"))
      continue;
    bool enabled = read_flag(merge, value);
    if (set_switch(merge, &merge->switches[i], node, enabled == merge->fom->switches[i]))
      merge->fom->switches[i] = enabled;
  }
  merge_resign_directive(merge, node_child(table, "automaticResignAction"));
}

void merge_tables(struct merge *merge, const struct node *root) {
  static const struct {
    const char *tag, *row_tag;
    void (*merge_row)(struct merge *merge, const struct node *node, const char *name);
  } tables[] = {
      {"dimensions", "dimension", merge_dimension},
      {"transportations", "transportation", merge_transport},
      {"updateRates", "updateRate", merge_update_rate},
  };
  for (size_t i = 0; i < COUNT_OF(tables); i++)
    NODE_EACH (table, root, tables[i].tag)
      NODE_EACH (row, table, tables[i].row_tag)
        if (row->first && merge_name(merge, row) && node_property(row, "name"))
          tables[i].merge_row(merge, row, node_text(row, "name"));
  merge_switches(merge, node_child(root, "switches"));
}

void finish_tables(struct merge *merge) {
  ARRAY_EACH (dimension, &merge->fom->dimensions) {
    const struct history *history = history_of(merge, dimension->name, NULL);
    if (!history->definition.node)
      merge_warn(merge, history->mention, "no module defines the dimension \"%s\"",
                 dimension->name);
  }
  for (size_t i = PLENUM_BEST_EFFORT; i < merge->fom->transports.count; i++) {
    const char *name = merge->fom->transports.items[i].name;
    const struct history *history = history_of(merge, name, NULL);
    if (!history->definition.node)
      merge_warn(merge, history->mention,
                 "no module says whether the transportation \"%s\" is reliable, so it is", name);
  }
}
