// Any value of the standard API as text, so that one assertion compares and shows them all.
#ifndef PLENUM_TESTS_HLA1516E_WORDS_HPP
#define PLENUM_TESTS_HLA1516E_WORDS_HPP

#include <RTI/RTI1516.h>

#include "support/suite.h"

using namespace rti1516e;

struct Word {
  Word(const char *ascii);
  Word(const wchar_t *wide);
  Word(const std::string &ascii);
  Word(const std::wstring &wide);
  Word(const VariableLengthData &bytes);
  Word(const LogicalTime &time);
  Word(const LogicalTimeInterval &interval);
  Word(const RangeBounds &bounds);
  Word(const FederateRestoreStatus &status);
  Word(const FederationExecutionInformation &federation);
  Word(const SupplementalReflectInfo &info);
  Word(const SupplementalReceiveInfo &info);
  Word(const SupplementalRemoveInfo &info);
  Word(std::initializer_list<Word> words);

  template <typename Number,
            std::enable_if_t<std::is_arithmetic_v<Number> || std::is_enum_v<Number>, int> = 0>
  Word(Number number) : text(digitsOf(static_cast<long double>(number))) {}
  template <typename Handle, decltype(&Handle::isValid) = nullptr>
  Word(const Handle &handle) : Word(handle.toString()) {}
  template <typename First, typename Second>
  Word(const std::pair<First, Second> &pair) : Word({pair.first, pair.second}) {}
  template <typename Collection, typename Collection::allocator_type * = nullptr>
  Word(const Collection &collection) {
    for (const auto &item : collection)
      add(item);
    text = "{" + text + "}";
  }

  std::string text;

private:
  static std::string digitsOf(long double number);
  void add(const Word &word);
};

void assertSame(const Word &actual, const Word &expected, const char *file = __builtin_FILE(),
                int line = __builtin_LINE());

// The statement throws this exception, whose message has `part` in it.
#define assert_throws(statement, Expected, part)                                                   \
  try {                                                                                            \
    statement;                                                                                     \
    assertSame("no exception", #Expected);                                                         \
  } catch (const Expected &exception) {                                                            \
    assert_contains(Word(exception.what()).text.c_str(), part);                                    \
  }

VariableLengthData bytesOf(const char *text);
// Pairs of hexadecimal digits, with any spaces between them.
VariableLengthData hex(const std::string &digits);

#endif
