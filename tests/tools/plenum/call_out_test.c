/* plenum invite, remove and answer, with Kamailio between them and plenumd. */
#include <sys/socket.h>

#include "identity/lab_ca.h"
#include "run.h"
#include "sip/peer.h"
#include "support/kamailio.h"

/* The desk may close, which must not befall the conference when one whom it called leaves. */
#define ROLES                                                                                      \
  "[role Desk]\nusers = desk\nfederations = *\nmay = create invite chair close join watch\n"       \
  "[role Simulator]\nusers = sim\nfederations = *\nmay = join\nsubscribe = *\n"
#define FEDERATION "Übung; proxy=x \"1\""
#define INVITEE "sip:sim@127.0.0.1"
/* It joins, and stays until it is put out. */
#define SIMULATOR                                                                                  \
  "sh", "-c",                                                                                      \
      "echo \"$PLENUM_SERVER|$PLENUM_FEDERATION\"; exec \"$0\" watch \"$PLENUM_FEDERATION\"",      \
      build_path("tools/plenum/plenum")

static struct process *plenumd;
static struct kamailio *kamailio;
static struct lab_files edge;
static char *desk, *simulator;

/* plenumd has no address that anyone knows: it registers too. */
static void begin(int transport) {
  assert_ok(lab_ca_issue(scratch_path("ca"), LAB_HOST, "127.0.0.1", LAB_USUAL_VALIDITY, &edge));
  kamailio = kamailio_start((struct kamailio_settings){
      .users = WORDS("desk", "secret", "sim", "secret", "plenumd", "secret"),
      .certificate = edge.certificate,
      .key = edge.key,
      .ca = edge.ca});
  setenv("PLENUM_PASSWORD", "secret", 1);
  char *configuration =
      format_text("[server]\npolicy_file = %s\n[identity]\ntrusted_proxies = 127.0.0.1\n"
                  "[outbound]\nproxy = %s\nregister = sip:rti.invalid\nuser = plenumd\n",
                  scratch_file("roles", ROLES), kamailio->tcp);
  plenumd = start_plenumd(configuration);
  free(configuration);
  process_await_log(plenumd, "registered as plenumd");
  const char *proxy = (const char *[]){kamailio->udp, kamailio->tcp, kamailio->tls}[transport];
  desk = format_text("--server=sip:rti.invalid proxy=%s user=desk ca=%s", proxy, edge.ca);
  simulator = format_text("sip:rti.invalid proxy=%s user=sim ca=%s", proxy, edge.ca);
  output_of(desk, "create", FEDERATION, source_path("fom/Airspace.xml"));
}

static void end(void) {
  stop_plenumd(plenumd);
  kamailio_stop(kamailio);
}

static const char *failed_invitation(void) {
  return process_output(run_plenum(WORDS(desk, "invite", FEDERATION, INVITEE), NULL, 1));
}

TEST(an_exercise_is_launched_from_one_desk, .rows = 3, .skip_if = kamailio_is_absent) {
  begin(_i);
  assert_contains(failed_invitation(), INVITEE " did not answer: 404");
  setenv("PLENUM_SERVER", simulator, 1);
  struct process *answer =
      start_plenum(WORDS("answer", "--from", ("sip:plenumd@" KAMAILIO_REALM), "--", SIMULATOR));
  process_await_output(answer, "Registered as sim");
  ck_assert_str_eq(output_of(desk, "invite", FEDERATION, INVITEE), INVITEE " answered\n");
  process_await_output(answer, "Called into " FEDERATION " by sip:plenumd@plenum");
  char *environment = format_text("%s|" FEDERATION, simulator);
  ck_assert_str_eq(process_await_output(answer, "|"), environment);
  free(environment);
  process_await_log(answer, "Watching");
  assert_contains(failed_invitation(), "486 Busy Here: it has taken another call");

  process_signal(answer, SIGTERM);
  process_await_output(answer, "The command ended");
  finish(answer, 0);
  assert_contains(failed_invitation(), "404");
  end();
}

TEST(only_a_chair_removes_a_federate, .skip_if = kamailio_is_absent) {
  begin(1);
  struct process *shell = start_plenum(WORDS("shell", "--server", simulator));
  process_write(shell, "join \"Übung; proxy=x \\\"1\\\"\" \"a;b @ä\"\nwait connection_lost 30\n");
  process_await_output(shell, "a;b @ä");
  assert_contains(errors_of(1, "--server", simulator, "remove", FEDERATION, "a;b @ä"),
                  "Unauthorized");
  assert_contains(errors_of(1, desk, "remove", FEDERATION, "nobody"), "nobody");
  ck_assert_str_eq(output_of(desk, "remove", FEDERATION, "a;b @ä", "--json"),
                   "{\"removed\":\"a;b @ä\"}\n");
  process_await_output(shell, "connection_lost");
  process_free(shell);
  end();
}

