// <plenum/handover.hpp>
#include <RTI/NullFederateAmbassador.h>
#include <RTI/time/HLAinteger64Time.h>
#include <plenum/handover.hpp>

#include <deque>

#include "hla1516e/stage.hpp"

using namespace plenum;

namespace {

// It publishes cars, and keeps a copy of each handover callback.
class Dealer : public NullFederateAmbassador, public HandoverAmbassador {
public:
  Dealer(const Stage &s, const wchar_t *name, const AttributeHandleSet &published) {
    rti.connect(*this, HLA_EVOKED, s.server.uri);
    handle = rti.joinFederationExecution(name, L"dealer", L"Garage");
    rti.publishObjectClassAttributes(s.car, published);
    rti.queryFederationSaveStatus(); // a round trip
  }

  Handover hears(const char *callback) {
    while (heard.empty())
      rti.evokeCallback(1);
    assertSame(heard.front().first, callback);
    Handover handover = heard.front().second;
    heard.pop_front();
    return handover;
  }

  Handover ends(const char *outcome) {
    Handover handover = hears("ended");
    assertSame(outcomeName(handover.outcome), outcome);
    return handover;
  }

private:
  void handoverOffered(const Handover &offer) override {
    heard.emplace_back("offered", offer);
  }
  void handoverRequested(const Handover &request) override {
    heard.emplace_back("requested", request);
  }
  void handoverEnded(const Handover &handover) override {
    heard.emplace_back("ended", handover);
  }
  void timeRegulationEnabled(const LogicalTime &) override {
    heard.emplace_back("regulating", Handover());
  }
  void timeConstrainedEnabled(const LogicalTime &) override {
    heard.emplace_back("constrained", Handover());
  }

  std::deque<std::pair<const char *, Handover>> heard;
  std::unique_ptr<RTIambassador> ambassador = RTIambassadorFactory().createRTIambassador();

public:
  RTIambassador &rti = *ambassador;
  FederateHandle handle;
};

struct Market : Stage {
  explicit Market(const wchar_t *time = L"") : Stage(false, time) {
    giver.rti.queryFederationSaveStatus(); // so the server has both objects
  }

  Dealer giver{*this, L"Giver", both}, taker{*this, L"Taker", both};
  ObjectInstanceHandle first = giver.rti.registerObjectInstance(car),
                       second = giver.rti.registerObjectInstance(car);
  AttributeHandleSet all = {ann->getAttributeHandle(car, L"HLAprivilegeToDeleteObject"), speed,
                            fuel};
};

Word wordsOf(const Lot &lot) {
  return {lot.object, lot.objectClass, lot.attributes, lot.values};
}

} // namespace

TEST(a_batch_moves_with_the_last_values_and_can_be_handed_on_as_it_came) {
  Market m;
  const AttributeHandleValueMap full = {{m.fuel, bytesOf("full")}},
                                low = {{m.fuel, bytesOf("low")}};
  const HandoverNumber number = handOver(
      m.giver.rti, m.taker.handle, {{m.first, m.values}, {m.second, full, m.justFuel}}, m.tag);
  const Handover offer = m.taker.hears("offered");
  assertSame({offer.number, offer.federate, offer.isReceiver, offer.tag, !offer.time},
             {number, m.giver.handle, true, m.tag, true});
  assertSame(wordsOf(offer.lots.at(0)), {m.first, m.car, m.all, m.values});
  assertSame(wordsOf(offer.lots.at(1)), {m.second, m.car, m.justFuel, full});
  assertSame(offer.lots[0].name, m.giver.rti.getObjectInstanceName(m.first));

  m.giver.rti.updateAttributeValues(m.second, low, m.tag);
  acceptHandover(m.taker.rti, number);
  const Handover got = m.taker.ends("accepted"), gave = m.giver.ends("accepted");
  assertSame(wordsOf(got.lots.at(1)), {m.second, m.car, m.justFuel, low});
  assertSame({gave.federate, gave.isReceiver, gave.lots.size()}, {m.taker.handle, false, 2});
  ck_assert(m.taker.rti.isAttributeOwnedByFederate(m.first, m.speed));
  ck_assert(m.giver.rti.isAttributeOwnedByFederate(m.second, m.speed));

  handOver(m.taker.rti, firstTaker(), got.lots);
  assertSame(wordsOf(m.giver.hears("offered").lots.at(1)), wordsOf(got.lots[1]));
}

