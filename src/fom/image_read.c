/* Reads an image that may be hostile. Nothing here recurses, and nothing is allocated for a count:
 * only for items that have been read. */
#include <math.h>

#include "fom/image.h"

/* Runs once for each item of a list, until the reader fails. */
#define FOR_COUNT(handle, in)                                                                      \
  for (uint64_t handle = 1, handle##_last = read_varint32(in);                                     \
       handle <= handle##_last && !(in)->failed; handle++)

static bool require(struct reader *in, bool condition) {
  if (!condition)
    reader_fail(in);
  return !in->failed;
}

/* Gives `low` on failure. */
static uint32_t read_between(struct reader *in, uint32_t low, size_t high) {
  uint32_t number = read_varint32(in);
  return require(in, number >= low && number <= high) ? number : low;
}

static const char *read_name(struct reader *in) {
  const char *name = read_text(in);
  require(in, *name);
  return name;
}

static void read_ids(struct reader *in, size_t highest, struct id_set *ids) {
  uint32_t last = 0;
  FOR_COUNT (position, in) {
    last = read_between(in, last + 1, highest);
    array_push(ids, last);
  }
}

static void read_delivery(struct reader *in, const struct fom *fom, struct fom_delivery *delivery) {
  delivery->order = read_between(in, PLENUM_RECEIVE_ORDER, PLENUM_TIMESTAMP_ORDER);
  delivery->transport = read_between(in, 1, fom->transports.count);
  read_ids(in, fom->dimensions.count, &delivery->dimensions);
}

static void read_dimension(struct reader *in, struct fom_dimension *dimension) {
  dimension->upper_bound = read_varint(in);
  dimension->default_lower = read_varint(in);
  dimension->default_upper = read_varint(in);
  dimension->has_default = dimension->default_lower || dimension->default_upper;
  require(in, !dimension->has_default || (dimension->default_lower < dimension->default_upper &&
                                          dimension->default_upper <= dimension->upper_bound));
}

static void read_update_rate(struct reader *in, struct fom_update_rate *rate) {
  uint64_t bits = read_varint(in);
  memcpy(&rate->hertz, &bits, sizeof bits);
  require(in, isfinite(rate->hertz) && rate->hertz >= 0);
}

/* A name that comes twice does not get the next handle. */
static void read_tables(struct reader *in, struct fom *fom) {
  uint64_t switches = read_varint(in);
  for (size_t i = 0; i < FOM_SWITCH_COUNT; i++)
    fom->switches[i] = switches >> i & 1;
  fom->resign_directive = read_between(in, PLENUM_DIVEST_ATTRIBUTES, PLENUM_NO_ACTION);
  FOR_COUNT (handle, in)
    if (require(in, model_dimension(fom, read_name(in)) == handle))
      read_dimension(in, &fom->dimensions.items[handle - 1]);
  FOR_COUNT (extra, in)
    if (require(in, model_transport(fom, read_name(in)) == PLENUM_BEST_EFFORT + extra))
      fom->transports.items[PLENUM_BEST_EFFORT + extra - 1].reliable = read_between(in, 0, 1);
  FOR_COUNT (handle, in)
    if (require(in, model_update_rate(fom, read_name(in)) == handle))
      read_update_rate(in, &fom->update_rates.items[handle - 1]);
}

static const struct datatype *read_reference(struct reader *in, const struct fom *fom,
                                             bool required) {
  uint32_t number = read_between(in, 0, fom->datatypes->all.count);
  require(in, number || !required);
  return number ? fom->datatypes->all.items[number - 1] : NULL;
}

static void read_parts(struct reader *in, const struct fom *fom, struct datatype *type) {
  FOR_COUNT (position, in) {
    struct datatype_part part = {.name = read_text(in)};
    if (type->kind != DATATYPE_ENUMERATED)
      part.type = read_reference(in, fom, type->kind == DATATYPE_RECORD);
    if (type->kind != DATATYPE_RECORD)
      part.low = part.high = unzigzag(read_varint(in));
    if (datatype_is_variant(type))
      part.high = unzigzag(read_varint(in));
    array_push(&type->parts, part);
  }
}

static void read_definition(struct reader *in, const struct fom *fom, struct datatype *type) {
  uint32_t form = read_between(in, 0, 2 * DATATYPE_KIND_COUNT - 1);
  type->kind = form >> 1;
  type->little_endian = form & 1;
  type->size = read_varint32(in);
  require(in, datatype_size_suits(type->kind, type->size));
  if (datatype_has_base(type))
    type->base = read_reference(in, fom, true);
  if (datatype_has_parts(type))
    read_parts(in, fom, type);
  if (!datatype_is_variant(type))
    return;
  type->discriminant = read_text(in);
  if (read_between(in, 0, 1)) {
    type->other.name = read_text(in);
    type->other.type = read_reference(in, fom, false);
  }
}

static void read_datatypes(struct reader *in, struct fom *fom) {
  FOR_COUNT (number, in)
    require(in, datatype_named(fom, read_name(in))->number == number);
  ARRAY_EACH (type, &fom->datatypes->all)
    read_definition(in, fom, *type);
  if (!in->failed)
    datatypes_align(fom->datatypes);
}

static struct fom_class *read_known_class(struct reader *in, struct fom_hierarchy *hierarchy) {
  return hierarchy->classes.items[read_between(in, 1, hierarchy->classes.count) - 1];
}

static struct fom_class *read_subclass(struct reader *in, struct fom *fom,
                                       struct fom_hierarchy *hierarchy) {
  struct fom_class *parent = read_known_class(in, hierarchy);
  const char *name = read_name(in);
  if (!require(in, !strchr(name, '.') && !class_child(parent, name)))
    return NULL;
  return model_add_class(fom, hierarchy, parent, name);
}

static struct fom_member *read_member(struct reader *in, struct fom *fom,
                                      struct fom_hierarchy *hierarchy) {
  struct fom_class *class = read_known_class(in, hierarchy);
  const char *name = read_name(in);
  require(in, !class_declared(class, name));
  return model_add_member(fom, hierarchy, class, name);
}

static void read_hierarchy(struct reader *in, struct fom *fom, struct fom_hierarchy *hierarchy) {
  bool objects = hierarchy == &fom->objects;
  FOR_COUNT (handle, in) {
    struct fom_class *class =
        handle == FOM_ROOT_CLASS ? hierarchy->classes.items[0] : read_subclass(in, fom, hierarchy);
    if (!class) {
      reader_fail(in);
    } else if (objects) {
      read_ids(in, fom->dimensions.count, &class->dimensions);
      read_ids(in, fom->interactions.classes.count, &class->directed_interactions);
    } else {
      read_delivery(in, fom, &class->delivery);
    }
  }
  FOR_COUNT (handle, in) {
    struct fom_member *member = objects && handle == FOM_PRIVILEGE
                                    ? hierarchy->members.items[0]
                                    : read_member(in, fom, hierarchy);
    const struct datatype *type = read_reference(in, fom, false);
    if (type)
      member->datatype = (char *)type->name;
    if (objects)
      read_delivery(in, fom, &member->delivery);
  }
  require(in, !in->failed && model_inherit(hierarchy));
}

struct fom *fom_read_image(plenum_bytes image) {
  struct fom *fom = model_new();
  /* The names of datatypes and their parts stay in this copy. */
  image.data = arena_copy(&fom->store->arena, image.data, image.size);
  struct reader in = reader_of(image);
  require(&in, read_varint(&in) == IMAGE_VERSION);
  read_tables(&in, fom);
  read_datatypes(&in, fom);
  read_hierarchy(&in, fom, &fom->interactions);
  read_hierarchy(&in, fom, &fom->objects);
  if (require(&in, !in.left))
    return fom;
  fom_free(fom);
  return NULL;
}
