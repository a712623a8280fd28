/* Digest authentication at a real plenumd, and who may speak in a dialog. */
#include "base/text.h"
#include "identity/users_edit.h"
#include "sip/site.h"

#define FACTORY                                                                                    \
  REQUEST("INVITE", "sip:127.0.0.1", .headers = "Subject: " FEDERATION "\r\n", .body = OFFER)

static struct process *plenumd;
static struct peer *peer;

static void begin(const char *configuration) {
  plenumd = site_start(configuration);
  peer = site_peer("127.0.0.1", SOCK_DGRAM);
}

static const char *fresh_nonce(void) {
  peer_ask(peer, REQUEST("OPTIONS"));
  return nonce_of(peer);
}

#define OPTIONS_WITH(...)                                                                          \
  peer_ask(peer, REQUEST("OPTIONS", .headers = authorization((struct answer_terms){__VA_ARGS__})))

TEST(every_request_outside_a_dialog_is_challenged_and_that_is_not_audited) {
  begin(USERS);
  for (const char *const *method = WORDS("OPTIONS", "REFER", "INVITE"); *method; method++)
    assert_code(peer_ask(peer, REQUEST(*method, .body = OFFER)), 401);
  assert_contains(peer_header(peer, "WWW-Authenticate"), "Digest realm=\"lab\", nonce=\"");
  assert_contains(peer->header, "algorithm=MD5, qop=\"auth\"");
  assert_contains(peer->received, "algorithm=SHA-256, qop=\"auth\"");
  ck_assert_ptr_null(strstr(peer->received, "stale"));
  ck_assert_ptr_null(strstr(process_log(plenumd), "audit"));
}

TEST(either_algorithm_proves_the_identity_that_the_policy_sees, .rows = DIGEST_ALGORITHMS) {
  begin(USERS NOBODY_MAY_JOIN);
  const char *proof = authorization(
      (struct answer_terms){.nonce = fresh_nonce(), .method = "INVITE", .algorithm = _i});
  peer_ask(peer, REQUEST("INVITE", .from = "<sip:bob@h>", .headers = proof, .body = OFFER));
  assert_contains(peer->received, "no role lets \\\"alice\\\" join");
}

TEST(sipp_gets_in_with_the_password_and_not_without, .skip_if = sipp_is_absent) {
  begin(USERS);
  const char *server = plenumd->uri + strlen("sip:");
  struct process *wrong =
      site_sipp("digest", site_free_port(),
                WORDS(server, "-key", "uri", plenumd->uri, "-au", "bob", "-ap", "x"));
  site_audited("a wrong password for \\\"bob\\\"");
  process_free(wrong);
  site_sipp_succeeds(
      site_sipp("digest", site_free_port(),
                WORDS(server, "-key", "uri", plenumd->uri, "-au", "alice", "-ap", PASSWORD)));
}

TEST(a_digest_is_good_once_and_a_nonce_for_each_count) {
  begin(USERS);
  const char *nonce = fresh_nonce();
  assert_code(OPTIONS_WITH(.nonce = nonce), 200);
  assert_code(OPTIONS_WITH(.nonce = nonce), 401);
  assert_contains(site_audited("a replayed digest"), "\"host\":\"127.0.0.1\"");
  assert_code(OPTIONS_WITH(.nonce = nonce, .count = 3), 200);
  assert_code(OPTIONS_WITH(.nonce = nonce, .count = 2), 200);
  assert_code(OPTIONS_WITH(.nonce = nonce, .count = 2), 401);
}

TEST(a_nonce_that_is_forged_or_anothers_is_stale_whatever_the_password) {
  begin(USERS);
  char *nonce = (char *)fresh_nonce();
  struct peer *first = peer;
  peer = site_peer("127.0.0.2", SOCK_DGRAM);
  assert_contains(OPTIONS_WITH(.nonce = nonce), "stale=true");
  peer = first;
  nonce[0] = nonce[0] == '0' ? '1' : '0';
  assert_contains(OPTIONS_WITH(.nonce = nonce), "stale=true");
  assert_contains(OPTIONS_WITH(.nonce = nonce, .password = "x"), "stale=true");
}

TEST(a_wrong_password_and_an_unknown_user_get_the_same_answer) {
  begin(USERS);
  const char *nonce = fresh_nonce();
  size_t length = strlen(OPTIONS_WITH(.nonce = nonce, .password = "x"));
  const char *warning = kept(copy_text(peer_header(peer, "Warning")));
  assert_code(peer->received, 401);
  site_audited("a wrong password");
  ck_assert_uint_eq(strlen(OPTIONS_WITH(.nonce = nonce, .user = "carol")), length);
  ck_assert_str_eq(peer_header(peer, "Warning"), warning);
  site_audited("no such user");
  assert_code(OPTIONS_WITH(.nonce = nonce, .user = "", .password = ""), 401);
  assert_code(OPTIONS_WITH(.nonce = nonce, .method = "INVITE"), 401);
}

