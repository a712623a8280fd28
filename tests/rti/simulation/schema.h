/* The model's own picture of the test modules. It names a class or member by its row here, and a
 * set of members by a bit for each row. */
#ifndef PLENUM_TESTS_RTI_SIMULATION_SCHEMA_H
#define PLENUM_TESTS_RTI_SIMULATION_SCHEMA_H

#include "rti/bits.h"
#include "rti/federate/lookup.h"
#include "rti/modules.h"

/* The last row of each is one that no module defines. */
enum { CLASS_ROWS = 6, MEMBER_ROWS = 8, UNDEFINED_CLASS = CLASS_ROWS - 1, NO_CLASS = CLASS_ROWS };
enum { PRIVILEGE_ROW = 0, PRIVILEGE = BIT(PRIVILEGE_ROW) };

struct schema_row {
  const char *name;
  unsigned above; /* a class's parent, or the class that declares a member */
  enum test_module module;
  bool is_best_effort;
};

/* Object classes and attributes, or interaction classes and parameters. */
struct hierarchy {
  const struct schema_row *classes, *members;
  /* Learnt by name. Until then, each is one that the federation does not have. */
  uint32_t class_handles[CLASS_ROWS], member_handles[MEMBER_ROWS];
};

struct hierarchy hierarchy_of_kind(enum class_kind kind);
/* Returns false if a name is missing, or if a handle that was learnt before has changed. */
bool learn_handles(struct hierarchy *hierarchy, enum class_kind kind, const struct fom *fom,
                   bits modules);

/* `modules` has a bit for each test_module that is in force. */
bool class_is_defined(const struct hierarchy *hierarchy, unsigned class, bits modules);
bits members_of(const struct hierarchy *hierarchy, unsigned class, bits modules);
bool is_a(const struct hierarchy *hierarchy, unsigned class, unsigned ancestor);

#define EACH_ANCESTOR(at, hierarchy, class)                                                        \
  for (unsigned at = (class); at != NO_CLASS; at = (hierarchy)->classes[at].above)

/* `subscribed` is by class. Returns the nearest class that has a subscription, or NO_CLASS. */
unsigned nearest_subscribed(const struct hierarchy *hierarchy, const bits *subscribed,
                            unsigned class);
/* What is declared at a class and at those above it. */
bits inherited(const struct hierarchy *hierarchy, const bits *declared, unsigned class);

/* Both give the undefined row for a handle that is not known. */
unsigned class_row(const struct hierarchy *hierarchy, uint32_t handle);
unsigned member_row(const struct hierarchy *hierarchy, uint32_t handle);

#endif
