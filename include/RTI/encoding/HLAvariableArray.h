// A 32-bit count, and that many elements of one type. Decoding sets the count.
#ifndef RTI_encoding_HLAvariableArray_h
#define RTI_encoding_HLAvariableArray_h

#include <RTI/encoding/DataElement.h>

RTI_BEGIN_OLD_STYLE

namespace rti1516e {

class HLAvariableArrayImplementation;

class RTI_EXPORT HLAvariableArray : public DataElement {
public:
  explicit HLAvariableArray(const DataElement &prototype);
  HLAvariableArray(const HLAvariableArray &other);
  ~HLAvariableArray() override;

  RTI_DATA_ELEMENT_OVERRIDES;

  virtual size_t size() const;
  virtual bool hasPrototypeSameTypeAs(const DataElement &element) const;
  virtual void addElement(const DataElement &element);
  virtual void addElementPointer(DataElement *element);
  virtual void set(size_t index, const DataElement &element);
  virtual void setElementPointer(size_t index, DataElement *element);
  virtual const DataElement &get(size_t index) const;
  const DataElement &operator[](size_t index) const;

private:
  HLAvariableArray &operator=(const HLAvariableArray &other) = delete;

  std::unique_ptr<HLAvariableArrayImplementation> _impl;
};

} // namespace rti1516e

RTI_END_OLD_STYLE

#endif
