/* A pass over all the objects of a class and its subclasses on behalf of one member. It goes in
 * slices, so that a million objects do not hold up everyone else. */
#ifndef PLENUM_RTI_FEDERATION_SURVEY_H
#define PLENUM_RTI_FEDERATION_SURVEY_H

#include "rti/federation/state.h"

enum { OBJECTS_PER_SLICE = 4096 };

enum survey_ending { SURVEY_SILENTLY, SURVEY_THEN_REPLY };

/* The part of a survey that is in one class conference. */
struct leg {
  uint32_t class;
  struct id_set attributes, everywhere; /* the visitor's own */
  bool skip;
};

struct survey;
typedef void survey_visitor(const struct survey *survey, const struct leg *leg,
                            struct object *object);

struct survey {
  struct link link;
  struct member *member;
  survey_visitor *visit;
  struct buffer tag; /* the visitor's own, like `bindings` */
  binding_list bindings;
  ARRAY(struct leg) legs;
  size_t legs_begun;
  struct floor_walk walk;
  enum survey_ending ending;
};

/* Makes a leg for each conference that has objects. */
struct survey *plan_survey(struct member *member, const struct fom_class *class,
                           survey_visitor *visit);
/* Takes the survey, and does its first slice. If there is more, the request's reply waits for it.
 */
void start_survey(struct survey *survey, enum survey_ending ending);
void abandon_surveys(struct member *member);
void finish_surveys(struct federation *federation);
/* Does a slice of each. Returns whether more can be done. */
bool work_on_surveys(struct focus *focus);

#endif
