// Handles, bytes, ranges and logical times.
#include <RTI/time/HLAfloat64TimeFactory.h>
#include <RTI/time/HLAinteger64TimeFactory.h>

#include <cfloat>
#include <climits>
#include <cmath>
#include <sstream>

#include "hla1516e/stage.hpp"

namespace {

template <typename Value> std::wstring streamed(const Value &value) {
  std::wostringstream out;
  out << value;
  return out.str();
}

// `prefix` is the encoding of a handle, but for its last byte.
template <typename Handle>
void checkHandles(Stage &s, Handle (RTIambassador::*decoder)(const VariableLengthData &) const,
                  const std::string &prefix, const char *textOfFirst) {
  const auto decode = [&](const VariableLengthData &bytes) {
    return (s.ann.operator->()->*decoder)(bytes);
  };
  const VariableLengthData bytes = hex(prefix + "01");
  const Handle none, first = decode(bytes), again = decode(bytes),
                     second = decode(hex(prefix + "02"));
  ck_assert(!none.isValid() && first.isValid() && none == Handle() && none != first);
  ck_assert(first == again && !(first != again) && !(first < again) &&
            first.hash() == again.hash());
  ck_assert(first < second && !(second < first) && !(first == second) &&
            first.hash() != second.hash());
  assertSame({first.toString(), streamed(first)}, {textOfFirst, textOfFirst});
  assert_contains(Word(none).text.c_str(), "(invalid)");
  ck_assert(!decode(none.encode()).isValid());

  VariableLengthData encoded = bytesOf("something longer than a handle");
  first.encode(encoded);
  char room[32];
  const size_t size = first.encode(room, sizeof room);
  assertSame({first.encode(), encoded, VariableLengthData(room, size), first.encodedLength()},
             {bytes, bytes, bytes, bytes.size()});
  assertSame(decode(VariableLengthData(room + 4, size - 4)), first);
  assert_throws(first.encode(room, size - 1), CouldNotEncode, "room");
  assert_throws(decode(VariableLengthData(room, size - 1)), CouldNotDecode, "bytes");
  assert_throws(decode(VariableLengthData()), CouldNotDecode, "0 bytes");
  room[3]++;
  assert_throws(decode(VariableLengthData(room, size)), CouldNotDecode, "bytes");
}

template <typename Base> void checkOrder(const Base &less, const Base &more, const Base &equal) {
  const auto relations = [](const Base &a, const Base &b) {
    return Word({(a < b), a <= b, a == b, a >= b, (a > b)});
  };
  assertSame(relations(less, more), {true, true, false, false, false});
  assertSame(relations(more, equal), {false, true, true, true, false});
  assertSame(relations(more, less), {false, false, false, true, true});
}

template <typename Time, typename Interval> void checkArithmetic() {
  checkOrder<LogicalTime>(Time(2), Time(3), Time(3));
  checkOrder<LogicalTimeInterval>(Interval(2), Interval(3), Interval(3));
  Time time;
  Interval interval;
  ck_assert(time.isInitial() && !time.isFinal() && interval.isZero() && !interval.isEpsilon());
  time.setTime(5);
  interval.setInterval(4);
  interval += Interval(3);
  interval -= Interval(1);
  time += interval;
  time -= Interval(2);
  assertSame({time.getTime(), interval.getInterval(), streamed<LogicalTime>(time),
              streamed<LogicalTimeInterval>(interval)},
             {9, 6, "9", "6"});
  interval.setToDifference(time, Time(2));
  assertSame(interval, Interval(7));
  assert_throws(interval.setToDifference(Time(2), time), IllegalTimeArithmetic, "initial");
  assert_throws(interval -= Interval(8), IllegalTimeArithmetic, "initial");
  assert_throws(time -= Interval(10), IllegalTimeArithmetic, "initial");
  assertSame({time, interval}, {Time(9), Interval(7)});
  interval.setEpsilon();
  time += interval;
  ck_assert(interval.isEpsilon() && time.getTime() > 9);
  time -= interval;
  assertSame(time, Time(9));
  time.setFinal();
  assert_throws(time += interval, IllegalTimeArithmetic, "final");
  ck_assert(time.isFinal() && !time.isInitial());
  time.setInitial();
  interval.setZero();
  assertSame({time, interval}, {Time(0), Interval(0)});
}

template <typename Factory, typename Number>
void checkFactory(const wchar_t *name, Number number, const char *digits, Number last,
                  Number epsilon) {
  Factory factory;
  const auto time = factory.makeLogicalTime(number);
  const auto interval = factory.makeLogicalTimeInterval(number);
  assertSame({factory.getName(), time->implementationName(), interval->implementationName()},
             {name, name, name});
  assertSame(LogicalTimeFactoryFactory::makeLogicalTimeFactory(name)->getName(), name);
  assertSame(HLAlogicalTimeFactoryFactory::makeLogicalTimeFactory(name)->getName(), name);
  assertSame({*factory.makeInitial(), *factory.makeFinal()},
             {*factory.makeLogicalTime(0), *factory.makeLogicalTime(last)});
  assertSame({*factory.makeZero(), *factory.makeEpsilon()},
             {*factory.makeLogicalTimeInterval(0), *factory.makeLogicalTimeInterval(epsilon)});

  const VariableLengthData bytes = hex(digits);
  assertSame({time->encode(), interval->encode(), time->encodedLength(), interval->encodedLength()},
             {bytes, bytes, 8, 8});
  assertSame({*factory.decodeLogicalTime(bytes), *factory.decodeLogicalTimeInterval(bytes)},
             {*time, *interval});
  char room[12] = {};
  assertSame(VariableLengthData(room, time->encode(room, sizeof room)), bytes);
  assertSame(
      {*factory.decodeLogicalTime(room, sizeof room), *factory.decodeLogicalTimeInterval(room, 8)},
      {*time, *interval});
  assert_throws(interval->encode(room, 7), CouldNotEncode, "7");
  assert_throws(factory.decodeLogicalTime(room, 7), CouldNotDecode, "7");
  assert_throws(factory.decodeLogicalTimeInterval(VariableLengthData(room, 9)), CouldNotDecode,
                "9");
}

void countRelease(void *count) {
  ++*static_cast<char *>(count);
}

} // namespace

