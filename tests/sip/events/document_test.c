#include "sip/events/document.h"

#include "base/text.h"
#include "rti/dice.h"
#include "sip/events/mirror.h"
#include "support/federation/leftovers.h"
#include "support/suite.h"

#define HEAD                                                                                       \
  "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"                                                   \
  "<conference-info xmlns=\"urn:ietf:params:xml:ns:conference-info\" entity=\"sip:F@h\" "

static const struct conference_name conference = {"sip", (char *)"F", (char *)"h"};

static json_t *roster_of(json_t *description) {
  ck_assert_ptr_nonnull(description);
  json_t *roster = roster_from_description(description);
  json_decref(description);
  return roster;
}

/* The chair A speaks in class X, and the other federate has a role in its attribute. */
static json_t *pair(const char *other, const char *role, const char *attribute) {
  return roster_of(json_pack("{s:[{s:s, s:b, s:s}, {s:s}], s:[{s:s, s:s, s:[{s:s, s:s}], s:[{s:s, "
                             "s:s, s:[{s:s, s:s}]}]}]}",
                             "federates", "name", "A", "chair", true, "identity", "ann", "name",
                             other, "conferences", "kind", "class", "name", "X", "delegates",
                             "federate", "A", "role", "speaker", "conferences", "kind", "attribute",
                             "name", attribute, "delegates", "federate", other, "role", role));
}

/* Frees both rosters. */
static const char *document_of(json_t *before, json_t *after) {
  const char *document = kept(document_write(&conference, 7, before, after));
  json_decref(before);
  json_decref(after);
  return document;
}

TEST(a_full_document_has_users_and_sidebars_in_the_order_of_the_schema) {
  ck_assert_str_eq(
      document_of(NULL, pair("B", "listener", "a")),
      HEAD "state=\"full\" version=\"7\">"
           "<conference-description><display-text>F</display-text></conference-description>"
           "<conference-state><user-count>2</user-count></conference-state><users>"
           "<user entity=\"sip:A@h\"><display-text>A</display-text><associated-aors><entry>"
           "<uri>sip:ann@h</uri><display-text>ann</display-text></entry></associated-aors>"
           "<roles><entry>chair</entry></roles>"
           "<endpoint entity=\"sip:A@h\"><status>connected</status></endpoint></user>"
           "<user entity=\"sip:B@h\"><display-text>B</display-text>"
           "<endpoint entity=\"sip:B@h\"><status>connected</status></endpoint></user>"
           "</users><sidebars-by-val><entry entity=\"sip:F@h;class=X\"><conference-description>"
           "<display-text>X</display-text><keywords>class</keywords></conference-description>"
           "<users><user entity=\"sip:A@h\"><endpoint entity=\"sip:A@h\"><media id=\"1\">"
           "<status>sendonly</status></media></endpoint></user></users></entry>"
           "<entry entity=\"sip:F@h;class=X;attribute=a\"><conference-description>"
           "<display-text>X.a</display-text><keywords>attribute</keywords></conference-description>"
           "<users><user entity=\"sip:B@h\"><endpoint entity=\"sip:B@h\"><media id=\"1\">"
           "<status>recvonly</status></media></endpoint></user></users></entry>"
           "</sidebars-by-val></conference-info>\n");
}

TEST(a_partial_document_has_only_what_changed) {
  ck_assert_str_eq(document_of(pair("B", "listener", "a"), pair("B", "talker", "a")),
                   HEAD "state=\"partial\" version=\"7\"><sidebars-by-val state=\"partial\">"
                        "<entry entity=\"sip:F@h;class=X;attribute=a\" state=\"partial\">"
                        "<users state=\"partial\"><user entity=\"sip:B@h\" state=\"full\">"
                        "<endpoint entity=\"sip:B@h\"><media id=\"1\"><status>sendrecv</status>"
                        "</media></endpoint></user></users></entry></sidebars-by-val>"
                        "</conference-info>\n");
  ck_assert_str_eq(document_of(pair("B", "listener", "a"), NULL),
                   HEAD "state=\"deleted\" version=\"7\"/>\n");
}

