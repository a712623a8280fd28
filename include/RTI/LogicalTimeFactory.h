// Makes times and intervals without naming their implementation.
#ifndef RTI_LogicalTimeFactory_h
#define RTI_LogicalTimeFactory_h

#include <RTI/LogicalTime.h>
#include <RTI/LogicalTimeInterval.h>

RTI_BEGIN_OLD_STYLE

namespace rti1516e {

class RTI_EXPORT LogicalTimeFactory {
public:
  virtual ~LogicalTimeFactory() = 0;

  virtual RTI_UNIQUE_PTR<LogicalTime> makeInitial() = 0;
  virtual RTI_UNIQUE_PTR<LogicalTime> makeFinal() = 0;
  virtual RTI_UNIQUE_PTR<LogicalTimeInterval> makeZero() = 0;
  virtual RTI_UNIQUE_PTR<LogicalTimeInterval> makeEpsilon() = 0;

  virtual RTI_UNIQUE_PTR<LogicalTime> decodeLogicalTime(const VariableLengthData &encoded) = 0;
  virtual RTI_UNIQUE_PTR<LogicalTime> decodeLogicalTime(void *buffer, size_t size) = 0;
  virtual RTI_UNIQUE_PTR<LogicalTimeInterval>
  decodeLogicalTimeInterval(const VariableLengthData &encoded) = 0;
  virtual RTI_UNIQUE_PTR<LogicalTimeInterval> decodeLogicalTimeInterval(void *buffer,
                                                                        size_t size) = 0;

  virtual std::wstring getName() const = 0;
};

// Each gives the factory of HLAfloat64Time, which an empty name also means, or of HLAinteger64Time.
// For any other name the pointer is null. The second is in libfedtime1516e.

class RTI_EXPORT HLAlogicalTimeFactoryFactory {
public:
  static RTI_UNIQUE_PTR<LogicalTimeFactory> makeLogicalTimeFactory(const std::wstring &name);
};

class RTI_EXPORT_FEDTIME LogicalTimeFactoryFactory {
public:
  static RTI_UNIQUE_PTR<LogicalTimeFactory> makeLogicalTimeFactory(const std::wstring &name);
};

} // namespace rti1516e

RTI_END_OLD_STYLE

#endif
