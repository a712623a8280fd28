#include "client/arguments.h"
#include "client/rti.h"
#include "rti/federate/lookup.h"

static plenum_status to_json(const struct fom *fom, const char *datatype, plenum_bytes value,
                             char **json) {
  *json = fom_value_to_json(fom, datatype, value);
  return PLENUM_OK;
}

static plenum_status from_json(const struct fom *fom, const char *datatype, const char *json,
                               void **data, size_t *size) {
  struct buffer encoded = {0};
  plenum_status status = fom_value_from_json(fom, datatype, json, &encoded);
  if (status == PLENUM_OK) {
    *size = encoded.size;
    *data = buffer_take_text(&encoded);
  }
  buffer_free(&encoded);
  return status;
}

plenum_status plenum_object_classes(plenum_rti *rti, const plenum_object_class **classes,
                                    size_t *count) {
  NEED(classes);
  NEED(count);
  TRY(enter(rti, EXTRA_WHEN_JOINED));
  return leave(rti, lookup_classes(federate_fom(rti->federate), OBJECT_CLASSES, classes, count));
}

plenum_status plenum_interaction_classes(plenum_rti *rti, const plenum_interaction_class **classes,
                                         size_t *count) {
  NEED(classes);
  NEED(count);
  TRY(enter(rti, EXTRA_WHEN_JOINED));
  return leave(rti,
               lookup_classes(federate_fom(rti->federate), INTERACTION_CLASSES, classes, count));
}

plenum_status plenum_attributes(plenum_rti *rti, plenum_object_class object_class,
                                const plenum_attribute **attributes, size_t *count) {
  NEED(attributes);
  NEED(count);
  TRY(enter(rti, EXTRA_WHEN_JOINED));
  return leave(rti, lookup_members(federate_fom(rti->federate), OBJECT_CLASSES, object_class,
                                   attributes, count));
}

plenum_status plenum_parameters(plenum_rti *rti, plenum_interaction_class interaction_class,
                                const plenum_parameter **parameters, size_t *count) {
  NEED(parameters);
  NEED(count);
  TRY(enter(rti, EXTRA_WHEN_JOINED));
  return leave(rti, lookup_members(federate_fom(rti->federate), INTERACTION_CLASSES,
                                   interaction_class, parameters, count));
}

plenum_status plenum_attribute_datatype(plenum_rti *rti, plenum_attribute attribute,
                                        const char **datatype) {
  NEED(datatype);
  TRY(enter(rti, EXTRA_WHEN_JOINED));
  return leave(rti,
               lookup_datatype(federate_fom(rti->federate), OBJECT_CLASSES, attribute, datatype));
}

plenum_status plenum_parameter_datatype(plenum_rti *rti, plenum_parameter parameter,
                                        const char **datatype) {
  NEED(datatype);
  TRY(enter(rti, EXTRA_WHEN_JOINED));
  return leave(
      rti, lookup_datatype(federate_fom(rti->federate), INTERACTION_CLASSES, parameter, datatype));
}

plenum_status plenum_value_to_json(plenum_rti *rti, const char *datatype, plenum_bytes value,
                                   char **json) {
  NEED_TEXT(datatype);
  NEED_BYTES(value);
  NEED(json);
  TRY(enter(rti, EXTRA_WHEN_JOINED));
  return leave(rti, to_json(federate_fom(rti->federate), datatype, value, json));
}

plenum_status plenum_value_from_json(plenum_rti *rti, const char *datatype, const char *json,
                                     void **data, size_t *size) {
  NEED_TEXT(datatype);
  NEED_TEXT(json);
  NEED(data);
  NEED(size);
  TRY(enter(rti, EXTRA_WHEN_JOINED));
  return leave(rti, from_json(federate_fom(rti->federate), datatype, json, data, size));
}
