/* Merges the two class trees. */
#include <strings.h>

#include "fom/merge.h"

struct tree {
  struct fom_hierarchy *hierarchy;
  const char *table_tag, *class_tag, *tags_in_class;
  bool objects;
};

static struct tree object_tree(const struct merge *merge) {
  return (struct tree){&merge->fom->objects, "objects", "objectClass",
                       "objectClass attribute dimensions directedInteraction name sharing", true};
}

static struct tree interaction_tree(const struct merge *merge) {
  return (struct tree){&merge->fom->interactions, "interactions", "interactionClass",
                       "interactionClass parameter dimensions name sharing order transportation",
                       false};
}

static void too_much_inheritance(struct merge *merge, const struct node *node) {
  merge_fail(merge, PLENUM_LIMIT_EXCEEDED, here(merge, node),
             "the paths and members that classes inherit are past the limit of %d bytes and %d for "
             "each class",
             INHERITANCE_BYTES, INHERITANCE_BYTES_PER_CLASS);
}

/* A 1516-2000 file carries the management object model of its day, which the MIM replaces. What
 * its author added to that is kept. */
static bool is_outdated(const struct merge *merge, const struct fom_class *class,
                        const char *name) {
  const struct source *source = source_of(merge, here(merge, NULL));
  return source->edition == EDITION_2000 && !source->is_mim && class->management &&
         text_starts_with(name, "HLA");
}

static const struct fom_member *merge_member(struct merge *merge, const struct tree *tree,
                                             struct fom_class *class, const struct node *node) {
  const char *name = merge_name(merge, node);
  if (!name || is_outdated(merge, class, name))
    return NULL;
  if (tree->objects && !class->parent &&
      (!strcasecmp(name, "privilegeToDelete") || !strcasecmp(name, PRIVILEGE_NAME)))
    name = PRIVILEGE_NAME;
  struct fom_member *member = class_declared(class, name);
  if (!member)
    member = model_add_member(merge->fom, tree->hierarchy, class, name);
  history_of(merge, member, node);
  merge_member_datatype(merge, node, (struct subject){class, member}, member);
  if (tree->objects)
    merge_delivery(merge, node, (struct subject){class, member}, &member->delivery);
  return member;
}

/* Before HLA 4, modules that give a class any members must give it the same ones. */
static void check_member_list(struct merge *merge, const struct tree *tree,
                              const struct fom_class *class, const struct node *node,
                              struct id_set *listed) {
  struct history *history = history_of(merge, class, node);
  id_set_assign(listed, listed->items, listed->count);
  if (!history->definition.node) {
    history->definition = here(merge, node);
    history->members =
        (void *)arena_copy(&merge->scratch, listed->items, listed->count * sizeof *listed->items);
    history->member_count = listed->count;
    return;
  }
  size_t same = 0;
  while (same < listed->count && same < history->member_count &&
         listed->items[same] == history->members[same])
    same++;
  uint32_t only_here = same < listed->count ? listed->items[same] : UINT32_MAX;
  uint32_t only_there = same < history->member_count ? history->members[same] : UINT32_MAX;
  if (only_here == only_there)
    return;
  bool extra = only_here < only_there;
  merge_fail(merge, PLENUM_INCONSISTENT_FDD, here(merge, node),
             "%s has %s %s %s here but %s in %s; only an HLA 4 module may add to a class",
             class->name, extra ? "the" : "no", tree->hierarchy->index->member_noun,
             tree->hierarchy->members.items[(extra ? only_here : only_there) - 1]->name,
             extra ? "not" : "has it", place_of(merge, history->definition));
}

static void merge_members(struct merge *merge, const struct tree *tree, struct fom_class *class,
                          const struct node *node) {
  struct id_set listed = {0};
  NODE_EACH (item, node, tree->hierarchy->index->member_noun) {
    const struct fom_member *member = merge_member(merge, tree, class, item);
    if (member && !source_of(merge, history_of(merge, member, NULL)->mention)->is_mim)
      array_push(&listed, member->handle);
  }
  if (listed.count && edition_of(merge, here(merge, node)) != EDITION_HLA4)
    check_member_list(merge, tree, class, node, &listed);
  array_free(&listed);
}

static void merge_subclass(struct merge *merge, const struct tree *tree, struct fom_class *parent,
                           const struct node *node);

static void merge_class(struct merge *merge, const struct tree *tree, struct fom_class *class,
                        const struct node *node) {
  history_of(merge, class, node);
  merge_check_tags(merge, node, tree->tags_in_class);
  if (tree->objects)
    merge_dimension_list(merge, node_child(node, "dimensions"), &class->dimensions);
  else if (!is_outdated(merge, class, class->short_name))
    merge_delivery(merge, node, (struct subject){class, NULL}, &class->delivery);
  NODE_EACH (directed, tree->objects ? node : NULL, "directedInteraction")
    array_push(&merge->directed, (struct directed){class, here(merge, directed)});
  merge_members(merge, tree, class, node);
  NODE_EACH (child, node, tree->class_tag)
    merge_subclass(merge, tree, class, child);
}

