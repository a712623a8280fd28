// An interval of logical time as a double. Its encoding is 8 bytes, big-endian.
#ifndef RTI_time_HLAfloat64Interval_h
#define RTI_time_HLAfloat64Interval_h

#include <RTI/LogicalTimeInterval.h>

namespace rti1516e {

class RTI_EXPORT HLAfloat64Interval : public LogicalTimeInterval {
public:
  HLAfloat64Interval();
  HLAfloat64Interval(double value);
  HLAfloat64Interval(const LogicalTimeInterval &other);
  HLAfloat64Interval(const HLAfloat64Interval &other);
  ~HLAfloat64Interval() override;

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

  virtual double getInterval() const;
  virtual void setInterval(double value);
  virtual HLAfloat64Interval &operator=(const HLAfloat64Interval &other);
  operator double() const;

private:
  double _value;
};

} // namespace rti1516e

#endif
