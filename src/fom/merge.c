#include "fom/merge.h"

enum { MAX_WARNINGS = 200 };

struct history *history_of(struct merge *merge, const void *thing, const struct node *node) {
  struct history *history = id_map_get(&merge->histories, (uintptr_t)thing);
  if (!history) {
    history = ARENA_NEW(&merge->scratch, struct history);
    id_map_put(&merge->histories, (uintptr_t)thing, history);
  }
  if (node && !history->mention.node)
    history->mention = here(merge, node);
  return history;
}

/* Declares `text`, which the function frees, from its arguments after `format`. */
#define FORMAT_ARGUMENTS(text, format)                                                             \
  va_list arguments;                                                                               \
  va_start(arguments, format);                                                                     \
  char *text = format_text_list(format, arguments);                                                \
  va_end(arguments)

static unsigned line_of(struct origin origin) {
  return origin.node ? origin.node->line : 0;
}

const char *place_of(struct merge *merge, struct origin origin) {
  char *place = source_place(source_of(merge, origin), line_of(origin));
  const char *copy = arena_text(&merge->scratch, place);
  free(place);
  return copy;
}

void merge_fail(struct merge *merge, plenum_status status, struct origin origin, const char *format,
                ...) {
  if (merge->status != PLENUM_OK)
    return;
  FORMAT_ARGUMENTS(cause, format);
  merge->status = source_failure(source_of(merge, origin), status, line_of(origin), "%s", cause);
  free(cause);
}

static bool wants_warning(const struct merge *merge, struct origin origin) {
  return origin.module >= merge->first_new && merge->fom->warnings.count <= MAX_WARNINGS;
}

void merge_warn(struct merge *merge, struct origin origin, const char *format, ...) {
  struct fom *fom = merge->fom;
  if (!wants_warning(merge, origin))
    return;
  FORMAT_ARGUMENTS(cause, format);
  struct buffer line = {0};
  text_put_printable(&line, place_of(merge, origin));
  buffer_print(&line, ": ");
  text_put_printable(&line, fom->warnings.count < MAX_WARNINGS
                                ? cause
                                : "this warning and any after it are left out");
  array_push(&fom->warnings, arena_text(&fom->store->arena, buffer_text(&line)));
  buffer_free(&line);
  free(cause);
}

void merge_disagree(struct merge *merge, struct origin first, struct origin second, bool yields,
                    const char *format, ...) {
  enum edition edition = edition_of(merge, second);
  bool gives_way = source_of(merge, first)->is_mim && !source_of(merge, second)->is_mim &&
                   (yields || edition != edition_of(merge, first));
  if (merge->status != PLENUM_OK ||
      (gives_way && (edition < EDITION_2010 || !wants_warning(merge, second))))
    return;
  FORMAT_ARGUMENTS(difference, format);
  if (gives_way)
    merge_warn(merge, second, "%s in %s, which stands", difference, place_of(merge, first));
  else
    merge_fail(merge, PLENUM_INCONSISTENT_FDD, second, "%s in %s", difference,
               place_of(merge, first));
  free(difference);
}

const char *merge_name(struct merge *merge, const struct node *node) {
  const struct node *name = node_child(node, "name");
  if (name && *name->text)
    return name->text;
  merge_malformed(merge, node, "this %s has no name", node->tag);
  return NULL;
}

static bool has_word(const char *words, const char *word) {
  size_t length = strlen(word);
  for (const char *at = words; (at = strstr(at, word)) && *at; at++)
    if ((at == words || at[-1] == ' ') && (at[length] == ' ' || !at[length]))
      return true;
  return false;
}

void merge_check_tags(struct merge *merge, const struct node *parent, const char *known) {
  NODE_EACH (child, parent, NULL)
    if (child->first && !*child->text && !has_word(known, child->tag))
      merge_warn(merge, here(merge, child), "\"%s\" means nothing here, and is ignored",
                 child->tag);
}

plenum_status merge_sources(struct fom *fom, size_t first_new) {
  static void (*const finishes[])(struct merge *) = {finish_classes, finish_tables,
                                                     finish_datatypes};
  struct merge merge = {.fom = fom, .first_new = first_new};
  for (size_t i = 0; i < fom->store->sources.count && merge.status == PLENUM_OK; i++) {
    const struct node *root = fom->store->sources.items[i]->root;
    merge.module = i;
    merge_check_tags(&merge, root,
                     "serviceUtilization objects interactions dimensions time tags "
                     "synchronizations transportations switches updateRates dataTypes");
    merge_tables(&merge, root);
    merge_classes(&merge, root);
    merge_datatypes(&merge, root);
  }
  for (size_t i = 0; i < COUNT_OF(finishes) && merge.status == PLENUM_OK; i++)
    finishes[i](&merge);
  array_free(&merge.datatypes);
  array_free(&merge.directed);
  id_map_free(&merge.histories);
  arena_free(&merge.scratch);
  return merge.status;
}
