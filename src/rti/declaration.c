#include "rti/declaration.h"

#include "rti/rules.h"
#include "wire/lists.h"

static uint64_t order_of(region_id region, plenum_attribute attribute) {
  return (uint64_t)region << 32 | attribute;
}

static size_t position_of(const binding_list *list, region_id region, plenum_attribute attribute) {
  size_t low = 0, high = list->count;
  while (low < high) {
    size_t middle = (low + high) / 2;
    if (order_of(list->items[middle].region, list->items[middle].attribute) <
        order_of(region, attribute))
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

const struct binding *find_binding(const binding_list *list, region_id region,
                                   plenum_attribute attribute) {
  size_t at = position_of(list, region, attribute);
  return at < list->count && list->items[at].region == region &&
                 list->items[at].attribute == attribute
             ? &list->items[at]
             : NULL;
}

void put_binding(binding_list *list, struct binding binding) {
  size_t at = position_of(list, binding.region, binding.attribute);
  if (!find_binding(list, binding.region, binding.attribute))
    array_open_gap(list, at);
  list->items[at] = binding;
}

void remove_binding(binding_list *list, region_id region, plenum_attribute attribute) {
  if (find_binding(list, region, attribute))
    array_remove(list, position_of(list, region, attribute));
}

plenum_bytes pack_bindings(struct buffer *out, const binding_list *list) {
  out->size = 0;
  ARRAY_EACH (binding, list) {
    buffer_put_varint(out, binding->region);
    buffer_put_varint(out, binding->attribute);
    buffer_put_varint(out, (uint64_t)binding->terms.rate << 1 | binding->terms.is_passive);
  }
  return buffer_bytes(out);
}

bool unpack_bindings(plenum_bytes field, binding_list *list) {
  struct reader reader = reader_of(field);
  list->count = 0;
  for (uint64_t last = 0; reader.left;) {
    struct binding binding = {.region = read_varint32(&reader)};
    binding.attribute = read_varint32(&reader);
    uint32_t terms = read_varint32(&reader);
    binding.terms = (struct terms){terms & 1, terms >> 1};
    if (order_of(binding.region, binding.attribute) <= last)
      return false;
    last = order_of(binding.region, binding.attribute);
    array_push(list, binding);
  }
  return !reader.failed;
}

void bound_attributes(const binding_list *list, struct id_set *attributes) {
  attributes->count = 0;
  ARRAY_EACH (binding, list)
    id_set_add(attributes, binding->attribute);
}

struct class_declaration *copy_declaration(const struct class_declaration *declaration) {
  struct class_declaration *copy = NEW(struct class_declaration);
  if (!declaration)
    return copy;
  copy->privilege_is_implied = declaration->privilege_is_implied;
  id_set_copy(&copy->published, &declaration->published);
  id_set_copy(&copy->subscribed, &declaration->subscribed);
  ARRAY_EACH (binding, &declaration->subscriptions)
    array_push(&copy->subscriptions, *binding);
  return copy;
}

static plenum_status check_declared(const struct fom *fom, enum class_kind kind,
                                    const struct fom_class *class,
                                    const struct id_set *attributes) {
  if (kind == OBJECT_CLASSES)
    return check_attributes(fom, class, attributes);
  ARRAY_EACH (attribute, attributes)
    if (*attribute != WHOLE_INTERACTION)
      return failure(PLENUM_RTI_INTERNAL_ERROR, "%s can only be declared whole", class->name);
  return PLENUM_OK;
}

static plenum_status fill_declaration(const struct fom *fom, enum class_kind kind,
                                      const struct fom_class *class, plenum_bytes published,
                                      plenum_bytes subscriptions,
                                      struct class_declaration *declaration) {
  if (!unpack_handles(published, &declaration->published) ||
      !unpack_bindings(subscriptions, &declaration->subscriptions))
    return failure(PLENUM_RTI_INTERNAL_ERROR, "a declaration of %s is malformed", class->name);
  ARRAY_EACH (binding, &declaration->subscriptions)
    if (binding->terms.rate > fom->update_rates.count)
      return failure(PLENUM_INVALID_UPDATE_RATE_DESIGNATOR, "the FOM has no update rate %u",
                     binding->terms.rate);
  bound_attributes(&declaration->subscriptions, &declaration->subscribed);
  TRY(check_declared(fom, kind, class, &declaration->published));
  return check_declared(fom, kind, class, &declaration->subscribed);
}

plenum_status unpack_declaration(const struct fom *fom, enum class_kind kind,
                                 const struct fom_class *class, plenum_bytes published,
                                 plenum_bytes subscriptions,
                                 struct class_declaration **declaration) {
  struct class_declaration *read = copy_declaration(NULL);
  plenum_status status = fill_declaration(fom, kind, class, published, subscriptions, read);
  if (status == PLENUM_OK)
    *declaration = read;
  else
    class_declaration_free(read);
  return status;
}

void class_declaration_free(struct class_declaration *declaration) {
  if (!declaration)
    return;
  array_free(&declaration->published);
  array_free(&declaration->subscriptions);
  array_free(&declaration->subscribed);
  free(declaration);
}

void declarations_free(struct declarations *declarations) {
  for (enum class_kind kind = 0; kind < CLASS_KINDS; kind++) {
    ID_MAP_EACH (entry, &declarations->at[kind])
      class_declaration_free(entry->value);
    id_map_free(&declarations->at[kind]);
  }
}

plenum_status check_class_is_published(const struct declarations *declarations,
                                       enum class_kind kind, const struct fom_class *class,
                                       const struct class_declaration **declaration) {
  const struct class_declaration *found = declaration_at(declarations, kind, class->handle);
  if (!found || !found->published.count)
    return failure(kind == OBJECT_CLASSES ? PLENUM_OBJECT_CLASS_NOT_PUBLISHED
                                          : PLENUM_INTERACTION_CLASS_NOT_PUBLISHED,
                   "this federate does not publish %s", class->name);
  if (declaration)
    *declaration = found;
  return PLENUM_OK;
}

plenum_status check_attributes_are_published(const struct fom *fom,
                                             const struct declarations *declarations,
                                             const struct fom_class *class,
                                             const struct id_set *attributes) {
  const struct class_declaration *declaration = NULL;
  TRY(check_class_is_published(declarations, OBJECT_CLASSES, class, &declaration));
  ARRAY_EACH (attribute, attributes)
    if (!id_set_has(&declaration->published, *attribute))
      return failure(PLENUM_ATTRIBUTE_NOT_PUBLISHED, "this federate does not publish %s of %s",
                     attribute_name(fom, *attribute), class->name);
  return PLENUM_OK;
}

const struct fom_class *subscribed_class(const struct declarations *declarations,
                                         enum class_kind kind, const struct fom_class *class) {
  for (; class; class = class->parent) {
    const struct class_declaration *declaration = declaration_at(declarations, kind, class->handle);
    if (declaration && declaration->subscribed.count)
      break;
  }
  return class;
}

double rate_in_hertz(const struct fom *fom, uint32_t rate) {
  return rate && rate <= fom->update_rates.count ? fom->update_rates.items[rate - 1].hertz : 0;
}

void strengthen_terms(const struct fom *fom, struct terms *terms, struct terms other) {
  terms->is_passive &= other.is_passive;
  if (terms->rate &&
      (!other.rate || rate_in_hertz(fom, other.rate) > rate_in_hertz(fom, terms->rate)))
    terms->rate = other.rate;
}

struct terms strongest_terms(const struct fom *fom, const binding_list *list,
                             plenum_attribute attribute) {
  struct terms terms = {0};
  bool found = false;
  ARRAY_EACH (binding, list) {
    if (binding->attribute != attribute)
      continue;
    if (!found)
      terms = binding->terms;
    found = true;
    strengthen_terms(fom, &terms, binding->terms);
    if (!terms.is_passive && !terms.rate)
      break;
  }
  return terms;
}

bool subscription_terms(const struct fom *fom, const struct declarations *declarations,
                        enum class_kind kind, const struct fom_class *class, region_id region,
                        plenum_attribute attribute, struct terms *terms) {
  bool found = false;
  for (; class; class = class->parent) {
    const struct class_declaration *declaration = declaration_at(declarations, kind, class->handle);
    if (!declaration || !id_set_has(&declaration->subscribed, attribute))
      continue;
    const struct binding *binding = find_binding(&declaration->subscriptions, region, attribute);
    if (!binding && region != ANY_REGION)
      continue;
    struct terms here =
        binding ? binding->terms : strongest_terms(fom, &declaration->subscriptions, attribute);
    if (!found)
      *terms = here;
    found = true;
    strengthen_terms(fom, terms, here);
  }
  return found;
}
