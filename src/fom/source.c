#include "fom/source.h"

#include "base/error.h"

static struct source *new_source(const char *name, bool is_mim) {
  struct source *source = NEW(struct source);
  atomic_init(&source->references, 1);
  source->module.name = arena_text(&source->arena, name);
  source->is_mim = is_mim;
  source->edition = EDITION_2010;
  return source;
}

/* Text that is pasted from a document has these, and nobody can see them. */
static void blank_no_break_spaces(char *text) {
  while ((text = strstr(text, "\u00a0")))
    text[0] = text[1] = ' ';
}

static plenum_status parse(struct source *source, char *text, size_t max_depth) {
  blank_no_break_spaces(text);
  const char *start = text + strspn(text, WHITE_SPACE);
  if (*start == '<')
    return source_parse_xml(source, text, max_depth);
  if (*start == '(' || *start == ';')
    return source_parse_fed(source, text, max_depth);
  return source_failure(source, PLENUM_ERROR_READING_FDD, *start ? line_at(text, start) : 1,
                        *start ? "this is neither XML nor a FED file" : "the module is empty");
}

plenum_status source_read(const plenum_module *module, bool is_mim, size_t max_depth,
                          struct source **source) {
  struct source *fresh = new_source(module_name(module), is_mim);
  fresh->module.content = (plenum_bytes){
      arena_copy(&fresh->arena, module->content.data, module->content.size), module->content.size};
  struct buffer text = {0};
  plenum_status status = source_decode(fresh, &text);
  if (status == PLENUM_OK)
    status = parse(fresh, (char *)buffer_text(&text), max_depth);
  buffer_free(&text);
  *source = status == PLENUM_OK ? fresh : NULL;
  if (status != PLENUM_OK)
    source_release(fresh);
  return status;
}

struct source *source_of_standard_mim(void) {
  struct source *source = new_source("HLAstandardMIM", true);
  source_build_standard_mim(source);
  return source;
}

struct source *source_share(struct source *source) {
  atomic_fetch_add(&source->references, 1);
  return source;
}

void source_release(struct source *source) {
  if (atomic_fetch_sub(&source->references, 1) > 1)
    return;
  arena_free(&source->arena);
  free(source);
}

char *source_place(const struct source *source, unsigned line) {
  return line ? format_text("%s:%u", source->module.name, line) : copy_text(source->module.name);
}

plenum_status source_failure(const struct source *source, plenum_status status, unsigned line,
                             const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  char *cause = format_text_list(format, arguments);
  va_end(arguments);
  char *place = source_place(source, line);
  set_last_error("%s: %s", place, cause);
  free(place);
  free(cause);
  return status == PLENUM_ERROR_READING_FDD && source->is_mim ? PLENUM_ERROR_READING_MIM : status;
}

unsigned line_at(const char *text, const char *at) {
  unsigned line = 1;
  for (; text < at; text++)
    line += *text == '\n';
  return line;
}
