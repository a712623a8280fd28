// A FederateAmbassador, and what is kept from one of its callbacks to the next.
#ifndef PLENUM_HLA1516E_RECIPIENT_HPP
#define PLENUM_HLA1516E_RECIPIENT_HPP

#include <plenum/handover.hpp>

#include "hla1516e/convert.hpp"

namespace rti1516e {

inline void lend(VariableLengthData &borrower, plenum_bytes bytes) {
  borrower.setDataPointer(const_cast<void *>(bytes.data), bytes.size);
}

// An event's values as the standard's map, whose nodes are used again and again.
template <typename Handle> class ValueMap {
public:
  using Map = std::map<Handle, VariableLengthData>;

  const Map &of(const plenum_event &event) {
    if (!lendInPlace(event))
      rebuild(event);
    return map;
  }

private:
  bool lendInPlace(const plenum_event &event) {
    if (event.value_count != map.size())
      return false;
    const plenum_value *value = event.values;
    for (auto &[handle, bytes] : map) {
      if (toC(handle) != value->handle)
        return false;
      lend(bytes, value++->bytes);
    }
    return true;
  }

  void rebuild(const plenum_event &event) {
    while (!map.empty())
      spares.push_back(map.extract(map.begin()));
    for (size_t i = 0; i < event.value_count; i++) {
      const auto handle = handleOf<Handle>(event.values[i].handle);
      if (!spares.empty()) {
        spares.back().key() = handle;
        map.insert(map.end(), std::move(spares.back()));
        spares.pop_back();
      }
      lend(map[handle], event.values[i].bytes);
    }
  }

  Map map;
  std::vector<typename Map::node_type> spares;
};

struct Recipient {
  FederateAmbassador *federate = nullptr;
  plenum::HandoverAmbassador *handovers = nullptr; // the same object, if it is one
  ValueMap<AttributeHandle> attributes;
  ValueMap<ParameterHandle> parameters;
};

// Null unless the federate inherits that interface too.
plenum::HandoverAmbassador *handoverSideOf(FederateAmbassador &federate);
// It borrows the event's bytes.
plenum::Handover handoverOf(const plenum_event &event);

// The callback for every event. Its context is a Recipient.
void deliver(void *recipient, const plenum_event *event);

} // namespace rti1516e

#endif
