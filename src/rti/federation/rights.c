#include "rti/federation/rights.h"

#include "rti/federation/services.h"

static const struct {
  const char *operation, *deed;
} directions[] = {
    [PUBLISHING] = {"publish", "publish"}, [SUBSCRIBING] = {"subscribe", "subscribe to"}};

void petitioner_init(struct petitioner *petitioner, const struct focus *focus,
                     const struct principal *who, const char *federation) {
  *petitioner =
      (struct petitioner){copy_text(who->identity), copy_text(who->host), copy_text(federation),
                          rights_of(focus->policy, who->identity, federation)};
}

void petitioner_free(struct petitioner *petitioner) {
  free(petitioner->identity);
  free(petitioner->host);
  free(petitioner->federation);
  rights_free(&petitioner->rights);
}

void audit_last_refusal(const struct petitioner *petitioner, const char *operation) {
  audit_refusal(&(struct refusal_record){{petitioner->identity, petitioner->host},
                                         operation,
                                         petitioner->federation,
                                         plenum_last_error()});
}

plenum_status refuse_petition(const struct petitioner *petitioner, const char *operation,
                              char *deed) {
  const char *quote = petitioner->identity ? "\"" : "";
  set_last_error("no role lets %s%s%s %s federation \"%s\"", quote,
                 petitioner->identity ?: "an anonymous caller", quote, deed,
                 petitioner->federation ?: "");
  free(deed);
  audit_last_refusal(petitioner, operation);
  return PLENUM_UNAUTHORIZED;
}

plenum_status check_permission(const struct petitioner *petitioner, enum permission permission) {
  if (rights_permit(&petitioner->rights, permission))
    return PLENUM_OK;
  return refuse_petition(petitioner, permission_word(permission),
                         copy_text(permission_deed(permission)));
}

/* It is named as a rule would name it. */
static plenum_status check_direction(const struct petitioner *petitioner, enum direction direction,
                                     const struct fom *fom, enum class_kind kind,
                                     const struct fom_class *class,
                                     const struct id_set *attributes) {
  ARRAY_EACH (attribute, attributes) {
    if (rights_cover(&petitioner->rights, direction, fom, kind, class, *attribute))
      continue;
    bool is_whole = kind == INTERACTION_CLASSES || *attribute == FOM_PRIVILEGE;
    return refuse_petition(petitioner, directions[direction].operation,
                           format_text("%s %s%s%s in", directions[direction].deed, class->name,
                                       is_whole ? "" : ":",
                                       is_whole ? "" : attribute_name(fom, *attribute)));
  }
  return PLENUM_OK;
}

plenum_status check_may_declare(const struct petitioner *petitioner, const struct fom *fom,
                                enum class_kind kind, const struct fom_class *class,
                                const struct class_declaration *declaration) {
  TRY(check_direction(petitioner, PUBLISHING, fom, kind, class, &declaration->published));
  return check_direction(petitioner, SUBSCRIBING, fom, kind, class, &declaration->subscribed);
}

plenum_status check_may_stand_for(const struct petitioner *petitioner,
                                  const struct member *member) {
  const struct fom *fom = member->federation->fom;
  for (enum class_kind kind = 0; kind < CLASS_KINDS; kind++)
    ID_MAP_EACH (entry, &member->declarations.at[kind])
      TRY(check_may_declare(petitioner, fom, kind,
                            fom_class(hierarchy_of(fom, kind), (uint32_t)entry->id), entry->value));
  return PLENUM_OK;
}

static bool may_see(const struct member *member, const struct object *object,
                    plenum_attribute attribute) {
  return !member->guest ||
         rights_reveal(&member->guest->as.rights, member->federation->fom, OBJECT_CLASSES,
                       class_of(member->federation, object), attribute);
}

bool may_know(const struct member *member, const struct object *object) {
  return may_see(member, object, FOM_PRIVILEGE);
}

/* The stake comes first, since every update passes here. */
static plenum_status check_may_know(const struct member *member, plenum_object object) {
  if (id_map_get(&member->stakes, object))
    return PLENUM_OK;
  const struct object *named = id_map_get(&member->federation->objects, object);
  if (!named || may_know(member, named))
    return PLENUM_OK;
  return refuse_petition(&member->guest->as, "subscribe",
                         format_text("know of object %ju in", (uintmax_t)object));
}

static plenum_status check_may_ask_for_class(const struct member *member, uint32_t handle) {
  const struct fom *fom = member->federation->fom;
  const struct fom_class *class = fom_class(&fom->objects, handle);
  if (!class || rights_reveal(&member->guest->as.rights, fom, OBJECT_CLASSES, class, FOM_PRIVILEGE))
    return PLENUM_OK;
  return refuse_petition(&member->guest->as, "subscribe",
                         format_text("ask for values of %s in", class->name));
}

plenum_status check_request(const struct request *request) {
  static const struct {
    enum message_type type;
    enum permission permission;
  } needs[] = {{MESSAGE_CREATE, PERMIT_CREATE},
               {MESSAGE_DESTROY, PERMIT_DESTROY},
               {MESSAGE_JOIN, PERMIT_JOIN},
               {MESSAGE_DESCRIBE, PERMIT_WATCH},
               {MESSAGE_FLOOR_REQUEST, PERMIT_ACQUIRE},
               {MESSAGE_REQUEST_HANDOVER, PERMIT_ACQUIRE},
               {MESSAGE_REQUEST_SAVE, PERMIT_SAVE},
               {MESSAGE_REQUEST_RESTORE, PERMIT_RESTORE}};
  const struct message *message = request->message;
  for (size_t i = 0; request->reply && i < COUNT_OF(needs); i++)
    if (needs[i].type == message->type)
      TRY(check_permission(&request->guest->as, needs[i].permission));
  if (!request->member)
    return PLENUM_OK;
  if (message->type == MESSAGE_REQUEST_UPDATE && !message->object)
    return check_may_ask_for_class(request->member, message->class);
  return message->object ? check_may_know(request->member, message->object) : PLENUM_OK;
}

plenum_status check_may_see_attributes(const struct member *member, const struct object *object,
                                       const struct id_set *attributes) {
  ARRAY_EACH (attribute, attributes)
    if (!may_see(member, object, *attribute))
      return refuse_petition(
          &member->guest->as, "subscribe",
          format_text("know who owns %s in", attribute_name(member->federation->fom, *attribute)));
  return PLENUM_OK;
}

plenum_status check_may_take(const struct member *member, const struct fom_class *class,
                             const struct id_set *attributes) {
  const struct rights *rights = member->guest ? &member->guest->as.rights : NULL;
  const struct fom *fom = member->federation->fom;
  if (rights && !rights_permit(rights, PERMIT_ACQUIRE))
    return failure(PLENUM_UNAUTHORIZED, "no role lets federate \"%s\" acquire attributes",
                   member->name);
  for (size_t i = 0; rights && i < attributes->count; i++)
    if (attributes->items[i] != FOM_PRIVILEGE &&
        !rights_cover(rights, SUBSCRIBING, fom, OBJECT_CLASSES, class, attributes->items[i]))
      return failure(PLENUM_UNAUTHORIZED, "no role lets federate \"%s\" hear the values of %s:%s",
                     member->name, class->name, attribute_name(fom, attributes->items[i]));
  return PLENUM_OK;
}
