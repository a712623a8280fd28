#include "rti/modules.h"

#include "base/bytes.h"

#define MODULE(edition, objects, interactions)                                                     \
  "<objectModel xmlns='http://standards.ieee.org/IEEE1516-" edition "'>"                           \
  "<objects>" CLASS("HLAobjectRoot",                                                               \
                    objects) "</objects>"                                                          \
                             "<interactions>" INTERACTION("HLAinteractionRoot",                    \
                                                          interactions) "</interactions>"          \
                                                                        "</objectModel>"
#define NAMED(tag, name, content) "<" tag "><name>" name "</name>" content "</" tag ">"
#define CLASS(name, content) NAMED("objectClass", name, content)
#define INTERACTION(name, content) NAMED("interactionClass", name, content)
#define ATTRIBUTE(name, delivery) NAMED("attribute", name, OPAQUE delivery)
#define PARAMETER(name) NAMED("parameter", name, OPAQUE)
#define OPAQUE "<dataType>HLAopaqueData</dataType>"
#define RELIABLE "<transportation>HLAreliable</transportation><order>Receive</order>"
#define BEST_EFFORT "<transportation>HLAbestEffort</transportation><order>Receive</order>"

/* clang-format off */
static const struct {
  const char *name, *text;
} modules[] = {
    [BASE_MODULE] = {"base.xml", MODULE("2010",
        CLASS("Vehicle", ATTRIBUTE("position", RELIABLE) ATTRIBUTE("speed", BEST_EFFORT)
            CLASS("Aircraft", ATTRIBUTE("altitude", BEST_EFFORT))
            CLASS("Ship", ATTRIBUTE("draught", RELIABLE))),
        INTERACTION("Signal", RELIABLE PARAMETER("strength")
            INTERACTION("Alarm", BEST_EFFORT PARAMETER("cause"))))},
    [MORE_CLASSES_MODULE] = {"classes.xml", MODULE("2010",
        CLASS("Vehicle", CLASS("Aircraft", CLASS("Glider", ATTRIBUTE("lift", RELIABLE)))),
        INTERACTION("Signal", INTERACTION("Alarm",
            INTERACTION("Siren", RELIABLE PARAMETER("pitch")))))},
    [MORE_MEMBERS_MODULE] = {"members.xml", MODULE("2025",
        CLASS("Vehicle", ATTRIBUTE("colour", RELIABLE)),
        INTERACTION("Signal", PARAMETER("origin")))},
    [CONFLICTING_MODULE] = {"conflict.xml", MODULE("2010",
        CLASS("Vehicle", CLASS("Ship", ATTRIBUTE("beam", RELIABLE))), "")},
    [BROKEN_MODULE] = {"broken.xml", "<objectModel><objects>"},
};
/* clang-format on */

plenum_module test_module(enum test_module which) {
  return (plenum_module){modules[which].name, bytes_of_text(modules[which].text)};
}
