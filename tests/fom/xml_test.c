#include <pthread.h>
#include <stdio.h>
#include <unistd.h>

#include "base/file.h"
#include "base/text.h"
#include "sample.h"

#define PROPERTIES TYPE("HLAcount") TAG(transportation, "HLAbestEffort") TAG(order, "TimeStamp")
#define CAFE(name) MODULE(2010, OBJECTS(CLASS(name, ATTRIBUTE("seats", PROPERTIES))))
#define DECLARED(encoding) "<?xml version='1.0' encoding='" encoding "'?>\r\n"

static const char *const spellings[] = {
    "\xef\xbb\xbf" CAFE("Café"),
    "\r\n " DECLARED("UTF-8") CAFE("\r\n\t Café "),
    DECLARED("ISO-8859-1") CAFE("Caf\xe9"),
    DECLARED("windows-1252") CAFE("Caf\xe9"),
    DECLARED("UTF-16") CAFE("Café"),
    CAFE("Ca<!-- a comment -->f&#xe9;"),
    CAFE("Café\u00a0"),
    CAFE("<![CDATA[Café]]>"),
    "<!DOCTYPE objectModel SYSTEM 'absent.dtd' [<!ENTITY e 'é'><!ENTITY c 'Caf&e;'>]>" CAFE("&c;"),
    "<h:objectModel xmlns:h='http://standards.ieee.org/IEEE1516-2010'><h:objects><h:objectClass>"
    "<h:name>HLAobjectRoot</h:name><h:objectClass><h:name>Café</h:name>"
    "<h:attribute transportation='HLAbestEffort' order='TimeStamp'><h:name>seats</h:name>"
    "<h:dataType>HLAcount</h:dataType></h:attribute></h:objectClass></h:objectClass></h:objects>"
    "</h:objectModel>",
    "<objectModel DTDversion='1516.2'><objects><objectClass name='HLAobjectRoot'>"
    "<objectClass name=' Café '><attribute name='seats' dataType='HLAcount' dimensions='NA' "
    "transportation='HLAbestEffort' order='TimeStamp'/></objectClass></objectClass></objects>"
    "</objectModel>",
    MODULE(2025, OBJECTS(CLASS("Café", ATTRIBUTE("seats", PROPERTIES)))),
};

static void assert_is_the_cafe(struct fom *fom) {
  const struct fom_member *seats = attribute_named(fom, "Café", "seats");
  ck_assert_str_eq(seats->datatype, "HLAcount");
  ck_assert_int_eq(seats->delivery.order, PLENUM_TIMESTAMP_ORDER);
  ck_assert_uint_eq(seats->delivery.transport, PLENUM_BEST_EFFORT);
  struct fom *plain = model_of(CAFE("Café"), NULL);
  assert_same_model(fom, plain);
  fom_free(plain);
  fom_free(fom);
}

TEST(one_model_may_be_spelled_in_many_ways, .rows = COUNT_OF(spellings)) {
  assert_is_the_cafe(model_of(spellings[_i], NULL));
}

TEST(utf16_is_read_in_either_byte_order_with_or_without_a_mark, .rows = 8) {
  bool little = _i & 1, marked = _i & 2;
  const char *text = _i & 4 ? "\xef\xbb\xbf(FED (objects (class ObjectRoot\r\n(class Café))))"
                            : "\xef\xbb\xbf" DECLARED("UTF-16") CAFE("Café");
  const char *unmarked = text + strlen("\xef\xbb\xbf");
  struct buffer wide = {0};
  for (const char *at = marked ? text : unmarked; *at;) {
    uint32_t unit = text_next_character(&at);
    buffer_append_byte(&wide, (uint8_t)(little ? unit : unit >> 8));
    buffer_append_byte(&wide, (uint8_t)(little ? unit >> 8 : unit));
  }
  struct fom *fom = NULL, *plain = model_of(unmarked, NULL);
  assert_ok(
      fom_create(NULL, &(plenum_module){"wide", buffer_bytes(&wide)}, 1, FOM_DEFAULT_LIMITS, &fom));
  assert_same_model(fom, plain);
  ck_assert(bytes_equal(fom_module(fom, 1).content, buffer_bytes(&wide)));
  char *kept = fom_module_text(fom, 1);
  ck_assert_str_eq(kept, unmarked);
  free(kept);
  fom_free(fom);
  fom_free(plain);
  buffer_free(&wide);
}

