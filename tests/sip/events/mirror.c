#include "sip/events/mirror.h"

#include <libxml/parser.h>

#include "base/text.h"
#include "support/suite.h"

static const char *attribute_of(const xmlNode *element, const char *name) {
  const xmlAttr *attribute = xmlHasProp(element, (const xmlChar *)name);
  return attribute ? (const char *)attribute->children->content : NULL;
}

static bool has_state(const xmlNode *element, const char *state) {
  return text_equal(attribute_of(element, "state") ?: "full", state);
}

static const char *key_of(const xmlNode *element) {
  return attribute_of(element, "entity") ?: (const char *)element->name;
}

static json_t *read_whole(xmlNode *element) {
  ck_assert(has_state(element, "full"));
  if (element->children && !xmlFirstElementChild(element)) {
    xmlChar *content = xmlNodeGetContent(element);
    json_t *text = json_string((const char *)content);
    xmlFree(content);
    return text;
  }
  json_t *children = json_object();
  for (xmlNode *child = xmlFirstElementChild(element); child;
       child = xmlNextElementSibling(child)) {
    ck_assert_msg(!json_object_get(children, key_of(child)), "%s comes twice", key_of(child));
    json_object_set_new(children, key_of(child), read_whole(child));
  }
  return children;
}

static void merge(json_t *known, xmlNode *element) {
  ck_assert_msg(known, "there is a partial %s, but never was a full one", key_of(element));
  for (xmlNode *child = xmlFirstElementChild(element); child;
       child = xmlNextElementSibling(child)) {
    if (has_state(child, "partial"))
      merge(json_object_get(known, key_of(child)), child);
    else if (has_state(child, "deleted"))
      ck_assert_int_eq(json_object_del(known, key_of(child)), 0);
    else
      json_object_set_new(known, key_of(child), read_whole(child));
  }
}

void mirror_apply(struct mirror *mirror, const char *document) {
  xmlDoc *tree = xmlReadMemory(document, (int)strlen(document), NULL, NULL, XML_PARSE_NONET);
  ck_assert_msg(tree, "this is not well-formed: %.1000s", document);
  xmlNode *root = xmlDocGetRootElement(tree);
  ck_assert_str_eq((const char *)root->name, "conference-info");
  ck_assert_str_eq((const char *)root->ns->href, "urn:ietf:params:xml:ns:conference-info");
  unsigned long version = strtoul(attribute_of(root, "version") ?: "0", NULL, 10);
  ck_assert(version && (!mirror->version || version == mirror->version + 1));
  mirror->version = version;
  if (has_state(root, "partial")) {
    merge(mirror->state, root);
  } else {
    json_decref(mirror->state);
    mirror->state = has_state(root, "deleted") ? NULL : read_whole(root);
  }
  xmlFreeDoc(tree);
}

void mirror_free(struct mirror *mirror) {
  json_decref(mirror->state);
}

json_t *mirror_find(const struct mirror *mirror, const char *path) {
  char *keys = copy_text(path), *rest = keys;
  json_t *element = mirror->state;
  for (const char *key; (key = strsep(&rest, " "));)
    element = json_object_get(element, key);
  free(keys);
  return element;
}

const char *mirror_text(const struct mirror *mirror, const char *path) {
  return json_string_value(mirror_find(mirror, path)) ?: "";
}

void assert_mirrors(const struct mirror *mirror, const char *full_document) {
  struct mirror fresh = {0};
  mirror_apply(&fresh, full_document);
  if (!json_equal(mirror->state, fresh.state))
    ck_abort_msg("the changes add up to %.1800s\nbut the full state is %.1800s",
                 json_dumps(mirror->state, JSON_SORT_KEYS),
                 json_dumps(fresh.state, JSON_SORT_KEYS));
  mirror_free(&fresh);
}
