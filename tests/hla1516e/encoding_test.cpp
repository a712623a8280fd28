// The encoding helpers. Every expected byte follows from the rules of IEEE 1516.2.
#include <RTI/encoding/BasicDataElements.h>
#include <RTI/encoding/HLAfixedArray.h>
#include <RTI/encoding/HLAfixedRecord.h>
#include <RTI/encoding/HLAopaqueData.h>
#include <RTI/encoding/HLAvariableArray.h>
#include <RTI/encoding/HLAvariantRecord.h>

#include "hla1516e/words.hpp"

namespace {

template <typename... Fields> HLAfixedRecord record(const Fields &...fields) {
  HLAfixedRecord made;
  (made.appendElement(fields), ...);
  return made;
}

template <typename First, typename... Others>
HLAvariableArray list(const First &first, const Others &...others) {
  HLAvariableArray made(static_cast<const DataElement &>(first)); // a prototype, and no copy
  made.addElement(first);
  (made.addElement(others), ...);
  return made;
}

// `blank` is of the same type with another value, and is decoded into.
void checkEncoding(const DataElement &element, DataElement &&blank, unsigned boundary,
                   const std::string &digits, int line = __builtin_LINE()) {
  const VariableLengthData bytes = hex(digits);
  VariableLengthData encoded;
  element.encode(encoded);
  assertSame({element.encode(), encoded, element.clone()->encode()}, {bytes, bytes, bytes},
             __FILE__, line);
  assertSame({element.getEncodedLength(), element.getOctetBoundary()}, {bytes.size(), boundary},
             __FILE__, line);
  ck_assert_msg(element.isSameTypeAs(blank) && element.hash() != blank.hash(), "line %d", line);
  blank.decode(bytes);
  assertSame({blank.encode(), blank.hash()}, {bytes, element.hash()}, __FILE__, line);

  std::vector<Octet> buffer = {'x'};
  element.encodeInto(buffer);
  assertSame(VariableLengthData(buffer.data(), buffer.size()),
             hex("78" + std::string(size_t{2} * (boundary - 1), '0') + digits), __FILE__, line);
  assertSame(blank.decodeFrom(buffer, 1), buffer.size(), __FILE__, line);
  assertSame(blank.encode(), bytes, __FILE__, line);
  for (size_t size = 0; size < bytes.size(); size++)
    assert_throws(blank.decode(VariableLengthData(bytes.data(), size)), EncoderException, "bytes");
}

template <typename Helper, typename Value>
void checkBasic(const Value &value, unsigned boundary, const char *digits,
                int line = __builtin_LINE()) {
  checkEncoding(Helper(value), Helper(), boundary, digits, line);
  Value first{}, second{};
  Helper lent(&first);
  lent.decode(hex(digits));
  Helper copy(lent);
  lent.setDataPointer(&second);
  lent = copy;
  copy.set(Value{});
  const Value converted = lent;
  assertSame({first, second, converted, lent.get(), copy.get()},
             {value, value, value, value, Value{}}, __FILE__, line);
  lent = Value{};
  assertSame(second, Value{}, __FILE__, line);
}

HLAfixedRecord floats(float x, float y, float z) {
  return record(HLAfloat32BE(x), HLAfloat32BE(y), HLAfloat32BE(z));
}

HLAfixedRecord worldLocation(double x, double y, double z) {
  return record(HLAfloat64BE(x), HLAfloat64BE(y), HLAfloat64BE(z));
}

} // namespace

