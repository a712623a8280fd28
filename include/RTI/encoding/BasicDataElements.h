// Numbers, characters and strings. HLAunicodeString is UTF-16, so it takes characters beyond the
// BMP.
#ifndef RTI_encoding_BasicDataElements_h
#define RTI_encoding_BasicDataElements_h

#include <RTI/encoding/DataElement.h>

#include <string>

RTI_BEGIN_OLD_STYLE

namespace rti1516e {

#define DEFINE_ENCODING_HELPER_CLASS(Helper, Value)                                                \
  class RTI_EXPORT Helper : public DataElement {                                                   \
  public:                                                                                          \
    Helper();                                                                                      \
    explicit Helper(Value const &value);                                                           \
    explicit Helper(Value *value);                                                                 \
    Helper(const Helper &other);                                                                   \
    ~Helper() override;                                                                            \
    Helper &operator=(const Helper &other);                                                        \
    RTI_DATA_ELEMENT_OVERRIDES;                                                                    \
    virtual void setDataPointer(Value *value);                                                     \
    virtual void set(Value value);                                                                 \
    virtual Value get() const;                                                                     \
    Helper &operator=(Value value);                                                                \
    operator Value() const;                                                                        \
                                                                                                   \
  private:                                                                                         \
    Value _own{};                                                                                  \
    Value *_value;                                                                                 \
  };

DEFINE_ENCODING_HELPER_CLASS(HLAASCIIchar, char)
DEFINE_ENCODING_HELPER_CLASS(HLAASCIIstring, std::string)
DEFINE_ENCODING_HELPER_CLASS(HLAboolean, bool)
DEFINE_ENCODING_HELPER_CLASS(HLAbyte, Octet)
DEFINE_ENCODING_HELPER_CLASS(HLAfloat32BE, float)
DEFINE_ENCODING_HELPER_CLASS(HLAfloat32LE, float)
DEFINE_ENCODING_HELPER_CLASS(HLAfloat64BE, double)
DEFINE_ENCODING_HELPER_CLASS(HLAfloat64LE, double)
DEFINE_ENCODING_HELPER_CLASS(HLAinteger16BE, Integer16)
DEFINE_ENCODING_HELPER_CLASS(HLAinteger16LE, Integer16)
DEFINE_ENCODING_HELPER_CLASS(HLAinteger32BE, Integer32)
DEFINE_ENCODING_HELPER_CLASS(HLAinteger32LE, Integer32)
DEFINE_ENCODING_HELPER_CLASS(HLAinteger64BE, Integer64)
DEFINE_ENCODING_HELPER_CLASS(HLAinteger64LE, Integer64)
DEFINE_ENCODING_HELPER_CLASS(HLAoctet, Octet)
DEFINE_ENCODING_HELPER_CLASS(HLAoctetPairBE, OctetPair)
DEFINE_ENCODING_HELPER_CLASS(HLAoctetPairLE, OctetPair)
DEFINE_ENCODING_HELPER_CLASS(HLAunicodeChar, wchar_t)
DEFINE_ENCODING_HELPER_CLASS(HLAunicodeString, std::wstring)

} // namespace rti1516e

RTI_END_OLD_STYLE

#endif
