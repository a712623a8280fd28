#include "base/file.h"
#include "sample.h"

TEST(module_is_loaded_from_a_path_or_a_file_url, .rows = 4) {
  static const char *const prefixes[] = {"", "file:", "file://", "FILE://localhost"};
  ck_assert_int_eq(file_replace(scratch_path("my fom.xml"), bytes_of_text("12345")), 0);
  char *name = format_text("%s%s", prefixes[_i], scratch_path(_i ? "my%20fom.xml" : "my fom.xml"));
  struct buffer out = {0};
  assert_ok(fom_load_module(&(plenum_module){.name = name}, 5, &out));
  assert_fails(fom_load_module(&(plenum_module){.name = name}, 4, &out), PLENUM_LIMIT_EXCEEDED,
               "the limit of 4 bytes");
  ck_assert_str_eq(buffer_text(&out), "12345");
  buffer_free(&out);
  free(name);
}

TEST(module_with_content_needs_no_file) {
  plenum_module module = module_of("absent.xml", "12345");
  struct buffer out = {0};
  assert_status(fom_load_module(&module, 4, &out), PLENUM_LIMIT_EXCEEDED);
  assert_ok(fom_load_module(&module, 5, &out));
  ck_assert_str_eq(buffer_text(&out), "12345");
  buffer_free(&out);
}

TEST(module_that_cannot_be_opened_says_why) {
  const char *const cases[][2] = {
      {scratch_path("absent.xml"), "absent.xml: No such file"},
      {scratch_path(""), "Is a directory"},
      {"http://127.0.0.1/fom.xml", "neither a path nor"},
      {"file://elsewhere/fom.xml", "neither a path nor"},
      {"file:///a%00b", "neither a path nor"},
      {NULL, "neither a name nor content"},
  };
  struct buffer out = {0};
  for (size_t i = 0; i < COUNT_OF(cases); i++)
    assert_fails(fom_load_module(&(plenum_module){.name = cases[i][0]}, 100, &out),
                 PLENUM_COULD_NOT_OPEN_FDD, cases[i][1]);
  buffer_free(&out);
}
