/* The federation's object model, names and times. */
#include "base/text.h"
#include "rti/federate/lookup.h"
#include "rti/time_simulation/simulation.h"
#include "support/suite.h"

const char *const actor_names[MAX_ACTORS] = {"ada", "bo", "cy", "dée", "e f"};

#define DELIVERY(order) "<transportation>HLAreliable</transportation><order>" order "</order>"
#define ATTRIBUTE(name, order)                                                                     \
  "<attribute><name>" name                                                                         \
  "</name><dataType>HLAopaqueData</dataType>" DELIVERY(order) "</attribute>"

/* clang-format off */
#define MODULE \
  "<objectModel xmlns='http://standards.ieee.org/IEEE1516-2010'>" \
  "<objects><objectClass><name>HLAobjectRoot</name><objectClass><name>Thing</name>" \
  ATTRIBUTE("ordered", "TimeStamp") ATTRIBUTE("plain", "Receive") \
  "</objectClass></objectClass></objects>" \
  "<interactions><interactionClass><name>HLAinteractionRoot</name>" \
  "<interactionClass><name>Happening</name>" DELIVERY("TimeStamp") "</interactionClass>" \
  "</interactionClass></interactions>" \
  "<switches><delaySubscriptionEvaluation isEnabled='%s'/></switches></objectModel>"
/* clang-format on */

struct network *open_federation(plenum_time_type time_type, bool evaluates_late) {
  struct network *network = network_new(FOCUS_DEFAULT_LIMITS);
  char *text = format_text(MODULE, evaluates_late ? "true" : "false");
  plenum_module module = {"timely.xml", bytes_of_text(text)};
  assert_ok(federate_create_federation(network_visit(network, FEDERATION), &module, 1, NULL,
                                       time_type_name(time_type)));
  free(text);
  return network;
}

struct schema read_schema(const struct federate *federate) {
  static const char *const names[] = {"HLAprivilegeToDeleteObject", "ordered", "plain"};
  const struct fom *fom = federate_fom(federate);
  struct schema schema = {0};
  assert_ok(lookup_class(fom, OBJECT_CLASSES, "Thing", &schema.class));
  assert_ok(lookup_class(fom, INTERACTION_CLASSES, "Happening", &schema.interaction));
  for (size_t i = 0; i < ATTRIBUTE_COUNT; i++)
    assert_ok(lookup_member(fom, OBJECT_CLASSES, schema.class, names[i], &schema.attributes[i]));
  return schema;
}

static struct federate *join_as(struct network *network, const char *name) {
  struct connection *connection = connection_new(network);
  assert_ok(connection_join(connection, FEDERATION, name, NULL, 0));
  return connection->federate;
}

void find_ranks(unsigned ranks[MAX_ACTORS]) {
  struct network *network = open_federation(PLENUM_INTEGER64_TIME, false);
  struct federate *listener = join_as(network, "listener");
  plenum_interaction_class happening = read_schema(listener).interaction;
  plenum_time one = plenum_integer_time(1);
  plenum_event event;
  assert_ok(federate_subscribe_interaction(listener, happening, true));
  assert_ok(federate_enable_constraint(listener));
  ck_assert(federate_next_event(listener, &event));
  for (unsigned i = 0; i < MAX_ACTORS; i++) {
    struct federate *sender = join_as(network, actor_names[i]);
    assert_ok(federate_publish_interaction(sender, happening));
    assert_ok(federate_enable_regulation(sender, one));
    while (federate_next_event(sender, &event))
      continue;
    assert_ok(federate_send_as(sender, happening, NULL, 0,
                               (plenum_bytes){&(uint8_t){(uint8_t)i}, 1},
                               &(struct sending){.time = &one}));
  }
  network_settle(network);
  assert_ok(federate_advance(listener, FLUSH_QUEUE, one));
  network_settle(network);
  for (unsigned rank = 0; rank < MAX_ACTORS; rank++) {
    ck_assert(federate_next_event(listener, &event) && event.tag.size == 1);
    ranks[*(const uint8_t *)event.tag.data] = rank;
  }
  network_free(network);
}

plenum_time time_for(const struct actor *actor, double time) {
  return actor->simulation->time_type == PLENUM_FLOAT64_TIME ? plenum_float_time(time)
                                                             : plenum_integer_time((int64_t)time);
}

double number_of(const struct actor *actor, plenum_time time) {
  if (time.type == PLENUM_NO_TIME)
    return INFINITY;
  require(actor, time.type == actor->simulation->time_type, "a time has the wrong type");
  return time.type == PLENUM_FLOAT64_TIME ? time.real : (double)time.integer;
}

double pick_time_near(struct actor *actor, double time) {
  struct dice *dice = &actor->simulation->dice;
  double ticks = one_in(dice, 20) ? -1.0 : roll(dice, one_in(dice, 6) ? 16 : 4);
  return time + ticks * actor->simulation->tick;
}
