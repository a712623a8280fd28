/* The parameters of management interactions, which any federate may have filled with anything. */
#include "rti/management.h"
#include "wire/lists.h"

static bool find_parameter(const struct parameters *parameters, const char *name,
                           plenum_bytes *bytes) {
  uint32_t handle = member_handle(&parameters->fom->interactions, parameters->class, name);
  struct reader values = reader_of(parameters->values);
  for (plenum_value value; handle && next_value(&values, &value);)
    if (value.handle == handle) {
      *bytes = value.bytes;
      return true;
    }
  return false;
}

bool has_parameter(const struct parameters *parameters, const char *name) {
  return find_parameter(parameters, name, &(plenum_bytes){0});
}

static void refuse(struct parameters *parameters, const char *name, const char *why) {
  if (!parameters->problem)
    parameters->problem = format_text("parameter %s: %s", name, why);
}

static plenum_reader open_parameter(struct parameters *parameters, const char *name) {
  plenum_bytes bytes = {0};
  if (!parameters->problem && !find_parameter(parameters, name, &bytes))
    refuse(parameters, name, "it is missing");
  return plenum_reader_of(bytes);
}

static void close_parameter(struct parameters *parameters, const char *name,
                            const plenum_reader *reader) {
  if (plenum_reader_finish(reader) != PLENUM_OK)
    refuse(parameters, name, plenum_last_error());
}

uint32_t take_number(struct parameters *parameters, const char *name, uint32_t least,
                     uint32_t most) {
  plenum_reader reader = open_parameter(parameters, name);
  uint32_t number = plenum_read_uint32be(&reader);
  close_parameter(parameters, name, &reader);
  if (number < least || number > most)
    refuse(parameters, name, "it is out of range");
  return parameters->problem ? 0 : number;
}

bool take_flag(struct parameters *parameters, const char *name) {
  return take_number(parameters, name, 0, 1);
}

plenum_bytes take_bytes(struct parameters *parameters, const char *name) {
  plenum_reader reader = open_parameter(parameters, name);
  plenum_bytes bytes = plenum_read_opaque(&reader);
  close_parameter(parameters, name, &reader);
  return bytes;
}

static uint64_t number_in(struct parameters *parameters, const char *name, plenum_bytes bytes,
                          size_t width) {
  if (bytes.size != width)
    refuse(parameters, name, width == sizeof(uint32_t) ? "it needs 4 bytes" : "it needs 8 bytes");
  return parameters->problem ? 0 : load_big_endian(bytes.data, width);
}

uint32_t take_handle(struct parameters *parameters, const char *name) {
  return (uint32_t)number_in(parameters, name, take_bytes(parameters, name), sizeof(uint32_t));
}

plenum_object take_object(struct parameters *parameters, const char *name) {
  return number_in(parameters, name, take_bytes(parameters, name), sizeof(plenum_object));
}

void take_handles(struct parameters *parameters, const char *name, struct id_set *handles) {
  plenum_reader reader = open_parameter(parameters, name);
  ARRAY(uint32_t) listed = {0};
  for (size_t left = plenum_read_count(&reader, sizeof(uint32_t)); left && !parameters->problem;
       left--)
    array_push(&listed, (uint32_t)number_in(parameters, name, plenum_read_opaque(&reader),
                                            sizeof(uint32_t)));
  close_parameter(parameters, name, &reader);
  id_set_assign(handles, listed.items, listed.count);
  array_free(&listed);
}

plenum_time take_time(struct parameters *parameters, const char *name, plenum_time_type type) {
  uint64_t bits = number_in(parameters, name, take_bytes(parameters, name), sizeof bits);
  double real = 0;
  memcpy(&real, &bits, sizeof real);
  return type == PLENUM_FLOAT64_TIME ? plenum_float_time(real) : plenum_integer_time((int64_t)bits);
}

char *take_text(struct parameters *parameters, const char *name) {
  plenum_reader reader = open_parameter(parameters, name);
  char *text = plenum_read_unicode(&reader);
  close_parameter(parameters, name, &reader);
  return text;
}

plenum_status check_taken(const struct parameters *parameters) {
  return parameters->problem ? failure(PLENUM_COULD_NOT_DECODE, "%s", parameters->problem)
                             : PLENUM_OK;
}
