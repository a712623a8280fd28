/* SIPp follows a federation while it changes. */
#include <unistd.h>

#include "sip/events/subscriber.h"
#include "support/federation.h"
#include "support/process.h"

#define SEAT(parameters, name)                                                                     \
  "sidebars-by-val sip:Exercise@127.0.0.1;class=" parameters " users sip:" name                    \
  "@127.0.0.1 sip:" name "@127.0.0.1 media status"

static struct process *sipp;
static struct mirror mirror;

/* SIPp takes over the port of a subscriber that never speaks. */
static void start_sipp(int socket_type) {
  struct subscriber *place = new_subscriber(SOCK_DGRAM);
  int *taken = socket_type == SOCK_STREAM ? &place->tcp_twin : &place->peer->socket;
  close(*taken);
  *taken = -1;
  sipp = process_start(
      WORDS("sipp", next_designator() + strlen("sip:"), "-sf",
            source_path("tests/sip/events/follow.xml"), "-m", "1", "-r", "1000", "-nostdin", "-t",
            socket_type == SOCK_STREAM ? "t1" : "u1", "-i", "127.0.0.1", "-ci", "127.0.0.1", "-p",
            kept_text("%d", place->peer->port), "-trace_logs", "-log_file", "/dev/stderr"),
      NULL);
}

static const char *next_document(const char *state) {
  const char *document = process_await_log(sipp, "<conference-info");
  assert_contains(document, kept_text("state=\"%s\" version=", state));
  return document;
}

static void follow_until(const char *path, const char *text) {
  while (strcmp(mirror_text(&mirror, path), text) != 0)
    mirror_apply(&mirror, next_document("partial"));
}

TEST(what_sipp_is_told_adds_up_to_the_full_roster, .rows = 2, .skip_if = sipp_is_absent) {
  plenum_rti *speaker = join("A");
  publish(speaker, "X", "a b");
  start_sipp(_i ? SOCK_STREAM : SOCK_DGRAM);
  mirror_apply(&mirror, next_document("full"));
  ck_assert_str_eq(mirror_text(&mirror, SEAT("HLAobjectRoot.X;attribute=b", "A")), "sendonly");

  plenum_rti *listener = join("<B> & Ü");
  subscribe(listener, "X", "a");
  follow_until(SEAT("HLAobjectRoot.X;attribute=a", "%3CB%3E%20%26%20%C3%9C"), "recvonly");
  subscribe(speaker, "X", "b");
  assert_ok(plenum_publish_interaction(speaker, interaction_named("Ping")));
  follow_until(SEAT("HLAinteractionRoot.Ping", "A"), "sendonly");
  ck_assert_str_eq(mirror_text(&mirror, SEAT("HLAobjectRoot.X", "A")), "sendrecv");
  assert_ok(plenum_resign(speaker, PLENUM_NO_ACTION));
  follow_until("conference-state user-count", "1");
  join("Last");
  follow_until("conference-state user-count", "2");

  assert_mirrors(&mirror, next_document("full"));
  ck_assert_int_eq(process_wait(sipp), 0);
  process_free(sipp);
  mirror_free(&mirror);
}
