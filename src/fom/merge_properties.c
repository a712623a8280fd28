/* Merges the properties of members and interaction classes. One that a module leaves out is taken
 * from whichever module gives it, and all that give it must agree. */
#include <strings.h>

#include "fom/merge.h"

/* Every attribute has a copy of its class's or its routing space's list. */
enum { MAX_DIMENSIONS = 256 };

static struct history *history_of_subject(struct merge *merge, struct subject subject) {
  return history_of(merge, subject.member ? (const void *)subject.member : subject.class, NULL);
}

/* Returns whether `node` is the first to give its property. Tools fill in the roots and the
 * privilege in many ways, and none of those is worth refusing a module for. */
static bool claim(struct merge *merge, struct subject subject, struct origin *first,
                  const struct node *node, bool same) {
  if (!first->node) {
    *first = here(merge, node);
    return true;
  }
  if (same)
    return false;
  const struct fom_member *member = subject.member;
  bool yields = !subject.class->parent && (!member || text_equal(member->name, PRIVILEGE_NAME));
  const char *dot = member ? "." : "", *name = member ? member->name : "";
  if (text_equal(node->tag, "dimensions"))
    merge_disagree(merge, *first, here(merge, node), yields,
                   "%s%s%s has other dimensions here than", subject.class->name, dot, name);
  else
    merge_disagree(merge, *first, here(merge, node), yields, "the %s of %s%s%s is %s here but %s",
                   node->tag, subject.class->name, dot, name, node->text, first->node->text);
  return false;
}

void merge_member_datatype(struct merge *merge, const struct node *node, struct subject subject,
                           struct fom_member *member) {
  const struct node *given = node_property(node, "dataType");
  if (given && claim(merge, subject, &history_of_subject(merge, subject)->datatype, given,
                     text_equal(given->text, member->datatype)))
    member->datatype = (char *)mention_datatype(merge, given)->name;
}

static plenum_order read_order(struct merge *merge, const struct node *node) {
  if (strcasecmp(node->text, "TimeStamp") == 0)
    return PLENUM_TIMESTAMP_ORDER;
  if (strcasecmp(node->text, "Receive") != 0)
    merge_malformed(merge, node, "the order \"%s\" is neither Receive nor TimeStamp", node->text);
  return PLENUM_RECEIVE_ORDER;
}

void merge_add_dimension(struct merge *merge, struct origin origin, struct id_set *dimensions,
                         plenum_dimension dimension) {
  if (dimensions->count < MAX_DIMENSIONS || id_set_has(dimensions, dimension))
    id_set_add(dimensions, dimension);
  else
    merge_fail(merge, PLENUM_LIMIT_EXCEEDED, origin,
               "this has more dimensions than the limit of %d", MAX_DIMENSIONS);
}

/* 1516-2000 lists them in one XML attribute, and the later editions have an element for each. */
void merge_dimension_list(struct merge *merge, const struct node *list, struct id_set *dimensions) {
  const char *rest = list ? list->text : "";
  for (const char *name = NULL; (name = next_item(&merge->scratch, &rest, " ,"));)
    if (!text_equal(name, "NA"))
      merge_add_dimension(merge, here(merge, list), dimensions,
                          mention_dimension(merge, list, name));
  NODE_EACH (item, list, "dimension")
    if (*item->text && !text_equal(item->text, "NA") && merge->status == PLENUM_OK)
      merge_add_dimension(merge, here(merge, item), dimensions,
                          mention_dimension(merge, item, item->text));
}

static void merge_dimensions(struct merge *merge, const struct node *list, struct subject subject,
                             struct id_set *dimensions) {
  struct id_set given = {0};
  merge_dimension_list(merge, list, &given);
  bool same =
      bytes_equal((plenum_bytes){given.items, given.count * sizeof *given.items},
                  (plenum_bytes){dimensions->items, dimensions->count * sizeof *given.items});
  if (given.count &&
      claim(merge, subject, &history_of_subject(merge, subject)->dimensions, list, same))
    id_set_assign(dimensions, given.items, given.count);
  array_free(&given);
}

void merge_delivery(struct merge *merge, const struct node *node, struct subject subject,
                    struct fom_delivery *delivery) {
  struct history *history = history_of_subject(merge, subject);
  const struct node *given = node_property(node, "order");
  if (given) {
    plenum_order order = read_order(merge, given);
    if (claim(merge, subject, &history->order, given, order == delivery->order))
      delivery->order = order;
  }
  given = node_property(node, "transportation");
  if (given) {
    plenum_transport transport = mention_transport(merge, given, given->text);
    if (claim(merge, subject, &history->transport, given, transport == delivery->transport))
      delivery->transport = transport;
  }
  merge_dimensions(merge, node_child(node, "dimensions"), subject, &delivery->dimensions);
}
