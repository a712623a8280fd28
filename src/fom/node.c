#include "fom/node.h"

struct node *node_add(struct arena *arena, struct node *parent, const char *tag, const char *text) {
  struct node *node = ARENA_NEW(arena, struct node);
  node->tag = tag;
  node->text = text;
  if (parent) {
    node->line = parent->line;
    *(parent->last ? &parent->last->next : &parent->first) = node;
    parent->last = node;
  }
  return node;
}

static const struct node *first_tagged(const struct node *node, const char *tag) {
  while (node && tag && !text_equal(node->tag, tag))
    node = node->next;
  return node;
}

const struct node *node_child(const struct node *parent, const char *tag) {
  return parent ? first_tagged(parent->first, tag) : NULL;
}

const struct node *node_next(const struct node *sibling, const char *tag) {
  return first_tagged(sibling->next, tag);
}

const struct node *node_property(const struct node *parent, const char *tag) {
  const struct node *child = node_child(parent, tag);
  return child && *child->text && !text_equal(child->text, "NA") ? child : NULL;
}

const char *node_text(const struct node *parent, const char *tag) {
  const struct node *property = node_property(parent, tag);
  return property ? property->text : "";
}

char *next_item(struct arena *arena, const char **list, const char *separators) {
  const char *start = *list + strspn(*list, separators);
  size_t length = strcspn(start, separators);
  *list = start + length;
  return length ? arena_copy(arena, start, length) : NULL;
}

void node_put_xml(struct buffer *out, const struct node *node, int depth) {
  buffer_print(out, "%*s<%s%s>%s", depth, "", node->tag,
               depth ? "" : " xmlns=\"http://standards.ieee.org/IEEE1516-2010\"",
               node->first ? "\n" : node->text);
  NODE_EACH (child, node, NULL)
    node_put_xml(out, child, depth + 1);
  buffer_print(out, "%*s</%s>\n", node->first ? depth : 0, "", node->tag);
}
