/* Fetches a module's content from the file that its name points to. */
#include <errno.h>
#include <strings.h>

#include "base/error.h"
#include "base/file.h"
#include "fom/source.h"

static bool skip_prefix(const char **text, const char *prefix) {
  if (strncasecmp(*text, prefix, strlen(prefix)) != 0)
    return false;
  *text += strlen(prefix);
  return true;
}

/* Returns NULL for a URL that is not of a file on this machine. */
static char *path_of(const char *name) {
  if (!skip_prefix(&name, "file:")) {
    const char *colon = strchr(name, ':');
    bool url = colon && text_starts_with(colon, "://") && strchr(name, '/') == colon + 1;
    return url ? NULL : copy_text(name);
  }
  bool has_host = skip_prefix(&name, "//localhost") || skip_prefix(&name, "//");
  return has_host && *name != '/' ? NULL : text_percent_decode(name);
}

static plenum_status too_large(const plenum_module *module, size_t max_bytes) {
  return failure(PLENUM_LIMIT_EXCEEDED, "%s: the module is larger than the limit of %zu bytes",
                 module_name(module), max_bytes);
}

plenum_status fom_load_module(const plenum_module *module, size_t max_bytes, struct buffer *out) {
  if (module->content.data) {
    if (module->content.size > max_bytes)
      return too_large(module, max_bytes);
    buffer_append(out, module->content.data, module->content.size);
    return PLENUM_OK;
  }
  if (text_is_empty(module->name))
    return failure(PLENUM_COULD_NOT_OPEN_FDD, "a module has neither a name nor content");
  char *path = path_of(module->name);
  if (!path)
    return failure(PLENUM_COULD_NOT_OPEN_FDD,
                   "%s: this is neither a path nor the file: URL of a local file", module->name);
  size_t start = out->size;
  int error = file_read(path, max_bytes, out);
  free(path);
  if (!error)
    return PLENUM_OK;
  out->size = start;
  if (error == EFBIG)
    return too_large(module, max_bytes);
  return failure(PLENUM_COULD_NOT_OPEN_FDD, "%s: %s", module->name, strerror(error));
}
