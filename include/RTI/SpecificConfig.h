// What lets one set of headers serve federates of every age, from C++11 on.
#ifndef RTI_SpecificConfig_h
#define RTI_SpecificConfig_h

#include <memory>

#define RTI_EXPORT __attribute__((visibility("default")))
#define RTI_EXPORT_FEDTIME RTI_EXPORT

// No function here has an exception specification, so an override may have any, or none. These two
// are for federates that were written against headers which use them.
#if __cplusplus >= 201703L
#define RTI_NOEXCEPT noexcept
#define RTI_THROW(exceptions)
#else
#define RTI_NOEXCEPT throw()
#define RTI_THROW(exceptions) throw exceptions
#endif

// The standard's factories return std::auto_ptr, which C++17 removed. An auto_ptr converts to a
// unique_ptr, so callers can use either. Before C++17, define RTI_USE_UNIQUE_PTR to override
// DataElement::clone with a unique_ptr. The two are returned alike, so one library serves both.
#if __cplusplus >= 201703L || defined(RTI_USE_UNIQUE_PTR)
#define RTI_UNIQUE_PTR std::unique_ptr
#else
#define RTI_UNIQUE_PTR std::auto_ptr
#endif

// Around the declarations that name it, or that hide an overload as the standard has them do.
#define RTI_BEGIN_OLD_STYLE                                                                        \
  _Pragma("GCC diagnostic push") _Pragma("GCC diagnostic ignored \"-Wdeprecated-declarations\"")   \
      _Pragma("GCC diagnostic ignored \"-Woverloaded-virtual\"")
#define RTI_END_OLD_STYLE _Pragma("GCC diagnostic pop")

#endif
