#include "hla1516e/stage.hpp"

#include <climits>
#include <cstdio>
#include <cstring>
#include <exception>
#include <typeinfo>

#include "hla1516e/recorder.hpp"

namespace {

// One for one, so that strings which differ never look alike.
std::string escaped(unsigned long character) {
  if (character >= ' ' && character <= '~' && character != '\\')
    return {static_cast<char>(character)};
  char text[24];
  std::snprintf(text, sizeof text, "\\%lx;", character);
  return text;
}

void failOnException() {
  try {
    if (std::current_exception())
      throw;
  } catch (const Exception &exception) {
    ck_abort_msg("%s: %s", typeid(exception).name(), Word(exception.what()).text.c_str());
  } catch (const std::exception &exception) {
    ck_abort_msg("%s", exception.what());
  }
  std::abort();
}

__attribute__((constructor)) void reportExceptions() {
  std::set_terminate(failOnException);
}

} // namespace

Word::Word(const char *ascii) : text(ascii) {}
Word::Word(const wchar_t *wide) : Word(std::wstring(wide)) {}
Word::Word(const std::string &ascii) : Word(ascii.c_str()) {}
Word::Word(const LogicalTime &time) : Word({time.implementationName(), time.toString()}) {}
Word::Word(const LogicalTimeInterval &interval)
    : Word({"interval of", interval.implementationName(), interval.toString()}) {}
Word::Word(const RangeBounds &bounds) : Word({bounds.getLowerBound(), bounds.getUpperBound()}) {}
Word::Word(const FederateRestoreStatus &status)
    : Word({status.preRestoreHandle, status.postRestoreHandle, status.status}) {}
Word::Word(const FederationExecutionInformation &federation)
    : Word({federation.federationExecutionName, federation.logicalTimeImplementationName}) {}
// The handles of conveyed regions mean nothing outside their callback.
Word::Word(const SupplementalReflectInfo &info)
    : Word({info.hasProducingFederate, info.producingFederate, info.hasSentRegions,
            info.sentRegions.size()}) {}
Word::Word(const SupplementalReceiveInfo &info)
    : Word({info.hasProducingFederate, info.producingFederate, info.hasSentRegions,
            info.sentRegions.size()}) {}
Word::Word(const SupplementalRemoveInfo &info)
    : Word({info.hasProducingFederate, info.producingFederate}) {}

Word::Word(const std::wstring &wide) {
  for (const wchar_t character : wide)
    text += escaped(static_cast<unsigned>(character));
}

Word::Word(const VariableLengthData &bytes) : text("<") {
  for (size_t i = 0; i < bytes.size(); i++)
    text += escaped(static_cast<const unsigned char *>(bytes.data())[i]);
  text += ">";
}

Word::Word(std::initializer_list<Word> words) {
  for (const Word &word : words)
    add(word);
  text = "{" + text + "}";
}

std::string Word::digitsOf(long double number) {
  char digits[48];
  std::snprintf(digits, sizeof digits, "%.21Lg", number);
  return digits;
}

void Word::add(const Word &word) {
  text += (text.empty() ? "" : ", ") + word.text;
}

void assertSame(const Word &actual, const Word &expected, const char *file, int line) {
  if (actual.text != expected.text)
    ck_abort_msg("%s:%d: %s is not %s", file, line, actual.text.c_str(), expected.text.c_str());
  _mark_point(file, line);
}

VariableLengthData bytesOf(const char *text) {
  return {text, std::strlen(text)};
}

VariableLengthData hex(const std::string &digits) {
  std::string bytes;
  for (size_t at = 0; (at = digits.find_first_not_of(' ', at)) != std::string::npos; at += 2)
    bytes += static_cast<char>(std::stoi(digits.substr(at, 2), nullptr, 16));
  return {bytes.data(), bytes.size()};
}

std::wstring wide(const std::string &ascii) {
  return {ascii.begin(), ascii.end()};
}

std::wstring modulePath(const std::string &name) {
  char folder[PATH_MAX];
  ck_assert_ptr_nonnull(realpath(source_path("tests/hla1516e"), folder));
  return wide(folder + ("/" + name));
}

Server::Server()
    : plenumd(
          start_plenumd((std::string("[server]\nstate_dir = ") + scratch_path("saves")).c_str())) {
  uri = wide(plenumd_uri(plenumd));
}

Server::~Server() {
  stop();
}

void Server::stop() {
  if (plenumd)
    stop_plenumd(plenumd);
  plenumd = nullptr;
}

Federate::Federate(const Server &server, CallbackModel model)
    : recorder(std::make_unique<Recorder>(model)),
      rti(RTIambassadorFactory().createRTIambassador()) {
  rti->connect(*recorder, model, server.uri);
}

Federate::~Federate() = default;

std::string Federate::next() {
  return recorder->next(*rti);
}

void Federate::hears(const Word &callback, const char *file, int line) {
  _mark_point(file, line);
  assertSame(next(), callback, file, line);
}

void Federate::hearsNothing(const char *file, int line) {
  _mark_point(file, line);
  rti->queryFederationSaveStatus();
  check_contains(next().c_str(), "{federationSaveStatusResponse", file, line);
}

Stage::Stage(bool conveys, const wchar_t *timeImplementation)
    : ann(server), bob(server), tag(bytesOf("tag")) {
  std::vector<std::wstring> modules = {modulePath("Garage.xml")};
  if (conveys)
    modules.push_back(modulePath("Conveying.xml"));
  ann->createFederationExecution(L"Garage", modules, timeImplementation);
  ann.handle = ann->joinFederationExecution(L"Ann", L"driver", L"Garage");
  bob.handle = bob->joinFederationExecution(L"Bob", L"mechanic", L"Garage");
  car = ann->getObjectClassHandle(L"Car");
  speed = ann->getAttributeHandle(car, L"Speed");
  fuel = ann->getAttributeHandle(car, L"Fuel");
  justSpeed = {speed};
  justFuel = {fuel};
  both = {speed, fuel};
  honk = ann->getInteractionClassHandle(L"Honk");
  pitch = ann->getParameterHandle(honk, L"Pitch");
  road = ann->getDimensionHandle(L"Road");
  values[speed] = bytesOf("fast");
  parameters[pitch] = bytesOf("high");
  if (conveys) {
    reflectInfo = ann.handle;
    receiveInfo = ann.handle;
    removeInfo = ann.handle;
  }
}

ObjectInstanceHandle Stage::shareCar() {
  ann->publishObjectClassAttributes(car, both);
  ann->publishInteractionClass(honk);
  bob->subscribeObjectClassAttributes(car, both);
  bob->subscribeInteractionClass(honk);
  const ObjectInstanceHandle object = ann->registerObjectInstance(car);
  const std::wstring name = ann->getObjectInstanceName(object);
  if (reflectInfo.hasProducingFederate)
    bob.hears({"discoverObjectInstance", object, car, name, ann.handle});
  else
    bob.hears({"discoverObjectInstance", object, car, name});
  return object;
}
