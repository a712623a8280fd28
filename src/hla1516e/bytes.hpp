// Numbers as bytes, for handles, times and the encoding helpers.
#ifndef PLENUM_HLA1516E_BYTES_HPP
#define PLENUM_HLA1516E_BYTES_HPP

#include <RTI/Exception.h>

#include <algorithm>
#include <cstring>

namespace rti1516e {

enum class ByteOrder { big, little };

constexpr ByteOrder nativeOrder =
    __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? ByteOrder::big : ByteOrder::little;

template <typename Number>
void storeNumber(void *destination, Number number, ByteOrder order = ByteOrder::big) {
  auto *bytes = static_cast<char *>(std::memcpy(destination, &number, sizeof number));
  if (order != nativeOrder)
    std::reverse(bytes, bytes + sizeof number);
}

template <typename Number> Number loadNumber(const void *source, ByteOrder order = ByteOrder::big) {
  char bytes[sizeof(Number)];
  std::memcpy(bytes, source, sizeof bytes);
  if (order != nativeOrder)
    std::reverse(bytes, bytes + sizeof bytes);
  Number number;
  std::memcpy(&number, bytes, sizeof number);
  return number;
}

inline void checkRoom(void *buffer, size_t size, size_t needed) {
  if (!buffer || size < needed)
    throw CouldNotEncode(L"the buffer has room for " + std::to_wstring(buffer ? size : 0) +
                         L" bytes, and " + std::to_wstring(needed) + L" are needed");
}

} // namespace rti1516e

#endif
