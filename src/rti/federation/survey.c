#include "rti/federation/survey.h"

#include "rti/federation/services.h"

struct survey *plan_survey(struct member *member, const struct fom_class *class,
                           survey_visitor *visit) {
  const struct federation *federation = member->federation;
  struct survey *survey = NEW(struct survey);
  survey->member = member;
  survey->visit = visit;
  struct id_set classes = {0};
  gather_open_classes(federation, OBJECT_CLASSES, class, &classes);
  ARRAY_EACH (below, &classes)
    if (class_conference(federation, OBJECT_CLASSES, *below)->conference.floor_sets.count)
      array_push(&survey->legs, (struct leg){.class = *below});
  array_free(&classes);
  return survey;
}

static void free_survey(struct survey *survey) {
  floor_walk_end(&survey->walk);
  ARRAY_EACH (leg, &survey->legs) {
    array_free(&leg->attributes);
    array_free(&leg->everywhere);
  }
  array_free(&survey->bindings);
  array_free(&survey->legs);
  buffer_free(&survey->tag);
  free(survey);
}

static struct object *next_object(struct survey *survey) {
  struct floor_set *set = floor_walk_next(&survey->walk);
  while (!set && survey->legs_begun < survey->legs.count) {
    const struct leg *leg = &survey->legs.items[survey->legs_begun++];
    struct class_conference *open =
        class_conference(survey->member->federation, OBJECT_CLASSES, leg->class);
    if (open && !leg->skip)
      floor_walk_begin(&survey->walk, &open->conference);
    set = floor_walk_next(&survey->walk);
  }
  return set ? object_of(set) : NULL;
}

/* Returns whether there is more. */
static bool do_slice(struct survey *survey) {
  for (int i = 0; i < OBJECTS_PER_SLICE; i++) {
    struct object *object = next_object(survey);
    if (!object)
      return false;
    survey->visit(survey, &survey->legs.items[survey->legs_begun - 1], object);
  }
  return true;
}

void start_survey(struct survey *survey, enum survey_ending ending) {
  if (!do_slice(survey)) {
    free_survey(survey);
    return;
  }
  survey->ending = ending;
  survey->member->awaits_reply |= ending == SURVEY_THEN_REPLY;
  chain_append(&survey->member->federation->focus->surveys, &survey->link);
}

static void end_survey(struct focus *focus, struct survey *survey) {
  chain_remove(&focus->surveys, &survey->link);
  free_survey(survey);
}

static void conclude(struct survey *survey) {
  struct member *member = survey->member;
  if (survey->ending == SURVEY_THEN_REPLY) {
    member->awaits_reply = false;
    tell(member->guest, &(struct message){.type = MESSAGE_REPLY});
  }
  end_survey(member->federation->focus, survey);
}

void finish_surveys(struct federation *federation) {
  CHAIN_EACH (survey, &federation->focus->surveys, struct survey, link) {
    if (survey->member->federation != federation)
      continue;
    while (do_slice(survey))
      continue;
    conclude(survey);
  }
}

void abandon_surveys(struct member *member) {
  struct focus *focus = member->federation->focus;
  CHAIN_EACH (survey, &focus->surveys, struct survey, link)
    if (survey->member == member)
      end_survey(focus, survey);
}

bool work_on_surveys(struct focus *focus) {
  bool more = false;
  CHAIN_EACH (survey, &focus->surveys, struct survey, link) {
    struct member *member = survey->member;
    if (is_congested(member->guest))
      continue;
    if (do_slice(survey)) {
      more = true;
      continue;
    }
    conclude(survey);
  }
  return more;
}
