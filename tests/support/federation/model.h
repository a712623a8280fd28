/* The FOM that tests share, and a short way to write further modules.
 *
 *     X: a, b                   Ping: p
 *       Y: c                      Pong: q
 *         Z: d                  Chirp: pitch (HLAinteger32BE), best effort
 *     Gauge: reading (HLAinteger32BE), place (Point), glance (best effort)
 *     Counter: number           for bystanders
 *
 * It has the dimension Height and the update rate Slow. No two members have the same name. */
#ifndef PLENUM_TESTS_MODEL_H
#define PLENUM_TESTS_MODEL_H

#include <plenum/federation.h>

#define PRIVILEGE "HLAprivilegeToDeleteObject"

#define ELEMENT(tag, content) "<" tag ">" content "</" tag ">"
#define NAMED(tag, name, content) ELEMENT(tag, ELEMENT("name", name) content)
#define DELIVERY(transport) ELEMENT("transportation", transport) ELEMENT("order", "Receive")
#define OBJECT_MODEL(content)                                                                      \
  "<objectModel xmlns='http://standards.ieee.org/IEEE1516-2010'>" content "</objectModel>"
#define OBJECT_CLASS(name, content) NAMED("objectClass", name, content)
#define OBJECTS(content) ELEMENT("objects", OBJECT_CLASS("HLAobjectRoot", content))
#define ATTRIBUTE_BY(transport, name, datatype)                                                    \
  NAMED("attribute", name, ELEMENT("dataType", datatype) DELIVERY(transport))
#define ATTRIBUTE(name, datatype) ATTRIBUTE_BY("HLAreliable", name, datatype)
#define INTERACTION_BY(transport, name, content)                                                   \
  NAMED("interactionClass", name, DELIVERY(transport) content)
#define INTERACTION(name, content) INTERACTION_BY("HLAreliable", name, content)
#define INTERACTIONS(content)                                                                      \
  ELEMENT("interactions", NAMED("interactionClass", "HLAinteractionRoot", content))
#define PARAMETER(name, datatype) NAMED("parameter", name, ELEMENT("dataType", datatype))
#define RECORD(name, fields)                                                                       \
  ELEMENT("dataTypes",                                                                             \
          ELEMENT("fixedRecordDataTypes",                                                          \
                  NAMED("fixedRecordData", name, ELEMENT("encoding", "HLAfixedRecord") fields)))
#define FIELD(name, datatype) NAMED("field", name, ELEMENT("dataType", datatype))

/* An initializer for a plenum_module, from what is inside its <objectModel>. */
#define MODULE(name, content)                                                                      \
  {                                                                                                \
    name, {                                                                                        \
      OBJECT_MODEL(content), sizeof OBJECT_MODEL(content) - 1                                      \
    }                                                                                              \
  }

extern const plenum_module test_fom;

#endif
