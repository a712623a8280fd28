#include "client/arguments.h"
#include "client/rti.h"

/* Services other than connect have no CONNECTION_FAILED in the standard. */
static plenum_status open_line(plenum_rti *rti, enum call_purpose purpose, const char *federation,
                               const char *name, struct line **line) {
  if (federation && !*federation)
    return failure(PLENUM_FEDERATION_EXECUTION_DOES_NOT_EXIST, "no federation has an empty name");
  plenum_status status = line_open(&rti->exchange, purpose, federation, name, line);
  bool is_unreachable =
      status == PLENUM_CONNECTION_FAILED || status == PLENUM_INVALID_LOCAL_SETTINGS_DESIGNATOR;
  return is_unreachable ? PLENUM_NOT_CONNECTED : status;
}

/* A control call lasts for one request, and leave_control ends it. If this fails, it has left. */
static plenum_status open_control(plenum_rti *rti, const char *federation, struct line **line) {
  plenum_status status = open_line(rti, CALL_CONTROL, federation, NULL, line);
  if (status != PLENUM_OK)
    leave(rti, status);
  return status;
}

static plenum_status leave_control(plenum_rti *rti, struct line *line, plenum_status status) {
  line_close(line);
  return leave(rti, status);
}

plenum_status plenum_create_federation_with(plenum_rti *rti, const char *federation,
                                            const plenum_module *modules, size_t count,
                                            const plenum_module *mim,
                                            const char *time_implementation) {
  NEED_TEXT(federation);
  NEED_ARRAY(modules, count);
  ALLOW_TEXT(time_implementation);
  if (!*federation)
    return failure(PLENUM_INVALID_ARGUMENT, "a federation needs a name");
  struct line *line = NULL;
  ENTER(rti, SERVICE_create_federation_with, IN(federation), IN_LIST(modules, count),
        IN(time_implementation));
  TRY(open_control(rti, federation, &line));
  return leave_control(
      rti, line,
      federate_create_federation(&line->uplink, modules, count, mim, time_implementation));
}

plenum_status plenum_create_federation(plenum_rti *rti, const char *federation,
                                       const char *fom_path) {
  NEED(fom_path);
  return plenum_create_federation_with(rti, federation, &(plenum_module){.name = fom_path}, 1, NULL,
                                       NULL);
}

plenum_status plenum_destroy_federation(plenum_rti *rti, const char *federation) {
  NEED_TEXT(federation);
  struct line *line = NULL;
  ENTER(rti, SERVICE_destroy_federation, IN(federation));
  TRY(open_control(rti, federation, &line));
  return leave_control(rti, line, federate_destroy_federation(&line->uplink));
}

plenum_status plenum_list_federations(plenum_rti *rti) {
  struct line *line = NULL;
  TRY(enter(rti, SERVICE_list_federations));
  TRY(open_control(rti, NULL, &line));
  return leave_control(rti, line, federate_list_federations(rti->federate, &line->uplink));
}

plenum_status plenum_describe_federation(plenum_rti *rti, const char *federation, size_t max_floors,
                                         char **json) {
  NEED_TEXT(federation);
  NEED(json);
  struct line *line = NULL;
  TRY(enter(rti, EXTRA_WHEN_CONNECTED));
  TRY(open_control(rti, federation, &line));
  return leave_control(rti, line, federate_describe_federation(&line->uplink, max_floors, json));
}

static plenum_status join(plenum_rti *rti, const char *federation, const char *name,
                          const char *type, const plenum_module *modules, size_t count,
                          plenum_federate *self) {
  struct line *line = NULL;
  TRY(federate_check_may_join(rti->federate));
  TRY(open_line(rti, CALL_JOIN_ON_CHANNEL, federation, name, &line));
  line->federate = rti->federate;
  plenum_status status =
      federate_join(rti->federate, &line->uplink, name, type, modules, count, self);
  if (status != PLENUM_OK) {
    line_close(line);
    return status;
  }
  if (rti->exchange.designator.udp_use == UDP_AT_ONCE)
    line_want_udp(line);
  set_line(rti, line);
  return PLENUM_OK;
}

plenum_status plenum_join_with(plenum_rti *rti, const char *federation, const char *name,
                               const char *type, const plenum_module *modules, size_t count,
                               plenum_federate *self) {
  NEED_TEXT(federation);
  ALLOW_TEXT(name);
  ALLOW_TEXT(type);
  NEED_ARRAY(modules, count);
  TRY(refuse_in_callback(rti, "join"));
  ENTER(rti, SERVICE_join_with, IN(federation), IN(name), IN(type), IN_LIST(modules, count),
        OUT(self));
  return leave(rti, join(rti, federation, name, type, modules, count, self));
}

plenum_status plenum_join(plenum_rti *rti, const char *federation, const char *name) {
  return plenum_join_with(rti, federation, name, NULL, NULL, 0, NULL);
}

plenum_status plenum_resign(plenum_rti *rti, plenum_resign_action action) {
  TRY(refuse_in_callback(rti, "resign"));
  ENTER(rti, SERVICE_resign, IN(action));
  /* Afterwards there is nobody to report it to. */
  if (rti->call.has_arguments && federate_check_may_resign(rti->federate, action) == PLENUM_OK)
    report_call(rti, PLENUM_OK);
  plenum_status status = federate_resign(rti->federate, action);
  if (status == PLENUM_OK)
    hang_up(rti);
  return leave(rti, status);
}

plenum_status plenum_register_sync_point(plenum_rti *rti, const char *label,
                                         const plenum_federate *federates, size_t count,
                                         plenum_bytes tag) {
  NEED_TEXT(label);
  NEED_ARRAY(federates, count);
  NEED_BYTES(tag);
  ENTER(rti, SERVICE_register_sync_point, IN(label), IN_LIST(federates, count), IN(tag));
  return leave(rti, federate_register_sync_point(rti->federate, label, federates, count, tag));
}

plenum_status plenum_achieve_sync_point(plenum_rti *rti, const char *label, bool successfully) {
  NEED_TEXT(label);
  ENTER(rti, SERVICE_achieve_sync_point, IN(label), IN(successfully));
  return leave(rti, federate_achieve_sync_point(rti->federate, label, successfully));
}
