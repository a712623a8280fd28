/* Turns JSON into a value. */
#include <inttypes.h>

#include "fom/encoder.h"

/* A null or a short string can stand for a fixed array of any length. */
enum { MAX_FILLED = 1 << 20 };

static plenum_status encode(struct encoder *encoder, const struct datatype *type, json_t *json);

static void align(struct encoder *encoder, size_t boundary) {
  put_zeros(encoder, align_up(encoder->out.size, boundary) - encoder->out.size);
}

static plenum_status fill(struct encoder *encoder, size_t count) {
  encoder->filled += count;
  if (encoder->filled > MAX_FILLED)
    return misfit(encoder, "would be filled with more zeros than the limit of %d", MAX_FILLED);
  return PLENUM_OK;
}

static const char *hex_of(const json_t *json) {
  return json_object_size(json) == 1 ? word_of(json_object_get(json, "hex")) : NULL;
}

static plenum_status put_hex(struct encoder *encoder, const char *hex) {
  if (!hex || !text_parse_hex(hex, &encoder->out))
    return misfit(encoder, "needs {\"hex\":\"...\"} with two digits for each byte");
  return PLENUM_OK;
}

static plenum_status encode_element(struct encoder *encoder, const struct datatype *type,
                                    size_t index, json_t *json) {
  size_t path_size = encoder->path.size;
  buffer_print(&encoder->path, "[%zu]", index);
  TRY(encode(encoder, type, json));
  encoder->path.size = path_size;
  return PLENUM_OK;
}

static plenum_status put_elements(struct encoder *encoder, const struct datatype *type,
                                  json_t *json, size_t *count) {
  enum element_form form = value_element_form(type->base);
  size_t start = encoder->out.size;
  if (json_is_array(json) || json_is_null(json)) {
    *count = json_is_null(json) ? type->size : json_array_size(json);
    for (size_t i = 0; i < *count; i++)
      TRY(encode_element(encoder, type->base, i,
                         json_is_null(json) ? json : json_array_get(json, i)));
    return PLENUM_OK;
  }
  if (form == ELEMENTS_LISTED || (is_character(form) && !json_is_string(json)))
    return misfit(encoder, "needs %s", is_character(form) ? "a string" : "an array");
  TRY(json_is_string(json) ? put_string(encoder, json, form) : put_hex(encoder, hex_of(json)));
  *count = (encoder->out.size - start) / element_size(form);
  if (json_is_string(json) && *count < type->size) {
    TRY(fill(encoder, type->size - *count));
    put_zeros(encoder, (type->size - *count) * element_size(form));
    *count = type->size;
  }
  return PLENUM_OK;
}

static plenum_status put_terminator(struct encoder *encoder, const struct datatype *type,
                                    size_t start) {
  const struct datatype *integer = value_integer_type(type->base);
  if (!integer)
    return misfit(encoder, "ends with a zero, but its elements are not integers");
  for (size_t at = start; at + integer->size <= encoder->out.size; at += integer->size)
    if (!value_load(integer, encoder->out.data + at))
      return misfit(encoder, "ends at its first zero, and so cannot have one inside it");
  put_zeros(encoder, integer->size);
  return PLENUM_OK;
}

static plenum_status encode_array(struct encoder *encoder, const struct datatype *type,
                                  json_t *json) {
  size_t start = encoder->out.size, count = 0;
  if (type->kind == DATATYPE_VARIABLE_ARRAY)
    put_zeros(encoder, DATATYPE_COUNT_SIZE);
  TRY(put_elements(encoder, type, json, &count));
  if (type->kind == DATATYPE_VARIABLE_ARRAY)
    store_big_endian(encoder->out.data + start, count, DATATYPE_COUNT_SIZE);
  if (type->kind == DATATYPE_FIXED_ARRAY && count != type->size)
    return misfit(encoder, "needs %" PRIu32 " elements, not %zu", type->size, count);
  return type->kind == DATATYPE_TERMINATED_ARRAY ? put_terminator(encoder, type, start) : PLENUM_OK;
}

