#include <RTI/encoding/HLAopaqueData.h>

#include "hla1516e/encoding/element.hpp"

namespace rti1516e {

class HLAopaqueDataImplementation {
public:
  Buffer own;
  Octet **lent = nullptr;
  size_t lentCapacity = 0, size = 0;
};

IMPLEMENT_THROUGH_BUFFERS(HLAopaqueData)

HLAopaqueData::HLAopaqueData() : _impl(std::make_unique<HLAopaqueDataImplementation>()) {}

HLAopaqueData::HLAopaqueData(const Octet *data, size_t size) : HLAopaqueData() {
  HLAopaqueData::set(data, size);
}

HLAopaqueData::HLAopaqueData(Octet **buffer, size_t capacity, size_t size) : HLAopaqueData() {
  HLAopaqueData::setDataPointer(buffer, capacity, size);
}

HLAopaqueData::HLAopaqueData(const HLAopaqueData &other)
    : HLAopaqueData(other.get(), other.dataLength()) {}

HLAopaqueData::~HLAopaqueData() = default;

void HLAopaqueData::encodeInto(Buffer &buffer) const {
  putCount(buffer, dataLength());
  buffer.insert(buffer.end(), get(), get() + dataLength());
}

size_t HLAopaqueData::decodeFrom(const Buffer &buffer, size_t index) {
  const size_t count = takeCount(buffer, index);
  set(take(buffer, index, count), count);
  return index;
}

size_t HLAopaqueData::getEncodedLength() const {
  return countBoundary + dataLength();
}

unsigned int HLAopaqueData::getOctetBoundary() const {
  return countBoundary;
}

bool HLAopaqueData::isSameTypeAs(const DataElement &other) const {
  return dynamic_cast<const HLAopaqueData *>(&other);
}

size_t HLAopaqueData::bufferLength() const {
  return _impl->lent ? _impl->lentCapacity : _impl->size;
}

size_t HLAopaqueData::dataLength() const {
  return _impl->size;
}

void HLAopaqueData::setDataPointer(Octet **buffer, size_t capacity, size_t size) {
  if (!buffer || !*buffer || !capacity || size > capacity)
    throw EncoderException(L"the buffer for opaque data is null, empty, or smaller than its data");
  *_impl = {Buffer(), buffer, capacity, size};
}

void HLAopaqueData::set(const Octet *data, size_t size) {
  if (!data)
    size = 0;
  if (!_impl->lent)
    _impl->own = Buffer(data, data + size);
  else if (size > _impl->lentCapacity)
    throw EncoderException(std::to_wstring(size) + L" bytes do not fit a buffer of " +
                           std::to_wstring(_impl->lentCapacity));
  else if (size)
    std::memmove(*_impl->lent, data, size);
  _impl->size = size;
}

const Octet *HLAopaqueData::get() const {
  return _impl->lent ? *_impl->lent : _impl->own.data();
}

HLAopaqueData::operator const Octet *() const {
  return get();
}

} // namespace rti1516e
