#include "conference/audience.h"
#include "support/suite.h"

TEST(an_audience_lists_each_listener_once_and_knows_who_hears_everything) {
  struct conference first = {0}, second = {0};
  struct attendee announcer = {.id = 1}, in_both = {.id = 2}, in_one = {.id = 3};
  conference_seat(&first, &announcer, TALKER);
  conference_seat(&first, &in_both, LISTENER);
  conference_seat(&first, &in_one, SPEAKER);
  conference_seat(&second, &in_both, TALKER);
  conference_seat(&second, &in_one, LISTENER);

  struct audience audience = {0};
  audience_add(&audience, &first, announcer.id);
  audience_add(&audience, &second, announcer.id);
  ck_assert_uint_eq(audience.attendees.count, 2);
  ck_assert_ptr_eq(audience.attendees.items[0], &in_both);
  ck_assert_ptr_eq(audience.attendees.items[1], &in_one);
  ck_assert(audience_hears_all(&audience, &in_both));
  ck_assert(!audience_hears_all(&audience, &in_one));

  audience_dismiss(&audience);
  array_free(&audience.attendees);
  conference_free(&first);
  conference_free(&second);
}

TEST(a_dismissed_audience_leaves_no_trace_on_the_next) {
  struct conference room = {0}, empty = {0};
  struct attendee first = {.id = 1}, second = {.id = 2};
  conference_seat(&room, &first, TALKER);
  conference_seat(&room, &second, TALKER);
  struct audience audience = {0};
  audience_add(&audience, &room, NOBODY);
  audience_add(&audience, &empty, NOBODY);
  ck_assert(!audience_hears_all(&audience, &first));
  audience_dismiss(&audience);

  audience_add(&audience, &room, second.id);
  ck_assert_uint_eq(audience.attendees.count, 1);
  ck_assert_ptr_eq(audience.attendees.items[0], &first);
  ck_assert(audience_hears_all(&audience, &first));
  array_free(&audience.attendees);
  conference_free(&room);
}
