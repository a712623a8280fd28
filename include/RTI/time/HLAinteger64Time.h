// A logical time as a 64-bit integer. Its encoding is 8 bytes, big-endian.
#ifndef RTI_time_HLAinteger64Time_h
#define RTI_time_HLAinteger64Time_h

#include <RTI/LogicalTime.h>
#include <RTI/encoding/EncodingConfig.h>
#include <RTI/time/HLAinteger64Interval.h>

namespace rti1516e {

class RTI_EXPORT HLAinteger64Time : public LogicalTime {
public:
  HLAinteger64Time();
  HLAinteger64Time(Integer64 value);
  HLAinteger64Time(const LogicalTime &other);
  HLAinteger64Time(const HLAinteger64Time &other);
  ~HLAinteger64Time() override;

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

  virtual Integer64 getTime() const;
  virtual void setTime(Integer64 value);
  virtual HLAinteger64Time &operator=(const HLAinteger64Time &other);
  operator Integer64() const;

private:
  Integer64 _value;
};

} // namespace rti1516e

#endif
