#include "sample.h"

#define BASIC(name, bits, words)                                                                   \
  DATATYPE(basicDataRepresentations, basicData, name,                                              \
           TAG(size, bits) TAG(endian, "Big") TAG(encoding, words))

/* clang-format off */
static const char datatypes[] = MODULE(2025,
    BASIC("Tiny", "8", "Two's complement integer") BASIC("Wide", "128", "An identifier")
    SIMPLE("Huge", "HLAunsignedInteger64BE")
    DATATYPE(referenceDataTypes, referenceDataType, "Link", TAG(representation, "HLAASCIIstring"))
    ENUMERATION("Colour", "HLAoctet", ENUMERATOR("Red", 1) ENUMERATOR("Green", 2)
        ENUMERATOR("Blue", 0x3) ENUMERATOR("Black", -1) ENUMERATOR("Glare", 300))
    RECORD("Reading", FIELD("kind", "HLAoctet") FIELD("value", "HLAfloat64BE"))
    RECORD("Pair", FIELD("big", "HLAcount") FIELD("small", "HLAoctet"))
    RECORD("Nest", FIELD("first", "HLAoctet") FIELD("pair", "Pair") FIELD("name", "HLAASCIIstring")
        FIELD("last", "HLAinteger16BE"))
    ARRAY_OF("Pairs", "Pair", "2", "HLAfixedArray")
    ARRAY_OF("Grid", "Tiny", "2, 2", "HLAfixedArray")
    ARRAY_OF("Doubles", "HLAfloat64BE", "[0..9]", "HLAvariableArray")
    ARRAY_OF("Label", "HLAASCIIchar", "4", "HLAfixedArray")
    ARRAY_OF("Key", "HLAbyte", "3", "HLAfixedArray")
    ARRAY_OF("Name", "HLAASCIIchar", "Dynamic", "RPRnullTerminatedArray")
    ARRAY_OF("Rest", "Pair", "Dynamic", "RPRlengthlessArray")
    ARRAY_OF("To64", "HLAoctet", "Dynamic", "RPRpaddingTo64Array")
    RECORD("Padded", FIELD("name", "Name") FIELD("padding", "To64"))
    RECORD("Endless", FIELD("rest", "Rest") FIELD("after", "Pair"))
    VARIANT("Paint", "Colour", "HLAvariantRecord",
        ALTERNATIVE("Red", "shade", "HLAoctet") ALTERNATIVE("[Green .. Blue]", "depth", "HLAfloat64BE"))
    VARIANT("Coat", "Colour", "HLAextendableVariantRecord", ALTERNATIVE("Red", "rest", "Rest"))
    ARRAY_OF("Coats", "Coat", "2", "HLAfixedArray")
    RECORD("Tree", FIELD("branches", "Trees") FIELD("weight", "HLAfloat64BE"))
    ARRAY_OF("Trees", "Tree", "Dynamic", "HLAvariableArray")
    RECORD("Self", FIELD("self", "Self")) SIMPLE("Loop", "Loop")
    ARRAY_OF("Tokens", "HLAtoken", "Dynamic", "HLAvariableArray")
    ARRAY_OF("Vast", "HLAASCIIchar", "4000000000", "HLAfixedArray"));
/* clang-format on */

struct example {
  const char *datatype, *hex, *json;
};

