/* A module that has been read. It never changes, and every model that has it shares it. */
#ifndef PLENUM_FOM_SOURCE_H
#define PLENUM_FOM_SOURCE_H

#include <stdatomic.h>

#include "fom/fom.h"
#include "fom/node.h"

enum edition { EDITION_FED, EDITION_2000, EDITION_2010, EDITION_HLA4 };

struct source {
  atomic_size_t references;
  plenum_module module;
  bool is_mim;
  enum edition edition;
  struct node *root;
  struct arena arena;
};

static inline const char *module_name(const plenum_module *module) {
  return text_is_empty(module->name) ? "(unnamed)" : module->name;
}

/* Errors: ERROR_READING_FDD or ERROR_READING_MIM, LIMIT_EXCEEDED. */
plenum_status source_read(const plenum_module *module, bool is_mim, size_t max_depth,
                          struct source **source);
struct source *source_of_standard_mim(void);
struct source *source_share(struct source *source);
void source_release(struct source *source);

/* Returns "NAME:LINE", or the name alone for line 0, for the caller to free. */
char *source_place(const struct source *source, unsigned line);

/* Fails with "NAME:LINE: cause". ERROR_READING_FDD becomes ERROR_READING_MIM for a MIM. */
plenum_status source_failure(const struct source *source, plenum_status status, unsigned line,
                             const char *format, ...) PRINTF_LIKE(4);

/* The steps of source_read. The first appends the content as UTF-8 with neither BOM nor NUL, and
 * the others make `root` from that. */
plenum_status source_decode(const struct source *source, struct buffer *text);
plenum_status source_parse_xml(struct source *source, const char *text, size_t max_depth);
plenum_status source_parse_fed(struct source *source, const char *text, size_t max_depth);
void source_build_standard_mim(struct source *source);

/* The number of the line that `at` is on. */
unsigned line_at(const char *text, const char *at);

#endif
