#include "rti/region.h"

#include "rti/rules.h"

void copy_ranges(range_list *copy, struct box original) {
  copy->count = 0;
  for (size_t i = 0; i < original.count; i++)
    array_push(copy, original.ranges[i]);
}

const struct range *range_in(struct box box, plenum_dimension dimension) {
  for (size_t i = 0; i < box.count; i++)
    if (box.ranges[i].dimension == dimension)
      return &box.ranges[i];
  return NULL;
}

plenum_status check_range(const struct fom *fom, const struct range *range) {
  const struct fom_dimension *dimension = NULL;
  TRY(find_dimension(fom, range->dimension, &dimension));
  if (range->lower >= range->upper || range->upper > dimension->upper_bound)
    return failure(PLENUM_INVALID_RANGE_BOUND, "[%ju, %ju) is empty, or not within [0, %ju) of %s",
                   (uintmax_t)range->lower, (uintmax_t)range->upper,
                   (uintmax_t)dimension->upper_bound, dimension->name);
  return PLENUM_OK;
}

const struct fom_delivery *delivery_of(const struct fom *fom, enum class_kind kind,
                                       const struct fom_class *class, plenum_attribute attribute) {
  return kind == OBJECT_CLASSES ? &fom->objects.members.items[attribute - 1]->delivery
                                : &class->delivery;
}

plenum_status check_region_context(const struct fom *fom, enum class_kind kind,
                                   const struct fom_class *class, plenum_attribute attribute,
                                   struct box region) {
  const struct id_set *available = &delivery_of(fom, kind, class, attribute)->dimensions;
  for (size_t i = 0; i < region.count; i++)
    if (!id_set_has(available, region.ranges[i].dimension))
      return failure(PLENUM_INVALID_REGION_CONTEXT,
                     "the region has the dimension %s, and %s does not",
                     fom->dimensions.items[region.ranges[i].dimension - 1].name,
                     kind == OBJECT_CLASSES ? attribute_name(fom, attribute) : class->name);
  return PLENUM_OK;
}

bool regions_overlap(const struct fom *fom, const struct id_set *dimensions, struct box a,
                     struct box b) {
  bool share_a_dimension = false;
  ARRAY_EACH (handle, dimensions) {
    const struct fom_dimension *dimension = &fom->dimensions.items[*handle - 1];
    struct range by_default = {*handle, dimension->default_lower, dimension->default_upper};
    const struct range *in_a = range_in(a, *handle), *in_b = range_in(b, *handle);
    if (dimension->has_default) {
      in_a = in_a ? in_a : &by_default;
      in_b = in_b ? in_b : &by_default;
    }
    if (!in_a || !in_b)
      continue;
    if (in_a->lower >= in_b->upper || in_b->lower >= in_a->upper)
      return false;
    share_a_dimension = true;
  }
  return share_a_dimension;
}

void append_region(struct buffer *out, region_id id, struct box box) {
  buffer_put_varint(out, id);
  buffer_put_varint(out, box.count);
  for (size_t i = 0; i < box.count; i++) {
    buffer_put_varint(out, box.ranges[i].dimension);
    buffer_put_varint(out, box.ranges[i].lower);
    buffer_put_varint(out, box.ranges[i].upper);
  }
}

/* A later module may give a dimension its bound, so a range that was sent within none is not
 * refused. */
bool next_region(struct reader *reader, const struct fom *fom, region_id *id, range_list *ranges) {
  if (!reader->left)
    return false;
  *id = read_varint32(reader);
  ranges->count = 0;
  for (uint64_t left = read_varint(reader); left && !reader->failed; left--) {
    struct range range = {.dimension = read_varint32(reader)};
    range.lower = read_varint(reader);
    range.upper = read_varint(reader);
    uint32_t last = ranges->count ? ranges->items[ranges->count - 1].dimension : 0;
    if (range.dimension <= last || range.dimension > fom->dimensions.count ||
        range.lower >= range.upper)
      reader_fail(reader);
    array_push(ranges, range);
  }
  if (*id == DEFAULT_REGION || *id == ANY_REGION)
    reader_fail(reader);
  return !reader->failed;
}