static const struct {
  const char *text, *message;
} broken[] = {
    {"", "a.xml:1: the module is empty"},
    {" \n\n", "a.xml:1: the module is empty"},
    {"\nname,type\n", "a.xml:2: this is neither XML nor a FED file"},
    {"\n<html/>", "a.xml:2: this is XML but not a FOM: it starts with <html>"},
    {"<objectModel>\n<objects>\n</objectModel>", "a.xml:3: the XML is broken: Opening and ending"},
    {"<objectModel>\r<objects>\r</objectModel>", "a.xml:3: the XML is broken"},
    {"<objectModel>\r\n<objects>", "a.xml:2: the XML is broken"},
    {"<objectModel/>\n<objectModel/>", "a.xml:2: the XML is broken: Extra content"},
    {CAFE("&nobody;"), "a.xml:2: the XML is broken: Entity 'nobody' not defined"},
    {"<!DOCTYPE a [<!ENTITY lt 'x'>]>\n<", "a.xml:2: the XML is broken"},
    {CAFE("Caf\xe9"), "a.xml:2: this is not valid UTF-8"},
    {DECLARED("Klingon") CAFE("A"), "a.xml:1: the encoding \"Klingon\" is unknown"},
    {DECLARED("EUC-JP") CAFE("\xff\xff"), "a.xml:3: this is not valid EUC-JP"},
    {CAFE(" "), "a.xml:2: this objectClass has no name"},
    {CAFE("A.B"), "a.xml:2: the class name \"A.B\" has a dot"},
    {MODULE(2010, INTERACTIONS("\n" TAG(order, "Soon"))), "a.xml:3: the order \"Soon\" is neither"},
};

TEST(broken_module_gets_its_name_line_and_cause_and_nothing_is_printed, .rows = COUNT_OF(broken)) {
  int original = dup(STDERR_FILENO);
  FILE *printed = tmpfile();
  ck_assert_int_ge(dup2(fileno(printed), STDERR_FILENO), 0);
  struct fom *fom = NULL;
  plenum_status status = create_from(broken[_i].text, NULL, &fom);
  dup2(original, STDERR_FILENO);
  assert_fails(status, PLENUM_ERROR_READING_FDD, broken[_i].message);
  ck_assert_ptr_null(fom);
  ck_assert_int_eq(lseek(fileno(printed), 0, SEEK_END), 0);
  fclose(printed);
  close(original);
}

TEST(bytes_that_are_not_text_are_refused) {
  struct fom *fom = NULL;
  plenum_module module = {"fom.zip", {"PK\3\4\0\0", 6}};
  assert_fails(fom_create(NULL, &module, 1, FOM_DEFAULT_LIMITS, &fom), PLENUM_ERROR_READING_FDD,
               "fom.zip:1: this is not text");
}

/* The file defines the entity that the module uses, so loading it would make the module valid. */
TEST(external_entity_or_dtd_is_never_loaded, .rows = 3) {
  static const char *const before[] = {"<!DOCTYPE objectModel [<!ENTITY name SYSTEM '",
                                       "<!DOCTYPE objectModel [<!ENTITY % more SYSTEM '",
                                       "<!DOCTYPE objectModel SYSTEM '"};
  static const char *const after[] = {"'>]>", "'>%more;]>", "'>"};
  const char *path = scratch_path("outside");
  ck_assert_int_eq(file_replace(path, bytes_of_text(_i ? "<!ENTITY name 'Car'>" : "Car")), 0);
  char *text = format_text("%s%s%s%s", before[_i], path, after[_i], CAFE("&name;"));
  struct fom *fom = NULL;
  assert_fails(create_from(text, NULL, &fom), PLENUM_ERROR_READING_FDD,
               _i < 2 ? "never loaded" : "Entity 'name' not defined");
  free(text);
}

