/* Builds the nodes of the standard MIM. */
#include "fom/mim.h"

#include "fom/source.h"

enum { MAX_CLASS_DEPTH = 5 };

/* With their sizes in bits. */
static const char basic_types[] =
    "integer16BE:16 integer32BE:32 integer64BE:64 float32BE:32 float64BE:64 octetPairBE:16 "
    "integer16LE:16 integer32LE:32 integer64LE:64 float32LE:32 float64LE:64 octetPairLE:16 octet:8";

static const char simple_types[] =
    "ASCIIchar:octet unicodeChar:octetPairBE byte:octet count:integer32BE seconds:integer32BE "
    "msec:integer32BE normalizedFederateHandle:integer32BE index:integer32BE "
    "integer64Time:integer64BE float64Time:float64BE";

static const char variable_arrays[] =
    "ASCIIstring:ASCIIchar unicodeString:unicodeChar opaqueData:byte handle:byte "
    "transportationName:unicodeChar updateRateName:unicodeChar logicalTime:byte "
    "timeInterval:byte handleList:handle interactionSubList:interactionSubscription "
    "argumentList:unicodeString objectClassBasedCounts:objectClassBasedCount "
    "interactionCounts:interactionCount synchPointList:unicodeString "
    "synchPointFederateList:synchPointFederate moduleDesignatorList:unicodeString";

struct composite {
  const char *name, *parts;
};

/* All are 32-bit big-endian integers. */
static const struct composite enumerations[] = {
    {"boolean", "HLAfalse:0 HLAtrue:1"},
    {"federateState", "ActiveFederate:1 FederateSaveInProgress:3 FederateRestoreInProgress:5"},
    {"timeState", "TimeGranted:0 TimeAdvancing:1"},
    {"ownership", "Unowned:0 Owned:1"},
    {"resignAction",
     "DivestOwnership:1 DeleteObjectInstances:2 CancelPendingAcquisitions:3 "
     "DeleteObjectInstancesThenDivestOwnership:4 "
     "CancelPendingAcquisitionsThenDeleteObjectInstancesThenDivestOwnership:5 NoAction:6"},
    {"orderType", "Receive:0 TimeStamp:1"},
    {"switch", "Enabled:1 Disabled:0"},
    {"synchPointStatus", "NoActivity:0 AttemptingToRegisterSynchPoint:1 MovingToSynchPoint:2 "
                         "WaitingForRestOfFederation:3"},
    {"normalizedServiceGroup",
     "FederationManagement:0 DeclarationManagement:1 ObjectManagement:2 OwnershipManagement:3 "
     "TimeManagement:4 DataDistributionManagement:5 SupportServices:6"},
};

static const struct composite records[] = {
    {"interactionSubscription", "interactionClass:handle active:boolean"},
    {"objectClassBasedCount", "objectClass:handle count:count"},
    {"interactionCount", "interactionClass:handle interactionCount:count"},
    {"synchPointFederate", "federate:handle federateSynchStatus:synchPointStatus"},
};

/* Walks a list of "name:value". */
struct pairs {
  const char *rest, *name, *value;
};

static bool next_pair(struct arena *arena, struct pairs *pairs) {
  pairs->name = next_item(arena, &pairs->rest, " :");
  pairs->value = next_item(arena, &pairs->rest, " :");
  return pairs->name && pairs->value;
}

static const char *with_prefix(struct arena *arena, const char *name) {
  char *whole = arena_allocate(arena, sizeof "HLA" + strlen(name));
  stpcpy(stpcpy(whole, "HLA"), name);
  return whole;
}

static struct node *add_named(struct arena *arena, struct node *parent, const char *tag,
                              const char *name) {
  struct node *node = node_add(arena, parent, tag, "");
  node_add(arena, node, "name", with_prefix(arena, name));
  return node;
}

static struct node *add_typed(struct arena *arena, struct node *parent, const char *tag,
                              const struct pairs *pair) {
  struct node *node = add_named(arena, parent, tag, pair->name);
  node_add(arena, node, "dataType", with_prefix(arena, pair->value));
  return node;
}

static void add_delivery(struct arena *arena, struct node *node, const struct mim_class *class) {
  const char *rest = class->dimensions;
  struct node *list = *rest ? node_add(arena, node, "dimensions", "") : NULL;
  for (const char *name = NULL; (name = next_item(arena, &rest, " "));)
    node_add(arena, list, "dimension", with_prefix(arena, name));
  node_add(arena, node, "transportation", "HLAreliable");
  node_add(arena, node, "order", class->depth ? "Receive" : "TimeStamp");
}