static const struct example values[] = {
    {"HLAinteger16BE", "fffe", "-2"},
    {"HLAinteger16LE", "feff", "-2"},
    {"HLAinteger32LE", "04030201", "16909060"},
    {"HLAinteger64BE", "8000000000000000", "-9223372036854775808"},
    {"HLAoctetPairLE", "01ff", "65281"},
    {"Tiny", "80", "-128"},
    {"Huge", "7fffffffffffffff", "9223372036854775807"},
    {"Huge", "ffffffffffffffff", "\"18446744073709551615\""},
    {"Wide", "000102030405060708090a0b0c0d0e0f", "{\"hex\":\"000102030405060708090a0b0c0d0e0f\"}"},
    {"HLAfloat32BE", "3dcccccd", "0.1"},
    {"HLAfloat32LE", "ffff7f7f", "3.4028235e+38"},
    {"HLAfloat32BE", "00000001", "1e-45"},
    {"HLAfloat32BE", "501502f9", "10000000000"},
    {"HLAfloat32BE", "ff800000", "\"-Infinity\""},
    {"HLAfloat64BE", "3fd3333333333334", "0.30000000000000004"},
    {"HLAfloat64LE", "9a9999999999b93f", "0.1"},
    {"HLAfloat64BE", "4415af1d78b58c40", "1e+20"},
    {"HLAfloat64BE", "8000000000000000", "-0.0"},
    {"HLAfloat64BE", "7ff8000000000000", "\"NaN\""},
    {"Reading", "0000000000000000 7ff8000000000007",
     "{\"kind\":0,\"value\":{\"hex\":\"7ff8000000000007\"}}"},
    {"HLAboolean", "00000001", "true"},
    {"HLAboolean", "00000000", "false"},
    {"HLAboolean", "00000002", "2"},
    {"Colour", "03", "\"Blue\""},
    {"Colour", "ff", "\"Black\""},
    {"Colour", "09", "9"},
    {"HLAASCIIchar", "41", "\"A\""},
    {"HLAunicodeChar", "20ac", "\"€\""},
    {"HLAASCIIstring", "00000007 22 5c 0a 00 1b 9b e9", "\"\\\"\\\\\\n\\u0000\\u001b\\u009bé\""},
    {"HLAunicodeString", "00000003 00e9 d83d de00", "\"é😀\""},
    {"HLAunicodeString", "00000000", "\"\""},
    {"Link", "00000001 41", "\"A\""},
    {"Label", "41420000", "\"AB\""},
    {"HLAopaqueData", "00000002 cafe", "{\"hex\":\"cafe\"}"},
    {"HLAtoken", "", "{\"hex\":\"\"}"},
    {"Reading", "07 00000000000000 3ff8000000000000", "{\"kind\":7,\"value\":1.5}"},
    {"Nest", "01 000000 00000002 03 000000 00000001 41 00 0004",
     "{\"first\":1,\"pair\":{\"big\":2,\"small\":3},\"name\":\"A\",\"last\":4}"},
    {"Pairs", "00000001 02 000000 00000003 04",
     "[{\"big\":1,\"small\":2},{\"big\":3,\"small\":4}]"},
    {"Grid", "01020304", "[1,2,3,4]"},
    {"Doubles", "00000001 00000000 4000000000000000", "[2]"},
    {"Doubles", "00000000", "[]"},
    {"Padded", "414200 0000000000", "{\"name\":\"AB\"}"},
    {"Rest", "00000001 02 000000 00000000 00", "[{\"big\":1,\"small\":2},{\"big\":0,\"small\":0}]"},
    {"Rest", "", "[]"},
    {"Paint", "01 00000000000000 05", "{\"is\":\"Red\",\"shade\":5}"},
    {"Paint", "03 00000000000000 4000000000000000", "{\"is\":\"Blue\",\"depth\":2}"},
    {"Paint", "ff", "{\"is\":\"Black\"}"},
    {"Coats", "09 000000 00000002 abcd 000000000000 01 000000 00000005 00000001 02",
     "[{\"is\":9,\"HLAunknown\":{\"hex\":\"abcd\"}},{\"is\":\"Red\",\"rest\":[{\"big\":1,\"small\":"
     "2}]}]"},
    {"Coat", "02 000000 00000000", "{\"is\":\"Green\"}"},
    {"Tree", "00000001 00000000 00000000 00000000 3ff0000000000000 4000000000000000",
     "{\"branches\":[{\"branches\":[],\"weight\":1}],\"weight\":2}"},
    {"Absent", "0102", "{\"hex\":\"0102\"}"},
    {"HLAcount", "0102", "{\"hex\":\"0102\"}"},
};

TEST(value_and_its_json_give_each_other, .rows = COUNT_OF(values)) {
  struct fom *fom = model_of(datatypes, NULL);
  assert_both_ways(fom, values[_i].datatype, values[_i].hex, values[_i].json);
  fom_free(fom);
}

static const struct example odd_values[] = {
    {"Pair", "00000001 02 000000", "{\"big\":1,\"small\":2}"},
    {"Doubles", "00000000 00000000", "[]"},
    {"Padded", "4100", "{\"name\":\"A\"}"},
    {"Pair", "00000001 02 000001", NULL},
    {"Pair", "00000001", NULL},
    {"HLAcount", "00000001 00000000", NULL},
    {"HLAASCIIstring", "ffffffff 41", NULL},
    {"HLAunicodeString", "00000001 d83d", NULL},
    {"Name", "4142", NULL},
    {"Doubles", "7fffffff 00000000 4000000000000000", NULL},
    {"Tokens", "ffffffff", NULL},
    {"Coat", "01 000000 000000ff 00", NULL},
    {"Endless", "00000001 02 000000 00000003 04", NULL},
    {"Self", "00", NULL},
    {"Loop", "00", NULL},
    {"", "00", NULL},
};

TEST(value_may_have_padding_at_its_end_and_is_hex_if_it_does_not_fit,
     .rows = COUNT_OF(odd_values)) {
  struct fom *fom = model_of(datatypes, NULL);
  assert_decodes(fom, odd_values[_i].datatype, odd_values[_i].hex, odd_values[_i].json);
  fom_free(fom);
}

TEST(value_nested_without_end_is_hex) {
  struct fom *fom = model_of(datatypes, NULL);
  char *hex = repeated("", "0000000100000000", 50000, "");
  assert_decodes(fom, "Trees", hex, NULL);
  free(hex);
  fom_free(fom);
}

