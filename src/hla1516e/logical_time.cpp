// The two standard implementations of logical time.
#include <RTI/time/HLAfloat64TimeFactory.h>
#include <RTI/time/HLAinteger64TimeFactory.h>

#include <charconv>
#include <cmath>
#include <limits>
#include <ostream>

#include "hla1516e/bytes.hpp"

namespace rti1516e {

namespace {

template <typename Number> constexpr Number finalTime = std::numeric_limits<Number>::max();
template <typename Number>
constexpr Number epsilon = std::is_integral_v<Number> ? 1
                                                      : std::numeric_limits<Number>::denorm_min();

template <typename Number> std::wstring textOf(Number value) {
  char text[32];
  return {text, std::to_chars(text, text + sizeof text, value).ptr};
}

template <typename Number> Number checked(Number result, bool hasOverflowed) {
  if (hasOverflowed || !(result >= 0 && result <= finalTime<Number>))
    throw IllegalTimeArithmetic(
        L"the result would be before the initial time or after the final one");
  return result;
}

Integer64 sum(Integer64 a, Integer64 b) {
  Integer64 result = 0;
  const bool hasOverflowed = __builtin_add_overflow(a, b, &result);
  return checked(result, hasOverflowed);
}

Integer64 difference(Integer64 a, Integer64 b) {
  Integer64 result = 0;
  const bool hasOverflowed = __builtin_sub_overflow(a, b, &result);
  return checked(result, hasOverflowed);
}

// An interval that is not zero always moves a time, however large the time is.
double sum(double a, double b) {
  return checked(b != 0 && a + b == a ? std::nextafter(a, std::copysign(HUGE_VAL, b)) : a + b,
                 false);
}

double difference(double a, double b) {
  return sum(a, -b);
}

template <typename Class, typename Invalid, typename Base>
const Class &as(const Base &value, const wchar_t *implementation) {
  const auto *same = dynamic_cast<const Class *>(&value);
  if (!same)
    throw Invalid(value.implementationName() + L" cannot be mixed with " + implementation);
  return *same;
}

template <typename Number> Number decodeNumber(const void *buffer, size_t size, bool mayHaveMore) {
  if (!buffer || size < sizeof(Number) || (size > sizeof(Number) && !mayHaveMore))
    throw CouldNotDecode(L"a logical time has 8 bytes, and this has " +
                         std::to_wstring(buffer ? size : 0));
  return loadNumber<Number>(buffer);
}

template <typename Class, typename... Source>
std::unique_ptr<Class> decoded(const Source &...source) {
  auto value = std::make_unique<Class>();
  value->decode(source...);
  return value;
}

} // namespace

LogicalTime::~LogicalTime() = default;
LogicalTimeInterval::~LogicalTimeInterval() = default;
LogicalTimeFactory::~LogicalTimeFactory() = default;

std::wostream &operator<<(std::wostream &out, const LogicalTime &value) {
  return out << value.toString();
}

std::wostream &operator<<(std::wostream &out, const LogicalTimeInterval &value) {
  return out << value.toString();
}

#define VALUE_OF(Class, Invalid, Prefix, other) as<Class, Invalid>(other, L"" #Prefix "Time")._value
#define INTERVAL_OF(Prefix, other)                                                                 \
  as<Prefix##Interval, InvalidLogicalTimeInterval>(other, L"" #Prefix "Time").getInterval()
#define TIME_OF(Prefix, other)                                                                     \
  as<Prefix##Time, InvalidLogicalTime>(other, L"" #Prefix "Time").getTime()

#define IMPLEMENT_COMPARISON(Class, Base, Prefix, sign)                                            \
  bool Class::operator sign(const Base &other) const {                                             \
    return _value sign VALUE_OF(Class, Invalid##Base, Prefix, other);                              \
  }

// What times and intervals have in common.
#define IMPLEMENT_VALUE(Class, Base, Prefix, Number, Noun)                                         \
  Class::Class() : _value(0) {}                                                                    \
  Class::Class(const Base &other) : _value(VALUE_OF(Class, Invalid##Base, Prefix, other)) {}       \
  Class::Class(const Class &other) = default;                                                      \
  Class::~Class() = default;                                                                       \
  Class &Class::operator=(const Class &other) {                                                    \
    if (this != &other)                                                                            \
      _value = other._value;                                                                       \
    return *this;                                                                                  \
  }                                                                                                \
  Base &Class::operator=(const Base &other) {                                                      \
    _value = VALUE_OF(Class, Invalid##Base, Prefix, other);                                        \
    return *this;                                                                                  \
  }                                                                                                \
  Base &Class::operator+=(const LogicalTimeInterval &interval) {                                   \
    _value = sum(_value, INTERVAL_OF(Prefix, interval));                                           \
    return *this;                                                                                  \
  }                                                                                                \
  Base &Class::operator-=(const LogicalTimeInterval &interval) {                                   \
    _value = difference(_value, INTERVAL_OF(Prefix, interval));                                    \
    return *this;                                                                                  \
  }                                                                                                \
  IMPLEMENT_COMPARISON(Class, Base, Prefix, >)                                                     \
  IMPLEMENT_COMPARISON(Class, Base, Prefix, <)                                                     \
  IMPLEMENT_COMPARISON(Class, Base, Prefix, ==)                                                    \
  IMPLEMENT_COMPARISON(Class, Base, Prefix, >=)                                                    \
  IMPLEMENT_COMPARISON(Class, Base, Prefix, <=)                                                    \
  VariableLengthData Class::encode() const {                                                       \
    char bytes[sizeof _value];                                                                     \
    return {bytes, encode(bytes, sizeof bytes)};                                                   \
  }                                                                                                \
  size_t Class::encode(void *buffer, size_t size) const {                                          \
    checkRoom(buffer, size, sizeof _value);                                                        \
    storeNumber(buffer, _value);                                                                   \
    return sizeof _value;                                                                          \
  }                                                                                                \
  size_t Class::encodedLength() const {                                                            \
    return sizeof _value;                                                                          \
  }                                                                                                \
  void Class::decode(const VariableLengthData &encoded) {                                          \
    _value = decodeNumber<Number>(encoded.data(), encoded.size(), false);                          \
  }                                                                                                \
  void Class::decode(void *buffer, size_t size) {                                                  \
    _value = decodeNumber<Number>(buffer, size, true);                                             \
  }                                                                                                \
  std::wstring Class::toString() const {                                                           \
    return textOf(_value);                                                                         \
  }                                                                                                \
  std::wstring Class::implementationName() const {                                                 \
    return L"" #Prefix "Time";                                                                     \
  }                                                                                                \
  Number Class::get##Noun() const {                                                                \
    return _value;                                                                                 \
  }                                                                                                \
  void Class::set##Noun(Number value) {                                                            \
    _value = value;                                                                                \
  }                                                                                                \
  Class::operator Number() const {                                                                 \
    return _value;                                                                                 \
  }

#define IMPLEMENT_TIME(Prefix, Number)                                                             \
  IMPLEMENT_VALUE(Prefix##Time, LogicalTime, Prefix, Number, Time)                                 \
  void Prefix##Time::setInitial() {                                                                \
    _value = 0;                                                                                    \
  }                                                                                                \
  bool Prefix##Time::isInitial() const {                                                           \
    return _value == 0;                                                                            \
  }                                                                                                \
  void Prefix##Time::setFinal() {                                                                  \
    _value = finalTime<Number>;                                                                    \
  }                                                                                                \
  bool Prefix##Time::isFinal() const {                                                             \
    return _value == finalTime<Number>;                                                            \
  }

