/* The tree that every format is read into. Its tags are those of 1516-2010 XML, and an XML
 * attribute is a child like any other, so the merge does not care how a property was written. */
#ifndef PLENUM_FOM_NODE_H
#define PLENUM_FOM_NODE_H

#include "base/text.h"
#include "fom/arena.h"

#define WHITE_SPACE " \t\r\n"

struct node {
  const char *tag;
  const char *text; /* without white space around it */
  unsigned line;
  struct node *first, *last, *next;
};

/* The children that have a tag, or all of them if it is NULL. `parent` may be NULL. */
#define NODE_EACH(child, parent, tag)                                                              \
  for (const struct node *child = node_child(parent, tag); child; child = node_next(child, tag))

/* Does not copy the strings. The node is on the line of its parent, which may be NULL. */
struct node *node_add(struct arena *arena, struct node *parent, const char *tag, const char *text);

const struct node *node_child(const struct node *parent, const char *tag);
const struct node *node_next(const struct node *sibling, const char *tag);

/* The child with this tag, unless it has no text or says "NA". */
const struct node *node_property(const struct node *parent, const char *tag);
/* The text of that property, or "". */
const char *node_text(const struct node *parent, const char *tag);

/* Returns a copy of the next item of a list and steps over it, or NULL at the end. */
char *next_item(struct arena *arena, const char **list, const char *separators);

/* Writes a tree whose text needs no escaping. */
void node_put_xml(struct buffer *out, const struct node *node, int depth);

#endif
