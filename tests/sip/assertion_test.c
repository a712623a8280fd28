/* P-Asserted-Identity, from proxies that are trusted by their address and from others. */
#include "sip/answerer/identity/proxies.h"
#include "sip/site.h"

#define TRUSTED "trusted_proxies = 127.0.0.2\n"
#define ASSERTS(value) "P-Asserted-Identity: " value "\r\n"
#define FOR(host) "Via: SIP/2.0/UDP 10.0.0.1;received=" host ";branch=z9hG4bKx\r\n"

static const char *invite(const char *host, const char *headers) {
  return peer_ask(site_peer(host, SOCK_STREAM),
                  REQUEST("INVITE", .headers = headers, .body = OFFER));
}

TEST(a_trusted_proxy_names_one_user_or_none) {
  static const char *const cases[][2] = {
      {ASSERTS("<sip:carol@example.org>"), "lets \\\"carol\\\" join"},
      {"p-asserted-identity: <tel:+1>, \"a, b\" <sips:%C3%BC@h>\r\n", "lets \\\"ü\\\" join"},
      {ASSERTS("sip:dave@h"), "lets \\\"dave\\\" join"},
      {"", "asserted no one identity"},
      {ASSERTS("<sip:h>"), "asserted no one identity"},
      {ASSERTS("<<"), "asserted no one identity"},
      {ASSERTS("<sip:carol%00x@h>"), "asserted no one identity"},
      {ASSERTS("<sip:chief@h>") ASSERTS("<sip:carol@h>"), "asserted no one identity"}};
  site_start(TRUSTED NOBODY_MAY_JOIN);
  for (size_t i = 0; i < COUNT_OF(cases); i++)
    assert_contains(invite("127.0.0.2", cases[i][0]), cases[i][1]);
}

TEST(from_anyone_else_the_header_and_the_vias_count_for_nothing, .rows = 3) {
  static const char *const cases[][2] = {{"", "did not come from a trusted proxy"},
                                         {USERS, "SIP/2.0 401"},
                                         {"anonymous = yes", "no role lets"}};
  site_start(kept_text(TRUSTED NOBODY_MAY_JOIN "%s", cases[_i][0]));
  assert_contains(invite("127.0.0.3", FOR("127.0.0.2") ASSERTS("<sip:carol@h>")), cases[_i][1]);
  if (_i != 1)
    assert_contains(site_audited(""), "\"identity\":null,\"host\":\"127.0.0.3\"");
}

TEST(a_proxys_own_probe_passes_and_a_callers_options_does_not) {
  site_start(TRUSTED USERS);
  struct peer *proxy = site_peer("127.0.0.2", SOCK_DGRAM);
  assert_code(peer_ask(proxy, REQUEST("OPTIONS")), 200);
  assert_code(peer_ask(proxy, REQUEST("OPTIONS", .headers = FOR("192.0.2.1"))), 401);
}

TEST(a_guesser_behind_a_trusted_proxy_holds_up_only_its_own_address) {
  site_start(TRUSTED USERS);
  struct peer *proxy = site_peer("127.0.0.2", SOCK_DGRAM);
  while (strstr(ask_as(proxy, NULL, "x", REQUEST("OPTIONS", .headers = FOR("192.0.2.1"))), " 401 "))
    continue;
  assert_contains(site_audited("too soon"), "\"host\":\"192.0.2.1\"");
  assert_code(ask_as(proxy, NULL, NULL, REQUEST("OPTIONS", .headers = FOR("192.0.2.2"))), 200);
}

TEST(a_dialog_outlives_its_proxys_connection_but_not_a_change_of_user) {
  site_start(TRUSTED);
  struct peer *proxy = site_peer("127.0.0.2", SOCK_STREAM);
  assert_code(
      peer_ask(proxy, REQUEST("INVITE", "sip:h",
                              .headers = "Subject: F\r\n" ASSERTS("<sip:carol@h>"), .body = OFFER)),
      200);
  peer_request(proxy, REQUEST("ACK"));
  assert_code(peer_ask(proxy, REQUEST("BYE", .headers = ASSERTS("<sip:dave@h>"))), 403);
  for (int i = 3; i >= 2; i--) {
    struct peer *again = site_peer(kept_text("127.0.0.%d", i), SOCK_STREAM);
    again->call = proxy->call;
    again->to = copy_text(proxy->to);
    assert_contains(peer_ask(again, REQUEST("BYE")), i == 2 ? "SIP/2.0 200" : "SIP/2.0 403");
  }
}

TEST(a_network_covers_its_addresses_and_a_mistake_is_an_error) {
  static const char *const cases[][3] = {
      {"10.1.2.0/23", "10.1.3.255", "10.1.4.0"},
      {"10.1.2.3", "10.1.2.3", "10.1.2.2"},
      {"[2001:db8::]/33", "2001:db8:7fff::1", "2001:db8:8000::1"},
      {"::1", "::1", "0.0.0.0"}};
  struct trusted_proxy proxy;
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    assert_ok(trusted_proxy_parse(cases[i][0], &proxy));
    ck_assert(trusted_proxy_is_at(&proxy, cases[i][1]) &&
              !trusted_proxy_is_at(&proxy, cases[i][2]));
  }
  for (const char *const *text = WORDS("10.0.0.0/0", "10.0.0.0/33", "10.0.0.256", "10.0.0.1:5060",
                                       "sip:edge", "edge/8", "*", "10.0.0.0/");
       *text; text++)
    assert_status(trusted_proxy_parse(*text, &proxy), PLENUM_INVALID_ARGUMENT);
}
