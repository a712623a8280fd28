#include "hla1516e/convert.hpp"

#include <RTI/time/HLAfloat64Time.h>
#include <RTI/time/HLAinteger64Time.h>

#include "hla1516e/unicode.hpp"

namespace rti1516e {

namespace {

// IEEE 1516.1-2010 has neither, and this is the one exception that every service may throw.
using Unauthorized = RTIinternalError;
using InvalidCredentials = RTIinternalError;

template <typename Real, typename Integer, typename Value> plenum_time timeOf(const Value &value) {
  if (const auto *real = dynamic_cast<const Real *>(&value))
    return plenum_float_time(*real);
  if (const auto *integer = dynamic_cast<const Integer *>(&value))
    return plenum_integer_time(*integer);
  return {};
}

bool isBetween(int value, int first, int last) {
  return value >= first && value <= last;
}

} // namespace

void raise(plenum_status status) {
  const std::wstring message = widen(plenum_last_error());
  switch (status) {
#define THROW_CASE(number, name, Standard)                                                         \
  case PLENUM_##name:                                                                              \
    throw Standard(message);
    PLENUM_EXCEPTIONS(THROW_CASE)
  default:
    throw RTIinternalError(message);
  }
}

// The C API gives only well-formed UTF-8.
std::wstring widen(const char *text) {
  std::wstring wide;
  wide.reserve(std::char_traits<char>::length(text));
  while (*text) {
    const auto lead = static_cast<unsigned char>(*text++);
    int following = lead < 0xc0 ? 0 : lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3;
    int character = following ? lead & 0x3f >> following : lead;
    for (; following && *text; following--)
      character = character << 6 | (*text++ & 0x3f);
    wide += static_cast<wchar_t>(character);
  }
  return wide;
}

Text::Text(const std::wstring &wide) {
  static const int leads[] = {0x00, 0xc0, 0xe0, 0xf0};
  for (size_t at = 0; at < wide.size();) {
    const char32_t character = nextCharacter(wide, at);
    if (!character || character > lastCharacter || isSurrogate(character))
      throw RTIinternalError(L"character " + std::to_wstring(at) +
                             L" of a string is NUL, or is not Unicode");
    int following = character < 0x80             ? 0
                    : character < 0x800          ? 1
                    : character < firstBeyondBmp ? 2
                                                 : 3;
    narrow += static_cast<char>(leads[following] | static_cast<int>(character >> 6 * following));
    while (following--)
      narrow += static_cast<char>(0x80 | (character >> 6 * following & 0x3f));
  }
}

plenum_callback_model toC(CallbackModel model) {
  if (model != HLA_EVOKED && model != HLA_IMMEDIATE)
    throw UnsupportedCallbackModel(std::to_wstring(model) + L" is not a callback model");
  return model == HLA_EVOKED ? PLENUM_EVOKED : PLENUM_IMMEDIATE;
}

static_assert(PLENUM_DIVEST_ATTRIBUTES == UNCONDITIONALLY_DIVEST_ATTRIBUTES + 1 &&
                  PLENUM_NO_ACTION == NO_ACTION + 1,
              "the resign actions are in the standard's order, counted from 1");

plenum_resign_action toC(ResignAction action) {
  return static_cast<plenum_resign_action>(
      isBetween(action, UNCONDITIONALLY_DIVEST_ATTRIBUTES, NO_ACTION) ? action + 1 : 0);
}

ResignAction fromC(plenum_resign_action action) {
  return static_cast<ResignAction>(action - 1);
}

plenum_order toC(OrderType order) {
  return static_cast<plenum_order>(isBetween(order, RECEIVE, TIMESTAMP) ? static_cast<int>(order)
                                                                        : 0);
}

plenum_service_group toC(ServiceGroup group) {
  return static_cast<plenum_service_group>(isBetween(group, FEDERATION_MANAGEMENT, SUPPORT_SERVICES)
                                               ? static_cast<int>(group)
                                               : SUPPORT_SERVICES + 1);
}

plenum_time toC(const LogicalTime &time) {
  return timeOf<HLAfloat64Time, HLAinteger64Time>(time);
}

plenum_time toC(const LogicalTimeInterval &interval) {
  return timeOf<HLAfloat64Interval, HLAinteger64Interval>(interval);
}

bool assign(LogicalTime &target, plenum_time time) {
  if (time.type == PLENUM_FLOAT64_TIME)
    target = HLAfloat64Time(time.real);
  else if (time.type == PLENUM_INTEGER64_TIME)
    target = HLAinteger64Time(time.integer);
  return time.type != PLENUM_NO_TIME;
}

void assign(LogicalTimeInterval &target, plenum_time interval) {
  if (interval.type == PLENUM_FLOAT64_TIME)
    target = HLAfloat64Interval(interval.real);
  else
    target = HLAinteger64Interval(interval.integer);
}

Items<AttributeHandleSetRegionHandleSetPairVector>::Items(
    const AttributeHandleSetRegionHandleSetPairVector &collection) {
  for (const auto &pair : collection) {
    attributes.emplace_back(pair.first);
    regions.emplace_back(pair.second);
  }
  for (size_t i = 0; i < collection.size(); i++)
    pairs.push_back(
        {attributes[i], collection[i].first.size(), regions[i], collection[i].second.size()});
}

} // namespace rti1516e
