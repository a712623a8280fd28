/* A sips: listener and its callers' certificates, with openssl s_client as the caller. */
#include "base/file.h"
#include "identity/lab_ca.h"
#include "sip/site.h"

#define OPTIONAL "client_certificates = optional\n"
#define FORWARDED "Via: SIP/2.0/UDP 192.0.2.1;branch=z9hG4bKx\r\n"
#define ASSERTED "P-Asserted-Identity: <sip:dave@h>\r\n"

static struct process *plenumd;
static struct lab_files own;

static struct lab_files issue(const char *lab, enum lab_kind kind, const char *name,
                              struct lab_validity validity) {
  struct lab_files files;
  assert_ok(lab_ca_issue(scratch_path(lab), kind, name, validity, &files));
  kept(files.ca), kept(files.certificate), kept(files.key);
  return files;
}

static struct lab_files user(const char *name) {
  return issue("lab", LAB_USER, name, LAB_USUAL_VALIDITY);
}

static const char *with_certificate(const char *configuration) {
  own = issue("lab", LAB_HOST, "127.0.0.1", LAB_USUAL_VALIDITY);
  return kept_text("certificate_file = %s\nkey_file = %s\nca_file = %s\n%s", own.certificate,
                   own.key, own.ca, configuration);
}

static void begin(const char *configuration) {
  plenumd = site_start_at("sips:127.0.0.1:0",
                          with_certificate(kept_text(NOBODY_MAY_JOIN "%s", configuration)));
}

static void free_process(void *process) {
  process_free(process);
}

/* It trusts `own.ca`, and shows the certificate of `files` if that has one. */
static struct process *invite(struct lab_files files, const char *headers) {
  static int call;
  struct process *client = process_start(
      WORDS("openssl", "s_client", "-quiet", "-connect", plenumd->uri + strlen("sips:"), "-CAfile",
            own.ca, "-verify_return_error", "-verify_ip", "127.0.0.1",
            files.certificate ? "-cert" : NULL, files.certificate, "-key", files.key),
      NULL);
  at_end(free_process, client);
  call++;
  process_write(client,
                kept_text("\r\n\r\nINVITE sips:F@127.0.0.1 SIP/2.0\r\n"
                          "Via: SIP/2.0/TLS 127.0.0.1:9;branch=z9hG4bK%d\r\n%s"
                          "From: <sips:chief@h>;tag=1\r\nTo: <sips:F@h>\r\nCall-ID: %d\r\n"
                          "CSeq: 1 INVITE\r\nContact: <sips:chief@127.0.0.1:9>\r\n"
                          "Content-Type: application/sdp\r\nContent-Length: %zu\r\n\r\n" OFFER,
                          call, headers, call, strlen(OFFER)));
  return client;
}

static const char *warning(struct process *client) {
  return process_await_output(client, "Warning:");
}

static void assert_no_handshake(struct process *client, const char *alert) {
  ck_assert_int_ne(process_wait(client), 0);
  assert_contains(process_log(client), alert);
  ck_assert_str_eq(process_output(client), "");
}

TEST(a_certificate_names_its_user_unless_the_request_was_forwarded) {
  begin(OPTIONAL);
  assert_contains(warning(invite(user("carol"), ASSERTED)), "lets \\\"carol\\\" join");
  assert_contains(warning(invite(user("carol"), FORWARDED)), "not come from a trusted proxy");
  assert_contains(warning(invite((struct lab_files){0}, "")), "a client certificate is needed");
  site_audited("a client certificate is needed");
}

TEST(a_certificate_that_is_missing_expired_or_foreign_gets_no_further_than_the_handshake) {
  begin("client_certificates = required\n" USERS);
  assert_no_handshake(invite((struct lab_files){0}, ""), "certificate required");
  assert_no_handshake(invite(issue("lab", LAB_USER, "old", (struct lab_validity){-2, -1}), ""),
                      "certificate expired");
  assert_no_handshake(invite(issue("other", LAB_USER, "carol", LAB_USUAL_VALIDITY), ""), "alert");
  process_await_log(plenumd, "unknown issuer");
  assert_contains(warning(invite(user("carol"), "")), "lets \\\"carol\\\" join");
}

