// Between the standard API's types and the C API's.
#ifndef PLENUM_HLA1516E_CONVERT_HPP
#define PLENUM_HLA1516E_CONVERT_HPP

#include <RTI/RTI1516.h>
#include <plenum/plenum.h>

#include <array>
#include <cstdlib>
#include <type_traits>

namespace rti1516e {

// Statuses

[[noreturn]] void raise(plenum_status status);

inline void check(plenum_status status) {
  if (status != PLENUM_OK)
    raise(status);
}

// Calls a function whose last argument is its result.
template <typename Result, typename Function, typename... Arguments>
Result ask(Function function, const Arguments &...arguments) {
  Result result{};
  check(function(arguments..., &result));
  return result;
}

// Text

std::wstring widen(const char *text);

struct Free {
  void operator()(void *memory) const {
    std::free(memory);
  }
};
template <typename Item> using Allocated = std::unique_ptr<Item, Free>;

inline std::wstring takeText(char *text) {
  return widen(Allocated<char>(text).get());
}

// UTF-8, for the length of a call. A surrogate pair counts as one character, as on Windows.
class Text {
public:
  explicit Text(const std::wstring &wide);
  operator const char *() const {
    return narrow.c_str();
  }

private:
  std::string narrow;
};

class Names {
public:
  template <typename Collection>
  explicit Names(const Collection &names)
      : texts(names.begin(), names.end()), pointers(texts.begin(), texts.end()) {}
  const char *const *data() const {
    return pointers.data();
  }

private:
  std::vector<Text> texts;
  std::vector<const char *> pointers;
};

// Handles

struct HandleAccess {
  template <typename Handle> static Handle make(uint64_t number, uint64_t issuer) {
    Handle handle;
    handle._number = number;
    handle._issuer = issuer;
    return handle;
  }
  template <typename Handle> static uint64_t number(const Handle &handle) {
    return handle._number;
  }
  template <typename Handle> static uint64_t issuer(const Handle &handle) {
    return handle._issuer;
  }
};

template <typename Handle> Handle handleOf(uint64_t number) {
  return HandleAccess::make<Handle>(number, 0);
}

inline MessageRetractionHandle handleOf(plenum_retraction retraction) {
  return HandleAccess::make<MessageRetractionHandle>(retraction.serial, retraction.federate);
}

template <typename Handle, typename Number>
std::set<Handle> setOf(const Number *numbers, size_t count) {
  std::set<Handle> handles;
  for (size_t i = 0; i < count; i++)
    handles.insert(handles.end(), handleOf<Handle>(numbers[i]));
  return handles;
}

// Throws CouldNotDecode.
template <typename Handle> Handle decodeHandle(const VariableLengthData &encoded);

// The standard's class, and the C API's type.
#define NUMBERED_HANDLES(X)                                                                        \
  X(FederateHandle, plenum_federate)                                                               \
  X(ObjectClassHandle, plenum_object_class)                                                        \
  X(InteractionClassHandle, plenum_interaction_class)                                              \
  X(ObjectInstanceHandle, plenum_object)                                                           \
  X(AttributeHandle, plenum_attribute)                                                             \
  X(ParameterHandle, plenum_parameter)                                                             \
  X(DimensionHandle, plenum_dimension)                                                             \
  X(RegionHandle, plenum_region)

#define HANDLE_TO_C(Handle, Number)                                                                \
  inline Number toC(const Handle &handle) {                                                        \
    return static_cast<Number>(HandleAccess::number(handle));                                      \
  }
NUMBERED_HANDLES(HANDLE_TO_C)
#undef HANDLE_TO_C

inline plenum_retraction toC(const MessageRetractionHandle &handle) {
  return {static_cast<plenum_federate>(HandleAccess::issuer(handle)), HandleAccess::number(handle)};
}

// Enumerations. A value that the standard does not have becomes one that the C API refuses.

plenum_callback_model toC(CallbackModel model);
plenum_resign_action toC(ResignAction action);
plenum_order toC(OrderType order);
plenum_service_group toC(ServiceGroup group);
ResignAction fromC(plenum_resign_action action);

inline plenum_transport toC(TransportationType transport) {
  return static_cast<plenum_transport>(transport);
}

// Times. One of an implementation that the RTI does not have becomes PLENUM_NO_TIME.

plenum_time toC(const LogicalTime &time);
plenum_time toC(const LogicalTimeInterval &interval);
// Returns false, and leaves `target` alone, for PLENUM_NO_TIME.
bool assign(LogicalTime &target, plenum_time time);
void assign(LogicalTimeInterval &target, plenum_time interval);

// Collections

inline plenum_bytes toC(const VariableLengthData &bytes) {
  return {bytes.data(), bytes.size()};
}

template <typename Handle>
plenum_value toC(const std::pair<const Handle, VariableLengthData> &entry) {
  return {toC(entry.first), toC(entry.second)};
}

// A collection as an array, for the length of a call. A short one needs no allocation.
template <typename Collection> class Items {
public:
  using Item = decltype(toC(*std::declval<const Collection &>().begin()));

  explicit Items(const Collection &collection) {
    if (collection.size() > few.size())
      many.resize(collection.size());
    Item *item = many.empty() ? few.data() : many.data();
    for (const auto &each : collection)
      *item++ = toC(each);
  }

  operator const Item *() const {
    return many.empty() ? few.data() : many.data();
  }

private:
  std::array<Item, 16> few;
  std::vector<Item> many;
};

template <> class Items<AttributeHandleSetRegionHandleSetPairVector> {
public:
  explicit Items(const AttributeHandleSetRegionHandleSetPairVector &collection);
  operator const plenum_attribute_regions *() const {
    return pairs.data();
  }

private:
  std::vector<Items<AttributeHandleSet>> attributes;
  std::vector<Items<RegionHandleSet>> regions;
  std::vector<plenum_attribute_regions> pairs;
};

// A collection as the two arguments of a C function.
#define ITEMS(collection) Items<std::decay_t<decltype(collection)>>(collection), (collection).size()

} // namespace rti1516e

#endif
