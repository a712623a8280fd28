// A range in one dimension: from the lower bound up to, but not including, the upper.
#ifndef RTI_RangeBounds_h
#define RTI_RangeBounds_h

#include <RTI/SpecificConfig.h>

namespace rti1516e {

class RTI_EXPORT RangeBounds {
public:
  RangeBounds() : _lower(0), _upper(0) {}
  RangeBounds(unsigned long lower, unsigned long upper) : _lower(lower), _upper(upper) {}

  unsigned long getLowerBound() const {
    return _lower;
  }
  unsigned long getUpperBound() const {
    return _upper;
  }
  void setLowerBound(unsigned long lower) {
    _lower = lower;
  }
  void setUpperBound(unsigned long upper) {
    _upper = upper;
  }

private:
  unsigned long _lower, _upper;
};

} // namespace rti1516e

#endif
