#include "floor/floor.h"

#include "base/buffer.h"
#include "support/suite.h"

enum { A = 1, B, C, D };

typedef enum floor_status holder_operation(struct floor *floor, attendee_id who, plenum_bytes note,
                                           const struct floor_events *events);

/* Each case has a process, and so a floor, of its own. */
static struct floor subject;
static struct buffer transcript;

static char letter(attendee_id who) {
  return "-ABCD"[who];
}

static void transcribe(void *context, const struct floor_notice *notice) {
  static const char *const kinds[] = {
      [FLOOR_GRANTED] = "granted", [FLOOR_REFUSED] = "refused",   [FLOOR_CANCELLED] = "cancelled",
      [FLOOR_WANTED] = "wanted",   [FLOOR_OFFER_TAKEN] = "taken", [FLOOR_ON_OFFER] = "offered"};
  ck_assert_ptr_eq(notice->floor, &subject);
  buffer_print(context, "%s(%c>%c", kinds[notice->kind], letter(notice->from), letter(notice->to));
  if (notice->note.size)
    buffer_print(context, " %.*s", (int)notice->note.size, (const char *)notice->note.data);
  buffer_print(context, ") ");
}

static const struct floor_events events = {transcribe, &transcript};

static enum floor_status request(attendee_id who, bool insistent, const char *note) {
  transcript.size = 0;
  return floor_request(&subject, &(struct floor_request){who, insistent, bytes_of_text(note)},
                       &events);
}

static enum floor_status insist(attendee_id who, const char *note) {
  return request(who, true, note);
}

static enum floor_status ask_politely(attendee_id who, const char *note) {
  return request(who, false, note);
}

static enum floor_status cancel(attendee_id who) {
  transcript.size = 0;
  return floor_cancel(&subject, who, &events);
}

static enum floor_status act(holder_operation *operation, attendee_id who, const char *note) {
  transcript.size = 0;
  return operation(&subject, who, bytes_of_text(note), &events);
}

/* The last notices as kind(from>to note), and then the holder, '?' for an offer, and the line. */
static const char *outcome(void) {
  size_t count = 0;
  const struct floor_request *line = floor_line(&subject, &count);
  buffer_print(&transcript, "[%c%s|", letter(subject.holder), subject.offered_by ? "?" : "");
  for (size_t i = 0; i < count; i++)
    buffer_print(&transcript, "%c", letter(line[i].who));
  buffer_print(&transcript, "]");
  return buffer_text(&transcript);
}

#define assert_outcome(call, status, expected)                                                     \
  do {                                                                                             \
    ck_assert_int_eq(call, status);                                                                \
    ck_assert_str_eq(outcome(), expected);                                                         \
  } while (0)
#define assert_leads_to(call, expected) assert_outcome(call, FLOOR_OK, expected)

static void give_to_a_with_line(const char *line) {
  floor_create_held(&subject, A);
  for (; *line; line++)
    insist((attendee_id)(*line - 'A' + A), (char[]){(char)(*line - 'A' + 'a'), '\0'});
}

TEST(an_unheld_floor_is_granted_at_once, .rows = 2) {
  assert_leads_to(request(B, _i, "mine"), "granted(->B mine) [B|]");
  assert_outcome(request(B, _i, NULL), FLOOR_ALREADY_HELD, "[B|]");
}

TEST(request_for_a_held_floor_reaches_only_its_holder) {
  give_to_a_with_line("");
  assert_leads_to(insist(C, "please"), "wanted(C>A please) [A|C]");
  assert_leads_to(insist(B, NULL), "wanted(B>A) [A|CB]");
  ck_assert(floor_is_wanted(&subject));
  ck_assert(floor_involves(&subject, A) && floor_involves(&subject, B));
  ck_assert(!floor_involves(&subject, D));
}

TEST(a_polite_request_does_not_trouble_a_holder) {
  give_to_a_with_line("");
  assert_leads_to(ask_politely(B, "perhaps"), "refused(->B perhaps) [A|]");
}

TEST(a_renewed_request_keeps_its_place) {
  give_to_a_with_line("BC");
  assert_outcome(insist(B, "again"), FLOOR_ALREADY_WAITING, "wanted(B>A again) [A|BC]");
  assert_outcome(ask_politely(B, "perhaps"), FLOOR_ALREADY_WAITING, "[A|BC]");
}

TEST(a_floor_goes_to_the_first_in_line_who_then_hears_of_the_rest, .rows = 2) {
  give_to_a_with_line("CBD");
  assert_leads_to(act(_i ? floor_release : floor_hand_over, A, "yours"),
                  "granted(A>C yours) wanted(B>C b) wanted(D>C d) [C|BD]");
}

