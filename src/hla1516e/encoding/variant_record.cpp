#include <RTI/encoding/HLAvariantRecord.h>

#include <map>

#include "hla1516e/encoding/element.hpp"

namespace rti1516e {

class HLAvariantRecordImplementation {
public:
  explicit HLAvariantRecordImplementation(const DataElement &prototype) : discriminant(prototype) {}

  // Null if that value has no variant.
  Part *find(const DataElement &value) {
    discriminant.checkSameType(value);
    const auto found = variants.find(encodingOf(value));
    return found == variants.end() ? nullptr : &found->second;
  }

  Part &at(const DataElement &value) {
    Part *variant = find(value);
    if (!variant)
      throw EncoderException(L"the record has no variant for that discriminant");
    return *variant;
  }

  void add(const DataElement &value, Part variant) {
    if (find(value))
      throw EncoderException(L"the record has a variant for that discriminant already");
    variants.emplace(encodingOf(value), std::move(variant));
  }

  // Every variant starts at the same offset, whichever is present.
  unsigned int variantBoundary() const {
    unsigned int boundary = 1;
    for (const auto &entry : variants)
      boundary = std::max(boundary, entry.second->getOctetBoundary());
    return boundary;
  }

  Part discriminant;
  std::map<Buffer, Part> variants; // by the encoding of their discriminant
};

IMPLEMENT_THROUGH_BUFFERS(HLAvariantRecord)

HLAvariantRecord::HLAvariantRecord(const DataElement &discriminant)
    : _impl(std::make_unique<HLAvariantRecordImplementation>(discriminant)) {}

HLAvariantRecord::HLAvariantRecord(const HLAvariantRecord &other)
    : DataElement(other), _impl(std::make_unique<HLAvariantRecordImplementation>(*other._impl)) {}

HLAvariantRecord::~HLAvariantRecord() = default;

void HLAvariantRecord::encodeInto(Buffer &buffer) const {
  pad(buffer, getOctetBoundary());
  _impl->discriminant->encodeInto(buffer);
  if (const Part *variant = _impl->find(*_impl->discriminant)) {
    pad(buffer, _impl->variantBoundary());
    (*variant)->encodeInto(buffer);
  }
}

size_t HLAvariantRecord::decodeFrom(const Buffer &buffer, size_t index) {
  index = _impl->discriminant->decodeFrom(buffer, padded(index, getOctetBoundary()));
  const Part *variant = _impl->find(*_impl->discriminant);
  return variant ? (*variant)->decodeFrom(buffer, padded(index, _impl->variantBoundary())) : index;
}

size_t HLAvariantRecord::getEncodedLength() const {
  const size_t length = _impl->discriminant->getEncodedLength();
  const Part *variant = _impl->find(*_impl->discriminant);
  return variant ? padded(length, _impl->variantBoundary()) + (*variant)->getEncodedLength()
                 : length;
}

unsigned int HLAvariantRecord::getOctetBoundary() const {
  return std::max(_impl->discriminant->getOctetBoundary(), _impl->variantBoundary());
}

bool HLAvariantRecord::isSameTypeAs(const DataElement &other) const {
  const auto *record = dynamic_cast<const HLAvariantRecord *>(&other);
  if (!record || !hasMatchingDiscriminantTypeAs(*record->_impl->discriminant))
    return false;
  const auto &ours = _impl->variants, &theirs = record->_impl->variants;
  return std::equal(ours.begin(), ours.end(), theirs.begin(), theirs.end(),
                    [](const auto &a, const auto &b) {
                      return a.first == b.first && a.second->isSameTypeAs(*b.second);
                    });
}

bool HLAvariantRecord::isSameTypeAs(const DataElement &discriminant,
                                    const DataElement &variant) const {
  return _impl->at(discriminant)->isSameTypeAs(variant);
}

bool HLAvariantRecord::hasMatchingDiscriminantTypeAs(const DataElement &element) const {
  return _impl->discriminant->isSameTypeAs(element);
}

void HLAvariantRecord::addVariant(const DataElement &discriminant, const DataElement &variant) {
  _impl->add(discriminant, Part(variant));
}

void HLAvariantRecord::addVariantPointer(const DataElement &discriminant, DataElement *variant) {
  _impl->add(discriminant, Part(variant));
}

void HLAvariantRecord::setDiscriminant(const DataElement &discriminant) {
  _impl->discriminant.set(discriminant);
}

void HLAvariantRecord::setVariant(const DataElement &discriminant, const DataElement &variant) {
  _impl->at(discriminant).set(variant);
  setDiscriminant(discriminant);
}

void HLAvariantRecord::setVariantPointer(const DataElement &discriminant, DataElement *variant) {
  _impl->at(discriminant).lend(variant);
  setDiscriminant(discriminant);
}

const DataElement &HLAvariantRecord::getDiscriminant() const {
  return *_impl->discriminant;
}

const DataElement &HLAvariantRecord::getVariant() const {
  return *_impl->at(*_impl->discriminant);
}

} // namespace rti1516e
