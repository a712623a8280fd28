// A fixed number of elements of one type, with no count before them.
#ifndef RTI_encoding_HLAfixedArray_h
#define RTI_encoding_HLAfixedArray_h

#include <RTI/encoding/DataElement.h>

RTI_BEGIN_OLD_STYLE

namespace rti1516e {

class HLAfixedArrayImplementation;

class RTI_EXPORT HLAfixedArray : public DataElement {
public:
  explicit HLAfixedArray(const DataElement &prototype, size_t length);
  HLAfixedArray(const HLAfixedArray &other);
  ~HLAfixedArray() override;

  RTI_DATA_ELEMENT_OVERRIDES;

  virtual bool hasPrototypeSameTypeAs(const DataElement &element) const;
  virtual size_t size() const;
  virtual void set(size_t index, const DataElement &element);
  virtual void setElementPointer(size_t index, DataElement *element);
  virtual const DataElement &get(size_t index) const;
  const DataElement &operator[](size_t index) const;

private:
  HLAfixedArray &operator=(const HLAfixedArray &other) = delete;

  std::unique_ptr<HLAfixedArrayImplementation> _impl;
};

} // namespace rti1516e

RTI_END_OLD_STYLE

#endif