TEST(a_floor_is_not_handed_over_to_nobody) {
  give_to_a_with_line("");
  assert_outcome(act(floor_hand_over, A, NULL), FLOOR_NOBODY_WAITING, "[A|]");
}

TEST(a_released_floor_stays_on_offer_until_it_is_taken) {
  give_to_a_with_line("");
  assert_leads_to(act(floor_release, A, "free"), "offered(A>- free) [-?|]");
  ck_assert(floor_seeks_holder(&subject));
  ck_assert(bytes_equal(floor_offer_note(&subject), bytes_of_text("free")));
  assert_leads_to(ask_politely(B, "thanks"), "granted(->B thanks) [B|]");
  ck_assert_uint_eq(floor_offer_note(&subject).size, 0);
}

TEST(releasing_an_offered_floor_does_not_advertise_it_twice) {
  give_to_a_with_line("");
  assert_leads_to(act(floor_offer, A, "first"), "offered(A>- first) [A?|]");
  assert_leads_to(act(floor_release, A, "second"), "[-?|]");
}

TEST(the_first_request_wins_an_offer) {
  give_to_a_with_line("");
  act(floor_offer, A, NULL);
  assert_leads_to(ask_politely(B, "b"), "taken(B>A b) [A?|B]");
  ck_assert(!floor_seeks_holder(&subject));
  assert_leads_to(ask_politely(C, "c"), "refused(->C c) [A?|B]");
  assert_leads_to(insist(D, "d"), "[A?|BD]");
  assert_leads_to(act(floor_hand_over, A, "done"), "granted(A>B done) wanted(D>B d) [B|D]");
}

TEST(an_offer_of_a_wanted_floor_is_taken_at_once) {
  give_to_a_with_line("BC");
  assert_leads_to(act(floor_offer, A, "note"), "taken(B>A b) [A?|BC]");
}

TEST(withdrawing_an_offer_refuses_a_polite_taker_and_recalls_the_rest) {
  give_to_a_with_line("");
  act(floor_offer, A, NULL);
  ask_politely(B, "b");
  insist(C, "c");
  assert_leads_to(act(floor_withdraw_offer, A, "no"), "refused(->B no) wanted(C>A c) [A|C]");
}

TEST(a_polite_taker_that_comes_to_insist_outlasts_the_offer) {
  give_to_a_with_line("");
  act(floor_offer, A, NULL);
  ask_politely(B, "b");
  assert_outcome(insist(B, "really"), FLOOR_ALREADY_WAITING, "[A?|B]");
  assert_leads_to(act(floor_withdraw_offer, A, NULL), "wanted(B>A really) [A|B]");
}

TEST(cancelling_leaves_the_line_in_order) {
  give_to_a_with_line("BCD");
  assert_leads_to(cancel(C), "cancelled(->C) [A|BD]");
  assert_outcome(cancel(C), FLOOR_NOT_WAITING, "[A|BD]");
  assert_outcome(cancel(A), FLOOR_NOT_WAITING, "[A|BD]");
}

TEST(an_offer_is_advertised_again_when_its_last_taker_goes) {
  give_to_a_with_line("BC");
  act(floor_offer, A, "note");
  assert_leads_to(cancel(B), "cancelled(->B) [A?|C]");
  assert_leads_to(cancel(C), "cancelled(->C) offered(A>- note) [A?|]");
  insist(D, NULL);
  assert_leads_to(act(floor_deny, A, "no"), "refused(->D no) offered(A>- note) [A?|]");
  assert_leads_to(act(floor_deny, A, "no"), "[A?|]");
}

TEST(a_denial_refuses_everyone_in_line) {
  give_to_a_with_line("BC");
  assert_leads_to(act(floor_deny, A, "no"), "refused(->B no) refused(->C no) [A|]");
}

static holder_operation *const holder_operations[] = {floor_offer, floor_withdraw_offer,
                                                      floor_hand_over, floor_release, floor_deny};

TEST(nobody_but_the_holder_moves_a_floor, .rows = COUNT_OF(holder_operations)) {
  assert_outcome(act(holder_operations[_i], B, NULL), FLOOR_NOT_HOLDER, "[-|]");
  give_to_a_with_line("B");
  assert_outcome(act(holder_operations[_i], B, NULL), FLOOR_NOT_HOLDER, "[A|B]");
}

TEST(a_floor_with_no_business_left_takes_no_memory) {
  give_to_a_with_line("B");
  act(floor_offer, A, "note");
  act(floor_hand_over, A, NULL);
  ck_assert_ptr_null(subject.business);
}

TEST(closing_drops_everything_without_notice) {
  give_to_a_with_line("BC");
  act(floor_offer, A, "note");
  transcript.size = 0;
  floor_close(&subject);
  ck_assert_str_eq(outcome(), "[-|]");
  ck_assert_ptr_null(subject.business);
}
