// Numbers, characters and strings. Each has a codec: its boundary, its length, and a way in and
// out.
#include <RTI/encoding/BasicDataElements.h>

#include "hla1516e/encoding/element.hpp"
#include "hla1516e/unicode.hpp"

namespace rti1516e {

namespace {

// A value that travels as a number of another type, or of the same.
template <typename Value, typename Number, ByteOrder order = ByteOrder::big> struct Fixed {
  static constexpr unsigned boundary = sizeof(Number);
  static size_t length(const Value &) {
    return sizeof(Number);
  }
  static void put(Buffer &buffer, const Value &value) {
    putNumber(buffer, static_cast<Number>(value), order);
  }
  static Value get(const Buffer &buffer, size_t &index) {
    return static_cast<Value>(takeNumber<Number>(buffer, index, order));
  }
};

template <typename Number> using Big = Fixed<Number, Number>;
template <typename Number> using Little = Fixed<Number, Number, ByteOrder::little>;
using Boolean = Fixed<bool, Integer32>;

template <ByteOrder order> struct Pair {
  static constexpr unsigned boundary = 2;
  static size_t length(const OctetPair &) {
    return 2;
  }
  static void put(Buffer &buffer, const OctetPair &pair) {
    putNumber(buffer,
              static_cast<uint16_t>(static_cast<uint8_t>(pair.first) << 8 |
                                    static_cast<uint8_t>(pair.second)),
              order);
  }
  static OctetPair get(const Buffer &buffer, size_t &index) {
    const auto both = takeNumber<uint16_t>(buffer, index, order);
    return {static_cast<Octet>(both >> 8), static_cast<Octet>(both)};
  }
};

struct UnicodeChar : Fixed<wchar_t, char16_t> {
  static void put(Buffer &buffer, wchar_t character) {
    if (static_cast<char32_t>(character) >= firstBeyondBmp)
      throw EncoderException(L"an HLAunicodeChar cannot hold a character beyond the BMP");
    Fixed::put(buffer, character);
  }
};

struct AsciiString {
  static constexpr unsigned boundary = countBoundary;
  static size_t length(const std::string &text) {
    return countBoundary + text.size();
  }
  static void put(Buffer &buffer, const std::string &text) {
    putCount(buffer, text.size());
    buffer.insert(buffer.end(), text.begin(), text.end());
  }
  static std::string get(const Buffer &buffer, size_t &index) {
    const size_t count = takeCount(buffer, index);
    return {take(buffer, index, count), count};
  }
};

struct UnicodeString {
  static constexpr unsigned boundary = countBoundary;

  static std::u16string unitsOf(const std::wstring &text) {
    std::u16string units;
    for (const wchar_t wide : text) {
      const auto character = static_cast<char32_t>(wide);
      if (character > lastCharacter)
        throw EncoderException(L"an HLAunicodeString has a character that is not Unicode");
      if (character < firstBeyondBmp) {
        units += static_cast<char16_t>(character);
        continue;
      }
      units += static_cast<char16_t>(firstHighSurrogate +
                                     ((character - firstBeyondBmp) >> surrogateBits));
      units += static_cast<char16_t>(firstLowSurrogate + (character & ((1U << surrogateBits) - 1)));
    }
    return units;
  }

  static size_t length(const std::wstring &text) {
    return countBoundary + sizeof(char16_t) * unitsOf(text).size();
  }

  static void put(Buffer &buffer, const std::wstring &text) {
    const std::u16string units = unitsOf(text);
    putCount(buffer, units.size());
    for (const char16_t unit : units)
      putNumber(buffer, unit);
  }

