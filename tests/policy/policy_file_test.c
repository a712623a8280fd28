#include "policy/scene.h"

static const char *const spellings[] = {
    "[role Crew]\nusers = Zoë B, x*y\nfederations = A b, c\nmay = join, watch\n",
    "\xef\xbb\xbf[role Crew]\r\nusers = Zoë B, x*y\r\nfederations = A b, c\r\nmay = join watch\r\n",
    "# who\n[ Role  Crew ] ; here\n Users: Zoë B,\n USERS = x*y # too\nfederations = \"c,A b\"\n"
    "may = Join\n[role Other]\nfederations = *\n[role Crew]\nmay =\u00a0watch,",
};

static uint32_t permissions_of(const struct policy *policy, const char *identity,
                               const char *federation) {
  struct rights rights = rights_of(policy, identity, federation);
  rights_free(&rights);
  return rights.permissions;
}

TEST(a_policy_reads_the_same_however_it_is_typed, .rows = COUNT_OF(spellings)) {
  const uint32_t both = 1 << PERMIT_JOIN | 1 << PERMIT_WATCH;
  struct policy *policy = NULL;
  assert_ok(read_policy(spellings[_i], &policy));
  ck_assert_uint_eq(permissions_of(policy, "Zoë B", "A b"), both);
  ck_assert_uint_eq(permissions_of(policy, "xy", "c"), both);
  ck_assert_uint_eq(permissions_of(policy, "xyxy", "c"), both);
  ck_assert_uint_eq(permissions_of(policy, "xyx", "c"), 0);
  ck_assert_uint_eq(permissions_of(policy, "Zoë", "c"), 0);
  ck_assert_uint_eq(permissions_of(policy, "xy", "A"), 0);
  ck_assert_uint_eq(permissions_of(policy, NULL, "c"), 0);
  policy_free(policy);
}

static const char *const faults[][2] = {
    {"# nothing\n", "roles.conf: it has no role"},
    {"may = join", "roles.conf:1: may must come after a line [role NAME]"},
    {"[Crew]\nmay = join", "roles.conf:2: may must come after a line [role NAME]"},
    {"[role]\nmay = join", "roles.conf:2: may must come after"},
    {"[role A]\n\nmay = join jion", "roles.conf:3: may: \"jion\" is not one of create, destroy, "},
    {"[role A]\nuser = x", "roles.conf:2: unknown key \"user\"; the keys are users, "},
    {"[role A]\nusers = x, \"y z\"", "roles.conf:2: users: write \"y z\" without quotes"},
    {"[role A]\nfederations = x, “y”", "roles.conf:2: federations: write “y” without quotes"},
    {"[role A]\nanonymous = maybe", "roles.conf:2: anonymous: expected yes or no"},
    {"[role A]\npublish = X.*",
     "roles.conf:2: publish: \"X.*\" is not CLASS, CLASS:ATTRIBUTE or *"},
    {"[role A]\nsubscribe = X: a", "\"X:\" is not CLASS"},
    {"[role A]\nusers = x\nmay = join", "roles.conf:2: role \"A\" has no federations"},
    {"[role A]\nusers = x,\n  y", "roles.conf:3: expected [section], key = value"},
    {"[role 0123456789012345678901234567890123456789012345]\nusers = x", "role is too long"},
};

TEST(a_bad_policy_is_reported_by_line, .rows = COUNT_OF(faults)) {
  struct policy *policy = NULL;
  assert_fails(read_policy(faults[_i][0], &policy), PLENUM_INVALID_ARGUMENT, faults[_i][1]);
  ck_assert_ptr_null(policy);
}

TEST(the_shipped_policy_is_good) {
  struct policy *policy = NULL;
  assert_ok(policy_file_read(source_path("deploy/roles.conf"), &policy));
  ck_assert_uint_eq(permissions_of(policy, "tower", "Airspace"),
                    1 << PERMIT_JOIN | 1 << PERMIT_ACQUIRE);
  policy_free(policy);
}
