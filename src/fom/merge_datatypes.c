/* Merges datatypes. Two definitions must be the same, except that an HLA 4 module may add
 * enumerators to an enumeration and alternatives to an extendable variant record. */
#include "fom/merge.h"

struct definition {
  struct origin origin;
  struct datatype type;
};

/* The definitions of one datatype. */
struct definitions {
  struct datatype *type;
  ARRAY(struct definition) each;
  struct name_map enumerators;
};

struct sourced_part {
  struct datatype_part part;
  const struct definition *definition;
};

void merge_datatypes(struct merge *merge, const struct node *root) {
  NODE_EACH (tables, root, "dataTypes")
    NODE_EACH (table, tables, NULL)
      NODE_EACH (node, table, NULL)
        if (node->first && merge_name(merge, node) && node_property(node, "name"))
          array_push(&merge->datatypes, here(merge, node));
}

static int compare_parts(const void *left, const void *right) {
  const struct datatype_part *a = left, *b = right;
  if (a->low != b->low)
    return a->low < b->low ? -1 : 1;
  return a->high != b->high ? (a->high < b->high ? -1 : 1) : strcmp(a->name, b->name);
}

static int compare_sourced_parts(const void *left, const void *right) {
  const struct sourced_part *a = left, *b = right;
  int order = compare_parts(&a->part, &b->part);
  return order ? order : (a->definition > b->definition) - (a->definition < b->definition);
}

static bool same_part(const struct datatype_part *a, const struct datatype_part *b) {
  if (!a->name || !b->name)
    return a->name == b->name;
  return compare_parts(a, b) == 0 && a->type == b->type;
}

static bool same_parts(const struct datatype *a, const struct datatype *b) {
  bool same = a->parts.count == b->parts.count && same_part(&a->other, &b->other);
  for (size_t i = 0; same && i < a->parts.count; i++)
    same = same_part(&a->parts.items[i], &b->parts.items[i]);
  return same;
}

static bool same_outline(const struct datatype *a, const struct datatype *b) {
  return a->kind == b->kind && a->size == b->size && a->little_endian == b->little_endian &&
         a->base == b->base && text_equal(a->discriminant, b->discriminant);
}

static bool may_differ(const struct merge *merge, const struct definition *definition) {
  enum datatype_kind kind = definition->type.kind;
  return edition_of(merge, definition->origin) == EDITION_HLA4 &&
         (kind == DATATYPE_ENUMERATED || kind == DATATYPE_EXTENDABLE_VARIANT);
}

/* Empties those that give way to the MIM. */
static void check_agreement(struct merge *merge, const struct definitions *all) {
  const struct definition *first = all->each.items, *first_whole = NULL;
  ARRAY_EACH (next, &all->each) {
    bool whole = !may_differ(merge, next);
    const struct definition *rival = NULL;
    if (!same_outline(&first->type, &next->type))
      rival = first;
    else if (whole && first_whole && !same_parts(&first_whole->type, &next->type))
      rival = first_whole;
    else if (whole && !first_whole)
      first_whole = next;
    if (!rival)
      continue;
    merge_disagree(merge, rival->origin, next->origin, false,
                   "the datatype %s is defined in one way here and in another", all->type->name);
    next->type.parts.count = 0;
    next->type.other.name = NULL;
  }
}

static void report_clash(struct merge *merge, const struct datatype *type, struct sourced_part a,
                         struct sourced_part b) {
  if (a.definition == b.definition) {
    merge_warn(merge, b.definition->origin, "%s and %s of %s are for the same value", a.part.name,
               b.part.name, type->name);
    return;
  }
  const struct sourced_part *first = a.definition < b.definition ? &a : &b;
  const struct sourced_part *second = first == &a ? &b : &a;
  merge_disagree(merge, first->definition->origin, second->definition->origin, false,
                 "%s of %s does not agree with %s", second->part.name, type->name,
                 first->part.name);
}

static void unite_catch_alls(struct merge *merge, const struct definitions *all) {
  struct sourced_part kept = {0};
  ARRAY_EACH (definition, &all->each) {
    struct sourced_part next = {definition->type.other, definition};
    if (!kept.part.name)
      kept = next;
    else if (next.part.name && !same_part(&kept.part, &next.part))
      report_clash(merge, all->type, kept, next);
  }
  all->type->other = kept.part;
}

/* One module may have two names for a value, but two modules may not. */
static void unite_parts(struct merge *merge, const struct definitions *all) {
  struct datatype *type = all->type;
  ARRAY(struct sourced_part) parts = {0};
  ARRAY_EACH (definition, &all->each)
    ARRAY_EACH (part, &definition->type.parts)
      array_push(&parts, (struct sourced_part){*part, definition});
  if (parts.count && all->each.count > 1)
    qsort(parts.items, parts.count, sizeof *parts.items, compare_sourced_parts);
  const struct sourced_part *last = NULL;
  ARRAY_EACH (next, &parts) {
    if (last && same_part(&last->part, &next->part))
      continue;
    bool overlaps = last && last->part.high >= next->part.low;
    if (overlaps && (datatype_is_variant(type) || last->definition != next->definition)) {
      report_clash(merge, type, *last, *next);
      continue;
    }
    array_push(&type->parts, next->part);
    last = next;
  }
  array_free(&parts);
}