static const struct {
  const char *name, *in_uri, *shown;
} names[] = {
    {"</user>&amp;\"'", "%3C%2Fuser%3E%26amp%3B%22%27", "</user>&amp;\"'"},
    {"]]><!--", "%5D%5D%3E%3C%21--", "]]><!--"},
    {"a@b;class=%s", "a%40b%3Bclass%3D%25s", "a@b;class=%s"},
    {"Ü 塔 🛩", "%C3%9C%20%E5%A1%94%20%F0%9F%9B%A9", "Ü 塔 🛩"},
    {"a\r\n\tb", "a%0D%0A%09b", "a\r\n\tb"},
    {"\x01\x1b[2J", "%01%1B%5B2J", "\uFFFD\uFFFD[2J"},
    {"\xef\xbf\xbe\xef\xbf\xbf", "%EF%BF%BE%EF%BF%BF", "\uFFFD\uFFFD"},
};

TEST(a_name_stays_text_and_its_uri_keeps_what_xml_cannot, .rows = COUNT_OF(names)) {
  struct mirror mirror = {0};
  mirror_apply(&mirror, document_of(NULL, pair(names[_i].name, "talker", names[_i].name)));
  ck_assert_uint_eq(json_object_size(mirror_find(&mirror, "users")), 2);
  ck_assert_str_eq(mirror_text(&mirror, kept_text("users sip:%s@h display-text", names[_i].in_uri)),
                   names[_i].shown);
  ck_assert_str_eq(mirror_text(&mirror, kept_text("sidebars-by-val sip:F@h;class=X;attribute=%s "
                                                  "conference-description display-text",
                                                  names[_i].in_uri)),
                   kept_text("X.%s", names[_i].shown));
  mirror_free(&mirror);
}

static json_t *random_conference(struct dice *dice, const char *kind, size_t name,
                                 const json_t *federates) {
  static const char *const roles[] = {"speaker", "listener", "talker"};
  json_t *delegates = json_array(), *federate;
  size_t index;
  json_array_foreach (federates, index, federate)
    if (roll(dice, 4))
      json_array_append_new(delegates,
                            json_pack("{s:s, s:s}", "federate", member_text(federate, "name"),
                                      "role", roles[roll(dice, COUNT_OF(roles))]));
  return json_pack("{s:s, s:s, s:o, s:[]}", "kind", kind, "name", names[name].name, "delegates",
                   delegates, "conferences");
}

static json_t *random_roster(struct dice *dice) {
  json_t *federates = json_array(), *conferences = json_array();
  for (size_t i = 0; i < 3; i++)
    if (roll(dice, 3))
      json_array_append_new(federates,
                            json_pack("{s:s, s:b, s:s*}", "name", names[i].name, "chair",
                                      !roll(dice, 4), "identity", roll(dice, 4) ? NULL : "ann"));
  for (size_t i = roll(dice, 3); i < 2; i++) {
    json_t *class = random_conference(dice, "class", i, federates);
    for (size_t j = roll(dice, 3); j < 2; j++)
      json_array_append_new(json_object_get(class, "conferences"),
                            random_conference(dice, "attribute", j, federates));
    json_array_append_new(conferences, class);
  }
  return roster_of(json_pack("{s:o, s:o}", "federates", federates, "conferences", conferences));
}

TEST(partial_documents_add_up_to_the_full_one) {
  struct dice dice = {1};
  struct mirror mirror = {0};
  json_t *told = NULL;
  for (uint32_t version = 1; version <= 300; version++) {
    json_t *roster = random_roster(&dice);
    mirror_apply(&mirror, kept(document_write(&conference, version, told, roster)));
    assert_mirrors(&mirror, kept(document_write(&conference, version, NULL, roster)));
    json_decref(told);
    told = roster;
  }
  json_decref(told);
  mirror_free(&mirror);
}