static void assert_past_limit(char *text, const char *message) {
  struct fom *fom = NULL;
  assert_fails(create_from(text, NULL, &fom), PLENUM_LIMIT_EXCEEDED, message);
  free(text);
}

TEST(entity_bomb_is_refused_with_the_limit, .rows = 2) {
  struct buffer text = {0};
  buffer_print(&text, "<!DOCTYPE objectModel [<!ENTITY e0 'ha'>");
  for (int i = 0; i < 40; i++)
    buffer_print(&text, "<!ENTITY e%d '&e%d;&e%d;'>", i + 1, i, i);
  buffer_print(&text, "]>%s", _i ? CAFE("&e40;") : "<objectModel name='&e40;'/>");
  assert_past_limit(buffer_take_text(&text), "entities expand past the limit of 1048576 bytes");
}

TEST(entity_that_contains_itself_is_refused) {
  struct fom *fom = NULL;
  assert_fails(create_from("<!DOCTYPE a [<!ENTITY e '&e;'>]>" CAFE("&e;"), NULL, &fom),
               PLENUM_ERROR_READING_FDD, "loop");
}

TEST(module_that_would_take_too_long_or_too_much_is_refused_with_the_limit) {
  assert_past_limit(repeated("<objectModel>", "<a>", 100000, ""), "deeper than the limit of 256");
  assert_past_limit(repeated("(FED", "(a", 100000, ""), "deeper than the limit of 256");
  assert_past_limit(repeated("<objectModel", " a#=''", 2000, "/>"), "the limit of 1024");
  assert_past_limit(repeated("<!DOCTYPE a [", "<!ATTLIST a b# CDATA 'c'>", 40, "]><objectModel/>"),
                    "the limit of 32");
  char *members = repeated("(FED (objects (class ObjectRoot", "(attribute a#)", 4000, "");
  assert_past_limit(repeated(members, "(class c#)", 4000, ")))"), "inherit are past the limit");
  free(members);
}

TEST(limits_of_depth_and_size_can_be_set) {
  plenum_module modules[] = {module_of("a.xml", CAFE("A")), module_of("b.xml", CAFE("B"))};
  struct fom_limits limits = {.max_bytes = 2 * modules[0].content.size - 1, .max_depth = 5};
  struct fom *fom = NULL, *extended = NULL;
  assert_fails(fom_create(NULL, modules, 1, limits, &fom), PLENUM_LIMIT_EXCEEDED, "limit of 5");
  limits.max_depth++;
  assert_ok(fom_create(NULL, modules, 1, limits, &fom));
  assert_ok(fom_extend(fom, modules, 1, limits, &extended));
  assert_fails(fom_extend(fom, modules, 2, limits, &extended), PLENUM_LIMIT_EXCEEDED,
               "b.xml: the modules come to");
  fom_free(fom);
}

static void *extend_often(void *base) {
  struct fom *fom = NULL;
  for (int i = 0; i < 20; i++) {
    fom_free(fom);
    if (extend_with(base, CAFE("Café"), &fom) != PLENUM_OK)
      break;
  }
  return fom;
}

TEST(threads_extend_one_model_at_once) {
  struct fom *base = NULL;
  assert_ok(fom_create(NULL, NULL, 0, FOM_DEFAULT_LIMITS, &base));
  pthread_t threads[4];
  for (size_t i = 0; i < COUNT_OF(threads); i++)
    ck_assert_int_eq(pthread_create(&threads[i], NULL, extend_often, base), 0);
  for (size_t i = 0; i < COUNT_OF(threads); i++) {
    void *fom = NULL;
    pthread_join(threads[i], &fom);
    ck_assert_ptr_nonnull(fom);
    assert_is_the_cafe(fom);
  }
  fom_free(base);
}
