// A stretch of logical time, such as a lookahead.
//
// Mixing implementations throws InvalidLogicalTimeInterval, and arithmetic that leaves their range
// throws IllegalTimeArithmetic.
#ifndef RTI_LogicalTimeInterval_h
#define RTI_LogicalTimeInterval_h

#include <RTI/Exception.h>
#include <RTI/VariableLengthData.h>

#include <string>

namespace rti1516e {

class LogicalTime;

class RTI_EXPORT LogicalTimeInterval {
public:
  LogicalTimeInterval() = default;
  LogicalTimeInterval(const LogicalTimeInterval &) = default;
  virtual ~LogicalTimeInterval() = 0;

  virtual void setZero() = 0;
  virtual bool isZero() const = 0;
  virtual void setEpsilon() = 0;
  virtual bool isEpsilon() const = 0;

  virtual LogicalTimeInterval &operator=(const LogicalTimeInterval &other) = 0;
  virtual LogicalTimeInterval &operator+=(const LogicalTimeInterval &interval) = 0;
  virtual LogicalTimeInterval &operator-=(const LogicalTimeInterval &interval) = 0;
  virtual bool operator>(const LogicalTimeInterval &other) const = 0;
  virtual bool operator<(const LogicalTimeInterval &other) const = 0;
  virtual bool operator==(const LogicalTimeInterval &other) const = 0;
  virtual bool operator>=(const LogicalTimeInterval &other) const = 0;
  virtual bool operator<=(const LogicalTimeInterval &other) const = 0;
  virtual void setToDifference(const LogicalTime &later, const LogicalTime &earlier) = 0;

  virtual VariableLengthData encode() const = 0;
  virtual size_t encode(void *buffer, size_t size) const = 0;
  virtual size_t encodedLength() const = 0;
  virtual void decode(const VariableLengthData &encoded) = 0;
  virtual void decode(void *buffer, size_t size) = 0;

  virtual std::wstring toString() const = 0;
  virtual std::wstring implementationName() const = 0;
};

RTI_EXPORT std::wostream &operator<<(std::wostream &out, const LogicalTimeInterval &value);

} // namespace rti1516e

#endif