TEST(handles_of_every_kind_compare_print_and_encode) {
  Stage s;
  const std::string small = "00000004 000000", large = "00000008 00000000 000000";
  checkHandles(s, &RTIambassador::decodeFederateHandle, small, "FederateHandle(1)");
  checkHandles(s, &RTIambassador::decodeObjectClassHandle, small, "ObjectClassHandle(1)");
  checkHandles(s, &RTIambassador::decodeInteractionClassHandle, small, "InteractionClassHandle(1)");
  checkHandles(s, &RTIambassador::decodeAttributeHandle, small, "AttributeHandle(1)");
  checkHandles(s, &RTIambassador::decodeParameterHandle, small, "ParameterHandle(1)");
  checkHandles(s, &RTIambassador::decodeDimensionHandle, small, "DimensionHandle(1)");
  checkHandles(s, &RTIambassador::decodeObjectInstanceHandle, large, "ObjectInstanceHandle(1)");
  checkHandles(s, &RTIambassador::decodeRegionHandle, large, "RegionHandle(1)");
  checkHandles(s, &RTIambassador::decodeMessageRetractionHandle,
               "0000000c 00000007 00000000 000000", "MessageRetractionHandle(7.1)");
  const ObjectInstanceHandle object = s.shareCar();
  assertSame(s.bob->getKnownObjectClassHandle(s.bob->decodeObjectInstanceHandle(object.encode())),
             s.car);
}

