// Surrogate pairs. A wchar_t here holds any character, but UTF-16 and text from Windows have pairs.
#ifndef PLENUM_HLA1516E_UNICODE_HPP
#define PLENUM_HLA1516E_UNICODE_HPP

#include <string>

namespace rti1516e {

constexpr char32_t firstHighSurrogate = 0xd800, firstLowSurrogate = 0xdc00, lastSurrogate = 0xdfff;
constexpr char32_t firstBeyondBmp = 0x10000, lastCharacter = 0x10ffff;
constexpr int surrogateBits = 10;

inline bool isSurrogate(char32_t unit) {
  return unit >= firstHighSurrogate && unit <= lastSurrogate;
}

// Returns the character at `at` and steps over it. A surrogate that is not in a pair stays as it
// is.
template <typename String> char32_t nextCharacter(const String &text, size_t &at) {
  const auto high = static_cast<char32_t>(text[at++]);
  const auto low = at < text.size() ? static_cast<char32_t>(text[at]) : 0;
  if (!isSurrogate(high) || high >= firstLowSurrogate || !isSurrogate(low) ||
      low < firstLowSurrogate)
    return high;
  at++;
  return firstBeyondBmp +
         ((high - firstHighSurrogate) << surrogateBits | (low - firstLowSurrogate));
}

} // namespace rti1516e

#endif
