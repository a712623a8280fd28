/* An object model: classes, their members, and the tables that go with them.
 *
 * A model never changes once it is made, so any thread may read it. Merging makes a new one in
 * which every handle of the old one means the same, and every new handle is greater. */
#ifndef PLENUM_FOM_FOM_H
#define PLENUM_FOM_FOM_H

#include <plenum/federation.h>

#include "base/buffer.h"
#include "base/id_set.h"

/* In both hierarchies the root is class 1. HLAprivilegeToDeleteObject is attribute 1, so it is the
 * first member of every object class. */
enum { FOM_ROOT_CLASS = 1, FOM_PRIVILEGE = 1, FOM_PRIVILEGE_SLOT = 0 };

/* How an attribute or an interaction travels. */
struct fom_delivery {
  plenum_order order;
  plenum_transport transport;
  struct id_set dimensions;
};

/* An attribute or a parameter. */
struct fom_member {
  uint32_t handle;
  uint32_t declared_in;
  char *name;
  char *datatype;               /* "" if none is named */
  struct fom_delivery delivery; /* attributes only */
};

struct fom_class {
  uint32_t handle;
  const struct fom_class *parent; /* NULL for the root */
  char *name;                     /* the whole dotted path */
  const char *short_name;         /* its last part */
  struct id_set children;
  /* Inherited members too. A member's position here is its slot, which merging never changes. */
  struct id_set members;
  bool management;              /* HLAmanager or below it */
  struct fom_delivery delivery; /* interaction classes only */
  /* Object classes of HLA 4 modules only. Subclasses inherit both. */
  struct id_set dimensions;            /* inherited ones too */
  struct id_set directed_interactions; /* those that this class itself names */
};

/* The object classes or the interaction classes. Handle N is at index N - 1. */
struct fom_hierarchy {
  ARRAY(struct fom_class *) classes;
  ARRAY(struct fom_member *) members;
  struct id_set class_handles;
  struct fom_index *index;
};

/* The upper bound of a dimension for which no module gives one. */
#define FOM_NO_UPPER_BOUND UINT32_MAX

struct fom_dimension {
  char *name;
  uint64_t upper_bound;
  /* The range of a region that leaves this dimension out, unless the FOM says "Excluded". */
  bool has_default;
  uint64_t default_lower, default_upper;
};

struct fom_transport {
  char *name;
  bool reliable;
};

struct fom_update_rate {
  char *name;
  double hertz;
};

enum fom_switch {
  FOM_AUTO_PROVIDE,
  FOM_CONVEY_REGION_DESIGNATOR_SETS,
  FOM_CONVEY_PRODUCING_FEDERATE,
  FOM_ATTRIBUTE_SCOPE_ADVISORY,
  FOM_ATTRIBUTE_RELEVANCE_ADVISORY,
  FOM_OBJECT_CLASS_RELEVANCE_ADVISORY,
  FOM_INTERACTION_RELEVANCE_ADVISORY,
  FOM_SERVICE_REPORTING,
  FOM_EXCEPTION_REPORTING,
  FOM_DELAY_SUBSCRIPTION_EVALUATION,
  FOM_SWITCH_COUNT
};

struct fom {
  struct fom_hierarchy objects, interactions;
  /* Handle N is at index N - 1. The transports start with PLENUM_RELIABLE and PLENUM_BEST_EFFORT.
   */
  ARRAY(struct fom_dimension) dimensions;
  ARRAY(struct fom_transport) transports;
  ARRAY(struct fom_update_rate) update_rates;
  bool switches[FOM_SWITCH_COUNT];
  plenum_resign_action resign_directive;
  struct fom_datatypes *datatypes;
  /* From the merge that made this model, each with its module and line. */
  ARRAY(char *) warnings;
  struct fom_store *store;
};

struct fom_limits {
  size_t max_bytes; /* of all the modules of one model */
  size_t max_depth;
};

#define FOM_DEFAULT_LIMITS ((struct fom_limits){.max_bytes = 64 << 20, .max_depth = 256})

/* Makes a model from a MIM, which is the standard one if NULL, and modules in any order. These have
 * their content already.
 *
 * Errors: ERROR_READING_FDD, ERROR_READING_MIM, INCONSISTENT_FDD, LIMIT_EXCEEDED. */
plenum_status fom_create(const plenum_module *mim, const plenum_module *modules, size_t count,
                         struct fom_limits limits, struct fom **fom);

