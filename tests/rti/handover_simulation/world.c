/* The federation, and the ledger's words for what is in it. */
#include "rti/handover_simulation/world.h"

#include <stdio.h>

#include "base/text.h"
#include "rti/federate/lookup.h"
#include "support/suite.h"

#define ATTRIBUTE(name, order)                                                                     \
  "<attribute><name>" name "</name><dataType>HLAopaqueData</dataType>"                             \
  "<transportation>HLAreliable</transportation><order>" order "</order></attribute>"

/* clang-format off */
static const char module_text[] =
    "<objectModel xmlns='http://standards.ieee.org/IEEE1516-2010'>"
    "<objects><objectClass><name>HLAobjectRoot</name><objectClass><name>Crate</name>"
    ATTRIBUTE("spot", "TimeStamp") ATTRIBUTE("note", "Receive")
    "<objectClass><name>Reefer</name>" ATTRIBUTE("chill", "Receive") "</objectClass>"
    "</objectClass></objectClass></objects></objectModel>";
/* clang-format on */

static void read_schema(struct world *world) {
  static const char *const names[] = {"HLAprivilegeToDeleteObject", "spot", "note", "chill"};
  struct connection *scout = connection_new(world->network);
  assert_ok(connection_join(scout, FEDERATION, "scout", NULL, 0));
  const struct fom *fom = federate_fom(scout->federate);
  assert_ok(lookup_class(fom, OBJECT_CLASSES, "Crate", &world->classes[CRATE]));
  assert_ok(lookup_class(fom, OBJECT_CLASSES, "Crate.Reefer", &world->classes[REEFER]));
  for (size_t i = 0; i < ATTRIBUTES; i++)
    assert_ok(lookup_member(fom, OBJECT_CLASSES, world->classes[REEFER], names[i],
                            &world->attributes[i]));
  connection_hang_up(scout);
}

struct world *open_world(uint64_t seed, bool traces, struct tally *tally) {
  struct world *world = NEW(struct world);
  plenum_module module = {"harbour.xml", bytes_of_text(module_text)};
  mark_seed(seed);
  world->seed = seed;
  world->dice.state = scramble(seed);
  world->traces = traces;
  world->tally = tally;
  world->network = network_new(FOCUS_DEFAULT_LIMITS);
  assert_ok(federate_create_federation(network_visit(world->network, FEDERATION), &module, 1, NULL,
                                       "HLAinteger64Time"));
  read_schema(world);
  for (unsigned i = 0; i < ACTORS; i++) {
    world->actors[i] = (struct actor){world, i, &world->ledger.views[i],
                                      .connection = connection_new(world->network)};
    world->actors[i].connection->owner = &world->actors[i];
  }
  world->network->owner = world;
  world->network->tap = custody_tap;
  return world;
}

void close_world(struct world *world) {
  network_free(world->network);
  free(world);
}

void report_failure(const struct actor *actor, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  char *problem = format_text_list(format, arguments);
  va_end(arguments);
  ck_abort_msg("seed %ju, step %ju, actor %u: %s", (uintmax_t)actor->world->seed,
               (uintmax_t)actor->world->step, actor->index, problem);
  abort();
}

void trace(const struct actor *actor, const char *format, ...) {
  if (!actor->world->traces)
    return;
  va_list arguments;
  va_start(arguments, format);
  char *line = format_text_list(format, arguments);
  va_end(arguments);
  fprintf(stderr, "%5ju actor %u: %s\n", (uintmax_t)actor->world->step, actor->index, line);
  free(line);
}

bool succeeds_unless(const struct actor *actor, plenum_status status, plenum_status refusal) {
  require(actor, status == PLENUM_OK || status == refusal, "a call gave %s: %s",
          plenum_status_name(status), plenum_last_error());
  if (status != PLENUM_OK)
    trace(actor, "  refused: %s", plenum_last_error());
  return status == PLENUM_OK;
}

size_t list_attributes(const struct world *world, bits set, plenum_attribute list[ATTRIBUTES]) {
  size_t count = 0;
  EACH_BIT (attribute, set)
    list[count++] = world->attributes[attribute];
  return count;
}

bits attribute_bits(const struct world *world, const plenum_attribute *list, size_t count) {
  bits set = 0;
  for (size_t i = 0; i < count; i++)
    for (unsigned attribute = 0; attribute < ATTRIBUTES; attribute++)
      set |= world->attributes[attribute] == list[i] ? BIT(attribute) : 0;
  return set;
}

size_t list_values(const struct world *world, const struct share *share,
                   plenum_value list[ATTRIBUTES]) {
  size_t count = 0;
  EACH_BIT (attribute, share->attributes)
    if (share->values[attribute])
      list[count++] = (plenum_value){world->attributes[attribute],
                                     {&share->values[attribute], sizeof(uint32_t)}};
  return count;
}

void read_values(const struct world *world, const plenum_value *list, size_t count,
                 uint32_t values[ATTRIBUTES]) {
  memset(values, 0, ATTRIBUTES * sizeof *values);
  for (size_t i = 0; i < count; i++)
    EACH_BIT (attribute, attribute_bits(world, &list[i].handle, 1))
      memcpy(&values[attribute], list[i].bytes.data, sizeof *values);
}

unsigned thing_of(const struct actor *actor, plenum_object handle) {
  const struct ledger *ledger = &actor->world->ledger;
  for (unsigned thing = 0; thing < ledger->thing_count; thing++)
    if (ledger->things[thing].handle == handle)
      return thing;
  report_failure(actor, "nobody registered object %ju", (uintmax_t)handle);
}

plenum_time use_time(struct world *world, int64_t time) {
  if (time > world->latest_time)
    world->latest_time = time;
  return plenum_integer_time(time);
}
