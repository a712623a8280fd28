#include "client/arguments.h"
#include "client/rti.h"

plenum_status plenum_request_save(plenum_rti *rti, const char *label) {
  NEED_TEXT(label);
  ENTER(rti, SERVICE_request_save, IN(label));
  return leave(rti, federate_request_save(rti->federate, label, NULL));
}

plenum_status plenum_request_save_at(plenum_rti *rti, const char *label, plenum_time time) {
  NEED_TEXT(label);
  ENTER(rti, SERVICE_request_save_at, IN(label), IN(time));
  return leave(rti, federate_request_save(rti->federate, label, &time));
}

plenum_status plenum_begin_save(plenum_rti *rti) {
  TRY(enter(rti, SERVICE_begin_save));
  return leave(rti, federate_begin_save(rti->federate));
}

plenum_status plenum_finish_save(plenum_rti *rti, bool successfully) {
  ENTER(rti, SERVICE_finish_save, IN(successfully));
  return leave(rti, federate_finish_save(rti->federate, successfully));
}

plenum_status plenum_abort_save(plenum_rti *rti) {
  TRY(enter(rti, SERVICE_abort_save));
  return leave(rti, federate_abort_save(rti->federate));
}

plenum_status plenum_query_save_status(plenum_rti *rti) {
  TRY(enter(rti, SERVICE_query_save_status));
  return leave(rti, federate_query_save_status(rti->federate));
}

plenum_status plenum_request_restore(plenum_rti *rti, const char *label) {
  NEED_TEXT(label);
  ENTER(rti, SERVICE_request_restore, IN(label));
  return leave(rti, federate_request_restore(rti->federate, label));
}

plenum_status plenum_finish_restore(plenum_rti *rti, bool successfully) {
  ENTER(rti, SERVICE_finish_restore, IN(successfully));
  return leave(rti, federate_finish_restore(rti->federate, successfully));
}

plenum_status plenum_abort_restore(plenum_rti *rti) {
  TRY(enter(rti, SERVICE_abort_restore));
  return leave(rti, federate_abort_restore(rti->federate));
}

plenum_status plenum_query_restore_status(plenum_rti *rti) {
  TRY(enter(rti, SERVICE_query_restore_status));
  return leave(rti, federate_query_restore_status(rti->federate));
}
