// A point in logical time.
//
// Mixing implementations throws InvalidLogicalTime, and arithmetic that leaves their range throws
// IllegalTimeArithmetic.
#ifndef RTI_LogicalTime_h
#define RTI_LogicalTime_h

#include <RTI/Exception.h>
#include <RTI/VariableLengthData.h>

#include <string>

namespace rti1516e {

class LogicalTimeInterval;

class RTI_EXPORT LogicalTime {
public:
  LogicalTime() = default;
  LogicalTime(const LogicalTime &) = default;
  virtual ~LogicalTime() = 0;

  virtual void setInitial() = 0;
  virtual bool isInitial() const = 0;
  virtual void setFinal() = 0;
  virtual bool isFinal() const = 0;

  virtual LogicalTime &operator=(const LogicalTime &other) = 0;
  virtual LogicalTime &operator+=(const LogicalTimeInterval &interval) = 0;
  virtual LogicalTime &operator-=(const LogicalTimeInterval &interval) = 0;
  virtual bool operator>(const LogicalTime &other) const = 0;
  virtual bool operator<(const LogicalTime &other) const = 0;
  virtual bool operator==(const LogicalTime &other) const = 0;
  virtual bool operator>=(const LogicalTime &other) const = 0;
  virtual bool operator<=(const LogicalTime &other) const = 0;

  virtual VariableLengthData encode() const = 0;
  virtual size_t encode(void *buffer, size_t size) const = 0;
  virtual size_t encodedLength() const = 0;
  virtual void decode(const VariableLengthData &encoded) = 0;
  virtual void decode(void *buffer, size_t size) = 0;

  virtual std::wstring toString() const = 0;
  virtual std::wstring implementationName() const = 0;
};

RTI_EXPORT std::wostream &operator<<(std::wostream &out, const LogicalTime &value);

} // namespace rti1516e

#endif