TEST(bytes_are_copied_lent_or_taken) {
  char text[] = "abc";
  VariableLengthData copied(text, 3), lent;
  assertSame(lent.size(), 0);
  lent.setDataPointer(text, 3);
  const VariableLengthData copyOfLent = lent;
  text[0] = 'x';
  assertSame({copied, lent, copyOfLent}, {bytesOf("abc"), bytesOf("xbc"), bytesOf("abc")});
  lent.setData("12", 2);
  assertSame({lent, text}, {bytesOf("12"), "xbc"});
  copied.setData(static_cast<const char *>(copied.data()) + 1, 2);
  assertSame(copied, bytesOf("bc"));

  char releases[2] = {};
  {
    VariableLengthData taken;
    taken.takeDataPointer(&releases[0], 1, countRelease);
    ck_assert(taken.data() == releases);
    copied = taken;
    assertSame(releases[0], 0);
    taken.takeDataPointer(&releases[1], 1, countRelease);
    assertSame({releases[0], releases[1]}, {1, 0});
  }
  assertSame({releases[0], releases[1], copied}, {1, 1, hex("00")});
  copied.takeDataPointer(new char[2]{'o', 'k'}, 2);
  assertSame(copied, bytesOf("ok"));
}

TEST(a_range_keeps_its_bounds) {
  RangeBounds bounds;
  assertSame({bounds, RangeBounds(1, 2)}, {{0, 0}, {1, 2}});
  bounds.setLowerBound(3);
  bounds.setUpperBound(ULONG_MAX);
  assertSame(bounds, {3, ULONG_MAX});
}

TEST(an_exception_streams_its_message) {
  assertSame(streamed<Exception>(NameNotFound(L"no \u8eca")), L"no \u8eca");
}

TEST(the_rti_names_itself) {
  assertSame({rtiName(), rtiVersion()}, {"Plenum", PLENUM_VERSION});
}

TEST(times_add_and_compare_within_their_limits) {
  checkArithmetic<HLAfloat64Time, HLAfloat64Interval>();
  checkArithmetic<HLAinteger64Time, HLAinteger64Interval>();
  HLAfloat64Time time(1);
  assert_throws(time += HLAfloat64Interval(NAN), IllegalTimeArithmetic, "result");
}

TEST(the_least_interval_moves_any_time) {
  HLAfloat64Time later(1), earlier(1);
  later += HLAfloat64Interval(DBL_TRUE_MIN);
  earlier -= HLAfloat64Interval(DBL_TRUE_MIN);
  ck_assert(later.getTime() == 1 + DBL_EPSILON);
  ck_assert(earlier.getTime() == 1 - DBL_EPSILON / 2);
}

TEST(factories_make_and_decode_times) {
  checkFactory<HLAfloat64TimeFactory>(L"HLAfloat64Time", 1.5, "3ff80000 00000000", DBL_MAX,
                                      DBL_TRUE_MIN);
  checkFactory<HLAinteger64TimeFactory>(L"HLAinteger64Time", 0x0102030405060708LL,
                                        "01020304 05060708", LLONG_MAX, 1LL);
  assertSame(LogicalTimeFactoryFactory::makeLogicalTimeFactory(L"")->getName(), "HLAfloat64Time");
  ck_assert(!LogicalTimeFactoryFactory::makeLogicalTimeFactory(L"Sundial"));
}

TEST(implementations_of_time_do_not_mix) {
  HLAfloat64Time real(1);
  HLAfloat64Interval realInterval(1);
  HLAinteger64Time integer(2);
  HLAinteger64Interval integerInterval(2);
  LogicalTime &time = real, &otherTime = integer;
  LogicalTimeInterval &interval = realInterval, &otherInterval = integerInterval;
  const char *const message = "HLAinteger64Time cannot be mixed with HLAfloat64Time";
  assert_throws(time = otherTime, InvalidLogicalTime, message);
  assert_throws((void)(time < otherTime), InvalidLogicalTime, message);
  assert_throws((void)HLAfloat64Time(otherTime).getTime(), InvalidLogicalTime, message);
  assert_throws(time += otherInterval, InvalidLogicalTimeInterval, message);
  assert_throws(interval = otherInterval, InvalidLogicalTimeInterval, message);
  assert_throws(interval.setToDifference(otherTime, time), InvalidLogicalTime, message);
  assert_throws(otherTime -= interval, InvalidLogicalTimeInterval, "mixed with HLAinteger64Time");
  time = HLAfloat64Time(0.25);
  assertSame(HLAfloat64Time(time).getTime(), 0.25);
}
