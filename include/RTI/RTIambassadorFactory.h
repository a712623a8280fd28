// Makes ambassadors. A process may have many, and any thread may use any.
#ifndef RTI_RTIambassadorFactory_h
#define RTI_RTIambassadorFactory_h

#include <RTI/Exception.h>

#include <string>
#include <vector>

RTI_BEGIN_OLD_STYLE

namespace rti1516e {

class RTIambassador;

class RTI_EXPORT RTIambassadorFactory {
public:
  RTIambassadorFactory();
  virtual ~RTIambassadorFactory();

  RTI_UNIQUE_PTR<RTIambassador> createRTIambassador();
};

} // namespace rti1516e

RTI_END_OLD_STYLE

#endif