TEST(a_call_from_anyone_else_starts_nothing, .skip_if = kamailio_is_absent) {
  begin(1);
  struct process *answer = start_plenum(WORDS("answer", "--server", simulator, "--from", "desk",
                                              "--from=sip:plenumd@elsewhere", "--", "true"));
  process_await_output(answer, "Registered");
  json_t *outcome = last_json_line(
      process_output(run_plenum(WORDS(desk, "--json", "invite", FEDERATION, INVITEE), NULL, 1)));
  ck_assert_int_eq(json_integer_value(json_object_get(outcome, "status")), 403);
  ck_assert(json_is_false(json_object_get(outcome, "answered")));
  process_await_log(answer, "calls from sip:plenumd@plenum are not taken");
  ck_assert_ptr_null(strstr(process_output(answer), "Called"));
  process_signal(answer, SIGTERM);
  finish(answer, 0);

  answer = start_plenum(
      WORDS("answer", "--server", simulator, "--from", "plenumd", "--once", "--json", "false"));
  process_await_output(answer, "{\"registered\":\"sim\"}");
  output_of(desk, "invite", FEDERATION, INVITEE);
  process_await_output(answer, "{\"ended\":1}");
  finish(answer, 1);

  setenv("PLENUM_PASSWORD", "wrong", 1);
  assert_contains(errors_of(1, "answer", "--server", simulator, "--from", "plenumd", "true"),
                  "the user or the password is wrong");
  end();
}

static const char *call(struct peer *from, const char *conference, const char *identity) {
  static unsigned number;
  number++;
  char *invite = format_text(
      "INVITE sip:sim@127.0.0.1 SIP/2.0\r\nVia: SIP/2.0/UDP 127.0.0.1:%d;branch=z9hG4bK%u\r\n"
      "From: <sip:x@y>;tag=a\r\nTo: <sip:sim@y>\r\nCall-ID: %u\r\nCSeq: 1 INVITE\r\n"
      "Contact: <%s>;isfocus\r\n%sContent-Type: application/sdp\r\nContent-Length: %zu\r\n\r\n%s",
      from->port, number, number, conference, identity, strlen(SDP_SESSION SDP_CHANNEL),
      SDP_SESSION SDP_CHANNEL);
  char *own = format_text("Call-ID: %u\r\n", number);
  peer_send(from, invite);
  while (!strstr(peer_await(from, "SIP/2.0"), own))
    continue;
  free(own);
  free(invite);
  return from->received;
}

#define ASSERTED "P-Asserted-Identity: <sip:plenumd@plenum>\r\n"

/* The test plays the proxy, so that it can send what Kamailio never would. */
TEST(a_call_chooses_the_federation_and_nothing_else) {
  struct peer *proxy = peer_open(SOCK_DGRAM, 0);
  char *server = format_text("sip:127.0.0.1:%d;transport=udp user=sim timeout=0.2", proxy->port);
  struct process *answer =
      start_plenum(WORDS("answer", "--server", server, "--from", "plenumd", "--", "printenv",
                         "PLENUM_SERVER", "PLENUM_FEDERATION"));
  peer_await(proxy, "REGISTER");
  int port = (int)strtol(strrchr(peer_header(proxy, "Contact"), ':') + 1, NULL, 10);
  peer_respond(proxy, "200 OK", "", "");
  process_await_output(answer, "Registered");

  struct peer *stranger = peer_open(SOCK_DGRAM, port);
  assert_contains(call(stranger, "sip:F@h", ASSERTED), "did not come from the proxy");
  assert_contains(call(proxy, "sip:F@h", ""), "asserted no one identity");
  assert_contains(call(proxy, "sip:F@h", ASSERTED ASSERTED), "asserted no one identity");
  assert_contains(call(proxy, "sip:F%0Auser=x@h", ASSERTED), "SIP/2.0 400");
  assert_contains(call(proxy, "sip:F%20proxy=x@elsewhere.invalid;maddr=z", ASSERTED),
                  "m=application 0 TCP/TLS/PLENUM *");
  ck_assert_str_eq(process_await_output(answer, "user="), server);
  ck_assert_str_eq(process_await_output(answer, "proxy="), "F proxy=x");
  process_signal(answer, SIGTERM);
  finish(answer, 0);
  peer_close(stranger);
  peer_close(proxy);
  free(server);
}
