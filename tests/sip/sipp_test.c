/* The scenarios of scenarios/, played by SIPp against a real plenumd. */
#include <jansson.h>
#include <plenum/plenum.h>
#include <sys/socket.h>

#include "base/array.h"
#include "base/file.h"
#include "base/text.h"
#include "sip/peer.h"
#include "support/process.h"
#include "support/suite.h"

#define FEDERATION "Übung 1"
#define FEDERATION_IN_URI "%C3%9Cbung%201"
#define KEY(name, value) "-key", name, value
#define ANY_DIRECTION KEY("direction", "sendrecv")
#define OUR_PROTOCOL KEY("protocol", "TCP/TLS/PLENUM")

static const char model[] =
    "<objectModel><objects><objectClass><name>HLAobjectRoot</name><objectClass><name>X</name>"
    "<attribute><name>a</name></attribute></objectClass></objectClass></objects></objectModel>";

static const struct path {
  const char *listen, *address, *transport;
} paths[] = {
    {"sip:127.0.0.1:0", "127.0.0.1", "u1"},
    {"sip:[::1]:0", "::1", "u1"},
    {"sip:127.0.0.1:0", "127.0.0.1", "t1"},
    {"sip:[::1]:0", "::1", "t1"},
};

enum { UDP_PATHS = 2, ALL_PATHS = COUNT_OF(paths) };

static const struct path *path;
static struct process *plenumd;
static plenum_rti *rti;
static struct buffer trace; /* the messages of the last scenario */
static json_t *description;
static char call_id[] = "call-a";

#define SIPP_TEST(name, count) TEST(name, .rows = count, .skip_if = sipp_is_absent)

static void begin(int row, const char *configuration) {
  path = &paths[row % ALL_PATHS];
  plenumd = start_plenumd_at(path->listen, configuration);
  rti = plenum_new();
  assert_ok(plenum_connect(rti, plenumd->uri, NULL));
  plenum_module module = {"model.xml", bytes_of_text(model)};
  assert_ok(plenum_create_federation_with(rti, FEDERATION, &module, 1, NULL, NULL));
}

static void finish(void) {
  plenum_free(rti);
  stop_plenumd(plenumd);
}

/* Left to itself, SIPp would take port 5060. */
static char *free_port(void) {
  struct peer *peer = peer_open(*path->transport == 't' ? SOCK_STREAM : SOCK_DGRAM, 0);
  char *port = format_text("%d", peer->port);
  peer_close(peer);
  return port;
}

/* It calls sip:USER@HOST followed by `parameters`, or the server itself if `user` is NULL. */
static struct process *sipp_start(const char *scenario, const char *user, const char *parameters,
                                  const char *const *options) {
  const char *server = plenumd->uri + strlen("sip:");
  char *uri = format_text("sip:%s%s%s%s", user ?: "", user ? "@" : "", server, parameters);
  char *file = format_text("%s/%s.xml", source_path("tests/sip/scenarios"), scenario);
  char *port = free_port();
  const char *const *usual =
      WORDS("sipp", server, "-sf", file, "-m", "1", "-r", "1000", "-nostdin", "-t", path->transport,
            "-i", path->address, "-p", port, "-mi", "127.0.0.1", "-ci", "127.0.0.1", "-cid_str",
            call_id, "-trace_msg", "-message_file", scratch_path("trace"), KEY("uri", uri));
  ARRAY(const char *) arguments = {0};
  for (; *usual; usual++)
    array_push(&arguments, *usual);
  for (; options && *options; options++)
    array_push(&arguments, *options);
  array_push(&arguments, NULL);
  struct process *sipp = process_start(arguments.items, NULL);
  array_free(&arguments);
  free(port);
  free(file);
  free(uri);
  return sipp;
}

static const char *sipp_finish(struct process *sipp) {
  int status = process_wait(sipp);
  trace.size = 0;
  file_read(scratch_path("trace"), SIZE_MAX, &trace);
  ck_assert_msg(status == 0, "SIPp exited with %d: %.1000s\n%.2500s", status, process_log(sipp),
                buffer_text(&trace));
  process_free(sipp);
  return buffer_text(&trace);
}

/* As a new call. */
static const char *play(const char *scenario, const char *user, const char *parameters,
                        const char *const *options) {
  call_id[strlen("call-")]++;
  return sipp_finish(sipp_start(scenario, user, parameters, options));
}

/* Ends the dialog that the last scenario left open. */
static void hang_up(const char *scenario) {
  const char *ack = strstr(buffer_text(&trace), "\nACK ");
  const char *start = strstr(strstr(ack, "\nTo: "), ";tag=") + strlen(";tag=");
  char *tag = copy_bytes(start, strcspn(start, "\r\n"));
  sipp_finish(sipp_start(scenario, FEDERATION_IN_URI, "", WORDS(KEY("tag", tag), "-nr")));
  free(tag);
}

static json_t *describe(const char *federation, const char *key) {
  char *json;
  assert_ok(plenum_describe_federation(rti, federation, 0, &json));
  json_decref(description);
  description = json_loads(json, 0, NULL);
  free(json);
  ck_assert(json_is_array(json_object_get(description, key)));
  return json_object_get(description, key);
}

static size_t count_in_federation(const char *key) {
  return json_array_size(describe(FEDERATION, key));
}

static void assert_federation_empties(void) {
  process_await_log(plenumd, "\"sipp\" left");
  ck_assert_uint_eq(count_in_federation("federates"), 0);
  ck_assert_uint_eq(count_in_federation("conferences"), 0);
}

