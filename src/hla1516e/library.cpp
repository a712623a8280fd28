// The library's entry points, and what the abstract classes need defined once.
#include <ostream>

#include "hla1516e/ambassador.hpp"

namespace rti1516e {

std::wstring rtiName() {
  return L"Plenum";
}

std::wstring rtiVersion() {
  return widen(plenum_version());
}

RTIambassadorFactory::RTIambassadorFactory() = default;
RTIambassadorFactory::~RTIambassadorFactory() = default;

std::unique_ptr<RTIambassador> RTIambassadorFactory::createRTIambassador() {
  return std::make_unique<Ambassador>();
}

RTIambassador::RTIambassador() noexcept = default;
RTIambassador::~RTIambassador() = default;
FederateAmbassador::FederateAmbassador() = default;
FederateAmbassador::~FederateAmbassador() = default;
Exception::~Exception() = default;

std::wostream &operator<<(std::wostream &out, const Exception &exception) {
  return out << exception.what();
}

} // namespace rti1516e
