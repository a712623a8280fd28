/* A subscriber hears what its role allows, for as long as it does. */
#include "base/file.h"
#include "sip/events/subscriber.h"
#include "support/federation.h"
#include "support/process.h"

#define SIDEBAR(attribute)                                                                         \
  "sidebars-by-val sip:Exercise@127.0.0.1;class=HLAobjectRoot.X;attribute=" attribute

static void write_policy(const char *may, const char *classes) {
  const char *text = kept_text("[role Anyone]\nanonymous = yes\nfederations = *\nmay = %s\n"
                               "publish = %s\n",
                               may, classes);
  assert_ok(file_replace(scratch_path("roles"), bytes_of_text(text)));
}

static void stop(void *plenumd) {
  stop_plenumd(plenumd);
}

TEST(a_subscriber_that_loses_the_right_is_rejected) {
  write_policy("create join watch", "X");
  struct process *plenumd =
      start_plenumd(kept_text("[server]\npolicy_file = %s\n", scratch_path("roles")));
  at_end(stop, plenumd);
  use_designator(plenumd->uri);
  plenum_rti *rti = join("A");
  publish(rti, "X", "a b");
  register_as(rti, "X", "keeps the conferences open");
  assert_ok(plenum_resign(rti, PLENUM_DIVEST_ATTRIBUTES));
  struct subscriber *subscriber = subscribed(SOCK_STREAM);
  ck_assert_ptr_nonnull(mirror_find(&subscriber->mirror, SIDEBAR("b")));

  write_policy("create join watch", "X:a");
  process_signal(plenumd, SIGHUP);
  take_notify(subscriber);
  ck_assert_ptr_nonnull(mirror_find(&subscriber->mirror, SIDEBAR("a")));
  ck_assert_ptr_null(mirror_find(&subscriber->mirror, SIDEBAR("b")));

  write_policy("create join", "X");
  process_signal(plenumd, SIGHUP);
  assert_contains(take_notify(subscriber), "Subscription-State: terminated;reason=rejected");
  ck_assert_str_eq(peer_header(subscriber->peer, "Content-Length"), "0");
  assert_contains(ask_for_roster(new_subscriber(SOCK_STREAM), EVENT), "SIP/2.0 403");
}
