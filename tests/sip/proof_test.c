/* Who may move a dialog. The proofs are made here as the manual describes them. */
#include <openssl/hmac.h>

#include "base/text.h"
#include "sip/focus.h"
#include "sip/site.h"

static struct test_focus *focus;
static struct peer *home, *away;

static struct peer *same_call_from(const char *host) {
  struct peer *peer = peer_open_at(host, SOCK_STREAM, focus->port);
  peer->call = home->call;
  peer->to = copy_text(home->to);
  peer->branch = 100 * (unsigned)peer->port;
  return peer;
}

static void call(const char *secret) {
  focus = focus_start("sip:127.0.0.1:0");
  focus->secret = secret;
  home = peer_open(SOCK_STREAM, focus->port);
  assert_code(peer_ask(home, REQUEST("INVITE", .body = OFFER)), 200);
  peer_request(home, REQUEST("ACK"));
  focus_await(focus, &focus->invites, 1);
  away = same_call_from("127.0.0.2");
}

static void hang_up_reaches(struct peer *peer) {
  ck_assert_uint_eq(focus->ends, 0);
  answerer_hang_up(focus->answerer, focus->last.id);
  assert_contains(peer_receive(peer), "BYE sip:");
  peer_respond(peer, "200 OK", "", "");
  focus_stop(focus);
  peer_close(home);
  peer_close(away);
}

static const char *proof(const char *secret, unsigned sequence, const char *method,
                         const char *body) {
  const char *covered = kept_text("%u %s\r\n%s", sequence, method, body);
  uint8_t seal[32];
  struct buffer line = {0};
  HMAC(EVP_sha256(), secret, (int)strlen(secret), (const uint8_t *)covered, strlen(covered), seal,
       NULL);
  buffer_print(&line, "Plenum-Proof: ");
  text_put_hex(&line, (plenum_bytes){seal, sizeof seal});
  buffer_print(&line, "\r\n");
  return kept(buffer_take_text(&line));
}

static const char *ask_update(struct peer *peer, unsigned sequence, const char *headers) {
  peer->sequence = sequence - 1;
  return peer_ask(peer, REQUEST("UPDATE", .headers = headers, .body = OFFER));
}

TEST(only_the_proof_of_this_request_in_this_call_lets_it_come_from_elsewhere) {
  call(FOCUS_SECRET);
  const char *right = proof(FOCUS_SECRET, 5, "UPDATE", OFFER);
  for (const char *const *wrong = WORDS(
           "", "Plenum-Proof:\r\n", kept_text("%.40s\r\n", right),
           kept_text("Plenum-Proof: %s\r\n", FOCUS_SECRET),
           proof("another call's", 5, "UPDATE", OFFER), proof(FOCUS_SECRET, 4, "UPDATE", OFFER),
           proof(FOCUS_SECRET, 5, "OPTIONS", OFFER), proof(FOCUS_SECRET, 5, "UPDATE", ""),
           proof(FOCUS_SECRET, 5, "UPDATE", OFFER "a=other\r\n"));
       *wrong; wrong++)
    assert_code(ask_update(away, 5, *wrong), 403);
  assert_code(ask_update(away, 5, right), 200);
  ck_assert_ptr_null(strstr(away->received, FOCUS_SECRET));
  hang_up_reaches(away);
}

TEST(a_replay_moves_nothing) {
  call(FOCUS_SECRET);
  for (unsigned sequence = 2; sequence <= 3; sequence++)
    assert_code(ask_update(home, sequence, proof(FOCUS_SECRET, sequence, "UPDATE", OFFER)), 200);
  for (unsigned sequence = 2; sequence <= 3; sequence++)
    assert_code(ask_update(away, sequence, proof(FOCUS_SECRET, sequence, "UPDATE", OFFER)), 500);
  hang_up_reaches(home);
}

TEST(the_first_proof_takes_the_call_back_from_a_neighbour_for_good) {
  call(FOCUS_SECRET);
  struct peer *neighbour = same_call_from("127.0.0.1");
  assert_code(ask_update(neighbour, 1000, ""), 200);
  assert_code(ask_update(home, 2, proof(FOCUS_SECRET, 2, "UPDATE", OFFER)), 200);
  assert_code(ask_update(neighbour, 1001, ""), 403);
  assert_code(peer_ask(neighbour, REQUEST("BYE")), 403);
  peer_close(neighbour);
  hang_up_reaches(home);
}

TEST(an_empty_secret_proves_nothing) {
  call("");
  assert_code(ask_update(away, 2, proof("", 2, "UPDATE", OFFER)), 403);
  assert_code(ask_update(home, 2, proof("", 2, "UPDATE", OFFER)), 200);
  hang_up_reaches(home);
}
