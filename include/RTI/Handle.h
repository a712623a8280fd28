// Handles. One that is default-constructed is not valid. The encoding of a handle is the one that
// the management object model uses, and RTIambassador decodes it.
#ifndef RTI_Handle_h
#define RTI_Handle_h

#include <RTI/Exception.h>
#include <RTI/VariableLengthData.h>

#include <cstdint>
#include <string>

namespace rti1516e {

#define DEFINE_HANDLE_CLASS(Kind)                                                                  \
  class RTI_EXPORT Kind {                                                                          \
  public:                                                                                          \
    Kind() : _number(0), _issuer(0) {}                                                             \
    bool isValid() const {                                                                         \
      return _number != 0;                                                                         \
    }                                                                                              \
    bool operator==(const Kind &other) const {                                                     \
      return _number == other._number && _issuer == other._issuer;                                 \
    }                                                                                              \
    bool operator!=(const Kind &other) const {                                                     \
      return !(*this == other);                                                                    \
    }                                                                                              \
    bool operator<(const Kind &other) const {                                                      \
      return _issuer != other._issuer ? _issuer < other._issuer : _number < other._number;         \
    }                                                                                              \
    long hash() const {                                                                            \
      return static_cast<long>(_number ^ _issuer << 40);                                           \
    }                                                                                              \
    VariableLengthData encode() const;                                                             \
    void encode(VariableLengthData &encoded) const;                                                \
    size_t encode(void *buffer, size_t size) const;                                                \
    size_t encodedLength() const;                                                                  \
    std::wstring toString() const;                                                                 \
                                                                                                   \
  private:                                                                                         \
    friend struct HandleAccess;                                                                    \
    std::uint64_t _number, _issuer;                                                                \
  };                                                                                               \
  RTI_EXPORT std::wostream &operator<<(std::wostream &out, const Kind &handle);

DEFINE_HANDLE_CLASS(FederateHandle)
DEFINE_HANDLE_CLASS(ObjectClassHandle)
DEFINE_HANDLE_CLASS(InteractionClassHandle)
DEFINE_HANDLE_CLASS(ObjectInstanceHandle)
DEFINE_HANDLE_CLASS(AttributeHandle)
DEFINE_HANDLE_CLASS(ParameterHandle)
DEFINE_HANDLE_CLASS(DimensionHandle)
DEFINE_HANDLE_CLASS(MessageRetractionHandle)
DEFINE_HANDLE_CLASS(RegionHandle)

} // namespace rti1516e

#endif
