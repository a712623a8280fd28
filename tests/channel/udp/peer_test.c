/* The focus against another implementation of every layer. */
#include "base/text.h"
#include "channel/udp/ends.h"
#include "support/process.h"

static void await_output(struct process *peer, const char *part) {
  while (!strstr(process_output(peer), part)) {
    ck_assert_str_eq(process_log(peer), "");
    turn();
  }
}

TEST(libres_own_ice_dtls_and_srtp_open_a_path_to_the_focus) {
  struct process *peer = process_start(WORDS(build_path("tests/channel/udp/libre_peer")), NULL);
  struct buffer fingerprint = {0};
  ck_assert(text_parse_hex(process_await_output(peer, "peer ") + strlen("peer "), &fingerprint));
  federate.terms = (struct udp_terms){.present = true, .ufrag = "peer"};
  memcpy(federate.terms.fingerprint, fingerprint.data, TLS_FINGERPRINT_SIZE);
  make_answer();
  char *answer =
      format_text("%s %s %s\n", focus.terms.ufrag, focus.terms.password, focus.terms.candidates[0]);
  process_write(peer, answer);
  await_output(peer, "SR from=2 packets=0 octets=0\nSDES\nAPP\n");
  ck_assert_int_eq(state(&focus), UDP_DIRECT);

  send_packets(&focus, 3, 100);
  await_output(peer, "RR highest=3 lost=0 echo=12345678");
  await_output(peer, "SR from=2 packets=3 octets=300");
  ck_assert_uint_eq(focus.numbers.count, 3);
  ck_assert_uint_eq(focus.last_size, 100);
  close_ends();
  process_free(peer);
  buffer_free(&fingerprint);
  free(answer);
}
