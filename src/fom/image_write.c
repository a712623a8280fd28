#include "fom/image.h"

static void put_ids(struct buffer *out, const struct id_set *ids) {
  buffer_put_varint(out, ids->count);
  ARRAY_EACH (id, ids)
    buffer_put_varint(out, *id);
}

static void put_delivery(struct buffer *out, const struct fom_delivery *delivery) {
  buffer_put_varint(out, delivery->order);
  buffer_put_varint(out, delivery->transport);
  put_ids(out, &delivery->dimensions);
}

static void put_tables(struct buffer *out, const struct fom *fom) {
  uint64_t switches = 0;
  for (size_t i = 0; i < FOM_SWITCH_COUNT; i++)
    switches |= (uint64_t)fom->switches[i] << i;
  buffer_put_varint(out, switches);
  buffer_put_varint(out, fom->resign_directive);
  buffer_put_varint(out, fom->dimensions.count);
  ARRAY_EACH (dimension, &fom->dimensions) {
    buffer_put_text(out, dimension->name);
    buffer_put_varint(out, dimension->upper_bound);
    buffer_put_varint(out, dimension->default_lower);
    buffer_put_varint(out, dimension->default_upper);
  }
  buffer_put_varint(out, fom->transports.count - PLENUM_BEST_EFFORT);
  for (size_t i = PLENUM_BEST_EFFORT; i < fom->transports.count; i++) {
    buffer_put_text(out, fom->transports.items[i].name);
    buffer_put_varint(out, fom->transports.items[i].reliable);
  }
  buffer_put_varint(out, fom->update_rates.count);
  ARRAY_EACH (rate, &fom->update_rates) {
    uint64_t bits = 0;
    memcpy(&bits, &rate->hertz, sizeof bits);
    buffer_put_text(out, rate->name);
    buffer_put_varint(out, bits);
  }
}

static void put_reference(struct buffer *out, const struct datatype *type) {
  buffer_put_varint(out, type ? type->number : 0);
}

static void put_parts(struct buffer *out, const struct datatype *type) {
  buffer_put_varint(out, type->parts.count);
  ARRAY_EACH (part, &type->parts) {
    buffer_put_text(out, part->name);
    if (type->kind != DATATYPE_ENUMERATED)
      put_reference(out, part->type);
    if (type->kind != DATATYPE_RECORD)
      buffer_put_varint(out, zigzag(part->low));
    if (datatype_is_variant(type))
      buffer_put_varint(out, zigzag(part->high));
  }
}

static void put_datatype(struct buffer *out, const struct datatype *type) {
  buffer_put_varint(out, (uint64_t)type->kind << 1 | type->little_endian);
  buffer_put_varint(out, type->size);
  if (datatype_has_base(type))
    put_reference(out, type->base);
  if (datatype_has_parts(type))
    put_parts(out, type);
  if (!datatype_is_variant(type))
    return;
  buffer_put_text(out, type->discriminant);
  buffer_put_varint(out, type->other.name != NULL);
  if (type->other.name) {
    buffer_put_text(out, type->other.name);
    put_reference(out, type->other.type);
  }
}

static void put_hierarchy(struct buffer *out, const struct fom *fom,
                          const struct fom_hierarchy *hierarchy) {
  bool objects = hierarchy == &fom->objects;
  buffer_put_varint(out, hierarchy->classes.count);
  ARRAY_EACH (item, &hierarchy->classes) {
    const struct fom_class *class = *item;
    if (class->parent) {
      buffer_put_varint(out, class->parent->handle);
      buffer_put_text(out, class->short_name);
    }
    if (objects) {
      put_ids(out, &class->dimensions);
      put_ids(out, &class->directed_interactions);
    } else {
      put_delivery(out, &class->delivery);
    }
  }
  buffer_put_varint(out, hierarchy->members.count);
  ARRAY_EACH (item, &hierarchy->members) {
    const struct fom_member *member = *item;
    if (!objects || member->handle != FOM_PRIVILEGE) {
      buffer_put_varint(out, member->declared_in);
      buffer_put_text(out, member->name);
    }
    put_reference(out, datatype_find(fom, member->datatype));
    if (objects)
      put_delivery(out, &member->delivery);
  }
}

void fom_write_image(const struct fom *fom, struct buffer *out) {
  buffer_put_varint(out, IMAGE_VERSION);
  put_tables(out, fom);
  buffer_put_varint(out, fom->datatypes->all.count);
  ARRAY_EACH (type, &fom->datatypes->all)
    buffer_put_text(out, (*type)->name);
  ARRAY_EACH (type, &fom->datatypes->all)
    put_datatype(out, *type);
  put_hierarchy(out, fom, &fom->interactions);
  put_hierarchy(out, fom, &fom->objects);
}
