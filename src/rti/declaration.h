/* What one federate has declared, as both halves keep it. */
#ifndef PLENUM_RTI_DECLARATION_H
#define PLENUM_RTI_DECLARATION_H

#include "base/error.h"
#include "base/id_map.h"
#include "fom/fom.h"

/* Object classes with their attributes, or interaction classes with their parameters. */
enum class_kind { OBJECT_CLASSES, INTERACTION_CLASSES, CLASS_KINDS };

/* An interaction class is declared as if it had this one attribute, so that one set of rules
 * serves. */
enum { WHOLE_INTERACTION = 1 };

/* The number that a federate gave one of its regions. */
typedef uint32_t region_id;
enum { DEFAULT_REGION = 0 };

/* How a subscription is meant. */
struct terms {
  bool is_passive;
  uint32_t rate; /* one of the FOM's update rates, counted from 1; 0 for every update */
};

/* An attribute with a region: subscribed, associated for updates, or asked for. */
struct binding {
  region_id region;
  plenum_attribute attribute;
  struct terms terms;
};

/* In ascending order of region, and then of attribute. */
typedef ARRAY(struct binding) binding_list;

/* At one class. */
struct class_declaration {
  struct id_set published;
  bool privilege_is_implied;
  binding_list subscriptions;
  struct id_set subscribed; /* the attributes of `subscriptions` */
};

/* Class handles to class_declarations. */
struct declarations {
  struct id_map at[CLASS_KINDS];
};

static inline const struct fom_hierarchy *hierarchy_of(const struct fom *fom,
                                                       enum class_kind kind) {
  return kind == OBJECT_CLASSES ? &fom->objects : &fom->interactions;
}

/* NULL if there is none. */
static inline struct class_declaration *declaration_at(const struct declarations *declarations,
                                                       enum class_kind kind, uint32_t class) {
  return id_map_get(&declarations->at[kind], class);
}

/* NULL if there is none. */
const struct binding *find_binding(const binding_list *list, region_id region,
                                   plenum_attribute attribute);
void put_binding(binding_list *list, struct binding binding);
void remove_binding(binding_list *list, region_id region, plenum_attribute attribute);
plenum_bytes pack_bindings(struct buffer *out, const binding_list *list);
bool unpack_bindings(plenum_bytes field, binding_list *list);
/* Makes `attributes` those of the list. */
void bound_attributes(const binding_list *list, struct id_set *attributes);

/* NULL gives an empty one. */
struct class_declaration *copy_declaration(const struct class_declaration *declaration);
/* Reads the two fields that carry one, and checks them against its class. */
plenum_status unpack_declaration(const struct fom *fom, enum class_kind kind,
                                 const struct fom_class *class, plenum_bytes published,
                                 plenum_bytes subscriptions,
                                 struct class_declaration **declaration);
void class_declaration_free(struct class_declaration *declaration);
void declarations_free(struct declarations *declarations);

plenum_status check_class_is_published(const struct declarations *declarations,
                                       enum class_kind kind, const struct fom_class *class,
                                       const struct class_declaration **declaration);
plenum_status check_attributes_are_published(const struct fom *fom,
                                             const struct declarations *declarations,
                                             const struct fom_class *class,
                                             const struct id_set *attributes);

/* The nearest class, from `class` upwards, that has a subscription; or NULL. This is the class as
 * which an object is discovered, or an interaction received. */
const struct fom_class *subscribed_class(const struct declarations *declarations,
                                         enum class_kind kind, const struct fom_class *class);

static inline bool terms_equal(struct terms a, struct terms b) {
  return a.is_passive == b.is_passive && a.rate == b.rate;
}

/* Of an attribute that the list has, with any region. */
struct terms strongest_terms(const struct fom *fom, const binding_list *list,
                             plenum_attribute attribute);

/* Makes `terms` the more demanding of itself and `other`, in each respect. */
void strengthen_terms(const struct fom *fom, struct terms *terms, struct terms other);
double rate_in_hertz(const struct fom *fom, uint32_t rate);

#define ANY_REGION UINT32_MAX
/* The strongest terms on which an attribute is subscribed with a region, at `class` or above.
 * Returns false if it is not. */
bool subscription_terms(const struct fom *fom, const struct declarations *declarations,
                        enum class_kind kind, const struct fom_class *class, region_id region,
                        plenum_attribute attribute, struct terms *terms);

#endif