/* Makes a model from one that fom_create or fom_extend made, and more modules. `*extended` is NULL
 * if they add nothing. The errors are those of fom_create. */
plenum_status fom_extend(const struct fom *base, const plenum_module *modules, size_t count,
                         struct fom_limits limits, struct fom **extended);

/* NULL is allowed. */
void fom_free(struct fom *fom);

/* Appends the content of a module to `out`, from its path or file: URL unless it has its own.
 *
 * Errors: COULD_NOT_OPEN_FDD, LIMIT_EXCEEDED. */
plenum_status fom_load_module(const plenum_module *module, size_t max_bytes, struct buffer *out);

/* The modules of a model that fom_create or fom_extend made, as they were given and without
 * repeats. The first is the MIM: the standard one is "HLAstandardMIM", with no content. Given to
 * fom_create in this order, they make the same model with the same handles. */
size_t fom_module_count(const struct fom *fom);
plenum_module fom_module(const struct fom *fom, size_t index);
/* Returns a module in UTF-8, for the caller to free. The standard MIM comes as XML. */
char *fom_module_text(const struct fom *fom, size_t index);

/* These leave out the roots, the privilege to delete, and HLAmanager with all below it. A member
 * counts once, in the class that declares it. */
struct fom_counts {
  size_t object_classes, attributes_declared, interaction_classes, parameters_declared;
};

struct fom_counts fom_count(const struct fom *fom);

/* A model's compact image, which the focus sends to federates. Reading it trusts nothing, and gives
 * NULL if it is malformed. */
void fom_write_image(const struct fom *fom, struct buffer *out);
struct fom *fom_read_image(plenum_bytes image);

/* These return NULL for a handle that is not in the hierarchy. */
static inline const struct fom_class *fom_class(const struct fom_hierarchy *hierarchy,
                                                uint32_t handle) {
  return handle && handle <= hierarchy->classes.count ? hierarchy->classes.items[handle - 1] : NULL;
}

static inline const struct fom_member *fom_member(const struct fom_hierarchy *hierarchy,
                                                  uint32_t handle) {
  return handle && handle <= hierarchy->members.count ? hierarchy->members.items[handle - 1] : NULL;
}

/* Returns false if the class has no such member. */
static inline bool fom_slot(const struct fom_class *class, uint32_t member, size_t *slot) {
  *slot = id_set_position(&class->members, member);
  return *slot < class->members.count && class->members.items[*slot] == member;
}

/* Whether `class` is `ancestor` or lies below it. */
bool fom_is_a(const struct fom_class *class, uint32_t ancestor);

/* Takes a whole path, one without its root, or an ending that only one class has.
 *
 * Errors: NAME_NOT_FOUND, which lists the candidates if there are several. */
plenum_status fom_find_class(const struct fom_hierarchy *hierarchy, const char *name,
                             const struct fom_class **class);

/* The name may follow that of a class which has the member, and a dot.
 *
 * Errors: NAME_NOT_FOUND. */
plenum_status fom_find_member(const struct fom_hierarchy *hierarchy, const struct fom_class *class,
                              const char *name, const struct fom_member **member);

/* These return 0 or NULL for an unknown name. */
plenum_dimension fom_find_dimension(const struct fom *fom, const char *name);
plenum_transport fom_find_transport(const struct fom *fom, const char *name);

static inline bool fom_is_best_effort(const struct fom *fom, plenum_transport transport) {
  return transport && transport <= fom->transports.count &&
         !fom->transports.items[transport - 1].reliable;
}
const struct fom_update_rate *fom_find_update_rate(const struct fom *fom, const char *name);

/* Returns a value as JSON, for the caller to free. What the datatype does not describe comes out as
 * {"hex": "..."}. */
char *fom_value_to_json(const struct fom *fom, const char *datatype, plenum_bytes value);

/* Appends the encoding of JSON of that form. Errors: COULD_NOT_ENCODE. */
plenum_status fom_value_from_json(const struct fom *fom, const char *datatype, const char *json,
                                  struct buffer *out);

/* Returns the JSON of a datatype's plainest value, for the caller to free: zeros, empty arrays, and
 * the first alternative of a variant. It is {"hex":""} for a datatype that is not described. */
char *fom_zero_value(const struct fom *fom, const char *datatype);

#endif
