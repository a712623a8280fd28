/* What a subscriber knows from the documents that it has been sent, merged as RFC 4575 section 4.6
 * says. It knows nothing of Plenum's use of the format. */
#ifndef PLENUM_TESTS_SIP_EVENTS_MIRROR_H
#define PLENUM_TESTS_SIP_EVENTS_MIRROR_H

#include <jansson.h>

/* All zeros is one that has been sent nothing. */
struct mirror {
  json_t *state; /* an element is its text, or its children by entity or else by name */
  unsigned long version;
};

/* Fails the test unless the document is well-formed, is the next, and fits what is known. */
void mirror_apply(struct mirror *mirror, const char *document);
void mirror_free(struct mirror *mirror);

/* Follows keys that are separated by spaces. NULL if there is no such element. */
json_t *mirror_find(const struct mirror *mirror, const char *path);
/* "" likewise. */
const char *mirror_text(const struct mirror *mirror, const char *path);

/* The mirror has what this one full document says, and no more. */
void assert_mirrors(const struct mirror *mirror, const char *full_document);

#endif
