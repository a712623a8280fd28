#include <RTI/VariableLengthData.h>

#include <cstring>

namespace rti1516e {

namespace {

void deleteChars(void *data) {
  delete[] static_cast<char *>(data);
}

} // namespace

VariableLengthData::VariableLengthData()
    : _data(nullptr), _size(0), _capacity(0), _release(nullptr) {}

VariableLengthData::VariableLengthData(const void *data, size_t size) : VariableLengthData() {
  setData(data, size);
}

VariableLengthData::VariableLengthData(const VariableLengthData &other)
    : VariableLengthData(other._data, other._size) {}

VariableLengthData::~VariableLengthData() {
  if (_release)
    _release(_data);
}

VariableLengthData &VariableLengthData::operator=(const VariableLengthData &other) {
  if (this != &other)
    setData(other._data, other._size);
  return *this;
}

// `data` may lie in the bytes that it replaces.
void VariableLengthData::setData(const void *data, size_t size) {
  if (!data || !size) {
    setDataPointer(nullptr, 0);
  } else if (size <= _capacity) {
    std::memmove(_data, data, size);
    _size = size;
  } else {
    takeDataPointer(std::memcpy(new char[size], data, size), size);
    _capacity = size;
  }
}

void VariableLengthData::setDataPointer(void *data, size_t size) {
  if (data != _data) {
    if (_release)
      _release(_data);
    _release = nullptr;
    _capacity = 0;
  }
  _data = data;
  _size = size;
}

void VariableLengthData::takeDataPointer(void *data, size_t size,
                                         VariableLengthDataDeleteFunction release) {
  setDataPointer(data, size);
  _release = release ? release : deleteChars;
}

} // namespace rti1516e