static const struct example other_forms[] = {
    {"HLAcount", "00000003", "3.0"},
    {"HLAcount", "000000ff", "\"0xff\""},
    {"HLAboolean", "00000001", "\"HLAtrue\""},
    {"HLAASCIIchar", "41", "65"},
    {"HLAASCIIstring", "00000001 41", "{\"hex\":\"0000000141\"}"},
    {"Key", "414200", "\"AB\""},
    {"Key", "010203", "[1,2,3]"},
    {"Pair", "00000000 02", "{\"small\":{\"hex\":\"02\"},\"big\":null}"},
};

TEST(json_may_take_other_forms, .rows = COUNT_OF(other_forms)) {
  struct fom *fom = model_of(datatypes, NULL);
  assert_encodes(fom, other_forms[_i].datatype, other_forms[_i].json, other_forms[_i].hex);
  fom_free(fom);
}

static const struct {
  const char *datatype, *json, *message;
} misfits[] = {
    {"HLAcount", "1 2", "not JSON"},
    {"HLAcount", "1.5", "HLAcount needs a whole number"},
    {"Tiny", "128", "needs a number from -128 to 127"},
    {"HLAoctet", "-1", "needs a number from 0 to 255"},
    {"HLAinteger64BE", "\"9223372036854775808\"", "needs a number from"},
    {"HLAfloat32BE", "1e39", "too large"},
    {"HLAfloat32BE", "\"1\"", "needs a number"},
    {"Colour", "\"Pink\"", "Colour has no such enumerator"},
    {"Colour", "\"Glare\"", "does not fit in HLAoctet"},
    {"Colour", "true", "needs the name of an enumerator"},
    {"HLAASCIIchar", "\"AB\"", "needs one character"},
    {"HLAASCIIstring", "\"€\"", "U+20AC"},
    {"HLAASCIIstring", "7", "needs a string"},
    {"Label", "\"ABCDE\"", "needs 4 elements, not 5"},
    {"Key", "{\"hex\":\"01\"}", "needs 3 elements, not 1"},
    {"Key", "{\"hex\":\"0g\"}", "two digits for each byte"},
    {"Name", "\"A\\u0000B\"", "ends at its first zero"},
    {"Pairs", "[null,{\"big\":1,\"small\":256}]", "Pairs[1].small needs a number from 0 to 255"},
    {"Pair", "{\"big\":1}", "Pair.small is missing"},
    {"Pair", "{\"big\":1,\"small\":2,\"tiny\":3}", "Pair has no field \"tiny\""},
    {"Pair", "{\"big\":{\"hex\":\"01\"},\"small\":2}", "Pair.big needs 4 bytes"},
    {"Pair", "[1,2]", "Pair needs an object"},
    {"Paint", "{\"is\":\"Red\",\"depth\":1}", "its is selects shade"},
    {"Paint", "{\"is\":{\"hex\":\"\"}}", "Paint.is needs 1 bytes"},
    {"Absent", "1", "the FOM does not describe Absent"},
    {"Self", "null", "deeper than the limit"},
    {"Loop", "1", "deeper than the limit"},
    {"Vast", "\"\"", "more zeros than the limit"},
};

TEST(json_that_does_not_fit_names_the_part_and_writes_nothing, .rows = COUNT_OF(misfits)) {
  struct fom *fom = model_of(datatypes, NULL);
  struct buffer out = {0};
  assert_fails(fom_value_from_json(fom, misfits[_i].datatype, misfits[_i].json, &out),
               PLENUM_COULD_NOT_ENCODE, misfits[_i].message);
  ck_assert_uint_eq(out.size, 0);
  fom_free(fom);
}

TEST(value_is_aligned_from_its_own_start_and_not_from_the_buffer) {
  struct fom *fom = model_of(datatypes, NULL);
  struct buffer out = {0};
  buffer_append_byte(&out, 1);
  assert_ok(fom_value_from_json(fom, "Reading", "null", &out));
  ck_assert_uint_eq(out.size, 1 + 16);
  buffer_free(&out);
  fom_free(fom);
}

TEST(zero_value_is_the_plainest_that_a_datatype_has) {
  static const char *const zeros[][2] = {
      {"Nest", "{\"first\":0,\"pair\":{\"big\":0,\"small\":0},\"name\":\"\",\"last\":0}"},
      {"Paint", "{\"is\":\"Red\",\"shade\":0}"},
      {"Colour", "\"Black\""},
      {"HLAboolean", "false"},
      {"Grid", "[0,0,0,0]"},
      {"Self", "{\"hex\":\"\"}"},
      {"Absent", "{\"hex\":\"\"}"},
  };
  struct fom *fom = model_of(datatypes, NULL);
  for (size_t i = 0; i < COUNT_OF(zeros); i++) {
    char *json = fom_zero_value(fom, zeros[i][0]);
    ck_assert_str_eq(json, zeros[i][1]);
    free(json);
  }
  fom_free(fom);
}
