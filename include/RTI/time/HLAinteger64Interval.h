// An interval of logical time as a 64-bit integer. Its encoding is 8 bytes, big-endian.
#ifndef RTI_time_HLAinteger64Interval_h
#define RTI_time_HLAinteger64Interval_h

#include <RTI/LogicalTimeInterval.h>
#include <RTI/encoding/EncodingConfig.h>

namespace rti1516e {

class RTI_EXPORT HLAinteger64Interval : public LogicalTimeInterval {
public:
  HLAinteger64Interval();
  HLAinteger64Interval(Integer64 value);
  HLAinteger64Interval(const LogicalTimeInterval &other);
  HLAinteger64Interval(const HLAinteger64Interval &other);
  ~HLAinteger64Interval() override;

  void setZero() override;
  bool isZero() const override;
  void setEpsilon() override;
  bool isEpsilon() const override;

  LogicalTimeInterval &operator=(const LogicalTimeInterval &other) override;
  LogicalTimeInterval &operator+=(const LogicalTimeInterval &interval) override;
  LogicalTimeInterval &operator-=(const LogicalTimeInterval &interval) override;
  bool operator>(const LogicalTimeInterval &other) const override;
  bool operator<(const LogicalTimeInterval &other) const override;
  bool operator==(const LogicalTimeInterval &other) const override;
  bool operator>=(const LogicalTimeInterval &other) const override;
  bool operator<=(const LogicalTimeInterval &other) const override;
  void setToDifference(const LogicalTime &later, const LogicalTime &earlier) override;

  VariableLengthData encode() const override;
  size_t encode(void *buffer, size_t size) const override;
  size_t encodedLength() const override;
  void decode(const VariableLengthData &encoded) override;
  void decode(void *buffer, size_t size) override;

  std::wstring toString() const override;
  std::wstring implementationName() const override;

  virtual Integer64 getInterval() const;
  virtual void setInterval(Integer64 value);
  virtual HLAinteger64Interval &operator=(const HLAinteger64Interval &other);
  operator Integer64() const;

private:
  Integer64 _value;
};

} // namespace rti1516e

#endif
