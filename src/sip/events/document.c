#include "sip/events/document.h"

#include <libxml/chvalid.h>
#include <libxml/xmlwriter.h>

#include "base/text.h"

#define NAMESPACE "urn:ietf:params:xml:ns:conference-info"

enum { REPLACEMENT_CHARACTER = 0xfffd };

struct document {
  xmlTextWriter *writer;
  const struct conference_name *conference;
  struct buffer legal;
};

/* A keyed list, of which a partial document has only the items that differ. */
struct list_form {
  const char *element, *item;
  char *(*entity)(const struct document *document, const char *key);
  /* `before` is NULL if the item is written in full. */
  void (*write)(struct document *document, const char *key, json_t *before, json_t *after);
  bool has_partial_items;
};

/* libxml2 escapes markup, but lets through characters that XML has no way to hold. */
static const xmlChar *legal(struct document *document, const char *text) {
  document->legal.size = 0;
  while (*text) {
    uint32_t character = text_next_character(&text);
    text_put_character(&document->legal, xmlIsCharQ(character) ? character : REPLACEMENT_CHARACTER);
  }
  return (const xmlChar *)buffer_text(&document->legal);
}

static void begin(struct document *document, const char *element) {
  xmlTextWriterStartElement(document->writer, (const xmlChar *)element);
}

static void end(struct document *document) {
  xmlTextWriterEndElement(document->writer);
}

static void put_attribute(struct document *document, const char *name, const char *value) {
  xmlTextWriterWriteAttribute(document->writer, (const xmlChar *)name, legal(document, value));
}

static void put_element(struct document *document, const char *name, const char *text) {
  xmlTextWriterWriteElement(document->writer, (const xmlChar *)name, legal(document, text));
}

/* Frees `entity`. */
static void begin_entity(struct document *document, const char *element, char *entity) {
  begin(document, element);
  put_attribute(document, "entity", entity);
  free(entity);
}

static char *uri_at_host(const struct document *document, const char *scheme, const char *user,
                         const char *parameters) {
  struct buffer uri = {0};
  buffer_print(&uri, "%s:", scheme);
  text_put_percent_encoded(&uri, user);
  buffer_print(&uri, "@%s%s", document->conference->authority, parameters);
  return buffer_take_text(&uri);
}

static char *user_uri(const struct document *document, const char *name) {
  return uri_at_host(document, "sip", name, "");
}

static char *conference_uri(const struct document *document, const char *parameters) {
  const struct conference_name *conference = document->conference;
  return uri_at_host(document, conference->scheme, conference->federation, parameters);
}

static void write_list(struct document *document, const struct list_form *form, json_t *before,
                       json_t *after) {
  if (json_equal(before, after))
    return;
  begin(document, form->element);
  if (before)
    put_attribute(document, "state", "partial");
  const char *key;
  json_t *item;
  json_object_foreach (before, key, item) {
    if (json_object_get(after, key))
      continue;
    begin_entity(document, form->item, form->entity(document, key));
    put_attribute(document, "state", "deleted");
    end(document);
  }
  json_object_foreach (after, key, item) {
    json_t *known = json_object_get(before, key);
    if (json_equal(known, item))
      continue;
    json_t *basis = form->has_partial_items ? known : NULL;
    begin_entity(document, form->item, form->entity(document, key));
    if (before)
      put_attribute(document, "state", basis ? "partial" : "full");
    form->write(document, key, basis, item);
    end(document);
  }
  end(document);
}

static void write_identity(struct document *document, const char *identity) {
  char *uri = user_uri(document, identity);
  begin(document, "associated-aors");
  begin(document, "entry");
  put_element(document, "uri", uri);
  put_element(document, "display-text", identity);
  end(document);
  end(document);
  free(uri);
}

static void write_federate(struct document *document, const char *name, json_t *before,
                           json_t *federate) {
  (void)before;
  put_element(document, "display-text", name);
  if (member_text(federate, "identity"))
    write_identity(document, member_text(federate, "identity"));
  if (json_is_true(json_object_get(federate, "chair"))) {
    begin(document, "roles");
    put_element(document, "entry", "chair");
    end(document);
  }
  begin_entity(document, "endpoint", user_uri(document, name));
  put_element(document, "status", "connected");
  end(document);
}

static void write_delegate(struct document *document, const char *name, json_t *before,
                           json_t *direction) {
  (void)before;
  begin_entity(document, "endpoint", user_uri(document, name));
  begin(document, "media");
  put_attribute(document, "id", "1");
  put_element(document, "status", json_string_value(direction));
  end(document);
  end(document);
}

/* `kind` may be NULL. */
static void write_description(struct document *document, const char *name, const char *kind) {
  begin(document, "conference-description");
  put_element(document, "display-text", name);
  if (kind)
    put_element(document, "keywords", kind);
  end(document);
}

static void write_sidebar(struct document *document, const char *parameters, json_t *before,
                          json_t *sidebar) {
  static const struct list_form delegates = {"users", "user", user_uri, write_delegate, false};
  (void)parameters;
  if (!before)
    write_description(document, member_text(sidebar, "name"), member_text(sidebar, "kind"));
  write_list(document, &delegates, json_object_get(before, "users"),
             json_object_get(sidebar, "users"));
}

static void write_roster(struct document *document, json_t *before, json_t *after) {
  static const struct list_form federates = {"users", "user", user_uri, write_federate, false};
  static const struct list_form sidebars = {"sidebars-by-val", "entry", conference_uri,
                                            write_sidebar, true};
  json_t *known = json_object_get(before, "users"), *users = json_object_get(after, "users");
  if (!before)
    write_description(document, document->conference->federation, NULL);
  if (!before || json_object_size(known) != json_object_size(users)) {
    begin(document, "conference-state");
    xmlTextWriterWriteFormatElement(document->writer, (const xmlChar *)"user-count", "%zu",
                                    json_object_size(users));
    end(document);
  }
  write_list(document, &federates, known, users);
  write_list(document, &sidebars, json_object_get(before, "sidebars"),
             json_object_get(after, "sidebars"));
}

static int append(void *buffer, const char *bytes, int size) {
  buffer_append(buffer, bytes, (size_t)size);
  return size;
}

char *document_write(const struct conference_name *conference, uint32_t version, json_t *before,
                     json_t *after) {
  struct buffer text = {0};
  struct document document = {
      .writer = xmlNewTextWriter(xmlOutputBufferCreateIO(append, NULL, &text, NULL)),
      .conference = conference};
  if (!document.writer)
    abort(); /* out of memory */
  xmlTextWriterStartDocument(document.writer, NULL, "UTF-8", NULL);
  begin(&document, "conference-info");
  put_attribute(&document, "xmlns", NAMESPACE);
  char *entity = conference_uri(&document, "");
  put_attribute(&document, "entity", entity);
  free(entity);
  put_attribute(&document, "state", !after ? "deleted" : before ? "partial" : "full");
  xmlTextWriterWriteFormatAttribute(document.writer, (const xmlChar *)"version", "%u", version);
  if (after)
    write_roster(&document, before, after);
  xmlTextWriterEndDocument(document.writer);
  xmlFreeTextWriter(document.writer);
  buffer_free(&document.legal);
  return buffer_take_text(&text);
}
