// What the encoding helpers share: padding, counts, and the parts that composites are made of.
#ifndef PLENUM_HLA1516E_ENCODING_ELEMENT_HPP
#define PLENUM_HLA1516E_ENCODING_ELEMENT_HPP

#include <RTI/encoding/DataElement.h>

#include "hla1516e/bytes.hpp"

namespace rti1516e {

using Buffer = std::vector<Octet>;

constexpr unsigned countBoundary = sizeof(Integer32);

inline size_t padded(size_t offset, size_t boundary) {
  return boundary > 1 ? (offset + boundary - 1) / boundary * boundary : offset;
}

inline void pad(Buffer &buffer, size_t boundary) {
  buffer.resize(padded(buffer.size(), boundary));
}

// Returns where `size` bytes lie at `index`, and steps over them.
const Octet *take(const Buffer &buffer, size_t &index, size_t size);

template <typename Number>
void putNumber(Buffer &buffer, Number number, ByteOrder order = ByteOrder::big) {
  buffer.resize(padded(buffer.size(), sizeof number) + sizeof number);
  storeNumber(&buffer[buffer.size() - sizeof number], number, order);
}

template <typename Number>
Number takeNumber(const Buffer &buffer, size_t &index, ByteOrder order = ByteOrder::big) {
  index = padded(index, sizeof(Number));
  return loadNumber<Number>(take(buffer, index, sizeof(Number)), order);
}

void putCount(Buffer &buffer, size_t count);
// It is never more than the bytes that are left, so it is safe to allocate for.
size_t takeCount(const Buffer &buffer, size_t &index);

Buffer encodingOf(const DataElement &element);
void encodeWhole(const DataElement &element, VariableLengthData &encoded);
void decodeWhole(DataElement &element, const VariableLengthData &encoded);

// Every helper does these through encodeInto and decodeFrom, which a federate's subclass may
// override.
#define IMPLEMENT_THROUGH_BUFFERS(Helper)                                                          \
  std::unique_ptr<DataElement> Helper::clone() const {                                             \
    return std::make_unique<Helper>(*this);                                                        \
  }                                                                                                \
  VariableLengthData Helper::encode() const {                                                      \
    VariableLengthData encoded;                                                                    \
    encodeWhole(*this, encoded);                                                                   \
    return encoded;                                                                                \
  }                                                                                                \
  void Helper::encode(VariableLengthData &encoded) const {                                         \
    encodeWhole(*this, encoded);                                                                   \
  }                                                                                                \
  void Helper::decode(const VariableLengthData &encoded) {                                         \
    decodeWhole(*this, encoded);                                                                   \
  }

// An element inside another: a copy of its own, or one that the federate has lent it.
class Part {
public:
  explicit Part(const DataElement &original) : own(original.clone()), element(own.get()) {}
  explicit Part(DataElement *lent);
  Part(const Part &other) : Part(*other) {}
  Part(Part &&other) = default;
  Part &operator=(const Part &other) = delete;
  Part &operator=(Part &&other) = default;
  ~Part() = default;

  DataElement &operator*() const {
    return *element;
  }
  DataElement *operator->() const {
    return element;
  }

  void checkSameType(const DataElement &other) const;
  // Each takes only an element of the same type. A lent one is given the value, and stays lent.
  void set(const DataElement &value);
  void lend(DataElement *lent);

private:
  std::unique_ptr<DataElement> own;
  DataElement *element;
};

// Parts one after another, each on its own boundary.
class Sequence {
public:
  std::vector<Part> parts;

  Part &at(size_t index);
  void encodeInto(Buffer &buffer) const;
  size_t decodeFrom(const Buffer &buffer, size_t index);
  size_t endFrom(size_t offset) const;
};

// The members that arrays and fixed records have alike.
#define IMPLEMENT_SEQUENCE(Helper)                                                                 \
  IMPLEMENT_THROUGH_BUFFERS(Helper)                                                                \
  Helper::Helper(const Helper &other)                                                              \
      : DataElement(other), _impl(std::make_unique<Helper##Implementation>(*other._impl)) {}       \
  Helper::~Helper() = default;                                                                     \
  size_t Helper::size() const {                                                                    \
    return _impl->parts.size();                                                                    \
  }                                                                                                \
  void Helper::set(size_t index, const DataElement &element) {                                     \
    _impl->at(index).set(element);                                                                 \
  }                                                                                                \
  void Helper::setElementPointer(size_t index, DataElement *element) {                             \
    _impl->at(index).lend(element);                                                                \
  }                                                                                                \
  const DataElement &Helper::get(size_t index) const {                                             \
    return *_impl->at(index);                                                                      \
  }                                                                                                \
  const DataElement &Helper::operator[](size_t index) const {                                      \
    return get(index);                                                                             \
  }

} // namespace rti1516e

#endif