static void add_classes(struct arena *arena, struct node *table, const struct mim_class *classes) {
  bool objects = classes == mim_object_classes;
  struct node *parents[MAX_CLASS_DEPTH + 1] = {table};
  for (const struct mim_class *row = classes; row->name; row++) {
    struct node *node = add_named(arena, parents[row->depth],
                                  objects ? "objectClass" : "interactionClass", row->name);
    parents[row->depth + 1] = node;
    if (!objects)
      add_delivery(arena, node, row);
    for (struct pairs pair = {.rest = row->members}; next_pair(arena, &pair);) {
      struct node *member = add_typed(arena, node, objects ? "attribute" : "parameter", &pair);
      if (objects)
        add_delivery(arena, member, row);
    }
  }
}

static void add_tables(struct arena *arena, struct node *root) {
  struct node *table = node_add(arena, root, "dimensions", "");
  struct node *row = add_typed(arena, table, "dimension",
                               &(struct pairs){"", "federate", "normalizedFederateHandle"});
  node_add(arena, row, "value", "Excluded");
  row = add_typed(arena, table, "dimension",
                  &(struct pairs){"", "serviceGroup", "normalizedServiceGroup"});
  node_add(arena, row, "upperBound", "7");
  node_add(arena, row, "value", "Excluded");
  table = node_add(arena, root, "transportations", "");
  node_add(arena, add_named(arena, table, "transportation", "reliable"), "reliable", "Yes");
  node_add(arena, add_named(arena, table, "transportation", "bestEffort"), "reliable", "No");
}

static void add_scalars(struct arena *arena, struct node *datatypes) {
  struct node *table = node_add(arena, datatypes, "basicDataRepresentations", "");
  for (struct pairs pair = {.rest = basic_types}; next_pair(arena, &pair);) {
    struct node *node = add_named(arena, table, "basicData", pair.name);
    node_add(arena, node, "size", pair.value);
    node_add(arena, node, "endian", strstr(pair.name, "LE") ? "Little" : "Big");
  }
  table = node_add(arena, datatypes, "simpleDataTypes", "");
  for (struct pairs pair = {.rest = simple_types}; next_pair(arena, &pair);)
    node_add(arena, add_named(arena, table, "simpleData", pair.name), "representation",
             with_prefix(arena, pair.value));
  table = node_add(arena, datatypes, "enumeratedDataTypes", "");
  for (size_t i = 0; i < COUNT_OF(enumerations); i++) {
    struct node *node = add_named(arena, table, "enumeratedData", enumerations[i].name);
    node_add(arena, node, "representation", "HLAinteger32BE");
    for (struct pairs pair = {.rest = enumerations[i].parts}; next_pair(arena, &pair);) {
      struct node *enumerator = node_add(arena, node, "enumerator", "");
      node_add(arena, enumerator, "name", pair.name);
      node_add(arena, enumerator, "value", pair.value);
    }
  }
}

static void add_array(struct arena *arena, struct node *table, const struct pairs *pair,
                      const char *cardinality, const char *encoding) {
  struct node *node = add_typed(arena, table, "arrayData", pair);
  node_add(arena, node, "cardinality", cardinality);
  node_add(arena, node, "encoding", encoding);
}

static void add_composites(struct arena *arena, struct node *datatypes) {
  struct node *table = node_add(arena, datatypes, "arrayDataTypes", "");
  add_array(arena, table, &(struct pairs){"", "token", "byte"}, "0", "HLAfixedArray");
  for (struct pairs pair = {.rest = variable_arrays}; next_pair(arena, &pair);)
    add_array(arena, table, &pair, "Dynamic", "HLAvariableArray");
  table = node_add(arena, datatypes, "fixedRecordDataTypes", "");
  for (size_t i = 0; i < COUNT_OF(records); i++) {
    struct node *node = add_named(arena, table, "fixedRecordData", records[i].name);
    node_add(arena, node, "encoding", "HLAfixedRecord");
    for (struct pairs pair = {.rest = records[i].parts}; next_pair(arena, &pair);)
      add_typed(arena, node, "field", &pair);
  }
}

void source_build_standard_mim(struct source *source) {
  struct arena *arena = &source->arena;
  struct node *root = source->root = node_add(arena, NULL, "objectModel", "");
  add_classes(arena, node_add(arena, root, "objects", ""), mim_object_classes);
  add_classes(arena, node_add(arena, root, "interactions", ""), mim_interaction_classes);
  add_tables(arena, root);
  struct node *datatypes = node_add(arena, root, "dataTypes", "");
  add_scalars(arena, datatypes);
  add_composites(arena, datatypes);
}