TEST(the_nineteen_basic_helpers_encode_their_values) {
  checkBasic<HLAASCIIchar>('A', 1, "41");
  checkBasic<HLAASCIIstring>(std::string("HLA"), 4, "00000003 484c41");
  checkBasic<HLAboolean>(true, 4, "00000001");
  checkBasic<HLAbyte>('\xfe', 1, "fe");
  checkBasic<HLAfloat32BE>(-1.5F, 4, "bfc00000");
  checkBasic<HLAfloat32LE>(-1.5F, 4, "0000c0bf");
  checkBasic<HLAfloat64BE>(0.1, 8, "3fb99999 9999999a");
  checkBasic<HLAfloat64LE>(0.1, 8, "9a999999 9999b93f");
  checkBasic<HLAinteger16BE>(Integer16{-2}, 2, "fffe");
  checkBasic<HLAinteger16LE>(Integer16{-2}, 2, "feff");
  checkBasic<HLAinteger32BE>(0x01020304, 4, "01020304");
  checkBasic<HLAinteger32LE>(0x01020304, 4, "04030201");
  checkBasic<HLAinteger64BE>(-0x0102030405060708LL, 8, "fefdfcfb faf9f8f8");
  checkBasic<HLAinteger64LE>(0x0102030405060708LL, 8, "08070605 04030201");
  checkBasic<HLAoctet>('\x80', 1, "80");
  checkBasic<HLAoctetPairBE>(OctetPair(1, '\xf2'), 2, "01f2");
  checkBasic<HLAoctetPairLE>(OctetPair(1, '\xf2'), 2, "f201");
  checkBasic<HLAunicodeChar>(L'\u8eca', 2, "8eca");
  checkBasic<HLAunicodeString>(std::wstring(L"a\u00e9\U0001f697"), 4,
                               "00000004 0061 00e9 d83d de97");
}

TEST(what_a_basic_helper_cannot_hold_is_refused) {
  assert_throws(HLAunicodeChar(L'\U0001f697').encode(), EncoderException, "BMP");
  assert_throws(HLAunicodeString(std::wstring(1, L'\x110000')).encode(), EncoderException,
                "not Unicode");
  assert_throws(HLAASCIIstring().decode(hex("ffffffff 41")), EncoderException, "-1");
  assert_throws(HLAvariableArray(HLAoctet()).decode(hex("7fffffff 41")), EncoderException,
                "2147483647");
  assert_throws(HLAoctet().setDataPointer(nullptr), EncoderException, "null");
  ck_assert(!HLAinteger32BE().isSameTypeAs(HLAinteger32LE()));
}

TEST(opaque_data_is_its_own_or_in_the_callers_buffer) {
  checkEncoding(HLAopaqueData("a\0c", 3), HLAopaqueData(), 4, "00000003 610063");
  checkEncoding(HLAopaqueData(), HLAopaqueData("a", 1), 4, "00000000");
  Octet room[] = "abc", *pointer = room;
  HLAopaqueData lent(&pointer, 3, 1);
  const HLAopaqueData copy(lent);
  lent.decode(hex("00000002 7879"));
  assertSame({room, lent.dataLength(), lent.bufferLength(), copy.encode()},
             {"xyc", 2, 3, hex("00000001 61")});
  ck_assert(static_cast<const Octet *>(lent) == room && copy.get() != room);
  assert_throws(lent.set("long", 4), EncoderException, "do not fit");
  assert_throws(lent.setDataPointer(&pointer, 3, 4), EncoderException, "smaller");
}

TEST(fields_start_on_their_boundaries_and_nothing_follows_the_last) {
  checkEncoding(record(HLAoctet(1), HLAfloat64BE(2)), record(HLAoctet(), HLAfloat64BE()), 8,
                "01 00000000000000 4000000000000000");
  checkEncoding(record(HLAfloat64BE(2), HLAoctet(1)), record(HLAfloat64BE(), HLAoctet()), 8,
                "4000000000000000 01");
  checkEncoding(
      record(HLAoctet(1), record(HLAoctet(2), HLAinteger32BE(3)), HLAASCIIstring("a"),
             HLAinteger16BE(4)),
      record(HLAoctet(), record(HLAoctet(), HLAinteger32BE()), HLAASCIIstring(), HLAinteger16BE()),
      4, "01 000000  02 000000 00000003  00000001 61 00  0004");
}

