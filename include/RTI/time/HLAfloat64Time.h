// A logical time as a double. Its encoding is 8 bytes, big-endian.
#ifndef RTI_time_HLAfloat64Time_h
#define RTI_time_HLAfloat64Time_h

#include <RTI/LogicalTime.h>
#include <RTI/time/HLAfloat64Interval.h>

namespace rti1516e {

class RTI_EXPORT HLAfloat64Time : public LogicalTime {
public:
  HLAfloat64Time();
  HLAfloat64Time(const double &value);
  HLAfloat64Time(const LogicalTime &other);
  HLAfloat64Time(const HLAfloat64Time &other);
  ~HLAfloat64Time() override;

  void setInitial() override;
  bool isInitial() const override;
  void setFinal() override;
  bool isFinal() const override;

  LogicalTime &operator=(const LogicalTime &other) override;
  LogicalTime &operator+=(const LogicalTimeInterval &interval) override;
  LogicalTime &operator-=(const LogicalTimeInterval &interval) override;
  bool operator>(const LogicalTime &other) const override;
  bool operator<(const LogicalTime &other) const override;
  bool operator==(const LogicalTime &other) const override;
  bool operator>=(const LogicalTime &other) const override;
  bool operator<=(const LogicalTime &other) const override;

  VariableLengthData encode() const override;
  size_t encode(void *buffer, size_t size) const override;
  size_t encodedLength() const override;
  void decode(const VariableLengthData &encoded) override;
  void decode(void *buffer, size_t size) override;

  std::wstring toString() const override;
  std::wstring implementationName() const override;

  virtual double getTime() const;
  virtual void setTime(double value);
  virtual HLAfloat64Time &operator=(const HLAfloat64Time &other);
  operator double() const;

private:
  double _value;
};

} // namespace rti1516e

#endif
