// A federate as they were written in 2010. It is given a designator and a FOM.
#include "everything.hpp"

#include <iostream>

// These come after the headers, which therefore have to be quiet without them.
#pragma GCC diagnostic ignored "-Wdeprecated"
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"

using namespace rti1516e;

// One letter, to be cloned and destroyed by a library that knows only std::unique_ptr.
class Letter : public DataElement {
public:
  explicit Letter(Octet letter) : value(letter) {}

  virtual std::auto_ptr<DataElement> clone() const {
    return std::auto_ptr<DataElement>(new Letter(value));
  }
  virtual VariableLengthData encode() const throw(EncoderException) {
    return VariableLengthData(&value, 1);
  }
  virtual void encode(VariableLengthData &encoded) const throw(EncoderException) {
    encoded = encode();
  }
  virtual void encodeInto(std::vector<Octet> &buffer) const throw(EncoderException) {
    buffer.push_back(value);
  }
  virtual void decode(const VariableLengthData &encoded) throw(EncoderException) {
    value = *static_cast<const Octet *>(encoded.data());
  }
  virtual size_t decodeFrom(const std::vector<Octet> &buffer,
                            size_t index) throw(EncoderException) {
    value = buffer[index];
    return index + 1;
  }
  virtual size_t getEncodedLength() const throw(EncoderException) {
    return 1;
  }
  virtual unsigned int getOctetBoundary() const {
    return 1;
  }

  Octet value;
};

class Listener : public NullFederateAmbassador {
public:
  Listener() throw(FederateInternalError) : letters(Letter('?')) {}
  virtual ~Listener() throw() {}

  virtual void
  announceSynchronizationPoint(const std::wstring &,
                               const VariableLengthData &tag) throw(FederateInternalError) {
    letters.decode(tag);
  }

  HLAvariableArray letters;
};

int main(int argc, char **argv) {
  if (argc != 3)
    return 2;
  try {
    const std::string designator = argv[1], fom = argv[2];
    Listener listener;
    std::auto_ptr<RTIambassador> rti = RTIambassadorFactory().createRTIambassador();
    rti->connect(listener, HLA_EVOKED, std::wstring(designator.begin(), designator.end()));
    rti->createFederationExecution(L"Old", std::wstring(fom.begin(), fom.end()));
    rti->joinFederationExecution(L"old", L"Old");
    HLAvariableArray letters(Letter('?'));
    letters.addElement(Letter('o'));
    letters.addElement(Letter('k'));
    rti->registerFederationSynchronizationPoint(L"ready", letters.encode());
    while (listener.letters.size() == 0)
      rti->evokeCallback(1);
    for (size_t i = 0; i < listener.letters.size(); i++)
      std::wcout << dynamic_cast<const Letter &>(listener.letters[i]).value;
    std::auto_ptr<LogicalTimeFactory> factory = rti->getTimeFactory();
    std::auto_ptr<LogicalTime> time = factory->makeInitial();
    *time += HLAfloat64Interval(1.5);
    std::wcout << L' ' << *time << L'\n';
    rti->getObjectClassHandle(L"Unicorn");
  } catch (const NameNotFound &exception) {
    std::wcout << exception << L'\n';
    return 0;
  } catch (...) {
    std::wcout << L"another exception\n";
  }
  return 1;
}
