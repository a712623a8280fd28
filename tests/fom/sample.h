/* Small modules written in place, and what the tests do with them. */
#ifndef PLENUM_TESTS_FOM_SAMPLE_H
#define PLENUM_TESTS_FOM_SAMPLE_H

#include "fom/fom.h"
#include "support/suite.h"

#define TAG(tag, content) "<" #tag ">" content "</" #tag ">"
#define NAMED(tag, text, content) TAG(tag, TAG(name, text) content)
#define MODULE(year, content)                                                                      \
  "<objectModel xmlns='http://standards.ieee.org/IEEE1516-" #year "'>\n" content "</objectModel>"

#define CLASS(name, content) NAMED(objectClass, name, content)
#define OBJECTS(content) TAG(objects, CLASS("HLAobjectRoot", content))
#define ATTRIBUTE(name, content) NAMED(attribute, name, content)
#define INTERACTION(name, content) NAMED(interactionClass, name, content)
#define INTERACTIONS(content) TAG(interactions, INTERACTION("HLAinteractionRoot", content))
#define TYPE(name) TAG(dataType, name)
#define IN_DIMENSION(name) TAG(dimensions, TAG(dimension, name))
#define DIMENSION(name, bound, range)                                                              \
  TAG(dimensions, NAMED(dimension, name, TAG(upperBound, bound) TAG(value, range)))

#define DATATYPE(table, tag, name, content) TAG(dataTypes, TAG(table, NAMED(tag, name, content)))
#define SIMPLE(name, base) DATATYPE(simpleDataTypes, simpleData, name, TAG(representation, base))
#define ENUMERATION(name, base, content)                                                           \
  DATATYPE(enumeratedDataTypes, enumeratedData, name, TAG(representation, base) content)
#define ENUMERATOR(name, number) NAMED(enumerator, name, TAG(value, #number))
#define ARRAY_OF(name, element, length, form)                                                      \
  DATATYPE(arrayDataTypes, arrayData, name,                                                        \
           TYPE(element) TAG(cardinality, length) TAG(encoding, form))
#define RECORD(name, content) DATATYPE(fixedRecordDataTypes, fixedRecordData, name, content)
#define FIELD(name, type) NAMED(field, name, TYPE(type))
#define VARIANT(name, type, form, content)                                                         \
  DATATYPE(variantRecordDataTypes, variantRecordData, name,                                        \
           TAG(discriminant, "is") TYPE(type) content TAG(encoding, form))
#define ALTERNATIVE(values, name, type) NAMED(alternative, name, TAG(enumerator, values) TYPE(type))

static inline plenum_module module_of(const char *name, const char *text) {
  return (plenum_module){name, bytes_of_text(text)};
}

/* The modules are called a.xml and b.xml. `second` may be NULL. */
plenum_status create_from(const char *first, const char *second, struct fom **fom);
struct fom *model_of(const char *first, const char *second);
/* The module is called b.xml. */
plenum_status extend_with(const struct fom *base, const char *text, struct fom **extended);
/* They conflict in either order, at creation and at join, and the message names both. */
void assert_conflict(const char *first, const char *second, const char *part);

/* A file of ../shared/foms, which lasts until free_module. */
plenum_module shared_module(const char *path);
void free_module(plenum_module module);
struct fom *shared_model(const char *path);

const struct fom_class *class_named(const struct fom_hierarchy *hierarchy, const char *name);
const struct fom_member *attribute_named(const struct fom *fom, const char *class,
                                         const char *name);
/* Gives `count` copies of `part` between the others, for the caller to free. Each '#' in a copy is
 * its number. */
char *repeated(const char *before, const char *part, size_t count, const char *after);

void assert_same_model(const struct fom *a, const struct fom *b);
void assert_one_warning(const struct fom *fom, const char *part);
/* `hex` may have spaces in it. A NULL `json` expects the whole value as {"hex": "..."}. */
void assert_decodes(const struct fom *fom, const char *datatype, const char *hex, const char *json);
void assert_encodes(const struct fom *fom, const char *datatype, const char *json, const char *hex);
void assert_both_ways(const struct fom *fom, const char *datatype, const char *hex,
                      const char *json);

#endif
