#include "identity/digest.h"

#include "base/memory.h"
#include "support/suite.h"

#define RFC_7616_TERMS                                                                             \
  {                                                                                                \
    "GET", "/dir/index.html", "7ypf/xlj9XXwfDPEoM4URrv/xwf94BcCAzFZH4GiTo0v", "auth", "00000001",  \
        "f2/wE4q74E6zIJEtWaHKaf5wv/H5QzzpXusqGemxURZJ"                                             \
  }
#define RFC_2617_NONCE "dcd98b7102dd2f0e8b11d0f600bfb0c093"

/* RFC 7616 section 3.9.1, RFC 2617 section 3.5, and the latter without a qop. */
static const struct {
  enum digest_algorithm algorithm;
  const char *realm, *password;
  struct digest_terms terms;
  const char *response;
} examples[] = {
    {DIGEST_MD5, "http-auth@example.org", "Circle of Life", RFC_7616_TERMS,
     "8ca523f5e9506fed4657c9700eebdbec"},
    {DIGEST_SHA256, "http-auth@example.org", "Circle of Life", RFC_7616_TERMS,
     "753927fa0e85d155564e2e272a28d1802ca10daf4496794697cf8db5856cb6c1"},
    {DIGEST_MD5,
     "testrealm@host.com",
     "Circle Of Life",
     {"GET", "/dir/index.html", RFC_2617_NONCE, "auth", "00000001", "0a4f113b"},
     "6629fae49393a05397450978507c4ef1"},
    {DIGEST_MD5,
     "testrealm@host.com",
     "Circle Of Life",
     {"GET", "/dir/index.html", RFC_2617_NONCE, NULL, NULL, NULL},
     "670fd8c2df070c60b045671b8b24ff02"},
};

TEST(responses_are_those_of_the_standards, .rows = COUNT_OF(examples)) {
  enum digest_algorithm algorithm = examples[_i].algorithm;
  struct digest_hex secret =
      digest_secret(algorithm, "Mufasa", examples[_i].realm, examples[_i].password);
  struct digest_hex response = digest_response(algorithm, &secret, &examples[_i].terms);
  ck_assert_str_eq(response.text, examples[_i].response);
}

TEST(algorithms_are_named_in_any_case_and_default_to_md5) {
  enum digest_algorithm algorithm = DIGEST_MD5;
  ck_assert(digest_algorithm_named("sha-256", &algorithm));
  ck_assert_str_eq(digest_algorithm_name(algorithm), "SHA-256");
  ck_assert(digest_algorithm_named(NULL, &algorithm));
  ck_assert_str_eq(digest_algorithm_name(algorithm), "MD5");
  ck_assert(!digest_algorithm_named("MD5-sess", &algorithm));
  ck_assert(!digest_algorithm_named("SHA-512-256", &algorithm));
  ck_assert(!digest_algorithm_named("", &algorithm));
}