TEST(array_elements_start_on_their_boundaries) {
  const HLAfixedRecord odd = record(HLAinteger32BE(1), HLAoctet(2));
  HLAfixedArray pair(odd, 2);
  pair.set(1, record(HLAinteger32BE(3), HLAoctet(4)));
  checkEncoding(pair, HLAfixedArray(odd, 2), 4, "00000001 02 000000  00000003 04");
  checkEncoding(list(HLAoctet(1), HLAoctet(2)), HLAvariableArray(HLAoctet()), 4, "00000002 01 02");
  checkEncoding(HLAvariableArray(HLAoctet()), list(HLAoctet(1)), 4, "00000000");
  checkEncoding(HLAvariableArray(HLAfloat64BE()), list(HLAfloat64BE(2)), 8, "00000000");
  checkEncoding(list(HLAfloat64BE(2)), HLAvariableArray(HLAfloat64BE()), 8,
                "00000001 00000000 4000000000000000");
  checkEncoding(list(list(HLAoctet(1)), list(HLAoctet(2), HLAoctet(3))), list(list(HLAoctet())), 4,
                "00000002  00000001 01 000000  00000002 02 03");
}

TEST(a_variant_starts_on_the_largest_boundary_of_any) {
  HLAvariantRecord blank{HLAoctet()};
  blank.addVariant(HLAoctet(1), HLAinteger16BE());
  blank.addVariant(HLAoctet(2), HLAfloat64BE());
  HLAvariantRecord variant(blank);
  variant.setVariant(HLAoctet(1), HLAinteger16BE(5));
  checkEncoding(variant, HLAvariantRecord(blank), 8, "01 00000000000000 0005");
  assertSame({variant.getDiscriminant().encode(), variant.getVariant().encode()},
             {hex("01"), hex("0005")});
  variant.setDiscriminant(HLAoctet(3));
  checkEncoding(variant, HLAvariantRecord(blank), 8, "03");
  assert_throws(variant.getVariant(), EncoderException, "no variant");
  assert_throws(variant.addVariant(HLAoctet(1), HLAoctet()), EncoderException, "already");
  assert_throws(variant.setVariant(HLAoctet(1), HLAoctet()), EncoderException, "type");
  assert_throws(variant.setDiscriminant(HLAbyte(1)), EncoderException, "type");
  ck_assert(variant.isSameTypeAs(HLAoctet(2), HLAfloat64BE()) &&
            !variant.isSameTypeAs(HLAoctet(1), HLAfloat64BE()));
  ck_assert(variant.hasMatchingDiscriminantTypeAs(HLAoctet()) &&
            !variant.hasMatchingDiscriminantTypeAs(HLAbyte()));
  blank.addVariant(HLAoctet(3), HLAoctet());
  ck_assert(!variant.isSameTypeAs(blank));
}

TEST(lent_elements_are_read_and_written_in_place_but_not_by_copies) {
  HLAoctet field(1), fixed(2), added(3), chosen(4), replacement(9);
  HLAfixedArray array(HLAoctet(), 1);
  array.setElementPointer(0, &fixed);
  HLAvariableArray sequence{HLAoctet()};
  sequence.addElementPointer(&added);
  HLAvariantRecord variant{HLAoctet(1)};
  variant.addVariantPointer(HLAoctet(1), &chosen);
  HLAfixedRecord all;
  for (DataElement *element :
       std::initializer_list<DataElement *>{&field, &array, &sequence, &variant})
    all.appendElementPointer(element);
  const HLAfixedRecord copy(all);
  all.decode(hex("05 06 0000 00000001 07 01 08"));
  assertSame({field.get(), fixed.get(), added.get(), chosen.get()}, {5, 6, 7, 8});
  assertSame(copy.encode(), hex("01 02 0000 00000001 03 01 04"));
  all.set(0, HLAoctet(1));
  assertSame(field.get(), 1);

  all.setElementPointer(0, &replacement);
  sequence.setElementPointer(0, &replacement);
  variant.setVariantPointer(HLAoctet(1), &replacement);
  assertSame(all.encode(), hex("09 06 0000 00000001 09 01 09"));
  ck_assert(&all[0] == &replacement && &array[0] == &fixed && &sequence[0] == &replacement);
  assertSame({all.size(), array.size(), sequence.size()}, {4, 1, 1});
}

