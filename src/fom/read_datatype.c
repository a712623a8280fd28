/* Reads one definition of a datatype. */
#include <strings.h>

#include "fom/merge.h"
#include "fom/number.h"

/* Files also have these without their first three letters, as in "FixedRecord". */
static const struct encoding {
  const char *tag, *name;
  enum datatype_kind kind;
  uint32_t size;
} encodings[] = {
    {"arrayData", "HLAfixedArray", DATATYPE_FIXED_ARRAY, 0},
    {"arrayData", "HLAvariableArray", DATATYPE_VARIABLE_ARRAY, 0},
    {"arrayData", "RPRlengthlessArray", DATATYPE_LENGTHLESS_ARRAY, 0},
    {"arrayData", "RPRnullTerminatedArray", DATATYPE_TERMINATED_ARRAY, 0},
    {"arrayData", "RPRpaddingTo32Array", DATATYPE_PADDING, 4},
    {"arrayData", "RPRpaddingTo64Array", DATATYPE_PADDING, 8},
    {"fixedRecordData", "HLAfixedRecord", DATATYPE_RECORD, 0},
    {"variantRecordData", "HLAvariantRecord", DATATYPE_VARIANT, 0},
    {"variantRecordData", "HLAextendableVariantRecord", DATATYPE_EXTENDABLE_VARIANT, 0},
    {"variantRecordData", "RPRextendedVariantRecord", DATATYPE_EXTENDABLE_VARIANT, 0},
};

struct datatype *mention_datatype(struct merge *merge, const struct node *node) {
  if (!node)
    return NULL;
  struct datatype *type = datatype_named(merge->fom, node->text);
  history_of(merge, type, node);
  return type;
}

static bool speaks_of(const struct node *node, const char *word) {
  return strcasestr(node_text(node, "name"), word) ||
         strcasestr(node_text(node, "interpretation"), word) ||
         strcasestr(node_text(node, "encoding"), word);
}

/* A FOM describes its basic types in prose, so the kind is taken from the words that it uses. */
static enum datatype_kind basic_kind(const struct node *node) {
  if (speaks_of(node, "float") || speaks_of(node, "754"))
    return DATATYPE_FLOAT;
  if (speaks_of(node, "unsigned") || speaks_of(node, "[0,") ||
      strcasestr(node_text(node, "name"), "octet"))
    return DATATYPE_UNSIGNED;
  return speaks_of(node, "integer") || speaks_of(node, "signed") ? DATATYPE_SIGNED : DATATYPE_BITS;
}

static void read_basic(const struct node *node, struct datatype *type) {
  uint64_t bits = 0;
  if (!text_parse_number(node_text(node, "size"), UINT32_MAX, &bits) || !bits || bits % 8)
    return;
  type->size = (uint32_t)(bits / 8);
  type->kind = datatype_size_suits(basic_kind(node), type->size) ? basic_kind(node) : DATATYPE_BITS;
  type->little_endian = type->size > 1 && strcasecmp(node_text(node, "endian"), "Little") == 0;
}

/* Returns false unless every dimension of an array has a fixed length. */
static bool read_length(struct merge *merge, const struct node *node, uint32_t *length) {
  const char *rest = node_text(node, "cardinality");
  uint64_t product = 1, factor = 0;
  if (!*rest)
    return false;
  for (const char *item = NULL; (item = next_item(&merge->scratch, &rest, ", "));)
    if (!text_parse_number(item, UINT32_MAX, &factor) || (product *= factor) > UINT32_MAX)
      return false;
  *length = (uint32_t)product;
  return true;
}

/* With no encoding named, it is the first one listed that suits. */
static void read_encoding(struct merge *merge, const struct node *node, struct datatype *type) {
  const char *name = node_text(node, "encoding");
  for (const struct encoding *at = encodings; at < encodings + COUNT_OF(encodings); at++) {
    bool named = !strcasecmp(name, at->name) || !strcasecmp(name, at->name + strlen("HLA"));
    if (!text_equal(node->tag, at->tag) || (*name && !named))
      continue;
    type->size = at->size;
    if (at->kind == DATATYPE_FIXED_ARRAY && !read_length(merge, node, &type->size))
      continue;
    type->kind = at->kind;
    return;
  }
}

