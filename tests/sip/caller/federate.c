#include "sip/caller/federate.h"

#include "channel/clock.h"
#include "identity/users_edit.h"

plenum_rti *rti;
static const char *loss;

static void on_lost(void *context, const plenum_event *event) {
  (void)context;
  loss = text("%s", event->explanation);
}

plenum_status connect_to(const char *designator) {
  plenum_free(rti);
  rti = plenum_new();
  loss = NULL;
  return plenum_connect(rti, designator, PLENUM_CALLBACKS(.connection_lost = on_lost));
}

void create_and_join(void) {
  assert_ok(plenum_create_federation(rti, "F", source_path("fom/Airspace.xml")));
  assert_ok(plenum_join(rti, "F", "A"));
}

const char *await_loss(double seconds) {
  for (uint64_t end = clock_after(clock_now(), seconds); !loss && clock_now() < end;)
    plenum_evoke(rti, 0.05, NULL);
  return loss;
}

const char *knowing_tower(void) {
  assert_ok(users_add(scratch_path("users"), NULL, "tower", TOWER_PASSWORD, NULL));
  return text("[identity]\nusers_file = %s\n", scratch_path("users"));
}

const char *as_tower(void) {
  return text("user=tower passwordFile=\"%s\"",
              scratch_file("my password", "\xef\xbb\xbf" TOWER_PASSWORD "\r\n"));
}
