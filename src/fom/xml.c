/* Reads the three XML forms into nodes. The parser is given no way to load anything. */
#include <libxml/SAX2.h>
#include <libxml/parserInternals.h>
#include <pthread.h>

#include "fom/source.h"

/* The time that libxml2 takes over an element grows with the square of its attributes. */
enum { MAX_ATTRIBUTES = 1024, MAX_DEFAULT_ATTRIBUTES = 32, MAX_ENTITY_BYTES = 1 << 20 };

/* libxml2 passes each attribute as these five pointers. */
struct xml_attribute {
  const xmlChar *name, *prefix, *uri, *value, *end;
};

struct xml_reader {
  struct source *source;
  xmlParserCtxtPtr parser;
  plenum_status status;
  unsigned lines_skipped;
  size_t max_depth;
  ARRAY(struct node *) open; /* NULL inside prose */
  struct buffer text;
  size_t entity_bytes, default_attributes;
};

/* Most of a module's bytes are here, and nothing in them matters to an RTI. */
static const char *const prose[] = {"semantics", "modelIdentification", "notes"};

/* An entity is read by a parser of its own, which is then the context. */
static struct xml_reader *reader_in(void *context) {
  return ((xmlParserCtxtPtr)context)->_private;
}

static unsigned current_line(const struct xml_reader *reader) {
  return reader->lines_skipped + (unsigned)xmlSAX2GetLineNumber(reader->parser);
}

#define note_failure(reader, code, ...)                                                            \
  ((reader)->status =                                                                              \
       (reader)->status != PLENUM_OK                                                               \
           ? (reader)->status                                                                      \
           : source_failure((reader)->source, code, current_line(reader), __VA_ARGS__))

static void stop(xmlParserCtxtPtr parser) {
  parser->wellFormed = 0;
  xmlStopParser(parser);
}

#define refuse(context, ...) (note_failure(reader_in(context), __VA_ARGS__), stop(context))

static bool is_prose(const char *tag) {
  for (size_t i = 0; i < COUNT_OF(prose); i++)
    if (text_equal(tag, prose[i]))
      return true;
  return false;
}

static bool is_space(xmlChar character) {
  return character <= ' ';
}

/* Each run of white space becomes one space, or nothing at either end. */
static const char *tidy_copy(struct arena *arena, const xmlChar *text, size_t size) {
  while (size && is_space(text[size - 1]))
    size--;
  if (!size)
    return "";
  char *copy = arena_allocate(arena, size + 1), *end = copy;
  for (size_t i = 0; i < size; i++) {
    if (!is_space(text[i]))
      *end++ = (char)text[i];
    else if (end > copy && end[-1] != ' ')
      *end++ = ' ';
  }
  return copy;
}

static struct node *add_node(struct xml_reader *reader, struct node *parent, const xmlChar *tag) {
  struct arena *arena = &reader->source->arena;
  if (parent && is_prose((const char *)tag))
    return NULL;
  struct node *node = node_add(arena, parent, arena_text(arena, (const char *)tag), "");
  node->line = current_line(reader);
  return node;
}

static void add_attribute(struct xml_reader *reader, struct node *element,
                          const struct xml_attribute *attribute) {
  struct source *source = reader->source;
  struct node *node = add_node(reader, element, attribute->name);
  if (!node)
    return;
  node->text =
      tidy_copy(&source->arena, attribute->value, (size_t)(attribute->end - attribute->value));
  bool names_a_class = text_equal(node->tag, "name") && strstr(element->tag, "Class");
  if (names_a_class && source->edition == EDITION_2010)
    source->edition = EDITION_2000;
}

static struct node *add_root(void *context, const xmlChar *tag, const xmlChar *uri) {
  struct xml_reader *reader = reader_in(context);
  if (!text_equal((const char *)tag, "objectModel")) {
    refuse(context, PLENUM_ERROR_READING_FDD,
           "this is XML but not a FOM: it starts with <%s>, not <objectModel>", tag);
    return NULL;
  }
  /* Drafts of HLA 4 say 202X. */
  if (uri && strstr((const char *)uri, "1516-202"))
    reader->source->edition = EDITION_HLA4;
  return reader->source->root = add_node(reader, NULL, tag);
}

static void start_element(void *context, const xmlChar *tag, const xmlChar *prefix,
                          const xmlChar *uri, int namespace_count, const xmlChar **namespaces,
                          int attribute_count, int defaulted_count, const xmlChar **attributes) {
  (void)prefix, (void)namespace_count, (void)namespaces;
  struct xml_reader *reader = reader_in(context);
  if (reader->open.count >= reader->max_depth) {
    refuse(context, PLENUM_LIMIT_EXCEEDED, "elements are nested deeper than the limit of %zu",
           reader->max_depth);
    return;
  }
  struct node *node = NULL;
  if (!reader->open.count)
    node = add_root(context, tag, uri);
  else if (reader->open.items[reader->open.count - 1])
    node = add_node(reader, reader->open.items[reader->open.count - 1], tag);
  for (int i = 0; node && i < attribute_count - defaulted_count; i++)
    add_attribute(reader, node, (const struct xml_attribute *)attributes + i);
  array_push(&reader->open, node);
  reader->text.size = 0;
}

static void end_element(void *context, const xmlChar *tag, const xmlChar *prefix,
                        const xmlChar *uri) {
  (void)tag, (void)prefix, (void)uri;
  struct xml_reader *reader = reader_in(context);
  struct node *node = reader->open.count ? reader->open.items[--reader->open.count] : NULL;
  if (node)
    node->text = tidy_copy(&reader->source->arena, reader->text.data, reader->text.size);
  reader->text.size = 0;
}

