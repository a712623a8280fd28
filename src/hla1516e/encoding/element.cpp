#include "hla1516e/encoding/element.hpp"

#include <limits>
#include <string_view>
#include <typeinfo>

namespace rti1516e {

DataElement::~DataElement() = default;

bool DataElement::isSameTypeAs(const DataElement &other) const {
  return typeid(*this) == typeid(other);
}

Integer64 DataElement::hash() const {
  const Buffer bytes = encodingOf(*this);
  return static_cast<Integer64>(std::hash<std::string_view>()({bytes.data(), bytes.size()}));
}

const Octet *take(const Buffer &buffer, size_t &index, size_t size) {
  if (index > buffer.size() || size > buffer.size() - index)
    throw EncoderException(L"the value has " + std::to_wstring(buffer.size()) +
                           L" bytes, too few for the " + std::to_wstring(size) + L" at offset " +
                           std::to_wstring(index));
  index += size;
  return buffer.data() + index - size;
}

void putCount(Buffer &buffer, size_t count) {
  if (count > static_cast<size_t>(std::numeric_limits<Integer32>::max()))
    throw EncoderException(std::to_wstring(count) + L" elements are more than a count can hold");
  putNumber(buffer, static_cast<Integer32>(count));
}

size_t takeCount(const Buffer &buffer, size_t &index) {
  const auto count = takeNumber<Integer32>(buffer, index);
  if (count < 0 || static_cast<size_t>(count) > buffer.size() - index)
    throw EncoderException(L"a count of " + std::to_wstring(count) + L" has only " +
                           std::to_wstring(buffer.size() - index) + L" bytes after it");
  return static_cast<size_t>(count);
}

Buffer encodingOf(const DataElement &element) {
  Buffer buffer;
  element.encodeInto(buffer);
  return buffer;
}

void encodeWhole(const DataElement &element, VariableLengthData &encoded) {
  const Buffer buffer = encodingOf(element);
  encoded.setData(buffer.data(), buffer.size());
}

// Bytes after the element are let pass, since some encoders pad the end of a record.
void decodeWhole(DataElement &element, const VariableLengthData &encoded) {
  const auto *bytes = static_cast<const Octet *>(encoded.data());
  element.decodeFrom(Buffer(bytes, bytes + encoded.size()), 0);
}

Part::Part(DataElement *lent) : element(lent) {
  if (!lent)
    throw EncoderException(L"the pointer to an element is null");
}

void Part::checkSameType(const DataElement &other) const {
  if (!element->isSameTypeAs(other))
    throw EncoderException(L"the element is not of the type that belongs there");
}

void Part::set(const DataElement &value) {
  checkSameType(value);
  if (own)
    *this = Part(value);
  else
    element->decodeFrom(encodingOf(value), 0);
}

void Part::lend(DataElement *lent) {
  Part replacement(lent);
  checkSameType(*lent);
  if (lent != element)
    *this = std::move(replacement);
}

Part &Sequence::at(size_t index) {
  if (index >= parts.size())
    throw EncoderException(L"there is no element " + std::to_wstring(index) + L" among " +
                           std::to_wstring(parts.size()));
  return parts[index];
}

// The padding is done here too, since a federate's own elements may not do it themselves.
void Sequence::encodeInto(Buffer &buffer) const {
  for (const Part &part : parts) {
    pad(buffer, part->getOctetBoundary());
    part->encodeInto(buffer);
  }
}

size_t Sequence::decodeFrom(const Buffer &buffer, size_t index) {
  for (Part &part : parts)
    index = part->decodeFrom(buffer, padded(index, part->getOctetBoundary()));
  return index;
}

size_t Sequence::endFrom(size_t offset) const {
  for (const Part &part : parts)
    offset = padded(offset, part->getOctetBoundary()) + part->getEncodedLength();
  return offset;
}

} // namespace rti1516e
