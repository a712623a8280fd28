// Bytes of any length: a value, a tag, or the encoding of a handle or a time.
#ifndef RTI_VariableLengthData_h
#define RTI_VariableLengthData_h

#include <RTI/SpecificConfig.h>

#include <stddef.h>

namespace rti1516e {

typedef void (*VariableLengthDataDeleteFunction)(void *data);

// A copy always has bytes of its own.
class RTI_EXPORT VariableLengthData {
public:
  VariableLengthData();
  VariableLengthData(const void *data, size_t size);
  VariableLengthData(const VariableLengthData &other);
  ~VariableLengthData();
  VariableLengthData &operator=(const VariableLengthData &other);

  const void *data() const {
    return _data;
  }
  size_t size() const {
    return _size;
  }

  // Copies the bytes.
  void setData(const void *data, size_t size);
  // Refers to the bytes, which must last for as long as it does.
  void setDataPointer(void *data, size_t size);
  // Takes the bytes, and later frees them with `release`, or else as an array of char.
  void takeDataPointer(void *data, size_t size, VariableLengthDataDeleteFunction release = nullptr);

private:
  void *_data;
  size_t _size;
  size_t _capacity; // 0 unless the bytes are a copy
  VariableLengthDataDeleteFunction _release;
};

} // namespace rti1516e

#endif
