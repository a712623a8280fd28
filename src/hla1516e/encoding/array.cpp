// Fixed and variable arrays.
#include <RTI/encoding/HLAfixedArray.h>
#include <RTI/encoding/HLAvariableArray.h>

#include "hla1516e/encoding/element.hpp"

namespace rti1516e {

class Array : public Sequence {
public:
  explicit Array(const DataElement &model) : prototype(model) {}

  void resize(size_t length) {
    while (parts.size() > length)
      parts.pop_back();
    while (parts.size() < length)
      parts.push_back(prototype);
  }

  void append(Part part) {
    prototype.checkSameType(*part);
    parts.push_back(std::move(part));
  }

  Part prototype;
};

class HLAfixedArrayImplementation : public Array {
  using Array::Array;
};

class HLAvariableArrayImplementation : public Array {
  using Array::Array;
};

IMPLEMENT_SEQUENCE(HLAfixedArray)

HLAfixedArray::HLAfixedArray(const DataElement &prototype, size_t length)
    : _impl(std::make_unique<HLAfixedArrayImplementation>(prototype)) {
  _impl->resize(length);
}

void HLAfixedArray::encodeInto(Buffer &buffer) const {
  _impl->encodeInto(buffer);
}

size_t HLAfixedArray::decodeFrom(const Buffer &buffer, size_t index) {
  return _impl->decodeFrom(buffer, index);
}

size_t HLAfixedArray::getEncodedLength() const {
  return _impl->endFrom(0);
}

unsigned int HLAfixedArray::getOctetBoundary() const {
  return _impl->prototype->getOctetBoundary();
}

bool HLAfixedArray::isSameTypeAs(const DataElement &other) const {
  const auto *array = dynamic_cast<const HLAfixedArray *>(&other);
  return array && array->size() == size() && hasPrototypeSameTypeAs(*array->_impl->prototype);
}

bool HLAfixedArray::hasPrototypeSameTypeAs(const DataElement &element) const {
  return _impl->prototype->isSameTypeAs(element);
}

IMPLEMENT_SEQUENCE(HLAvariableArray)

HLAvariableArray::HLAvariableArray(const DataElement &prototype)
    : _impl(std::make_unique<HLAvariableArrayImplementation>(prototype)) {}

void HLAvariableArray::encodeInto(Buffer &buffer) const {
  pad(buffer, getOctetBoundary());
  putCount(buffer, _impl->parts.size());
  _impl->encodeInto(buffer);
}

size_t HLAvariableArray::decodeFrom(const Buffer &buffer, size_t index) {
  index = padded(index, getOctetBoundary());
  _impl->resize(takeCount(buffer, index));
  return _impl->decodeFrom(buffer, index);
}

size_t HLAvariableArray::getEncodedLength() const {
  return _impl->endFrom(countBoundary);
}

unsigned int HLAvariableArray::getOctetBoundary() const {
  return std::max(countBoundary, _impl->prototype->getOctetBoundary());
}

bool HLAvariableArray::isSameTypeAs(const DataElement &other) const {
  const auto *array = dynamic_cast<const HLAvariableArray *>(&other);
  return array && hasPrototypeSameTypeAs(*array->_impl->prototype);
}

bool HLAvariableArray::hasPrototypeSameTypeAs(const DataElement &element) const {
  return _impl->prototype->isSameTypeAs(element);
}

void HLAvariableArray::addElement(const DataElement &element) {
  _impl->append(Part(element));
}

void HLAvariableArray::addElementPointer(DataElement *element) {
  _impl->append(Part(element));
}

} // namespace rti1516e