#define IMPLEMENT_INTERVAL(Prefix, Number)                                                         \
  IMPLEMENT_VALUE(Prefix##Interval, LogicalTimeInterval, Prefix, Number, Interval)                 \
  Prefix##Interval::Prefix##Interval(Number value) : _value(value) {}                              \
  void Prefix##Interval::setZero() {                                                               \
    _value = 0;                                                                                    \
  }                                                                                                \
  bool Prefix##Interval::isZero() const {                                                          \
    return _value == 0;                                                                            \
  }                                                                                                \
  void Prefix##Interval::setEpsilon() {                                                            \
    _value = epsilon<Number>;                                                                      \
  }                                                                                                \
  bool Prefix##Interval::isEpsilon() const {                                                       \
    return _value == epsilon<Number>;                                                              \
  }                                                                                                \
  void Prefix##Interval::setToDifference(const LogicalTime &later, const LogicalTime &earlier) {   \
    _value = checked(TIME_OF(Prefix, later) - TIME_OF(Prefix, earlier), false);                    \
  }

#define IMPLEMENT_DECODING(Factory, Base, Class)                                                   \
  std::unique_ptr<Base> Factory::decode##Base(const VariableLengthData &encoded) {                 \
    return decoded<Class>(encoded);                                                                \
  }                                                                                                \
  std::unique_ptr<Base> Factory::decode##Base(void *buffer, size_t size) {                         \
    return decoded<Class>(buffer, size);                                                           \
  }

