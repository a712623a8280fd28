#include "sample.h"

#include "base/text.h"

plenum_status create_from(const char *first, const char *second, struct fom **fom) {
  plenum_module modules[] = {module_of("a.xml", first), module_of("b.xml", second)};
  return fom_create(NULL, modules, second ? 2 : 1, FOM_DEFAULT_LIMITS, fom);
}

struct fom *model_of(const char *first, const char *second) {
  struct fom *fom = NULL;
  assert_ok(create_from(first, second, &fom));
  return fom;
}

plenum_status extend_with(const struct fom *base, const char *text, struct fom **extended) {
  plenum_module module = module_of("b.xml", text);
  return fom_extend(base, &module, 1, FOM_DEFAULT_LIMITS, extended);
}

static void assert_names_both(void) {
  assert_contains(plenum_last_error(), "a.xml:2");
  assert_contains(plenum_last_error(), "b.xml:2");
}

void assert_conflict(const char *first, const char *second, const char *part) {
  struct fom *fom = NULL;
  assert_status(create_from(second, first, &fom), PLENUM_INCONSISTENT_FDD);
  assert_names_both();
  struct fom *base = model_of(first, NULL), *untouched = model_of(first, NULL);
  assert_fails(extend_with(base, second, &fom), PLENUM_INCONSISTENT_FDD, part);
  assert_names_both();
  ck_assert_ptr_null(fom);
  assert_same_model(base, untouched);
  fom_free(base);
  fom_free(untouched);
}

plenum_module shared_module(const char *path) {
  char *relative = format_text("foms/%s", path);
  plenum_module module = {.name = shared_path(relative)};
  free(relative);
  struct buffer content = {0};
  assert_ok(fom_load_module(&module, FOM_DEFAULT_LIMITS.max_bytes, &content));
  module.content = buffer_bytes(&content);
  return module;
}

void free_module(plenum_module module) {
  free((void *)module.content.data);
}

struct fom *shared_model(const char *path) {
  plenum_module module = shared_module(path);
  struct fom *fom = NULL;
  assert_ok(fom_create(NULL, &module, 1, FOM_DEFAULT_LIMITS, &fom));
  free_module(module);
  return fom;
}

const struct fom_class *class_named(const struct fom_hierarchy *hierarchy, const char *name) {
  const struct fom_class *class = NULL;
  assert_ok(fom_find_class(hierarchy, name, &class));
  return class;
}

const struct fom_member *attribute_named(const struct fom *fom, const char *class,
                                         const char *name) {
  const struct fom_member *member = NULL;
  assert_ok(fom_find_member(&fom->objects, class_named(&fom->objects, class), name, &member));
  return member;
}

char *repeated(const char *before, const char *part, size_t count, const char *after) {
  struct buffer text = {0};
  buffer_print(&text, "%s", before);
  for (size_t i = 0; i < count; i++) {
    for (const char *at = part; *at; at++) {
      if (*at == '#')
        buffer_print(&text, "%zu", i);
      else
        buffer_append_byte(&text, (uint8_t)*at);
    }
  }
  buffer_print(&text, "%s", after);
  return buffer_take_text(&text);
}

void assert_same_model(const struct fom *a, const struct fom *b) {
  struct buffer images[2] = {0};
  fom_write_image(a, &images[0]);
  fom_write_image(b, &images[1]);
  ck_assert_msg(bytes_equal(buffer_bytes(&images[0]), buffer_bytes(&images[1])),
                "the models differ");
  buffer_free(&images[0]);
  buffer_free(&images[1]);
}

void assert_one_warning(const struct fom *fom, const char *part) {
  ck_assert_uint_eq(fom->warnings.count, 1);
  assert_contains(fom->warnings.items[0], part);
}

static char *without_spaces(const char *hex) {
  char *copy = copy_text(hex), *end = copy;
  for (; *hex; hex++)
    if (*hex != ' ')
      *end++ = *hex;
  *end = '\0';
  return copy;
}

void assert_decodes(const struct fom *fom, const char *datatype, const char *hex,
                    const char *json) {
  char *digits = without_spaces(hex), *as_hex = format_text("{\"hex\":\"%s\"}", digits);
  struct buffer value = {0};
  ck_assert(text_parse_hex(digits, &value));
  char *decoded = fom_value_to_json(fom, datatype, buffer_bytes(&value));
  ck_assert_str_eq(decoded, json ? json : as_hex);
  free(decoded);
  free(as_hex);
  free(digits);
  buffer_free(&value);
}

void assert_encodes(const struct fom *fom, const char *datatype, const char *json,
                    const char *hex) {
  struct buffer value = {0}, encoded = {0};
  assert_ok(fom_value_from_json(fom, datatype, json, &value));
  text_put_hex(&encoded, buffer_bytes(&value));
  char *digits = without_spaces(hex);
  ck_assert_str_eq(buffer_text(&encoded), digits);
  free(digits);
  buffer_free(&value);
  buffer_free(&encoded);
}

void assert_both_ways(const struct fom *fom, const char *datatype, const char *hex,
                      const char *json) {
  assert_decodes(fom, datatype, hex, json);
  assert_encodes(fom, datatype, json, hex);
}
