#include "fom/model.h"

#include "fom/datatype.h"

static const struct fom_delivery default_delivery = {.order = PLENUM_RECEIVE_ORDER,
                                                     .transport = PLENUM_RELIABLE};

static bool spend(struct fom_hierarchy *hierarchy, size_t bytes) {
  hierarchy->index->inherited_bytes += bytes;
  return hierarchy->index->inherited_bytes <=
         INHERITANCE_BYTES + INHERITANCE_BYTES_PER_CLASS * hierarchy->classes.count;
}

struct fom_class *model_add_class(struct fom *fom, struct fom_hierarchy *hierarchy,
                                  struct fom_class *parent, const char *name) {
  size_t prefix = parent ? strlen(parent->name) + 1 : 0, size = prefix + strlen(name) + 1;
  if (!spend(hierarchy, size))
    return NULL;
  struct class_entry *entry = ARENA_NEW(&fom->store->arena, struct class_entry);
  struct fom_class *class = &entry->class;
  array_push(&hierarchy->classes, class);
  class->handle = (uint32_t)hierarchy->classes.count;
  class->parent = parent;
  class->name = arena_allocate(&fom->store->arena, size);
  class->short_name = memcpy(class->name + prefix, name, size - prefix);
  class->delivery = default_delivery;
  id_set_add(&hierarchy->class_handles, class->handle);
  entry->namesake = name_map_get(&hierarchy->index->by_short_name, name);
  name_map_put(&hierarchy->index->by_short_name, class->short_name, entry);
  if (!parent)
    return class;
  memcpy(class->name, parent->name, prefix - 1);
  class->name[prefix - 1] = '.';
  class->management = parent->management || (!parent->parent && text_equal(name, "HLAmanager"));
  id_set_add(&parent->children, class->handle);
  name_map_put(&class_entry(parent)->children, class->short_name, class);
  return class;
}

struct fom_member *model_add_member(struct fom *fom, struct fom_hierarchy *hierarchy,
                                    struct fom_class *class, const char *name) {
  struct fom_member *member = ARENA_NEW(&fom->store->arena, struct fom_member);
  array_push(&hierarchy->members, member);
  *member = (struct fom_member){.handle = (uint32_t)hierarchy->members.count,
                                .declared_in = class->handle,
                                .name = arena_text(&fom->store->arena, name),
                                .datatype = "",
                                .delivery = default_delivery};
  id_set_add(&class->members, member->handle);
  name_map_put(&class_entry(class)->declared, member->name, member);
  return member;
}

/* Returns the copy of the name that the map has. */
static char *add_name(struct fom *fom, struct name_map *map, const char *name) {
  uint32_t *handle = ARENA_NEW(&fom->store->arena, uint32_t);
  *handle = (uint32_t)map->count + 1;
  char *copy = arena_text(&fom->store->arena, name);
  name_map_put(map, copy, handle);
  return copy;
}

plenum_dimension model_dimension(struct fom *fom, const char *name) {
  if (!fom_find_dimension(fom, name))
    array_push(&fom->dimensions,
               (struct fom_dimension){.name = add_name(fom, &fom->store->dimensions, name),
                                      .upper_bound = FOM_NO_UPPER_BOUND});
  return fom_find_dimension(fom, name);
}

plenum_transport model_transport(struct fom *fom, const char *name) {
  if (!fom_find_transport(fom, name))
    array_push(&fom->transports,
               (struct fom_transport){add_name(fom, &fom->store->transports, name), true});
  return fom_find_transport(fom, name);
}

uint32_t model_update_rate(struct fom *fom, const char *name) {
  if (!fom_find_update_rate(fom, name))
    array_push(&fom->update_rates,
               (struct fom_update_rate){add_name(fom, &fom->store->update_rates, name), 0});
  return (uint32_t)(fom_find_update_rate(fom, name) - fom->update_rates.items) + 1;
}

static struct fom_class *start_hierarchy(struct fom *fom, struct fom_hierarchy *hierarchy,
                                         const char *root, struct fom_index nouns) {
  hierarchy->index = ARENA_NEW(&fom->store->arena, struct fom_index);
  *hierarchy->index = nouns;
  return model_add_class(fom, hierarchy, NULL, root);
}

struct fom *model_new(void) {
  struct fom *fom = NEW(struct fom);
  fom->store = NEW(struct fom_store);
  fom->datatypes = ARENA_NEW(&fom->store->arena, struct fom_datatypes);
  fom->resign_directive = PLENUM_NO_ACTION;
  struct fom_class *root =
      start_hierarchy(fom, &fom->objects, OBJECT_ROOT_NAME,
                      (struct fom_index){.class_noun = "object class", .member_noun = "attribute"});
  model_add_member(fom, &fom->objects, root, PRIVILEGE_NAME);
  start_hierarchy(
      fom, &fom->interactions, INTERACTION_ROOT_NAME,
      (struct fom_index){.class_noun = "interaction class", .member_noun = "parameter"});
  model_transport(fom, "HLAreliable");
  model_transport(fom, "HLAbestEffort");
  fom->transports.items[PLENUM_BEST_EFFORT - 1].reliable = false;
  return fom;
}

/* The two sets have nothing in common, so they are merged in place from the end. */
static void add_inherited(struct id_set *members, const struct id_set *inherited) {
  size_t own = members->count, others = inherited->count;
  array_reserve(members, own + others);
  members->count = own + others;
  while (others) {
    uint32_t *slot = &members->items[own + others - 1];
    bool own_is_last = own && members->items[own - 1] > inherited->items[others - 1];
    *slot = own_is_last ? members->items[--own] : inherited->items[--others];
  }
}

bool model_inherit(struct fom_hierarchy *hierarchy) {
  ARRAY_EACH (class, &hierarchy->classes) {
    const struct fom_class *parent = (*class)->parent;
    if (!parent || !parent->members.count)
      continue;
    if (!spend(hierarchy, parent->members.count * sizeof *parent->members.items))
      return false;
    add_inherited(&(*class)->members, &parent->members);
  }
  return true;
}

static void free_hierarchy(struct fom_hierarchy *hierarchy) {
  ARRAY_EACH (item, &hierarchy->classes) {
    struct fom_class *class = *item;
    array_free(&class->children);
    array_free(&class->members);
    array_free(&class->delivery.dimensions);
    array_free(&class->dimensions);
    array_free(&class->directed_interactions);
    name_map_free(&class_entry(class)->children);
    name_map_free(&class_entry(class)->declared);
  }
  ARRAY_EACH (member, &hierarchy->members)
    array_free(&(*member)->delivery.dimensions);
  array_free(&hierarchy->classes);
  array_free(&hierarchy->members);
  array_free(&hierarchy->class_handles);
  name_map_free(&hierarchy->index->by_short_name);
}

void fom_free(struct fom *fom) {
  if (!fom)
    return;
  struct fom_store *store = fom->store;
  free_hierarchy(&fom->objects);
  free_hierarchy(&fom->interactions);
  array_free(&fom->dimensions);
  array_free(&fom->transports);
  array_free(&fom->update_rates);
  array_free(&fom->warnings);
  datatypes_free(fom->datatypes);
  name_map_free(&store->dimensions);
  name_map_free(&store->transports);
  name_map_free(&store->update_rates);
  ARRAY_EACH (source, &store->sources)
    source_release(*source);
  array_free(&store->sources);
  arena_free(&store->arena);
  free(store);
  free(fom);
}