#define IMPLEMENT_FACTORY(Factory, Time, Interval, Number)                                         \
  Factory::Factory() = default;                                                                    \
  Factory::~Factory() = default;                                                                   \
  std::unique_ptr<Time> Factory::makeLogicalTime(Number value) {                                   \
    return std::make_unique<Time>(value);                                                          \
  }                                                                                                \
  std::unique_ptr<Interval> Factory::makeLogicalTimeInterval(Number value) {                       \
    return std::make_unique<Interval>(value);                                                      \
  }                                                                                                \
  std::unique_ptr<LogicalTime> Factory::makeInitial() {                                            \
    return makeLogicalTime(0);                                                                     \
  }                                                                                                \
  std::unique_ptr<LogicalTime> Factory::makeFinal() {                                              \
    return makeLogicalTime(finalTime<Number>);                                                     \
  }                                                                                                \
  std::unique_ptr<LogicalTimeInterval> Factory::makeZero() {                                       \
    return makeLogicalTimeInterval(0);                                                             \
  }                                                                                                \
  std::unique_ptr<LogicalTimeInterval> Factory::makeEpsilon() {                                    \
    return makeLogicalTimeInterval(epsilon<Number>);                                               \
  }                                                                                                \
  IMPLEMENT_DECODING(Factory, LogicalTime, Time)                                                   \
  IMPLEMENT_DECODING(Factory, LogicalTimeInterval, Interval)                                       \
  std::wstring Factory::getName() const {                                                          \
    return L"" #Time;                                                                              \
  }

HLAfloat64Time::HLAfloat64Time(const double &value) : _value(value) {}
IMPLEMENT_TIME(HLAfloat64, double)
IMPLEMENT_INTERVAL(HLAfloat64, double)
IMPLEMENT_FACTORY(HLAfloat64TimeFactory, HLAfloat64Time, HLAfloat64Interval, double)

HLAinteger64Time::HLAinteger64Time(Integer64 value) : _value(value) {}
IMPLEMENT_TIME(HLAinteger64, Integer64)
IMPLEMENT_INTERVAL(HLAinteger64, Integer64)
IMPLEMENT_FACTORY(HLAinteger64TimeFactory, HLAinteger64Time, HLAinteger64Interval, Integer64)

std::unique_ptr<LogicalTimeFactory>
HLAlogicalTimeFactoryFactory::makeLogicalTimeFactory(const std::wstring &name) {
  if (name.empty() || name == HLAfloat64TimeFactory().getName())
    return std::make_unique<HLAfloat64TimeFactory>();
  if (name == HLAinteger64TimeFactory().getName())
    return std::make_unique<HLAinteger64TimeFactory>();
  return nullptr;
}

} // namespace rti1516e
