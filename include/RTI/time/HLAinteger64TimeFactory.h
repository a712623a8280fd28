// Makes HLAinteger64Time and HLAinteger64Interval.
#ifndef RTI_time_HLAinteger64TimeFactory_h
#define RTI_time_HLAinteger64TimeFactory_h

#include <RTI/LogicalTimeFactory.h>
#include <RTI/time/HLAinteger64Time.h>

RTI_BEGIN_OLD_STYLE

namespace rti1516e {

const std::wstring
    HLAinteger64TimeName(L"HLAinteger64Time"); // NOLINT(cert-err58-cpp): the standard has it so

class RTI_EXPORT HLAinteger64TimeFactory : public LogicalTimeFactory {
public:
  HLAinteger64TimeFactory();
  ~HLAinteger64TimeFactory() override;

  virtual RTI_UNIQUE_PTR<HLAinteger64Time> makeLogicalTime(Integer64 value);
  virtual RTI_UNIQUE_PTR<HLAinteger64Interval> makeLogicalTimeInterval(Integer64 value);

  RTI_UNIQUE_PTR<LogicalTime> makeInitial() override;
  RTI_UNIQUE_PTR<LogicalTime> makeFinal() override;
  RTI_UNIQUE_PTR<LogicalTimeInterval> makeZero() override;
  RTI_UNIQUE_PTR<LogicalTimeInterval> makeEpsilon() override;

  RTI_UNIQUE_PTR<LogicalTime> decodeLogicalTime(const VariableLengthData &encoded) override;
  RTI_UNIQUE_PTR<LogicalTime> decodeLogicalTime(void *buffer, size_t size) override;
  RTI_UNIQUE_PTR<LogicalTimeInterval>
  decodeLogicalTimeInterval(const VariableLengthData &encoded) override;
  RTI_UNIQUE_PTR<LogicalTimeInterval> decodeLogicalTimeInterval(void *buffer, size_t size) override;

  std::wstring getName() const override;
};

} // namespace rti1516e

RTI_END_OLD_STYLE

#endif