TEST(a_proxy_is_trusted_by_the_name_in_its_certificate_which_is_nobodys_identity) {
  begin(OPTIONAL "trusted_proxies = edge.test");
  struct lab_files edge = issue("lab", LAB_HOST, "edge.test", LAB_USUAL_VALIDITY);
  struct lab_files other = issue("lab", LAB_HOST, "other.test", LAB_USUAL_VALIDITY);
  assert_contains(warning(invite(edge, FORWARDED ASSERTED)), "lets \\\"dave\\\" join");
  assert_contains(warning(invite(edge, FORWARDED)), "asserted no one identity");
  assert_contains(warning(invite(edge, "")), "asserted no one identity");
  assert_contains(warning(invite(other, FORWARDED ASSERTED)), "not come from a trusted proxy");
}

TEST(certificates_name_nobody_unless_they_are_asked_to) {
  begin(USERS "trusted_proxies = edge.test");
  assert_contains(warning(invite(user("carol"), "")), "a user and a password are needed");
}

static void copy_file(const char *from, const char *to) {
  struct buffer content = {0};
  ck_assert_int_eq(file_read(from, SIZE_MAX, &content), 0);
  ck_assert_int_eq(file_replace(to, buffer_bytes(&content)), 0);
  buffer_free(&content);
}

TEST(reloading_takes_new_certificates_even_if_the_users_are_bad_and_keeps_them_for_bad_ones) {
  begin(OPTIONAL USERS);
  struct lab_files before = user("carol"),
                   after = issue("new", LAB_USER, "erin", LAB_USUAL_VALIDITY);
  struct lab_files renewed = issue("new", LAB_HOST, "127.0.0.1", LAB_USUAL_VALIDITY);
  copy_file(renewed.ca, own.ca);
  copy_file(renewed.certificate, own.certificate);
  copy_file(renewed.key, own.key);
  site_write("users", "nonsense");
  site_reload();
  assert_no_handshake(invite(before, ""), "alert");
  assert_contains(warning(invite(after, "")), "lets \\\"erin\\\" join");

  copy_file(scratch_path("users"), own.certificate);
  site_reload();
  assert_contains(process_log(plenumd), own.certificate);
  assert_contains(warning(invite(after, "")), "lets \\\"erin\\\" join");
}

TEST(the_channel_still_matches_its_fingerprint_after_a_new_certificate) {
  site_start(with_certificate(""));
  struct lab_files renewed = issue("new", LAB_HOST, "127.0.0.1", LAB_USUAL_VALIDITY);
  plenum_rti *early = join("early");
  copy_file(renewed.certificate, own.certificate);
  copy_file(renewed.key, own.key);
  site_reload();
  join("late");
  round_trip(early);
}

TEST(settings_that_cannot_work_are_named_and_authentication_opens_the_door_beyond_loopback) {
  const char *const cases[][2] = {
      {"listen = sip:0.0.0.0\n" USERS, NULL},
      {"listen = sip:0.0.0.0\ntrusted_proxies = 192.0.2.1", NULL},
      {with_certificate("listen = sips:0.0.0.0\n" OPTIONAL), NULL},
      {with_certificate("listen = sips:0.0.0.0\n"), "--insecure"},
      {"listen = sip:0.0.0.0\nanonymous = yes\n" USERS, "--insecure"},
      {"listen = sips:127.0.0.1", "needs a certificate_file"},
      {with_certificate(OPTIONAL), "client_certificates needs a ca_file and a sips: listener"},
      {"trusted_proxies = edge.test", "edge.test needs a ca_file"},
      {"trusted_proxies = 10.0.0.1:5060",
       "check.conf:1: trusted_proxies = 10.0.0.1:5060: expected"},
      {"client_certificates = yes", "expected no, optional or required"},
      {"users_file = none", "none"},
      {"proxy = sips:127.0.0.1", "cannot use the proxy sips:127.0.0.1: the server has no listener"},
      {"register = sip:127.0.0.1:9", "needs a user"},
      {"register = sips:127.0.0.1:9\nuser = a\nproxy = sip:127.0.0.1:9",
       "the proxy is in the clear"},
      {"password_file = users", "no user for it"}};
  site_start(NULL);
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    site_write("check.conf", cases[i][0]);
    struct process *check = process_run(WORDS(build_path("tools/plenumd/plenumd"), "--check",
                                              "--config", scratch_path("check.conf")),
                                        NULL, NULL);
    assert_contains(process_log(check), cases[i][1] ?: "");
    ck_assert_msg(check->status == (cases[i][1] != NULL), "%s: %s", cases[i][0],
                  process_log(check));
    process_free(check);
  }
}
