/* Bringing the advisories of all a class's objects up to date, in slices. Changes that come during
 * a pass are gathered into one more. */
#include "rti/federation/services.h"

void cancel_review(struct class_conference *open) {
  struct chain *reviews = &open->federation->focus->reviews;
  floor_walk_end(&open->review);
  open->needs_another_review = false;
  if (chain_has(reviews, &open->review_link))
    chain_remove(reviews, &open->review_link);
}

static void do_slice(struct class_conference *open) {
  for (int i = 0; i < OBJECTS_PER_SLICE; i++) {
    if (!open->review.next && open->needs_another_review) {
      open->needs_another_review = false;
      floor_walk_begin(&open->review, &open->conference);
    }
    struct floor_set *set = floor_walk_next(&open->review);
    if (!set) {
      cancel_review(open);
      return;
    }
    advise_on_object(open->federation, object_of(set));
  }
}

void review_advice_below(struct federation *federation, const struct fom_class *class) {
  struct chain *reviews = &federation->focus->reviews;
  struct id_set classes = {0};
  gather_open_classes(federation, OBJECT_CLASSES, class, &classes);
  ARRAY_EACH (below, &classes) {
    struct class_conference *open = class_conference(federation, OBJECT_CLASSES, *below);
    open->needs_another_review = true;
    if (chain_has(reviews, &open->review_link))
      continue;
    chain_append(reviews, &open->review_link);
    do_slice(open);
  }
  array_free(&classes);
}

bool work_on_reviews(struct focus *focus) {
  CHAIN_EACH (open, &focus->reviews, struct class_conference, review_link)
    do_slice(open);
  return focus->reviews.count > 0;
}

void finish_reviews(struct federation *federation) {
  ID_MAP_EACH (entry, &federation->conferences[OBJECT_CLASSES]) {
    struct class_conference *open = entry->value;
    while (chain_has(&federation->focus->reviews, &open->review_link))
      do_slice(open);
  }
}
