// A handle's encoding is an HLAhandle: a count of bytes, and then the number, big-endian.
#include <ostream>

#include "hla1516e/bytes.hpp"
#include "hla1516e/convert.hpp"

namespace rti1516e {

namespace {

constexpr size_t countSize = sizeof(uint32_t);

template <typename Handle>
constexpr bool hasIssuer = std::is_same_v<Handle, MessageRetractionHandle>;
template <typename Handle>
using Number = std::conditional_t<sizeof toC(Handle()) == sizeof(uint32_t), uint32_t, uint64_t>;
template <typename Handle>
constexpr size_t issuerSize = hasIssuer<Handle> ? sizeof(plenum_federate) : 0;
template <typename Handle>
constexpr size_t encodedSize = countSize + issuerSize<Handle> + sizeof(Number<Handle>);

template <typename Handle> size_t encodeHandle(const Handle &handle, void *buffer, size_t size) {
  checkRoom(buffer, size, encodedSize<Handle>);
  char *bytes = static_cast<char *>(buffer);
  storeNumber(bytes, static_cast<uint32_t>(encodedSize<Handle> - countSize));
  if (hasIssuer<Handle>)
    storeNumber(bytes + countSize, static_cast<plenum_federate>(HandleAccess::issuer(handle)));
  storeNumber(bytes + countSize + issuerSize<Handle>,
              static_cast<Number<Handle>>(HandleAccess::number(handle)));
  return encodedSize<Handle>;
}

template <typename Handle> std::wstring describe(const Handle &handle, const wchar_t *kind) {
  std::wstring text = handle.isValid() ? std::to_wstring(HandleAccess::number(handle)) : L"invalid";
  if (hasIssuer<Handle> && handle.isValid())
    text = std::to_wstring(HandleAccess::issuer(handle)) + L"." + text;
  return kind + (L"(" + text + L")");
}

} // namespace

// Federates that take an HLAhandle apart with HLAopaqueData pass the bytes without their count.
template <typename Handle> Handle decodeHandle(const VariableLengthData &encoded) {
  constexpr size_t bareSize = encodedSize<Handle> - countSize;
  const char *bytes = static_cast<const char *>(encoded.data());
  if (encoded.size() == encodedSize<Handle> && loadNumber<uint32_t>(bytes) == bareSize)
    bytes += countSize;
  else if (encoded.size() != bareSize)
    throw CouldNotDecode(std::to_wstring(encoded.size()) +
                         L" bytes are not the encoding of this kind of handle");
  return HandleAccess::make<Handle>(loadNumber<Number<Handle>>(bytes + issuerSize<Handle>),
                                    hasIssuer<Handle> ? loadNumber<plenum_federate>(bytes) : 0);
}

#define IMPLEMENT_HANDLE(Handle, unused)                                                           \
  VariableLengthData Handle::encode() const {                                                      \
    char bytes[encodedSize<Handle>];                                                               \
    return {bytes, encodeHandle(*this, bytes, sizeof bytes)};                                      \
  }                                                                                                \
  void Handle::encode(VariableLengthData &encoded) const {                                         \
    encoded = encode();                                                                            \
  }                                                                                                \
  size_t Handle::encode(void *buffer, size_t size) const {                                         \
    return encodeHandle(*this, buffer, size);                                                      \
  }                                                                                                \
  size_t Handle::encodedLength() const {                                                           \
    return encodedSize<Handle>;                                                                    \
  }                                                                                                \
  std::wstring Handle::toString() const {                                                          \
    return describe(*this, L"" #Handle);                                                           \
  }                                                                                                \
  std::wostream &operator<<(std::wostream &out, const Handle &handle) {                            \
    return out << handle.toString();                                                               \
  }                                                                                                \
  template Handle decodeHandle<Handle>(const VariableLengthData &encoded);

NUMBERED_HANDLES(IMPLEMENT_HANDLE)
IMPLEMENT_HANDLE(MessageRetractionHandle, plenum_retraction)

} // namespace rti1516e
