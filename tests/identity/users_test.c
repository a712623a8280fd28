#include "identity/users.h"

#include "files.h"

#define MD5 "3d78807defe7de2157e2b0b6573a855f"
#define SHA256 "7987c64c30e25f1b74be53f966b49b90f2808aa92faf9a00262392d7b4794232"
#define SECRETS " " MD5 " " SHA256
#define HEAD "plenum-users 1\nrealm lab\n"

/* The first is format 1 as it was released, which every later release must open. */
static const char *const savings[] = {
    "# a comment\nplenum-users 1\nrealm the lab\nuser tower" SECRETS "\nuser Zoë #2" SECRETS "\n",
    "\ufeffplenum-users 1\r\nrealm the lab\r\nuser tower" SECRETS "\r\nuser Zoë #2" SECRETS,
    "plenum-users 1\rrealm the lab\r\r  # caf\xe9\ruser tower" SECRETS "\ruser Zoë #2" SECRETS "\r",
    "\n plenum-users\t1 \n\trealm  the lab\t\n \nuser\ttower  \t" SECRETS "  \n"
    "user\u00a0Zoë #2\u00a0" MD5 "\u00a0" SHA256 "\u00a0\n\n",
    "plenum-users 1\nrealm the lab\nuser tower" SECRETS
    "\nuser Zoë #2 3D78807DEFE7DE2157E2B0B6573A855F " SHA256,
};

static void expect_tower_and_zoe(const char *path) {
  struct users *users = NULL;
  assert_ok(users_read(path, &users));
  ck_assert_str_eq(users_realm(users), "the lab");
  ck_assert_str_eq(users_name(users, 0), "tower");
  ck_assert_str_eq(users_name(users, 1), "Zoë #2");
  ck_assert_ptr_null(users_name(users, 2));
  ck_assert_str_eq(users_secret(users, "Zoë #2", DIGEST_MD5)->text, MD5);
  ck_assert_str_eq(users_secret(users, "tower", DIGEST_SHA256)->text, SHA256);
  ck_assert_ptr_null(users_secret(users, "Tower", DIGEST_MD5));
  users_free(users);
}

TEST(a_users_file_reads_the_same_however_it_was_saved, .rows = COUNT_OF(savings)) {
  expect_tower_and_zoe(saved_text(savings[_i]));
}

TEST(a_users_file_may_be_utf16_in_either_order, .rows = 2) {
  struct buffer wide = {0};
  for (const char *at = savings[1]; *at;) {
    uint32_t character = text_next_character(&at);
    buffer_append_byte(&wide, (uint8_t)(_i ? character : character >> 8));
    buffer_append_byte(&wide, (uint8_t)(_i ? character >> 8 : character));
  }
  expect_tower_and_zoe(saved_bytes(buffer_bytes(&wide)));
  buffer_free(&wide);
}

static const struct {
  const char *content, *cause;
} faults[] = {
    {"", "saved: it is empty"},
    {"# nothing\n", "saved: it is empty"},
    {"tower:hunter2\n", "saved:1: a users file starts with \"plenum-users 1\""},
    {"\nplenum-users 2\n", "saved:2: the file has format \"2\""},
    {"plenum-users 1\n", "saved: it has no line \"realm NAME\""},
    {"plenum-users 1\nrealm\n", "saved:2: a realm must have 1 to 255 bytes"},
    {"plenum-users 1\nrealm \"lab\"\n", "saved:2: a realm cannot have \""},
    {"plenum-users 1\nuser a" SECRETS, "saved:2: \"realm NAME\" must come before"},
    {HEAD "realm other\n", "saved:3: there is a realm already"},
    {HEAD "hunter2\n", "saved:3: expected \"realm\", \"user\""},
    {HEAD "user tower hunter2\n", "saved:3: expected \"user NAME MD5 SHA-256\""},
    {HEAD "user tower " SHA256, "MD5 secret has 32"},
    {HEAD "user tower" SECRETS "0", "SHA-256 secret has 64"},
    {HEAD "user tower" SECRETS " # note", "SHA-256 secret has 64"},
    {HEAD "user" SECRETS, "saved:3: a user's name must have"},
    {HEAD "user Zo\xeb" SECRETS, "saved:3: a user's name must be UTF-8"},
    {HEAD "user a\033b" SECRETS, "saved:3: a user's name cannot have control"},
    {HEAD "user a" SECRETS "\r\n\r\nuser a" SECRETS, "saved:5: user \"a\" is on line 3"},
};

TEST(a_fault_in_a_users_file_is_reported_by_line, .rows = COUNT_OF(faults)) {
  struct users *users = NULL;
  assert_fails(users_read(saved_text(faults[_i].content), &users), PLENUM_INVALID_ARGUMENT,
               faults[_i].cause);
  ck_assert_ptr_null(strstr(plenum_last_error(), "hunter2"));
  ck_assert_ptr_null(users);
}
