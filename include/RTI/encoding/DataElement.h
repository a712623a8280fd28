// A value that encodes itself by the rules of IEEE 1516.2.
//
// A helper holds copies of what it is given, unless it is given a pointer: it then reads and writes
// through that, and what it points to must outlast it. A copy of a helper holds only copies. Errors
// are EncoderException.
#ifndef RTI_encoding_DataElement_h
#define RTI_encoding_DataElement_h

#include <RTI/VariableLengthData.h>
#include <RTI/encoding/EncodingExceptions.h>

RTI_BEGIN_OLD_STYLE

namespace rti1516e {

class RTI_EXPORT DataElement {
public:
  DataElement() = default;
  DataElement(const DataElement &) = default;
  DataElement &operator=(const DataElement &) = default;
  virtual ~DataElement() = 0;

  virtual RTI_UNIQUE_PTR<DataElement> clone() const = 0;

  virtual VariableLengthData encode() const = 0;
  virtual void encode(VariableLengthData &encoded) const = 0;
  // Appends to the buffer, after the padding that its boundary needs there.
  virtual void encodeInto(std::vector<Octet> &buffer) const = 0;

  virtual void decode(const VariableLengthData &encoded) = 0;
  // Steps over that padding, and returns the index after the element.
  virtual size_t decodeFrom(const std::vector<Octet> &buffer, size_t index) = 0;

  virtual size_t getEncodedLength() const = 0;
  virtual unsigned int getOctetBoundary() const = 0;
  virtual bool isSameTypeAs(const DataElement &other) const;
  virtual Integer64 hash() const;
};

// What every helper overrides.
#define RTI_DATA_ELEMENT_OVERRIDES                                                                 \
  RTI_UNIQUE_PTR<DataElement> clone() const override;                                              \
  VariableLengthData encode() const override;                                                      \
  void encode(VariableLengthData &encoded) const override;                                         \
  void encodeInto(std::vector<Octet> &buffer) const override;                                      \
  void decode(const VariableLengthData &encoded) override;                                         \
  size_t decodeFrom(const std::vector<Octet> &buffer, size_t index) override;                      \
  size_t getEncodedLength() const override;                                                        \
  unsigned int getOctetBoundary() const override;                                                  \
  bool isSameTypeAs(const DataElement &other) const override

} // namespace rti1516e

RTI_END_OLD_STYLE

#endif
