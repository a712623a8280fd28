#include "fom/datatype.h"

#include "fom/model.h"

static bool is_word_size(uint64_t size) {
  return size == 1 || size == 2 || size == 4 || size == 8;
}

bool datatype_size_suits(enum datatype_kind kind, uint64_t size) {
  switch (kind) {
  case DATATYPE_SIGNED:
  case DATATYPE_UNSIGNED:
  case DATATYPE_PADDING:
    return is_word_size(size);
  case DATATYPE_FLOAT:
    return size == sizeof(float) || size == sizeof(double);
  case DATATYPE_BITS:
    return size && size <= UINT32_MAX;
  case DATATYPE_FIXED_ARRAY:
    return size <= UINT32_MAX;
  default:
    return size == 0;
  }
}

struct datatype *datatype_named(struct fom *fom, const char *name) {
  struct fom_datatypes *datatypes = fom->datatypes;
  struct datatype *type = name_map_get(&datatypes->by_name, name);
  if (type)
    return type;
  type = ARENA_NEW(&fom->store->arena, struct datatype);
  array_push(&datatypes->all, type);
  *type =
      (struct datatype){.name = name, .number = (uint32_t)datatypes->all.count, .discriminant = ""};
  name_map_put(&datatypes->by_name, name, type);
  return type;
}

const struct datatype *datatype_find(const struct fom *fom, const char *name) {
  return name ? name_map_get(&fom->datatypes->by_name, name) : NULL;
}

const struct datatype_part *datatype_part_for(const struct datatype *type, int64_t value) {
  size_t low = 0, high = type->parts.count;
  while (low < high) {
    size_t middle = (low + high) / 2;
    if (type->parts.items[middle].high < value)
      low = middle + 1;
    else
      high = middle;
  }
  if (low < type->parts.count && type->parts.items[low].low <= value)
    return &type->parts.items[low];
  return type->other.name ? &type->other : NULL;
}

const struct datatype_part *datatype_part_named(const struct datatype *type, const char *name) {
  ARRAY_EACH (part, &type->parts)
    if (text_equal(part->name, name))
      return part;
  return NULL;
}

static size_t own_boundary(const struct datatype *type) {
  if (type->kind == DATATYPE_VARIABLE_ARRAY)
    return DATATYPE_COUNT_SIZE;
  if (type->kind == DATATYPE_EXTENDABLE_VARIANT)
    return DATATYPE_MAX_BOUNDARY;
  size_t boundary = 1;
  while (datatype_is_basic(type) && boundary < type->size && boundary < DATATYPE_MAX_BOUNDARY)
    boundary *= 2;
  return boundary;
}

static void note_use(struct id_set *users, const struct datatype *used,
                     const struct datatype *user) {
  if (used)
    id_set_add(&users[used->number], user->number);
}

/* A composite takes the largest boundary of its parts. Datatypes may contain themselves, so each
 * boundary is spread to the users of its datatype, which can raise any of them three times. */
void datatypes_align(struct fom_datatypes *datatypes) {
  struct id_set *users = NEW_ARRAY(struct id_set, datatypes->all.count + 1);
  ARRAY(const struct datatype *) raised = {0};
  ARRAY_EACH (entry, &datatypes->all) {
    struct datatype *type = *entry;
    type->boundary = own_boundary(type);
    array_push(&raised, type);
    note_use(users, type->base, type);
    note_use(users, type->other.type, type);
    ARRAY_EACH (part, &type->parts)
      note_use(users, part->type, type);
  }
  while (raised.count) {
    const struct datatype *type = raised.items[--raised.count];
    ARRAY_EACH (number, &users[type->number]) {
      struct datatype *user = datatypes->all.items[*number - 1];
      if (user->boundary >= type->boundary)
        continue;
      user->boundary = type->boundary;
      array_push(&raised, user);
    }
  }
  for (size_t i = 0; i <= datatypes->all.count; i++)
    array_free(&users[i]);
  free(users);
  array_free(&raised);
}

void datatypes_free(struct fom_datatypes *datatypes) {
  ARRAY_EACH (type, &datatypes->all)
    array_free(&(*type)->parts);
  array_free(&datatypes->all);
  name_map_free(&datatypes->by_name);
}
