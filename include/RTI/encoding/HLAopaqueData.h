// A 32-bit count, and that many bytes.
#ifndef RTI_encoding_HLAopaqueData_h
#define RTI_encoding_HLAopaqueData_h

#include <RTI/encoding/DataElement.h>

RTI_BEGIN_OLD_STYLE

namespace rti1516e {

class HLAopaqueDataImplementation;

class RTI_EXPORT HLAopaqueData : public DataElement {
public:
  HLAopaqueData();
  HLAopaqueData(const Octet *data, size_t size);
  // Works in the caller's buffer, and throws rather than outgrow it.
  HLAopaqueData(Octet **buffer, size_t capacity, size_t size);
  HLAopaqueData(const HLAopaqueData &other);
  ~HLAopaqueData() override;

  RTI_DATA_ELEMENT_OVERRIDES;

  virtual size_t bufferLength() const;
  virtual size_t dataLength() const;
  virtual void setDataPointer(Octet **buffer, size_t capacity, size_t size);
  virtual void set(const Octet *data, size_t size);
  virtual const Octet *get() const;
  operator const Octet *() const;

private:
  HLAopaqueData &operator=(const HLAopaqueData &other) = delete;

  std::unique_ptr<HLAopaqueDataImplementation> _impl;
};

} // namespace rti1516e

RTI_END_OLD_STYLE

#endif