  static std::wstring get(const Buffer &buffer, size_t &index) {
    std::u16string units(takeCount(buffer, index), u'\0');
    for (char16_t &unit : units)
      unit = takeNumber<char16_t>(buffer, index);
    std::wstring text;
    for (size_t at = 0; at < units.size();)
      text += static_cast<wchar_t>(nextCharacter(units, at));
    return text;
  }
};

} // namespace

#define IMPLEMENT_BASIC(Helper, Value, Codec)                                                      \
  IMPLEMENT_THROUGH_BUFFERS(Helper)                                                                \
  Helper::Helper() : _value(&_own) {}                                                              \
  Helper::Helper(Value const &value) : _own(value), _value(&_own) {}                               \
  Helper::Helper(Value *value) : _value(value ? value : &_own) {}                                  \
  Helper::Helper(const Helper &other) : DataElement(other), _own(*other._value), _value(&_own) {}  \
  Helper::~Helper() = default;                                                                     \
  Helper &Helper::operator=(const Helper &other) {                                                 \
    if (this != &other)                                                                            \
      *_value = *other._value;                                                                     \
    return *this;                                                                                  \
  }                                                                                                \
  void Helper::encodeInto(Buffer &buffer) const {                                                  \
    Codec::put(buffer, *_value);                                                                   \
  }                                                                                                \
  size_t Helper::decodeFrom(const Buffer &buffer, size_t index) {                                  \
    *_value = Codec::get(buffer, index);                                                           \
    return index;                                                                                  \
  }                                                                                                \
  size_t Helper::getEncodedLength() const {                                                        \
    return Codec::length(*_value);                                                                 \
  }                                                                                                \
  unsigned int Helper::getOctetBoundary() const {                                                  \
    return Codec::boundary;                                                                        \
  }                                                                                                \
  bool Helper::isSameTypeAs(const DataElement &other) const {                                      \
    return dynamic_cast<const Helper *>(&other);                                                   \
  }                                                                                                \
  void Helper::setDataPointer(Value *value) {                                                      \
    if (!value)                                                                                    \
      throw EncoderException(L"the pointer for an " #Helper " is null");                           \
    _value = value;                                                                                \
  }                                                                                                \
  void Helper::set(Value value) {                                                                  \
    std::swap(*_value, value);                                                                     \
  }                                                                                                \
  Value Helper::get() const {                                                                      \
    return *_value;                                                                                \
  }                                                                                                \
  Helper &Helper::operator=(Value value) {                                                         \
    std::swap(*_value, value);                                                                     \
    return *this;                                                                                  \
  }                                                                                                \
  Helper::operator Value() const {                                                                 \
    return *_value;                                                                                \
  }

IMPLEMENT_BASIC(HLAASCIIchar, char, Big<char>)
IMPLEMENT_BASIC(HLAASCIIstring, std::string, AsciiString)
IMPLEMENT_BASIC(HLAboolean, bool, Boolean)
IMPLEMENT_BASIC(HLAbyte, Octet, Big<Octet>)
IMPLEMENT_BASIC(HLAfloat32BE, float, Big<float>)
IMPLEMENT_BASIC(HLAfloat32LE, float, Little<float>)
IMPLEMENT_BASIC(HLAfloat64BE, double, Big<double>)
IMPLEMENT_BASIC(HLAfloat64LE, double, Little<double>)
IMPLEMENT_BASIC(HLAinteger16BE, Integer16, Big<Integer16>)
IMPLEMENT_BASIC(HLAinteger16LE, Integer16, Little<Integer16>)
IMPLEMENT_BASIC(HLAinteger32BE, Integer32, Big<Integer32>)
IMPLEMENT_BASIC(HLAinteger32LE, Integer32, Little<Integer32>)
IMPLEMENT_BASIC(HLAinteger64BE, Integer64, Big<Integer64>)
IMPLEMENT_BASIC(HLAinteger64LE, Integer64, Little<Integer64>)
IMPLEMENT_BASIC(HLAoctet, Octet, Big<Octet>)
IMPLEMENT_BASIC(HLAoctetPairBE, OctetPair, Pair<ByteOrder::big>)
IMPLEMENT_BASIC(HLAoctetPairLE, OctetPair, Pair<ByteOrder::little>)
IMPLEMENT_BASIC(HLAunicodeChar, wchar_t, UnicodeChar)
IMPLEMENT_BASIC(HLAunicodeString, std::wstring, UnicodeString)

} // namespace rti1516e
