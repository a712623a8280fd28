/* Questions about a finished model. */
#include "base/error.h"
#include "fom/model.h"

enum { MAX_CANDIDATES_LISTED = 8 };

bool fom_is_a(const struct fom_class *class, uint32_t ancestor) {
  while (class && class->handle > ancestor)
    class = class->parent;
  return class && class->handle == ancestor;
}

struct fom_class *class_child(const struct fom_class *class, const char *name) {
  return name_map_get(&class_entry(class)->children, name);
}

struct fom_member *class_declared(const struct fom_class *class, const char *name) {
  return name_map_get(&class_entry(class)->declared, name);
}

const struct fom_member *class_member(const struct fom_class *class, const char *name) {
  const struct fom_member *member = NULL;
  for (; class && !member; class = class->parent)
    member = class_declared(class, name);
  return member;
}

const struct fom_class *class_at_path(const struct fom_class *root, const char *path) {
  char *copy = copy_text(path), *rest = copy;
  const char *first = strsep(&rest, ".");
  const struct fom_class *class = text_equal(first, root->name) ? root : class_child(root, first);
  while (class && rest)
    class = class_child(class, strsep(&rest, "."));
  free(copy);
  return class;
}

static bool path_ends_with(const char *path, const char *ending) {
  size_t length = strlen(path), tail = strlen(ending);
  return length > tail && path[length - tail - 1] == '.' &&
         text_equal(path + length - tail, ending);
}

static plenum_status find_by_ending(const struct fom_index *index, const char *ending,
                                    const struct fom_class **class) {
  const char *dot = strrchr(ending, '.');
  struct buffer candidates = {0};
  size_t count = 0;
  for (const struct class_entry *entry =
           name_map_get(&index->by_short_name, dot ? dot + 1 : ending);
       entry && count <= MAX_CANDIDATES_LISTED; entry = entry->namesake) {
    if (!path_ends_with(entry->class.name, ending))
      continue;
    *class = &entry->class;
    buffer_print(&candidates, "%s%s", count ? ", " : "",
                 count < MAX_CANDIDATES_LISTED ? entry->class.name : "and more");
    count++;
  }
  if (!count)
    return failure(PLENUM_NAME_NOT_FOUND, "the FOM has no %s \"%s\"", index->class_noun, ending);
  plenum_status status = PLENUM_OK;
  if (count > 1) {
    *class = NULL;
    status = failure(PLENUM_NAME_NOT_FOUND, "more than one %s is called \"%s\": %s",
                     index->class_noun, ending, buffer_text(&candidates));
  }
  buffer_free(&candidates);
  return status;
}

plenum_status fom_find_class(const struct fom_hierarchy *hierarchy, const char *name,
                             const struct fom_class **class) {
  name = name ? name : "";
  *class = class_at_path(hierarchy->classes.items[FOM_ROOT_CLASS - 1], name);
  return *class ? PLENUM_OK : find_by_ending(hierarchy->index, name, class);
}

/* "Class.member", where the class is this one or one above it. */
static const struct fom_member *qualified_member(const struct fom_hierarchy *hierarchy,
                                                 const struct fom_class *class, const char *name) {
  const char *dot = strrchr(name, '.');
  if (!dot)
    return NULL;
  char *path = copy_bytes(name, (size_t)(dot - name));
  const struct fom_class *named = NULL;
  bool is_above =
      fom_find_class(hierarchy, path, &named) == PLENUM_OK && fom_is_a(class, named->handle);
  free(path);
  return is_above ? class_member(named, dot + 1) : NULL;
}

plenum_status fom_find_member(const struct fom_hierarchy *hierarchy, const struct fom_class *class,
                              const char *name, const struct fom_member **member) {
  name = name ? name : "";
  const char *path = class->name;
  *member = class_member(class, name);
  if (!*member)
    *member = qualified_member(hierarchy, class, name);
  if (!*member)
    return failure(PLENUM_NAME_NOT_FOUND, "%s has no %s \"%s\"", path,
                   hierarchy->index->member_noun, name);
  return PLENUM_OK;
}

static uint32_t handle_in(const struct name_map *map, const char *name) {
  const uint32_t *handle = name ? name_map_get(map, name) : NULL;
  return handle ? *handle : 0;
}

plenum_dimension fom_find_dimension(const struct fom *fom, const char *name) {
  return handle_in(&fom->store->dimensions, name);
}

plenum_transport fom_find_transport(const struct fom *fom, const char *name) {
  return handle_in(&fom->store->transports, name);
}

const struct fom_update_rate *fom_find_update_rate(const struct fom *fom, const char *name) {
  uint32_t handle = handle_in(&fom->store->update_rates, name);
  return handle ? &fom->update_rates.items[handle - 1] : NULL;
}

static void count_hierarchy(const struct fom_hierarchy *hierarchy, size_t *classes,
                            size_t *members) {
  ARRAY_EACH (class, &hierarchy->classes) {
    if ((*class)->management)
      continue;
    *classes += (*class)->parent != NULL;
    *members += class_entry(*class)->declared.count;
  }
}

struct fom_counts fom_count(const struct fom *fom) {
  struct fom_counts counts = {0};
  count_hierarchy(&fom->objects, &counts.object_classes, &counts.attributes_declared);
  count_hierarchy(&fom->interactions, &counts.interaction_classes, &counts.parameters_declared);
  counts.attributes_declared--; /* the privilege */
  return counts;
}

size_t fom_module_count(const struct fom *fom) {
  return fom->store->sources.count;
}

plenum_module fom_module(const struct fom *fom, size_t index) {
  return fom->store->sources.items[index]->module;
}

char *fom_module_text(const struct fom *fom, size_t index) {
  const struct source *source = fom->store->sources.items[index];
  struct buffer text = {0};
  if (source->module.content.data)
    source_decode(source, &text);
  else
    node_put_xml(&text, source->root, 0);
  return buffer_take_text(&text);
}