static bool read_fields(struct merge *merge, const struct node *node, struct datatype *type) {
  NODE_EACH (field, node, "field") {
    struct datatype_part part = {.name = merge_name(merge, field),
                                 .type = mention_datatype(merge, node_property(field, "dataType"))};
    if (!part.name || !part.type)
      return false;
    array_push(&type->parts, part);
  }
  return true;
}

void read_datatype(struct merge *merge, const struct node *node, struct datatype *type) {
  static const struct datatype custom = {.kind = DATATYPE_CUSTOM, .discriminant = ""};
  *type = custom;
  const struct node *representation = node_property(node, "representation");
  if (text_equal(node->tag, "basicData"))
    read_basic(node, type);
  else if (representation)
    type->kind = text_equal(node->tag, "enumeratedData") ? DATATYPE_ENUMERATED : DATATYPE_ALIAS;
  else
    read_encoding(merge, node, type);
  if (datatype_has_base(type))
    type->base =
        mention_datatype(merge, representation ? representation : node_property(node, "dataType"));
  if (datatype_is_variant(type))
    type->discriminant = node_text(node, "discriminant");
  bool complete = type->kind == DATATYPE_RECORD ? read_fields(merge, node, type)
                                                : type->base || !datatype_has_base(type);
  if (complete)
    return;
  merge_warn(merge, here(merge, node), "a part of the datatype %s has no datatype",
             node_text(node, "name"));
  array_free(&type->parts);
  *type = custom;
}

static void read_values(struct merge *merge, const struct node *list, const char *name,
                        struct datatype *type) {
  const char *rest = list->text;
  for (const char *item = NULL; (item = next_item(&merge->scratch, &rest, ", "));) {
    int64_t value = 0;
    if (number_parse_integer(item, &value))
      array_push(&type->parts, (struct datatype_part){name, NULL, value, value});
    else
      merge_warn(merge, here(merge, list), "the value \"%s\" of %s is not a whole number", item,
                 name);
  }
}

void read_enumerators(struct merge *merge, const struct node *node, struct datatype *type) {
  NODE_EACH (enumerator, node, "enumerator") {
    const char *name = merge_name(merge, enumerator);
    NODE_EACH (list, name ? enumerator : NULL, NULL)
      if (text_equal(list->tag, "value") || text_equal(list->tag, "values"))
        read_values(merge, list, name, type);
  }
}

static char *trim(char *text) {
  text += strspn(text, "[ ");
  for (char *end = text + strlen(text); end > text && strchr("] ", end[-1]);)
    *--end = '\0';
  return text;
}

static bool find_value(const struct name_map *enumerators, const char *name, int64_t *value) {
  const struct datatype_part *part = name_map_get(enumerators, name);
  if (!part)
    return number_parse_integer(name, value);
  *value = part->low;
  return true;
}

/* An item is an enumerator, or "[First .. Last]". */
static bool read_range(const struct name_map *enumerators, char *item, struct datatype_part *part) {
  char *dots = strstr(item, "..");
  if (dots)
    *dots = '\0';
  const char *first = trim(item), *last = dots ? trim(dots + 2) : first;
  return find_value(enumerators, first, &part->low) && find_value(enumerators, last, &part->high) &&
         part->low <= part->high;
}

static void read_alternative(struct merge *merge, const struct node *node,
                             const struct name_map *enumerators, struct datatype *type) {
  struct datatype_part part = {.name = node_text(node, "name"),
                               .type = mention_datatype(merge, node_property(node, "dataType"))};
  if (!*part.name && part.type)
    part.name = part.type->name;
  NODE_EACH (list, node, "enumerator") {
    const char *rest = list->text;
    for (char *item = NULL; (item = next_item(&merge->scratch, &rest, ","));) {
      if (text_equal(trim(item), "HLAother"))
        type->other = (struct datatype_part){.name = part.name, .type = part.type};
      else if (read_range(enumerators, item, &part))
        array_push(&type->parts, part);
      else if (type->base->kind != DATATYPE_UNDEFINED)
        merge_warn(merge, here(merge, list), "%s has no enumerator or range \"%s\"",
                   type->base->name, trim(item));
    }
  }
}

void read_alternatives(struct merge *merge, const struct node *node,
                       const struct name_map *enumerators, struct datatype *type) {
  NODE_EACH (alternative, node, "alternative")
    read_alternative(merge, alternative, enumerators, type);
}
