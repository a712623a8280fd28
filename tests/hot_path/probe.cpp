// probe burst|rally PLENUMD CONFIGURATION FOM
//
// Starts plenumd, and passes updates through it between two federates: 10,000 at once, or 1,000 one
// at a time in each direction by turns. A burst warms it up, and strace is shown the rest.
#include <RTI/NullFederateAmbassador.h>
#include <RTI/RTI1516.h>

#include <csignal>
#include <cstring>
#include <iostream>
#include <sys/prctl.h>
#include <unistd.h>

using namespace rti1516e;

namespace {

constexpr int burst = 10000, rally = 1000;

std::wstring startServer(const char *program, const char *configuration) {
  int ends[2];
  if (pipe(ends) != 0)
    std::abort();
  if (fork() == 0) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    dup2(ends[1], STDOUT_FILENO);
    execl(program, program, "--config", configuration, "--listen", "sip:127.0.0.1:0", nullptr);
    std::abort();
  }
  close(ends[1]);
  dup2(ends[0], STDIN_FILENO);
  std::wstring ready, uri;
  std::wcin >> ready >> uri;
  return uri;
}

struct Talker : NullFederateAmbassador {
  std::unique_ptr<RTIambassador> rti = RTIambassadorFactory().createRTIambassador();
  ObjectInstanceHandle object;
  AttributeHandleValueMap values;
  int reflections = 0;

  void join() {
    rti->evokeCallback(0); // or the library's own thread would go on reading for it
    rti->joinFederationExecution(L"probe", L"Probe");
    const ObjectClassHandle sample = rti->getObjectClassHandle(L"Sample");
    const AttributeHandle value = rti->getAttributeHandle(sample, L"Value");
    rti->publishObjectClassAttributes(sample, {value});
    rti->subscribeObjectClassAttributes(sample, {value});
    object = rti->registerObjectInstance(sample);
    const char bytes[64] = {};
    values[value].setData(bytes, sizeof bytes);
  }

  void pass(int count, Talker &other) {
    for (int i = 0; i < count; i++)
      rti->updateAttributeValues(object, values, VariableLengthData());
    if (count > 1) // with the clock stopped, nothing else would send the last of them
      rti->queryAttributeOwnership(object, values.begin()->first);
    for (other.reflections = 0; other.reflections < count;)
      other.rti->evokeCallback(10);
  }

  using NullFederateAmbassador::reflectAttributeValues;
  void reflectAttributeValues(ObjectInstanceHandle, const AttributeHandleValueMap &,
                              const VariableLengthData &, OrderType, TransportationType,
                              SupplementalReflectInfo) noexcept override {
    reflections++;
  }
};

void play(bool isBurst, Talker (&talkers)[2]) {
  for (int i = 0; i < (isBurst ? 1 : rally); i++)
    talkers[i % 2].pass(isBurst ? burst : 1, talkers[1 - i % 2]);
}

} // namespace

int main(int, char **arguments) {
  const bool isBurst = std::strcmp(arguments[1], "burst") == 0;
  const std::wstring uri = startServer(arguments[2], arguments[3]);
  Talker talkers[2];
  for (Talker &talker : talkers)
    talker.rti->connect(talker, HLA_EVOKED, uri);
  talkers[0].rti->createFederationExecution(
      L"Probe", std::wstring(arguments[4], arguments[4] + std::strlen(arguments[4])));
  for (Talker &talker : talkers)
    talker.join();
  talkers[0].pass(burst, talkers[1]);
  talkers[1].pass(burst, talkers[0]);
  (void)!access("the count begins", F_OK);
  play(isBurst, talkers);
  (void)!access("the count ends", F_OK);
  _exit(0);
}