/* An enumerator may have several values, but not from several modules. */
static void index_enumerators(struct merge *merge, struct definitions *all) {
  ARRAY_EACH (definition, &all->each) {
    ARRAY_EACH (part, &definition->type.parts) {
      struct sourced_part *known = name_map_get(&all->enumerators, part->name);
      if (!known) {
        known = ARENA_NEW(&merge->scratch, struct sourced_part);
        *known = (struct sourced_part){*part, definition};
        name_map_put(&all->enumerators, part->name, known);
      } else if (known->definition != definition && known->part.low != part->low &&
                 !datatype_part_for(&known->definition->type, part->low)) {
        report_clash(merge, all->type, *known, (struct sourced_part){*part, definition});
      }
    }
  }
}

static void read_choices(struct merge *merge, const struct id_map *by_type,
                         struct definition *definition) {
  static const struct name_map no_enumerators = {0};
  struct datatype *type = &definition->type;
  merge->module = definition->origin.module;
  if (type->kind == DATATYPE_ENUMERATED) {
    read_enumerators(merge, definition->origin.node, type);
  } else if (datatype_is_variant(type)) {
    const struct definitions *base = id_map_get(by_type, (uintptr_t)type->base);
    read_alternatives(merge, definition->origin.node, base ? &base->enumerators : &no_enumerators,
                      type);
  }
  if (type->kind != DATATYPE_RECORD && type->parts.count)
    qsort(type->parts.items, type->parts.count, sizeof *type->parts.items, compare_parts);
}

static void settle(struct merge *merge, const struct id_map *by_type, struct definitions *all) {
  ARRAY_EACH (definition, &all->each)
    read_choices(merge, by_type, definition);
  check_agreement(merge, all);
  const struct definition *first = all->each.items;
  if (first && first->type.kind == DATATYPE_RECORD) {
    ARRAY_EACH (field, &first->type.parts)
      array_push(&all->type->parts, *field);
    return;
  }
  unite_parts(merge, all);
  unite_catch_alls(merge, all);
  if (all->type->kind == DATATYPE_ENUMERATED)
    index_enumerators(merge, all);
}

static void add_definition(struct merge *merge, struct id_map *by_type, struct origin origin) {
  merge->module = origin.module;
  struct datatype *type = mention_datatype(merge, node_property(origin.node, "name"));
  struct definition definition = {.origin = origin};
  read_datatype(merge, origin.node, &definition.type);
  struct definitions *all = id_map_get(by_type, (uintptr_t)type);
  if (!all) {
    all = ARENA_NEW(&merge->scratch, struct definitions);
    all->type = type;
    id_map_put(by_type, (uintptr_t)type, all);
    const struct datatype *given = &definition.type;
    *type = (struct datatype){.name = type->name,
                              .kind = given->kind,
                              .little_endian = given->little_endian,
                              .size = given->size,
                              .base = given->base,
                              .discriminant = given->discriminant};
  }
  array_push(&all->each, definition);
}

/* The MIM of HLA 4 has unsigned integers, which its modules use without defining them. */
static void supply_or_warn(struct merge *merge, struct datatype *type) {
  static const char *const names[] = {"HLAunsignedInteger16BE", "HLAunsignedInteger16LE",
                                      "HLAunsignedInteger32BE", "HLAunsignedInteger32LE",
                                      "HLAunsignedInteger64BE", "HLAunsignedInteger64LE"};
  for (size_t i = 0; i < COUNT_OF(names); i++) {
    if (text_equal(type->name, names[i])) {
      type->kind = DATATYPE_UNSIGNED;
      type->size = 2U << i / 2;
      type->little_endian = i % 2;
      return;
    }
  }
  merge_warn(merge, history_of(merge, type, NULL)->mention, "no module defines the datatype \"%s\"",
             type->name);
}

static int compare_names(const void *left, const void *right) {
  return strcmp((*(struct datatype *const *)left)->name, (*(struct datatype *const *)right)->name);
}

static void number_datatypes(struct merge *merge) {
  struct fom_datatypes *datatypes = merge->fom->datatypes;
  ARRAY_EACH (type, &datatypes->all)
    if ((*type)->kind == DATATYPE_UNDEFINED)
      supply_or_warn(merge, *type);
  if (datatypes->all.count)
    qsort(datatypes->all.items, datatypes->all.count, sizeof *datatypes->all.items, compare_names);
  for (size_t i = 0; i < datatypes->all.count; i++)
    datatypes->all.items[i]->number = (uint32_t)i + 1;
  datatypes_align(datatypes);
}

void finish_datatypes(struct merge *merge) {
  const struct fom_datatypes *datatypes = merge->fom->datatypes;
  struct id_map by_type = {0};
  ARRAY_EACH (origin, &merge->datatypes)
    add_definition(merge, &by_type, *origin);
  /* Variants come second, because they name enumerators. Reading them can add datatypes. */
  for (int variants = 0; variants <= 1; variants++) {
    for (size_t i = 0; i < datatypes->all.count; i++) {
      struct definitions *all = id_map_get(&by_type, (uintptr_t)datatypes->all.items[i]);
      if (all && datatype_is_variant(all->type) == variants)
        settle(merge, &by_type, all);
    }
  }
  ID_MAP_EACH (entry, &by_type) {
    struct definitions *all = entry->value;
    ARRAY_EACH (definition, &all->each)
      array_free(&definition->type.parts);
    array_free(&all->each);
    name_map_free(&all->enumerators);
  }
  id_map_free(&by_type);
  number_datatypes(merge);
}
