/* The attributes of HLAfederation. */
#include "rti/federation/management.h"
#include "rti/federation/save.h"

enum { ACTIVE_FEDERATE = 1, SAVE_IN_PROGRESS = 3, RESTORE_IN_PROGRESS = 5 };

/* The conditional ones come first. */
/* clang-format off */
#define FEDERATION_ATTRIBUTES(X) \
  X(federatesInFederation) X(FOMmoduleDesignatorList) X(currentFDD) X(lastSaveName) \
  X(lastSaveTime) X(nextSaveName) X(nextSaveTime) X(autoProvide) \
  X(federationName) X(RTIversion) X(MIMdesignator) X(timeImplementationName)
/* clang-format on */

#define FEDERATION_ENUMERATOR(name) FEDERATION_##name,
enum federation_attribute { FEDERATION_ATTRIBUTES(FEDERATION_ENUMERATOR) };

#define FEDERATION_NAME(name) "HLA" #name,
static const char *const names[] = {FEDERATION_ATTRIBUTES(FEDERATION_NAME)};

attribute_bits federation_attributes_among(const struct fom *fom, const struct id_set *handles) {
  const struct fom_class *class = management_class(fom, OBJECT_CLASSES, FEDERATION_CLASS);
  attribute_bits found = 0;
  for (size_t i = 0; i < COUNT_OF(names); i++)
    if (id_set_has(handles, member_handle(&fom->objects, class, names[i])))
      found |= ATTRIBUTE_BIT(i);
  return found;
}

uint32_t federate_state(const struct federation *federation) {
  if (federation->restore)
    return RESTORE_IN_PROGRESS;
  return federation->save && federation->save->attempt ? SAVE_IN_PROGRESS : ACTIVE_FEDERATE;
}

static uint64_t mark_of_label(const char *label) {
  return label ? name_hash(label) : 0;
}

attribute_bits take_federation_changes(struct federation *federation) {
  const struct save *next = federation->save;
  const uint64_t marks[FEDERATION_MARKS] = {
      [FEDERATION_federatesInFederation] =
          (uint64_t)federation->last_federate << 32 | federation->root.delegates.count,
      [FEDERATION_FOMmoduleDesignatorList] = fom_module_count(federation->fom),
      [FEDERATION_currentFDD] = fom_module_count(federation->fom),
      [FEDERATION_lastSaveName] = mark_of_label(federation->last_save_label),
      [FEDERATION_lastSaveTime] = federation->last_save_time,
      [FEDERATION_nextSaveName] = mark_of_label(next ? next->label : NULL),
      [FEDERATION_nextSaveTime] = next ? next->time : 0,
      [FEDERATION_autoProvide] = federation->switches & SWITCH_BIT(PLENUM_AUTO_PROVIDE)};
  attribute_bits changed = 0;
  for (size_t i = 0; i < FEDERATION_MARKS; i++)
    if (marks[i] != federation->management.marks[i] || !federation->management.state)
      changed |= ATTRIBUTE_BIT(i);
  memcpy(federation->management.marks, marks, sizeof marks);
  return changed;
}

static void write_fdd(plenum_writer *writer, const struct fom *fom) {
  char *fdd = current_fdd(fom);
  write_text(writer, fdd);
  free(fdd);
}

static void write_attribute(plenum_writer *writer, const struct federation *federation,
                            enum federation_attribute which) {
  const struct fom *fom = federation->fom;
  const struct save *next = federation->save;
  switch (which) {
  case FEDERATION_federatesInFederation:
    write_number(writer, federation->root.delegates.count);
    ARRAY_EACH (delegate, &federation->root.delegates)
      write_handle(writer, delegate->id);
    return;
  case FEDERATION_FOMmoduleDesignatorList:
    write_number(writer, fom_module_count(fom) - 1);
    for (size_t i = 1; i < fom_module_count(fom); i++)
      write_text(writer, fom_module(fom, i).name);
    return;
  case FEDERATION_currentFDD:
    return write_fdd(writer, fom);
  case FEDERATION_lastSaveName:
    return write_text(writer, federation->last_save_label);
  case FEDERATION_lastSaveTime:
    return write_time(writer, federation->last_save_time);
  case FEDERATION_nextSaveName:
    return write_text(writer, next ? next->label : NULL);
  case FEDERATION_nextSaveTime:
    return write_time(writer, next ? next->time : 0);
  case FEDERATION_autoProvide:
    return write_number(writer, federation->switches >> PLENUM_AUTO_PROVIDE & 1);
  case FEDERATION_federationName:
    return write_text(writer, federation->name);
  case FEDERATION_RTIversion:
    return write_text(writer, RTI_VERSION);
  case FEDERATION_MIMdesignator:
    return write_text(writer, fom_module(fom, 0).name);
  case FEDERATION_timeImplementationName:
    return write_text(writer, time_type_name(federation->time_type));
  }
}

void provide_federation_values(struct federation *federation, attribute_bits wanted) {
  struct report report = begin_report(federation->fom, OBJECT_CLASSES, FEDERATION_CLASS);
  for (enum federation_attribute which = 0; which < COUNT_OF(names); which++)
    if (wanted & ATTRIBUTE_BIT(which)) {
      write_attribute(&report.value, federation, which);
      put_value(&report, names[which]);
    }
  announce_values(federation, federation->management.object, &report);
}