static void add_text(void *context, const xmlChar *text, int size) {
  struct xml_reader *reader = reader_in(context);
  if (reader->open.count && reader->open.items[reader->open.count - 1])
    buffer_append(&reader->text, text, (size_t)size);
}

static void declare_entity(void *context, const xmlChar *name, int type, const xmlChar *public_id,
                           const xmlChar *system_id, xmlChar *content) {
  if (type != XML_INTERNAL_GENERAL_ENTITY)
    refuse(context, PLENUM_ERROR_READING_FDD,
           "\"%s\" is an external or parameter entity, and those are never loaded", name);
  else if (!xmlGetPredefinedEntity(name)) /* libxml2 would complain of that on standard error */
    xmlSAX2EntityDecl(context, name, type, public_id, system_id, content);
}

static xmlEntityPtr find_entity(void *context, const xmlChar *name) {
  struct xml_reader *reader = reader_in(context);
  xmlEntityPtr entity = xmlGetDocEntity(reader->parser->myDoc, name);
  reader->entity_bytes += entity ? (size_t)entity->length + sizeof *entity : 0;
  if (reader->entity_bytes <= MAX_ENTITY_BYTES)
    return entity;
  refuse(context, PLENUM_LIMIT_EXCEEDED, "entities expand past the limit of %d bytes",
         MAX_ENTITY_BYTES);
  return NULL;
}

static void declare_attribute(void *context, const xmlChar *element, const xmlChar *name, int type,
                              int use, const xmlChar *default_value, xmlEnumerationPtr choices) {
  (void)element, (void)name, (void)type, (void)use;
  xmlFreeEnumeration(choices);
  if (default_value && ++reader_in(context)->default_attributes > MAX_DEFAULT_ATTRIBUTES)
    refuse(context, PLENUM_LIMIT_EXCEEDED, "the DTD has more default values than the limit of %d",
           MAX_DEFAULT_ATTRIBUTES);
}

/* A prefix that is not declared does no harm, since prefixes are ignored. */
static void note_error(void *context, xmlErrorPtr error) {
  if (error->level < XML_ERR_ERROR || error->domain == XML_FROM_NAMESPACE)
    return;
  const char *message = error->message ? error->message : "";
  note_failure(reader_in(context), PLENUM_ERROR_READING_FDD, "the XML is broken: %.*s",
               (int)strcspn(message, "\n"), message);
}

/* Returns the first tag with too many attributes, or NULL. No value can have a '<' in it. */
static const char *find_crowded_tag(const char *text) {
  for (const char *end = text; *text; text = end) {
    end = strchrnul(text + 1, '<');
    size_t count = 0;
    for (const char *at = text; end - text > MAX_ATTRIBUTES && at < end; at++)
      count += *at == '=' && strspn(at + 1 + strspn(at + 1, WHITE_SPACE), "\"'");
    if (count > MAX_ATTRIBUTES)
      return text;
  }
  return NULL;
}

static int feed(void *context, char *room, int size) {
  struct reader *input = context;
  plenum_bytes bytes = read_bytes(input, input->left < (size_t)size ? input->left : (size_t)size);
  store_bytes((uint8_t *)room, bytes);
  return (int)bytes.size;
}

plenum_status source_parse_xml(struct source *source, const char *text, size_t max_depth) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, xmlInitParser);

  const char *crowded = find_crowded_tag(text);
  if (crowded)
    return source_failure(source, PLENUM_LIMIT_EXCEEDED, line_at(text, crowded),
                          "an element has more attributes than the limit of %d", MAX_ATTRIBUTES);
  xmlSAXHandler handler = {
      .initialized = XML_SAX2_MAGIC,
      .startDocument = xmlSAX2StartDocument,
      .internalSubset = xmlSAX2InternalSubset,
      .entityDecl = declare_entity,
      .getEntity = find_entity,
      .attributeDecl = declare_attribute,
      .startElementNs = start_element,
      .endElementNs = end_element,
      .characters = add_text,
      .ignorableWhitespace = add_text,
      .serror = note_error,
  };
  const char *start = strchr(text, '<');
  struct reader input = reader_of(bytes_of_text(start));
  struct xml_reader reader = {
      .source = source,
      .parser = xmlCreateIOParserCtxt(&handler, NULL, feed, NULL, &input, XML_CHAR_ENCODING_NONE),
      .lines_skipped = line_at(text, start) - 1,
      .max_depth = max_depth,
  };
  if (!reader.parser)
    return source_failure(source, PLENUM_ERROR_READING_FDD, 1, "the XML parser cannot start");
  reader.parser->_private = &reader;
  /* XML_PARSE_HUGE leaves depth and entities to the limits here, which say what they are. */
  xmlCtxtUseOptions(reader.parser,
                    XML_PARSE_NONET | XML_PARSE_NOENT | XML_PARSE_IGNORE_ENC | XML_PARSE_HUGE);
  if (xmlParseDocument(reader.parser) != 0 || !source->root)
    note_failure(&reader, PLENUM_ERROR_READING_FDD, "the XML is broken");
  xmlFreeDoc(reader.parser->myDoc);
  xmlFreeParserCtxt(reader.parser);
  array_free(&reader.open);
  buffer_free(&reader.text);
  return reader.status;
}
