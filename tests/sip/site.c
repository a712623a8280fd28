#include "sip/site.h"

#include <unistd.h>

#include "base/array.h"
#include "base/file.h"
#include "base/text.h"
#include "identity/users_edit.h"

static struct process *plenumd;

void site_write(const char *file, const char *text) {
  ck_assert_int_eq(file_replace(scratch_path(file), bytes_of_text(text)), 0);
}

static void stop(void *process) {
  stop_plenumd(process);
}

struct process *site_start_at(const char *uri, const char *configuration) {
  bool existed;
  assert_ok(users_add(scratch_path("users"), REALM, "alice", PASSWORD, &existed));
  assert_ok(users_add(scratch_path("users"), REALM, "bob", "bob's", &existed));
  site_write("nothing", "[role None]\nusers = nobody\nfederations = *\n");
  plenumd = start_plenumd_at(uri, configuration);
  at_end(stop, plenumd);
  use_designator(plenumd->uri);
  return plenumd;
}

struct process *site_start(const char *configuration) {
  return site_start_at("sip:127.0.0.1:0", configuration);
}

void site_reload(void) {
  process_signal(plenumd, SIGHUP);
  process_await_log(plenumd, "reloaded");
}

const char *site_audited(const char *part) {
  const char *line;
  while (!strstr(line = process_await_log(plenumd, " audit "), part))
    continue;
  return line;
}

int site_port(void) {
  return (int)strtol(strrchr(plenumd->uri, ':') + 1, NULL, 10);
}

static void close_peer(void *peer) {
  peer_close(peer);
}

struct peer *site_peer(const char *host, int type) {
  struct peer *peer = peer_open_at(host, type, site_port());
  at_end(close_peer, peer);
  return peer;
}

const char *nonce_of(struct peer *peer) {
  assert_code(peer->received, 401);
  const char *nonce =
      strstr(peer_header(peer, "WWW-Authenticate"), "nonce=\"") + strlen("nonce=\"");
  return kept(copy_bytes(nonce, strcspn(nonce, "\"")));
}

const char *authorization(struct answer_terms terms) {
  const char *user = terms.user ?: "alice", *uri = terms.uri ?: CONFERENCE;
  const char *count = kept_text("%08x", terms.count ?: 1);
  struct digest_hex secret =
      digest_secret(terms.algorithm, user, REALM, terms.password ?: PASSWORD);
  struct digest_hex response = digest_response(
      terms.algorithm, &secret,
      &(struct digest_terms){terms.method ?: "OPTIONS", uri, terms.nonce, "auth", count, "c"});
  return kept_text("Authorization: Digest username=\"%s\", realm=\"" REALM "\", nonce=\"%s\", "
                   "uri=\"%s\", algorithm=%s, qop=auth, nc=%s, cnonce=\"c\", response=\"%s\"\r\n",
                   user, terms.nonce, uri, digest_algorithm_name(terms.algorithm), count,
                   response.text);
}

const char *ask_as(struct peer *peer, const char *user, const char *password,
                   struct peer_request request) {
  peer_ask(peer, request);
  struct answer_terms terms = {user, password, nonce_of(peer), request.method, request.uri, 0, 0};
  if (text_equal(request.method, "INVITE"))
    peer_request(peer, REQUEST("ACK", .uri = request.uri));
  request.headers = kept_text("%s%s", authorization(terms), request.headers ?: "");
  return peer_ask(peer, request);
}

int site_free_port(void) {
  struct peer *peer = peer_open(SOCK_DGRAM, 0);
  int port = peer->port;
  peer_close(peer);
  return port;
}

struct process *site_sipp(const char *scenario, int port, const char *const *options) {
  const char *const *usual = WORDS(
      "sipp", "-sf", kept_text("%s/%s.xml", source_path("tests/sip/scenarios"), scenario), "-m",
      "1", "-r", "1000", "-nostdin", "-i", "127.0.0.1", "-p", kept_text("%d", port), "-mi",
      "127.0.0.1", "-ci", "127.0.0.1", "-trace_msg", "-message_file", scratch_path("trace"));
  ARRAY(const char *) arguments = {0};
  for (; *usual; usual++)
    array_push(&arguments, *usual);
  for (; *options; options++)
    array_push(&arguments, *options);
  array_push(&arguments, NULL);
  return process_start(kept(arguments.items), NULL);
}

void site_sipp_succeeds(struct process *sipp) {
  struct buffer trace = {0};
  int status = process_wait(sipp);
  file_read(scratch_path("trace"), SIZE_MAX, &trace);
  ck_assert_msg(status == 0, "SIPp exited with %d: %.1000s\n%.2500s", status, process_log(sipp),
                buffer_text(&trace));
  buffer_free(&trace);
  process_free(sipp);
}