TEST(an_element_of_the_wrong_type_or_place_is_refused) {
  HLAfixedArray array(HLAoctet(), 2);
  HLAvariableArray sequence = list(HLAoctet());
  HLAfixedRecord fields = record(HLAoctet());
  HLAbyte wrong;
  assert_throws(array.set(0, wrong), EncoderException, "type");
  assert_throws(array.setElementPointer(0, &wrong), EncoderException, "type");
  assert_throws(array.get(2), EncoderException, "no element 2");
  assert_throws(sequence.addElement(wrong), EncoderException, "type");
  assert_throws(sequence.addElementPointer(nullptr), EncoderException, "null");
  assert_throws(sequence.set(1, HLAoctet()), EncoderException, "no element 1");
  assert_throws(fields.set(0, wrong), EncoderException, "type");
  ck_assert(array.hasPrototypeSameTypeAs(HLAoctet()) && !array.hasPrototypeSameTypeAs(wrong));
  ck_assert(sequence.hasPrototypeSameTypeAs(HLAoctet()) && !sequence.hasPrototypeSameTypeAs(wrong));
  ck_assert(fields.hasElementSameTypeAs(0, HLAoctet()) &&
            !fields.hasElementSameTypeAs(1, HLAoctet()));
  ck_assert(!array.isSameTypeAs(HLAfixedArray(HLAoctet(), 3)) && !array.isSameTypeAs(sequence));
  ck_assert(!sequence.isSameTypeAs(list(wrong)) && !fields.isSameTypeAs(record(wrong)));
}

TEST(rpr_entity_types_locations_and_markings_encode) {
  const auto entityType = [](Octet kind, Integer16 country) {
    return record(HLAoctet(kind), HLAoctet(2), HLAinteger16BE(country), HLAoctet(3), HLAoctet(4),
                  HLAoctet(5), HLAoctet(6));
  };
  checkEncoding(entityType(1, 225), entityType(0, 0), 2, "01 02 00e1 03 04 05 06");
  checkEncoding(worldLocation(6378137, -2, 0.5), worldLocation(0, 0, 0), 8,
                "415854a640000000 c000000000000000 3fe0000000000000");
  const HLAfixedArray empty(HLAoctet(), 11);
  HLAfixedArray letters(empty);
  for (size_t i = 0; i < 4; i++)
    letters.set(i, HLAoctet("TANK"[i]));
  checkEncoding(record(HLAoctet(1), letters), record(HLAoctet(), empty), 1,
                "01 54414e4b 00000000000000");
}

TEST(the_rpr_spatial_record_encodes_each_dead_reckoning_algorithm) {
  const HLAoctet still(1), moving(2), frozen(1);
  const HLAfixedRecord nowhere = worldLocation(0, 0, 0), here = worldLocation(1, 2, -2),
                       zeros = floats(0, 0, 0), angles = floats(0.5, 1, 2);
  HLAvariantRecord blank{HLAoctet()};
  blank.addVariant(still, record(nowhere, HLAoctet(), zeros));
  blank.addVariant(moving, record(nowhere, HLAoctet(), zeros, zeros));
  const std::string common = "00000000000000  3ff0000000000000 4000000000000000 c000000000000000"
                             "01 000000  3f000000 3f800000 40000000";
  HLAvariantRecord spatial(blank);
  spatial.setVariant(still, record(here, frozen, angles));
  checkEncoding(spatial, HLAvariantRecord(blank), 8, "01" + common);
  spatial.setVariant(moving, record(here, frozen, angles, floats(10, 0, -1)));
  checkEncoding(spatial, HLAvariantRecord(blank), 8, "02" + common + "41200000 00000000 bf800000");
}
