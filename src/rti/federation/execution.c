/* Creating, extending, destroying and listing federations. */
#include "base/log.h"
#include "base/text.h"
#include "rti/federation/management.h"
#include "rti/federation/save.h"

plenum_status find_federation(struct focus *focus, const char *name,
                              struct federation **federation) {
  *federation = name ? name_map_get(&focus->federations, name) : NULL;
  if (!*federation)
    return failure(PLENUM_FEDERATION_EXECUTION_DOES_NOT_EXIST, "there is no federation \"%s\"",
                   name ? name : "");
  return PLENUM_OK;
}

/* A module may turn on a switch of which the earlier ones said nothing. */
static void adopt_fom(struct federation *federation, struct fom *fom) {
  uint32_t turned_on = switches_of(fom) & ~(federation->fom ? switches_of(federation->fom) : 0);
  set_federation_switches(federation, federation->switches | turned_on);
  fom_free(federation->fom);
  federation->fom = fom;
  federation->fom_image.size = 0;
  fom_write_image(fom, &federation->fom_image);
  ARRAY_EACH (warning, &fom->warnings)
    log_debug("federation \"%s\": %s", federation->name, *warning);
}

struct federation *new_federation(struct focus *focus, const char *name,
                                  plenum_time_type time_type) {
  struct federation *federation = NEW(struct federation);
  federation->focus = focus;
  federation->name = copy_text(name);
  federation->time_type = time_type;
  note_roster_change(federation);
  federation->update_regions = space_index_new();
  federation->subscription_regions = space_index_new();
  return federation;
}

plenum_status create_federation(struct focus *focus, const char *name, const plenum_module *mim,
                                const plenum_module *modules, size_t count,
                                const char *time_implementation) {
  if (text_is_empty(name))
    return failure(PLENUM_INVALID_ARGUMENT, "a federation needs a name");
  if (name_map_get(&focus->federations, name))
    return failure(PLENUM_FEDERATION_EXECUTION_ALREADY_EXISTS, "federation \"%s\" exists already",
                   name);
  plenum_time_type time_type = time_type_named(time_implementation);
  if (!time_type)
    return failure(PLENUM_COULD_NOT_CREATE_LOGICAL_TIME_FACTORY,
                   "there is no time implementation \"%s\": use %s or %s", time_implementation,
                   time_type_name(PLENUM_FLOAT64_TIME), time_type_name(PLENUM_INTEGER64_TIME));
  struct fom *fom = NULL;
  TRY(fom_create(mim, modules, count, focus->limits.fom, &fom));
  const struct directory *directory = &focus->directory;
  if (!directory->add(directory->context, name, time_type_name(time_type),
                      focus->limits.federations)) {
    fom_free(fom);
    return failure(PLENUM_LIMIT_EXCEEDED, "the server is at its limit of %zu federations",
                   focus->limits.federations);
  }

  struct federation *federation = new_federation(focus, name, time_type);
  adopt_fom(federation, fom);
  name_map_put(&focus->federations, federation->name, federation);
  log_info("federation \"%s\" created", name);
  return PLENUM_OK;
}

plenum_status extend_federation(struct federation *federation, const module_list *modules) {
  struct fom *fom = NULL;
  if (modules->count)
    TRY(fom_extend(federation->fom, modules->items, modules->count, federation->focus->limits.fom,
                   &fom));
  if (!fom)
    return PLENUM_OK;
  adopt_fom(federation, fom);
  ID_MAP_EACH (entry, &federation->conferences[OBJECT_CLASSES]) {
    struct class_conference *open = entry->value;
    conference_subdivide(&open->conference, fom_class(&fom->objects, open->class)->members.count);
  }
  struct message model = {.type = MESSAGE_MODEL, .data = buffer_bytes(&federation->fom_image)};
  ARRAY_EACH (delegate, &federation->root.delegates)
    tell(member_of(delegate->attendee)->guest, &model);
  return PLENUM_OK;
}

/* With no members left, only objects that nobody deleted remain, and the conferences that they
 * keep. */
void free_federation(struct federation *federation) {
  size_t count = federation->objects.count;
  uint64_t *handles = id_map_sorted_ids(&federation->objects);
  for (size_t i = 0; i < count; i++)
    delete_object(federation, id_map_get(&federation->objects, handles[i]), &(struct message){0});
  free(handles);

  drop_save(federation);
  free_management(federation);
  conference_free(&federation->root);
  for (enum class_kind kind = 0; kind < CLASS_KINDS; kind++)
    id_map_free(&federation->conferences[kind]);
  id_map_free(&federation->objects);
  id_map_free(&federation->handovers);
  id_map_free(&federation->lots);
  name_map_free(&federation->members_by_name);
  name_map_free(&federation->object_names);
  name_map_free(&federation->sync_points_by_label);
  space_index_free(federation->update_regions);
  space_index_free(federation->subscription_regions);
  array_free(&federation->promises);
  array_free(&federation->needs);
  array_free(&federation->lookaheads);
  buffer_free(&federation->fom_image);
  free(federation->last_save_label);
  free(federation->name);
  free(federation);
}

void destroy_federation(struct federation *federation) {
  struct focus *focus = federation->focus;
  struct fom *fom = federation->fom;
  log_info("federation \"%s\" destroyed", federation->name);
  focus->directory.remove(focus->directory.context, federation->name);
  name_map_remove(&focus->federations, federation->name);
  free_federation(federation);
  fom_free(fom);
}

plenum_status on_create(const struct request *request) {
  const struct message *message = request->message;
  size_t mims = message->code & FIRST_MODULE_IS_MIM ? 1 : 0;
  module_list modules = {0};
  array_reserve(&modules, 1);
  plenum_status status = unpack_modules(message->data, &modules) && modules.count >= mims
                             ? create_federation(request->focus, request->guest->as.federation,
                                                 mims ? modules.items : NULL, modules.items + mims,
                                                 modules.count - mims, message->text)
                             : malformed(request);
  array_free(&modules);
  return status;
}

plenum_status on_destroy(const struct request *request) {
  struct federation *federation = NULL;
  TRY(find_federation(request->focus, request->guest->as.federation, &federation));
  const delegate_list *members = &federation->root.delegates;
  if (members->count)
    return failure(PLENUM_FEDERATES_CURRENTLY_JOINED,
                   "federation \"%s\" still has %zu joined, \"%s\" among them", federation->name,
                   members->count, member_of(members->items[0].attendee)->name);
  destroy_federation(federation);
  return PLENUM_OK;
}

/* It lists those in which the caller has a role. */
plenum_status on_list(const struct request *request) {
  struct focus *focus = request->focus;
  focus->reply_field.size = focus->packed.size = 0;
  focus->directory.list(focus->directory.context, &focus->packed);
  for (struct reader all = reader_of(buffer_bytes(&focus->packed)); all.left;) {
    const char *name = read_text(&all), *time_implementation = read_text(&all);
    struct rights rights = rights_of(focus->policy, request->guest->as.identity, name);
    if (rights.is_unlimited || rights.roles.count) {
      buffer_put_text(&focus->reply_field, name);
      buffer_put_text(&focus->reply_field, time_implementation);
    }
    rights_free(&rights);
  }
  request->reply->names = buffer_bytes(&focus->reply_field);
  return PLENUM_OK;
}
