/* Two federates update, trade an attribute and step through time, while their connections are cut.
 * Every message has a number, so one that is lost, repeated or out of order shows at once. In the
 * second row they also send best-effort data, which may be lost and nothing else. */
#include "client/saving.h"
#include "resuming/cutter.h"

enum { CUTS_EACH = 50, UPDATES_A_STEP = 20, LARGE = 200000, STEPS_BETWEEN_LARGE = 16 };
enum { SAVING_CUTS = 10 };

struct player {
  plenum_rti *rti;
  plenum_object own;
  uint64_t notes_sent, notes_heard, spots_heard, last_blip;
  uint64_t acquisitions, releases;
  int64_t time;
  bool is_advancing, is_wanted_back;
};

static struct player players[2];
static plenum_object ball;
static uint64_t passes; /* the value that the ball's holder gave it last */
static uint64_t passes_heard;
static bool has_blips;

static plenum_value numbered(const char *attribute, uint64_t number, size_t size) {
  static uint8_t bytes[LARGE];
  memset(bytes, (int)(number & 0xff), size);
  memcpy(bytes, &number, sizeof number);
  return (plenum_value){member_named(attribute), {bytes, size}};
}

static uint64_t number_in(const plenum_event *event) {
  plenum_bytes value = event->values[0].bytes;
  uint64_t number;
  memcpy(&number, value.data, sizeof number);
  for (size_t i = sizeof number; i < value.size; i++)
    if (((const uint8_t *)value.data)[i] != (uint8_t)number)
      ck_abort_msg("byte %zu of value %ju has changed", i, (uintmax_t)number);
  return number;
}

static void on_reflect(void *context, const plenum_event *event) {
  struct player *player = context;
  if (event->object == ball) {
    ck_assert_uint_eq(number_in(event), ++passes_heard);
  } else if (event->transport == PLENUM_BEST_EFFORT) {
    ck_assert_uint_gt(number_in(event), player->last_blip);
    player->last_blip = number_in(event);
  } else if (event->has & PLENUM_HAS_TIME) {
    ck_assert_uint_eq(number_in(event), ++player->spots_heard);
    ck_assert_int_eq((int64_t)player->spots_heard, player->time + 1);
  } else {
    ck_assert_uint_eq(number_in(event), ++player->notes_heard);
  }
}

static void on_grant(void *context, const plenum_event *event) {
  struct player *player = context;
  (void)event;
  ck_assert(player->is_advancing);
  player->is_advancing = false;
  ck_assert_int_eq((int64_t)player->spots_heard, ++player->time);
}

static void on_release_request(void *context, const plenum_event *event) {
  struct player *player = context;
  (void)event;
  plenum_value value = numbered("note", ++passes, 8);
  assert_ok(plenum_update(player->rti, ball, &value, 1, PLENUM_NO_TAG));
  assert_ok(plenum_divest(player->rti, ball, ATTRIBUTES("note"), PLENUM_NO_TAG));
  player->releases++;
}

static void on_acquired(void *context, const plenum_event *event) {
  struct player *player = context;
  (void)event;
  ck_assert_uint_eq(passes_heard, passes);
  player->acquisitions++;
  players[player == players].is_wanted_back = true;
}

static void on_lost(void *context, const plenum_event *event) {
  (void)context;
  ck_abort_msg("the connection is lost: %s", event->explanation);
}

static void enter_play(struct player *player, const char *name) {
  plenum_rti *rti = player->rti =
      join_with_callbacks(name, .context = player, .reflect = on_reflect, .time_granted = on_grant,
                          .release_requested = on_release_request,
                          .ownership_acquired = on_acquired, .connection_lost = on_lost);
  publish(rti, "Unit", has_blips ? "spot note blip" : "spot note");
  subscribe(rti, "Unit", has_blips ? "spot note blip" : "spot note");
  assert_ok(plenum_register(rti, class_named("Unit"), NULL, &player->own));
  assert_ok(plenum_enable_regulation(rti, at(1)));
  assert_ok(plenum_evoke_many(rti, 0, 1, NULL));
  assert_ok(plenum_enable_constraint(rti));
  assert_ok(plenum_evoke_many(rti, 0, 1, NULL));
  assert_ok(plenum_enable_asynchronous_delivery(rti));
}

static void step(struct player *player) {
  for (int i = 0; i < UPDATES_A_STEP; i++) {
    bool is_large = i == 0 && player->time % STEPS_BETWEEN_LARGE == 0;
    plenum_value note = numbered("note", ++player->notes_sent, is_large ? LARGE : 100);
    assert_ok(plenum_update(player->rti, player->own, &note, 1, PLENUM_NO_TAG));
    plenum_value blip = numbered("blip", player->notes_sent, 24);
    if (has_blips)
      assert_ok(plenum_update(player->rti, player->own, &blip, 1, PLENUM_NO_TAG));
  }
  plenum_value spot = numbered("spot", (uint64_t)player->time + 1, 24);
  assert_ok(plenum_update_at(player->rti, player->own, &spot, 1, PLENUM_NO_TAG,
                             at(player->time + 1), NULL));
  assert_ok(plenum_advance_time(player->rti, at(player->time + 1)));
  player->is_advancing = true;
}

