/* Reads an HLA 1.3 FED file: first into its lists, then into the nodes that XML would give. */
#include <strings.h>

#include "base/error.h"
#include "base/name_map.h"
#include "fom/source.h"

/* A list's tag is its keyword in lower case. The words after that have this tag. */
#define WORD ""

struct fed_reader {
  struct source *source;
  const char *at;
  unsigned line;
  size_t max_depth;
  struct name_map spaces;
};

#define malformed(reader, line, ...)                                                               \
  source_failure((reader)->source, PLENUM_ERROR_READING_FDD, line, __VA_ARGS__)

static plenum_status not_a_fed_file(const struct fed_reader *reader) {
  return malformed(reader, reader->line, "this is not a FED file: it does not start with \"(FED\"");
}

/* Steps over white space and comments, and returns what follows. */
static char peek(struct fed_reader *reader) {
  for (;; reader->at++) {
    if (*reader->at == ';')
      reader->at = strchrnul(reader->at, '\n');
    if (!*reader->at || (uint8_t)*reader->at > ' ')
      return *reader->at;
    reader->line += *reader->at == '\n';
  }
}

static plenum_status read_word(struct fed_reader *reader, char **word) {
  bool quoted = peek(reader) == '"';
  const char *start = reader->at + quoted;
  size_t length = strcspn(start, quoted ? "\"\n" : WHITE_SPACE "();\"");
  *word = arena_copy(&reader->source->arena, start, length);
  if (quoted && start[length] != '"')
    return malformed(reader, reader->line, "a quotation mark is not closed");
  if (!length)
    return malformed(reader, reader->line, "a word is missing");
  reader->at = start + length + quoted;
  return PLENUM_OK;
}

static plenum_status read_list(struct fed_reader *reader, struct node *parent, size_t depth) {
  struct arena *arena = &reader->source->arena;
  if (depth > reader->max_depth)
    return source_failure(reader->source, PLENUM_LIMIT_EXCEEDED, reader->line,
                          "lists are nested deeper than the limit of %zu", reader->max_depth);
  reader->at++;
  char *word = NULL;
  TRY(read_word(reader, &word));
  for (char *letter = word; *letter; letter++)
    *letter = (char)(*letter >= 'A' && *letter <= 'Z' ? *letter - 'A' + 'a' : *letter);
  struct node *list = node_add(arena, parent, word, "");
  list->line = reader->line;
  if (depth == 1 && !text_equal(word, "fed"))
    return not_a_fed_file(reader);
  while (peek(reader) != ')') {
    if (!*reader->at)
      return malformed(reader, list->line, "\"(%s\" is not closed", list->tag);
    if (*reader->at == '(') {
      TRY(read_list(reader, list, depth + 1));
      continue;
    }
    TRY(read_word(reader, &word));
    node_add(arena, list, WORD, word);
  }
  reader->at++;
  return PLENUM_OK;
}

/* Gives the words of a list, of which the first is its name, as properties with these tags. */
static struct node *translate(struct fed_reader *reader, const struct node *list,
                              struct node *parent, const char *tag) {
  static const char *const properties[] = {"name", "transportation", "order", "space"};
  struct node *node = node_add(&reader->source->arena, parent, tag, "");
  node->line = list->line;
  size_t count = 0;
  NODE_EACH (word, list, WORD)
    if (count < COUNT_OF(properties))
      node_add(&reader->source->arena, node, properties[count++], word->text);
  return node;
}

/* Whatever is in a routing space has all of its dimensions. */
static plenum_status place_in_space(struct fed_reader *reader, struct node *node) {
  const struct node *name = node_child(node, "space");
  if (!name)
    return PLENUM_OK;
  const struct node *space = name_map_get(&reader->spaces, name->text);
  if (!space)
    return malformed(reader, node->line, "there is no routing space \"%s\"", name->text);
  node_add(&reader->source->arena, node, "dimensions", "")->first = space->first;
  return PLENUM_OK;
}

static void translate_spaces(struct fed_reader *reader, const struct node *spaces) {
  struct arena *arena = &reader->source->arena;
  struct node *table = node_add(arena, reader->source->root, "dimensions", "");
  NODE_EACH (space, spaces, "space") {
    struct node *names = node_add(arena, NULL, "dimensions", "");
    names->line = space->line;
    name_map_put(&reader->spaces, node_text(space, WORD), names);
    NODE_EACH (dimension, space, "dimension") {
      translate(reader, dimension, table, "dimension");
      node_add(arena, names, "dimension", node_text(dimension, WORD));
    }
  }
}

/* The Manager classes of HLA 1.3 are left out, since the MIM has their successors. */
static plenum_status translate_classes(struct fed_reader *reader, const struct node *list,
                                       struct node *parent, const char *tag, size_t depth) {
  NODE_EACH (item, list, NULL) {
    if (text_equal(item->tag, WORD) || text_equal(item->tag, "sec_level"))
      continue;
    if (!text_equal(item->tag, "class")) {
      TRY(place_in_space(reader, translate(reader, item, parent, item->tag)));
      continue;
    }
    if (depth == 1 && strcasecmp(node_text(item, WORD), "Manager") == 0)
      continue;
    struct node *class = translate(reader, item, parent, tag);
    TRY(place_in_space(reader, class));
    TRY(translate_classes(reader, item, class, tag, depth + 1));
  }
  return PLENUM_OK;
}

static plenum_status translate_file(struct fed_reader *reader, const struct node *fed) {
  struct arena *arena = &reader->source->arena;
  struct node *root = reader->source->root = node_add(arena, NULL, "objectModel", "");
  translate_spaces(reader, node_child(fed, "spaces"));
  NODE_EACH (section, fed, NULL) {
    bool objects = text_equal(section->tag, "objects");
    if (objects || text_equal(section->tag, "interactions"))
      TRY(translate_classes(reader, section, node_add(arena, root, section->tag, ""),
                            objects ? "objectClass" : "interactionClass", 0));
    else if (node_child(section, "class"))
      return malformed(reader, section->line,
                       "classes belong in \"(objects\" or \"(interactions\", not in \"(%s\"",
                       section->tag);
  }
  return PLENUM_OK;
}

plenum_status source_parse_fed(struct source *source, const char *text, size_t max_depth) {
  struct fed_reader reader = {.source = source, .at = text, .line = 1, .max_depth = max_depth};
  struct node file = {0};
  source->edition = EDITION_FED;
  if (peek(&reader) != '(')
    return not_a_fed_file(&reader);
  unsigned first_line = reader.line;
  TRY(read_list(&reader, &file, 1));
  if (peek(&reader))
    return malformed(&reader, reader.line,
                     "there is more after the \")\" that closes the \"(FED\" of line %u",
                     first_line);
  plenum_status status = translate_file(&reader, file.first);
  name_map_free(&reader.spaces);
  return status;
}