TEST(each_way_for_an_offer_to_fail_has_its_outcome) {
  Market m;
  declineHandover(m.taker.rti, handOver(m.giver.rti, m.taker.handle, {m.first}), m.tag);
  const Handover declined = m.giver.hears("ended");
  assertSame({declined.outcome, declined.tag}, {Outcome::declined, m.tag});
  cancelHandover(m.giver.rti, handOver(m.giver.rti, m.taker.handle, {m.first}));
  ck_assert(m.giver.hears("ended").outcome == Outcome::cancelled);
  handOver(m.giver.rti, m.taker.handle, {m.first}, m.tag, 0.01);
  ck_assert(m.giver.hears("ended").outcome == Outcome::timedOut);
  const Dealer narrow(m, L"Narrow", m.justSpeed);
  handOver(m.giver.rti, narrow.handle, {m.first});
  const Handover unable = m.giver.hears("ended");
  assertSame({unable.outcome, unable.unpublished}, {Outcome::receiverUnable, m.justFuel});
  assert_contains(Word(unable.explanation).text.c_str(), "Fuel");
  handOver(m.giver.rti, m.taker.handle, {m.first});
  assert_throws(handOver(m.giver.rti, m.taker.handle, {m.first}), AttributeAlreadyBeingDivested,
                "Object");
  m.taker.rti.resignFederationExecution(NO_ACTION);
  ck_assert(m.giver.hears("ended").outcome == Outcome::gone);
  assert_throws(handOver(m.giver.rti, firstTaker(), {}), RTIinternalError, "needs an object");
}

TEST(a_request_is_granted_by_the_extension_and_declined_without_it) {
  Market m;
  const HandoverNumber number = requestHandover(m.taker.rti, {m.first}, m.tag);
  Handover request = m.giver.hears("requested");
  assertSame({request.number, request.federate, request.tag}, {number, m.taker.handle, m.tag});
  request.lots.at(0).values = m.values;
  grantHandover(m.giver.rti, number, request.lots);
  assertSame(wordsOf(m.taker.ends("accepted").lots.at(0)), {m.first, m.car, m.all, m.values});

  m.ann->publishObjectClassAttributes(m.car, m.both);
  const ObjectInstanceHandle anns = m.ann->registerObjectInstance(m.car);
  m.ann.hearsNothing();
  requestHandover(m.taker.rti, {anns});
  m.taker.ends("declined");
}

static void offerAndGrantAt(const LogicalTime &time) {
  Market m(time.implementationName().c_str());
  assert_throws(handOver(m.giver.rti, m.taker.handle, {m.first}, m.tag, time),
                TimeRegulationIsNotEnabled, "regulat");
  m.giver.rti.enableTimeRegulation(*m.giver.rti.getTimeFactory()->makeEpsilon());
  m.giver.hears("regulating");
  m.taker.rti.enableTimeConstrained();
  m.taker.hears("constrained");
  const HandoverNumber number = handOver(m.giver.rti, m.taker.handle, {m.first}, m.tag, time);
  assertSame(*m.taker.hears("offered").time, time);
  acceptHandover(m.taker.rti, number);
  const HandoverNumber request = requestHandover(m.taker.rti, {m.second});
  grantHandover(m.giver.rti, request, m.giver.hears("requested").lots, m.tag, time);
  ck_assert(m.giver.rti.isAttributeOwnedByFederate(m.first, m.speed));

  m.giver.rti.timeAdvanceRequest(time);
  m.taker.rti.timeAdvanceRequest(time);
  for (const ObjectInstanceHandle &object : {m.first, m.second}) {
    const Handover got = m.taker.ends("accepted");
    assertSame({got.lots.at(0).object, *got.time}, {object, time});
  }
}

TEST(an_offer_and_a_grant_carry_their_times) {
  offerAndGrantAt(HLAfloat64Time(2.5));
  offerAndGrantAt(HLAinteger64Time(5));
}

static void giveToStandardTaker(const char *acquisition) {
  Stage s;
  Dealer giver(s, L"Giver", s.both);
  const std::string server(s.server.uri.begin(), s.server.uri.end());
  const char *const arguments[] = {build_path("tests/hla1516e/standard_taker"), server.c_str(),
                                   acquisition, nullptr};
  process *taker = process_start(arguments, nullptr);
  process_await_output(taker, "ready");
  const ObjectInstanceHandle object = giver.rti.registerObjectInstance(s.car);
  handOver(giver.rti, giver.rti.getFederateHandle(L"Taker"),
           {{object, {{s.speed, bytesOf("slow")}, {s.fuel, bytesOf("full")}}}});
  process_await_output(taker, "offered");
  giver.rti.updateAttributeValues(object, s.values, s.tag);
  process_write(taker, "\n");
  ck_assert_str_eq(process_await_output(taker, "acquired"), "acquired 3 with fast full");
  giver.ends("accepted");
  ck_assert_int_eq(process_wait(taker), 0);
  process_free(taker);
}

TEST(a_program_that_knows_only_the_standard_takes_it_with_the_last_values) {
  giveToStandardTaker("wait");
  giveToStandardTaker("if-available");
}

TEST(a_giver_without_the_interface_can_still_give) {
  Stage s;
  const ObjectInstanceHandle object = s.shareCar();
  Dealer taker(s, L"Taker", s.both);
  acceptHandover(taker.rti, handOver(*s.ann.operator->(), taker.handle, {object}));
  taker.hears("offered");
  taker.ends("accepted");
  s.ann.hearsNothing();
  ck_assert(!s.ann->isAttributeOwnedByFederate(object, s.speed));
}