/* Encodes the member of `object` that has this name. */
static plenum_status encode_member(struct encoder *encoder, const struct datatype *type,
                                   json_t *object, const char *name) {
  size_t path_size = encoder->path.size;
  buffer_print(&encoder->path, ".%s", name);
  json_t *json = json_is_null(object) ? object : json_object_get(object, name);
  if (!json && type->kind != DATATYPE_PADDING)
    return misfit(encoder, "is missing");
  TRY(encode(encoder, type, json ? json : json_null()));
  encoder->path.size = path_size;
  return PLENUM_OK;
}

static plenum_status encode_record(struct encoder *encoder, const struct datatype *type,
                                   json_t *json) {
  const char *key = NULL;
  json_t *member = NULL;
  json_object_foreach (json, key, member)
    if (!datatype_part_named(type, key))
      return misfit(encoder, "has no field \"%s\"", key);
  ARRAY_EACH (field, &type->parts)
    TRY(encode_member(encoder, field->type, json, field->name));
  return PLENUM_OK;
}

/* `key` is NULL if there is no alternative, and `type` if it is an unknown one. */
static plenum_status put_alternative(struct encoder *encoder, const struct datatype *variant,
                                     const struct datatype *type, json_t *json, const char *key) {
  bool extendable = variant->kind == DATATYPE_EXTENDABLE_VARIANT;
  if (extendable) {
    align(encoder, DATATYPE_COUNT_SIZE);
    put_zeros(encoder, DATATYPE_COUNT_SIZE);
  }
  if (!key)
    return PLENUM_OK;
  size_t length_end = encoder->out.size;
  align(encoder, variant->boundary);
  size_t start = encoder->out.size;
  TRY(type ? encode_member(encoder, type, json, key)
           : put_hex(encoder, hex_of(json_object_get(json, key))));
  if (extendable)
    store_big_endian(encoder->out.data + length_end - DATATYPE_COUNT_SIZE,
                     encoder->out.size - start, DATATYPE_COUNT_SIZE);
  return PLENUM_OK;
}

static plenum_status encode_variant(struct encoder *encoder, const struct datatype *type,
                                    json_t *json) {
  const struct datatype *integer = value_integer_type(type->base);
  if (!integer)
    return misfit(encoder, "has a discriminant that is not an integer");
  size_t start = encoder->out.size;
  if (json_is_null(json) && type->parts.count)
    value_store(integer, put_zeros(encoder, integer->size), (uint64_t)type->parts.items[0].low);
  else
    TRY(encode_member(encoder, type->base, json, type->discriminant));
  const struct datatype_part *part =
      value_part(type, integer, value_load(integer, encoder->out.data + start));
  const char *wanted = part && part->type ? part->name : NULL, *key = NULL;
  if (!wanted && type->kind == DATATYPE_EXTENDABLE_VARIANT &&
      json_object_get(json, VALUE_UNKNOWN_KEY))
    wanted = VALUE_UNKNOWN_KEY;
  json_t *member = NULL;
  json_object_foreach (json, key, member)
    if (!text_equal(key, type->discriminant) && !(wanted && text_equal(key, wanted)))
      return misfit(encoder, "cannot have \"%s\": its %s selects %s", key, type->discriminant,
                    wanted ? wanted : "no alternative");
  return put_alternative(encoder, type, part ? part->type : NULL, json, wanted);
}

/* The bytes of a value as they are. A scalar of the wrong size would shift what follows it. */
static plenum_status encode_raw(struct encoder *encoder, const struct datatype *type,
                                const char *hex) {
  const struct datatype *basic = value_integer_type(type) ? value_integer_type(type) : type;
  size_t start = encoder->out.size;
  TRY(put_hex(encoder, hex));
  if (encoder->path.size > encoder->name_size && datatype_is_basic(basic) &&
      encoder->out.size - start != basic->size)
    return misfit(encoder, "needs %" PRIu32 " bytes", basic->size);
  return PLENUM_OK;
}

