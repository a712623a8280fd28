/* Publications and subscriptions. A federate sends the whole of what it now declares at one class.
 */
#include "rti/federation/services.h"

static const struct class_declaration no_declaration;

static int count_change(bool before, bool after) {
  return (int)after - (int)before;
}

/* Takes `declaration`, and returns the one that it replaces. Either is NULL for none. */
static struct class_declaration *replace_declaration(struct member *member,
                                                     const struct fom_class *class,
                                                     struct class_declaration *declaration) {
  struct class_declaration *former = id_map_remove(&member->declarations, class->handle);
  if (declaration)
    id_map_put(&member->declarations, class->handle, declaration);
  reseat_in_classes(member, class, count_change(former, declaration));
  return former;
}

void declare_class(struct member *member, const struct fom_class *class,
                   struct class_declaration *declaration, enum survey_ending ending) {
  if (!declaration->published.count && !declaration->subscribed.count) {
    class_declaration_free(declaration);
    declaration = NULL;
  }
  struct survey *survey = prepare_catch_up(member, class);
  struct class_declaration *former = replace_declaration(member, class, declaration);
  const struct id_set *published = &(declaration ? declaration : &no_declaration)->published;
  const struct id_set *was_published = &(former ? former : &no_declaration)->published;
  if (!id_set_includes(published, was_published))
    release_unpublished(member, class, published);
  catch_up(survey, !id_set_includes(was_published, published), ending);
  class_declaration_free(former);
}

static plenum_status read_declaration(const struct request *request, const struct fom_class *class,
                                      struct class_declaration *declaration) {
  const struct message *message = request->message;
  if (!unpack_handles(message->handles, &declaration->published) ||
      !unpack_handles(message->subscribed, &declaration->subscribed) ||
      !unpack_handles(message->passive, &declaration->passive) ||
      !id_set_includes(&declaration->subscribed, &declaration->passive))
    return malformed(request);
  TRY(check_attributes(request->federation->fom, class, &declaration->published));
  return check_attributes(request->federation->fom, class, &declaration->subscribed);
}

plenum_status on_declare_class(const struct request *request) {
  const struct fom_class *class = NULL;
  TRY(find_object_class(request->federation->fom, request->message->class, &class));
  struct class_declaration *declaration = NEW(struct class_declaration);
  plenum_status status = read_declaration(request, class, declaration);
  if (status == PLENUM_OK)
    declare_class(request->member, class, declaration, SURVEY_THEN_REPLY);
  else
    class_declaration_free(declaration);
  return status;
}

void declare_interaction(struct member *member, const struct fom_class *class, uint32_t declares) {
  bool before = interaction_declares(&member->interactions, class->handle) != 0;
  set_interaction_declares(&member->interactions, class->handle, declares);
  bool after = interaction_declares(&member->interactions, class->handle) != 0;
  reseat_in_interactions(member, class, count_change(before, after));
}

plenum_status on_declare_interaction(const struct request *request) {
  const struct fom_class *class = NULL;
  TRY(find_interaction_class(request->federation->fom, request->message->class, &class));
  declare_interaction(request->member, class, request->message->code);
  return PLENUM_OK;
}

static void withdraw_interactions(struct member *member, const struct id_set *classes) {
  const struct fom_hierarchy *hierarchy = &member->federation->fom->interactions;
  while (classes->count)
    declare_interaction(member, fom_class(hierarchy, classes->items[classes->count - 1]), 0);
}

void withdraw_declarations(struct member *member) {
  const struct fom_hierarchy *hierarchy = &member->federation->fom->objects;
  size_t count = member->declarations.count;
  uint64_t *classes = id_map_sorted_ids(&member->declarations);
  for (size_t i = 0; i < count; i++)
    class_declaration_free(
        replace_declaration(member, fom_class(hierarchy, (uint32_t)classes[i]), NULL));
  free(classes);
  id_map_free(&member->declarations);

  withdraw_interactions(member, &member->interactions.published);
  withdraw_interactions(member, &member->interactions.subscribed);
  interaction_declarations_free(&member->interactions);
}
