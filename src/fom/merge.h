/* Merging modules into a model. The first failure is kept, and those after it are ignored. */
#ifndef PLENUM_FOM_MERGE_H
#define PLENUM_FOM_MERGE_H

#include "fom/datatype.h"
#include "fom/model.h"

/* Where something was said. `node` is NULL if nobody has said it. */
struct origin {
  size_t module;
  const struct node *node;
};

/* What is known of a class, member, datatype or table row beyond what the model keeps. */
struct history {
  struct origin mention;                    /* the first, of any kind */
  struct origin definition;                 /* of a datatype or a row, or a class's members */
  struct origin datatype, order, transport; /* the first to give each */
  struct origin dimensions;
  const uint32_t *members; /* those that `definition` lists */
  size_t member_count;
};

/* An interaction that may be sent to an object, and that a later module may define. */
struct directed {
  struct fom_class *class;
  struct origin origin;
};

struct merge {
  struct fom *fom;
  plenum_status status;
  size_t module;    /* the one being read */
  size_t first_new; /* those before it have had their warnings */
  struct arena scratch;
  struct id_map histories;
  ARRAY(struct origin) datatypes; /* every definition, to be merged when all modules are in */
  ARRAY(struct directed) directed;
  struct origin switches[FOM_SWITCH_COUNT], resign_directive;
};

/* Fills a new model from its sources. Errors: those of fom_create. */
plenum_status merge_sources(struct fom *fom, size_t first_new);

static inline struct origin here(const struct merge *merge, const struct node *node) {
  return (struct origin){merge->module, node};
}

static inline const struct source *source_of(const struct merge *merge, struct origin origin) {
  return merge->fom->store->sources.items[origin.module];
}

static inline enum edition edition_of(const struct merge *merge, struct origin origin) {
  return source_of(merge, origin)->edition;
}

/* `thing` is any address in the model that does not move. `node` may be NULL, or else it becomes
 * the mention if there is none. */
struct history *history_of(struct merge *merge, const void *thing, const struct node *node);

/* Returns "NAME:LINE". It lasts as long as the merge. */
const char *place_of(struct merge *merge, struct origin origin);

void merge_fail(struct merge *merge, plenum_status status, struct origin origin, const char *format,
                ...) PRINTF_LIKE(4);
void merge_warn(struct merge *merge, struct origin origin, const char *format, ...) PRINTF_LIKE(3);

#define merge_malformed(merge, node, ...)                                                          \
  merge_fail(merge, PLENUM_ERROR_READING_FDD, here(merge, node), __VA_ARGS__)

/* Reports that `second` says otherwise than `first`. That is a conflict, except that a module
 * written for another edition's MIM gives way to this one, as does any module if `yields`. */
void merge_disagree(struct merge *merge, struct origin first, struct origin second, bool yields,
                    const char *format, ...) PRINTF_LIKE(5);

/* The name of what a node defines. Having none is a failure, and gives NULL. */
const char *merge_name(struct merge *merge, const struct node *node);

/* Warns of children that have content and whose tag is not a word of `known`. Otherwise a misspelt
 * tag would lose all that is inside it unnoticed. */
void merge_check_tags(struct merge *merge, const struct node *parent, const char *known);

/* Each of these is called for every module, and its `finish` once at the end. */
void merge_classes(struct merge *merge, const struct node *root);
void finish_classes(struct merge *merge);
void merge_tables(struct merge *merge, const struct node *root);
void finish_tables(struct merge *merge);
void merge_datatypes(struct merge *merge, const struct node *root);
void finish_datatypes(struct merge *merge);

/* An attribute, a parameter or an interaction class, as it is named in messages. */
struct subject {
  const struct fom_class *class;
  const struct fom_member *member; /* or NULL */
};

void merge_member_datatype(struct merge *merge, const struct node *node, struct subject subject,
                           struct fom_member *member);
void merge_delivery(struct merge *merge, const struct node *node, struct subject subject,
                    struct fom_delivery *delivery);
/* Adds the dimensions that a <dimensions> node lists. */
void merge_dimension_list(struct merge *merge, const struct node *list, struct id_set *dimensions);
void merge_add_dimension(struct merge *merge, struct origin origin, struct id_set *dimensions,
                         plenum_dimension dimension);

/* These return what a node's text names, which need not be defined yet. */
plenum_dimension mention_dimension(struct merge *merge, const struct node *node, const char *name);
plenum_transport mention_transport(struct merge *merge, const struct node *node, const char *name);
/* NULL for NULL. */
struct datatype *mention_datatype(struct merge *merge, const struct node *node);

/* Reads all of a definition but its enumerators or alternatives. */
void read_datatype(struct merge *merge, const struct node *node, struct datatype *type);
void read_enumerators(struct merge *merge, const struct node *node, struct datatype *type);
/* `enumerators` gives the part of the discriminant's datatype that has a name. */
void read_alternatives(struct merge *merge, const struct node *node,
                       const struct name_map *enumerators, struct datatype *type);

#endif
