/* Makes models. To extend one is to merge its modules again, followed by the new ones: handles are
 * given out in the order of reading, so the old ones come out the same, and a conflict has nothing
 * to undo. */
#include "base/error.h"
#include "fom/merge.h"

enum { MAX_MODULES = 1024 };

static plenum_status add_module(struct fom_store *store, const plenum_module *module, bool is_mim,
                                struct fom_limits limits) {
  size_t total = module->content.size;
  ARRAY_EACH (source, &store->sources) {
    if (module->content.size && bytes_equal((*source)->module.content, module->content))
      return PLENUM_OK;
    total += (*source)->module.content.size;
  }
  const char *name = module_name(module);
  if (total > limits.max_bytes)
    return failure(PLENUM_LIMIT_EXCEEDED,
                   "%s: the modules come to %zu bytes, which is past the limit of %zu", name, total,
                   limits.max_bytes);
  if (store->sources.count > MAX_MODULES)
    return failure(PLENUM_LIMIT_EXCEEDED, "%s: there are more modules than the limit of %d", name,
                   MAX_MODULES);
  struct source *source = NULL;
  TRY(source_read(module, is_mim, limits.max_depth, &source));
  array_push(&store->sources, source);
  return PLENUM_OK;
}

static plenum_status add_modules(struct fom_store *store, const plenum_module *modules,
                                 size_t count, struct fom_limits limits) {
  for (size_t i = 0; i < count; i++)
    TRY(add_module(store, &modules[i], false, limits));
  return PLENUM_OK;
}

static plenum_status create(struct fom *fom, const plenum_module *mim, const plenum_module *modules,
                            size_t count, struct fom_limits limits) {
  if (mim)
    TRY(add_module(fom->store, mim, true, limits));
  else
    array_push(&fom->store->sources, source_of_standard_mim());
  TRY(add_modules(fom->store, modules, count, limits));
  return merge_sources(fom, 0);
}

plenum_status fom_create(const plenum_module *mim, const plenum_module *modules, size_t count,
                         struct fom_limits limits, struct fom **fom) {
  struct fom *fresh = model_new();
  plenum_status status = create(fresh, mim, modules, count, limits);
  *fom = status == PLENUM_OK ? fresh : NULL;
  if (!*fom)
    fom_free(fresh);
  return status;
}

static bool same_model(const struct fom *a, const struct fom *b) {
  struct buffer first = {0}, second = {0};
  fom_write_image(a, &first);
  fom_write_image(b, &second);
  bool same = bytes_equal(buffer_bytes(&first), buffer_bytes(&second));
  buffer_free(&first);
  buffer_free(&second);
  return same;
}

plenum_status fom_extend(const struct fom *base, const plenum_module *modules, size_t count,
                         struct fom_limits limits, struct fom **extended) {
  struct fom *fresh = model_new();
  ARRAY_EACH (source, &base->store->sources)
    array_push(&fresh->store->sources, source_share(*source));
  plenum_status status = add_modules(fresh->store, modules, count, limits);
  bool any_new = status == PLENUM_OK && fom_module_count(fresh) > fom_module_count(base);
  if (any_new)
    status = merge_sources(fresh, fom_module_count(base));
  *extended = any_new && status == PLENUM_OK && !same_model(base, fresh) ? fresh : NULL;
  if (!*extended)
    fom_free(fresh);
  return status;
}
