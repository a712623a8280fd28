// A server, and federates that record their callbacks.
#ifndef PLENUM_TESTS_HLA1516E_STAGE_HPP
#define PLENUM_TESTS_HLA1516E_STAGE_HPP

#include <RTI/time/HLAfloat64Time.h>

#include "hla1516e/words.hpp"
#include "support/process.h"

std::wstring wide(const std::string &ascii);
// A FOM module in this folder.
std::wstring modulePath(const std::string &name);

class Server {
public:
  Server();
  Server(const Server &) = delete;
  ~Server();
  void stop();

  std::wstring uri;

private:
  process *plenumd;
};

class Recorder;

// Connected from the start. `->` reaches its RTIambassador.
class Federate {
public:
  explicit Federate(const Server &server, CallbackModel model = HLA_EVOKED);
  ~Federate();

  RTIambassador *operator->() const {
    return rti.get();
  }

  // Waits for the next callback: its name and then its arguments.
  std::string next();
  void hears(const Word &callback, const char *file = __builtin_FILE(),
             int line = __builtin_LINE());
  // Makes a round trip to the server, and checks that no callback comes before the answer.
  void hearsNothing(const char *file = __builtin_FILE(), int line = __builtin_LINE());

  FederateHandle handle;

private:
  std::unique_ptr<Recorder> recorder;
  std::unique_ptr<RTIambassador> rti;
};

// Ann and Bob in the federation "Garage". With the module Conveying.xml they are told producers and
// regions.
struct Stage {
  explicit Stage(bool conveys = false, const wchar_t *timeImplementation = L"");

  // Ann publishes everything, Bob subscribes to it, and he discovers the car that she registers.
  ObjectInstanceHandle shareCar();

  Server server;
  Federate ann, bob;
  ObjectClassHandle car;
  AttributeHandle speed, fuel;
  AttributeHandleSet justSpeed, justFuel, both;
  InteractionClassHandle honk;
  ParameterHandle pitch;
  DimensionHandle road;
  AttributeHandleValueMap values;     // of speed
  ParameterHandleValueMap parameters; // of a honk
  VariableLengthData tag;
  SupplementalReflectInfo reflectInfo; // what comes with Ann's messages that have no regions
  SupplementalReceiveInfo receiveInfo;
  SupplementalRemoveInfo removeInfo;
};

#endif
