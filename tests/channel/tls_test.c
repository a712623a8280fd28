#include <openssl/pem.h>
#include <openssl/ssl.h>
#include <sys/stat.h>

#include "base/file.h"
#include "channel/pair.h"
#include "support/suite.h"

struct print {
  uint8_t bytes[TLS_FINGERPRINT_SIZE];
};

/* Also checks that a client really meets the certificate with this fingerprint. */
static struct print fingerprint_of(struct tls_identity identity) {
  SSL_CTX *context = NULL;
  struct print print;
  struct stream *client = NULL, *server = NULL;
  assert_ok(tls_server_context(&identity, &context, print.bytes));
  connect_streams(context, &client, &server);
  ck_assert(stream_peer_is(client, print.bytes));
  ck_assert(!stream_peer_is(client, (struct print){0}.bytes));
  ck_assert(!stream_peer_is(server, print.bytes));
  stream_close(client);
  stream_close(server);
  tls_free_context(context);
  return print;
}

static bool are_same(struct print a, struct print b) {
  return memcmp(a.bytes, b.bytes, sizeof a.bytes) == 0;
}

/* Writes a fresh certificate and its key, which `cipher` encrypts unless it is NULL. */
static struct print write_identity(const char *certificate_file, const char *key_file,
                                   const EVP_CIPHER *cipher) {
  SSL_CTX *context = NULL;
  struct print print;
  assert_ok(tls_server_context(&(struct tls_identity){0}, &context, print.bytes));
  BIO *certificate = BIO_new_file(certificate_file, "a");
  ck_assert(PEM_write_bio_X509(certificate, SSL_CTX_get0_certificate(context)));
  BIO_free(certificate);
  BIO *key = BIO_new_file(key_file, "a");
  ck_assert(PEM_write_bio_PrivateKey(key, SSL_CTX_get0_privatekey(context), cipher, NULL, 0, NULL,
                                     "passphrase"));
  BIO_free(key);
  tls_free_context(context);
  return print;
}

TEST(without_a_state_directory_each_certificate_is_new) {
  struct tls_identity none = {0};
  struct print first = fingerprint_of(none);
  ck_assert(!are_same(first, fingerprint_of(none)));
}

TEST(a_certificate_of_its_own_is_kept_in_the_state_directory_for_its_owner_alone) {
  struct tls_identity identity = {.state_dir = scratch_path("not/yet/there")};
  struct print first = fingerprint_of(identity);
  ck_assert(are_same(first, fingerprint_of(identity)));
  struct stat file;
  ck_assert_int_eq(stat(scratch_path("not/yet/there/channel.pem"), &file), 0);
  ck_assert_uint_eq(file.st_mode & (S_IRWXG | S_IRWXO), 0);
}

TEST(a_supplied_certificate_is_used_with_its_key_in_the_same_file_or_another, .rows = 2) {
  const char *certificate = scratch_path("certificate.pem");
  const char *key = _i ? scratch_path("key.pem") : NULL;
  struct print supplied = write_identity(certificate, key ? key : certificate, NULL);
  ck_assert(are_same(
      supplied, fingerprint_of((struct tls_identity){certificate, key, scratch_path("state")})));
}

static void expect_refusal(struct tls_identity identity, const char *file, const char *cause) {
  assert_fails(tls_server_context(&identity, &(SSL_CTX *){NULL}, (struct print){0}.bytes),
               PLENUM_INVALID_ARGUMENT, file);
  assert_contains(plenum_last_error(), cause);
}

TEST(a_bad_certificate_or_key_is_named_with_the_cause) {
  const char *certificate = scratch_path("certificate.pem"), *locked = scratch_path("locked.pem"),
             *other = scratch_path("other.pem"), *text = scratch_path("text.pem"),
             *missing = scratch_path("missing.pem");
  write_identity(certificate, locked, EVP_aes_128_cbc());
  write_identity(other, other, NULL);
  ck_assert_int_eq(file_replace(text, bytes_of_text("Dear server")), 0);
  expect_refusal((struct tls_identity){.certificate_file = missing}, missing, "No such file");
  expect_refusal((struct tls_identity){.certificate_file = text}, text, "PEM certificate");
  expect_refusal((struct tls_identity){.certificate_file = certificate}, certificate, "holds none");
  expect_refusal((struct tls_identity){certificate, missing, NULL}, missing, "No such file");
  expect_refusal((struct tls_identity){certificate, locked, NULL}, locked, "unencrypted");
  expect_refusal((struct tls_identity){certificate, other, NULL}, other, "mismatch");
  expect_refusal((struct tls_identity){.key_file = other}, other, "no certificate");
  expect_refusal((struct tls_identity){.state_dir = scratch_path("text.pem/state")},
                 "text.pem/state", "Not a directory");
}

TEST(a_damaged_certificate_in_the_state_directory_is_named_and_left_alone) {
  const char *path = scratch_path("channel.pem");
  ck_assert_int_eq(file_replace(path, bytes_of_text("damaged")), 0);
  expect_refusal((struct tls_identity){.state_dir = scratch_path(".")}, "channel.pem",
                 "PEM certificate");
  struct buffer content = {0};
  ck_assert_int_eq(file_read(path, SIZE_MAX / 2, &content), 0);
  ck_assert_str_eq(buffer_text(&content), "damaged");
  buffer_free(&content);
}
