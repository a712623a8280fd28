#include "base/buffer.h"
#include "conference/floor_set.h"
#include "support/suite.h"

static void check_list(const delegate_list *list, const char *expected) {
  struct buffer text = {0};
  ARRAY_EACH (delegate, list) {
    ck_assert_uint_eq(delegate->attendee->id, delegate->id);
    buffer_print(&text, "%s%u %s", text.size ? ", " : "", delegate->id, role_name(delegate->role));
  }
  ck_assert_str_eq(buffer_text(&text), expected);
  buffer_free(&text);
}

TEST(delegates_are_listed_in_order_and_listeners_apart) {
  struct conference room = {0};
  struct attendee first = {.id = 1}, second = {.id = 2}, third = {.id = 3};
  conference_seat(&room, &third, LISTENER);
  conference_seat(&room, &first, TALKER);
  conference_seat(&room, &second, SPEAKER);
  check_list(&room.delegates, "1 talker, 2 speaker, 3 listener");
  check_list(&room.listeners, "1 talker, 3 listener");
  ck_assert_ptr_eq(conference_delegate(&room, 2)->attendee, &second);
  ck_assert_ptr_null(conference_delegate(&room, 4));
  conference_free(&room);
}

TEST(any_role_can_become_any_other, .rows = 16) {
  enum role before = (enum role)(_i / 4), after = (enum role)(_i % 4);
  struct conference room = {0};
  struct attendee low = {.id = 1}, changer = {.id = 2}, high = {.id = 3};
  conference_seat(&room, &low, LISTENER);
  conference_seat(&room, &high, LISTENER);
  ck_assert_int_eq(conference_seat(&room, &changer, before), ABSENT);
  ck_assert_int_eq(conference_seat(&room, &changer, after), before);
  ck_assert_int_eq(conference_role(&room, changer.id), after);

  char *with = format_text("1 listener, 2 %s, 3 listener", role_name(after));
  const char *without = "1 listener, 3 listener";
  check_list(&room.delegates, after != ABSENT ? with : without);
  check_list(&room.listeners, after == LISTENER || after == TALKER ? with : without);
  free(with);
  conference_free(&room);
}

TEST(subdividing_keeps_seats_and_floors_and_adds_unheld_ones) {
  struct conference room = {0};
  struct attendee speaker = {.id = 7};
  struct floor_set set = {0};
  conference_subdivide(&room, 2);
  conference_seat(&room.subs.items[1], &speaker, SPEAKER);
  floor_set_open(&set, &room);
  floor_create_held(&set.floors[1], speaker.id);

  conference_subdivide(&room, 50);
  conference_subdivide(&room, 3);
  ck_assert_uint_eq(floor_set_size(&set), 50);
  for (size_t i = 0; i < 50; i++) {
    ck_assert_uint_eq(set.floors[i].holder, i == 1 ? speaker.id : NOBODY);
    ck_assert(!floor_is_wanted(&set.floors[i]) && !floor_seeks_holder(&set.floors[i]));
    ck_assert_int_eq(conference_role(&room.subs.items[i], speaker.id), i == 1 ? SPEAKER : ABSENT);
  }
  floor_set_close(&set);
  conference_free(&room);
}

TEST(a_sub_conference_exists_only_while_it_has_a_delegate_or_a_floor) {
  struct conference room = {0};
  struct attendee listener = {.id = 1};
  struct floor_set set = {0};
  conference_subdivide(&room, 2);
  conference_seat(&room.subs.items[0], &listener, LISTENER);
  ck_assert(conference_has_sub(&room, 0) && !conference_has_sub(&room, 1));
  floor_set_open(&set, &room);
  conference_seat(&room.subs.items[0], &listener, ABSENT);
  ck_assert(conference_has_sub(&room, 0) && conference_has_sub(&room, 1));
  floor_set_close(&set);
  ck_assert(!conference_has_sub(&room, 0) && !conference_has_sub(&room, 1));
  conference_free(&room);
}