static void play_until(int64_t time) {
  while (players[0].time < time || players[1].time < time) {
    for (struct player *player = players; player < players + 2; player++) {
      if (player->is_wanted_back)
        assert_ok(plenum_acquire(player->rti, ball, ATTRIBUTES("note"), PLENUM_NO_TAG));
      player->is_wanted_back = false;
      if (!player->is_advancing && player->time < time)
        step(player);
      assert_ok(plenum_evoke_many(player->rti, 0.0001, 1, NULL));
    }
  }
}

TEST(a_hundred_cuts_lose_repeat_and_reorder_nothing, .rows = 2, .timeout = 100) {
  has_blips = _i;
  open_arena();
  enter_play(&players[0], "A");
  enter_play(&players[1], "B");
  assert_ok(plenum_register(players[0].rti, class_named("Unit"), NULL, &ball));
  play_until(1);
  struct cutter *cutters[] = {put_cutter_before(players[0].rti), put_cutter_before(players[1].rti)};
  uint64_t seed = strtoull(getenv("PLENUM_SEED") ?: "1", NULL, 10);
  cut_at_random(cutters[0], 2 * seed, CUTS_EACH, (size_t)2 * LARGE);
  cut_at_random(cutters[1], 2 * seed + 1, CUTS_EACH, (size_t)2 * LARGE);
  players[1].is_wanted_back = true;
  while (cuts_made(cutters[0]) + cuts_made(cutters[1]) < 2 * CUTS_EACH)
    play_until(players[0].time + 1);

  play_until(players[0].time + 1);
  for (int i = 0; i < 2; i++) {
    ck_assert_uint_eq(players[i].notes_heard, players[!i].notes_sent);
    ck_assert_uint_ge(players[i].acquisitions, CUTS_EACH);
    ck_assert_uint_le(players[!i].releases - players[i].acquisitions, 1);
    ck_assert_uint_ge(path_of(players[i].rti).resumptions, CUTS_EACH / 2);
    ck_assert_int_eq(players[i].last_blip > 0, has_blips);
  }
  ck_assert_uint_eq(count_in_log("lost federate"), 0);
}

TEST(a_save_and_a_restore_go_on_through_cuts) {
  open_arena();
  plenum_rti *a = join_as_sender("A"), *b = join_as_receiver("B");
  plenum_object tank = register_as(a, "Unit", "tank");
  expect(b, "discover tank");
  struct cutter *cutters[] = {put_cutter_before(a), put_cutter_before(b)};
  cut_at_random(cutters[0], 1, SAVING_CUTS, 4096);
  cut_at_random(cutters[1], 2, SAVING_CUTS, 4096);
  while (cuts_made(cutters[0]) + cuts_made(cutters[1]) < 2 * SAVING_CUTS) {
    save(ALL(a, b), "s");
    restore(ALL(a, b), "s");
    update(a, tank, "note=1");
    expect(b, "reflect tank note=1");
  }
}

static void note_size(void *size, const plenum_event *event) {
  ck_assert_uint_eq(number_in(event), 7);
  *(size_t *)size = event->values[0].bytes.size;
}

TEST(an_update_larger_than_what_is_kept_gets_through_cuts_whole) {
  enum { SIZE = 40 << 20, CUTS = 6 };
  size_t heard = 0;
  plenum_rti *a = join_as_talker("A");
  plenum_rti *b = join_with_callbacks("B", .context = &heard, .reflect = note_size);
  subscribe(b, "X", "a");
  plenum_object object = register_as(a, "X", "myX");
  struct cutter *cutters[] = {put_cutter_before(a), put_cutter_before(b)};
  cut_at_random(cutters[0], 1, CUTS, SIZE / CUTS);
  cut_at_random(cutters[1], 2, CUTS, SIZE / CUTS);
  uint8_t *bytes = kept(memset(allocate(SIZE, 1), 7, SIZE));
  memcpy(bytes, &(uint64_t){7}, sizeof(uint64_t));
  assert_ok(plenum_update(a, object, &(plenum_value){member_named("a"), {bytes, SIZE}}, 1,
                          PLENUM_NO_TAG));
  while (!heard)
    assert_ok(plenum_evoke(b, 0.01, NULL));
  ck_assert_uint_eq(heard, SIZE);
  ck_assert_uint_eq(cuts_made(cutters[0]) + cuts_made(cutters[1]), (uintmax_t)2 * CUTS);
}
