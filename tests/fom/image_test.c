#include "base/text.h"
#include "sample.h"

/* clang-format off */
static const char everything[] = MODULE(2025,
    OBJECTS(CLASS("Car", IN_DIMENSION("X") NAMED(directedInteraction, "Honk", "")
        ATTRIBUTE("paint", TYPE("Paint") TAG(transportation, "Quick")) CLASS("Taxi", "")))
    INTERACTIONS(INTERACTION("Honk", IN_DIMENSION("X") NAMED(parameter, "tree", TYPE("Tree"))))
    DIMENSION("X", "300", "[1..200)")
    TAG(transportations, NAMED(transportation, "Quick", TAG(reliable, "No")))
    TAG(updateRates, NAMED(updateRate, "Slow", TAG(rate, "0.5")))
    TAG(switches, "<exceptionReporting isEnabled='true'/>"
                  "<automaticResignAction resignAction='DeleteObjects'/>")
    ENUMERATION("Colour", "HLAunsignedInteger16LE", ENUMERATOR("Red", -1) ENUMERATOR("Blue", 2))
    VARIANT("Paint", "Colour", "HLAvariantRecord",
        ALTERNATIVE("Red", "red", "Colour") ALTERNATIVE("HLAother", "rest", "Tree"))
    RECORD("Tree", FIELD("paint", "Colour") FIELD("branches", "Trees"))
    ARRAY_OF("Trees", "Tree", "Dynamic", "HLAvariableArray"));
/* clang-format on */

/* With no MIM, so that the image is small enough to try every byte of it. */
static struct buffer image_of(const char *text) {
  plenum_module module = module_of("a.xml", text);
  struct fom *fom = NULL;
  assert_ok(fom_create(&module, NULL, 0, FOM_DEFAULT_LIMITS, &fom));
  struct buffer image = {0};
  fom_write_image(fom, &image);
  fom_free(fom);
  return image;
}

TEST(image_has_the_documented_bytes) {
  struct buffer image = image_of(MODULE(2010, OBJECTS(CLASS("C", ATTRIBUTE("a", TYPE("T"))))));
  struct buffer hex = {0};
  text_put_hex(&hex, buffer_bytes(&image));
  ck_assert_str_eq(buffer_text(&hex), "010006000000"       /* version and tables */
                                      "010254000000"       /* datatypes */
                                      "0101010000"         /* interactions */
                                      "020000010243000000" /* object classes */
                                      "02000101000202610001010100" /* attributes */);
  buffer_free(&hex);
  buffer_free(&image);
}

TEST(image_carries_the_whole_model) {
  struct buffer image = image_of(everything);
  struct fom *fom = fom_read_image(buffer_bytes(&image));
  buffer_free(&image);
  ck_assert_ptr_nonnull(fom);
  const struct fom_member *paint = attribute_named(fom, "Taxi", "paint");
  ck_assert_uint_eq(paint->delivery.transport, fom_find_transport(fom, "Quick"));
  ck_assert(!fom->transports.items[paint->delivery.transport - 1].reliable);
  ck_assert(id_set_has(&paint->delivery.dimensions, fom_find_dimension(fom, "X")));
  const struct fom_dimension *x = fom->dimensions.items;
  ck_assert(x->upper_bound == 300 && x->has_default && x->default_lower == 1 &&
            x->default_upper == 200);
  ck_assert(id_set_has(&class_named(&fom->objects, "Car")->directed_interactions,
                       class_named(&fom->interactions, "Honk")->handle));
  ck_assert_double_eq(fom_find_update_rate(fom, "Slow")->hertz, 0.5);
  ck_assert(fom->switches[FOM_EXCEPTION_REPORTING] && !fom->switches[FOM_AUTO_PROVIDE]);
  ck_assert_int_eq(fom->resign_directive, PLENUM_DELETE_OBJECTS);
  assert_both_ways(fom, paint->datatype, "ffff 0000 0200", "{\"is\":\"Red\",\"red\":\"Blue\"}");
  assert_both_ways(fom, paint->datatype, "0900 0000 0200 0000 00000000",
                   "{\"is\":9,\"rest\":{\"paint\":\"Blue\",\"branches\":[]}}");
  ck_assert_uint_eq(fom_module_count(fom), 0);
  fom_free(fom);
}

TEST(image_that_is_cut_short_or_too_long_is_refused) {
  struct buffer image = image_of(everything);
  for (size_t size = 0; size < image.size; size++)
    ck_assert_ptr_null(fom_read_image((plenum_bytes){image.data, size}));
  buffer_append_byte(&image, 0);
  ck_assert_ptr_null(fom_read_image(buffer_bytes(&image)));
  buffer_free(&image);
}

static void check_sound(const struct fom *fom, const struct fom_hierarchy *hierarchy) {
  ARRAY_EACH (class, &hierarchy->classes) {
    ck_assert(fom_is_a(*class, FOM_ROOT_CLASS));
    ARRAY_EACH (handle, &(*class)->members)
      ck_assert(fom_is_a(*class, fom_member(hierarchy, *handle)->declared_in));
  }
  ARRAY_EACH (member, &hierarchy->members) {
    ck_assert_uint_le((*member)->delivery.transport, fom->transports.count);
    ARRAY_EACH (dimension, &(*member)->delivery.dimensions)
      ck_assert_uint_le(*dimension, fom->dimensions.count);
    free(fom_zero_value(fom, (*member)->datatype));
    free(fom_value_to_json(fom, (*member)->datatype, (plenum_bytes){"\1\0\0\0\0\0\0\1\0\0\0", 12}));
  }
}

TEST(image_with_any_byte_changed_is_refused_or_sound) {
  static const uint8_t changes[] = {1, 2, 3, 4, 8, 0x10, 0x18, 0x80, 0xff};
  struct buffer image = image_of(everything);
  size_t accepted = 0;
  for (size_t i = 0; i < image.size * COUNT_OF(changes); i++) {
    image.data[i % image.size] ^= changes[i / image.size];
    struct fom *fom = fom_read_image(buffer_bytes(&image));
    image.data[i % image.size] ^= changes[i / image.size];
    if (!fom)
      continue;
    accepted++;
    check_sound(fom, &fom->objects);
    check_sound(fom, &fom->interactions);
    fom_free(fom);
  }
  ck_assert_uint_gt(accepted, 0);
  buffer_free(&image);
}

/* Interaction classes in a chain or side by side, with parameters that all of them inherit. */
static bool accepts(size_t classes, bool chained, size_t parameters) {
  struct buffer image = {0};
  buffer_append(&image, "\1\0\6\0\0\0\0", 7);
  buffer_put_varint(&image, classes);
  buffer_append(&image, "\1\1\0", 3);
  for (size_t i = 1; i < classes + parameters; i++) {
    if (i == classes)
      buffer_put_varint(&image, parameters);
    char *name = format_text("%zx", i);
    buffer_put_varint(&image, chained && i < classes ? i : FOM_ROOT_CLASS);
    buffer_put_text(&image, name);
    buffer_append(&image, i < classes ? "\1\1\0" : "\0", i < classes ? 3 : 1);
    free(name);
  }
  buffer_append(&image, "\1\0\0\0", 4);
  struct fom *fom = fom_read_image(buffer_bytes(&image));
  bool accepted = fom;
  fom_free(fom);
  buffer_free(&image);
  return accepted;
}

TEST(small_image_cannot_ask_for_a_great_deal_of_memory) {
  ck_assert(accepts(200, true, 200));
  ck_assert(accepts(20000, false, 1));
  ck_assert(!accepts(20000, true, 1));
  ck_assert(!accepts(20000, false, 20000));
}