TEST(a_digest_that_is_malformed_or_for_another_uri_is_refused) {
  begin(USERS);
  const char *nonce = fresh_nonce();
  for (const char *const *uri = WORDS("sip:Other@127.0.0.1", "sip:192.0.2.1", "*", ""); *uri; uri++)
    assert_contains(OPTIONS_WITH(.nonce = nonce, .uri = *uri), "made for another URI");
  static const char *const faults[][2] = {
      {"", "needs username"},
      {", username=a, nonce=b, uri=c, response=d", "needs qop=auth"},
      {", username=a, nonce=b, uri=c, response=d, qop=auth, cnonce=e, nc=1", "8-digit nc"},
      {", username=a, nonce=b, uri=c, response=d, algorithm=MD4", "MD5 or SHA-256"}};
  for (size_t i = 0; i < COUNT_OF(faults); i++) {
    const char *line = kept_text("Authorization: Digest realm=\"lab\"%s\r\n", faults[i][0]);
    assert_code(peer_ask(peer, REQUEST("OPTIONS", .headers = line)), 400);
    assert_contains(peer->received, faults[i][1]);
  }
}

TEST(a_guesser_must_wait_and_the_user_elsewhere_need_not) {
  begin(USERS);
  const char *nonce = fresh_nonce();
  int guesses = 0;
  while (strstr(OPTIONS_WITH(.nonce = nonce, .password = "x"), "SIP/2.0 401"))
    ck_assert_int_lt(++guesses, 10);
  ck_assert_int_ge(guesses, 5);
  assert_code(peer->received, 403);
  ck_assert_int_ge(strtol(peer_header(peer, "Retry-After"), NULL, 10), 1);
  site_audited("too soon");
  assert_code(ask_as(site_peer("127.0.0.2", SOCK_DGRAM), NULL, NULL, REQUEST("OPTIONS")), 200);
}

TEST(with_anonymous_only_those_who_give_a_name_are_challenged) {
  begin(USERS NOBODY_MAY_JOIN "anonymous = yes");
  assert_code(peer_ask(peer, REQUEST("OPTIONS", .from = "<sip:anonymous@h>")), 200);
  assert_code(peer_ask(peer, REQUEST("OPTIONS", .from = "<sip:alice@h>")), 401);
  peer_ask(peer, REQUEST("INVITE", .from = "\"alice\" <sip:h>", .body = OFFER));
  assert_contains(site_audited("join"), "\"identity\":null");
}

TEST(reloading_takes_a_good_users_file_and_keeps_the_old_for_a_bad_one) {
  begin(USERS);
  assert_ok(users_remove(scratch_path("users"), "alice"));
  site_reload();
  assert_code(ask_as(peer, NULL, NULL, REQUEST("OPTIONS")), 401);
  site_write("users", "\n\nnonsense\n");
  site_reload();
  assert_contains(process_log(plenumd), "users:3: ");
  assert_code(ask_as(peer, "bob", "bob's", REQUEST("OPTIONS")), 200);
}

/* One who has seen the dialog's messages, and whose CSeq would put its owner's out of order. */
static struct peer *eavesdropper(const char *host) {
  struct peer *other = site_peer(host, SOCK_DGRAM);
  other->call = peer->call;
  other->to = copy_text(peer->to);
  other->sequence = 1000;
  return other;
}

TEST(a_request_from_outside_the_dialog_needs_its_identity) {
  begin(USERS);
  assert_code(ask_as(peer, NULL, NULL, FACTORY), 200);
  peer_request(peer, REQUEST("ACK"));
  struct peer *other = eavesdropper("127.0.0.1");
  assert_code(peer_ask(other, REQUEST("UPDATE")), 401);
  assert_code(ask_as(other, "bob", "bob's", REQUEST("BYE")), 403);
  assert_contains(site_audited("someone else's"), "\"identity\":\"bob\"");
  assert_code(peer_ask(peer, REQUEST("UPDATE")), 200);

  assert_code(ask_as(other, NULL, NULL, REQUEST("UPDATE")), 200);
  assert_code(peer_ask(peer, REQUEST("UPDATE")), 401);
  assert_code(peer_ask(other, REQUEST("BYE")), 200);
}

TEST(an_anonymous_dialog_is_held_to_its_address_and_to_whole_tags) {
  begin(NULL);
  assert_code(peer_ask(peer, FACTORY), 200);
  peer_request(peer, REQUEST("ACK"));
  assert_code(peer_ask(eavesdropper("127.0.0.2"), REQUEST("BYE")), 403);
  struct peer *other = eavesdropper("127.0.0.1");
  other->tag = "other";
  assert_code(peer_ask(other, REQUEST("BYE")), 481);
  other->tag = peer->tag;
  strstr(other->to, ";tag=")[strlen(";tag")] = '\0';
  ck_assert_ptr_null(strstr(peer_ask(other, REQUEST("BYE")), "SIP/2.0 200"));
  peer->sequence = -1U;
  assert_code(peer_ask(peer, REQUEST("UPDATE")), 500);
  peer->sequence = 1;
  assert_code(peer_ask(peer, REQUEST("BYE")), 200);
}