static plenum_status encode_kind(struct encoder *encoder, const struct datatype *type,
                                 json_t *json) {
  bool octets = datatype_is_array(type) && value_element_form(type->base) == ELEMENTS_HEX;
  if (hex_of(json) && !octets && type->kind != DATATYPE_ALIAS)
    return encode_raw(encoder, type, hex_of(json));
  if (datatype_is_array(type))
    return encode_array(encoder, type, json);
  if (datatype_is_variant(type) || type->kind == DATATYPE_RECORD) {
    if (!json_is_object(json) && !json_is_null(json))
      return misfit(encoder, "needs an object");
    return (datatype_is_variant(type) ? encode_variant : encode_record)(encoder, type, json);
  }
  if (type->kind == DATATYPE_ALIAS && json_is_string(json) &&
      is_character(value_element_form(type)))
    return encode_character(encoder, json, value_element_form(type));
  if (type->kind != DATATYPE_ALIAS && value_integer_type(type))
    return encode_integer(encoder, type, value_integer_type(type), json);
  if (type->base)
    return encode(encoder, type->base, json);
  if (type->kind == DATATYPE_FLOAT)
    return encode_float(encoder, type, json);
  if (type->kind == DATATYPE_PADDING && json_is_null(json)) {
    align(encoder, type->size);
    return PLENUM_OK;
  }
  if (type->kind != DATATYPE_BITS || !json_is_null(json))
    return misfit(encoder, "needs {\"hex\":\"...\"}, since the FOM does not describe %s",
                  type->name);
  TRY(fill(encoder, type->size));
  put_zeros(encoder, type->size);
  return PLENUM_OK;
}

static plenum_status encode(struct encoder *encoder, const struct datatype *type, json_t *json) {
  if (encoder->depth >= VALUE_MAX_DEPTH)
    return failure(PLENUM_COULD_NOT_ENCODE, "%s is nested deeper than the limit of %d", type->name,
                   VALUE_MAX_DEPTH);
  TRY(fill(encoder, json_is_null(json)));
  align(encoder, type->boundary);
  encoder->depth++;
  TRY(encode_kind(encoder, type, json));
  encoder->depth--;
  return PLENUM_OK;
}

plenum_status fom_value_from_json(const struct fom *fom, const char *datatype, const char *json,
                                  struct buffer *out) {
  json_error_t error;
  json_t *parsed =
      json_loads(json, JSON_DECODE_ANY | JSON_ALLOW_NUL | JSON_REJECT_DUPLICATES, &error);
  if (!parsed)
    return failure(PLENUM_COULD_NOT_ENCODE, "the value is not JSON: %s", error.text);
  const struct datatype undefined = {.name = text_is_empty(datatype) ? "its datatype" : datatype,
                                     .boundary = 1};
  const struct datatype *type = datatype_find(fom, datatype);
  struct encoder encoder = {0};
  buffer_print(&encoder.path, "%s", type ? datatype : "the value");
  encoder.name_size = encoder.path.size;
  plenum_status status = encode(&encoder, type ? type : &undefined, parsed);
  if (status == PLENUM_OK)
    buffer_append(out, encoder.out.data, encoder.out.size);
  buffer_free(&encoder.out);
  buffer_free(&encoder.path);
  json_decref(parsed);
  return status;
}

char *fom_zero_value(const struct fom *fom, const char *datatype) {
  struct buffer value = {0};
  bool described = fom_value_from_json(fom, datatype, "null", &value) == PLENUM_OK;
  char *json = fom_value_to_json(fom, described ? datatype : NULL, buffer_bytes(&value));
  buffer_free(&value);
  return json;
}
