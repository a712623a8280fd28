// Fields of any types, each on its own boundary.
#ifndef RTI_encoding_HLAfixedRecord_h
#define RTI_encoding_HLAfixedRecord_h

#include <RTI/encoding/DataElement.h>

RTI_BEGIN_OLD_STYLE

namespace rti1516e {

class HLAfixedRecordImplementation;

class RTI_EXPORT HLAfixedRecord : public DataElement {
public:
  HLAfixedRecord();
  HLAfixedRecord(const HLAfixedRecord &other);
  ~HLAfixedRecord() override;

  RTI_DATA_ELEMENT_OVERRIDES;

  virtual bool hasElementSameTypeAs(size_t index, const DataElement &element) const;
  virtual size_t size() const;
  virtual void appendElement(const DataElement &element);
  virtual void appendElementPointer(DataElement *element);
  virtual void set(size_t index, const DataElement &element);
  virtual void setElementPointer(size_t index, DataElement *element);
  virtual const DataElement &get(size_t index) const;
  const DataElement &operator[](size_t index) const;

private:
  HLAfixedRecord &operator=(const HLAfixedRecord &other) = delete;

  std::unique_ptr<HLAfixedRecordImplementation> _impl;
};

} // namespace rti1516e

RTI_END_OLD_STYLE

#endif
