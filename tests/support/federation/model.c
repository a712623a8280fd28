#include "support/federation/model.h"

#define OPAQUE "HLAopaqueData"

/* clang-format off */
const plenum_module test_fom = MODULE("test.xml",
  OBJECTS(
    OBJECT_CLASS("X", ATTRIBUTE("a", OPAQUE) ATTRIBUTE("b", OPAQUE)
      OBJECT_CLASS("Y", ATTRIBUTE("c", OPAQUE)
        OBJECT_CLASS("Z", ATTRIBUTE("d", OPAQUE))))
    OBJECT_CLASS("Gauge", ATTRIBUTE("reading", "HLAinteger32BE") ATTRIBUTE("place", "Point")
                          ATTRIBUTE_BY("HLAbestEffort", "glance", OPAQUE))
    OBJECT_CLASS("Counter", ATTRIBUTE("number", "HLAinteger64BE")))
  INTERACTIONS(
    INTERACTION("Ping", PARAMETER("p", OPAQUE)
      INTERACTION("Pong", PARAMETER("q", OPAQUE)))
    INTERACTION_BY("HLAbestEffort", "Chirp", PARAMETER("pitch", "HLAinteger32BE")))
  ELEMENT("dimensions", NAMED("dimension", "Height", ELEMENT("upperBound", "100")))
  ELEMENT("updateRates", NAMED("updateRate", "Slow", ELEMENT("rate", "2")))
  RECORD("Point", FIELD("level", "HLAoctet") FIELD("east", "HLAinteger16BE")));
/* clang-format on */
