#include "identity/lab_ca.h"

#include <stdio.h>
#include <unistd.h>

#include "files.h"
#include "support/process.h"

#define LONG_HOST "a-label-that-is-rather-long.another-label-that-is-long.lab.example.org"

/* It lasts until the next call. */
static const struct lab_files *issue_for(enum lab_kind kind, const char *name,
                                         struct lab_validity validity) {
  static struct lab_files files;
  lab_files_free(&files);
  assert_ok(lab_ca_issue(scratch_path("lab"), kind, name, validity, &files));
  return &files;
}

static const struct lab_files *issue(enum lab_kind kind, const char *name) {
  return issue_for(kind, name, LAB_USUAL_VALIDITY);
}

static void expect_refusal(enum lab_kind kind, const char *name, const char *cause) {
  struct lab_files files;
  assert_fails(lab_ca_issue(scratch_path("lab"), kind, name, LAB_USUAL_VALIDITY, &files),
               PLENUM_INVALID_ARGUMENT, cause);
}

/* `complaint` is NULL if `openssl verify` should accept it. */
static void verify(const char *certificate, const char *option, const char *value,
                   const char *complaint) {
  struct process *openssl =
      process_run(WORDS("openssl", "verify", "-x509_strict", "-no-CApath", "-no-CAstore", "-CAfile",
                        scratch_path("lab/ca.pem"), option, value, certificate),
                  NULL, NULL);
  ck_assert_msg((openssl->status != 0) == (complaint != NULL), "%s", process_log(openssl));
  if (complaint)
    assert_contains(process_log(openssl), complaint);
  process_free(openssl);
}

static const struct {
  const char *name, *file, *option, *right, *wrong;
} hosts[] = {
    {"RTI.Example.org.", "lab/host-rti.example.org.pem", "-verify_hostname", "rti.example.org",
     "example.org"},
    {LONG_HOST, "lab/host-" LONG_HOST ".pem", "-verify_hostname", LONG_HOST, "example.org"},
    {"127.0.0.1", "lab/host-127.0.0.1.pem", "-verify_ip", "127.0.0.1", "127.0.0.2"},
    {"[0::1]", "lab/host-%3A%3A1.pem", "-verify_ip", "::1", "::2"},
};

TEST(a_host_can_serve_and_dial_under_its_name_alone, .rows = COUNT_OF(hosts)) {
  const char *certificate = issue(LAB_HOST, hosts[_i].name)->certificate;
  ck_assert_str_eq(certificate, scratch_path(hosts[_i].file));
  verify(certificate, "-purpose", "sslserver", NULL);
  verify(certificate, "-purpose", "sslclient", NULL);
  verify(certificate, hosts[_i].option, hosts[_i].right, NULL);
  verify(certificate, hosts[_i].option, hosts[_i].wrong, "mismatch");
}

TEST(a_user_can_only_dial_and_the_name_stays_text) {
  const struct lab_files *files = issue(LAB_USER, "../Zoë,CN=x");
  ck_assert_str_eq(files->key, scratch_path("lab/user-..%2FZo%C3%AB%2CCN%3Dx.key"));
  verify(files->certificate, "-purpose", "sslclient", NULL);
  verify(files->certificate, "-purpose", "sslserver", "purpose");
  struct process *openssl = process_run(WORDS("openssl", "x509", "-noout", "-text", "-nameopt",
                                              "utf8,sep_multiline", "-in", files->certificate),
                                        NULL, NULL);
  assert_contains(process_output(openssl), " CN=../Zoë,CN=x\n");
  assert_contains(process_output(openssl), "P-256");
  process_free(openssl);
}

TEST(keys_are_private_and_certificates_are_not) {
  umask(0);
  const struct lab_files *files = issue(LAB_USER, "ca");
  ck_assert_uint_eq(status_of(files->key).st_mode & ALLPERMS, 0600);
  ck_assert_uint_eq(status_of(scratch_path("lab/ca.key")).st_mode & ALLPERMS, 0600);
  ck_assert_uint_eq(status_of(files->ca).st_mode & ALLPERMS, 0644);
}

TEST(a_certificate_is_valid_for_the_days_asked) {
  verify(issue_for(LAB_USER, "old", (struct lab_validity){-2, -1})->certificate, "-purpose", "any",
         "has expired");
  verify(issue_for(LAB_USER, "new", (struct lab_validity){1, 2})->certificate, "-purpose", "any",
         "not yet valid");
  expect_refusal(LAB_USER, "old", "user-old.pem has expired; remove it");
}

TEST(a_key_outlives_its_certificates) {
  const struct lab_files *files = issue(LAB_USER, "a");
  ck_assert_int_eq(files->outcome, LAB_MADE);
  char *key = copy_text(content_of(files->key));
  ck_assert_int_eq(issue(LAB_USER, "a")->outcome, LAB_KEPT);
  ck_assert_int_eq(unlink(files->certificate), 0);
  ck_assert_int_eq(issue(LAB_USER, "a")->outcome, LAB_RENEWED);
  ck_assert_str_eq(content_of(files->key), key);
  ck_assert_int_eq(unlink(files->ca), 0);
  ck_assert_int_eq(issue(LAB_AUTHORITY, NULL)->outcome, LAB_RENEWED);
  verify(scratch_path("lab/user-a.pem"), "-purpose", "sslclient", NULL);
  free(key);
}

TEST(files_that_do_not_belong_together_are_named_and_left) {
  issue(LAB_USER, "a");
  issue(LAB_USER, "b");
  issue(LAB_USER, "c");
  ck_assert_int_eq(rename(scratch_path("lab/user-a.key"), scratch_path("lab/user-b.key")), 0);
  expect_refusal(LAB_USER, "a", "user-a.pem is there without ");
  expect_refusal(LAB_USER, "b", "user-b.pem does not match its key");
  ck_assert_int_eq(rename(saved_text("notes"), scratch_path("lab/user-d.key")), 0);
  expect_refusal(LAB_USER, "d", "user-d.key is not an unencrypted PEM key");
  ck_assert_str_eq(content_of(scratch_path("lab/user-d.key")), "notes");
  ck_assert_int_eq(unlink(scratch_path("lab/ca.key")), 0);
  expect_refusal(LAB_USER, "e", "ca.pem is there without ");
  ck_assert_int_eq(unlink(scratch_path("lab/ca.pem")), 0);
  expect_refusal(LAB_USER, "c", "user-c.pem comes from another authority");
}

TEST(a_name_that_no_certificate_can_have_makes_nothing) {
  static const char *const names[] = {"",        ".",    "a..b",      "-a",      "a:5061", "sips:a",
                                      "a,DNS:b", "../a", "1.2.3.256", "*.a.org", "zoë.org"};
  for (size_t i = 0; i < COUNT_OF(names); i++)
    expect_refusal(LAB_HOST, names[i], "is not an IP address or a DNS name");
  expect_refusal(LAB_USER, "a\nb", "control characters");
  expect_refusal(LAB_USER, LONG_HOST, "64 characters");
  ck_assert_int_ne(access(scratch_path("lab"), F_OK), 0);
}
