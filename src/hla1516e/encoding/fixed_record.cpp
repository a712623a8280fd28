#include <RTI/encoding/HLAfixedRecord.h>

#include "hla1516e/encoding/element.hpp"

namespace rti1516e {

class HLAfixedRecordImplementation : public Sequence {};

IMPLEMENT_SEQUENCE(HLAfixedRecord)

HLAfixedRecord::HLAfixedRecord() : _impl(std::make_unique<HLAfixedRecordImplementation>()) {}

void HLAfixedRecord::encodeInto(Buffer &buffer) const {
  pad(buffer, getOctetBoundary());
  _impl->encodeInto(buffer);
}

size_t HLAfixedRecord::decodeFrom(const Buffer &buffer, size_t index) {
  return _impl->decodeFrom(buffer, padded(index, getOctetBoundary()));
}

size_t HLAfixedRecord::getEncodedLength() const {
  return _impl->endFrom(0);
}

unsigned int HLAfixedRecord::getOctetBoundary() const {
  unsigned int boundary = 1;
  for (const Part &field : _impl->parts)
    boundary = std::max(boundary, field->getOctetBoundary());
  return boundary;
}

bool HLAfixedRecord::isSameTypeAs(const DataElement &other) const {
  const auto *record = dynamic_cast<const HLAfixedRecord *>(&other);
  if (!record || record->size() != size())
    return false;
  for (size_t index = 0; index < size(); index++)
    if (!hasElementSameTypeAs(index, record->get(index)))
      return false;
  return true;
}

bool HLAfixedRecord::hasElementSameTypeAs(size_t index, const DataElement &element) const {
  return index < size() && get(index).isSameTypeAs(element);
}

void HLAfixedRecord::appendElement(const DataElement &element) {
  _impl->parts.emplace_back(element);
}

void HLAfixedRecord::appendElementPointer(DataElement *element) {
  _impl->parts.emplace_back(element);
}

} // namespace rti1516e
