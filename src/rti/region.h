/* The rules of regions that both halves need, and their form in messages. */
#ifndef PLENUM_RTI_REGION_H
#define PLENUM_RTI_REGION_H

#include "rti/declaration.h"
#include "space/index.h"

/* In ascending order of dimension. */
typedef ARRAY(struct range) range_list;

static inline struct box box_of(const range_list *ranges) {
  return (struct box){ranges->items, ranges->count};
}

void copy_ranges(range_list *copy, struct box original);
/* NULL if the box does not bound the dimension. */
const struct range *range_in(struct box box, plenum_dimension dimension);

plenum_status check_range(const struct fom *fom, const struct range *range);

/* How an attribute of a class travels; for WHOLE_INTERACTION, how the interaction class does. */
const struct fom_delivery *delivery_of(const struct fom *fom, enum class_kind kind,
                                       const struct fom_class *class, plenum_attribute attribute);
/* A region may only bound dimensions that the attribute or interaction class has. */
plenum_status check_region_context(const struct fom *fom, enum class_kind kind,
                                   const struct fom_class *class, plenum_attribute attribute,
                                   struct box region);

/* Whether two regions overlap, as used with something that has these dimensions. */
bool regions_overlap(const struct fom *fom, const struct id_set *dimensions, struct box a,
                     struct box b);

/* A `regions` field is a run of these. */
void append_region(struct buffer *out, region_id id, struct box box);
/* Returns false at the end of the field, where the reader has failed if it is malformed. */
bool next_region(struct reader *reader, const struct fom *fom, region_id *id, range_list *ranges);

#endif
