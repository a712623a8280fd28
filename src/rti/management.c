/* Names in the management object model, and the values that the RTI sends. */
#include "rti/management.h"

#include "base/text.h"
#include "wire/lists.h"

/* HLAinteractionRoot.HLAmanager.HLAfederate.HLAservice.HLAmodifyLookahead */
enum { STANDARD_DEPTH = 4 };

const struct federate_attribute_row federate_attributes[FEDERATE_ATTRIBUTE_COUNT] = {
#define FEDERATE_ROW(name, when, who) {"HLA" #name, UPDATED_##when, KNOWN_BY_##who},
    FEDERATE_ATTRIBUTES(FEDERATE_ROW)};

attribute_bits federate_attributes_among(const struct fom *fom, const struct id_set *handles) {
  const struct fom_class *class = management_class(fom, OBJECT_CLASSES, FEDERATE_CLASS);
  attribute_bits found = 0;
  for (size_t i = 0; i < FEDERATE_ATTRIBUTE_COUNT; i++)
    if (id_set_has(handles, member_handle(&fom->objects, class, federate_attributes[i].name)))
      found |= ATTRIBUTE_BIT(i);
  return found;
}

const struct fom_class *management_class(const struct fom *fom, enum class_kind kind,
                                         const char *path) {
  const struct fom_class *class = NULL;
  char *name = format_text("HLAmanager.%s", path);
  bool is_found = fom_find_class(hierarchy_of(fom, kind), name, &class) == PLENUM_OK;
  free(name);
  return is_found && class->management ? class : NULL;
}

const char *management_path(const struct fom_class *class) {
  size_t depth = 0;
  for (const struct fom_class *above = class->parent; above; above = above->parent)
    depth++;
  for (; depth > STANDARD_DEPTH; depth--)
    class = class->parent;
  const char *manager = strstr(class->name, ".HLAmanager.");
  return class->management && manager ? manager + strlen(".HLAmanager.") : "";
}

uint32_t member_handle(const struct fom_hierarchy *hierarchy, const struct fom_class *class,
                       const char *name) {
  const struct fom_member *member = NULL;
  return class && fom_find_member(hierarchy, class, name, &member) == PLENUM_OK ? member->handle
                                                                                : 0;
}

struct report begin_report(const struct fom *fom, enum class_kind kind, const char *path) {
  return (struct report){.hierarchy = hierarchy_of(fom, kind),
                         .class = management_class(fom, kind, path)};
}

void put_value(struct report *report, const char *name) {
  plenum_value value = {.handle = member_handle(report->hierarchy, report->class, name)};
  if (value.handle && plenum_writer_finish(&report->value, &value.bytes) == PLENUM_OK)
    append_value(&report->values, &value);
  plenum_writer_reset(&report->value);
}

void put_number(struct report *report, const char *name, uint64_t number) {
  write_number(&report->value, number);
  put_value(report, name);
}

void put_text(struct report *report, const char *name, const char *text) {
  write_text(&report->value, text);
  put_value(report, name);
}

void put_handle(struct report *report, const char *name, uint32_t handle) {
  write_handle(&report->value, handle);
  put_value(report, name);
}

void put_handles(struct report *report, const char *name, const struct id_set *handles) {
  write_number(&report->value, handles->count);
  ARRAY_EACH (handle, handles)
    write_handle(&report->value, *handle);
  put_value(report, name);
}

void free_report(struct report *report) {
  plenum_writer_free(&report->value);
  buffer_free(&report->values);
}

void write_number(plenum_writer *writer, uint64_t number) {
  plenum_write_int32be(writer, number > INT32_MAX ? INT32_MAX : (int32_t)number);
}

void write_text(plenum_writer *writer, const char *text) {
  struct buffer escaped = {0};
  if (text && !text_is_utf8(text)) {
    text_put_printable(&escaped, text);
    text = buffer_text(&escaped);
  }
  plenum_write_unicode(writer, text);
  buffer_free(&escaped);
}

static void write_as_bytes(plenum_writer *writer, uint64_t number, size_t width) {
  uint8_t bytes[sizeof number];
  store_big_endian(bytes, number, width);
  plenum_write_opaque(writer, (plenum_bytes){bytes, width});
}

void write_handle(plenum_writer *writer, uint32_t handle) {
  write_as_bytes(writer, handle, sizeof handle);
}

void write_object_handle(plenum_writer *writer, plenum_object handle) {
  write_as_bytes(writer, handle, sizeof handle);
}

void write_time(plenum_writer *writer, uint64_t field) {
  write_as_bytes(writer, time_of_field(field), field ? sizeof(time_value) : 0);
}

char *describe_exception(plenum_status status) {
  return format_text("%s: %s", plenum_status_name(status), plenum_last_error());
}

struct report report_of_failure(const struct parameters *parameters, plenum_status status) {
  char *exception = describe_exception(status);
  struct report report =
      begin_report(parameters->fom, INTERACTION_CLASSES, FEDERATE_REPORT("MOMexception"));
  put_text(&report, "HLAservice", parameters->class->name);
  put_text(&report, "HLAexception", exception);
  put_number(&report, "HLAparameterError", parameters->problem != NULL);
  free(exception);
  return report;
}
