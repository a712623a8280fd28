/* Publications and subscriptions. A federate sends the whole of what it now declares at one class.
 */
#include "rti/federation/handover.h"
#include "rti/federation/management.h"
#include "rti/federation/rights.h"

static const struct class_declaration no_declaration;

static const struct class_declaration *or_none(const struct class_declaration *declaration) {
  return declaration ? declaration : &no_declaration;
}

/* Takes `declaration`, and returns the one that it replaces. Either is NULL for none. */
static struct class_declaration *replace(struct member *member, enum class_kind kind,
                                         const struct fom_class *class,
                                         struct class_declaration *declaration) {
  struct class_declaration *former = id_map_remove(&member->declarations.at[kind], class->handle);
  if (declaration)
    id_map_put(&member->declarations.at[kind], class->handle, declaration);
  reseat(member, kind, class, (declaration != NULL) - (former != NULL));
  resubscribe_regions(member, kind, &or_none(former)->subscriptions,
                      &or_none(declaration)->subscriptions);
  ARRAY_EACH (binding, &or_none(declaration)->subscriptions)
    member->has_rates |= binding->terms.rate != 0;
  return former;
}

static bool have_same_default_subscriptions(const struct class_declaration *a,
                                            const struct class_declaration *b) {
  if (a->subscribed.count != b->subscribed.count ||
      !id_set_includes(&a->subscribed, &b->subscribed))
    return false;
  ARRAY_EACH (attribute, &a->subscribed) {
    const struct binding *in_a = find_binding(&a->subscriptions, DEFAULT_REGION, *attribute);
    const struct binding *in_b = find_binding(&b->subscriptions, DEFAULT_REGION, *attribute);
    if (!in_a != !in_b || (in_a && !terms_equal(in_a->terms, in_b->terms)))
      return false;
  }
  return true;
}

/* Objects without regions are heard through any region, so the terms of all of them count too. */
static bool changes_interest(const struct fom *fom, const struct class_declaration *before,
                             const struct class_declaration *after) {
  if (!have_same_default_subscriptions(before, after))
    return true;
  ARRAY_EACH (attribute, &after->subscribed)
    if (!terms_equal(strongest_terms(fom, &before->subscriptions, *attribute),
                     strongest_terms(fom, &after->subscriptions, *attribute)))
      return true;
  return false;
}

static void advise(struct member *member, enum class_kind kind, const struct fom_class *class,
                   const struct class_declaration *before, const struct class_declaration *after) {
  struct federation *federation = member->federation;
  if (!after->published.count)
    stop_advising(member, kind, class->handle);
  advise_publishers(federation, kind, class);
  if (kind == OBJECT_CLASSES && federation->attribute_advisees &&
      changes_interest(federation->fom, before, after))
    review_advice_below(federation, class);
}

void declare(struct member *member, enum class_kind kind, const struct fom_class *class,
             struct class_declaration *declaration, enum survey_ending ending) {
  if (!declaration->published.count && !declaration->subscribed.count) {
    class_declaration_free(declaration);
    declaration = NULL;
  }
  struct survey *survey = kind == OBJECT_CLASSES ? prepare_catch_up(member, class) : NULL;
  struct class_declaration *former = replace(member, kind, class, declaration);
  const struct class_declaration *before = or_none(former), *after = or_none(declaration);
  if (survey) {
    if (!id_set_includes(&after->published, &before->published)) {
      release_unpublished(member, class, &after->published);
      doubt_handovers_of_member(member);
    }
    catch_up(survey, before, after, ending);
  } else if (!after->published.count) {
    id_map_remove(&member->interaction_transports, class->handle);
  }
  if (survey && class->management && after->subscribed.count)
    member->federation->management.is_wanted = true;
  advise(member, kind, class, before, after);
  class_declaration_free(former);
}

plenum_status read_declaration(struct member *member, enum class_kind kind,
                               const struct message *message, enum survey_ending ending) {
  const struct fom *fom = member->federation->fom;
  const struct fom_class *class = NULL;
  struct class_declaration *declaration = NULL;
  TRY(find_class(fom, kind, message->class, &class));
  TRY(unpack_declaration(fom, kind, class, message->handles, message->bindings, &declaration));
  plenum_status status = check_bindings(member, kind, class, &declaration->subscriptions, true);
  if (status == PLENUM_OK && member->guest)
    status = check_may_declare(&member->guest->as, fom, kind, class, declaration);
  if (status == PLENUM_OK)
    declare(member, kind, class, declaration, ending);
  else
    class_declaration_free(declaration);
  return status;
}

plenum_status on_declare_class(const struct request *request) {
  return read_declaration(request->member, OBJECT_CLASSES, request->message, SURVEY_THEN_REPLY);
}

plenum_status on_declare_interaction(const struct request *request) {
  TRY(check_may_hear_reports(request));
  return read_declaration(request->member, INTERACTION_CLASSES, request->message,
                          SURVEY_THEN_REPLY);
}

void withdraw_declarations(struct member *member) {
  for (enum class_kind kind = 0; kind < CLASS_KINDS; kind++) {
    size_t count = member->declarations.at[kind].count;
    uint64_t *handles = id_map_sorted_ids(&member->declarations.at[kind]);
    for (size_t i = 0; i < count; i++) {
      const struct fom_class *class =
          fom_class(hierarchy_of(member->federation->fom, kind), (uint32_t)handles[i]);
      struct class_declaration *former = replace(member, kind, class, NULL);
      advise(member, kind, class, former, &no_declaration);
      class_declaration_free(former);
    }
    free(handles);
  }
  declarations_free(&member->declarations);
}
