// A discriminant, and the variant that goes with its value. A value that has no variant stands
// alone.
#ifndef RTI_encoding_HLAvariantRecord_h
#define RTI_encoding_HLAvariantRecord_h

#include <RTI/encoding/DataElement.h>

RTI_BEGIN_OLD_STYLE

namespace rti1516e {

class HLAvariantRecordImplementation;

class RTI_EXPORT HLAvariantRecord : public DataElement {
public:
  explicit HLAvariantRecord(const DataElement &discriminant);
  HLAvariantRecord(const HLAvariantRecord &other);
  ~HLAvariantRecord() override;

  RTI_DATA_ELEMENT_OVERRIDES;

  virtual bool isSameTypeAs(const DataElement &discriminant, const DataElement &variant) const;
  virtual bool hasMatchingDiscriminantTypeAs(const DataElement &element) const;

  // Each makes a variant for a value of the discriminant.
  virtual void addVariant(const DataElement &discriminant, const DataElement &variant);
  virtual void addVariantPointer(const DataElement &discriminant, DataElement *variant);

  // Each makes a value of the discriminant the present one.
  virtual void setDiscriminant(const DataElement &discriminant);
  virtual void setVariant(const DataElement &discriminant, const DataElement &variant);
  virtual void setVariantPointer(const DataElement &discriminant, DataElement *variant);

  virtual const DataElement &getDiscriminant() const;
  virtual const DataElement &getVariant() const;

private:
  HLAvariantRecord &operator=(const HLAvariantRecord &other) = delete;

  std::unique_ptr<HLAvariantRecordImplementation> _impl;
};

} // namespace rti1516e

RTI_END_OLD_STYLE

#endif
