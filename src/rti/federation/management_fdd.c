/* The merged model as one document, with the tables that an RTI works from. */
#include "rti/federation/management.h"

static void put_element(struct buffer *out, const char *tag, const char *text) {
  buffer_print(out, "<%s>", tag);
  for (; *text; text++) {
    if (strchr("<>&", *text))
      buffer_print(out, "&#%d;", *text);
    else
      buffer_append_byte(out, (uint8_t)*text);
  }
  buffer_print(out, "</%s>", tag);
}

static void open_named(struct buffer *out, const char *tag, const char *name) {
  buffer_print(out, "\n<%s>", tag);
  put_element(out, "name", name);
}

static void put_delivery(struct buffer *out, const struct fom *fom,
                         const struct fom_delivery *delivery) {
  buffer_print(out, "<dimensions>");
  ARRAY_EACH (dimension, &delivery->dimensions)
    put_element(out, "dimension", fom->dimensions.items[*dimension - 1].name);
  buffer_print(out, "</dimensions>");
  put_element(out, "transportation", fom->transports.items[delivery->transport - 1].name);
  put_element(out, "order", delivery->order == PLENUM_TIMESTAMP_ORDER ? "TimeStamp" : "Receive");
}

static void put_class(struct buffer *out, const struct fom *fom, enum class_kind kind,
                      uint32_t handle) {
  const struct fom_hierarchy *hierarchy = hierarchy_of(fom, kind);
  const struct fom_class *class = fom_class(hierarchy, handle);
  const char *class_tag = kind == OBJECT_CLASSES ? "objectClass" : "interactionClass";
  const char *member_tag = kind == OBJECT_CLASSES ? "attribute" : "parameter";
  open_named(out, class_tag, class->short_name);
  if (kind == INTERACTION_CLASSES)
    put_delivery(out, fom, &class->delivery);
  ARRAY_EACH (each, &class->members) {
    const struct fom_member *member = fom_member(hierarchy, *each);
    if (member->declared_in != handle)
      continue;
    open_named(out, member_tag, member->name);
    if (*member->datatype)
      put_element(out, "dataType", member->datatype);
    if (kind == OBJECT_CLASSES)
      put_delivery(out, fom, &member->delivery);
    buffer_print(out, "</%s>", member_tag);
  }
  ARRAY_EACH (child, &class->children)
    put_class(out, fom, kind, *child);
  buffer_print(out, "</%s>", class_tag);
}

static void put_dimensions(struct buffer *out, const struct fom *fom) {
  buffer_print(out, "\n<dimensions>");
  ARRAY_EACH (dimension, &fom->dimensions) {
    open_named(out, "dimension", dimension->name);
    if (dimension->upper_bound != FOM_NO_UPPER_BOUND)
      buffer_print(out, "<upperBound>%ju</upperBound>", (uintmax_t)dimension->upper_bound);
    if (dimension->has_default)
      buffer_print(out, "<value>[%ju..%ju)</value>", (uintmax_t)dimension->default_lower,
                   (uintmax_t)dimension->default_upper);
    else
      put_element(out, "value", "Excluded");
    buffer_print(out, "</dimension>");
  }
  buffer_print(out, "</dimensions>");
}

static void put_transports_and_rates(struct buffer *out, const struct fom *fom) {
  buffer_print(out, "\n<transportations>");
  ARRAY_EACH (transport, &fom->transports) {
    open_named(out, "transportation", transport->name);
    buffer_print(out, "<reliable>%s</reliable></transportation>",
                 transport->reliable ? "Yes" : "No");
  }
  buffer_print(out, "</transportations>\n<updateRates>");
  ARRAY_EACH (rate, &fom->update_rates) {
    char text[TIME_TEXT_CAPACITY];
    time_value bits = 0;
    memcpy(&bits, &rate->hertz, sizeof bits);
    open_named(out, "updateRate", rate->name);
    buffer_print(out, "<rate>%s</rate></updateRate>", time_text(PLENUM_FLOAT64_TIME, bits, text));
  }
  buffer_print(out, "</updateRates>");
}

char *current_fdd(const struct fom *fom) {
  struct buffer out = {0};
  buffer_print(&out, "<objectModel xmlns=\"http://standards.ieee.org/IEEE1516-2010\">\n<objects>");
  put_class(&out, fom, OBJECT_CLASSES, FOM_ROOT_CLASS);
  buffer_print(&out, "</objects>\n<interactions>");
  put_class(&out, fom, INTERACTION_CLASSES, FOM_ROOT_CLASS);
  buffer_print(&out, "</interactions>");
  put_dimensions(&out, fom);
  put_transports_and_rates(&out, fom);
  buffer_print(&out, "\n</objectModel>\n");
  return buffer_take_text(&out);
}