static void merge_subclass(struct merge *merge, const struct tree *tree, struct fom_class *parent,
                           const struct node *node) {
  const char *name = merge_name(merge, node);
  if (name && strchr(name, '.'))
    merge_malformed(merge, node, "the class name \"%s\" has a dot in it: nest the classes instead",
                    name);
  if (!name || merge->status != PLENUM_OK)
    return;
  struct fom_class *class = class_child(parent, name);
  if (!class && is_outdated(merge, parent, name))
    return;
  if (!class)
    class = model_add_class(merge->fom, tree->hierarchy, parent, name);
  if (class)
    merge_class(merge, tree, class, node);
  else
    too_much_inheritance(merge, node);
}

/* HLA 1.3 names the roots without "HLA". */
static void merge_tree(struct merge *merge, struct tree tree, const struct node *file) {
  struct fom_class *root = tree.hierarchy->classes.items[FOM_ROOT_CLASS - 1];
  NODE_EACH (table, file, tree.table_tag) {
    merge_check_tags(merge, table, tree.class_tag);
    NODE_EACH (node, table, tree.class_tag) {
      const char *name = node_text(node, "name");
      if (!strcasecmp(name, root->name) || !strcasecmp(name, root->name + strlen("HLA"))) {
        merge_class(merge, &tree, root, node);
        continue;
      }
      merge_warn(merge, here(merge, node), "%s is outside %s, and is taken as its subclass", name,
                 root->name);
      merge_subclass(merge, &tree, root, node);
    }
  }
}

void merge_classes(struct merge *merge, const struct node *root) {
  merge_tree(merge, object_tree(merge), root);
  merge_tree(merge, interaction_tree(merge), root);
}

static void finish_hierarchy(struct merge *merge, struct fom_hierarchy *hierarchy) {
  ARRAY_EACH (item, &hierarchy->members) {
    const struct fom_member *member = *item;
    const struct fom_class *class = hierarchy->classes.items[member->declared_in - 1];
    const struct fom_member *inherited = class_member(class->parent, member->name);
    if (!inherited)
      continue;
    /* Real FOMs repeat a member in a subclass, to give it more dimensions there. */
    char *complaint = format_text("%s declares the %s %s, which it also inherits from %s in %s",
                                  class->name, hierarchy->index->member_noun, member->name,
                                  hierarchy->classes.items[inherited->declared_in - 1]->name,
                                  place_of(merge, history_of(merge, inherited, NULL)->mention));
    struct origin origin = history_of(merge, member, NULL)->mention;
    bool is_repeat = *member->datatype && text_equal(member->datatype, inherited->datatype);
    if (is_repeat)
      merge_warn(merge, origin, "%s; the name means its own", complaint);
    else
      merge_fail(merge, PLENUM_INCONSISTENT_FDD, origin, "%s", complaint);
    free(complaint);
    if (!is_repeat)
      return;
  }
  if (!model_inherit(hierarchy))
    too_much_inheritance(merge, NULL);
}

static void add_dimensions(struct merge *merge, const void *owner, struct id_set *dimensions,
                           const struct id_set *more) {
  ARRAY_EACH (dimension, more)
    merge_add_dimension(merge, history_of(merge, owner, NULL)->mention, dimensions, *dimension);
}

/* HLA 4 gives dimensions to classes, and subclasses inherit them. */
static void inherit_dimensions(struct merge *merge) {
  const struct fom *fom = merge->fom;
  ARRAY_EACH (class, &fom->objects.classes)
    if ((*class)->parent)
      add_dimensions(merge, *class, &(*class)->dimensions, &(*class)->parent->dimensions);
  ARRAY_EACH (member, &fom->objects.members)
    add_dimensions(merge, *member, &(*member)->delivery.dimensions,
                   &fom->objects.classes.items[(*member)->declared_in - 1]->dimensions);
  ARRAY_EACH (class, &fom->interactions.classes) {
    struct origin origin = history_of(merge, *class, NULL)->order;
    if ((*class)->parent && origin.node && edition_of(merge, origin) == EDITION_HLA4)
      add_dimensions(merge, *class, &(*class)->delivery.dimensions,
                     &(*class)->parent->delivery.dimensions);
  }
}

static void resolve_directed_interactions(struct merge *merge) {
  const struct fom_class *root = fom_class(&merge->fom->interactions, FOM_ROOT_CLASS);
  ARRAY_EACH (directed, &merge->directed) {
    const char *name = node_text(directed->origin.node, "name");
    const struct fom_class *interaction = class_at_path(root, name);
    if (interaction)
      id_set_add(&directed->class->directed_interactions, interaction->handle);
    else
      merge_warn(merge, directed->origin, "no module defines the directed interaction \"%s\"",
                 name);
  }
}

void finish_classes(struct merge *merge) {
  resolve_directed_interactions(merge);
  finish_hierarchy(merge, &merge->fom->objects);
  finish_hierarchy(merge, &merge->fom->interactions);
  inherit_dimensions(merge);
}
