/* What is offered, and what is answered. */
#include <dirent.h>
#include <sys/socket.h>

#include "bfcp/endpoint.h"
#include "server/server.h"

#define FINGERPRINT                                                                                \
  "a=fingerprint:sha-256 00:01:02:03:04:05:06:07:08:09:0A:0B:0C:0D:0E:0F:"                         \
  "10:11:12:13:14:15:16:17:18:19:1A:1B:1C:1D:1E:1F\r\n"
#define SECURE DTLS_STREAM FINGERPRINT
#define ROOT "sip:" FEDERATION "@127.0.0.1"

TEST(an_answer_has_the_terms_and_names_the_first_floors) {
  plenum_object object;
  plenum_rti *a = owner_of(&object);
  register_as(a, "X", "two words\r\na=confid:1");
  for (int i = 0; i < 3; i++)
    register_as(a, "X", kept_text("more%d", i));
  round_trip(a);
  struct endpoint *e =
      invite(ATTRIBUTE_CONFERENCE,
             "m=audio 5004 RTP/AVP 0\r\n" SECURE "a=setup:actpass\r\na=floorctrl:c-only s-only\r\n"
             "a=bfcpver:1 2\r\na=confid:7\r\na=userid:7\r\n");
  assert_contains(e->answer, kept_text("m=audio 0 RTP/AVP 0\r\nm=application %u UDP/TLS/BFCP *\r\n"
                                       "a=setup:passive\r\na=fingerprint:sha-256 ",
                                       e->port));
  assert_contains(
      e->answer,
      kept_text("a=floorctrl:s-only\r\na=bfcpver:2\r\na=confid:%u\r\na=userid:%u\r\n"
                "a=floorid:1\r\na=plenum-floor:1 myX\r\n"
                "a=floorid:2\r\na=plenum-floor:2 two%%20words%%0D%%0Aa%%3Dconfid%%3A1\r\n"
                "a=floorid:3\r\na=plenum-floor:3 more0\r\n"
                "a=floorid:4\r\na=plenum-floor:4 more1\r\na=sendrecv\r\n",
                e->conference, e->user));
  ck_assert_uint_ne(e->user, 7);
  ck_assert_uint_ne(e->conference, invited(DTLS)->conference);
}

TEST(offers_that_cannot_be_served_are_refused_with_the_cause) {
  static const struct {
    const char *uri, *streams, *code, *cause;
  } cases[] = {
      {ATTRIBUTE_CONFERENCE, CLEAR_STREAM, "488", "needs DTLS unless bfcp_insecure is on"},
      {ATTRIBUTE_CONFERENCE, DTLS_STREAM, "488", "needs an a=fingerprint"},
      {ATTRIBUTE_CONFERENCE, DTLS_STREAM "a=fingerprint:sha-1 00:01\r\n", "488", "must be sha-256"},
      {ATTRIBUTE_CONFERENCE, SECURE "a=setup:passive\r\n", "488", "the caller sends first"},
      {ATTRIBUTE_CONFERENCE, SECURE "a=floorctrl:s-only\r\n", "488", "offer a=floorctrl:c-only"},
      {ATTRIBUTE_CONFERENCE, SECURE "a=bfcpver:1\r\n", "488", "offer a=bfcpver:2"},
      {ATTRIBUTE_CONFERENCE, "m=application 9 TCP/TLS/BFCP *\r\n", "488", "or UDP/TLS/BFCP"},
      {ROOT, SECURE, "400", "BFCP is for an attribute conference"},
      {ROOT ";class=X", SECURE, "400", "BFCP is for an attribute conference"},
      {ROOT ";control", SECURE, "400", "BFCP is for an attribute conference"},
      {ROOT ";class=X;attribute=z", SECURE, "404", "z"},
  };
  join("A");
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    struct endpoint *e = invite(cases[i].uri, cases[i].streams);
    assert_contains(e->answer, kept_text("SIP/2.0 %s ", cases[i].code));
    assert_contains(peer_header(e->sip, "Warning"), cases[i].cause);
  }
  ck_assert_uint_eq(count_in_log(" joined "), 1);
}

TEST(the_channel_is_preferred_to_bfcp_and_dtls_to_the_clear) {
  allow(CLEAR);
  join("A");
  const char *answer = invite(ATTRIBUTE_CONFERENCE, SECURE SDP_CHANNEL)->answer;
  assert_contains(answer, "m=application 0 UDP/TLS/BFCP *\r\nm=application ");
  assert_contains(answer, "a=plenum-ticket:");
  answer = invite(ATTRIBUTE_CONFERENCE, CLEAR_STREAM SECURE)->answer;
  assert_contains(answer, "m=application 0 UDP/BFCP *\r\nm=application ");
  assert_contains(answer, "UDP/TLS/BFCP *\r\na=setup:passive");
  answer = invite(ATTRIBUTE_CONFERENCE, SDP_STREAM "a=plenum-version:99\r\n" SECURE)->answer;
  assert_contains(answer, "m=application 0 TCP/TLS/PLENUM *\r\n");
  assert_contains(answer, "a=confid:");
}

TEST(a_reinvite_keeps_the_stream_and_cannot_change_it, .rows = 2) {
  allow(CLEAR);
  plenum_object object;
  owner_of(&object);
  struct endpoint *e = participant(_i);
  assert_contains(ask(e, FLOOR_REQUEST, FLOOR(1)), "#1 Pending");
  const char *again = peer_ask(e->sip, (struct peer_request){.method = "INVITE", .body = e->offer});
  ck_assert_str_eq(strstr(again, "v=0"), strstr(e->answer, "v=0"));
  peer_request(e->sip, (struct peer_request){.method = "ACK"});
  const char *others[] = {SDP_SESSION SDP_CHANNEL, SDP_SESSION SECURE};
  for (size_t i = 0; i < COUNT_OF(others); i++)
    assert_contains(peer_ask(e->sip, (struct peer_request){.method = "UPDATE", .body = others[i]}),
                    "SIP/2.0 488");
  assert_contains(ask(e, REQUEST_QUERY, REQUEST(1)), "#1 Pending");
}

static bool has_bfcp_thread(void) {
  DIR *tasks = opendir("/proc/self/task");
  ck_assert_ptr_nonnull(tasks);
  bool found = false;
  for (struct dirent *task; !found && (task = readdir(tasks));) {
    char name[32] = "";
    FILE *file = fopen(kept_text("/proc/self/task/%s/comm", task->d_name), "r");
    found = file && fgets(name, sizeof name, file) && strstr(name, "plenum-bfcp");
    if (file)
      fclose(file);
  }
  closedir(tasks);
  return found;
}

TEST(there_is_no_thread_for_bfcp_until_it_is_offered) {
  join("A");
  ck_assert(!has_bfcp_thread());
  participant(DTLS);
  ck_assert(has_bfcp_thread());
}

TEST(the_port_can_be_chosen_and_one_that_is_taken_is_reported) {
  struct peer *occupant = peer_open(SOCK_DGRAM, 0);
  int port = occupant->port;
  venue_settings()->bfcp_port = (size_t)port;
  struct server_settings settings = *venue_settings();
  array_push(&settings.listen, "sip:127.0.0.1:0");
  assert_fails(server_start(&settings, &(struct server *){NULL}), PLENUM_CONNECTION_FAILED,
               kept_text("BFCP cannot listen on UDP port %d of 127.0.0.1", port));
  array_free(&settings.listen);
  peer_close(occupant);
  join("A");
  ck_assert_int_eq(participant(DTLS)->port, port);
  ck_assert_int_eq(participant(DTLS)->port, port);
}
