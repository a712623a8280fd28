// libfedtime1516e, which the standard keeps apart so that a federation can bring a time of its own.
#include <RTI/LogicalTimeFactory.h>

namespace rti1516e {

std::unique_ptr<LogicalTimeFactory>
LogicalTimeFactoryFactory::makeLogicalTimeFactory(const std::wstring &name) {
  return HLAlogicalTimeFactoryFactory::makeLogicalTimeFactory(name);
}

} // namespace rti1516e