SIPP_TEST(the_factory_creates_a_federation_once, ALL_PATHS) {
  begin(_i, NULL);
  assert_contains(play("factory", NULL, "", WORDS(KEY("subject", "New 100%"))),
                  "Contact: <sip:New%20100%25@");
  process_await_log(plenumd, "left \"New 100%\"");
  ck_assert_uint_eq(json_array_size(describe("New 100%", "federates")), 0);
  assert_contains(play("refused", NULL, "", WORDS(KEY("subject", "New 100%"), OUR_PROTOCOL)),
                  "SIP/2.0 403");
  finish();
}

SIPP_TEST(invite_joins_and_bye_resigns, ALL_PATHS) {
  begin(_i, NULL);
  play("join", FEDERATION_IN_URI, "", WORDS(ANY_DIRECTION));
  ck_assert_uint_eq(count_in_federation("federates"), 1);
  ck_assert_uint_eq(count_in_federation("conferences"), 0);
  hang_up("bye");
  assert_federation_empties();
  finish();
}

static json_t *find_named(json_t *conferences, const char *name) {
  size_t index;
  json_t *conference;
  json_array_foreach (conferences, index, conference)
    if (text_equal(json_string_value(json_object_get(conference, "name")), name))
      return conference;
  ck_abort_msg("there is no conference %s in %s", name, json_dumps(description, 0));
}

static const char *const roles[][2] = {
    {"sendonly", "speaker"}, {"recvonly", "listener"}, {"sendrecv", "talker"}};

SIPP_TEST(a_sub_conference_uri_seats_a_delegate_until_bye, 2 * COUNT_OF(roles)) {
  const char *const *role = roles[_i / 2];
  bool has_attribute = _i % 2;
  begin(_i, NULL);
  play("join", FEDERATION_IN_URI, has_attribute ? ";class=X;attribute=a" : ";class=X",
       WORDS(KEY("direction", role[0])));
  json_t *conference = find_named(describe(FEDERATION, "conferences"), "HLAobjectRoot.X");
  if (has_attribute)
    conference = find_named(json_object_get(conference, "conferences"), "a");
  const char *federate, *seat;
  ck_assert_int_eq(json_unpack(conference, "{s:[{s:s, s:s}!]}", "delegates", "federate", &federate,
                               "role", &seat),
                   0);
  ck_assert_str_eq(federate, "sipp");
  ck_assert_str_eq(seat, role[1]);
  hang_up("bye");
  assert_federation_empties();
  finish();
}

static const char *const unknown[][2] = {{"Nowhere", ""},
                                         {FEDERATION_IN_URI, ";class=Nowhere"},
                                         {FEDERATION_IN_URI, ";class=X;attribute=Nowhere"}};

SIPP_TEST(an_unknown_name_gets_404, ALL_PATHS) {
  begin(_i, NULL);
  for (size_t i = 0; i < COUNT_OF(unknown); i++) {
    const char *messages =
        play("refused", unknown[i][0], unknown[i][1], WORDS(KEY("subject", "-"), OUR_PROTOCOL));
    assert_contains(messages, "SIP/2.0 404");
    assert_contains(strstr(messages, "Warning: "), "\\\"Nowhere\\\"");
  }
  ck_assert_uint_eq(count_in_federation("federates"), 0);
  finish();
}

SIPP_TEST(an_offer_without_a_channel_gets_488, ALL_PATHS) {
  begin(_i, NULL);
  assert_contains(play("refused", FEDERATION_IN_URI, "",
                       WORDS(KEY("subject", "-"), KEY("protocol", "TCP/BFCP"))),
                  "SIP/2.0 488");
  ck_assert_uint_eq(count_in_federation("federates"), 0);
  finish();
}

SIPP_TEST(extra_streams_are_declined, ALL_PATHS) {
  begin(_i, NULL);
  play("extra_streams", FEDERATION_IN_URI, "", NULL);
  assert_federation_empties();
  finish();
}

SIPP_TEST(a_cancel_that_comes_too_late_changes_nothing, ALL_PATHS) {
  begin(_i, NULL);
  play("late_cancel", FEDERATION_IN_URI, "", NULL);
  ck_assert_uint_eq(count_in_federation("federates"), 1);
  hang_up("bye");
  assert_federation_empties();
  finish();
}

SIPP_TEST(a_cancelled_call_leaves_no_member, ALL_PATHS - UDP_PATHS) {
  begin(UDP_PATHS + _i, NULL);
  const char *messages = play("cancel", FEDERATION_IN_URI, "", WORDS("-default_behaviors", "none"));
  assert_contains(strstr(messages, "SIP/2.0 200"), "CSeq: 1 CANCEL");
  assert_federation_empties();
  finish();
}

SIPP_TEST(repeated_requests_count_once, UDP_PATHS) {
  begin(_i, NULL);
  play("repeated_invite", FEDERATION_IN_URI, "", WORDS("-nr"));
  ck_assert_uint_eq(count_in_federation("federates"), 1);
  hang_up("repeated_bye");
  assert_federation_empties();
  finish();
}

SIPP_TEST(a_dialog_whose_channel_never_arrives_gets_a_bye, ALL_PATHS) {
  begin(_i, "[limits]\nchannel_seconds = 1\n");
  play("await_bye", FEDERATION_IN_URI, "", NULL);
  assert_federation_empties();
  finish();
}

SIPP_TEST(sigterm_sends_every_bye, ALL_PATHS) {
  begin(_i, "[limits]\nchannel_seconds = 3600\n");
  struct process *sipp = sipp_start("await_bye", FEDERATION_IN_URI, "", NULL);
  process_await_output(sipp, "answered");
  finish();
  assert_contains(sipp_finish(sipp), "\nBYE sip:sipp@");
}
